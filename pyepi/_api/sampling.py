"""Sampling."""

__all__: list[str] = []
