"""A step of the working: a formula, the formula with the user's numbers, and the result."""

import ast
import math
from collections.abc import Mapping, Sequence
from functools import lru_cache
from typing import Any

from pyepi._language.conventions import Language
from pyepi._language.messages import Text, plain
from pyepi._language.numerals import REMEMBERED, Number, Rounded, Style, rounded
from pyepi._report.formulas.arithmetic import Numbers, is_lookup, parse, work_out
from pyepi._report.formulas.boxes import Box
from pyepi._report.formulas.typesetting import MOST_TERMS, Typesetter, terms_shown

_FEWEST_DIGITS, _MOST_DIGITS = 4, 15
_AS_TYPED = Style(6)


@lru_cache(REMEMBERED)
def _shortened(value: float, digits: int) -> float:
    if math.isinf(value) or float(rounded(value, _AS_TYPED)) == value:
        return value
    return float(rounded(value, Style(digits)))


def _shortened_where_shown(terms: Sequence[float], digits: int) -> list[float]:
    shortened = list(terms)
    for index in terms_shown(len(terms)):
        if index is not None:
            shortened[index] = _shortened(terms[index], digits)
    return shortened


def _as_shown(values: Sequence[float | None], style: Style) -> list[Rounded | float | None]:
    return [rounded(v, style) if v is not None and math.isfinite(v) else v for v in values]


@lru_cache(REMEMBERED)
def _in_symbols(
    member: ast.expr, words: tuple[tuple[str, str], ...], lang: Language
) -> tuple[Box, ...]:
    return Typesetter(lang, dict(words), {}).terms(member)


class Step:
    """`Step(title, "RR = R_1 / R_0", result, R_1=0.0498, R_0=0.0264)`.

    The last member of the formula is filled in with the numbers, each with just enough digits for
    a student who works it out to get the result shown. docs/extending.md lists the notation.
    """

    def __init__(
        self,
        title: Text,
        formula: str,
        result: Number | None = None,
        /,
        *,
        note: Text = None,
        words: Mapping[str, Text] | None = None,
        **numbers: Any,
    ) -> None:
        self.title, self.result, self.note = title, result, note
        self.members = [parse(member) for member in formula.split(" = ")]
        self.words = words or {}
        self.numbers: Numbers = numbers

    @property
    def is_arithmetic(self) -> bool:
        """Whether the result follows from the numbers, rather than from a statistical table."""
        return bool(self.numbers and self.result) and not is_lookup(self.members[-1])

    def gives_result(self, numbers: Numbers) -> bool:
        """Whether working the formula out from `numbers` gives the result as it is shown."""
        if self.result is None:
            return False
        value, style = self.result.value, self.result.style
        try:
            found = work_out(self.members[-1], numbers)
        except (ArithmeticError, ValueError):
            return False
        wanted = value if isinstance(value, tuple) else (value,)
        return _as_shown(found, style) == _as_shown(wanted, style)

    def _at(self, digits: int) -> Numbers:
        return {
            name: _shortened_where_shown(value, digits)
            if isinstance(value, Sequence)
            else _shortened(value, digits)
            for name, value in self.numbers.items()
        }

    @property
    def is_elided(self) -> bool:
        """Whether a sum is too long to be written out in full."""
        return any(isinstance(v, Sequence) and len(v) > MOST_TERMS for v in self.numbers.values())

    def shown_numbers(self) -> Numbers:
        if self.is_arithmetic and not self.is_elided:
            for digits in range(_FEWEST_DIGITS, _MOST_DIGITS + 1):
                if self.gives_result(numbers := self._at(digits)):
                    return numbers
        return self._at(_FEWEST_DIGITS)

    def typeset(self, lang: Language) -> list[tuple[Box, ...]]:
        """The members of the equation, each cut into terms; the last has the numbers in it."""
        words = tuple((name, plain(text, lang)) for name, text in self.words.items())
        members = [_in_symbols(member, words, lang) for member in self.members]
        if self.numbers:
            filled = Typesetter(lang, self.words, self.shown_numbers()).terms(self.members[-1])
            members.append(filled)
        return members
