"""A mean or a proportion from one simple random sample, of a population that may be finite."""

import math
from dataclasses import dataclass

from pyepi._stats import checks
from pyepi._stats.critical_values import critical_value
from pyepi._stats.finite_population import finite_population_correction
from pyepi._stats.results import Estimate, HypothesisTest, Interval, Result, wald_interval, z_result


@dataclass(frozen=True, slots=True, repr=False)
class MeanEstimate(Result):
    """A mean. `ci` is ± z SE, and `ci_t` takes Student's t with n - 1 degrees of freedom.

    >>> import pyepi
    >>> mean = pyepi.estimate_mean(mean=50, sd=8, n=16)
    >>> mean.se, [round(limit, 1) for limit in mean.ci_t]
    (2.0, [45.7, 54.3])
    """

    estimate: float
    se: float
    ci: Interval
    ci_t: Interval


def t_interval(estimate: float, se: float, df: float, confidence: float) -> Interval:
    margin = critical_value(confidence, df) * se
    return estimate - margin, estimate + margin


def estimate_mean(
    *, mean: float, sd: float, n: int, population_size: int | None = None, confidence: float = 0.95
) -> MeanEstimate:
    """A sample's mean, with SE = sd sqrt(c/n), c being the finite population correction.

    `describe` gives `mean`, `sd` and `n` from raw values. With no `population_size`, `ci_t` is the
    interval of R's `t.test`. Cochran (1977), Sampling Techniques, chapter 2.

    - `mean`, `sd`: the mean and the standard deviation of the sample.
    - `n`: the size of the sample.
    - `population_size`: the number of subjects in the population, if it is finite.
    - `confidence`: the level of the intervals, such as 0.95.

    >>> found = estimate_mean(mean=165, sd=15, n=200, population_size=1000)
    >>> [round(limit, 1) for limit in found.ci]
    [163.1, 166.9]
    """
    mean, sd = checks.finite("mean", mean), checks.non_negative("sd", sd)
    n = checks.count("n", n, minimum=2)
    se = sd * math.sqrt(finite_population_correction(n=n, population_size=population_size) / n)
    return MeanEstimate(
        mean, se, wald_interval(mean, se, confidence), t_interval(mean, se, n - 1, confidence)
    )


def _proportion_error(share: float, n: int, population_size: int | None) -> float:
    correction = finite_population_correction(n=n, population_size=population_size)
    return math.sqrt(share * (1 - share) * correction / n)


def estimate_proportion(
    *, proportion: float, n: int, population_size: int | None = None, confidence: float = 0.95
) -> Estimate:
    """A survey's proportion with Wald's interval, p ± z sqrt(p (1 - p) c/n), kept within 0 and 1.

    c is the finite population correction. With fewer than 5 events or non-events, prefer the
    Wilson interval of `pyepi.proportion`. Cochran (1977), Sampling Techniques, chapter 3.

    - `proportion`: the share of the sample with the event.
    - `n`: the size of the sample.
    - `population_size`: the number of subjects in the population, if it is finite.
    - `confidence`: the level of the intervals, such as 0.95.

    >>> found = estimate_proportion(proportion=0.35, n=400, population_size=10_000)
    >>> [round(limit, 3) for limit in found.ci]
    [0.304, 0.396]
    """
    share = checks.proportion("proportion", proportion)
    se = _proportion_error(share, n, population_size)
    return Estimate(share, se, wald_interval(share, se, confidence, (0.0, 1.0)))


def proportion_z_test(
    *, proportion: float, n: int, reference: float, population_size: int | None = None
) -> HypothesisTest | None:
    """Whether a proportion differs from `reference`, whose variance is used. None for a census.

    With no `population_size`, z² is the statistic of R's `prop.test(correct = FALSE)`.

    - `proportion`: the share of the sample with the event.
    - `n`: the size of the sample.
    - `reference`: the proportion under the null hypothesis.
    - `population_size`: the number of subjects in the population, if it is finite.

    >>> round(proportion_z_test(proportion=0.6, n=100, reference=0.5).stat, 6)
    2.0
    """
    share = checks.proportion("proportion", proportion)
    reference = checks.open_proportion("reference", reference)
    se = _proportion_error(reference, n, population_size)
    return z_result((share - reference) / se) if se else None
