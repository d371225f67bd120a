"""The test that compares one variable between groups."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import Literal, TypeAlias

from pyepi._stats.means import GroupSummary, MeanDifference, compare_means
from pyepi._stats.ranks import KruskalWallis, MannWhitney, kruskal_wallis_test, mann_whitney_test
from pyepi._stats.results import HypothesisTest, Result
from pyepi._stats.summary_table.numbers import NumericSummary, variance_analysis
from pyepi._stats.tables.chi_square import (
    LEAST_EXPECTED,
    ChiSquareTest,
    chi_square_test,
    expected_counts,
)
from pyepi._stats.tables.freeman_halton import FreemanHaltonTest, freeman_halton_test

TestName: TypeAlias = Literal[
    "welch", "anova", "mann-whitney", "kruskal-wallis", "chi-square", "fisher"
]
Obstacle: TypeAlias = Literal["one_group", "one_level", "no_spread", "no_spread_in_one_group"]
Details: TypeAlias = (
    MeanDifference
    | HypothesisTest
    | MannWhitney
    | KruskalWallis
    | ChiSquareTest
    | FreemanHaltonTest
)

# Less than this cannot be squared, nor divide a difference between measurements.
_LEAST_SPREAD = 1e-100
_TESTS_REMEMBERED = 128


@dataclass(frozen=True, slots=True, repr=False)
class VariableTest(Result):
    """The test of one variable of a `SummaryTable`. `details` is the test's own result.

    Groups with no known value take no part in it. If it cannot be done, `p` is None and `obstacle`
    says why.

    >>> import pyepi
    >>> data = {"age": [31, 35, 39, 52, 55, 61], "ill": [0, 0, 0, 1, 1, 1]}
    >>> test = pyepi.summary_table(data, group="ill").variables["age"].test
    >>> test.name, round(test.p, 3), test.details.estimate
    ('welch', 0.004, -21.0)
    """

    name: TestName
    p: float | None = None
    details: Details | None = None
    obstacle: Obstacle | None = None


def compare_by_means(groups: Sequence[NumericSummary]) -> VariableTest:
    """As R's `oneway.test`, Welch's test weighs each mean by n/s², and so needs both to vary."""
    known = [group for group in groups if group.n]
    name: TestName = "welch" if len(groups) == 2 else "anova"
    varying = [group for group in known if (group.sd or 0) >= _LEAST_SPREAD]
    if len(known) < 2:
        return VariableTest(name, obstacle="one_group")
    if not varying:
        return VariableTest(name, obstacle="no_spread")
    if name == "anova":
        anova = variance_analysis(known).test
        return VariableTest(name, anova.p, anova)
    if len(varying) < 2:
        return VariableTest(name, obstacle="no_spread_in_one_group")
    welch = compare_means(GroupSummary(mean=g.mean or 0, sd=g.sd or 0, n=g.n) for g in known).welch
    return VariableTest(name, welch.test.p if welch else None, welch)


def compare_by_ranks(groups: Sequence[list[float]]) -> VariableTest:
    known = list(filter(None, groups))
    name: TestName = "mann-whitney" if len(groups) == 2 else "kruskal-wallis"
    if len(known) < 2:
        return VariableTest(name, obstacle="one_group")
    found = mann_whitney_test(*known) if len(groups) == 2 else kruskal_wallis_test(known)
    if found.test is None:
        return VariableTest(name, obstacle="no_spread")
    return VariableTest(name, found.test.p, found)


@lru_cache(_TESTS_REMEMBERED)
def _fisher(counts: tuple[tuple[int, ...], ...]) -> FreemanHaltonTest:
    """It can take a second in a page, and most changes to the data leave most counts alone."""
    return freeman_halton_test(counts)


def compare_by_counts(counts: Sequence[Sequence[int]]) -> VariableTest:
    """A group with no known value has expected counts of 0, and so calls for Fisher's test."""
    known = [group for group in zip(*counts, strict=True) if any(group)]
    is_sparse = min(map(min, expected_counts(counts)), default=0) < LEAST_EXPECTED
    name: TestName = "fisher" if is_sparse else "chi-square"
    if len(known) < 2 or len(counts) < 2:
        return VariableTest(name, obstacle="one_group" if len(known) < 2 else "one_level")
    if not is_sparse and (found := chi_square_test(counts)):
        return VariableTest(name, found.pearson.p, found)
    fisher = _fisher(tuple(zip(*known, strict=True)))
    return VariableTest(name, fisher.p, fisher)
