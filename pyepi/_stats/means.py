"""Comparing the means of independent groups, and of paired measurements."""

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from decimal import Context, Decimal, localcontext
from typing import Any, TypeAlias

from pyepi._data.columns import complete_rows
from pyepi._data.objects import as_column
from pyepi._numerics.continuous import FisherF, StudentT
from pyepi._stats import checks
from pyepi._stats.one_sample import t_interval
from pyepi._stats.results import HypothesisTest, Interval, Result

_SURE_DIGITS = 15


def _mean_on_paper(numbers: Sequence[float]) -> float:
    """Added in decimals, so that equal means come out equal and equal values have no spread."""
    with localcontext(Context(prec=50)):
        return float(sum(map(Decimal, map(repr, numbers))) / len(numbers))


@dataclass(frozen=True, slots=True, kw_only=True, repr=False)
class GroupSummary(Result):
    """The mean, the standard deviation (divisor n - 1) and the size of a group of two or more.

    - `mean`, `sd`, `n`: the group's mean, standard deviation and size.

    >>> GroupSummary.of([4, 6, 8])
    GroupSummary(mean=6.0, sd=2.0, n=3)
    """

    mean: float
    sd: float
    n: int

    def __post_init__(self) -> None:
        object.__setattr__(self, "mean", checks.finite("mean", self.mean))
        object.__setattr__(self, "sd", checks.non_negative("sd", self.sd))
        object.__setattr__(self, "n", checks.count("n", self.n, minimum=2))

    @classmethod
    def of(cls, values: Iterable[float]) -> "GroupSummary":
        """From the values themselves, none of which may be missing.

        - `values`: two measurements or more.
        """
        numbers = checks.each(checks.finite, "values", values)
        n = len(numbers)
        if n < 2:
            raise ValueError("each group needs two values or more")
        mean = _mean_on_paper(numbers)
        squares = math.fsum((number - mean) ** 2 for number in numbers)
        return cls(mean=mean, sd=math.sqrt(squares / (n - 1)), n=n)


Group: TypeAlias = GroupSummary | Iterable[float]


@dataclass(frozen=True, slots=True, repr=False)
class MeanDifference(Result):
    """A difference of means with its t interval, and the two-sided test that it is 0.

    >>> import pyepi
    >>> change = pyepi.paired_t_test([1, 2, 3, 6])
    >>> change.estimate, change.test.df, round(change.se, 2)
    (3.0, 3, 1.08)
    """

    estimate: float
    se: float
    ci: Interval
    test: HypothesisTest


@dataclass(frozen=True, slots=True, repr=False)
class MeanComparison(Result):
    """`welch` and `student` are for two groups only, and take the first less the second.

    `welch_anova` is None if a group has no spread. `between_variance` and `within_variance` are
    the mean squares of `anova`; the second is also Student's pooled variance.

    >>> import pyepi
    >>> found = pyepi.compare_means([[1, 2, 3], [2, 3, 4], [6, 7, 8]])
    >>> found.anova.stat, found.anova.df, found.welch
    (21.0, (2, 6), None)
    """

    groups: tuple[GroupSummary, ...]
    grand_mean: float
    between_variance: float
    within_variance: float
    anova: HypothesisTest
    welch_anova: HypothesisTest | None
    welch: MeanDifference | None
    student: MeanDifference | None


def _summary(group: Group) -> GroupSummary:
    return group if isinstance(group, GroupSummary) else GroupSummary.of(group)


def _t_difference(estimate: float, se: float, df: float, confidence: float) -> MeanDifference:
    test = HypothesisTest(estimate / se, df, StudentT(df).two_sided(estimate / se))
    return MeanDifference(estimate, se, t_interval(estimate, se, df, confidence), test)


def _f_result(stat: float, df: float, df2: float) -> HypothesisTest:
    return HypothesisTest(stat, (df, df2), FisherF(df, df2).upper(stat))


def _centre_and_variance(
    groups: Sequence[GroupSummary], weights: Sequence[float]
) -> tuple[float, float]:
    """The weighted mean of the means, and their weighted squares about it over k - 1."""
    # Measured from the heaviest group's mean, so that means far from 0 keep their differences.
    origin = groups[weights.index(max(weights))].mean
    gaps = [(weight, group.mean - origin) for weight, group in zip(weights, groups, strict=True)]
    centre = math.fsum(weight * gap for weight, gap in gaps) / math.fsum(weights)
    squares = math.fsum(weight * (gap - centre) ** 2 for weight, gap in gaps)
    return origin + centre, squares / (len(groups) - 1)


def _welch_anova(groups: Sequence[GroupSummary]) -> HypothesisTest | None:
    if not all(group.sd**2 for group in groups):
        return None
    k, weights = len(groups), [group.n / group.sd**2 for group in groups]
    total = math.fsum(weights)
    imbalance = math.fsum(
        (1 - weight / total) ** 2 / (group.n - 1)
        for weight, group in zip(weights, groups, strict=True)
    ) / (k**2 - 1)
    _centre, variance = _centre_and_variance(groups, weights)
    return _f_result(variance / (1 + 2 * (k - 2) * imbalance), k - 1, 1 / (3 * imbalance))


