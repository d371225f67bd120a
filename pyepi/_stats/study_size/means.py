"""Size and power for a comparison of two means."""

import math
from typing import Literal, NamedTuple, get_args

from pyepi._numerics.continuous import StudentT
from pyepi._numerics.noncentral_t import noncentral_t_upper
from pyepi._numerics.roots import solve_increasing
from pyepi._stats.checks import finite, open_proportion, positive
from pyepi._stats.study_size.equation import LEAST_GROUP, Equation, group_sizes, ratio_of
from pyepi._stats.study_size.sizes import GroupSizes

MeansMethod = Literal["course", "normal", "t"]


class PlannedTTest(NamedTuple):
    """Student's test if the SDs are equal, else Welch's. Group 1 is `ratio` times group 2."""

    difference: float
    sd1: float
    sd2: float
    ratio: float

    @property
    def least_size(self) -> float:
        return LEAST_GROUP / min(1, self.ratio)

    def normal_equation(self) -> Equation:
        variance = self.sd1**2 / self.ratio + self.sd2**2
        return Equation(self.difference, variance, variance)

    def noncentrality(self, n: float) -> float:
        return self.difference / math.sqrt(self.normal_equation().true_variance / n)

    def df(self, n: float) -> float:
        n1 = self.ratio * n
        if self.sd1 == self.sd2:
            return n1 + n - 2
        part1, part2 = self.sd1**2 / n1, self.sd2**2 / n
        share1, share2 = part1 / (part1 + part2), part2 / (part1 + part2)
        return 1 / (share1**2 / (n1 - 1) + share2**2 / (n - 1))

    def critical_value(self, n: float, alpha: float) -> float:
        return StudentT(self.df(n)).upper_quantile(open_proportion("alpha", alpha) / 2)

    def power(self, n: float, alpha: float) -> float:
        return noncentral_t_upper(self.critical_value(n, alpha), self.df(n), self.noncentrality(n))

    def size(self, alpha: float, power: float) -> float:
        def surplus(n: float) -> float:
            # β falls to 0 exactly, whereas the integral for the power may stop short of 1.
            critical = self.critical_value(n, alpha)
            return 1 - power - noncentral_t_upper(-critical, self.df(n), -self.noncentrality(n))

        # Estimating the SDs always costs subjects, so the normal size is a lower bound.
        least = max(self.least_size, self.normal_equation().size(alpha, power))
        return least if surplus(least) >= 0 else solve_increasing(surplus, least, least / 8)


def course_equation(difference: float, sd1: float, sd2: float, ratio: float) -> Equation:
    return Equation(abs(difference), sd1**2 * (1 + 1 / ratio), sd1**2 / ratio + sd2**2)


def two_means_test(
    difference: float, sd1: float, sd2: float | None, method: str, ratio: float
) -> Equation | PlannedTTest:
    if method not in get_args(MeansMethod):
        raise ValueError(f"method must be one of {get_args(MeansMethod)}, not {method!r}")
    if finite("difference", difference) == 0:
        raise ValueError("difference must not be 0")
    test = PlannedTTest(
        abs(finite("difference", difference)),
        positive("sd1", sd1),
        positive("sd2", sd1 if sd2 is None else sd2),
        positive("ratio", ratio),
    )
    if method == "t":
        return test
    return test.normal_equation() if method == "normal" else course_equation(*test)


def size_two_means(
    *,
    difference: float,
    sd1: float,
    sd2: float | None = None,
    method: MeansMethod,
    ratio: float = 1.0,
    alpha: float = 0.05,
    power: float = 0.8,
) -> GroupSizes:
    """The groups that reveal a `difference` of means, group 1 being `ratio` times group 2.

    The test is two-sided. With k for the ratio:

    - "normal" is n2 = (zα + zβ)² (σ1²/k + σ2²)/Δ².
    - "course" differs from it by giving both groups the SD of group 1 under H0.
    - "t" takes the power from the noncentral t distribution, as R's `power.t.test` does, with the
      degrees of freedom of Satterthwaite (1946), Biometrics Bulletin 2:110-114, if the SDs differ.
      Neither group is then smaller than 2.

    The parameters are:

    - `difference`: the true difference between the means.
    - `sd1`, `sd2`: the standard deviation in each group; `sd2` defaults to `sd1`.
    - `method`: "course", "normal" or "t".
    - `ratio`: the size of group 1 over that of group 2.
    - `alpha`: the two-sided risk of a type I error.
    - `power`: the chance of detecting the difference.

    >>> size_two_means(difference=1, sd1=1.8, power=0.9, method="t").group1.n
    70
    """
    return group_sizes(two_means_test(difference, sd1, sd2, method, ratio), ratio, alpha, power)


def power_two_means(
    *,
    difference: float,
    sd1: float,
    sd2: float | None = None,
    n1: int,
    n2: int,
    method: MeansMethod,
    alpha: float = 0.05,
) -> float:
    """The power of groups of `n1` and `n2`, by a method of `size_two_means`.

    - `difference`: the true difference between the means.
    - `sd1`, `sd2`: the standard deviation in each group; `sd2` defaults to `sd1`.
    - `n1`, `n2`: the sizes of the groups.
    - `method`: "course", "normal" or "t".
    - `alpha`: the two-sided risk of a type I error.

    >>> round(power_two_means(difference=1, sd1=1.8, n1=20, n2=30, method="t"), 2)
    0.47
    """
    return two_means_test(difference, sd1, sd2, method, ratio_of(n1, n2)).power(int(n2), alpha)
