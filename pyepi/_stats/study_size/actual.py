"""What a size really gives, which the normal approximations that found it can miss by far.

As in the formulas, a significant result in the wrong direction does not count towards a power.
"""

import math

from pyepi._numerics.continuous import Normal
from pyepi._numerics.discrete import Binomial, Hypergeometric
from pyepi._numerics.noncentral_t import noncentral_t_upper
from pyepi._stats.critical_values import two_sided_z
from pyepi._stats.study_size.means import PlannedTTest
from pyepi._stats.study_size.proportions import two_proportions_equation

# Once both counts have this variance, Fleiss's formula is within about half a point of the sum.
_NORMAL_FROM = 200
_REACH_IN_SDS = 5
# From this size of the smaller group, Satterthwaite's power is within half a point of Welch's.
_SATTERTHWAITE_FROM = 10
_LOG_RATIOS = [step / 4 for step in range(-44, 45)]
_NEGLIGIBLE_WEIGHT = 1e-3
_DUST = 1e-9


def _variance(count: Binomial) -> float:
    return count.n * count.probability * (1 - count.probability)


def _likely_values(count: Binomial) -> range:
    mean, reach = count.n * count.probability, _REACH_IN_SDS * (math.sqrt(_variance(count)) + 1)
    return range(max(0, math.floor(mean - reach)), min(count.n, math.ceil(mean + reach)) + 1)


def _beyond(count: Binomial, limit: float, *, above: bool) -> float:
    return count.upper(math.floor(limit) + 1) if above else count.lower(math.ceil(limit) - 1)


def z_test_power(reference: float, proportion: float, n: int, alpha: float) -> float:
    """The binomial chance that the z test tells a sample's proportion from `reference`."""
    reach = two_sided_z(alpha) * math.sqrt(_variance(Binomial(n, reference)))
    limit = n * reference + math.copysign(reach, proportion - reference)
    return _beyond(Binomial(n, proportion), limit, above=proportion > reference)


def chi_square_power(p1: float, p2: float, n1: int, n2: int, alpha: float) -> float:
    """The chance that Pearson's uncorrected test is significant, summed over the tables."""
    steady, other = sorted((Binomial(n1, p1), Binomial(n2, p2)), key=_variance)
    if _variance(steady) > _NORMAL_FROM:
        return two_proportions_equation(p1, p2, "fleiss", n1 / n2).power(n2, alpha)
    above = other.probability > steady.probability
    c, weight = two_sided_z(alpha) ** 2 * (1 / n1 + 1 / n2), other.n / (n1 + n2)

    def significant_given(x: int) -> float:
        # The gap d at which χ² is critical solves d² = c p̄ (1 - p̄), with p̄ = share + weight d.
        share, square = x / steady.n, 1 + c * weight**2
        middle = c * weight * (0.5 - share) / square
        reach = math.sqrt(middle**2 + c * share * (1 - share) / square)
        gap = middle + reach if above else middle - reach
        return _beyond(other, other.n * (share + gap), above=above)

    return min(1.0, sum(steady.density(x) * significant_given(x) for x in _likely_values(steady)))


def t_test_power(
    difference: float, sd1: float, sd2: float, n1: int, n2: int, alpha: float
) -> float:
    """Of Student's test if the SDs are equal, else of Welch's. It is 0 if there can be no test."""
    test = PlannedTTest(abs(difference), sd1, sd2, n1 / n2)
    if sd1 == sd2:
        return test.power(n2, alpha) if n1 + n2 > 2 else 0.0
    if min(n1, n2) >= _SATTERTHWAITE_FROM:
        return test.power(n2, alpha)
    return _welch_power(test, n1, n2, alpha) if min(n1, n2) > 1 else 0.0


def _welch_power(test: PlannedTTest, n1: int, n2: int, alpha: float) -> float:
    """Averaged over the F ratio of the two sample variances, given which t is noncentral."""
    df1, df2, noncentrality = n1 - 1, n2 - 1, test.noncentrality(n2)
    part1, part2 = test.sd1**2 / n1, test.sd2**2 / n2
    spread = math.sqrt(2 / df1 + 2 / df2)
    total = power = 0.0
    for ratio in (math.exp(spread * log_ratio) for log_ratio in _LOG_RATIOS):
        pooled = (df1 * ratio + df2) / (df1 + df2)
        weight = math.exp((df1 * math.log(ratio) - (df1 + df2) * math.log(pooled)) / 2)
        if weight > _NEGLIGIBLE_WEIGHT:
            seen = test._replace(sd1=test.sd1 * math.sqrt(ratio))
            error = math.sqrt((part1 * ratio + part2) / (part1 + part2) / pooled)
            critical = seen.critical_value(n2, alpha) * error
            power += weight * noncentral_t_upper(critical, df1 + df2, noncentrality)
            total += weight
    return power / total


def proportion_within(
    proportion: float, margin: float, n: int, population_size: int | None
) -> float:
    """The chance that a simple random sample's proportion is within `margin` of the true one.

    A finite population has the whole number of cases that comes nearest to `proportion`.
    """
    count: Binomial | Hypergeometric = Binomial(n, proportion)
    if population_size is not None:
        cases = round(proportion * population_size)
        count, proportion = Hypergeometric(population_size, cases, n), cases / population_size
    low = math.ceil(n * (proportion - margin) - _DUST)
    high = math.floor(n * (proportion + margin) + _DUST)
    return max(0.0, 1 - count.lower(low - 1) - count.upper(high + 1))


def mean_within(uncorrected: float, n: int, population_size: int | None, alpha: float) -> float:
    """The chance that a normal mean of `n` keeps to the margin that asks for `uncorrected`."""
    if n == population_size:
        return 1.0
    worth = n if population_size is None else n * (population_size - 1) / (population_size - n)
    return 1 - 2 * Normal().upper(two_sided_z(alpha) * math.sqrt(worth / uncorrected))
