"""The calculators, by chapter: each declares its fields, its examples and its report."""
