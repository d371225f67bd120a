"""What each column holds, worked out once for as long as no step changes it."""

import math
from collections import Counter
from collections.abc import Sequence
from itertools import filterfalse
from typing import Literal, NamedTuple

from pyepi._data.columns import Column
from pyepi._data.dataset import DataSet
from pyepi._data.dates import date_text, holds_dates, iso_date, written_date
from pyepi._data.words import folded, spell_number
from pyepi._language.conventions import Language
from pyepi._language.messages import plain

Kind = Literal["numbers", "categories", "text", "dates", "mixed", "empty", "ambiguous"]

MOST_LEVELS = 60
_MOST_NUMBERS_AS_LEVELS = 12
_MOST_STRAYS = 30
_LONGEST_NUMBER = 9


class ValueCount(NamedTuple):
    """`number` is None for a word."""

    text: str
    number: float | None
    rows: int


class ColumnProfile(NamedTuple):
    """`levels` are given if they are few. `strays` are the words among numbers or among dates."""

    kind: Kind
    missing: int
    distinct: int
    numbers: Counter[float]
    levels: Sequence[ValueCount] = ()
    strays: Sequence[str] = ()


def _levels(column: Column, numbers: Counter[float], words: Counter[str]) -> list[ValueCount]:
    by_key: Counter[str] = Counter()
    for word, rows in words.items():
        by_key[folded(word)] += rows
    factor = column.factor()
    return [
        ValueCount(text, number, by_key[folded(text)] if number is None else numbers[number])
        for text, number in zip(factor.levels, factor.values, strict=True)
    ]


def _strays(numbers: Counter[float], words: Counter[str], column: Column) -> list[str]:
    if column.order:
        return []
    if numbers.total() >= words.total():
        return list(words)
    if 2 * sum(bool(written_date(word)) for word, _rows in words.most_common(9)) < min(
        len(words), 9
    ):
        return []
    others = [word for word in words if not written_date(word)]
    is_rare = 2 * (sum(map(words.__getitem__, others)) + numbers.total()) < words.total()
    return [*others, *map(spell_number, numbers)] if is_rare else []


def _profile(column: Column) -> ColumnProfile:
    numbers = Counter(filterfalse(math.isnan, column.numbers))
    words = Counter(filter(None, column.words or ()))
    missing = len(column) - numbers.total() - words.total()
    if not numbers and not words:
        return ColumnProfile("empty", missing, 0, numbers)
    if holds_dates(column):
        return ColumnProfile("dates", missing, len(words), numbers)
    distinct = len(numbers) + len(set(map(folded, words)))
    strays = _strays(numbers, words, column)[:_MOST_STRAYS]
    is_measure = bool(strays) or not (words or column.is_categorical)
    has_levels = distinct <= (_MOST_NUMBERS_AS_LEVELS if is_measure else MOST_LEVELS)
    levels = _levels(column, numbers, words) if has_levels else []
    kind: Kind = "numbers" if is_measure else "categories" if levels else "text"
    return ColumnProfile("mixed" if strays else kind, missing, distinct, numbers, levels, strays)


def profile_of(data: DataSet, name: str) -> ColumnProfile:
    if data.readable(name) is None:
        return ColumnProfile("ambiguous", 0, 0, Counter())
    return data.fact(name, _profile)


def shown_number(number: float, lang: Language, digits: int = 6) -> str:
    """As it was understood. A long one is cut short here, and stays whole in the data."""
    text = spell_number(number)
    if len(text) > _LONGEST_NUMBER and not number.is_integer():
        whole_digits = len(str(int(abs(number))))
        text = spell_number(float(f"{number:.{max(digits, whole_digits + 1)}g}"))
    return text.replace(".", lang.decimal)


def shown_date(moment: float, lang: Language) -> str:
    """In one form for the whole column, whatever forms the file has."""
    if math.isnan(moment):
        return ""
    return f"{plain(date_text(moment), lang)} {iso_date(moment).partition('T')[2]}".strip()


def shown_value(text: str, number: float | None, lang: Language) -> str:
    """A code such as 007 keeps its zeros."""
    is_code = text.startswith("0") and text.isdigit()
    return text if number is None or number != number or is_code else shown_number(number, lang)
