"""Confounding."""
