"""Data sets: reading them from text and files, and picking their columns and levels."""
