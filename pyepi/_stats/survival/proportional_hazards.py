"""The score test of proportional hazards: would x g(t), added to the model, improve it?

g(t) is 1 minus the Kaplan-Meier curve of all rows just before t, as in R's `cox.zph`.
Grambsch and Therneau (1994), Biometrika 81:515-526.
"""

from contextlib import suppress

from pyepi._numerics.linear_algebra import (
    Cholesky,
    Rows,
    SingularMatrixError,
    dot,
    sandwich,
    times,
)
from pyepi._stats.models.generalised import Summit
from pyepi._stats.results import HypothesisTest, chi_square_result
from pyepi._stats.survival.life_table import LifeTable
from pyepi._stats.survival.risk_sets import FollowUp, RunningRisk
from pyepi._stats.survival.ties_efron import Denominators, EfronLikelihood

_ROUNDING = 1e-10


def proportional_hazards_tests(
    follow_up: FollowUp,
    likelihood: EfronLikelihood,
    risk: RunningRisk,
    below: Denominators,
    summit: Summit,
) -> tuple[HypothesisTest | None, dict[str, HypothesisTest]]:
    """The test of all terms and that of each predictor, where the event times allow one."""
    sets, kernel = likelihood.sets, likelihood.sets.kernel
    if min(sets.time) == max(sets.time):
        return None, {}
    life = LifeTable(follow_up.times, follow_up.failed)
    survival_before = dict(zip(life.time, [1.0, *life.survival], strict=False))
    clock = 1 - kernel.vector([survival_before[sets.time[time]] for time in likelihood.event_time])
    clock = clock - kernel.total(clock) / len(clock)
    clock = clock / kernel.largest(abs(clock))
    cross = likelihood.weighted(risk, below, clock)
    square = likelihood.weighted(risk, below, clock * clock).information
    basis, covariance = summit.basis, summit.maximum.covariance
    explained = sandwich(cross.information, covariance)
    left = [
        [a - b for a, b in zip(*rows, strict=True)] for rows in zip(square, explained, strict=True)
    ]
    information = Cholesky(covariance).inverse()

    def test(axes: Rows) -> HypothesisTest | None:
        with suppress(SingularMatrixError):
            factor = Cholesky(sandwich(axes, left))
            floors = (_ROUNDING * dot(axis, times(information, axis)) for axis in axes)
            if all(pivot > floor for pivot, floor in zip(factor.pivots(), floors, strict=True)):
                return chi_square_result(factor.inverse_form(times(axes, cross.score)), len(axes))
        return None

    size = len(covariance)
    axes: dict[str, list[list[float]]] = {}
    for term, row in zip(basis.design.terms, basis.loadings, strict=True):
        axes.setdefault(term.predictor, []).append(row + [0.0] * (size - len(row)))
    overall = test([[float(i == j) for j in range(size)] for i in range(size)])
    return overall, {name: found for name, own in axes.items() if (found := test(own))}
