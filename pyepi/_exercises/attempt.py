"""Compares a typed answer with a marking scheme, trying each way of reading the answer."""

import re
from typing import NamedTuple

from pyepi._data.errors import UnreadableError
from pyepi._data.typed.numbers import Reading
from pyepi._exercises.answers import Answer, read_answer
from pyepi._exercises.exercise import Approach
from pyepi._exercises.scheme import Band, Fit, Scheme
from pyepi._language.conventions import Language
from pyepi._language.messages import Messages, Text
from pyepi._language.numerals import LEVEL, Number

_ = Messages(__name__)

_P_VALUE = re.compile(r"\s*p?\s*([=<]?)(.*)", re.IGNORECASE | re.DOTALL)
_LARGEST_BOUND, _DIGITS_ASKED = 0.001, 3


class Meaning(NamedTuple):
    answer: Answer
    note: Text = None


class Attempt:
    """Raises `UnreadableError`. `band` is the one that holds the answer, if any does."""

    def __init__(self, scheme: Scheme, text: str, lang: Language) -> None:
        self.scheme, self._reading = scheme, Reading(lang)
        sign = ""
        if scheme.kind.style.floor and (found := _P_VALUE.fullmatch(text)):
            sign, text = found.groups()
        answer = read_answer(text, self._reading, whole=scheme.kind.whole)
        self._is_bound = sign == "<"
        if self._is_bound and not 0 < answer.value <= _LARGEST_BOUND:
            raise UnreadableError(
                _("Give the p-value itself, unless it is under {bound}.", bound=_LARGEST_BOUND)
            )
        self.neutral = "<" * self._is_bound + answer.neutral
        self.meanings = self._meanings(answer)
        self.band, self._meaning = self.place_in(scheme)

    def _meanings(self, answer: Answer) -> list[Meaning]:
        """A proportion typed as 35 may be a percentage. So may a teacher's own answer of 35."""
        if self.scheme.kind.style.percent and answer.bare:
            percentage = answer.as_percentage()
            shown = Number(percentage.value, LEVEL)
            note = _("Your answer was read as {percentage}.", percentage=shown)
            return [Meaning(answer), Meaning(percentage, note)]
        has_sign = not answer.bare and answer.digits is not None
        is_own = self.scheme.question.asked.fixed is not None
        if has_sign and is_own and not self.scheme.kind.style.percent:
            return [Meaning(answer), Meaning(answer._replace(value=answer.value * 100))]
        return [Meaning(answer)]

    def place_in(self, scheme: Scheme) -> tuple[Band | None, Meaning | None]:
        """The band that holds the answer, and how the answer must be read for that."""
        if self._is_bound:
            is_under = scheme.right.value < self.meanings[0].answer.value
            return (scheme.right, self.meanings[0]) if is_under else (None, None)
        placed = ((scheme.band_of(meaning.answer), meaning) for meaning in self.meanings)
        return next(((band, meaning) for band, meaning in placed if band), (None, None))

    def _miss(self) -> tuple[Fit, Meaning | None]:
        for meaning in () if self._is_bound else self.meanings:
            if (fit := self.scheme.miss(meaning.answer)) != "wrong":
                return fit, meaning
        return "wrong", None

    @property
    def fit(self) -> Fit:
        return self.band.fit if self.band else self._miss()[0]

    @property
    def needs_more_digits(self) -> bool:
        """It is the answer to the digits that students are asked for, and these are too few."""
        if self.fit == "right" or self._is_bound or self.scheme.kind.whole:
            return False
        return any(
            (answer.digits or 0) >= _DIGITS_ASKED
            and self.scheme.right.gap(answer.value) <= answer.rounding
            for answer, _note in self.meanings
        )

    @property
    def method(self) -> Approach | None:
        return self.band.method if self.band else None

    @property
    def meant(self) -> Meaning | None:
        """The reading that the scheme knows, or comes close to."""
        return self._meaning or self._miss()[1]

    @property
    def note(self) -> Text:
        """What was guessed in reading the answer, where it may have cost the mark."""
        doubts = [] if self.fit == "right" else self._reading.notes
        return next(iter(doubts), self.meant.note if self.meant else None)
