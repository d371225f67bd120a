"""Incidence rates: a Poisson count over person-time."""

import math
from dataclasses import dataclass

from pyepi._numerics.continuous import Gamma
from pyepi._numerics.discrete import Binomial, Poisson
from pyepi._numerics.roots import find_root
from pyepi._stats.checks import count, non_negative, open_proportion, positive
from pyepi._stats.critical_values import critical_value
from pyepi._stats.proportions import exact_proportion_interval
from pyepi._stats.results import (
    Estimate,
    HypothesisTest,
    Interval,
    Result,
    log_scale_estimate,
    wald_interval,
    z_result,
)


@dataclass(frozen=True, slots=True, repr=False)
class RateEstimate(Result):
    """A rate. `ci` is exact; `ci_wald`, which is ± z SE, is None if there are no events.

    >>> import pyepi
    >>> rate = pyepi.incidence_rate(events=0, person_time=1000, per=1000)
    >>> round(rate.ci[1], 2), rate.ci_wald
    (3.69, None)
    """

    estimate: float
    se: float
    ci: Interval
    ci_mid_p: Interval
    ci_byar: Interval
    ci_wald: Interval | None


@dataclass(frozen=True, slots=True, repr=False)
class RateRatio(Result):
    """A ratio of rates, and the tests that it is 1. `ci` is exact.

    `se` is that of its logarithm: with `ci_wald`, it is None if a group has no events.

    >>> import pyepi
    >>> found = pyepi.compare_rates(
    ...     exposed_events=30, exposed_time=1000, unexposed_events=10, unexposed_time=1000
    ... )
    >>> round(found.ratio.se, 3), found.ratio.exact_p < 0.01
    (0.365, True)
    """

    estimate: float
    se: float | None
    ci: Interval
    ci_mid_p: Interval
    ci_wald: Interval | None
    score: HypothesisTest
    exact_p: float
    mid_p: float


@dataclass(frozen=True, slots=True, repr=False)
class RateComparison(Result):
    """Exposed against unexposed. With no events at all, `ratio` is None.

    >>> import pyepi
    >>> found = pyepi.compare_rates(
    ...     exposed_events=30, exposed_time=1000, unexposed_events=10, unexposed_time=1000
    ... )
    >>> round(found.ratio.estimate, 2), round(found.difference.estimate, 2)
    (3.0, 0.02)
    """

    exposed: RateEstimate
    unexposed: RateEstimate
    ratio: RateRatio | None
    difference: Estimate


def mid_tails(law: Binomial | Poisson, x: int) -> tuple[float, float]:
    """The chances of falling below and above x, each with half the chance of x itself."""
    return (law.lower(x) + law.lower(x - 1)) / 2, (law.upper(x) + law.upper(x + 1)) / 2


def mid_p_value(law: Binomial | Poisson, x: int) -> float:
    return min(1.0, 2 * min(mid_tails(law, x)))


def exact_count_limits(events: int, confidence: float) -> Interval:
    """The means of the Poisson distributions that leave this count in either tail."""
    tail = (1 - open_proportion("confidence", confidence)) / 2
    low = Gamma(events).lower_quantile(tail) if events else 0.0
    return low, Gamma(events + 1).upper_quantile(tail)


def _mid_p_count_limits(events: int, exact: Interval, confidence: float) -> Interval:
    tail = (1 - open_proportion("confidence", confidence)) / 2

    def limit(side: int) -> float:
        return find_root(lambda mean: mid_tails(Poisson(mean), events)[side] - tail, *exact)

    return limit(1) if events else 0.0, limit(0)


def _byar_limit(events: int, z: float) -> float:
    if not events:
        return 0.0
    return max(0.0, events * (1 - 1 / (9 * events) + z / (3 * math.sqrt(events))) ** 3)


