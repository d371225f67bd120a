"""Splitting text into rows and cells: finding the separator, and honouring quotes."""

import csv
import re
from collections.abc import Iterator

from pyepi._data.errors import UnreadableError
from pyepi._data.files.aligned import aligned_lines, check_is_whole
from pyepi._data.files.limits import MOST_ROWS, check_shape
from pyepi._data.files.rows import JOINT, RawRows, joined_line, raw_rows
from pyepi._data.spreadsheets import unguarded
from pyepi._language.messages import Messages

_ = Messages(__name__)

_STRONGEST_FIRST = "\t;,|"
_SAMPLE_LINES, _SAMPLE_CHARACTERS = 60, 50_000
_RULED_WITHIN = 2_000
_DECLARED = re.compile(r'(?i) *"?sep=([^\n"])"?[\t;, ]*\n')
_FENCE = re.compile(r"(?m)^```\w*$")
_RULE = re.compile(r"(?m)^[ |+:]*+[-=]{3}[-= |+:]*+$")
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


def _has_only_decimal_commas(lines: list[str]) -> bool:
    """Commas between digits, in a table whose cells and names are set apart by spaces."""
    has_names = "," not in lines[0] and all(" " in line.strip() for line in lines)
    return has_names and not re.search(r"(?<![0-9]),|,(?![0-9])|,[0-9.]*,", "\n".join(lines))


def _sample(text: str) -> list[str]:
    sample = _QUOTED.sub("x", text[:_SAMPLE_CHARACTERS]).split("\n")
    return [line for line in sample if line.strip()][:_SAMPLE_LINES]


def _separator(lines: list[str]) -> str:
    """The separator of cells, or JOINT if none shows."""
    best = max(_STRONGEST_FIRST, key=lambda separator: _longest_run(lines, separator))
    if _longest_run(lines, best) >= min(2, len(lines)) and not (
        best == "," and _has_only_decimal_commas(lines)
    ):
        return best
    widths = {len(line.split()) for line in lines}
    return " " if len(widths) == 1 and widths != {1} else JOINT


def _has_spaced_row_names(sample: list[str], is_quoted: bool) -> bool:
    """As R's write.table has them. Under one name alone, `1 250` is a number."""
    header, *rows = (line.split() for line in sample)
    is_numbered = len(header) > 1 and all(row[0].isdecimal() for row in rows)
    return {len(row) for row in rows} == {len(header) + 1} and (is_quoted or is_numbered)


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
            line = joined_line(cells)
            yield joined_line(map(unguarded, cells)) if "'" in line else line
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


def _split_lines(text: str, lines: list[str], separator: str) -> RawRows:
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


def split_text(text: str) -> RawRows:
    if "`" in text:
        text = _FENCE.sub("", text)
    if "---" in text[:_RULED_WITHIN]:
        text = _RULE.sub("", text)
    declared = _DECLARED.match(text)
    if declared:
        text = text[declared.end() :]
    sample = _sample(text)
    separator = declared[1] if declared else _separator(sample)
    lines = text.split("\n", MOST_ROWS + 2)
    check_shape(len(lines) - 2, 1)
    if len(lines) > 1 and not lines[-1]:
        lines.pop()
    is_quoted = len(lines) > 1 and lines[1].startswith('"')
    if separator in (" ", JOINT):
        check_is_whole(text)
    if separator == JOINT:
        if '"' not in text and (aligned := aligned_lines(lines)):
            return raw_rows(aligned, JOINT, " ")
        if _has_spaced_row_names(sample, is_quoted or text.startswith('"')):
            separator = " "
    return _split_lines(text, lines, separator)._replace(is_quoted=is_quoted)
