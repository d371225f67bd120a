"""How well fitted probabilities order the subjects, and how well they match what happened."""

from bisect import bisect_right
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

from pyepi._numerics.kernel import Kernel, Positions, Vector
from pyepi._stats.models.binomial import BinomialFamily, probabilities
from pyepi._stats.results import HypothesisTest, Result, chi_square_result, quotient

_TIED_WITHIN = 1e-10


@dataclass(frozen=True, slots=True, repr=False)
class RiskGroup(Result):
    """About a tenth of the subjects, taken in order of fitted probability.

    >>> import pyepi
    >>> data = {"dose": [1, 2, 3, 4, 5], "ill": [0, 1, 0, 1, 1]}
    >>> fit = pyepi.logistic_regression(data, outcome="ill", predictors="dose")
    >>> len(fit.risk_groups)
    5
    """

    subjects: int
    events: int
    expected_events: float
    expected_non_events: float
    mean_logit: float


class Calibration(NamedTuple):
    c_statistic: float
    groups: tuple[RiskGroup, ...]
    logit_range: tuple[float, float]


def calibrate(binomial: BinomialFamily, logits: Vector) -> Calibration:
    kernel = binomial.kernel
    order = kernel.order(logits)
    logits, counts = kernel.take(logits, order), kernel.take(binomial.counts, order)
    events = kernel.take(binomial.events, order) * counts
    ends = _tie_ends(kernel, logits)
    subjects_before, subjects = _tie_totals(kernel, counts, ends)
    events_before, tied_events = _tie_totals(kernel, events, ends)
    lower_non_events = subjects_before - events_before + (subjects - tied_events) / 2
    total, total_events = round(kernel.total(counts)), kernel.total(events)
    in_order = kernel.dot(tied_events, lower_non_events) / (total_events * (total - total_events))

    ranks = subjects_before.tolist()
    last_ties = (bisect_right(ranks, tenth * (total - 1) // 10) - 1 for tenth in range(1, 11))
    cuts = sorted({0, *(int(ends[tie]) + 1 for tie in last_ties)})
    groups = []
    for start, stop in pairwise(cuts):
        at = kernel.positions(range(start, stop))
        logit, people = kernel.take(logits, at), kernel.take(counts, at)
        groups.append(
            RiskGroup(
                round(kernel.total(people)),
                round(kernel.total(kernel.take(events, at))),
                kernel.dot(people, probabilities(kernel, logit)),
                kernel.dot(people, probabilities(kernel, -logit)),
                kernel.dot(people, logit) / kernel.total(people),
            )
        )
    return Calibration(in_order, tuple(groups), (-kernel.largest(-logits), kernel.largest(logits)))


def hosmer_lemeshow(groups: tuple[RiskGroup, ...]) -> HypothesisTest | None:
    """Hosmer and Lemeshow (1980), Communications in Statistics A9:1043-1069."""
    if len(groups) < 3:
        return None
    stat = 0.0
    for group in groups:
        # The gap is the same for events and non-events; the rarer side gives it without rounding.
        due, seen = min(
            (group.expected_events, group.events),
            (group.expected_non_events, group.subjects - group.events),
        )
        stat += quotient((seen - due) ** 2, due * (1 - due / group.subjects)) or 0.0
    return chi_square_result(stat, len(groups) - 2)


def _tie_ends(kernel: Kernel, rising: Vector) -> Positions:
    """The last position of each run of equal values."""
    gaps = kernel.take(rising, range(1, len(rising))) - kernel.take(rising, range(len(rising) - 1))
    return kernel.where(kernel.join([kernel.above(gaps, _TIED_WITHIN), kernel.constant(1, 1)]))


def _tie_totals(kernel: Kernel, counts: Vector, ends: Positions) -> tuple[Vector, Vector]:
    """The total before each run, and within it."""
    through = kernel.take(kernel.running_sums(counts), ends)
    before = kernel.join([kernel.constant(0, 1), kernel.take(through, range(len(ends) - 1))])
    return before, through - before
