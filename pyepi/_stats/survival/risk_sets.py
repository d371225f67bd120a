"""Rows put in an order in which every risk set is a run from the start of its stratum."""

import math
from collections.abc import Iterator, Sequence
from itertools import compress
from operator import eq, sub
from typing import NamedTuple

from pyepi._numerics.kernel import Kernel, Matrix, Vector
from pyepi._numerics.linear_algebra import Rows
from pyepi._stats.models.newton import Likelihood

_TERMS_ALLOWED_FOR = 6


class FollowUp(NamedTuple):
    """An item for each row; strata are numbered from 0."""

    times: Sequence[float]
    failed: Sequence[float]
    strata: Sequence[int]

    def rows_at_risk(self) -> list[int]:
        """The rows still followed at their stratum's first event: no others enter a likelihood."""
        strata = self.strata
        first = [math.inf] * (max(strata) + 1)
        for time, stratum in compress(zip(self.times, strata, strict=True), self.failed):
            if time < first[stratum]:
                first[stratum] = time
        return [row for row, time in enumerate(self.times) if time >= first[strata[row]]]

    def last_times(self) -> list[float]:
        last = [0.0] * (max(self.strata) + 1)
        for time, stratum in zip(self.times, self.strata, strict=True):
            if time > last[stratum]:
                last[stratum] = time
        return last


class RiskSets:
    """`rows` sorted by stratum, then from the latest time to the earliest, the censored first.

    The lists have an item for each event time of each stratum, in that same order. Its risk set
    runs from `first` to before `end`, and those who fail at that time are the ones from `split`.
    """

    def __init__(self, kernel: Kernel, follow_up: FollowUp, rows: Sequence[int]) -> None:
        self.kernel = kernel
        order = kernel.positions(rows)
        failed, times, strata = map(
            kernel.vector, (follow_up.failed, follow_up.times, follow_up.strata)
        )
        for key in (failed, -times, strata):
            order = kernel.reorder(order, kernel.order(kernel.take(key, order)))
        self.rows = order
        self.failed = kernel.take(failed, order)
        row_strata = kernel.take(strata, order).tolist()
        continues = [False, *map(eq, row_strata, row_strata[1:])]
        self.continues = kernel.vector(continues)
        self.blocks = kernel.reorder(follow_up.strata, order) if any(follow_up.strata) else None

        self.stratum: list[int] = []
        self.time: list[float] = []
        self.first: list[int] = []
        self.split: list[int] = []
        self.end: list[int] = []
        self._find_event_times(kernel.take(times, order).tolist(), row_strata, continues)
        self.events: list[int] = list(map(sub, self.end, self.split))

    def contests(self) -> Iterator[tuple[range, range]]:
        """At each event time, the failures and those who leave up to the next event time.

        Everyone else at risk is then ranked through the next time's failures.
        """
        next_split = 0
        for first, split, end in zip(self.first, self.split, self.end, strict=True):
            yield range(split, end), range(max(first, next_split), split)
            next_split = split

    def _find_event_times(
        self, times: list[float], strata: list[float], continues: list[bool]
    ) -> None:
        first, current = 0, None
        for row, failed in enumerate(self.failed.tolist()):
            if not continues[row]:
                first, current = row, None
            if not failed:
                continue
            if times[row] == current:
                self.end[-1] = row + 1
            else:
                current = times[row]
                self.stratum.append(int(strata[row]))
                self.time.append(current)
                self.first.append(first)
                self.split.append(row)
                self.end.append(row + 1)


class RunningRisk:
    """With w = exp(x'b), at each row: ln Σw so far, its share of that sum, and the mean of x by w.

    Logarithms and shares, in place of sums of w, cannot overflow however far apart the risks are.
    """

    def __init__(self, sets: RiskSets, columns: Matrix, coefficients: Sequence[float]) -> None:
        kernel = sets.kernel
        self.log_risks: Vector = kernel.combine(columns, coefficients)
        self.log_sums = kernel.running_log_sums(self.log_risks, sets.continues)
        self.shares = kernel.exp(self.log_risks - self.log_sums)
        self.means = [kernel.running_means(column, self.shares) for column in columns]


def allowance(limit: int, terms: int) -> int:
    """A limit on work set for up to six terms, reduced in proportion for more."""
    return limit * _TERMS_ALLOWED_FOR // max(terms, _TERMS_ALLOWED_FOR)


def added(*matrices: Rows) -> list[list[float]]:
    return [list(map(sum, zip(*rows, strict=True))) for rows in zip(*matrices, strict=True)]


def combined(parts: Sequence[Likelihood]) -> Likelihood:
    return Likelihood(
        sum(part.value for part in parts),
        added(*([part.score] for part in parts))[0],
        added(*(part.information for part in parts)),
    )
