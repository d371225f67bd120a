"""A route: one way to compute a figure from other figures."""

import math
from collections.abc import Callable, Sequence
from typing import NamedTuple

from pyepi._exercises.solution import ResultKey


class Route(NamedTuple):
    """`work` takes the values of `needs`.

    A route that `is_rough` need not give the true figure: it starts from a rounded one, or takes
    another sound method.
    """

    needs: Sequence[ResultKey]
    work: Callable[..., float]
    is_rough: bool = False

    def followed(self, values: Sequence[float]) -> float | None:
        try:
            value = float(self.work(*values))
        except (ArithmeticError, LookupError, TypeError, ValueError):
            return None
        return value if math.isfinite(value) else None
