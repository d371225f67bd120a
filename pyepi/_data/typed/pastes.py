"""A block pasted into a cell of a grid: its numbers, and the names that came with them."""

import re

from pyepi._data.errors import excerpt, within_limit
from pyepi._data.events import event_among
from pyepi._data.naming import some_of
from pyepi._data.typed.labels import Labelled, in_one_order, is_label, split_table, take_labels
from pyepi._data.typed.lists import (
    filled_lines,
    has_strong_separator,
    is_one_number,
    with_decimal_commas,
)
from pyepi._data.typed.margins import Shape, take_totals
from pyepi._data.typed.numbers import Reading, fraction_parts, parse_number
from pyepi._data.typed.series import is_gap
from pyepi._language.messages import Messages

_ = Messages(__name__)

_LONGEST_TEXT = 200_000


def _is_one_column(lines: list[str], column: int, shape: Shape, reading: Reading) -> bool:
    """`10 200` is two counts only where they fill the table, from its first column."""
    numbers = lines[1:] if len(lines) > 1 and not any(map(str.isdigit, lines[0])) else lines
    if not all(
        parse_number(line.strip(), reading.lang)
        or fraction_parts(line, reading.lang)
        or is_gap(line)
        for line in numbers
    ):
        return False
    if any("," in line for line in numbers):
        return not (shape.is_additive and column == 0 and all("," in line for line in numbers))
    widths = {len(line.split(" ")) for line in map(str.strip, numbers)}
    fills = column == 0 and len(widths) == 1 and (not shape.width or widths == {shape.width})
    has_round_group = any(" 0" in line for line in numbers)
    return widths == {1} or has_round_group or not fills


def _rows(text: str, column: int, shape: Shape, reading: Reading) -> list[list[str]]:
    lines = filled_lines(text)
    if len(lines) == 1 and not re.search(r"\d,?[ \t]+\d" + r"|\d,\d" * shape.is_additive, text):
        # Semicolons end rows only where something else separates their cells.
        text = text.replace(";", "\t")
    if is_one_number(text, reading) and ", " not in text:
        return [[text.strip()]]
    if (
        len(lines) < 2
        or has_strong_separator(text)
        or not _is_one_column(lines, column, shape, reading)
    ):
        return split_table(text, reading)
    if spaced := next((line for line in lines[1:] if " " in line.strip()), None):
        reading.notes.append(_("“{text}” was read as one number.", text=excerpt(spaced)))
    # An empty line is an empty cell: dropped, it would shift the column against the others.
    cells = [line.strip().strip('"') for line in text.strip("\r\n").splitlines()]
    return [[cell] for cell in with_decimal_commas(cells, reading)]


def _yes_first(table: Labelled, reading: Reading) -> Labelled:
    """Software sorts no before yes; a 2 × 2 table starts with yes."""
    cells, rows, columns = table
    if rows and event_among(rows) == (1, True):
        cells, rows = cells[::-1], rows[::-1]
        reading.changes.append(_("The rows were put in this order: {names}.", names=some_of(rows)))
    if columns and event_among(columns) == (1, True):
        cells, columns = [row[::-1] for row in cells], columns[::-1]
        reading.changes.append(
            _("The columns were put in this order: {names}.", names=some_of(columns))
        )
    return Labelled(cells, rows, columns)


def _into_names(text: str, row: int, column: int) -> Labelled | None:
    """Pasted on a name, the block starts with names whatever they look like."""
    rows = [[cell.strip() for cell in line.split("\t")] for line in text.strip("\r\n").splitlines()]
    if row < 0 and len(rows) == 1:
        return Labelled([], None, rows[0])
    if (
        column < 0
        and all(len(cells) == 1 for cells in rows)
        and not any(map(_ends_with_counts, rows))
    ):
        return Labelled([], [cells[0] for cells in rows])
    if "\t" not in text or any(is_label(cell) for cells in rows for cell in cells):
        return None
    if column < 0:
        return Labelled([cells[1:] for cells in rows], [cells[0] for cells in rows])
    return Labelled(rows[1:], None, rows[0]) if row < 0 else None


def _ends_with_counts(cells: list[str]) -> bool:
    return re.search(r"\d+[ ,;]+\d+$", cells[0]) is not None


def read_paste(text: str, row: int, column: int, shape: Shape, reading: Reading) -> Labelled:
    """`row` and `column` are those of the cell pasted into; -1 is that of the names."""
    within_limit(text, _LONGEST_TEXT)
    table = _into_names(text, row, column)
    if table is None:
        rows = _rows(text, max(column, 0), shape, reading)
        # A part of a table can have labels too, though it is narrower than the whole.
        is_part = max(map(len, rows), default=0) <= shape.width
        table = take_labels(rows, reading, 1 if is_part else shape.width)
    if row > 0 or column > 0 or not table.cells:
        return table
    table = take_totals(table, reading, shape)
    if shape.is_square:
        return in_one_order(table, reading)
    return _yes_first(table, reading) if shape.height == len(table.cells) == 2 else table
