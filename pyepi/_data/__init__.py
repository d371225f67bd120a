"""Columns and their kinds, and the readers that make them from files, text and Python objects."""
