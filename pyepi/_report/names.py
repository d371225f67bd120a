"""Long names on display: a column's name is shortened, but never a level, and never for a file."""

import re
from collections.abc import Collection, Iterable

from pyepi._data.errors import excerpt

LONGEST_NAME, _KEPT_AT_THE_END = 48, 14
_LEAST_SAVED, _LONGEST_WORD = 12, 12
_EDGES = " _\u00a0"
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


def _cut(name: str, longest: int, others: Iterable[str]) -> str:
    """Both ends are kept, since long names often differ only there, and run on to a word's edge."""
    if len(name) < longest + _LEAST_SAVED:
        return name
    stop, start = longest - _KEPT_AT_THE_END, len(name) - _KEPT_AT_THE_END
    stop = next((at for at in range(stop, stop + _LONGEST_WORD) if name[at] in _EDGES), stop)
    starts = range(start, max(start - _LONGEST_WORD, 0), -1)
    start = next((at for at in starts if name[at - 1] in _EDGES), start)
    head, tail = name[:stop].rstrip(), name[start:].lstrip()
    if start - stop < _LEAST_SAVED or any(
        other != name and other.startswith(head) and other.endswith(tail) for other in others
    ):
        return name
    return f"{head}…{' ' if name[-len(tail) - 1] == ' ' else ''}{tail}"


def short(name: str, longest: int = LONGEST_NAME, others: Collection[str] = ()) -> str:
    """A column, or a term such as `stage[II]`, in about `longest` characters.

    It stays whole if it could otherwise be taken for one of the `others`.
    """
    pieces = _LEVEL.split(name[: 10 * _LONGEST_LEVEL])
    pieces[::2] = [_cut(piece, longest, others) for piece in pieces[::2]]
    return _knowing(excerpt("".join(pieces), 2 * _LONGEST_LEVEL), name)
