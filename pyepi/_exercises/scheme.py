"""The marking scheme of a numeric question: the values that earn the mark, and those explained.

The scheme is a list of bands, and the first that holds an answer decides. Moodle marks in the same
way, so the page and the question bank are both given this one list.
"""

import math
from collections.abc import Iterable, Iterator
from functools import cached_property
from typing import Literal, NamedTuple

from pyepi._data.errors import InputError
from pyepi._exercises.answers import Answer
from pyepi._exercises.exercise import Approach, Numeric
from pyepi._exercises.solution import Solution
from pyepi._language.messages import Messages, joined
from pyepi._language.numerals import Number, Style, rounded

_ = Messages(__name__)

_FEWEST_DIGITS, _DIGITS_ASKED, _MOST_DIGITS = 2, 3, 8
_DUST, _MOST_DUST = 1e-11, 1e-3
_NEAR, _LARGEST = 5, 1e300
# What floating point leaves of a true zero.
_AS_ZERO = 1e-12
# How closely a count is wanted when it is left unrounded.
_HUNDREDTH = 0.01
# Working with four digits uses up no more than this share of a tolerance.
_CAREFUL = 0.1
_MAY_BE_ROUNDING = _(
    "You are close. Keep four digits along the way; if you did, here is the likely cause."
)

# A method may need a result that these data lack, or take the logarithm of 0.
_NO_NUMBER = (InputError, ArithmeticError, LookupError, TypeError, ValueError)

Fit = Literal["right", "mistake", "coarse", "near", "wrong"]


class Band(NamedTuple):
    """The answers within `margin` of `value`. With `digits`, only those typed with that many."""

    fit: Fit
    value: float
    margin: float
    method: Approach | None = None
    digits: int | None = None

    def gap(self, value: float) -> float:
        return abs(value - self.value) - min(_DUST * abs(self.value), _MOST_DUST)

    def holds(self, value: float) -> bool:
        return self.gap(value) <= self.margin


def _to_digits(value: float, digits: int) -> float:
    """Whole digits are all kept: 33.45 to two digits is 33, and 113.6 is 114."""
    return float(rounded(value, Style(digits)))


def _between(band: Band, low: float, high: float) -> Band:
    """The band moved to these limits, in figures short enough for a teacher to read."""
    if low == high:
        return band
    places = _DIGITS_ASKED - 1 - math.floor(math.log10((high - low) / 2))
    return band._replace(
        value=round((low + high) / 2, places), margin=round((high - low) / 2, places)
    )


