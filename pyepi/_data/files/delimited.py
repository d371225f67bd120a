"""Splitting text into rows and cells: finding the separator, and honouring quotes."""

import csv
import re
from collections.abc import Iterator

from pyepi._data.errors import UnreadableError
from pyepi._data.files.limits import MOST_ROWS, check_shape
from pyepi._data.files.rows import JOINT, RawRows, joined_line, raw_rows
from pyepi._language.messages import Messages

_ = Messages(__name__)

_STRONGEST_FIRST = "\t;,"
_SAMPLE_LINES, _SAMPLE_CHARACTERS = 60, 50_000
_DECLARED = re.compile(r'(?i) *"?sep=([^\n"])"?[\t;, ]*\n')
_FENCE = re.compile(r"(?m)^```\w*$")
_QUOTED = re.compile(r'(?<![^\n\t;, ])"[^"]*(?:""[^"]*)*"')
_LETTER = re.compile(r"[^\W\d]")


def _longest_run(lines: list[str], separator: str) -> int:
    """The most lines in a row that hold the separator, from one with names in it.

    A header without it ends a run, so decimal commas do not pass for separators.
    """
    longest = run = 0
    for line in lines:
        if separator in line:
            run += bool(run or separator != "," or _LETTER.search(line))
        elif _LETTER.search(line):
            run = 0
        longest = max(longest, run)
    return longest


def _separator(text: str) -> str:
    """The separator of cells, or JOINT if there is only one column."""
    sample = _QUOTED.sub("x", text[:_SAMPLE_CHARACTERS]).split("\n")
    lines = [line for line in sample if line.strip()][:_SAMPLE_LINES]
    best = max(_STRONGEST_FIRST, key=lambda separator: _longest_run(lines, separator))
    if _longest_run(lines, best) >= min(2, len(lines)):
        return best
    widths = {len(line.split()) for line in lines}
    return " " if len(widths) == 1 and widths != {1} else JOINT


def _is_well_quoted(lines: list[str], separator: str) -> bool:
    try:
        list(csv.reader(lines, delimiter=separator, skipinitialspace=True, strict=True))
    except csv.Error:
        return False
    return True


def _unquoted(lines: list[str], separator: str) -> Iterator[str]:
    # The empty line at the end makes a quote left open on the last row span two lines.
    ended = [line + "\n" for line in [*lines, ""]]
    reader = csv.reader(ended, delimiter=separator, skipinitialspace=True)
    rows = start = 0
    try:
        for cells in reader:
            end = reader.line_num
            if end > start + 1 and not _is_well_quoted(ended[start:end], separator):
                raise csv.Error
            yield joined_line(cells)
            rows, start = rows + 1, end
    except csv.Error:
        raise UnreadableError(
            _(
                "Row {row} opens a quotation mark that is not closed. Remove it or close it.",
                row=str(rows + 1),
            )
        ) from None


def cells_between_tabs(text: str) -> str:
    """A CSV file as if its cells were pasted from a spreadsheet. Other text is left as it is."""
    grid = split_text(text)
    if len(grid.lines) < 2 or grid.separator not in _STRONGEST_FIRST or ", " in text:
        return text
    return "\n".join("\t".join(grid.cells(row)) for row in range(len(grid.lines)))


def split_text(text: str) -> RawRows:
    if "`" in text:
        text = _FENCE.sub("", text)
    declared = _DECLARED.match(text)
    if declared:
        text = text[declared.end() :]
    separator = declared[1] if declared else _separator(text)
    lines = text.split("\n", MOST_ROWS + 2)
    check_shape(len(lines) - 2, 1)
    if len(lines) > 1 and not lines[-1]:
        lines.pop()
    if separator == " ":
        return raw_rows(list(_unquoted([line.strip() for line in lines], " ")), JOINT, " ")
    if '"' not in text:
        return raw_rows(lines, separator, separator)
    # R quotes the header even above bare numbers, which need no parsing of quotes.
    if text.rfind('"') < len(lines[0]) and _is_well_quoted(lines[:1], separator):
        header = next(_unquoted(lines[:1], separator))
        if separator not in header:
            return raw_rows([header.replace(JOINT, separator), *lines[1:]], separator, separator)
    return raw_rows(list(_unquoted(lines, separator)), JOINT, separator)
