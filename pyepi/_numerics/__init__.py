"""Distributions, root finding and linear algebra, on the standard library."""
