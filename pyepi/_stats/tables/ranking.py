"""Putting factors or exposures in order."""

from collections.abc import Iterable


def ranks(sizes: Iterable[float | None]) -> tuple[int | None, ...]:
    """1 for the largest; ties share the smaller rank, and None has no rank.

    Sizes that agree to 13 digits are tied, as 0.1 × 3 and 0.3 are on paper.

    >>> ranks([0.3, None, 0.1 * 3, 0.2])
    (1, None, 1, 3)
    """
    rounded = [None if size is None else float(f"{size:.13g}") for size in sizes]
    known = [size for size in rounded if size is not None]
    return tuple(
        None if size is None else 1 + sum(other > size for other in known) for size in rounded
    )
