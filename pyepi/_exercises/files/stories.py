"""The story of an exercise: paragraphs and tables, with its figures in them."""

from collections.abc import Collection

from pyepi._exercises.files.entries import Entry
from pyepi._exercises.files.texts import Authored, Texts
from pyepi._exercises.solution import Solution
from pyepi._language.messages import Messages, Text
from pyepi._language.numerals import EXACT, Number
from pyepi._report.blocks import Table

_ = Messages(__name__)

DATA_PART = {"show": "data"}
_MOST_PARTS, _MOST_ROWS, _MOST_COLUMNS, _MOST_DECIMALS = 50, 200, 30, 12


def _alone(text: Text) -> Text:
    """A cell that holds one figure and nothing else is that number, and is aligned as one."""
    if isinstance(text, Authored) and len(text.parts) == 1:
        ((name, part),) = text.parts.items()
        if isinstance(part, Number) and all(w == ["", name, ""] for w in text.versions.values()):
            return part
    return text


def _cell(entry: Entry, texts: Texts, decimals: int = 0) -> Text:
    if isinstance(entry.value, int | float):
        cell: Text = Number(entry.number(), EXACT)
    else:
        cell = _alone(texts.optional(entry)) or ""
    if decimals and isinstance(cell, Number):
        return cell._replace(style=cell.style._replace(decimals=decimals, trim=False, fixed=True))
    return cell


def _decimals(entry: Entry) -> int:
    if entry and entry.number() not in range(1, _MOST_DECIMALS + 1):
        raise entry.fault(_("Give a whole number from 1 to {n}.", n=_MOST_DECIMALS))
    return int(entry.value or 0)


def _table(entry: Entry, texts: Texts) -> Table:
    entry.table(("caption", "header", "rows", "decimals"))
    header = [_cell(cell, texts) for cell in entry.under("header").items(1, _MOST_COLUMNS)]
    decimals, rows = _decimals(entry.under("decimals")), []
    for row in entry.under("rows").items(1, _MOST_ROWS):
        head, *cells = row.items(len(header), len(header))
        rows.append([_cell(head, texts), *(_cell(cell, texts, decimals) for cell in cells)])
    return Table(texts.optional(entry.under("caption")), header, rows)


def _data(entry: Entry, solution: Solution, asked: Collection[str]) -> list[Text | Table]:
    from pyepi._exercises.files.shown_data import shown_data

    entry.table(DATA_PART)
    entry.under("show").one_of(DATA_PART.values())
    if not solution.calculator:
        raise entry.fault(_("This exercise has no calculator, and so no data to show."))
    return shown_data(solution, asked)


def parts_of(entry: Entry) -> list[Entry]:
    """One part may stand without its list."""
    if isinstance(entry.value, list):
        return entry.items(0, _MOST_PARTS)
    return [entry] if entry and entry.value != "" else []


def read_story(
    entry: Entry, texts: Texts, solution: Solution, asked: Collection[str]
) -> list[Text | Table]:
    """With no story at all, the data are shown. `asked` has the names of the questions."""
    if not entry and solution.calculator:
        entry = entry._replace(value=DATA_PART)
    story: list[Text | Table] = []
    for part in parts_of(entry):
        keys = part.value.keys() if isinstance(part.value, dict) else set()
        if "show" in keys:
            story += _data(part, solution, asked)
        else:
            story.append(_table(part, texts) if keys & {"rows", "header"} else texts.needed(part))
    return story
