"""One proportion, and the difference between two."""

import math
from dataclasses import dataclass

from pyepi._numerics.continuous import Beta
from pyepi._numerics.discrete import Binomial
from pyepi._numerics.roots import find_root
from pyepi._stats.checks import count, open_proportion
from pyepi._stats.critical_values import critical_value
from pyepi._stats.results import Interval, Result, wald_interval


@dataclass(frozen=True, slots=True, repr=False)
class ProportionEstimate(Result):
    """A proportion, or a difference of two. `ci` is the score interval, `ci_wald` is ± z SE.

    >>> import pyepi
    >>> risk = pyepi.proportion(20, 100)
    >>> risk.estimate, [round(limit, 3) for limit in risk.ci_wald]
    (0.2, [0.122, 0.278])
    """

    estimate: float
    se: float
    ci: Interval
    ci_wald: Interval


def _events_among(events: int, total: int) -> tuple[int, int]:
    events, total = count("events", events), count("total", total, minimum=1)
    if events > total:
        raise ValueError(f"events ({events}) cannot exceed total ({total})")
    return events, total


def wilson_limits(share: float, total: float, confidence: float) -> Interval:
    z = critical_value(confidence)

    def limits(p: float) -> Interval:
        spread = z * math.sqrt(p * (1 - p) / total + (z / (2 * total)) ** 2)
        high = (p + z * z / (2 * total) + spread) / (1 + z * z / total)
        # The product of the two roots gives the lower one without a subtraction.
        return p * p / (1 + z * z / total) / high, high

    low, high = limits(share)
    return min(low, share), 1.0 if share == 1 else min(1.0, high)


def proportion(events: int, total: int, *, confidence: float = 0.95) -> ProportionEstimate:
    """A proportion with Wilson's score interval, as R's `prop.test(correct = FALSE)`.

    Wilson (1927), Journal of the American Statistical Association 22:209-212.

    - `events`, `total`: the number of subjects with the event, and of all subjects.
    - `confidence`: the level of the intervals, such as 0.95.

    >>> [round(limit, 4) for limit in proportion(171, 3435).ci]
    [0.043, 0.0576]
    """
    events, total = _events_among(events, total)
    share = events / total
    se = math.sqrt(share * ((total - events) / total) / total)
    wald = wald_interval(share, se, confidence, (0.0, 1.0))
    return ProportionEstimate(share, se, wilson_limits(share, total, confidence), wald)


def exact_proportion_interval(
    events: int, total: int, *, confidence: float = 0.95, mid_p: bool = False
) -> Interval:
    """The Clopper-Pearson interval of R's `binom.test`, or its mid-p version.

    - `events`, `total`: the number of subjects with the event, and of all subjects.
    - `confidence`: the level of the intervals, such as 0.95.
    - `mid_p`: whether to give the mid-p interval.

    >>> [round(limit, 4) for limit in exact_proportion_interval(2, 20)]
    [0.0123, 0.317]
    """
    x, n = _events_among(events, total)
    tail = (1 - open_proportion("confidence", confidence)) / 2
    low = Beta(x, n - x + 1).lower_quantile(tail) if x else 0.0
    high = Beta(x + 1, n - x).upper_quantile(tail) if x < n else 1.0
    if not mid_p:
        return low, high

    def above(p: float) -> float:
        return (Binomial(n, p).upper(x) + Binomial(n, p).upper(x + 1)) / 2 - tail

    def below(p: float) -> float:
        return (Binomial(n, p).lower(x) + Binomial(n, p).lower(x - 1)) / 2 - tail

    return find_root(above, low, high) if x else 0.0, find_root(below, low, high) if x < n else 1.0


def difference_of(
    first: ProportionEstimate, second: ProportionEstimate, confidence: float
) -> ProportionEstimate:
    """Newcombe's hybrid of the two Wilson intervals, and the unpooled standard error."""
    difference = first.estimate - second.estimate
    below = math.hypot(first.estimate - first.ci[0], second.ci[1] - second.estimate)
    above = math.hypot(first.ci[1] - first.estimate, second.estimate - second.ci[0])
    se = math.hypot(first.se, second.se)
    wald = wald_interval(difference, se, confidence, (-1.0, 1.0))
    return ProportionEstimate(difference, se, (difference - below, difference + above), wald)
