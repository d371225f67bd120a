"""The search for the estimates of a model with an intercept and a linear predictor."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from typing import NamedTuple, TypeAlias

from pyepi._numerics.kernel import Kernel, Matrix
from pyepi._numerics.linear_algebra import Cholesky, dot, invert_lower, times, transpose
from pyepi._stats.models.basis import Basis
from pyepi._stats.models.inference import Wald
from pyepi._stats.models.newton import Likelihood, Maximum, maximise

# Information whose directions differ more than this loses digits of the standard errors.
_UNEVEN = 1e7

Family: TypeAlias = Callable[[Matrix, Sequence[float]], Likelihood]


class Summit(NamedTuple):
    """A maximum, and the basis on whose scale it is given."""

    basis: Basis
    maximum: Maximum

    def wald(self) -> Wald:
        return Wald(self.basis, self.maximum.coefficients, self.maximum.covariance)


def climb(
    kernel: Kernel,
    basis: Basis,
    family: Family,
    start: Sequence[float],
    at_start: Likelihood,
    unbounded: Callable[[], bool],
) -> Summit | None:
    """The maximum of the family's likelihood, or None if it is at infinity.

    A far outlier sets the scale of the basis, yet may have no weight in the fit. The basis is
    then redone with the fit's own weights, and the last steps are taken again.
    """
    top = maximise(kernel, partial(family, basis.matrix), start, at_start, unbounded)
    if top is None:
        return None
    pivots = Cholesky(top.covariance).pivots()
    if max(row[i] for i, row in enumerate(top.covariance)) < _UNEVEN * min(pivots):
        return Summit(basis, top)
    lower = Cholesky(family(basis.matrix, top.coefficients).information).lower
    square = [[x / lower[0][0] for x in row] + [0.0] * (len(lower) - len(row)) for row in lower]
    columns = transpose(square)
    basis = replace(
        basis,
        matrix=kernel.matrix(kernel.combine(basis.matrix, row) for row in invert_lower(square)),
        loadings=[[dot(row, c[: len(row)]) for c in columns[: len(row)]] for row in basis.loadings],
    )
    start = times(columns, top.coefficients)
    evaluate = partial(family, basis.matrix)
    top = maximise(kernel, evaluate, start, evaluate(start), lambda: False)
    return top and Summit(basis, top)
