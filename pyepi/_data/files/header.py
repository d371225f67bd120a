"""Finding the names of the columns: under any title, and on one row or spread over two."""

import re
from collections import Counter
from itertools import zip_longest
from typing import NamedTuple

from pyepi._data.errors import UnreadableError, excerpt
from pyepi._data.files.limits import MOST_COLUMNS
from pyepi._data.files.rows import UNSAVED, RawRows, column_letters
from pyepi._data.missing import is_missing, is_unknown
from pyepi._data.naming import numbered
from pyepi._language.messages import Messages, Text

_ = Messages(__name__)

SAMPLE_ROWS = 40
_MOST_EXTRA_ROWS = 2
_VALUE = re.compile(r"[-+−]?[0-9.,][0-9.,' ]*(?:[eE][-+]?[0-9]+)? ?%?")
_ALMOST_A_VALUE = re.compile(r"[<>≤≥~]?=? ?[-+]?[0-9][^=]*")


class Header(NamedTuple):
    """`last` is the position of its last row."""

    names: list[str]
    last: int
    notes: list[Text]


class _RowOutline(NamedTuple):
    filled: int
    reach: int
    values: frozenset[int]


def _is_value(cell: str) -> bool:
    # In a header, "na" is sodium.
    return bool(_VALUE.fullmatch(cell)) or cell == UNSAVED or (is_missing(cell) and cell != "na")


def _outline(cells: list[str]) -> _RowOutline:
    filled = [position for position, cell in enumerate(cells) if cell]
    values = frozenset(position for position in filled if _is_value(cells[position]))
    return _RowOutline(len(filled), max(filled, default=0), values)


def _fullest_row_of_names(grid: RawRows, rows: list[_RowOutline]) -> int | None:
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


def _has_data(rows: list[_RowOutline]) -> bool:
    return any(0 in row.values for row in rows) or sum(bool(row.values) for row in rows) > 2


def _header_position(grid: RawRows, rows: list[_RowOutline]) -> int:
    lower_half = sorted(rows[len(rows) // 2 :], key=lambda row: row.filled)
    typical = lower_half[len(lower_half) // 2]
    wide = [2 * row.filled > typical.filled or row.reach >= typical.reach for row in rows]
    names = _fullest_row_of_names(grid, rows) if any(row.values for row in rows) else None
    return names if names is not None and wide[names] else wide.index(True)


def _columns_of(rows: list[list[str]]) -> list[tuple[str, ...]]:
    return list(zip_longest(*rows, fillvalue=""))


def _holds_numbers(column: tuple[str, ...]) -> bool:
    known = [cell for cell in column if cell and not is_missing(cell) and not is_unknown(cell)]
    return 2 * sum(map(_is_value, known)) > len(known)


def _recurs(cells: list[str], columns: list[tuple[str, ...]]) -> bool:
    return any(cell and cell in column for cell, column in zip(cells, columns, strict=False))


def _is_data(cells: list[str], below: list[list[str]]) -> bool:
    """Whether the row that should hold the names is like those below it, gaps apart."""
    if not below:
        return bool(_outline(cells).values)
    columns = _columns_of(below)
    if not cells[0] and columns[0][:2] in (("0", "1"), ("1", "2")):
        return False
    pairs = zip_longest(cells, columns[: len(cells)], fillvalue=())
    over_numbers = [str(cell) for cell, column in pairs if _holds_numbers(tuple(column))]
    if not over_numbers or not all(_is_value(cell) or is_unknown(cell) for cell in over_numbers):
        return False
    return any(map(_VALUE.fullmatch, over_numbers)) or _recurs(cells, columns)


def _is_label_row(cells: list[str], below: list[list[str]]) -> bool:
    """Whether a row gives labels or units: words, and nothing else, over columns of numbers."""
    columns = _columns_of(below)
    if any(map(_VALUE.fullmatch, cells)):
        return False
    labels = [
        cell
        for cell, column in zip(cells, columns, strict=False)
        if not (_is_value(cell) or is_unknown(cell) or _ALMOST_A_VALUE.fullmatch(cell))
        and _holds_numbers(column)
    ]
    data = [row for row in below if _outline(row).values]
    return bool(labels) and not _recurs(cells, _columns_of(data))


def _from_two_rows(upper: list[str], lower: list[str], *, lower_leads: bool) -> list[str]:
    """A heading over several columns gives way to their own, and is added if those come twice."""
    pairs = list(zip_longest(upper, lower, fillvalue=""))
    names, groups, group = [], [], ""
    for at, (over, under) in enumerate(pairs):
        group = over or group
        spans = at + 1 < len(pairs) and not pairs[at + 1][0] and bool(pairs[at + 1][1])
        names.append(under if under and (lower_leads or spans or not over) else over)
        groups.append(group)
    counts = Counter(names)
    return [
        f"{group} {name}" if name and counts[name] > 1 and group not in ("", name) else name
        for name, group in zip(names, groups, strict=True)
    ]


def _spread(names: list[str], grid: RawRows, position: int, notes: list[Text]) -> None:
    """Names the columns that have only a share in a heading merged across."""
    for rows, columns in grid.formatting.merged:
        if grid.row_numbers[position] in rows and any(names[columns[0] : columns[0] + 1]):
            names += [""] * (min(columns.stop, MOST_COLUMNS) - len(names))
            for at in (at for at in columns[1:] if at < len(names) and not names[at]):
                names[at] = f"{names[columns[0]]} ({column_letters(at)})"
                notes.append(
                    _(
                        "Column {letter} shares its heading with the one before, and was named "
                        "“{name}”.",
                        letter=column_letters(at),
                        name=excerpt(names[at], 60),
                    )
                )


def find_header(grid: RawRows) -> Header:
    cells = [grid.cells(row) for row in range(min(len(grid.lines), SAMPLE_ROWS))]
    rows = list(map(_outline, cells))
    first = last = position = _header_position(grid, rows)
    while last - position < _MOST_EXTRA_ROWS and last + 2 < len(cells):
        if not _is_label_row(cells[last + 1], cells[last + 2 :]):
            break
        last += 1
    names, notes = cells[position], list[Text]()
    if _is_data(names, cells[last + 1 :]):
        raise UnreadableError(
            _(
                "Row {row} holds values where the names of the columns should be. "
                "Add a row of names above it.",
                row=str(grid.row_numbers[position]),
            )
        )
    if last > position:
        names = _from_two_rows(names, cells[position + 1], lower_leads=False)
    elif position and rows[position - 1].filled > 1 and not rows[position - 1].values:
        joint_names = _from_two_rows(cells[position - 1], names, lower_leads=True)[: len(names)]
        if (
            joint_names != names
            and grid.row_numbers[position - 1] + 1 == grid.row_numbers[position]
        ):
            names, first = joint_names, position - 1
    if first:
        notes.append(
            _(
                "The names of the columns were found in row {row}; what is above was skipped.",
                row=str(grid.row_numbers[first]),
            )
        )
    if last > first:
        notes.append(
            _(
                "The header takes several rows ({rows}): they were read as names, labels or units, "
                "not as data.",
                rows=numbered(grid.row_numbers[first : last + 1]),
            )
        )
    _spread(names, grid, position, notes)
    return Header(names, last, notes)
