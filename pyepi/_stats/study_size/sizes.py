"""A size as its formula gives it, and as a whole number of subjects."""

import math
from dataclasses import dataclass, field

from pyepi._stats.results import Result


def whole_subjects(size: float) -> int:
    """A size rounded up, to 1 at least. Rounding error adds no subject: 7% of 100 is 7."""
    return max(1, math.ceil(size - 1e-9))


@dataclass(frozen=True, slots=True, repr=False)
class SampleSize(Result):
    """`n` is `unrounded` rounded up, since a smaller sample would fall short of its aim.

    >>> SampleSize(504.19)
    SampleSize(n=505, unrounded=504.19)
    """

    n: int = field(init=False)
    unrounded: float

    def __post_init__(self) -> None:
        object.__setattr__(self, "n", whole_subjects(self.unrounded))


@dataclass(frozen=True, slots=True, repr=False)
class GroupSizes(Result):
    """The sizes of two groups, each rounded up on its own.

    >>> GroupSizes(SampleSize(880.9), SampleSize(220.2)).total
    1102
    """

    group1: SampleSize
    group2: SampleSize

    @property
    def total(self) -> int:
        return self.group1.n + self.group2.n

    @property
    def in_ratio(self) -> tuple[int, int]:
        """The two sizes when the smaller is rounded up first, and the larger keeps the ratio.

        >>> GroupSizes(SampleSize(341.6), SampleSize(85.4)).in_ratio
        (344, 86)
        """
        smaller, larger = sorted((self.group1, self.group2), key=lambda size: size.unrounded)
        if smaller == larger:
            return self.group1.n, self.group2.n
        ratio = float(f"{larger.unrounded / smaller.unrounded:.13g}")
        kept = whole_subjects(ratio * smaller.n)
        return (smaller.n, kept) if smaller is self.group1 else (kept, smaller.n)
