"""Long names on display: a column's name is shortened, but never a level, and never for a file."""

import re
from itertools import starmap

from pyepi._data.errors import excerpt

LONGEST_NAME, _KEPT_AT_THE_END = 48, 14
# A level longer than this is a misplaced comment, and would fill the report.
_LONGEST_LEVEL = 300
_LEVEL = re.compile(r"(\[.*?\](?::|$))")


class Shortened(str):
    """A name as it is shown, which knows the `whole` of it."""

    whole: str


def _knowing(shown: str, whole: str) -> str:
    if shown == whole:
        return whole
    name = Shortened(shown)
    name.whole = whole
    return name


def whole_level(level: str) -> str:
    return _knowing(excerpt(level, _LONGEST_LEVEL), level)


def short(name: str, longest: int = LONGEST_NAME) -> str:
    """A column, or a term such as `stage[II]`. Long names often differ only at their ends."""

    def shown(position: int, piece: str) -> str:
        if position % 2 or len(piece) <= longest:
            return piece
        return f"{piece[: longest - _KEPT_AT_THE_END].rstrip()}…{piece[-_KEPT_AT_THE_END:]}"

    pieces = _LEVEL.split(name[: 10 * _LONGEST_LEVEL])
    return _knowing(excerpt("".join(starmap(shown, enumerate(pieces))), 2 * _LONGEST_LEVEL), name)
