"""Fitting a table to the page: by wrapping, smaller type, turning the page, and last by cutting."""

import unicodedata
from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

from pyepi._report.word.pages import TEXT_HEIGHT, TEXT_WIDTH
from pyepi._report.word.styles import CELL_MARGIN, TABLE_SIZES
from pyepi._report.word.text import lines_of

# In ems, as in Times New Roman, rounded up.
_EMS = {
    character: ems
    for ems, characters in {
        0.28: " \u00a0\u202f.,:;/'|ijlt",
        0.34: "!()[]-’frI",
        0.45: "?acesz",
        0.5: "0123456789–bdghknopquvxyJ",
        0.58: "+−±×=<>≤≥FPS",
        0.73: "ABCDEGHKLNOQRTUVXYZw",
        0.84: "%m",
    }.items()
    for character in characters
}
_BOLDER, _SLACK = 1.1, 1.04
# In ems: a longer word is broken, and a column of words is not squeezed below the second.
_LONGEST_WORD, _NARROWEST_PROSE = 14, 9
_NARROWEST_TABLE, _NEARLY_FULL, _AIRY = 0.6, 0.8, 1.25


@lru_cache(4096)
def _character_ems(character: str) -> float:
    base = unicodedata.normalize("NFD", character)[0]
    return 0 if unicodedata.combining(base) else _EMS.get(base, 0.6 if base < "\u2000" else 1)


def _ems(text: str) -> float:
    return sum(map(_character_ems, text))


class Need(NamedTuple):
    """A width in ems: the `least` that reads well, and the `most` that is of use."""

    least: float
    most: float


def need_of(text: str, *, wraps: bool, is_bold: bool = False, indent: float = 0) -> Need:
    scale = _SLACK * (_BOLDER if is_bold else 1)
    lines = lines_of(text)
    most = max(map(_ems, lines))
    word = min(max(_ems(word) for line in lines for word in line.split(" ")), _LONGEST_WORD)
    # A heading may take three lines before it widens its column.
    least = max(word, min(most / 3 if is_bold else most, _NARROWEST_PROSE)) if wraps else most
    return Need(least * scale + indent, most * scale + indent)


def widest(needs: Sequence[Need]) -> Need:
    return Need(max(need.least for need in needs), max(need.most for need in needs))


class TableLayout(NamedTuple):
    """Some of a table's columns, their widths, and the size of their type."""

    columns: Sequence[int]
    widths: Sequence[int]
    size: int
    is_sideways: bool


def _width(ems: float, size: int) -> float:
    return ems * size * 20 + 2 * CELL_MARGIN


def spare_width(width: int, ems: float, size: int) -> int:
    return max(int(width - _width(ems, size)), 0)


def _least(needs: Sequence[Need], columns: Sequence[int], size: int) -> float:
    return sum(_width(needs[column].least, size) for column in columns)


def _widths(needs: Sequence[Need], size: int, room: int) -> list[int]:
    least = [_width(need.least, size) for need in needs]
    most = [_width(need.most, size) for need in needs]
    if sum(most) <= room:
        wanted = max(sum(most) * _AIRY, room * _NARROWEST_TABLE)
        spare = (room if wanted > room * _NEARLY_FULL else wanted) - sum(most)
        return [int(width + spare / len(most)) for width in most]
    if sum(least) >= room:
        return [int(width * room / sum(least)) for width in least]
    share = (room - sum(least)) / (sum(most) - sum(least))
    return [int(low + (high - low) * share) for low, high in zip(least, most, strict=True)]


def _fit(
    needs: Sequence[Need], columns: Sequence[int], size: int, is_sideways: bool
) -> TableLayout:
    room = TEXT_HEIGHT if is_sideways else TEXT_WIDTH
    return TableLayout(
        columns, _widths([needs[at] for at in columns], size, room), size, is_sideways
    )


def _cut(needs: Sequence[Need], size: int) -> Iterator[list[int]]:
    """Each part starts with the rows' headings."""
    columns = [0]
    for column in range(1, len(needs)):
        if len(columns) > 1 and _least(needs, [*columns, column], size) > TEXT_HEIGHT:
            yield columns
            columns = [0]
        columns.append(column)
    yield columns


def fitted(needs: Sequence[Need]) -> list[TableLayout]:
    columns = range(len(needs))
    for is_sideways, room in ((False, TEXT_WIDTH), (True, TEXT_HEIGHT)):
        for size in TABLE_SIZES:
            if _least(needs, columns, size) <= room:
                return [_fit(needs, columns, size, is_sideways)]
    size = TABLE_SIZES[1]
    return [_fit(needs, part, size, True) for part in _cut(needs, size)]
