"""Simulations to project in class."""
