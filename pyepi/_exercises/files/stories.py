"""The story of an exercise: paragraphs and tables, with its figures in them."""

from pyepi._data.errors import UnreadableError, excerpt
from pyepi._exercises.files.entries import Entry
from pyepi._exercises.files.texts import Texts
from pyepi._exercises.solution import Solution
from pyepi._language.messages import Messages, Text
from pyepi._report.blocks import Table

_ = Messages(__name__)

_MOST_PARTS, _MOST_ROWS, _MOST_COLUMNS = 50, 200, 30


def figure(solution: Solution, name: str) -> Text:
    """What stands for `{name}` in a text."""
    if name not in solution.inputs:
        raise UnreadableError(_("There is no input called “{name}”.", name=excerpt(name)))
    value: Text = solution.inputs[name]
    return value


def _cell(entry: Entry, texts: Texts) -> Text:
    return entry.number() if isinstance(entry.value, int | float) else texts.optional(entry) or ""


def _table(entry: Entry, texts: Texts) -> Table:
    entry.table(("caption", "header", "rows"))
    header = [_cell(cell, texts) for cell in entry.under("header").items(1, _MOST_COLUMNS)]
    rows = [
        [_cell(cell, texts) for cell in row.items(len(header), len(header))]
        for row in entry.under("rows").items(1, _MOST_ROWS)
    ]
    return Table(texts.optional(entry.under("caption")), header, rows)


def parts_of(entry: Entry) -> list[Entry]:
    """One part may stand without its list."""
    if isinstance(entry.value, list):
        return entry.items(0, _MOST_PARTS)
    return [entry] if entry and entry.value != "" else []


def read_story(entry: Entry, texts: Texts) -> list[Text | Table]:
    return [
        _table(part, texts)
        if isinstance(part.value, dict) and "rows" in part.value
        else texts.needed(part)
        for part in parts_of(entry)
    ]
