"""Keeping tables and lists of names short, whatever the input."""

from collections.abc import Sequence

from pyepi._language.messages import Messages, Text, joined
from pyepi._report.blocks import Table

_ = Messages(__name__)

_MOST_ROWS = 30
_MOST_NAMES = 6


def shortened(table: Table) -> Table:
    """The table with its first rows only, if it has many; its download keeps them all."""
    if len(table.rows) <= _MOST_ROWS:
        return table
    cut = _("The first {shown} rows of {all} are shown.", shown=_MOST_ROWS, all=len(table.rows))
    return table._replace(
        rows=table.rows[:_MOST_ROWS],
        note=joined([cut, table.note], " ") if table.note else cut,
        complete=lambda: [table.header, *table.rows, *([table.footer] if table.footer else [])],
    )


def quoted(names: Sequence[Text]) -> Text:
    """The first few names, each in quotation marks."""
    shown: list[Text] = [_("“{name}”", name=name) for name in names[:_MOST_NAMES]]
    return joined([*shown, "…"] if len(names) > _MOST_NAMES else shown, ", ")
