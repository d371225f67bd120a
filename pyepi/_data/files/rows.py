"""The rows of a sheet or a text, before anything is known about their meaning."""

from collections.abc import Collection, Iterable, Sequence
from itertools import compress, repeat
from typing import NamedTuple

# Joins the cells of a row that had quotes or came from a workbook. No cell holds it.
JOINT = "\x1f"
# Stands in a cell whose formula has no saved value.
UNSAVED = "=\u2063?"


class Merged(NamedTuple):
    """Cells merged into one: the numbers of their rows, and the positions of their columns."""

    rows: range
    columns: range


class Formatting(NamedTuple):
    """What a sheet says beyond its values. Rows are given by their numbers."""

    hidden: Collection[int] = ()
    merged: Sequence[Merged] = ()


class RawRows(NamedTuple):
    """Rows that are not empty, each as one string: far smaller than a list of cells.

    `joint` stands between the cells of a line, and `separator` is what the file itself had
    ("" for a workbook). `row_numbers` are those that a spreadsheet shows. `is_quoted` says
    that the second line of a text starts with a quotation mark.
    """

    lines: list[str]
    row_numbers: Sequence[int]
    joint: str
    separator: str
    formatting: Formatting = Formatting()
    is_quoted: bool = False

    def cells(self, row: int) -> list[str]:
        return [" ".join(cell.split()) for cell in self.lines[row].split(self.joint)]

    def below(self, row: int) -> "RawRows":
        return self._replace(lines=self.lines[row + 1 :], row_numbers=self.row_numbers[row + 1 :])

    def without(self, rows: Iterable[int]) -> "RawRows":
        lines, numbers = list(self.lines), list(self.row_numbers)
        for row in sorted(rows, reverse=True):
            del lines[row], numbers[row]
        return self._replace(lines=lines, row_numbers=numbers)


def raw_rows(lines: list[str], joint: str, separator: str) -> RawRows:
    filled = list(map(str.lstrip, lines, repeat(joint + " \t\u00a0\u202f")))
    numbers: Sequence[int] = range(1, len(lines) + 1)
    if not all(filled):
        lines, numbers = list(compress(lines, filled)), list(compress(numbers, filled))
    return RawRows(lines, numbers, joint, separator)


def joined_line(cells: Iterable[str]) -> str:
    return JOINT.join(cells).replace("\n", " ")


def column_letters(position: int) -> str:
    """A, B, ..., Z, AA, as a spreadsheet heads its columns."""
    earlier, last = divmod(position, 26)
    return (column_letters(earlier - 1) if earlier else "") + chr(ord("A") + last)
