"""A partial likelihood on the comparisons that its unbounded terms leave open.

Far along a direction v in which the likelihood rises, a failure competes only with those at risk
who have the same x'v. The limit is therefore the same model, stratified by x'v.
"""

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import pairwise, product

from pyepi._stats.models.basis import make_basis
from pyepi._stats.models.design import Design, ModelTerm
from pyepi._stats.models.errors import ModelDataError
from pyepi._stats.models.finite import (
    DUST,
    Direction,
    FiniteEstimates,
    FiniteSolution,
    Inference,
    destinations,
    free_directions,
    shifts,
    solution,
)
from pyepi._stats.survival.monotone import RiskSetEscape
from pyepi._stats.survival.partial_likelihood import COMPETING_TIES, search
from pyepi._stats.survival.risk_sets import FollowUp, RiskSets

_MOST_PAIRS = 200_000


def solve(
    follow_up: FollowUp, sets: RiskSets, ties: str, design: Design
) -> FiniteSolution[FiniteEstimates]:
    """The estimates, or those that remain finite."""
    basis = make_basis(design, intercept=False, rows=sets.rows, blocks=sets.blocks)
    summit = search(design, basis, sets, ties).summit
    if summit is None:
        return solve_in_the_limit(follow_up, sets, ties, design.with_terms(basis.design.terms))
    return solution(design, Inference(summit.wald()), len(design.sample.rows), {})


def solve_in_the_limit(
    follow_up: FollowUp, sets: RiskSets, ties: str, design: Design
) -> FiniteSolution[FiniteEstimates]:
    """No term of `design` is collinear, and the likelihood is monotone in them."""
    inference, rows, directions = _fit_within_finer_strata(follow_up, sets, ties, design)
    if not directions:
        raise ModelDataError("no_convergence", "data")
    unbounded = destinations(design, directions, _constraints(design, sets, directions))
    return solution(design, inference, rows, unbounded)


def _fit_within_finer_strata(
    follow_up: FollowUp, sets: RiskSets, ties: str, design: Design
) -> tuple[Inference | None, int, list[Direction]]:
    """The fit, the number of rows in it, and the directions that it leaves free."""
    terms: Sequence[ModelTerm] = design.terms
    # Each round makes at least one more mix of the terms constant within strata.
    for _ in design.terms:
        follow_up = _split(design, terms, follow_up, sets, ties)
        rows = _informative_rows(follow_up, ties)
        if not rows:
            break
        sets = RiskSets(design.kernel, follow_up, rows)
        basis = make_basis(
            design, intercept=False, rows=sets.rows, blocks=sets.blocks, may_be_empty=True
        )
        if not (terms := basis.design.terms):
            break
        if summit := search(design, basis, sets, ties).summit:
            free = free_directions(design, basis, sets.rows, sets.blocks)
            return Inference(summit.wald()), len(rows), free
    else:
        raise ModelDataError("no_convergence", "data")
    return None, 0, [{term.name: 1.0} for term in design.terms]


def _split(
    design: Design, terms: Sequence[ModelTerm], follow_up: FollowUp, sets: RiskSets, ties: str
) -> FollowUp:
    """Strata cut wherever x'v changes. They are numbered from 1; rows not in `sets` get 0."""
    kernel = design.kernel
    direction = RiskSetEscape(design, terms, sets, ties in COMPETING_TIES).direction()
    if direction is None:
        raise ModelDataError("no_convergence", "data")
    columns = (kernel.take(design.column(term), sets.rows) for term in terms)
    parts = [(c - kernel.median(c)) * v for c, v in zip(columns, direction, strict=True)]
    # The direction comes scaled so that its largest part is typically 1.
    ones = [1.0] * len(parts)
    scores = kernel.combine(kernel.matrix(parts), ones).tolist()
    sizes = kernel.combine(kernel.matrix(map(abs, parts)), ones).tolist()
    rows = list(map(int, sets.rows))
    ranked = sorted(zip(map(follow_up.strata.__getitem__, rows), scores, sizes, rows, strict=True))
    strata, number = [0] * len(follow_up.strata), 1
    strata[ranked[0][-1]] = number
    for (before, lower, other_size, _), (stratum, score, size, row) in pairwise(ranked):
        number += stratum != before or score - lower > DUST * (1 + size + other_size)
        strata[row] = number
    return follow_up._replace(strata=strata)


def _informative_rows(follow_up: FollowUp, ties: str) -> list[int]:
    """Those of strata in which someone who fails has a rival."""
    times, failed, strata = follow_up
    rows = [row for row in follow_up.rows_at_risk() if strata[row]]
    # Subjects who fail at the same time count as one, unless the method for ties makes them rivals.
    kinds = {
        (strata[row], times[row], None if failed[row] and ties not in COMPETING_TIES else row)
        for row in rows
    }
    rivals = Counter(stratum for stratum, _time, _row in kinds)
    return [row for row in rows if rivals[strata[row]] > 1]


def _constraints(
    design: Design, sets: RiskSets, directions: Sequence[Direction]
) -> Iterator[list[float]]:
    """How each direction moves a failure against a rival; nothing if the pairs are too many."""
    moves = list(zip(*(shifts(design, way, sets.rows).tolist() for way in directions), strict=True))
    contests = [
        ({moves[row] for row in failures}, {moves[row] for row in rivals})
        for failures, rivals in sets.contests()
    ]
    if sum(len(failures) * len(rivals) for failures, rivals in contests) > _MOST_PAIRS:
        return
    for pair in dict.fromkeys(pair for contest in contests for pair in product(*contest)):
        yield [
            (a - b) * (abs(a - b) > DUST * (abs(a) + abs(b))) for a, b in zip(*pair, strict=True)
        ]
