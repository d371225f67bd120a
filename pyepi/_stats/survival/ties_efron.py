"""Efron's and Breslow's likelihoods, in which each event has a denominator of its own.

Breslow (1974), Biometrics 30:89-99; Efron (1977), JASA 72:557-565.
"""

from collections.abc import Sequence
from operator import sub
from typing import NamedTuple

from pyepi._numerics.kernel import Matrix, Vector
from pyepi._stats.models.newton import Likelihood
from pyepi._stats.survival.risk_sets import RiskSets, RunningRisk, added


class Denominators(NamedTuple):
    """For each event: ln of its denominator, and the mean of x by the weights summed in it.

    An Efron denominator mixes the whole risk set with its survivors; `whole` is the first's share.
    """

    logs: Vector
    means: Matrix
    whole: Vector | None


class EfronLikelihood:
    """Over the event times `chosen`, or all of them; `breslow` leaves out Efron's correction."""

    def __init__(
        self, sets: RiskSets, columns: Matrix, breslow: bool, chosen: Sequence[int] | None = None
    ) -> None:
        kernel = sets.kernel
        self.sets, self.columns = sets, columns
        times = range(len(sets.time)) if chosen is None else chosen
        events = [sets.events[time] for time in times]
        self.failures = kernel.spans([sets.split[time] for time in times], events)
        self.event_time = [time for time in times for _ in range(sets.events[time])]
        self.last = kernel.positions([sets.end[time] - 1 for time in self.event_time])
        self.failing = kernel.matrix(kernel.take(column, self.failures) for column in columns)
        self.corrected = not breslow and len(self.event_time) > len(events)
        if self.corrected:
            self._prepare_ties(times)

    def _prepare_ties(self, times: Sequence[int]) -> None:
        """Where nobody survives, the k-th denominator is just (1 - k/d) of the first."""
        sets, kernel = self.sets, self.sets.kernel
        removed = [k / sets.events[time] for time in times for k in range(sets.events[time])]
        survivors = [sets.split[time] > sets.first[time] for time in self.event_time]
        self.last_survivor = kernel.positions(
            list(map(sub, map(sets.split.__getitem__, self.event_time), survivors))
        )
        self.removed = kernel.vector(removed) * kernel.vector(survivors)
        self.kept = 1 - self.removed
        self.log_shrinkage = kernel.log1p(self.removed - kernel.vector(removed))

    def __call__(self, coefficients: Sequence[float]) -> Likelihood:
        return self.at(RunningRisk(self.sets, self.columns, coefficients))

    def at(self, risk: RunningRisk) -> Likelihood:
        ones = self.sets.kernel.constant(1.0, len(self.event_time))
        return self.weighted(risk, self.denominators(risk), ones)

    def denominators(self, risk: RunningRisk) -> Denominators:
        kernel = self.sets.kernel
        logs = kernel.take(risk.log_sums, self.last)
        if not self.corrected:
            means = kernel.matrix(kernel.take(mean, self.last) for mean in risk.means)
            return Denominators(logs, means, None)
        surviving = kernel.exp(kernel.take(risk.log_sums, self.last_survivor) - logs)
        scale = self.kept + self.removed * surviving
        whole = self.kept / scale
        rest = 1 - whole
        means = kernel.matrix(
            kernel.take(mean, self.last) * whole + kernel.take(mean, self.last_survivor) * rest
            for mean in risk.means
        )
        return Denominators(logs + kernel.log(scale) + self.log_shrinkage, means, whole)

    def weighted(self, risk: RunningRisk, below: Denominators, weights: Vector) -> Likelihood:
        """Each event counted by its weight."""
        kernel, rows = self.sets.kernel, len(self.sets.rows)
        if below.whole is None:
            amounts = kernel.group_sums(weights, self.last, rows)
        else:
            whole = weights * below.whole
            amounts = kernel.group_sums(whole, self.last, rows)
            amounts = amounts + kernel.group_sums(weights - whole, self.last_survivor, rows)
        # Each row's expected number of events turns a sum over risk sets into one over rows.
        expected = kernel.spread_back(amounts, risk.shares)
        return Likelihood(
            kernel.dot(kernel.take(risk.log_risks, self.failures) - below.logs, weights),
            list(map(sub, kernel.dots(self.failing, weights), kernel.dots(below.means, weights))),
            added(kernel.gram(self.columns, expected), kernel.gram(below.means, -weights)),
        )