class Scheme:
    """The bands of answers to one question, right and mistaken.

    With `instead`, that figure counts as the right one: a student's earlier errors lead to it.
    """

    def __init__(self, question: Numeric, solution: Solution, instead: float | None = None) -> None:
        self.question, self.kind, self._solution = question, question.kind, solution
        true = question.asked.of(solution)
        self._asked = question.asked if instead is None else question.asked._replace(fixed=instead)
        value = self._asked.of(solution)
        centre = question.asked.estimate.found_in(solution) if self.kind.centred else None
        self._centre = None if centre is None else centre + (value - true)
        self.right = self._band("right", value)

    @cached_property
    def accepted(self) -> list[Band]:
        if self.kind.is_strict:
            return [self.right]
        excused = filter(None, map(self._excused, self.question.mistakes))
        return [self.right, *self._worked("right", (*self.question.also, *excused))]

    @cached_property
    def mistaken(self) -> list[Band]:
        return [
            self._hedged(mistake)
            for mistake in self._worked("mistake", self.question.mistakes)
            if not any(self._passes_for(mistake, known) for known in self.accepted)
        ]

    def _excused(self, mistake: Approach) -> Approach | None:
        try:
            return mistake.as_excused(self._solution)
        except _NO_NUMBER:
            return None

    @property
    def shown(self) -> Number:
        return Number(self.right.value, self.kind.style)

    @property
    def others_shown(self) -> list[Number]:
        """What other sound methods give, where the tolerance alone would not cover it."""
        values = {band.value for band in self.accepted}
        if self.kind.whole:
            values = set(filter(float.is_integer, (_to_digits(v, _FEWEST_DIGITS) for v in values)))
        return [Number(v, self.kind.style) for v in sorted(values) if not self.right.holds(v)]

    def _band(self, fit: Fit, value: float, method: Approach | None = None) -> Band:
        if self.kind.margin is not None:
            return Band(fit, value, self.kind.margin, method)
        scale = abs(value)
        if self.kind.is_strict:
            return Band(fit, value, self.kind.tolerance * scale, method)
        if self._centre is not None:
            scale = min(scale, abs(value - self._centre))
        elif self.kind.style.percent and value <= 1:
            scale = min(scale, abs(1 - value))
        least = _HUNDREDTH if self.kind.whole and value % 1 else 0
        return Band(fit, value, max(self.kind.tolerance * scale, least), method)

    def _worked(self, fit: Fit, methods: Iterable[Approach]) -> Iterator[Band]:
        for method in methods:
            try:
                value = method.work(self._solution, self._asked)
                band = None if value is None else self._band(fit, float(value), method)
            except _NO_NUMBER:
                continue
            if band and abs(band.value) < _LARGEST:
                yield band

    def _passes_for(self, mistake: Band, right: Band) -> bool:
        """Whether a careful student could reach the mistake's figure. If so, it is not reported."""
        if self.kind.is_strict:
            is_computed = self._asked.fixed is None
            figures = {_to_digits(band.value, _DIGITS_ASKED) for band in (mistake, right)}
            is_alike = is_computed and len(figures) == 1 and right.holds(mistake.value)
            return is_alike or right.gap(mistake.value) <= 0
        low, high = (
            _to_digits(right.value + side * _CAREFUL * right.margin, _DIGITS_ASKED)
            for side in (-1, 1)
        )
        # A size's tolerance is for z read from a table, which no care makes up for.
        return right.holds(mistake.value) and (
            self.kind.whole or low <= _to_digits(mistake.value, _DIGITS_ASKED) <= high
        )

    def _hedged(self, mistake: Band) -> Band:
        method = mistake.method
        is_close = any(b.gap(mistake.value) <= b.margin + mistake.margin for b in self.accepted)
        if not (method and is_close) or self.kind.whole or self.kind.is_strict:
            return mistake
        remark = joined([_MAY_BE_ROUNDING, method.remark], " ")
        return mistake._replace(method=method._replace(remark=remark))

    def _tolerated(self, right: Band) -> Band:
        """The band of right answers, narrowed so that it stops halfway to any mistake."""
        halfway = [(right.value + mistake.value) / 2 for mistake in self.mistaken]
        low = max([right.value - right.margin, *(v for v in halfway if v < right.value)])
        high = min([right.value + right.margin, *(v for v in halfway if v > right.value)])
        return _between(right, low, high)

    def _roundings(self, band: Band, value: float, digits: Iterable[int]) -> Iterator[Band]:
        """The roundings of a value that are fair: not a ratio rounded to 1, nor a lost margin."""
        # A median of 10.5 is not 11.
        if self.kind.whole and band is self.right:
            return
        for count in digits:
            figure = rounded(value, Style(count))
            typed = Answer(float(figure), len(figure.mantissa.lstrip("-0.").replace(".", "")))
            swamps = self._centre is not None and (
                2 * typed.rounding > abs(self.right.value - self._centre)
            )
            if not swamps and typed.value != self.kind.style.landmark:
                yield band._replace(value=typed.value, margin=0, digits=typed.digits)

    def _as_asked(self, band: Band) -> Iterator[Band]:
        """The value rounded to the digits asked for or more, until the tolerance takes over."""
        fewest = _FEWEST_DIGITS if self.kind.whole else _DIGITS_ASKED
        for rounding in self._roundings(band, band.value, range(fewest, _MOST_DIGITS + 1)):
            yield rounding._replace(digits=None)
            if band.gap(rounding.value) <= band.margin * _CAREFUL:
                return

    def _roughly_right(self, right: Band) -> Iterator[Band]:
        """Rounding at the end comes on top of the tolerance, unless a mistake could explain it."""
        digits = (_FEWEST_DIGITS, _DIGITS_ASKED)
        taken = {r.value for m in self.mistaken for r in self._roundings(m, m.value, digits)}

        def is_clear(value: float) -> bool:
            is_nearest = all(right.gap(value) < mistake.gap(value) for mistake in self.mistaken)
            return is_nearest and value not in taken

        for count in digits:
            own = next(self._roundings(right, right.value, [count]), None)
            if own and count == _FEWEST_DIGITS and not is_clear(own.value):
                yield own._replace(fit="coarse", method=None)
                continue
            for value in (right.value, right.value - right.margin, right.value + right.margin):
                yield from (r for r in self._roundings(right, value, [count]) if is_clear(r.value))

    def _as_keyed(self) -> Iterator[Band]:
        """What the key shows is right. For a p-value "< 0.0001", that is any figure so small."""
        style, value = self.kind.style, self.right.value
        floor, keyed = style.floor, float(rounded(value, style)) / (100 if style.percent else 1)
        if floor and value < floor:
            yield Band("right", floor / 2, floor / 2)
        elif 0 < abs(value) < _AS_ZERO and self._asked.fixed is None:
            yield Band("right", 0, 0)
        elif not any(band.holds(keyed) for band in (self.right, *self._as_asked(self.right))):
            yield Band("right", keyed, 0)

    def _strictly(self) -> list[Band]:
        """The whole of a teacher's tolerance, less the very figures that the mistakes give."""
        digits = range(_DIGITS_ASKED, _MOST_DIGITS + 1)
        own = {_to_digits(self.right.value, count) for count in digits}
        inside = [
            mistake._replace(value=figure, margin=0)
            for mistake in self.mistaken
            for figure in sorted({mistake.value, *(_to_digits(mistake.value, n) for n in digits)})
            if figure not in own or figure == mistake.value
        ]
        taken = [band for band in inside if self.right.holds(band.value)]
        # A mistake is not blamed for a figure that is nearer to the answer.
        around = [
            mistake._replace(margin=min(mistake.margin, abs(mistake.value - self.right.value) / 2))
            for mistake in self.mistaken
        ]
        return [*taken, self.right, *around, *(band for band in inside if band not in taken)]

    @cached_property
    def bands(self) -> list[Band]:
        if self.kind.is_strict:
            return self._strictly()
        bands: list[Band] = []
        for right in self.accepted:
            bands += [self._tolerated(right), *self._as_asked(right)]
        bands += self._as_keyed()
        rough = (band for right in self.accepted for band in self._roughly_right(right))
        bands += sorted(rough, key=lambda band: band.fit != "right")
        for mistake in self.mistaken:
            low, high = mistake.value - mistake.margin, mistake.value + mistake.margin
            bands += [_between(mistake, low, high), *self._as_asked(mistake)]
        for mistake in self.mistaken:
            bands += self._roundings(mistake, mistake.value, [_FEWEST_DIGITS])
        return bands

    def _is_plainly_right(self, answer: Answer) -> bool:
        """Most answers are, and each mistake to rule out may cost a run of the calculator."""
        if self.kind.is_strict:
            return self.right.gap(answer.value) <= 0
        # No mistake is kept that is nearer than `_CAREFUL`, so none cuts this band.
        careful = self.right._replace(margin=self.right.margin * _CAREFUL / 3)
        digits = min(max(answer.digits or 0, _DIGITS_ASKED), _MOST_DIGITS)
        rounding = self._roundings(self.right, self.right.value, [digits])
        return any(band.holds(answer.value) for band in (careful, *rounding))

    def band_of(self, answer: Answer) -> Band | None:
        if self._is_plainly_right(answer):
            return self.right
        fitting = (band for band in self.bands if band.digits in (None, answer.digits))
        return next((band for band in fitting if band.holds(answer.value)), None)

    def miss(self, answer: Answer) -> Fit:
        """How far off an answer is that no band holds."""
        if self.kind.whole:
            return "wrong"
        gap = self.right.gap(answer.value)
        # To one digit, 0.639 is 0.6. An answer of 1 is not a rounding of it.
        if gap <= min(answer.rounding, Answer(self.right.value, 1).rounding):
            return "coarse"
        if self.kind.is_strict:
            return "wrong"
        slack = answer.rounding if (answer.digits or 0) >= _FEWEST_DIGITS else 0
        return "near" if gap <= _NEAR * self.right.margin + slack else "wrong"
