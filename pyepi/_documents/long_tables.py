"""A page shows the first rows of a long table, and offers a download. A document prints it."""

from itertools import islice

from pyepi._language.messages import Joined, Message, joined
from pyepi._report.abridging import first_rows_note
from pyepi._report.blocks import Table

_MOST_ROWS = 1_000
_CUT_NOTES = ("The first {shown} rows", "The list stops here")


def unabridged(table: Table) -> Table:
    cut, *others = (
        table.note.items if isinstance(table.note, Joined) and table.note.items else [table.note]
    )
    if not (table.complete and isinstance(cut, Message) and cut.source.startswith(_CUT_NOTES)):
        return table
    header, *rows = islice(table.complete(), _MOST_ROWS + 1)
    count = cut.parts["all"]
    # Styling goes by position, which a download's layout need not share.
    if not isinstance(count, int) or table.spanners or table.footnotes:
        return table
    notes = [note for note in (first_rows_note(count, _MOST_ROWS), *others) if note]
    note = joined(notes, " ") if notes else None
    return table._replace(header=header, rows=rows[:count], note=note, complete=None)
