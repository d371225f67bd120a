"""Finding the table in a grid: its header under any title, and rows all of one width."""

import re
from itertools import repeat
from typing import NamedTuple

from pyepi._data.errors import UnreadableError
from pyepi._data.files.limits import check_shape
from pyepi._data.files.rows import RawRows
from pyepi._language.messages import Messages, Text

_ = Messages(__name__)

_SAMPLE_ROWS = 40
_VALUE = re.compile(r"NA|[-+−]?[0-9.,][0-9.,' ]*(?:[eE][-+]?[0-9]+)? ?%?")
_SUMMARY = re.compile(r"(?i)(grand )?(totals?|totaux|total général|sum|somme|mean|average|moyenne)")


class HeadedRows(NamedTuple):
    header: list[str]
    body: RawRows
    notes: list[Text]


class _Row(NamedTuple):
    filled: int
    reach: int
    values: frozenset[int]


def _outline(cells: list[str]) -> _Row:
    filled = [position for position, cell in enumerate(cells) if cell]
    values = frozenset(position for position in filled if _VALUE.fullmatch(cells[position]))
    return _Row(len(filled), max(filled, default=0), values)


def _fullest_row_of_names(grid: RawRows, rows: list[_Row]) -> int | None:
    """Among the rows without numbers that come before the data, the one with most cells."""
    best = None
    for position, row in enumerate(rows[:-1]):
        if all(later.values for later in rows[position : position + 3]):
            break
        if row.values:
            continue
        # Export details can be as wide as a narrow table, but an empty row sets them apart.
        set_apart = position and grid.row_numbers[position] > grid.row_numbers[position - 1] + 1
        starts_anew = set_apart and rows[position + 1].values
        if (
            best is None
            or row.filled > rows[best].filled
            or (row.filled == rows[best].filled and starts_anew and not _has_data(rows[:position]))
        ):
            best = position
    return best


def _has_data(rows: list[_Row]) -> bool:
    return any(0 in row.values for row in rows) or sum(bool(row.values) for row in rows) > 2


def _header_position(grid: RawRows) -> int:
    rows = [_outline(grid.cells(row)) for row in range(min(len(grid.lines), _SAMPLE_ROWS))]
    lower_half = sorted(rows[len(rows) // 2 :], key=lambda row: row.filled)
    typical = lower_half[len(lower_half) // 2]
    wide = [2 * row.filled > typical.filled or row.reach >= typical.reach for row in rows]
    names = _fullest_row_of_names(grid, rows) if any(row.values for row in rows) else None
    if names is not None and wide[names]:
        return names
    first = wide.index(True)
    below = frozenset().union(*(row.values for row in rows[first + 1 :]))
    if rows[first].values and below <= rows[first].values:
        raise UnreadableError(
            _(
                "Row {row} holds values where the names of the columns should be. "
                "Add a row of names above it.",
                row=str(grid.row_numbers[first]),
            )
        )
    return first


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
    header, body, notes = table
    joints = list(map(str.count, body.lines, repeat(body.joint)))
    fewest, most = min(joints) + 1, max(joints) + 1
    width = max(len(header), most)
    check_shape(len(joints), width)
    if fewest == most == len(header):
        return table
    named = _outline(header).reach + 1
    if body.separator and most > len(header):
        uneven_commas = body.separator == "," and fewest < most
        for row, count in enumerate(joints):
            if count >= len(header) and (uneven_commas or any(body.cells(row)[named:])):
                raise _too_long(body, row, len(header))
    if body.separator and fewest < named:
        short = next(row for row, count in enumerate(joints) if count + 1 < named)
        notes.append(
            _(
                "Row {row} has fewer cells than the header. "
                "The last columns of such rows were taken as missing.",
                row=str(body.row_numbers[short]),
            )
        )
    lines = [
        line + body.joint * (width - 1 - count)
        for line, count in zip(body.lines, joints, strict=True)
    ]
    return HeadedRows(header + [""] * (width - len(header)), body._replace(lines=lines), notes)


def _summary_note(body: RawRows) -> list[Text]:
    label = next(filter(None, body.cells(-1)), "")
    if not _SUMMARY.fullmatch(label) or any(label in line for line in body.lines[:-1]):
        return []
    return [
        _(
            "Row {row} starts with “{text}” and was read as data. If it is a summary, delete it.",
            row=str(body.row_numbers[-1]),
            text=label,
        )
    ]


def find_table(grid: RawRows) -> HeadedRows:
    if not grid.lines:
        raise UnreadableError(_("There are no data. Paste a table, or choose a file."))
    check_shape(1, max(line.count(grid.joint) for line in grid.lines[:_SAMPLE_ROWS]) + 1)
    position = _header_position(grid)
    body = grid.below(position)
    if not body.lines:
        raise UnreadableError(_("There is no row of data under the names of the columns."))
    table = HeadedRows(grid.cells(position), body, [])
    check_shape(len(body.lines), len(table.header))
    if position:
        table.notes.append(
            _(
                "The names of the columns were found in row {row}; what is above was skipped.",
                row=str(grid.row_numbers[position]),
            )
        )
    table.notes.extend(_summary_note(body))
    return table
