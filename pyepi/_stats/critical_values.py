"""The points of the normal and t distributions that bound an interval or a two-sided test."""

from pyepi._numerics.continuous import Normal, StudentT
from pyepi._stats.checks import open_proportion


def two_sided_z(alpha: float) -> float:
    """The normal point that leaves alpha/2 above it: 1.96 for 0.05."""
    return Normal().upper_quantile(open_proportion("alpha", alpha) / 2)


def critical_value(confidence: float, df: float | None = None) -> float:
    """The normal point for an interval (1.96 for 0.95), or Student's on `df` degrees of freedom."""
    law = Normal() if df is None else StudentT(float(df))
    return law.upper_quantile((1 - open_proportion("confidence", confidence)) / 2)
