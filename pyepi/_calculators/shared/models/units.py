"""Choosing the increase for which an effect is stated: per 1,000 euros, say, and not per euro."""

import math
from collections.abc import Callable
from functools import partial
from itertools import filterfalse
from typing import NamedTuple

from pyepi._calculators.shared.models.terms import Terms, magnitude
from pyepi._data.columns import Column
from pyepi._data.dataset import DataSet
from pyepi._stats.models.inference import Coefficient

# On the scale of b. Under the first a ratio reads 1.00, and from the second it can be read.
_TINY, _READABLE = 0.01, 0.05
# Ratios of 20 and of 1,100.
_LARGE, _IMPLAUSIBLE = 3, 7
_NARROW_SPAN = 0.5
_VALUES_SAMPLED = 1000
_FARTHEST_POWER = 60


class _Spread(NamedTuple):
    span: float
    is_whole: bool

    @classmethod
    def of(cls, column: Column) -> "_Spread":
        for stride in (len(column) // _VALUES_SAMPLED + 1, 1):
            known = list(filterfalse(math.isnan, column.numbers[::stride]))
            if len(set(known)) > 2:
                break
        return cls(max(known) - min(known), all(map(float.is_integer, known)))


def _power_of_ten(near: float, rounding: Callable[[float], int] = math.floor) -> float:
    power = min(max(math.log10(near), -_FARTHEST_POWER), _FARTHEST_POWER)
    return float(f"1e{rounding(power)}")


def _fitted_step(data: DataSet, column: str, is_ratio: bool, coefficient: Coefficient) -> float:
    """Never beyond the span of the data, and never a part of what is counted in whole numbers."""
    size = magnitude(coefficient)
    if not size or (is_ratio and _TINY <= size <= _LARGE):
        return 1
    span, is_whole = data.fact(column, _Spread.of)
    if not span:
        return 1
    if size < _TINY and span >= 1:
        return min(_power_of_ten(_READABLE / size, math.ceil), _power_of_ten(span))
    if is_ratio:
        return 1 if is_whole or size <= _LARGE else _power_of_ten(_LARGE / size)
    return _power_of_ten(span) if span < _NARROW_SPAN else 1


def _published_step(is_coded: bool, is_ratio: bool, coefficient: Coefficient) -> float:
    """A term that may be coded 0 or 1 keeps its unit as long as its effect could be real."""
    size, doubt = magnitude(coefficient), 10 if is_coded or not is_ratio else 1
    if 0 < size < _TINY / doubt:
        return _power_of_ten(_READABLE / size, math.ceil)
    # A vast coefficient with a vaster error comes from separation, whatever the unit.
    if is_ratio and abs(coefficient.estimate) == size > _IMPLAUSIBLE * doubt:
        return _power_of_ten(_LARGE / size)
    return 1


def with_useful_units(terms: Terms, data: DataSet | None = None) -> Terms:
    """`data` is what the model was fitted to, unless it is a published one."""
    is_ratio, described = terms.scale.ratio is not None, terms.described()

    def step_of(column: str, level: str | None) -> Callable[[Coefficient], float] | None:
        if data is None:
            is_level = column.endswith("]")
            return (
                None if is_level else partial(_published_step, column in terms.indicators, is_ratio)
            )
        if level is None and column not in terms.indicators:
            return partial(_fitted_step, data, column, is_ratio)
        return None

    steps: dict[str, tuple[float, ...]] = {}
    for term in sorted(map(described.__getitem__, terms.slopes), key=lambda term: len(term.parts)):
        # A product starts from the steps of its parts, and changes one only if it still has to.
        own = [steps.get(column, (1,))[0] if level is None else 1 for column, level in term.parts]
        for at, part in reversed(list(enumerate(term.parts))):
            scaled = terms.coefficients[term.name].per(math.prod(own))
            is_readable = len(own) > 1 and _TINY <= magnitude(scaled) <= _LARGE
            if not is_readable and (choose := step_of(*part)):
                own[at] = 1
                own[at] = choose(terms.coefficients[term.name].per(math.prod(own)))
        steps[term.name] = tuple(own)
    return terms._replace(steps=steps)
