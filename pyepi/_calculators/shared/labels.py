"""Columns in a report's words: by the labels and units that the user gave them, if any.

A calculator's `tell` is marked `@with_labels`. Whatever it calls then shows a column or a term
through `labelled` or `titled`, and one of a column's values through `in_unit`.
"""

import re
from collections.abc import Callable
from contextvars import ContextVar
from functools import wraps
from itertools import islice
from typing import TypeAlias, TypeVar

from pyepi._data.dataset import DataSet
from pyepi._inputs.data.data_field import DATA
from pyepi._inputs.items import Inputs
from pyepi._language.messages import Messages, Text, joined
from pyepi._language.numerals import Number
from pyepi._report.names import LONGEST_NAME, short, whole_level

_ = Messages(__name__)

T = TypeVar("T")
_Part: TypeAlias = tuple[str, str | None]

_DATA: ContextVar[DataSet | None] = ContextVar("data", default=None)
_LONGEST_UNIT, _MOST_CUTS_TRIED = 24, 20
_TIMES = "year month week day hour minute second an année semaine jour heure seconde"
_SINGULAR_AND_PLURAL = {
    "mois": ("mois", "mois"),
    **{form: (word, f"{word}s") for word in _TIMES.split() for form in (word, f"{word}s")},
}


def with_labels(tell: Callable[[Inputs], T]) -> Callable[[Inputs], T]:
    @wraps(tell)
    def telling(inputs: Inputs) -> T:
        token = _DATA.set(inputs.get(DATA))
        try:
            return tell(inputs)
        finally:
            _DATA.reset(token)

    return telling


def _cuts(text: str, mark: str) -> list[tuple[str, str]]:
    """The text before and after each place where the mark stands."""
    places = islice(re.finditer(re.escape(mark), text), _MOST_CUTS_TRIED)
    return [(text[: place.start()], text[place.end() :]) for place in places]


def _part(data: DataSet, name: str) -> _Part | None:
    if name in data:
        return name, None
    cuts = _cuts(name[:-1], "[") if name.endswith("]") else []
    return next((cut for cut in reversed(cuts) if cut[0] in data), None)


def _parts(data: DataSet, term: str) -> list[_Part]:
    """The columns and levels of `age:stage[II]`. A name may have colons and brackets of its own."""
    for cut in () if term in data else _cuts(term, ":"):
        first, second = (_part(data, half) for half in cut)
        if first and second:
            return [first, second]
    return [part] if (part := _part(data, term)) else []


def short_among(data: DataSet, name: str, longest: int = LONGEST_NAME) -> str:
    """Shortened, but never so as to look like another of the data's columns."""
    columns = data if len(name) > longest else ()
    others = [shown for each in columns for shown in _other_names(data, each, name)]
    return short(name, longest, others)


def _other_names(data: DataSet, column: str, name: str) -> tuple[str, ...]:
    """The ways in which a column is shown, unless `name` is that column or one of its terms."""
    names = (column, data.label_of(column) or column, data.titled(column))
    return () if any(name == each or name.startswith(f"{each}[") for each in names) else names


def labelled(term: str, longest: int = LONGEST_NAME) -> Text:
    """A column, or a term made of columns."""
    data = _DATA.get()
    parts = _parts(data, term) if data else []
    if not data or not parts:
        return short(term, longest)
    if not any(data.label_of(column) for column, _level in parts):
        terms = [column if level is None else f"{column}[{level}]" for column, level in parts]
        names = [short_among(data, each, longest) for each in terms]
        return joined(names, ":") if len(names) > 1 else names[0]
    shown: list[Text] = []
    for column, level in parts:
        label = short_among(data, data.label_of(column) or column, longest)
        shown.append(label if level is None else joined([label, " [", whole_level(level), "]"], ""))
    return joined(shown, " × ")


def unit_of(column: str | None) -> str:
    data = _DATA.get()
    return data.unit_of(column) if data and column and column in data else ""


def with_unit(heading: Text, column: str | None) -> Text:
    """Median (months), for a heading over values of that column."""
    unit = unit_of(column)
    return joined([heading, " (", short(unit, _LONGEST_UNIT), ")"], "") if unit else heading


def titled(term: str) -> Text:
    """Weight (kg), for an axis or a heading."""
    return with_unit(labelled(term), term)


def one_unit(column: str) -> Text:
    """In the singular: kg, or year. What may be a plural or a number becomes unit (pack-years)."""
    unit = unit_of(column)
    if unit in _SINGULAR_AND_PLURAL:
        return _SINGULAR_AND_PLURAL[unit][0]
    if unit[:1].isdigit() or re.search(r"^[^/]*\w\w[sx]\b", unit):
        return with_unit(_("unit"), column)
    return short(unit, _LONGEST_UNIT)


def in_unit(number: Number | float, column: str | None) -> Text:
    """12 months, or the number alone if the column has no unit."""
    unit = unit_of(column)
    value = number.value if isinstance(number, Number) else number
    if not unit or value is None:
        return number
    if unit[0].isdigit():
        return joined([number, short(unit, _LONGEST_UNIT)], "\u00a0×\u00a0")
    one, many = _SINGULAR_AND_PLURAL.get(unit) or (short(unit, _LONGEST_UNIT),) * 2
    size = 2 if isinstance(value, tuple) else abs(value)
    # Under 2, a fraction takes the form that 0 does: 1.5 years, but 1,5 an.
    count = 1 if size == 1 else 0 if size < 2 else 2
    form = _.plural("{one}", "{many}", count, one=one, many=many)
    return joined([number, form], "\u00a0")
