"""Size and power for a test of one proportion, or of two."""

from typing import Literal, get_args

from pyepi._stats.checks import count, open_proportion, positive
from pyepi._stats.study_size.equation import Equation, group_sizes, ratio_of
from pyepi._stats.study_size.sizes import GroupSizes, SampleSize

ProportionsMethod = Literal["course", "fleiss", "fleiss_cc", "kelsey"]


def _distinct(**proportions: float) -> tuple[float, float]:
    first, second = (open_proportion(name, value) for name, value in proportions.items())
    if first == second:
        raise ValueError(f"{' and '.join(proportions)} must differ")
    return first, second


def one_proportion_equation(reference: float, proportion: float) -> Equation:
    p0, p1 = _distinct(reference=reference, proportion=proportion)
    return Equation(abs(p1 - p0), p0 * (1 - p0), p1 * (1 - p1))


def size_one_proportion(
    *, reference: float, proportion: float, alpha: float = 0.05, power: float = 0.8
) -> SampleSize:
    """The sample that tells a true `proportion` π1 from a `reference` π0, by a two-sided z test.

    |π1 - π0| √n = zα √(π0(1 - π0)) + zβ √(π1(1 - π1)).
    Fleiss, Levin and Paik (2003), Statistical Methods for Rates and Proportions, chapter 2.

    - `reference`: the proportion under the null hypothesis.
    - `proportion`: the true proportion.
    - `alpha`: the two-sided risk of a type I error.
    - `power`: the chance of detecting the difference.

    >>> size_one_proportion(reference=0.2, proportion=0.25).n
    528
    """
    return SampleSize(one_proportion_equation(reference, proportion).size(alpha, power))


def power_one_proportion(
    *, reference: float, proportion: float, n: int, alpha: float = 0.05
) -> float:
    """The power of a sample of `n`, from the equation of `size_one_proportion`.

    - `reference`: the proportion under the null hypothesis.
    - `proportion`: the true proportion.
    - `n`: the size of the sample.
    - `alpha`: the two-sided risk of a type I error.

    >>> round(power_one_proportion(reference=0.2, proportion=0.25, n=300), 3)
    0.575
    """
    return one_proportion_equation(reference, proportion).power(count("n", n, minimum=1), alpha)


def pooled_proportion(proportion1: float, proportion2: float, ratio: float) -> float:
    return (ratio * proportion1 + proportion2) / (ratio + 1)


def two_proportions_equation(
    proportion1: float, proportion2: float, method: str, ratio: float
) -> Equation:
    if method not in get_args(ProportionsMethod):
        raise ValueError(f"method must be one of {get_args(ProportionsMethod)}, not {method!r}")
    p1, p2 = _distinct(proportion1=proportion1, proportion2=proportion2)
    k = positive("ratio", ratio)
    if method == "course":
        null = p1 * (1 - p1) * (1 + 1 / k)
    else:
        null = pooled_proportion(p1, p2, k) * pooled_proportion(1 - p1, 1 - p2, k) * (1 + 1 / k)
    true = null if method == "kelsey" else p1 * (1 - p1) / k + p2 * (1 - p2)
    return Equation(abs(p1 - p2), null, true, (1 + 1 / k) / 2 if method == "fleiss_cc" else 0.0)


def size_two_proportions(
    *,
    proportion1: float,
    proportion2: float,
    method: ProportionsMethod,
    ratio: float = 1.0,
    alpha: float = 0.05,
    power: float = 0.8,
) -> GroupSizes:
    """The groups that tell two proportions apart, group 1 being `ratio` times group 2.

    It serves a trial or a cohort (risks) and an unmatched case-control study (shares exposed).
    Each method solves Δ √n2 = zα √V0 + zβ √V1, for a two-sided test:

    - "fleiss" pools the proportions in V0, as R's `power.prop.test` does; "fleiss_cc" adds a
      continuity correction. Fleiss, Tytun and Ury (1980), Biometrics 36:343-346.
    - "kelsey" pools them in V1 too. Kelsey et al. (1996), Methods in Observational Epidemiology.
    - "course" gives both groups the variance of group 1 in V0, so their order matters.

    The parameters are:

    - `proportion1`, `proportion2`: the true proportion in each group.
    - `method`: "course", "fleiss", "fleiss_cc" or "kelsey".
    - `ratio`: the size of group 1 over that of group 2.
    - `alpha`: the two-sided risk of a type I error.
    - `power`: the chance of detecting the difference.

    >>> size_two_proportions(proportion1=0.05, proportion2=0.1, method="fleiss").group1.n
    435
    """
    equation = two_proportions_equation(proportion1, proportion2, method, ratio)
    return group_sizes(equation, ratio, alpha, power)


def power_two_proportions(
    *,
    proportion1: float,
    proportion2: float,
    n1: int,
    n2: int,
    method: ProportionsMethod,
    alpha: float = 0.05,
) -> float:
    """The power of groups of `n1` and `n2`, by a method of `size_two_proportions`.

    - `proportion1`, `proportion2`: the true proportion in each group.
    - `n1`, `n2`: the sizes of the groups.
    - `method`: "course", "fleiss", "fleiss_cc" or "kelsey".
    - `alpha`: the two-sided risk of a type I error.

    >>> round(power_two_proportions(
    ...     proportion1=0.25, proportion2=0.15, n1=400, n2=100, method="fleiss"), 3)
    0.574
    """
    equation = two_proportions_equation(proportion1, proportion2, method, ratio_of(n1, n2))
    return equation.power(int(n2), alpha)


def with_odds_multiplied(proportion: float, odds_ratio: float) -> float:
    """The proportion whose odds are `odds_ratio` times those of `proportion`."""
    return odds_ratio * proportion / (1 - proportion + odds_ratio * proportion)


def odds_ratio_between(proportion: float, baseline: float) -> float:
    return proportion * (1 - baseline) / (baseline * (1 - proportion))
