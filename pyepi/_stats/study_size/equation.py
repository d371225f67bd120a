"""The equation behind every size that rests on the normal distribution."""

import math
from typing import NamedTuple, Protocol

from pyepi._numerics.continuous import Normal
from pyepi._stats.checks import count, finite, positive
from pyepi._stats.critical_values import two_sided_z
from pyepi._stats.study_size.sizes import GroupSizes, SampleSize

LEAST_POWER = 0.5
LEAST_GROUP = 2


def power_z(power: float) -> float:
    if not LEAST_POWER <= finite("power", power) < 1:
        raise ValueError(f"power must be from 0.5 to below 1, not {power!r}")
    return Normal().lower_quantile(float(power))


class Equation(NamedTuple):
    """(Δ - h/n) √n = zα √V0 + zβ √V1, where the variances are those of the difference at n = 1.

    `continuity` is h. Only the tail on the side of the effect counts towards the power.
    """

    difference: float
    null_variance: float
    true_variance: float
    continuity: float = 0.0

    def reach(self, z_alpha: float, z_beta: float) -> float:
        """The right-hand side."""
        return z_alpha * math.sqrt(self.null_variance) + z_beta * math.sqrt(self.true_variance)

    def size_at(self, z_alpha: float, z_beta: float) -> float:
        n = (self.reach(z_alpha, z_beta) / self.difference) ** 2
        if not self.continuity:
            return n
        return (math.sqrt(n) + math.sqrt(n + 4 * self.continuity / self.difference)) ** 2 / 4

    def size(self, alpha: float, power: float) -> float:
        return self.size_at(two_sided_z(finite("alpha", alpha)), power_z(finite("power", power)))

    def z_beta(self, n: float, alpha: float) -> float:
        signal = (self.difference - self.continuity / n) * math.sqrt(n)
        threshold = two_sided_z(alpha) * math.sqrt(self.null_variance)
        return (signal - threshold) / math.sqrt(self.true_variance)

    def power(self, n: float, alpha: float) -> float:
        return Normal().lower(self.z_beta(n, alpha))


class Planned(Protocol):
    """A planned test. With two groups, n is the size of group 2, and need not be whole."""

    def size(self, alpha: float, power: float) -> float: ...
    def power(self, n: float, alpha: float) -> float: ...


def group_sizes(test: Planned, ratio: float, alpha: float, power: float) -> GroupSizes:
    n2 = test.size(finite("alpha", alpha), finite("power", power))
    return GroupSizes(SampleSize(positive("ratio", ratio) * n2), SampleSize(n2))


def ratio_of(n1: int, n2: int) -> float:
    return count("n1", n1, minimum=LEAST_GROUP) / count("n2", n2, minimum=LEAST_GROUP)
