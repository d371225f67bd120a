"""Confounding."""

__all__: list[str] = []
