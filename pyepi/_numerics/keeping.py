"""Keeping work from one call to the next, for a page that calls again after each edit.

A `Keeper` belongs to one data set and holds its last fit, so both are freed together.
"""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Any, TypeVar, TypeVarTuple, cast

T = TypeVar("T")
Arguments = TypeVarTuple("Arguments")

_is_keeping: ContextVar[bool] = ContextVar("keeping", default=False)
_shelf: dict[str, Any] = {}


@contextmanager
def keeping() -> Iterator[None]:
    """Within this block data sets and their fits are kept, and the next such block finds them."""
    token = _is_keeping.set(True)
    try:
        yield
    finally:
        _is_keeping.reset(token)


def forget() -> None:
    """Drop all that is kept."""
    _shelf.clear()


def shelf() -> dict[str, Any] | None:
    """Where data sets are kept, or None outside `keeping`."""
    return _shelf if _is_keeping.get() else None


class Keeper:
    """The last fit, and what was last worked out from it. What it gives must not be altered."""

    def __init__(self, *, is_on: bool) -> None:
        self.is_on = is_on
        self._last: dict[object, tuple[object, Any]] = {}

    def fit(self, key: object, make: Callable[[], T], suits: Callable[[T], bool] = bool) -> T:
        """The fit kept under an equal `key` if it `suits`, or else a new one in its place."""
        if not (self._has("fit", key) and suits(self._last["fit"][1])):
            # Dropped first, so that two fits are never in memory together.
            self._last.clear()
        return self._get("fit", key, make)

    def result(self, function: Callable[[*Arguments], T], *arguments: *Arguments) -> T:
        """The result of a pure function, worked out again only if its arguments have changed."""
        return self._get(function, arguments, lambda: function(*arguments))

    def _has(self, place: object, key: object) -> bool:
        return place in self._last and self._last[place][0] == key

    def _get(self, place: object, key: object, make: Callable[[], T]) -> T:
        if not self.is_on:
            return make()
        if not self._has(place, key):
            self._last[place] = key, make()
        return cast(T, self._last[place][1])


NO_KEEPER = Keeper(is_on=False)
