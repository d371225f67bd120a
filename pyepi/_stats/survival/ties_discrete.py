"""The discrete, or conditional, likelihood: the failures among all subsets of their size.

With B(k, j) the sum of Π w over the subsets of size k of the first k + j rows,
B(k, j) = B(k, j - 1) + w[k + j] B(k - 1, j): a running sum for each k, shared by all the event
times of a stratum. Gail, Lubin and Rubinstein (1981), Biometrika 68:703-707.
"""

import sys
from collections.abc import Iterator, Sequence
from itertools import accumulate
from typing import NamedTuple

from pyepi._numerics.kernel import Matrix, Positions, Vector
from pyepi._stats.models.errors import ModelDataError
from pyepi._stats.models.newton import Likelihood
from pyepi._stats.survival.risk_sets import RiskSets, added, allowance, combined

# Cells (k, j) for a model of up to six terms: some 5 000 at risk with 1 000 failing together.
# A browser, which has no NumPy, takes a tenth of that.
MAX_CELLS = 500_000 if sys.platform == "emscripten" else 5_000_000
_CELLS_A_LAYER_COSTS = 200


class _Layer(NamedTuple):
    """The cells of one k, as a run for each stratum that has k or more failures at some time."""

    firsts: list[int]
    widths: list[int]
    starts_below: list[int]
    denominators: list[int]


class DiscreteLikelihood:
    def __init__(self, sets: RiskSets, columns: Matrix) -> None:
        self.sets, self.columns = sets, columns
        kernel = sets.kernel
        times = [time for time, first in enumerate(sets.first) if sets.split[time] > first]
        self.layers = _layers(sets, times, len(columns))
        self.failures = kernel.spans(
            [sets.split[time] for time in times], [sets.events[time] for time in times]
        )
        self.observed = [kernel.total(kernel.take(column, self.failures)) for column in columns]

    def __call__(self, coefficients: Sequence[float]) -> Likelihood:
        """The information is the variance of Σx over a subset drawn with chance Π w / B.

        It is built up from the chance that each row is the k-th drawn, and the mean of the sum
        drawn before it, which costs a running mean for each term and none for each pair of terms.
        """
        kernel, size = self.sets.kernel, len(self.columns)
        log_risks = kernel.combine(self.columns, coefficients)
        chances = self._chances(log_risks)
        nothing = [[0.0] * size for _ in range(size)]
        total = Likelihood(
            kernel.total(kernel.take(log_risks, self.failures)), self.observed, nothing
        )
        means: list[Vector] = []
        for layer, rows, below, log_sums, shares in self._climb(log_risks):
            chance = chances.pop()
            sums = [kernel.take(column, rows) for column in self.columns]
            moments = []
            if means:
                before = [kernel.take(mean, below) for mean in means]
                sums = [own + earlier for own, earlier in zip(sums, before, strict=True)]
                moments.append(kernel.gram(before, -chance))
            moments.append(kernel.gram(sums, chance))
            means = [kernel.running_means(column, shares) for column in sums]
            ends = kernel.positions(layer.denominators)
            expected = [kernel.take(mean, ends) for mean in means]
            moments.append(kernel.gram(expected, kernel.constant(-1.0, len(ends))))
            score = [-kernel.total(mean) for mean in expected]
            part = Likelihood(-kernel.total(kernel.take(log_sums, ends)), score, added(*moments))
            total = combined([total, part])
        return total

    def _climb(
        self, log_risks: Vector
    ) -> Iterator[tuple[_Layer, Positions, Positions, Vector, Vector]]:
        """Each layer with its rows, the cells under it, ln B, and its last row's share of B."""
        kernel = self.sets.kernel
        log_sums = None
        for drawn, layer in enumerate(self.layers):
            rows = kernel.spans([first + drawn for first in layer.firsts], layer.widths)
            below = kernel.spans(layer.starts_below, layer.widths)
            logs = kernel.take(log_risks, rows)
            if log_sums is not None:
                logs = logs + kernel.take(log_sums, below)
            continues = kernel.take(self.sets.continues, kernel.spans(layer.firsts, layer.widths))
            log_sums = kernel.running_log_sums(logs, continues)
            yield layer, rows, below, log_sums, kernel.exp(logs - log_sums)

    def _chances(self, log_risks: Vector) -> list[Vector]:
        """From the top layer down: the chance that a cell's row is drawn, summed over times."""
        kernel = self.sets.kernel
        shares = [step[-1] for step in self._climb(log_risks)]
        chances: list[Vector] = []
        above = None
        for layer in reversed(self.layers):
            cells = len(shares[-1])
            ones = kernel.constant(1.0, len(layer.denominators))
            amounts = kernel.group_sums(ones, layer.denominators, cells)
            if above is not None:
                under = kernel.spans(above.starts_below, above.widths)
                amounts = amounts + kernel.group_sums(chances[-1], under, cells)
            chances.append(kernel.spread_back(amounts, shares.pop()))
            above = layer
        return chances


def _layers(sets: RiskSets, times: list[int], terms: int) -> list[_Layer]:
    allowed = allowance(MAX_CELLS, terms)
    layers: list[_Layer] = []
    starts = dict.fromkeys(sets.first, 0)
    cells = 0
    while times:
        # A stratum's last entry, its earliest time, has the most survivors.
        widths = {sets.first[time]: sets.split[time] - sets.first[time] + 1 for time in times}
        cells += sum(widths.values()) + _CELLS_A_LAYER_COSTS
        if cells > allowed:
            raise ModelDataError("too_many_ties", "ties", limit=allowed, count=max(sets.events))
        below = [starts[first] for first in widths]
        starts = dict(zip(widths, accumulate(widths.values(), initial=0), strict=False))
        drawn = len(layers) + 1
        complete = [time for time in times if sets.events[time] == drawn]
        ends = [starts[sets.first[time]] + sets.split[time] - sets.first[time] for time in complete]
        layers.append(_Layer(list(widths), list(widths.values()), below, ends))
        times = [time for time in times if sets.events[time] > drawn]
    return layers
