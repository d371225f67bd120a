"""The marginal likelihood: the untied likelihood summed over the d! orders of d tied failures.

That sum is the integral over t > 0 of exp(-t) Π (1 - exp(-t r)), where r is a failure's risk over
the total of the survivors. In ln t the integrand is smooth and log-concave, so the trapezoid rule
converges geometrically. DeLong, Guirguis and So (1994), Biometrika 81:607-611.
"""

import math
import sys
from collections.abc import Sequence
from itertools import accumulate, pairwise
from typing import NamedTuple

from pyepi._numerics.kernel import Matrix, Vector
from pyepi._numerics.roots import solve_with_slope
from pyepi._stats.models.errors import ModelDataError
from pyepi._stats.models.newton import Likelihood
from pyepi._stats.survival.risk_sets import RiskSets, RunningRisk, added, allowance, combined
from pyepi._stats.survival.ties_efron import EfronLikelihood

MAX_TIED_EVENTS = 10_000 if sys.platform == "emscripten" else 100_000
# The integrand is followed until it has fallen by this power of e.
_DEPTH = 34.0
# Beyond these values of ln r, a failure's factor is t r, or 1, to the last digit.
_LOWEST, _HIGHEST = -200.0, 100.0


class ExactLikelihood:
    def __init__(self, sets: RiskSets, columns: Matrix) -> None:
        kernel = sets.kernel
        self.sets, self.columns = sets, columns
        times = [time for time, first in enumerate(sets.first) if sets.split[time] > first]
        single = [time for time in times if sets.events[time] == 1]
        tied = [time for time in times if sets.events[time] > 1]
        self.untied = EfronLikelihood(sets, columns, True, single) if single else None
        self.sizes = [sets.events[time] for time in tied]
        count, limit = sum(self.sizes), allowance(MAX_TIED_EVENTS, len(columns))
        if count > limit:
            raise ModelDataError("too_many_tied_events", "ties", count=count, limit=limit)
        self.failures = kernel.spans([sets.split[time] for time in tied], self.sizes)
        self.last_survivor = kernel.positions([sets.split[time] - 1 for time in tied])
        self.tie = kernel.positions([i for i, size in enumerate(self.sizes) for _ in range(size)])

    def __call__(self, coefficients: Sequence[float]) -> Likelihood:
        risk = RunningRisk(self.sets, self.columns, coefficients)
        parts = [self.untied.at(risk)] if self.untied else []
        return combined([*parts, self._tied(risk)] if self.sizes else parts)

    def _tied(self, risk: RunningRisk) -> Likelihood:
        kernel = self.sets.kernel
        means = [kernel.take(mean, self.last_survivor) for mean in risk.means]
        gaps = kernel.matrix(
            kernel.take(column, self.failures) - kernel.take(mean, self.tie)
            for column, mean in zip(self.columns, means, strict=True)
        )
        survivors = kernel.take(kernel.take(risk.log_sums, self.last_survivor), self.tie)
        log_ratios = kernel.take(risk.log_risks, self.failures) - survivors
        floored = kernel.maximum(log_ratios, _LOWEST)
        ratios = kernel.exp(-kernel.maximum(-floored, -_HIGHEST))
        value, slopes, bends, slope_moments = self._integrate(ratios, gaps)

        total_slopes = self._by_tie(slopes)
        amounts = kernel.group_sums(total_slopes, self.last_survivor, len(self.sets.rows))
        gradients = [self._by_tie(gap * slopes) for gap in gaps]
        return Likelihood(
            value + kernel.total(log_ratios - floored),
            [kernel.total(gradient) for gradient in gradients],
            added(
                kernel.gram(self.columns, kernel.spread_back(amounts, risk.shares)),
                kernel.gram(means, -total_slopes),
                kernel.gram(gaps, -bends),
                kernel.gram(gradients, kernel.constant(1.0, len(self.sizes))),
                slope_moments,
            ),
        )

    def _by_tie(self, values: Vector) -> Vector:
        return self.sets.kernel.group_sums(values, self.tie, len(self.sizes))

    def _integrate(
        self, ratios: Vector, gaps: Matrix
    ) -> tuple[float, Vector, Vector, list[list[float]]]:
        """All the ties at once, each on its own grid.

        Returns the log of the integrals; then, averaged over the integrand, the two derivatives
        in ln r of the log of each failure's factor, and minus the square of the gradient in b.
        """
        kernel = self.sets.kernel
        listed = ratios.tolist()
        grids = [_grid(listed[a:b]) for a, b in pairwise(accumulate(self.sizes, initial=0))]
        nodes = math.ceil(max((grid.high - grid.low) / grid.step for grid in grids))
        low = kernel.vector([grid.low for grid in grids])
        step = (kernel.vector([grid.high for grid in grids]) - low) / nodes
        peak = kernel.vector([grid.peak for grid in grids])

        def factors(node: int) -> tuple[Vector, Vector, Vector]:
            log_t = low + step * node
            t = kernel.exp(log_t)
            minus_s = kernel.take(-t, self.tie) * ratios
            return log_t - t, minus_s, -kernel.expm1(minus_s)

        heights = []
        for node in range(nodes + 1):
            weight, _, chances = factors(node)
            heights.append(kernel.exp(weight + self._by_tie(kernel.log(chances)) - peak))
        area = kernel.combine(heights, [1.0] * len(heights))

        slopes = bends = kernel.constant(0.0, len(ratios))
        moments = []
        for node, height in enumerate(heights):
            _, minus_s, chances = factors(node)
            share = height / area
            slope = minus_s * (chances - 1) / chances
            shared = slope * kernel.take(share, self.tie)
            slopes = slopes + shared
            bends = bends + shared * (1 - slope + minus_s)
            moments.append(kernel.gram([self._by_tie(gap * slope) for gap in gaps], -share))
        return kernel.total(peak + kernel.log(area * step)), slopes, bends, added(*moments)


class _Grid(NamedTuple):
    """A range of ln t that holds the integral, a step fine enough, and the log-integrand's top."""

    low: float
    high: float
    step: float
    peak: float


def _grid(ratios: list[float]) -> _Grid:
    def height(log_t: float) -> float:
        t = math.exp(log_t)
        return log_t - t + sum(math.log(-math.expm1(-t * ratio)) for ratio in ratios)

    def pull(t: float) -> tuple[float, float]:
        """The log-integrand's derivative in ln t, plus t; then the derivative of that."""
        total, bend = 1.0, 0.0
        for ratio in ratios:
            s = t * ratio
            if s < 50:
                slope = s / math.expm1(s)
                total += slope
                bend += slope * (1 - slope - s)
        return total, bend

    def past_the_top(log_t: float) -> tuple[float, float]:
        total, bend = pull(math.exp(log_t))
        return log_t - math.log(total), 1 - bend / total

    log_size = math.log(len(ratios) + 1)
    top = solve_with_slope(past_the_top, log_size, 0.0, log_size)
    t, peak = math.exp(top), height(top)
    # To the right the integrand falls faster than a gamma density with the same mode; to the
    # left, faster than any of its tangents.
    reach = math.sqrt(2 * _DEPTH / t)
    low = top - reach
    for _ in range(2):
        low -= (height(low) - peak + _DEPTH) / (pull(math.exp(low))[0] - math.exp(low))
    # The error is the integrand's Fourier transform at 2π/step. It is set by the width of the
    # peak or, when the failures hold most of the risk, by a cliff 1/ln d wide.
    frequency = max(14 + 9 * math.sqrt(t - pull(t)[1]), 26 * log_size)
    return _Grid(low, top + math.log1p(_DEPTH / t + reach), math.tau / frequency, peak)
