"""Whether a cell is the sum, the mean or another statistic of the rows above it."""

import math
import re
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from pyepi._data.totals import Summary
from pyepi._data.typed.numbers import parse_number
from pyepi._language.conventions import SOURCE_LANGUAGE, language

_SAMPLE_ROWS = 40


class Body(NamedTuple):
    """The rows under a header. `cells` gives the texts of the row at a position."""

    row_numbers: Sequence[int]
    cells: Callable[[int], list[str]]


def number_in(cell: str) -> float | None:
    typed = parse_number(cell, language(SOURCE_LANGUAGE)._replace(decimal=","))
    return typed.value if typed else None


def _decimals(cell: str) -> int:
    found = re.search(r"[.,](\d+) ?(%?)(?:e0)?$", cell)
    return (len(found[1]) if found else 0) + 2 * cell.endswith("%")


def _as_thousands(cell: str) -> float | None:
    """A total such as `1,727` may be the only cell of its column that needs the mark."""
    return number_in(re.sub(r"^(-?[1-9]\d{0,2})[.,](\d{3})$", r"\1\2", cell))


def _shows(cell: str, value: float) -> bool:
    """Whether a cell is this value, rounded to the decimals that it has."""
    slack = 0.5 * 10.0 ** -_decimals(cell) + 1e-9 * abs(value)
    shown = (number for read in (number_in, _as_thousands) if (number := read(cell)) is not None)
    return any(abs(number - value) <= slack for number in shown)


def _statistics(kind: Summary | None, numbers: list[float]) -> Iterator[float]:
    n, total = len(numbers), sum(numbers)
    if kind != "spread":
        yield total / n
    if kind in ("total", "sum", None):
        yield from (total, n)
    if kind in ("spread", None) and n > 1:
        squares = sum((x - total / n) * (x - total / n) for x in numbers)
        for variance in (squares / (n - 1), squares / n):
            yield from (variance, math.sqrt(variance), math.sqrt(variance / n))
    if kind in ("rank", None):
        ordered = sorted(numbers)
        yield from (n, ordered[0], ordered[-1], (ordered[n // 2] + ordered[~(n // 2)]) / 2)


class RowsAbove:
    """The rows that a summary would sum up. A sample settles most questions about them."""

    def __init__(self, body: Body, rows: Sequence[int]) -> None:
        self._body, self.rows = body, rows
        self._sample = [body.cells(row) for row in rows[:: len(rows) // _SAMPLE_ROWS + 1]]
        self._columns: dict[int, list[str]] = {}
        self._numbers: dict[int, list[list[float]]] = {}
        self._is_numeric: dict[int, bool] = {}

    def sampled(self, at: int) -> list[str]:
        return [cells[at] if at < len(cells) else "" for cells in self._sample]

    def column(self, at: int) -> list[str]:
        if at not in self._columns:
            rows = map(self._body.cells, self.rows)
            self._columns[at] = [cells[at] if at < len(cells) else "" for cells in rows]
        return self._columns[at]

    def _readings(self, at: int) -> list[list[float]]:
        if at not in self._numbers:
            both = (map(read, self.column(at)) for read in (number_in, _as_thousands))
            known = ([number for number in numbers if number is not None] for numbers in both)
            self._numbers[at] = list(filter(None, known))
        return self._numbers[at]

    def is_numeric(self, at: int) -> bool:
        if at not in self._is_numeric:
            filled = [cell for cell in self.sampled(at) if cell]
            numbers = sum(number_in(cell) is not None for cell in filled)
            self._is_numeric[at] = 2 * numbers > len(filled)
        return self._is_numeric[at]

    def has_gap(self, cells: list[str]) -> bool:
        """Whether a row leaves empty a column that the others fill."""
        width = max(map(len, self._sample))
        empty = (at for at in range(width) if at >= len(cells) or not cells[at])
        return any(sum(map(bool, self.sampled(at))) >= 0.9 * len(self._sample) for at in empty)

    def is_statistic(self, at: int, cell: str, kind: Summary | None) -> bool:
        found = (value for numbers in self._readings(at) for value in _statistics(kind, numbers))
        return any(_shows(cell, value) for value in found)

    def is_as_large_as_a_sum(self, at: int, cell: str) -> bool:
        """By the sample alone, so that an ordinary last row costs no reading of a long column."""
        shown, total = _as_thousands(cell) or 0, 0.0
        for text in self.sampled(at):
            number = number_in(text) or 0
            total += number
            if not 0 <= number < shown or total > shown + 1:
                return False
        return True

    def is_finer(self, at: int, cell: str) -> bool:
        """Whether a cell has more decimals than the values have, as a mean may."""
        decimals = min(_decimals(cell), 7)
        has_fraction = (number_in(cell) or 0.0) % 1 != 0
        return has_fraction and all(_decimals(text) < decimals for text in self.sampled(at))

    def _outgrows(self, at: int, cell: str) -> bool:
        """Whether the first rows already add up to more, as they soon do if 1.176 is no total."""
        most, total = 1 + (_as_thousands(cell) or 0) * (1 + 1e-8), 0.0
        for cells in map(self._body.cells, self.rows):
            total += (number_in(cells[at]) or 0) if at < len(cells) else 0
            if total > most:
                return True
        return False

    def is_sum(self, at: int, cell: str, fewest: int = 3) -> bool:
        """The sum of at least `fewest` values above 0, which chance seldom gives."""
        if not self.is_as_large_as_a_sum(at, cell) or self._outgrows(at, cell):
            return False
        return any(
            min(numbers) >= 0
            and sum(map(bool, numbers)) >= fewest
            and _shows(cell, sum(numbers))
            and abs(_as_thousands(cell) or 0) > max(numbers)
            for numbers in self._readings(at)
        )
