"""Estimation."""

from pyepi._stats.descriptive import Description, MedianInterval, describe

__all__ = ["Description", "MedianInterval", "describe"]
