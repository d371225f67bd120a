"""Deciding what the mark means in a cell such as `1,286`, from the cells that leave no doubt.

A column comes as one text, with a cell on each line.
"""

import re
from collections.abc import Callable
from typing import Literal, TypeAlias

Meaning: TypeAlias = Literal["decimal", "assumed_decimal", "thousands", "assumed_thousands"]

_OTHER = {".": ",", ",": "."}
_START = r"(?m)^[^\S\n]*+[-+−–]?"
_END = r"[^\S\n]*+%?[^\S\n]*+$"


def _doubtful(mark: str) -> str:
    return rf"[1-9][0-9]{{0,2}}[{mark}][0-9]{{3}}{_END}"


def first_doubtful(column: str, mark: str) -> int | None:
    """The position of the first cell in which the mark could be decimal or group thousands."""
    found = re.search(_START + _doubtful(mark), column) if mark in column else None
    return column.count("\n", 0, found.start()) if found else None


def shows_decimal(column: str, mark: str) -> bool:
    whole = rf"(?:[0-9][0-9{_OTHER[mark]} \u00a0\u202f'’]*+)?"
    certain = rf"{_START}(?!{_doubtful(mark)}){whole}[{mark}][0-9]++{_END}"
    return mark in column and re.search(certain, column) is not None


def _shows_thousands(column: str, mark: str) -> bool:
    group = rf"[{mark}][0-9]{{3}}"
    certain = rf"{_START}[1-9][0-9]{{0,2}}{group}(?:{group}|[{_OTHER[mark]}][0-9])"
    return re.search(certain, column) is not None


def meaning_of(
    mark: str, column: str, separator: str, in_file: Callable[[str], bool]
) -> Meaning | None:
    """What a doubtful mark means in this column, or None if that cannot be told.

    The column's own cells speak first, then the other columns (`in_file` says whether any has
    this decimal mark), then the file's separator.
    """
    other = _OTHER[mark]
    as_decimal, as_thousands = shows_decimal(column, mark), _shows_thousands(column, mark)
    if as_thousands:
        return None if as_decimal else "thousands"
    if as_decimal:
        return "decimal"
    if shows_decimal(column, other) or first_doubtful(column, other) is not None:
        return None
    if in_file(other) and not in_file(mark):
        return "assumed_thousands" if mark == "," and separator != ";" else None
    if (mark == ",") == (separator == ";") or (in_file(mark) and not in_file(other)):
        return "decimal"
    return "assumed_decimal"
