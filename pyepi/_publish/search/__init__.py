"""The search: what it can find, and its index."""
