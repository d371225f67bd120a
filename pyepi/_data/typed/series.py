"""A typed or pasted list, read as a file's column is: under its heading, and above its total."""

import re
from collections.abc import Sequence
from itertools import takewhile

from pyepi._data.errors import UnreadableError, excerpt
from pyepi._data.faults import has_unit
from pyepi._data.missing import is_missing, is_unknown
from pyepi._data.naming import in_quotes, left_out_as_summaries
from pyepi._data.totals import is_note, summary_named
from pyepi._data.typed.lists import (
    filled_lines,
    groups_thousands,
    has_strong_separator,
    split_line,
    with_decimal_commas,
)
from pyepi._data.typed.numbers import Reading, parse_number
from pyepi._data.words import is_infinity
from pyepi._language.messages import Messages, Text, joined

_ = Messages(__name__)

_MOST_COLUMNS_BY_DEFAULT = 3
_MOST_HEADINGS = 4
_LONGEST_HEADING = 2_000


def is_gap(item: str) -> bool:
    return bool(item) and (is_missing(item) or is_unknown(item))


def _is_heading(cell: str) -> bool:
    """It starts with a letter or a bracket, unlike a mistyped number, and holds no series."""
    is_word = re.sub(r"^\W+", "", cell[:20])[:1].isalpha() and not (
        is_gap(cell) or is_infinity(cell)
    )
    return (
        is_word
        and len(cell) < _LONGEST_HEADING
        and len(re.findall(r"(?:^|[\s;])-?\d[\d.,]*[*+]?(?=$|[\s;])", cell)) < 2
    )


def _heads(text: str, reading: Reading) -> bool:
    cells = re.split("[\t;]", text)
    return _is_heading(text.strip()) and not any(
        parse_number(c.strip(), reading.lang) for c in cells
    )


def read_as_heading(text: str) -> Text:
    return _("“{text}” was read as a heading.", text=excerpt(text, 60))


def take_heading(lines: list[str], reading: Reading) -> str:
    """Removes the first lines of words, or the first cell of a pasted row. Gives the last."""
    if len(lines) == 1:
        first, tab, rest = lines[0].partition("\t")
        headings = [first] if tab and _heads(first, reading) else []
        lines[:] = [rest] if headings else lines
    else:
        above_last = lines[:-1][:_MOST_HEADINGS]
        headings = list(takewhile(lambda line: _heads(line, reading), above_last))
        # Under a heading, `about 60` is a first value.
        while len(headings) > 1 and headings[-1].rstrip()[-1].isdigit():
            headings.pop()
        del lines[: len(headings)]
    for heading in headings:
        reading.changes.append(read_as_heading(heading))
    return "".join(headings[-1:])


def _heads_a_summary(line: str) -> bool:
    """A label alone in its cell, above its figure. One such as `N` could be a mistyped value."""
    return summary_named(line) not in (None, "rank") and not re.search(r"\d", line)


def _take_foot(lines: list[str], reading: Reading) -> None:
    foot: list[str] = []
    while len(lines) > 1:
        line = lines[-1].strip()[:_LONGEST_HEADING]
        label = line.rstrip("0123456789.,%- \t;\u00a0\u202f")
        if summary_named(label) or is_note(line):
            foot.insert(0, lines.pop())
        elif not label and len(lines) > 2 and _heads_a_summary(lines[-2].strip()):
            foot.insert(0, f"{lines[-2]} {lines[-1]}")
            del lines[-2:]
        else:
            break
    if foot:
        reading.changes.append(left_out_as_summaries(joined(map(in_quotes, foot[:8]), ", ")))


def _differ_in_kind(rows: Sequence[Sequence[str]], reading: Reading) -> bool:
    """Whether one column numbers the rows, holds words, or lies far from the next."""
    read = [[parse_number(cell.rstrip("*+"), reading.lang) for cell in row] for row in rows[:200]]
    columns = [[cell.value for cell in column if cell] for column in zip(*read, strict=False)]
    if not all(columns):
        return True
    if len(rows) < 3:
        return False
    ranges = [(min(column), max(column)) for column in columns]
    are_apart = max(low for low, _high in ranges) > 1.3 * min(high for _low, high in ranges)
    return are_apart or columns[0] == list(range(1, len(read) + 1))


def _check_is_one_column(
    lines: list[str], rows: list[list[str]], heading: str, reading: Reading
) -> None:
    """A series may run over several lines, as a book prints it. Columns side by side may not."""
    width = max(map(len, rows), default=0)
    is_pasted = all(has_strong_separator(line.strip(" ")) for line in lines)
    is_even = all(len(row) == width for row in rows)
    if len(rows) < 2 or width < 2 or not (is_even or ("\t" in lines[0] and is_pasted)):
        return
    is_narrow = is_pasted and width <= _MOST_COLUMNS_BY_DEFAULT
    has_names = has_strong_separator(heading.strip())
    if is_narrow or has_names or _differ_in_kind(rows, reading):
        raise UnreadableError(
            _(
                "There are {n} columns here, and this box takes one. Paste only the column that "
                "you need. If they are all one series, put the values on one line.",
                n=width,
            )
        )
    reading.changes.append(
        _("{rows} lines of {n} values were read as one series.", rows=len(rows), n=width)
    )


def split_series(text: str, reading: Reading) -> list[str]:
    lines = filled_lines(text)
    heading = take_heading(lines, reading)
    _take_foot(lines, reading)
    is_column = len(lines) > 1 or bool(heading)
    if is_column and groups_thousands(lines, reading):
        spaced = next(line for line in lines if " " in line.strip())
        reading.notes.append(
            _(
                "“{text}” was read as one number, with a space between thousands.",
                text=excerpt(spaced),
            )
        )
        rows = [[line.strip()] for line in lines]
    else:
        decimal = reading.lang.decimal == "," or is_column
        rows = [
            [line.strip()]
            if is_gap(line.strip()) or (is_column and _is_value_and_unit(line.strip()))
            else split_line(line, reading, lone_comma_is_decimal=decimal)
            for line in lines
        ]
        if not all(_has_words(row) for row in rows if len(row) > 1) or has_strong_separator(text):
            _check_is_one_column(lines, rows, heading, reading)
    items = [item for row in rows for item in row]
    return with_decimal_commas(items, reading) if len(items) == len(lines) > 1 else items


def _is_value_and_unit(line: str) -> bool:
    """Such a line stays one value, so that its refusal gives its place and names the unit."""
    is_one_cell = " " in line and len(line) < _LONGEST_HEADING and not has_strong_separator(line)
    return is_one_cell and has_unit(line) and not is_gap(line.lstrip("-+−0123456789., "))


def _has_words(row: list[str]) -> bool:
    """As `61 kg 72 kg` has: its fault is the unit, not a second column."""
    return any(item[:1].isalpha() for item in row[1:])
