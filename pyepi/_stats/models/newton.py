"""Newton's method with step halving, which fits every model that has a likelihood."""

import math
from collections.abc import Callable, Sequence
from typing import NamedTuple, TypeAlias

from pyepi._numerics.kernel import Kernel
from pyepi._numerics.linear_algebra import Cholesky, Rows, SingularMatrixError
from pyepi._numerics.progress import report_progress
from pyepi._stats.models.basis import SHARE_OF_WORK
from pyepi._stats.models.errors import ModelDataError

_SETTLED = 1e-10
_NEARLY_SETTLED = 1e-6
_MAX_STEPS = 200
_MAX_HALVINGS = 50
# A fit with a finite maximum has usually converged by then. With none, its steps stay large.
_USUAL_STEPS = 8
_FADED_INFORMATION = 1e-8


class Likelihood(NamedTuple):
    """A log-likelihood, its gradient, and minus its matrix of second derivatives."""

    value: float
    score: Sequence[float]
    information: Rows


class Maximum(NamedTuple):
    coefficients: list[float]
    log_likelihood: float
    covariance: list[list[float]]


Evaluate: TypeAlias = Callable[[Sequence[float]], Likelihood]


def maximise(
    kernel: Kernel,
    evaluate: Evaluate,
    start: Sequence[float],
    at_start: Likelihood,
    unbounded: Callable[[], bool],
) -> Maximum | None:
    """Climb from `start`, where the likelihood is `at_start`. None if there is no finite maximum.

    `unbounded` is the exact check, which is dear: it is called at most once, and only if the
    steps do not shrink or the information fades. `evaluate` may raise an ArithmeticError.
    """
    point, here = list(start), at_start
    faded = _FADED_INFORMATION * max(row[i] for i, row in enumerate(here.information))
    checked, last_size = False, math.inf
    for count in range(_MAX_STEPS):
        report_progress(1 - (1 - SHARE_OF_WORK) * 0.75**count)
        try:
            factor = Cholesky(here.information)
        except SingularMatrixError:
            break
        step = factor.solve(here.score)
        size = max(map(abs, step)) / max(1.0, *map(abs, point))
        striding = count >= _USUAL_STEPS and size > _NEARLY_SETTLED
        if not checked and (striding or min(factor.pivots()) < faded):
            if unbounded():
                return None
            checked = True
        # Small steps that no longer shrink are rounding noise.
        if size < _SETTLED or last_size <= size < _NEARLY_SETTLED:
            return Maximum(_moved(point, step), here.value, factor.inverse())
        climbed = _climb(kernel, evaluate, point, here, step)
        if climbed is None:
            break
        (point, here), last_size = climbed, size
    if not checked and unbounded():
        return None
    raise ModelDataError("no_convergence", "data")


def _moved(point: Sequence[float], step: Sequence[float]) -> list[float]:
    return [a + b for a, b in zip(point, step, strict=True)]


def _climb(
    kernel: Kernel, evaluate: Evaluate, point: list[float], here: Likelihood, step: list[float]
) -> tuple[list[float], Likelihood] | None:
    """The first of step, step/2, ... that does not lower the likelihood beyond rounding."""
    floor = here.value - 1e-11 * (1 + abs(here.value))
    for _ in range(_MAX_HALVINGS):
        trial = _moved(point, step)
        there = _attempt(kernel, evaluate, trial)
        if there is not None and there.value >= floor:
            return trial, there
        step = [item / 2 for item in step]
    return None


def _attempt(kernel: Kernel, evaluate: Evaluate, point: list[float]) -> Likelihood | None:
    try:
        with kernel.guard():
            there = evaluate(point)
    except ArithmeticError:
        return None
    everything = there.value + sum(there.score) + sum(map(sum, there.information))
    return there if math.isfinite(everything) else None
