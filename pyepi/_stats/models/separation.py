"""Whether a likelihood rises for ever along some direction, and which predictors let it."""

from collections.abc import Callable, Collection, Sequence
from functools import cached_property

from pyepi._numerics.cone import can_escape, tight_rows
from pyepi._numerics.kernel import Kernel, Matrix, Positions, Vector
from pyepi._stats.models.design import Design, ModelTerm

# Predictors × terms³: one check is made for each predictor, and costs the cube of the terms.
_MOST_WORK_TO_NARROW = 30**4


class Escape:
    """The exact check on constraints A v ≥ 0 that a model derives from its terms.

    `constrain` turns a column of the model (the values of a term, or the intercept's ones) into
    the matching column of A. Nothing is computed until a question is asked.
    """

    def __init__(
        self,
        design: Design,
        terms: Sequence[ModelTerm],
        constrain: Callable[[Vector], Vector],
        *,
        intercept: bool,
    ) -> None:
        self._design = design
        self._kernel: Kernel = design.kernel
        self._terms = terms
        self._constrain = constrain
        self._intercept = intercept

    def exists(self) -> bool:
        """Whether some v makes no constraint negative, and at least one positive."""
        return self._within({term.predictor for term in self._terms})

    def is_complete(self) -> bool:
        """Whether some v makes every constraint positive."""
        return not len(self.tight)

    @cached_property
    def tight(self) -> Positions:
        """The constraints that every such v leaves at zero."""
        return tight_rows(self._kernel, self._kernel.matrix(self._columns))

    def culprits(self) -> tuple[str, ...]:
        """Each predictor that is enough alone; failing that, a set of which none can be spared.

        In a large model that set takes minutes to find, so all the predictors are named.
        """
        predictors = list(dict.fromkeys(term.predictor for term in self._terms))
        if alone := tuple(name for name in predictors if self._within({name})):
            return alone
        if len(predictors) * len(self._terms) ** 3 > _MOST_WORK_TO_NARROW:
            return tuple(predictors)
        for name in reversed(predictors.copy()):
            if len(predictors) > 2 and self._within(set(predictors) - {name}):
                predictors.remove(name)
        return tuple(predictors)

    @cached_property
    def _columns(self) -> Matrix:
        columns = map(self._design.column, self._terms)
        if not self._intercept:
            return list(map(self._constrain, columns))
        # The intercept absorbs a shift; the median keeps indicators exact and ignores outliers.
        centred = (column - self._kernel.median(column) for column in columns)
        ones = self._kernel.constant(1, len(self._design.sample.rows))
        return list(map(self._constrain, (ones, *centred)))

    def _within(self, predictors: Collection[str]) -> bool:
        wanted = [True] * self._intercept + [term.predictor in predictors for term in self._terms]
        chosen = (column for column, keep in zip(self._columns, wanted, strict=True) if keep)
        return self._escapes(self._kernel.matrix(chosen))

    def _escapes(self, columns: Matrix) -> bool:
        return can_escape(self._kernel, columns)
