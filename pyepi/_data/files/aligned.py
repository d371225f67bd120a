"""Columns lined up with spaces, as a program prints a table."""

import re
from collections.abc import Sequence
from functools import reduce
from itertools import pairwise
from operator import or_

from pyepi._data.errors import UnreadableError
from pyepi._data.files.rows import JOINT
from pyepi._data.totals import is_note
from pyepi._language.messages import Messages

_ = Messages(__name__)

_SAMPLE_LINES = 60
_MOST_TITLE_LINES = 3
_LONGEST_LINE = 5_000
_CUT_SHORT = (
    r"(?m)^ *\.{2,3}(?: +\.\.\.)+ *$|^#.* more (?:rows?|variables?)|^ *\[ reached "
    r"|\A.*(?:  \.\.\. |  \\$)"
)
_WRAPPED = r"(?m)^ +[^\W\d].*\n *([01]) [\s\S]*\n +[^\W\d].*\n *\1 "
_TWO_NUMBERS = re.compile(r"-?[0-9.,]+ +-?[0-9.,]+|.*  .*")
_THOUSANDS = re.compile(r"-?[0-9]{1,3}(?: [0-9]{3})+(?:[.,][0-9]+)?")

_Span = tuple[int, int]


def check_is_whole(text: str) -> None:
    """A program prints only a part of a large table, or prints its columns a few at a time."""
    if re.search(_CUT_SHORT, text[:20_000]) or re.search(_WRAPPED, text[:20_000]):
        raise UnreadableError(
            _(
                "This printed table is cut short, or folded into several blocks. Export it as CSV "
                "instead (write.csv in R, to_csv in pandas)."
            )
        )


def _inked(lines: Sequence[str]) -> list[_Span]:
    """The runs of positions at which some line has a character."""
    masks = (int("0" + re.sub("[^ ]", "1", line[::-1]).replace(" ", "0"), 2) for line in lines)
    return [run.span() for run in re.finditer("1+", f"{reduce(or_, masks):b}"[::-1])]


def _spans(header: str, body: Sequence[str]) -> list[_Span]:
    """A run with no heading, or no value, belongs with a neighbour one space away."""
    spans: list[_Span] = []
    is_open = False
    for start, end in _inked([header, *body]):
        has_name = bool(header[start:end].strip())
        has_value = any(line[start:end].strip() for line in body)
        is_whole = has_name and has_value
        if spans and spans[-1][1] + 1 == start and (is_open or not is_whole):
            spans[-1], is_open = (spans[-1][0], end), is_open and not is_whole
        else:
            is_row_name = not spans and not has_name and _are_distinct(body, start, end)
            spans.append((start, end))
            is_open = not is_whole and not is_row_name
    return spans


def _are_distinct(body: Sequence[str], start: int, end: int) -> bool:
    return len({line[start:end] for line in body}) == len(body)


def _cut(line: str, spans: Sequence[_Span]) -> list[str]:
    edges = [0, *(start for start, _end in spans[1:]), len(line)]
    return [line[start:end].strip() for start, end in pairwise(edges)]


def _by_position(lines: Sequence[str]) -> list[list[str]] | None:
    header, *body = lines
    spans = _spans(header, body)
    rows = [_cut(line, spans) for line in lines]
    if len(spans) < 2 or not all(rows[0][1:]):
        return None
    cells = {cell for row in rows for cell in row}
    run_together = (cell for cell in cells if _TWO_NUMBERS.fullmatch(cell))
    return rows if all(map(_THOUSANDS.fullmatch, run_together)) else None


def _by_wide_gaps(lines: Sequence[str]) -> list[list[str]] | None:
    rows = [re.split("  +", line.strip()) for line in lines]
    widths = set(map(len, rows))
    return rows if len(widths) == 1 and widths != {1} else None


def aligned_lines(lines: list[str]) -> list[str] | None:
    """The same lines with their cells joined, or None if they show no columns."""
    filled = [at for at, line in enumerate(lines) if line.strip() and not is_note(line.strip())]
    if max(map(len, lines)) > _LONGEST_LINE or not any("  " in lines[at] for at in filled[:9]):
        return None
    for start in range(min(_MOST_TITLE_LINES + 1, len(filled) - 1)):
        table = [lines[at].rstrip() for at in filled[start:]]
        if re.search(r"(?:^| )-?[0-9.,]+ *$", table[0]) and start:
            break
        for split in (_by_wide_gaps, _by_position):
            if split(table[:_SAMPLE_LINES]) and (rows := split(table)):
                cells = dict(zip(filled[start:], map(JOINT.join, rows), strict=True))
                return [cells.get(at, line) for at, line in enumerate(lines)]
    return None
