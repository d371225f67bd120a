"""Long columns of which a page shows only a few rows, worked out as those are asked for."""

from collections.abc import Callable, Iterator, Sequence
from functools import lru_cache
from typing import TypeAlias, cast

Series: TypeAlias = tuple[float | None, ...]

# A shorter column costs little, and a page may hold it whole.
SHORTEST_LAZY = 1_000


class LazyColumn:
    """Stands in for a tuple. `rows` gives all the columns of a table, from one row to another."""

    def __init__(
        self, rows: Callable[[int, int], Sequence[Series]], position: int, length: int
    ) -> None:
        self._rows, self._position, self._length = rows, position, length

    def __len__(self) -> int:
        return self._length

    def __getitem__(self, at: int) -> float | None:
        row = range(self._length)[at]
        return self._rows(row, row + 1)[self._position][0]

    def __iter__(self) -> Iterator[float | None]:
        return iter(self._rows(0, self._length)[self._position])


def columns_of(
    make: Callable[[slice], Sequence[Series]], length: int, *, lazily: bool
) -> Sequence[Series]:
    """The columns of a table, of which `make` gives any part."""
    if not lazily or length < SHORTEST_LAZY:
        return make(slice(None))

    # Each column in turn is asked for the same rows.
    @lru_cache(1)
    def rows(start: int, stop: int) -> Sequence[Series]:
        return make(slice(start, stop))

    return [cast(Series, LazyColumn(rows, at, length)) for at in range(len(rows(0, 0)))]
