"""The epidemiology course that computes."""
