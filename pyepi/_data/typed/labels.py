"""Splitting a typed or pasted table, and telling its labels from its numbers."""

import re
from collections import Counter
from collections.abc import Sequence
from typing import Any, NamedTuple

from pyepi._data.errors import excerpt
from pyepi._data.naming import in_quotes, some_of
from pyepi._data.totals import is_note, names_a_total
from pyepi._data.typed.lists import has_strong_separator, split_line, table_lines
from pyepi._data.typed.numbers import Reading, fraction_parts, parse_number
from pyepi._data.typed.series import is_gap
from pyepi._data.words import folded
from pyepi._language.conventions import SOURCE_LANGUAGE, language
from pyepi._language.messages import Messages

_ = Messages(__name__)

_LONGEST_LABELLED_LINE = 2_000


class Labelled(NamedTuple):
    """The cells of a table, with the names of its rows and of its columns if it had any."""

    cells: list[list[Any]]
    row_names: list[str] | None = None
    column_names: list[str] | None = None


def is_label(cell: object) -> bool:
    """Neither a number, nor one that was mistyped or is missing. `-` and `None` can be labels."""
    if not isinstance(cell, str) or not cell or cell in ("NA", "."):
        return False
    if re.fullmatch(r"[-−]?\d[\d.,；oOlI ]*(?:\(.*\))?", cell):
        return False
    return parse_number(cell, language(SOURCE_LANGUAGE)) is None


def _split(line: str, reading: Reading) -> list[str]:
    """Without tabs or semicolons, a label runs as far as its last word."""
    if has_strong_separator(line) or len(line) > _LONGEST_LABELLED_LINE:
        return split_line(line, reading, lone_comma_is_decimal=False)
    tokens = list(re.finditer(r"[^\s,]+", line))
    words = [token for token in tokens if is_label(token[0]) and token[0] != "%"]
    if not words or (words[0] is not tokens[0] and words[-1] is tokens[-1]):
        return split_line(line, reading, lone_comma_is_decimal=False)
    rest = line[words[-1].end() :].lstrip(" ,")
    if not rest:
        separator = next((mark for mark in (",", "  +") if re.search(mark, line.strip())), " ")
        return [cell.strip() for cell in re.split(separator, line.strip())]
    label = line[: words[-1].end()].strip().rstrip(" :")
    return [label, *split_line(rest, reading, lone_comma_is_decimal=False)]


def split_table(text: str, reading: Reading) -> list[list[str]]:
    lines = table_lines(text)
    while len(lines) > 1 and is_note(lines[-1].strip()):
        reading.changes.append(_("Left out, as a note: {text}.", text=in_quotes(lines.pop())))
    rows = [_split(line, reading) for line in lines]
    # In `Stage 1 20 30` and `Stage 2 32 18`, the first number belongs to the label.
    starts = Counter(row[0] for row in rows if len(row) > 2 and is_label(row[0]))
    for row, line in zip(rows, lines, strict=True):
        if len(row) > 2 and starts[row[0]] > 1 and not has_strong_separator(line):
            row[:2] = [" ".join(row[:2])]
    return rows if has_strong_separator(text) else _with_printed_header(rows, lines)


def _with_printed_header(rows: list[list[str]], lines: list[str]) -> list[list[str]]:
    """R and pandas print the names of the two variables on two lines, one with the headings."""
    if len(rows) > 3 and len(rows[-1]) > 2:
        for alone, other in ((0, 1), (1, 0)):
            headings = lines[other].split()
            is_name = len(rows[alone]) == 1 and is_label(rows[alone][0])
            is_lined_up = "  " in lines[alone] and len(headings) == len(rows[-1])
            if is_name and is_lined_up and is_label(headings[0]) and _are_codes(headings[1:3]):
                return [["", *headings[1:]], *rows[2:]]
    return rows


def _are_codes(cells: Sequence[Any]) -> bool:
    """0, 1 or 1, 2, 3: what heads the columns of a coded variable."""
    starts = ([str(code + first) for code in range(len(cells))] for first in (0, 1))
    return len(cells) > 1 and list(map(str, cells)) in starts


