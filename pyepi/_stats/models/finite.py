"""The estimates that stay finite when others run off to infinity.

As the likelihood rises, some rows or comparisons become certain and cease to count. What is left is
an ordinary model, and a coefficient has a limit exactly when that model can tell it from the
others. Geyer (2009), Electronic Journal of Statistics 3:259-289.
"""

import math
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Generic, NamedTuple, TypeAlias, TypeVar

from pyepi._data.terms import INTERCEPT
from pyepi._numerics.cone import tight_rows
from pyepi._numerics.kernel import Kernel, Positions, Vector
from pyepi._numerics.linear_algebra import dot, transpose
from pyepi._stats.models.basis import COLLINEAR_BELOW, Basis, Centring, root_mean_square
from pyepi._stats.models.design import Design
from pyepi._stats.models.inference import Coefficient, Wald
from pyepi._stats.results import HypothesisTest, Result

# The share of its parts under which a sum is taken for a rounded zero.
DUST = 1e-9
# Beyond these, a sign is told only where one constraint gives it away.
_MOST_DIRECTIONS, _MOST_WORK_FOR_SIGNS = 10, 1_000_000

Direction: TypeAlias = Mapping[str, float]


@dataclass(frozen=True, slots=True, kw_only=True, repr=False)
class FiniteEstimates(Result):
    """What a model still estimates when some of its coefficients have no finite value.

    `coefficients` are the limits of the other estimates as the likelihood rises, and come from the
    `rows_used` that remain informative. `unbounded` maps each term that has none to where it goes:
    -inf, inf, or None if that is not settled. `effects` tests the predictors that have no such
    term. A Poisson model has its `pearson` test of fit on those rows.

    >>> import pyepi
    >>> data = {"farm": list("AABBCC"), "ill": [1, 0] * 3, "n": [5, 20, 10, 10, 0, 12]}
    >>> fit = pyepi.logistic_regression(data, outcome="ill", predictors="farm", count="n")
    >>> round(fit.finite.coefficients["farm[B]"].ratio, 2), fit.finite.unbounded
    (4.0, {'farm[C]': -inf})
    """

    coefficients: Mapping[str, Coefficient]
    unbounded: Mapping[str, float | None]
    effects: Mapping[str, HypothesisTest]
    rows_used: int
    pearson: HypothesisTest | None = None


E = TypeVar("E", bound=FiniteEstimates, covariant=True)


@dataclass(frozen=True, slots=True)
class FiniteSolution(Generic[E]):
    """`estimates` still lack their coefficients, which depend on the confidence level."""

    estimates: E
    wald: Wald | None = None

    def at(self, confidence: float) -> E:
        every = self.wald.coefficients(confidence) if self.wald else {}
        finite = {name: own for name, own in every.items() if name not in self.estimates.unbounded}
        return replace(self.estimates, coefficients=finite)


class Inference(NamedTuple):
    wald: Wald
    pearson: HypothesisTest | None = None


def solution(
    design: Design, inference: Inference | None, rows: int, unbounded: Mapping[str, float | None]
) -> FiniteSolution[FiniteEstimates]:
    wald, pearson = inference or (None, None)
    spoilt = {term.predictor for term in design.terms if term.name in unbounded}
    tests = wald.effects() if wald else {}
    effects = {name: test for name, test in tests.items() if name not in spoilt}
    estimates = FiniteEstimates(
        coefficients={}, unbounded=unbounded, effects=effects, rows_used=rows, pearson=pearson
    )
    return FiniteSolution(estimates, wald)


def free_directions(
    design: Design, basis: Basis, rows: Positions, blocks: Positions | None = None
) -> list[Direction]:
    """The changes of the coefficients that make no difference on these rows.

    There is one for each term that the basis dropped: that term, less its fit on those kept.
    """
    kernel, size = design.kernel, len(rows)
    centring, at = Centring(kernel, size, blocks), kernel.positions(rows)
    slopes = list(zip(basis.names, basis.back(), strict=True))[basis.intercept :]
    directions: list[Direction] = []
    for term in basis.design.dropped:
        centred, means = centring.apply(kernel.take(design.column(term), at))
        direction = {term.name: 1.0}
        if term not in basis.design.constant:
            least = COLLINEAR_BELOW * root_mean_square(kernel, centred)
            shares = [product / size for product in kernel.dots(basis.matrix, centred)]
            for name, weights in slopes:
                if abs(slope := dot(weights, shares)) > least * math.hypot(*weights):
                    direction[name] = -slope
        if basis.intercept:
            kept = zip(basis.design.terms, basis.means, strict=True)
            parts = [means[0], *(direction.get(own.name, 0.0) * mean[0] for own, mean in kept)]
            if abs(sum(parts)) > DUST * (sum(map(abs, parts)) + root_mean_square(kernel, centred)):
                direction[INTERCEPT] = -sum(parts)
        directions.append(direction)
    return directions


def shifts(design: Design, direction: Direction, rows: Positions) -> Vector:
    """How far a step in this direction moves the linear predictor of each of these rows."""
    kernel = design.kernel
    at, total = kernel.positions(rows), kernel.constant(direction.get(INTERCEPT, 0.0), len(rows))
    size = abs(total)
    for term in design.terms:
        if term.name in direction:
            part = kernel.take(design.column(term), at) * direction[term.name]
            total, size = total + part, size + abs(part)
    return total * kernel.above(abs(total) - DUST * size, 0.0)


def destinations(
    design: Design, directions: Sequence[Direction], constraints: Iterable[Sequence[float]]
) -> dict[str, float | None]:
    """Where each coefficient that some direction moves must go.

    The likelihood rises along the mixes of the directions that make no constraint negative. A
    coefficient goes to +inf if none of those mixes lowers it.
    """
    known = {_ray(row): row for row in dict.fromkeys(map(tuple, constraints)) if any(row)}
    names = [INTERCEPT, *(term.name for term in design.terms)]
    moves = {name: [direction.get(name, 0.0) for direction in directions] for name in names}
    moves = {name: move for name, move in moves.items() if any(move)}
    work = len(known) * len(directions) * len(moves)
    can_search = known and len(directions) <= _MOST_DIRECTIONS and work <= _MOST_WORK_FOR_SIGNS

    def destination(up: Sequence[float]) -> float | None:
        down = [-item for item in up]
        rises, falls = _ray(up) in known, _ray(down) in known
        if can_search and not (rises or falls):
            rises, falls = (_is_possible(design.kernel, known.values(), way) for way in (up, down))
        return None if rises == falls else math.inf if rises else -math.inf

    return {name: destination(move) for name, move in moves.items()}


def _ray(row: Sequence[float]) -> tuple[float, ...]:
    """The same for rows that differ only by a positive factor."""
    largest = max(map(abs, row))
    return tuple(float(f"{item / largest:.10g}") for item in row)


def _is_possible(
    kernel: Kernel, constraints: Collection[Sequence[float]], move: Sequence[float]
) -> bool:
    matrix = kernel.matrix(map(kernel.vector, transpose([*constraints, move])))
    return len(constraints) not in tight_rows(kernel, matrix)
