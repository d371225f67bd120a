"""Risk and association."""
