"""Keeping tables and lists of names short, whatever the input."""

from collections.abc import Callable, Sequence

from pyepi._language.messages import Messages, Text, first_few, joined
from pyepi._report.blocks import Table

_ = Messages(__name__)

MOST_ROWS_SHOWN = 30
_MOST_NAMES = 6


def first_rows_note(count: int, shown: int = MOST_ROWS_SHOWN) -> Text:
    if count <= shown:
        return None
    return _("The first {shown} rows of {all} are shown.", shown=shown, all=count)


def _cut_note(count: int, note: Text, shown: int = MOST_ROWS_SHOWN) -> Text:
    cut = first_rows_note(count, shown)
    return joined([cut, note], " ") if note else cut


def shortened(table: Table) -> Table:
    """The table with its first rows only, if it has many; its download keeps them all."""
    if len(table.rows) <= MOST_ROWS_SHOWN:
        return table
    return table._replace(
        rows=table.rows[:MOST_ROWS_SHOWN],
        note=_cut_note(len(table.rows), table.note),
        complete=lambda: [table.header, *table.rows, *([table.footer] if table.footer else [])],
    )


def long_table(
    caption: Text,
    header: Sequence[Text],
    row: Callable[[int], Sequence[Text]],
    count: int,
    note: Text = None,
    *,
    most: int = MOST_ROWS_SHOWN,
) -> Table:
    """As `shortened`, for rows so many that each is made, by `row`, only when it is wanted."""
    table = Table(caption, header, list(map(row, range(min(count, most)))), note=note)
    if count <= most:
        return table
    return table._replace(
        note=_cut_note(count, note, most), complete=lambda: [header, *map(row, range(count))]
    )


def quoted(names: Sequence[Text], most: int = _MOST_NAMES) -> Text:
    """The first few names, each in quotation marks."""
    return first_few((_("“{name}”", name=name) for name in names), most, ", ")
