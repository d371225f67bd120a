"""Survival."""

__all__: list[str] = []