def incidence_rate(
    *, events: int, person_time: float, per: float = 1, confidence: float = 0.95
) -> RateEstimate:
    """Events over time at risk, times `per`, with the exact interval of R's `poisson.test`.

    Garwood (1936), Biometrika 28:437-442. For Byar's approximation, see Breslow and Day (1987),
    Statistical Methods in Cancer Research, volume 2, chapter 2.

    - `events`: the number of new cases.
    - `person_time`: the total time at risk.
    - `per`: the person-time for which rates are given, such as 1000.
    - `confidence`: the level of the intervals, such as 0.95.

    >>> rate = incidence_rate(events=41, person_time=28_010, per=1000)
    >>> round(rate.estimate, 2), [round(limit, 2) for limit in rate.ci]
    (1.46, [1.05, 1.99])
    """
    x, z = count("events", events), critical_value(confidence)
    time, per = positive("person_time", person_time), positive("per", per)

    def scaled(limits: Interval) -> Interval:
        return limits[0] / time * per, limits[1] / time * per

    rate, se, exact = x / time * per, math.sqrt(x) / time * per, exact_count_limits(x, confidence)
    return RateEstimate(
        rate,
        se,
        scaled(exact),
        scaled(_mid_p_count_limits(x, exact, confidence)),
        scaled((_byar_limit(x, -z), _byar_limit(x + 1, z))),
        wald_interval(rate, se, confidence, (0.0, math.inf)) if x else None,
    )


def risk_from_rate(*, rate: float, duration: float) -> float:
    """1 - exp(-rate × duration): the risk over that time, if the rate per unit stays constant.

    - `rate`: the events for one unit of person-time.
    - `duration`: the length of the period, in that unit.

    >>> round(risk_from_rate(rate=0.1, duration=5), 4)
    0.3935
    """
    return -math.expm1(-non_negative("rate", rate) * non_negative("duration", duration))


def _odds_limits(first: int, second: int, confidence: float, mid_p: bool) -> Interval:
    # The complement of a limit near 1 has few digits, so each share is given its own interval.
    share, rest = (
        exact_proportion_interval(x, first + second, confidence=confidence, mid_p=mid_p)
        for x in (first, second)
    )
    return share[0] / rest[1], share[1] / rest[0] if second else math.inf


def _rate_ratio(x1: int, time1: float, x2: int, time2: float, confidence: float) -> RateRatio:
    total, scale = x1 + x2, time2 / time1
    ratio = x1 / x2 * scale if x2 else math.inf
    wald = log_scale_estimate(ratio, 1 / x1 + 1 / x2 if x1 and x2 else math.inf, confidence)
    exact, mid_p = (_odds_limits(x1, x2, confidence, mid_p) for mid_p in (False, True))
    share1, share2 = time1 / (time1 + time2), time2 / (time1 + time2)
    share, x = min((share1, x1), (share2, x2))
    return RateRatio(
        ratio,
        wald.se,
        (exact[0] * scale, exact[1] * scale),
        (mid_p[0] * scale, mid_p[1] * scale),
        wald.ci,
        z_result((x1 * time2 - x2 * time1) / (time1 + time2) / math.sqrt(total * share1 * share2)),
        Binomial(total, share).no_likelier(x),
        mid_p_value(Binomial(total, share), x),
    )


def compare_rates(
    *,
    exposed_events: int,
    exposed_time: float,
    unexposed_events: int,
    unexposed_time: float,
    per: float = 1,
    confidence: float = 0.95,
) -> RateComparison:
    """The ratio and the difference of two rates, as R's `poisson.test` and `epitools::rateratio`.

    Given their total, the events among the exposed are binomial: the ratio's exact and mid-p
    limits and its tests follow. Przyborowski and Wilenski (1940), Biometrika 31:313-323.

    - `exposed_events`, `exposed_time`: the events and the person-time of the exposed.
    - `unexposed_events`, `unexposed_time`: those of the unexposed.
    - `per`: the person-time for which rates are given, such as 1000.
    - `confidence`: the level of the intervals, such as 0.95.

    >>> found = compare_rates(
    ...     exposed_events=41, exposed_time=28_010, unexposed_events=15, unexposed_time=19_017
    ... )
    >>> round(found.ratio.estimate, 2), [round(limit, 2) for limit in found.ratio.ci]
    (1.86, [1.01, 3.61])
    """
    x1, time1 = count("exposed_events", exposed_events), positive("exposed_time", exposed_time)
    x2, time2 = (
        count("unexposed_events", unexposed_events),
        positive("unexposed_time", unexposed_time),
    )
    first = incidence_rate(events=x1, person_time=time1, per=per, confidence=confidence)
    second = incidence_rate(events=x2, person_time=time2, per=per, confidence=confidence)
    if not x1 + x2:
        return RateComparison(first, second, None, Estimate(0.0))
    gap, se = first.estimate - second.estimate, math.hypot(first.se, second.se)
    difference = Estimate(gap, se, wald_interval(gap, se, confidence))
    return RateComparison(first, second, _rate_ratio(x1, time1, x2, time2, confidence), difference)
