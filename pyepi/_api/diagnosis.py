"""Diagnosis and agreement."""

__all__: list[str] = []
