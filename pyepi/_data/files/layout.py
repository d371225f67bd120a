"""Finding the table in a grid: its header under any title, and rows all of one width."""

from collections.abc import Iterator
from itertools import pairwise, repeat
from typing import NamedTuple

from pyepi._data.errors import UnreadableError
from pyepi._data.files.header import SAMPLE_ROWS, find_header
from pyepi._data.files.limits import check_shape
from pyepi._data.files.rows import RawRows
from pyepi._data.naming import rows_named
from pyepi._data.rows_above import Body
from pyepi._data.summaries import find_summaries
from pyepi._language.messages import Messages, Text

_ = Messages(__name__)

_LINES_AT_ONCE = 5_000


class HeadedRows(NamedTuple):
    header: list[str]
    body: RawRows
    notes: list[Text]
    rows_set_aside: int = 0


def _too_long(body: RawRows, row: int, names: int) -> UnreadableError:
    parts: dict[str, Text] = {
        "row": str(body.row_numbers[row]),
        "cells": len(body.cells(row)),
        "names": names,
    }
    if body.separator == ",":
        return UnreadableError(
            _(
                "Row {row} has {cells} cells, but the header has {names}. If a comma there is a "
                "decimal mark, save the file with semicolons or put the number in quotes.",
                **parts,
            )
        )
    return UnreadableError(
        _(
            "Row {row} has {cells} cells, but the header has {names}. "
            "Name every column, or remove the extra separator.",
            **parts,
        )
    )


def squared(table: HeadedRows) -> HeadedRows:
    """The table with every row as wide as the header. A row that may have slipped is refused."""
    header, body, notes, set_aside = table
    joints = list(map(str.count, body.lines, repeat(body.joint)))
    fewest, most = min(joints) + 1, max(joints) + 1
    width = max(len(header), most)
    check_shape(len(joints), width)
    if fewest == most == len(header):
        return table
    named = max((at for at, name in enumerate(header) if name), default=0) + 1
    if body.separator and most > len(header):
        uneven_commas = body.separator == "," and fewest < most
        for row, count in enumerate(joints):
            if count >= len(header) and (uneven_commas or any(body.cells(row)[named:])):
                raise _too_long(body, row, len(header))
    if body.separator and fewest < named:
        short = [body.row_numbers[row] for row, count in enumerate(joints) if count + 1 < named]
        notes.append(
            _(
                "Some rows have fewer cells than the header ({rows}). "
                "Their last columns were taken as missing.",
                rows=rows_named(short),
            )
        )
    lines = [
        line + body.joint * (width - 1 - count)
        for line, count in zip(body.lines, joints, strict=True)
    ]
    header = header + [""] * (width - len(header))
    return HeadedRows(header, body._replace(lines=lines), notes, set_aside)


def _with_total(lines: list[str]) -> list[int]:
    """The positions of the lines that hold the word. Most blocks of a large file have no t."""
    found = []
    for start in range(0, len(lines), _LINES_AT_ONCE):
        block = lines[start : start + _LINES_AT_ONCE]
        text = "".join(block)
        if ("t" in text or "T" in text) and "total" in text.lower():
            found += [at for at, line in enumerate(block, start) if "total" in line.lower()]
    return found


def _has_row_names(header: list[str], body: RawRows) -> bool:
    """Whether each row starts with a name that has no cell in the header, as R writes them."""
    rows = [body.cells(row) for row in range(min(len(body.lines), SAMPLE_ROWS))]
    if not body.separator or {len(row) for row in rows} != {len(header) + 1}:
        return False
    names = [row[0] for row in rows]
    if not any(row[-1] for row in rows) or not all(header) or len(set(names)) < len(names):
        return False
    if body.is_quoted or body.separator == " ":
        return True
    # Between commas, the extra cell may be the decimals of a number.
    is_numbering = all(map(str.isdecimal, names)) and max(map(len, names)) < 10
    is_rising = is_numbering and all(a < b for a, b in pairwise(map(int, names)))
    return body.separator != "," and len(rows) > 1 and is_rising


def _formatting_notes(body: RawRows) -> Iterator[Text]:
    hidden, merged = body.formatting
    shown = set(body.row_numbers) if hidden or merged else set()
    if rows := sorted(shown.intersection(hidden)):
        yield _(
            "Rows that are hidden in the sheet were used too ({rows}). To leave them out, copy the "
            "visible rows and paste them.",
            rows=rows_named(rows),
        )
    last = body.row_numbers[-1]
    under = {row for cells in merged for row in cells.rows[1 : last + 1]}
    if rows := sorted(shown & under):
        yield _(
            "Cells merged downwards gave their value to each of their rows ({rows}).",
            rows=rows_named(rows),
        )


def find_table(grid: RawRows) -> HeadedRows:
    if not grid.lines:
        raise UnreadableError(_("There are no data. Paste a table, or choose a file."))
    check_shape(1, max(line.count(grid.joint) for line in grid.lines[:SAMPLE_ROWS]) + 1)
    header, last, notes = find_header(grid)
    body = grid.below(last)
    if not body.lines:
        raise UnreadableError(_("There is no row of data under the names of the columns."))
    check_shape(len(body.lines), len(header))
    check_shape(1, max(line.count(body.joint) for line in body.lines[-SAMPLE_ROWS:]) + 1)
    summaries = find_summaries(Body(body.row_numbers, body.cells), _with_total(body.lines))
    if summaries.rows:
        body = body.without(summaries.rows)
    if _has_row_names(header, body):
        header = ["", *header]
        notes.append(
            _("Each row has one cell more than the header: its first was read as the row's name.")
        )
    notes = [*notes, *summaries.notes, *_formatting_notes(body)]
    return HeadedRows(header, body, notes, len(summaries.rows))
