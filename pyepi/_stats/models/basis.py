"""The terms recast as uncorrelated columns of mean 0 and variance 1, on which models are fitted.

On that scale neither units nor near-collinearity cost precision, and a term that adds nothing
shows as a remainder of almost zero. Gram-Schmidt, repeated where the first pass cancels much:
Daniel, Gragg, Kaufman and Stewart (1976), Mathematics of Computation 30:772-795.
"""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from pyepi._data.terms import INTERCEPT
from pyepi._numerics.kernel import Kernel, Matrix, Positions, Vector
from pyepi._numerics.linear_algebra import invert_lower, solve_lower, transpose
from pyepi._numerics.progress import report_progress
from pyepi._stats.models.design import Design, ModelTerm, term_values
from pyepi._stats.models.errors import ModelDataError
from pyepi._stats.results import Result

_CONSTANT_BELOW = 1e-12
COLLINEAR_BELOW = 1e-7
SHARE_OF_WORK = 0.2


@dataclass(frozen=True, slots=True, repr=False)
class ModelDesign(Result):
    """The rows and terms of a fitted model.

    `missing` counts the empty cells of each column that has any. `levels` lists each factor's
    levels, its reference first. `dropped` terms add nothing to those before them; those of them
    that do not vary at all are also in `constant`.

    >>> import pyepi
    >>> data = {"age": [30, 40, 50, 60], "pressure": [118, 126, 130, 142]}
    >>> fit = pyepi.linear_regression(data, outcome="pressure", predictors="age")
    >>> fit.design.rows_used
    4
    """

    rows_read: int
    rows_used: int
    missing: Mapping[str, int]
    levels: Mapping[str, tuple[str, ...]]
    terms: tuple[ModelTerm, ...]
    dropped: tuple[ModelTerm, ...]
    constant: tuple[ModelTerm, ...]


@dataclass(frozen=True, slots=True)
class Basis:
    """The columns to fit on, and the way back to the user's terms.

    With an intercept, the first column of `matrix` is all 1. Term j is row j of `loadings` times
    the columns; without an intercept, plus its mean in the row's block, `means[j][block]`.
    """

    design: ModelDesign
    intercept: bool
    matrix: Matrix
    loadings: list[list[float]]
    means: list[list[float]]

    @property
    def names(self) -> list[str]:
        return [INTERCEPT] * self.intercept + [term.name for term in self.design.terms]

    def without_rows(self) -> "Basis":
        """All that is needed once the model is fitted, and far smaller."""
        return replace(self, matrix=())

    def back(self) -> list[list[float]]:
        """The matrix that turns coefficients of the basis into coefficients of the terms."""
        return transpose(invert_lower(self.loadings))

    def coordinates(self, values: Sequence[float], block: int = 0) -> list[float]:
        """The row of `matrix` that someone with these values of the kept terms would have."""
        if self.intercept:
            return solve_lower(self.loadings, [1.0, *values])
        centred = [value - means[block] for value, means in zip(values, self.means, strict=True)]
        return solve_lower(self.loadings, centred)

    def locate(self, person: Mapping[str, float | str], block: int = 0) -> list[float]:
        """The `coordinates` of a person that `Coding.read_profile` has checked."""
        return self.coordinates(term_values(self.design.terms, person), block)


def make_basis(
    design: Design,
    *,
    intercept: bool,
    rows: Positions | None = None,
    blocks: Positions | None = None,
    may_be_empty: bool = False,
) -> Basis:
    """Drop constant and collinear terms from left to right, and make the rest uncorrelated.

    `rows` picks and orders the rows that count, by position among the rows used. `blocks` gives
    each of those the number of its stratum, from 0, for centring within strata.
    """
    kernel = design.kernel
    at = None if rows is None else kernel.positions(rows)
    size = len(design.sample.rows if at is None else at)
    centring = Centring(kernel, size, blocks)
    columns: list[Vector] = []
    kept, constant, loadings, means = [], [], [], []
    for done, term in enumerate(design.terms):
        report_progress(SHARE_OF_WORK * (done / len(design.terms)) ** 2)
        values = design.column(term) if at is None else kernel.take(design.column(term), at)
        centred, centres = centring.apply(values)
        spread = root_mean_square(kernel, centred)
        if spread <= _CONSTANT_BELOW * root_mean_square(kernel, values):
            constant.append(term)
            continue
        remainder, shares, left = _remainder(kernel, columns, centred, spread)
        if left >= COLLINEAR_BELOW * spread:
            kept.append(term)
            columns.append(remainder / left)
            loadings.append([*shares, left])
            means.append(centres)
    if not (kept or may_be_empty):
        names = [term.name for term in design.terms]
        raise ModelDataError("nothing_varies", "predictors", names=names)
    if intercept:
        columns.insert(0, kernel.constant(1, size))
        loadings = [[1.0], *([m[0], *row] for m, row in zip(means, loadings, strict=True))]
    sample = design.sample
    dropped = tuple(term for term in design.terms if term not in kept)
    summary = ModelDesign(
        sample.rows_read,
        len(sample.rows),
        sample.missing,
        design.levels,
        tuple(kept),
        dropped,
        tuple(constant),
    )
    return Basis(summary, intercept, kernel.matrix(columns), loadings, means)


class Centring:
    """Takes out the mean of all the rows, or that of each block."""

    def __init__(self, kernel: Kernel, size: int, blocks: Positions | None) -> None:
        self.kernel = kernel
        self.blocks = None if blocks is None else kernel.positions(blocks)
        if self.blocks is not None:
            self.count = int(kernel.largest(kernel.vector(self.blocks))) + 1
            sizes = kernel.group_sums(kernel.constant(1, size), self.blocks, self.count)
            self.sizes = kernel.maximum(sizes, 1.0)

    def apply(self, values: Vector) -> tuple[Vector, list[float]]:
        """The values less their block's mean, and those means; a second pass removes rounding."""
        once, means = self._subtract(values)
        twice, corrections = self._subtract(once)
        return twice, (means + corrections).tolist()

    def _subtract(self, values: Vector) -> tuple[Vector, Vector]:
        if self.blocks is None:
            mean = self.kernel.total(values) / len(values)
            return values - mean, self.kernel.constant(mean, 1)
        means = self.kernel.group_sums(values, self.blocks, self.count) / self.sizes
        return values - self.kernel.take(means, self.blocks), means


def root_mean_square(kernel: Kernel, values: Vector) -> float:
    return math.sqrt(kernel.dot(values, values) / len(values))


def _remainder(
    kernel: Kernel, columns: Matrix, values: Vector, spread: float
) -> tuple[Vector, list[float], float]:
    """What the columns leave of `values`, how much of each was taken out, and the size left."""
    shares = [0.0] * len(columns)
    for _ in range(2 if columns else 0):
        taken = [product / len(values) for product in kernel.dots(columns, values)]
        values = kernel.combine([values, *columns], [1.0, *(-share for share in taken)])
        shares = [a + b for a, b in zip(shares, taken, strict=True)]
        before, spread = spread, root_mean_square(kernel, values)
        if spread > 0.5 * before:
            break
    return values, shares, spread
