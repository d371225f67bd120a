"""The marking scheme of a numeric question: the values that earn the mark, and those explained."""

import math
from collections.abc import Iterable, Iterator
from typing import Literal, NamedTuple

from pyepi._data.errors import InputError
from pyepi._exercises.answers import Answer
from pyepi._exercises.exercise import Approach, Numeric
from pyepi._exercises.solution import Solution
from pyepi._language.numerals import Number

FEWEST_DIGITS = 2
_DUST = 1e-9
_NEAR = 5

Fit = Literal["right", "mistake", "coarse", "near", "wrong"]


class Target(NamedTuple):
    value: float
    tolerance: float
    method: Approach | None = None

    def gap(self, value: float) -> float:
        return abs(value - self.value) - _DUST * max(abs(self.value), 1e-3)

    def holds(self, value: float) -> bool:
        return self.gap(value) <= self.tolerance


class Scheme:
    def __init__(self, question: Numeric, solution: Solution) -> None:
        self.question, self.kind, self._solution = question, question.kind, solution
        self._centre = question.asked.estimate.of(solution) if self.kind.centred else None
        self.right = self._target(question.asked.of(solution))
        self.accepted = [self.right, *self._targets(question.also)]
        # A mistake that leads to the right answer cannot be told from it, and is left unsaid.
        self.mistaken: list[Target] = []
        for target in self._targets(question.mistakes):
            if not any(known.holds(target.value) for known in (*self.accepted, *self.mistaken)):
                self.mistaken.append(target)

    @property
    def shown(self) -> Number:
        return Number(self.right.value, self.kind.style)

    @property
    def others_shown(self) -> list[Number]:
        """What other sound methods give, where the tolerance alone would not cover it."""
        values = (round(t.value) if self.kind.whole else t.value for t in self.accepted)
        others = sorted({value for value in values if not self.right.holds(value)})
        return [Number(value, self.kind.style) for value in others]

    def _target(self, value: float, method: Approach | None = None) -> Target:
        scale = abs(value)
        if self._centre is not None:
            scale = min(scale, abs(value - self._centre))
        elif self.kind.style.percent:
            scale = min(scale, abs(1 - value))
        return Target(value, self.kind.tolerance * scale, method)

    def _targets(self, methods: Iterable[Approach]) -> Iterator[Target]:
        for method in methods:
            try:
                value = method.work(self._solution, self.question.asked)
            except (InputError, ZeroDivisionError):
                # On these data the method leads to no number.
                continue
            if value is not None and math.isfinite(value):
                yield self._target(value, method)

    def _is_fine_enough(self, answer: Answer) -> bool:
        """Rounding must leave two digits, not turn a ratio into 1, and not swamp a margin."""
        if self.kind.whole or answer.digits is None:
            return True
        if self._centre is not None and 2 * answer.rounding > abs(self.right.value - self._centre):
            return False
        return answer.digits >= FEWEST_DIGITS and answer.value != self.kind.style.landmark

    def fit(self, answer: Answer) -> tuple[Fit, Target | None]:
        rounding = answer.rounding if self._is_fine_enough(answer) else 0.0
        for target in (*self.accepted, *self.mistaken):
            if target.gap(answer.value) <= max(target.tolerance, rounding):
                return "right" if target in self.accepted else "mistake", target
        # Rounding at the end comes on top of rounding along the way.
        for target in self.accepted:
            if target.gap(answer.value) <= target.tolerance + rounding:
                return "right", target
        if self.kind.whole:
            return "wrong", None
        gap = self.right.gap(answer.value)
        if gap <= answer.rounding:
            return "coarse", None
        return "near" if gap <= _NEAR * self.right.tolerance + rounding else "wrong", None
