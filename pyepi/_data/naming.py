"""Naming rows, cells and values in a message, however many there are."""

from collections.abc import Sequence

from pyepi._data.errors import excerpt
from pyepi._language.messages import Messages, Text, first_few, joined

_ = Messages(__name__)

_MOST_NAMES = 12
_MOST_ROWS = 10


def some_of(names: Sequence[str]) -> Text:
    """The first few names, short enough for a message."""
    return first_few(map(excerpt, names), _MOST_NAMES)


def in_quotes(text: str) -> Text:
    return _("“{text}”", text=excerpt(text))


def numbered(numbers: Sequence[int]) -> Text:
    """4, 9, 12: the first few, and how many more."""
    shown = ", ".join(map(str, numbers[:_MOST_ROWS]))
    more = len(numbers) - _MOST_ROWS
    return (
        _.plural("{first} and {n} more", "{first} and {n} more", more, first=shown)
        if more > 0
        else shown
    )


def rows_named(numbers: Sequence[int]) -> Text:
    return _.plural("row {rows}", "rows {rows}", len(numbers), rows=numbered(numbers))


def with_place(text: object, place: Text) -> Text:
    """“NR” (row 4), or the place alone for an empty cell."""
    shown = "" if text is None else excerpt(text)
    return joined([in_quotes(shown), " (", place, ")"], "") if shown else place


def with_rows(cells: Sequence[tuple[str, Sequence[int]]]) -> Text:
    """Each text with the numbers of its rows: “NR” (rows 4, 9), “?” (row 7)."""
    placed = (with_place(text, rows_named(rows)) for text, rows in cells)
    return first_few(placed, _MOST_NAMES, ", ")


def left_out_as_summaries(rows: Text) -> Text:
    return _("Left out, as summaries or notes: {rows}.", rows=rows)
