"""Estimation."""

from pyepi._stats.descriptive import Description, MedianInterval, describe
from pyepi._stats.one_sample import (
    MeanEstimate,
    estimate_mean,
    estimate_proportion,
    proportion_z_test,
)

__all__ = [
    "Description",
    "MeanEstimate",
    "MedianInterval",
    "describe",
    "estimate_mean",
    "estimate_proportion",
    "proportion_z_test",
]
