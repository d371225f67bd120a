"""What a user should be told of a column: the cells taken as missing, and those that may be."""

import math
import sys
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import filterfalse

from pyepi._data.columns import Column
from pyepi._data.errors import excerpt
from pyepi._data.missing import could_be_code, doubtful_words, likely_codes
from pyepi._data.naming import with_rows
from pyepi._data.words import folded, spell_number
from pyepi._language.messages import Messages, Text

_ = Messages(__name__)

MISSING_LABEL = _("Codes for missing values")
_FEWEST_FOR_NUMPY = 5_000

# What to do about a value of a column that may stand for a missing one.
Remedy = Callable[[str, str], Text]


def how_to_declare(column: str, value: str) -> Text:
    return _(
        "If “{value}” stands for a missing value, type {pair} under “{label}” (in a program, the "
        "input “missing”).",
        value=excerpt(value),
        pair=f"{excerpt(column, 200)}={excerpt(value)}",
        label=MISSING_LABEL,
    )


def how_to_prepare(_column: str, value: str) -> Text:
    """The remedy once a step has used the column, when a code may be declared too late."""
    return _(
        "If “{value}” stands for a missing value, say so in a step before those that use the "
        "column.",
        value=excerpt(value),
    )


def extremes(column: Column) -> tuple[float, float]:
    if len(column) >= _FEWEST_FOR_NUMPY and (numpy := sys.modules.get("numpy")):
        numbers = numpy.frombuffer(column.numbers)
        return float(numpy.fmin.reduce(numbers)), float(numpy.fmax.reduce(numbers))
    known = list(filterfalse(math.isnan, column.numbers))
    return min(known, default=0), max(known, default=0)


def rows_of(column: Column, cells: Sequence[str | float]) -> list[tuple[str, list[int]]]:
    """Each of these words, or numbers, with the numbers of the rows that hold it."""
    rows: dict[object, list[int]] = {cell: [] for cell in cells}
    for row, cell in enumerate(column if cells else ()):
        if cell in rows:
            rows[cell].append(column.row_number(row))
    spelt = [(spell_number(c) if isinstance(c, float) else str(c), at) for c, at in rows.items()]
    return sorted(spelt, key=lambda pair: pair[1])


def read_as_missing(column: Column) -> Iterator[Text]:
    if marks := [(mark, list(map(column.row_number, at))) for mark, at in column.marks.items()]:
        name, cells = excerpt(column.name, 60), with_rows(marks)
        yield _("Read as missing in column “{column}”: {cells}.", column=name, cells=cells)


def doubtful_in(column: Column, words: Iterable[str]) -> list[str]:
    """Which of these words of a column may stand for a missing value. A step's own never do."""
    found = doubtful_words(dict.fromkeys(words))
    return [word for word in found if folded(word) not in column.given]


def doubts(
    column: Column, ends: tuple[float, float], remedy: Remedy = how_to_declare
) -> Iterator[Text]:
    """`ends` are the column's `extremes`."""
    name = excerpt(column.name, 60)
    yield from read_as_missing(column)
    if kept := rows_of(column, doubtful_in(column, column.words or ())):
        yield _(
            "Column “{column}” has {cells}, which was kept as a real answer. {remedy}",
            column=name,
            cells=with_rows(kept),
            remedy=remedy(column.name, kept[0][0]),
        )
    if any(map(could_be_code, ends)) and (codes := rows_of(column, likely_codes(column.numbers))):
        yield _(
            "Column “{column}” has {cells}, far from its other values, which was kept as a real "
            "value. {remedy}",
            column=name,
            cells=with_rows(codes),
            remedy=remedy(column.name, codes[0][0]),
        )
