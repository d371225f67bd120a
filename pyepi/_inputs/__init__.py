"""Kinds of field, and the reading of what people type or load."""
