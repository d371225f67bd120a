"""Sampling designs: what they draw, and how precise they are."""
