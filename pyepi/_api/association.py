"""Risk and association."""

from pyepi._stats.epidemic import EpidemicCurve, Incubation, epidemic_curve
from pyepi._stats.rates import RateComparison, RateRatio, compare_rates
from pyepi._stats.tables.chi_square import ChiSquareTest, chi_square_test, phi_coefficient
from pyepi._stats.tables.enumeration import (
    exact_goodness_of_fit_p,
    exact_independence_p,
    exact_trend_p,
)
from pyepi._stats.tables.exact import ExactOddsRatio, FisherTest, exact_odds_ratio, fisher_exact
from pyepi._stats.tables.freeman_halton import FreemanHaltonTest, freeman_halton_test
from pyepi._stats.tables.from_rows import CountedTable, count_table
from pyepi._stats.tables.goodness_of_fit import GoodnessOfFit, goodness_of_fit
from pyepi._stats.tables.impact import (
    ImpactFractions,
    NumberNeeded,
    impact_fractions,
    impact_from_ratio,
    number_needed,
)
from pyepi._stats.tables.matched_pairs import MatchedPairs, matched_pairs
from pyepi._stats.tables.measures import (
    odds_ratio,
    risk_difference,
    risk_ratio,
    risk_ratio_score_interval,
)
from pyepi._stats.tables.outbreak import RankedExposures, rank_exposures
from pyepi._stats.tables.trend import TrendTest, trend_test
from pyepi._stats.tables.two_by_two import TwoByTwo

__all__ = [
    "ChiSquareTest",
    "CountedTable",
    "EpidemicCurve",
    "ExactOddsRatio",
    "FisherTest",
    "FreemanHaltonTest",
    "GoodnessOfFit",
    "ImpactFractions",
    "Incubation",
    "MatchedPairs",
    "NumberNeeded",
    "RankedExposures",
    "RateComparison",
    "RateRatio",
    "TrendTest",
    "TwoByTwo",
    "chi_square_test",
    "compare_rates",
    "count_table",
    "epidemic_curve",
    "exact_goodness_of_fit_p",
    "exact_independence_p",
    "exact_odds_ratio",
    "exact_trend_p",
    "fisher_exact",
    "freeman_halton_test",
    "goodness_of_fit",
    "impact_fractions",
    "impact_from_ratio",
    "matched_pairs",
    "number_needed",
    "odds_ratio",
    "phi_coefficient",
    "rank_exposures",
    "risk_difference",
    "risk_ratio",
    "risk_ratio_score_interval",
    "trend_test",
]