def _ends_with_fraction(row: Sequence[Any]) -> bool:
    return bool(row) and fraction_parts(row[-1], language(SOURCE_LANGUAGE)) is not None


def _is_header(row: Sequence[Any], below: Sequence[Sequence[Any]]) -> bool:
    if not row or not below:
        return False
    # A titre such as 1/40 can head a column of counts, but not one of fractions.
    if _ends_with_fraction(row) and (len(row) == 1 or any(map(_ends_with_fraction, below))):
        return False
    names = row[1:] or row
    if all(is_label(cell) or cell == "" for cell in names) and not all(map(is_gap, names)):
        return any(names) and (len(row) > 2 or row[0] == "" or is_label(row[0]))
    # Numbers can name columns too, beside an empty corner or before the word Total.
    over_labels = [bool(later) and is_label(later[0]) for later in below]
    if is_label(row[-1]) and names_a_total(row[-1]):
        return True
    lacks_corner = _are_codes(row) and all(len(later) == len(row) + 1 for later in below)
    return (row[0] == "" or lacks_corner) and all(over_labels)


def _has_label_column(header: Sequence[Any], rows: Sequence[Sequence[Any]], width: int) -> bool:
    widest = max(map(len, rows))
    labels = sum(is_label(row[0]) for row in rows if row)
    if widest <= width or widest < 2 or not all(rows):
        return False
    if header and len(header) == widest and (header[0] == "" or labels):
        return True
    if header and len(header) == widest - 1 and (width or widest > 2):
        return True
    return (bool(width) or widest > 2) and (labels == len(rows) or labels >= max(2, len(rows) / 2))


def take_labels(rows: list[list[Any]], reading: Reading, width: int = 0) -> Labelled:
    """`width` is the number of columns of numbers that the table must have, if that is fixed."""
    header: list[Any] = []
    while rows and _is_header(rows[0], rows[1:5]):
        if header:
            title = " ".join(map(str, header))
            reading.changes.append(_("Left out, as a title: {text}.", text=in_quotes(title)))
        header, rows = rows[0], rows[1:]
    row_names = None
    if rows and _has_label_column(header, rows, width):
        row_names, rows = [str(row[0]) for row in rows], [row[1:] for row in rows]
        reading.changes.append(
            _(
                "The first column was read as the names of the rows: {names}.",
                names=some_of(row_names),
            )
        )
    if not header:
        if row_names and len(rows) > 2 and _are_codes(rows[0]):
            reading.changes.append(
                _(
                    "The row “{name}” was read as counts. If its numbers are the headings of the "
                    "columns, remove it.",
                    name=excerpt(row_names[0]),
                )
            )
        return Labelled(rows, row_names)
    widest = max(map(len, rows))
    names = [str(name) for name in (header[1:] if row_names and len(header) > widest else header)]
    reading.changes.append(
        _(
            "The first row was read as headings: {names}. Check that the columns are in the order "
            "of the form.",
            names=some_of(names),
        )
        if width
        else _("The first row was read as the names of the columns: {names}.", names=some_of(names))
    )
    return Labelled(rows, row_names, names if len(names) == widest else None)


def in_one_order(table: Labelled, reading: Reading) -> Labelled:
    """The columns of a square table in the order of its rows, if they have the same names."""
    cells, rows, columns = table
    wanted, found = (list(map(folded, names or ())) for names in (rows, columns))
    is_even = all(len(row) == len(set(found)) == len(found) for row in cells)
    if wanted == found or sorted(wanted) != sorted(found) or not is_even:
        return table
    reading.changes.append(_("The columns were put in the order of the rows."))
    return Labelled([[row[found.index(name)] for name in wanted] for row in cells], rows, rows)


def labels_of_frame(frame: Any) -> tuple[list[str] | None, list[str] | None]:
    """Those of a data frame's index and columns, unless they are only numbers."""
    axes = (list(getattr(frame, axis, ())) for axis in ("index", "columns"))
    rows, columns = (
        list(map(str, axis)) if any(isinstance(label, str) for label in axis) else None
        for axis in axes
    )
    return rows, columns
