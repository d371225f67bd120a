"""Long columns of which a page shows only a few rows, worked out as those are asked for."""

from collections.abc import Callable, Iterator, Sequence
from typing import Any, TypeAlias, cast

Series: TypeAlias = tuple[float | None, ...]
Maker: TypeAlias = Callable[[slice], Sequence[Series]]

# A shorter column costs little, and a page may hold it whole.
SHORTEST_LAZY = 1_000


class LazyColumn:
    """Stands in for a tuple. `make` gives all the columns of a table, over some of its rows."""

    def __init__(self, make: Maker, position: int, length: int) -> None:
        self._make, self._position, self._rows = make, position, range(length)

    def __len__(self) -> int:
        return len(self._rows)

    def __getitem__(self, at: int | slice) -> Any:
        if isinstance(at, slice):
            return self._make(at)[self._position]
        row = self._rows[at]
        return self[row : row + 1][0]

    def __iter__(self) -> Iterator[float | None]:
        return iter(self._make(slice(None))[self._position])


def columns_of(make: Maker, length: int, *, lazily: bool) -> Sequence[Series]:
    if not lazily or length < SHORTEST_LAZY:
        return make(slice(None))
    return [cast(Series, LazyColumn(make, at, length)) for at in range(len(make(slice(0))))]
