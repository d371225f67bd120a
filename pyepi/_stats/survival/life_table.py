"""The counts at each event time, and the product-limit curve that follows from them."""

import math
from bisect import bisect_left
from collections import Counter
from collections.abc import Sequence
from itertools import accumulate, compress
from operator import mul

from pyepi._numerics.kernel import choose_kernel
from pyepi._numerics.special import exp_or_infinity


class LifeTable:
    """`followed` is every time, sorted; the other columns have an item for each event time."""

    def __init__(self, times: Sequence[float], failed: Sequence[float]) -> None:
        kernel = choose_kernel(len(times), 0)
        unsorted = kernel.vector(times)
        order = kernel.order(unsorted)
        self.followed = tuple(kernel.take(unsorted, order).tolist())
        self.failed = kernel.take(kernel.vector(failed), order).tolist()
        self.failures = Counter(compress(self.followed, self.failed))
        self.time, self.events = tuple(self.failures), tuple(self.failures.values())
        self.at_risk = still_followed(self.followed, self.time)
        surviving = [(n - d) / n for n, d in zip(self.at_risk, self.events, strict=True)]
        self.survival = list(accumulate(surviving, mul))


def still_followed(followed: Sequence[float], times: Sequence[float]) -> tuple[int, ...]:
    """For each of the `times`, how many of the sorted `followed` reach it."""
    return tuple([len(followed) - bisect_left(followed, time) for time in times])


def log_log_limits(hazard: float, se: float, z: float) -> tuple[float, float]:
    """Limits for exp(-H), from a normal interval for ln H; `se` is that of H."""
    if not hazard:
        return 1.0, 1.0
    spread = exp_or_infinity(z * se / hazard)
    return math.exp(-hazard * spread), math.exp(-hazard / spread)
