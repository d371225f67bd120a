"""The exact check for a monotone partial likelihood.

There is no finite estimate if, for some v, each failure's x'v is at least that of the others at
risk, and once greater. Bryson and Johnson (1981), Technometrics 23:381-383.
"""

from collections.abc import Iterator, Sequence
from itertools import pairwise

from pyepi._numerics.cone import escape_direction
from pyepi._numerics.kernel import Matrix, Vector
from pyepi._stats.models.design import Design, ModelTerm
from pyepi._stats.models.separation import Escape
from pyepi._stats.survival.risk_sets import RiskSets

_ROUNDING = 1e-12


class RiskSetEscape(Escape):
    """`ties_compete` says that those who fail together also count among each other's rivals."""

    def __init__(
        self, design: Design, terms: Sequence[ModelTerm], sets: RiskSets, ties_compete: bool
    ) -> None:
        super().__init__(design, terms, self._arranged, intercept=False)
        self._sets = sets
        self._ties_compete = ties_compete

    def direction(self) -> list[float] | None:
        """A v along which the likelihood rises for ever, with an item for each term."""
        return self._direction(self._kernel.matrix(self._columns))

    def _arranged(self, column: Vector) -> Vector:
        return self._kernel.take(column, self._sets.rows)

    def _escapes(self, columns: Matrix) -> bool:
        return self._direction(columns) is not None

    def _direction(self, columns: Matrix) -> list[float] | None:
        """Large ties have too many pairs to list, so pairs are added as directions violate them.

        The first pairs link every row, so a direction that leaves them all at zero does nothing.
        """
        kernel = self._kernel
        centred = kernel.matrix(column - kernel.median(column) for column in columns)
        pairs = dict.fromkeys(self._linking_pairs())
        while True:
            higher = kernel.positions([pair[0] for pair in pairs])
            lower = kernel.positions([pair[1] for pair in pairs])
            gaps = kernel.matrix(kernel.take(c, higher) - kernel.take(c, lower) for c in columns)
            direction = escape_direction(kernel, gaps)
            if direction is None:
                return None
            known = len(pairs)
            if not self._ties_compete:
                pairs |= dict.fromkeys(self._violated_pairs(kernel.combine(centred, direction)))
            if len(pairs) == known:
                return direction

    def _linking_pairs(self) -> Iterator[tuple[int, int]]:
        for failures, rivals in self._sets.contests():
            yield from ((failures[0], rival) for rival in rivals)
            if self._ties_compete and len(failures) > 1:
                yield from pairwise([*failures, failures[0]])
            elif rivals:
                yield from ((failure, rivals[0]) for failure in failures[1:])

    def _violated_pairs(self, scores: Vector) -> Iterator[tuple[int, int]]:
        score = scores.tolist()
        slack = _ROUNDING * self._kernel.largest(abs(scores))
        for failures, rivals in self._sets.contests():
            if rivals:
                lowest = min(failures, key=score.__getitem__)
                highest = max(rivals, key=score.__getitem__)
                yield from ((lowest, r) for r in rivals if score[r] > score[lowest] + slack)
                yield from ((f, highest) for f in failures if score[highest] > score[f] + slack)