def _welch(first: GroupSummary, second: GroupSummary, confidence: float) -> MeanDifference:
    se = math.hypot(first.sd / math.sqrt(first.n), second.sd / math.sqrt(second.n))
    df = 1 / math.fsum(((g.sd / se) ** 2 / g.n) ** 2 / (g.n - 1) for g in (first, second))
    return _t_difference(first.mean - second.mean, se, df, confidence)


def compare_means(
    groups: Iterable[Group] | Mapping[str, Group], *, confidence: float = 0.95
) -> MeanComparison:
    """Welch's and Student's t tests for two groups, and analysis of variance for two or more.

    One group at least must have some spread. As R's `t.test` and `oneway.test`. Student (1908),
    Biometrika 6:1-25; Welch (1947), Biometrika 34:28-35, and (1951), Biometrika 38:330-336.

    For one row per subject, see `split_by_group`.

    - `groups`: for each group, its values or a `GroupSummary`; in a list, a mapping or the columns
      of a data frame.
    - `confidence`: the level of the intervals, such as 0.95.

    >>> found = compare_means([[12, 14, 11, 15], GroupSummary(mean=10, sd=1.5, n=7)])
    >>> found.welch.estimate, round(found.welch.test.p, 3), round(found.student.test.p, 3)
    (3.0, 0.036, 0.016)
    """
    checks.open_proportion("confidence", confidence)
    named = [group for _name, group in groups.items()] if hasattr(groups, "items") else groups
    summaries = tuple(map(_summary, named))
    if len(summaries) < 2:
        raise ValueError("there must be two groups or more")
    sizes = [group.n for group in summaries]
    df = sum(sizes) - len(sizes)
    within = math.fsum((group.n - 1) * group.sd**2 for group in summaries) / df
    if not within:
        raise ValueError("one group at least must have a standard deviation above 0")
    grand_mean, between = _centre_and_variance(summaries, sizes)
    welch = student = None
    if len(summaries) == 2:
        first, second = summaries
        welch = _welch(first, second, confidence)
        pooled_se = math.sqrt(within * (1 / first.n + 1 / second.n))
        student = _t_difference(welch.estimate, pooled_se, df, confidence)
    anova = _f_result(between / within, len(sizes) - 1, df)
    return MeanComparison(
        summaries, grand_mean, between, within, anova, _welch_anova(summaries), welch, student
    )


def split_by_group(*, outcome: Any, group: Any, sort: bool = False) -> dict[str, list[float]]:
    """The values of `outcome` at each level of `group`, in order of first appearance.

    An order given to the levels by a preparing step is kept. Subjects missing either are left out.
    The result is ready for `compare_means`.

    - `outcome`: each subject's measurement.
    - `group`: each subject's group.
    - `sort`: whether to sort the levels, as the models do, rather than take them as they come.

    >>> split_by_group(outcome=[5, 7, None, 6], group=["treated", "control", "control", "Treated"])
    {'treated': [5.0, 6.0], 'control': [7.0]}
    """
    measured, labels = as_column(outcome, "outcome"), as_column(group, "group")
    rows = complete_rows([measured, labels])
    factor = labels.factor(rows)
    groups: dict[str, list[float]] = {}
    for code, value in zip(factor.codes, measured.numeric(rows, "outcome"), strict=True):
        groups.setdefault(factor.levels[code], []).append(value)
    return {level: groups[level] for level in factor.levels} if sort or labels.order else groups


def _subtract(first: float, second: float) -> float:
    """As on paper: 3.3 - 3.2 and 1.1 - 1.0 must not differ, or the dust would pass for spread."""
    size = max(abs(first), abs(second))
    decimals = _SURE_DIGITS - 1 - math.floor(math.log10(size)) if size else 0
    return round(first - second, decimals) + 0.0


def paired_differences(first: Iterable[float], second: Iterable[float]) -> list[float]:
    """Each pair's first value less its second, ready for `paired_t_test`.

    - `first`, `second`: the two measurements of each pair, in the same order.

    >>> paired_differences([3.3, 1.1], [3.2, 1.0])
    [0.1, 0.1]
    """
    firsts = checks.each(checks.finite, "first", first)
    seconds = checks.each(checks.finite, "second", second)
    if len(firsts) != len(seconds):
        raise ValueError("first and second must have the same length")
    return list(map(_subtract, firsts, seconds))


def paired_t_test(differences: Group, *, confidence: float = 0.95) -> MeanDifference:
    """The mean of the differences within pairs, as R's `t.test(paired = TRUE)`.

    Student (1908), Biometrika 6:1-25.

    - `differences`: the values or their `GroupSummary`. They must not all be equal.
    - `confidence`: the level of the intervals, such as 0.95.

    >>> found = paired_t_test(paired_differences([165, 158, 172, 149], [158, 159, 160, 141]))
    >>> found.estimate, round(found.test.stat, 2)
    (6.5, 2.39)
    """
    summary = _summary(differences)
    se = summary.sd / math.sqrt(summary.n)
    if not se:
        raise ValueError("differences must have a standard deviation above 0")
    return _t_difference(summary.mean, se, summary.n - 1, confidence)
