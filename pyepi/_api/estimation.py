"""Estimation."""

from pyepi._stats.descriptive import Description, MedianInterval, describe
from pyepi._stats.means import (
    GroupSummary,
    MeanComparison,
    MeanDifference,
    compare_means,
    paired_differences,
    paired_t_test,
    split_by_group,
)
from pyepi._stats.one_sample import (
    MeanEstimate,
    estimate_mean,
    estimate_proportion,
    proportion_z_test,
)
from pyepi._stats.proportions import ProportionEstimate, exact_proportion_interval, proportion
from pyepi._stats.rates import RateEstimate, incidence_rate, risk_from_rate

__all__ = [
    "Description",
    "GroupSummary",
    "MeanComparison",
    "MeanDifference",
    "MeanEstimate",
    "MedianInterval",
    "ProportionEstimate",
    "RateEstimate",
    "compare_means",
    "describe",
    "estimate_mean",
    "estimate_proportion",
    "exact_proportion_interval",
    "incidence_rate",
    "paired_differences",
    "paired_t_test",
    "proportion",
    "proportion_z_test",
    "risk_from_rate",
    "split_by_group",
]
