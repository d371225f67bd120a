"""Estimation."""

__all__: list[str] = []
