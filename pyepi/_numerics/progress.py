"""A hook through which a long computation says how far it has got."""

from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext
from contextvars import ContextVar

_listener: ContextVar[Callable[[float], object] | None] = ContextVar("progress", default=None)


def report_progress(fraction: float) -> None:
    """Tell the listener, if there is one, the share of the work that is done, from 0 to 1."""
    listener = _listener.get()
    if listener is not None:
        listener(fraction)


@contextmanager
def listening(listener: Callable[[float], object]) -> Iterator[None]:
    """Within this block `listener` receives the fractions reported, which never go back."""
    furthest = 0.0

    def forward(fraction: float) -> None:
        nonlocal furthest
        furthest = min(1.0, max(furthest, fraction))
        listener(furthest)

    token = _listener.set(forward)
    try:
        yield
    finally:
        _listener.reset(token)


def as_part(done: int, count: int) -> AbstractContextManager[None]:
    """Within this block, progress is that of the next of `count` equal parts, after `done`."""
    whole = _listener.get()
    if whole is None:
        return nullcontext()
    whole(done / count)
    return listening(lambda fraction: whole((done + fraction) / count))
