"""A logistic or Poisson model on the rows whose outcome its predictors do not give away."""

from collections.abc import Sequence
from typing import Protocol

from pyepi._data.terms import INTERCEPT
from pyepi._numerics.kernel import Matrix, Positions, Vector
from pyepi._stats.models.basis import make_basis
from pyepi._stats.models.design import Design
from pyepi._stats.models.errors import ModelDataError
from pyepi._stats.models.finite import (
    Direction,
    FiniteEstimates,
    FiniteSolution,
    Inference,
    destinations,
    free_directions,
    shifts,
    solution,
)
from pyepi._stats.models.generalised import Summit, climb
from pyepi._stats.models.newton import Likelihood
from pyepi._stats.models.separation import Escape


class Response(Protocol):
    """The outcome of each row, and its likelihood."""

    def likelihood(self, matrix: Matrix, coefficients: Sequence[float]) -> Likelihood: ...

    def null_intercept(self) -> float: ...

    def constrain(self, column: Vector) -> Vector:
        """As for `Escape`. The first constraints are those of the rows, in their order."""

    def among(self, rows: Positions) -> "Response": ...

    def inference(self, summit: Summit) -> Inference: ...


def solve(response: Response, design: Design) -> FiniteSolution[FiniteEstimates]:
    """The estimates, or those that remain finite."""
    basis = make_basis(design, intercept=True)
    escape = Escape(design, basis.design.terms, response.constrain, intercept=True)
    start = [response.null_intercept(), *[0.0] * len(basis.design.terms)]
    null = response.likelihood(basis.matrix, start)
    summit = climb(design.kernel, basis, response.likelihood, start, null, escape.exists)
    if summit is None:
        return solve_in_the_limit(response, escape, design.with_terms(basis.design.terms))
    return solution(design, response.inference(summit), len(design.sample.rows), {})


def solve_in_the_limit(
    response: Response, escape: Escape, design: Design
) -> FiniteSolution[FiniteEstimates]:
    """`design` has the terms of `escape`, along which the likelihood rises for ever."""
    kernel, size = design.kernel, len(design.sample.rows)
    rows = [int(row) for row in escape.tight if row < size]
    inference: Inference | None
    if rows:
        inference, directions = _fit_among(design, response, kernel.positions(rows))
    else:
        inference, directions = None, _every_direction(design)
    certain = sorted(set(range(size)).difference(rows))
    if not (certain and directions):
        raise ModelDataError("no_convergence", "data")
    constrain = response.among(kernel.positions(certain)).constrain
    columns = [constrain(shifts(design, direction, certain)).tolist() for direction in directions]
    unbounded = destinations(design, directions, zip(*columns, strict=True))
    return solution(design, inference, len(rows), unbounded)


def _fit_among(
    design: Design, response: Response, rows: Positions
) -> tuple[Inference, list[Direction]]:
    kernel, left = design.kernel, response.among(rows)
    basis = make_basis(design, intercept=True, rows=rows, may_be_empty=True)
    start = [left.null_intercept(), *[0.0] * len(basis.design.terms)]

    def constrain(column: Vector) -> Vector:
        return left.constrain(kernel.take(column, rows))

    escape = Escape(design, basis.design.terms, constrain, intercept=True)
    null = left.likelihood(basis.matrix, start)
    summit = climb(kernel, basis, left.likelihood, start, null, escape.exists)
    if summit is None:
        raise ModelDataError("no_convergence", "data")
    return left.inference(summit), free_directions(design, basis, rows)


def _every_direction(design: Design) -> list[Direction]:
    """Each slope turns about its term's median, so that a far origin costs no precision."""
    medians = {term.name: design.kernel.median(design.column(term)) for term in design.terms}
    return [{INTERCEPT: 1.0}, *({name: 1.0, INTERCEPT: -mid} for name, mid in medians.items())]
