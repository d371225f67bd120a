"""Estimation."""

from pyepi._stats.correlation import Correlation, CorrelationCoefficient, correlation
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
from pyepi._stats.rank_shift import Shift, median_shift, pseudomedian
from pyepi._stats.ranks import (
    KruskalWallis,
    MannWhitney,
    SignedRank,
    kruskal_wallis_test,
    mann_whitney_test,
    signed_rank_test,
)
from pyepi._stats.rates import RateEstimate, incidence_rate, risk_from_rate
from pyepi._stats.summary_table.comparing import VariableTest
from pyepi._stats.summary_table.numbers import NumericSummary
from pyepi._stats.summary_table.table import SummaryTable, summary_table
from pyepi._stats.summary_table.variables import (
    CategoricalSummary,
    CategoricalVariable,
    NumericVariable,
)

__all__ = [
    "CategoricalSummary",
    "CategoricalVariable",
    "Correlation",
    "CorrelationCoefficient",
    "Description",
    "GroupSummary",
    "KruskalWallis",
    "MannWhitney",
    "MeanComparison",
    "MeanDifference",
    "MeanEstimate",
    "MedianInterval",
    "NumericSummary",
    "NumericVariable",
    "ProportionEstimate",
    "RateEstimate",
    "Shift",
    "SignedRank",
    "SummaryTable",
    "VariableTest",
    "compare_means",
    "correlation",
    "describe",
    "estimate_mean",
    "estimate_proportion",
    "exact_proportion_interval",
    "incidence_rate",
    "kruskal_wallis_test",
    "mann_whitney_test",
    "median_shift",
    "paired_differences",
    "paired_t_test",
    "proportion",
    "proportion_z_test",
    "pseudomedian",
    "risk_from_rate",
    "signed_rank_test",
    "split_by_group",
    "summary_table",
]
