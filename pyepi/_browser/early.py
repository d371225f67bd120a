"""Sending a page part of a reply before the call has finished."""

from collections.abc import Callable
from contextvars import ContextVar

from pyepi._report.as_json import to_json

page: ContextVar[Callable[[str], object] | None] = ContextVar("page", default=None)


def tell_early(part: Callable[[], object]) -> None:
    """`part` is worked out only if a page is listening."""
    if listener := page.get():
        listener(to_json(part()))
