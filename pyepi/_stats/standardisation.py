"""Rates made comparable between populations of different structure."""

import math
from collections.abc import Iterable, Sized
from dataclasses import dataclass

from pyepi._numerics.continuous import Gamma
from pyepi._numerics.discrete import Poisson
from pyepi._stats.checks import count, each, non_negative, open_proportion, positive
from pyepi._stats.rates import incidence_rate, mid_p_value
from pyepi._stats.results import Interval, Result


@dataclass(frozen=True, slots=True, repr=False)
class DirectRate(Result):
    """A directly standardised rate; `weights` are the standard's, scaled to sum to 1.

    >>> import pyepi
    >>> rate = pyepi.direct_standardisation(
    ...     events=[2, 30], person_time=[1000, 1000], standard_population=[3, 1]
    ... )
    >>> rate.weights
    (0.75, 0.25)
    """

    estimate: float
    se: float
    ci: Interval
    weights: tuple[float, ...]


@dataclass(frozen=True, slots=True, repr=False)
class StandardisedRatio(Result):
    """Observed over expected events, and the tests that it is 1. `ci` is exact.

    >>> import pyepi
    >>> ratio = pyepi.standardised_ratio(observed=15, expected=10)
    >>> ratio.estimate, ratio.exact_p < 0.05
    (1.5, False)
    """

    estimate: float
    ci: Interval
    ci_mid_p: Interval
    ci_byar: Interval
    exact_p: float
    mid_p: float


def _require_same_strata(**lists: Sized) -> None:
    if len({len(items) for items in lists.values()}) != 1:
        raise ValueError(f"{', '.join(lists)} must have the same length")


def _gamma_law(mean: float, variance: float) -> Gamma:
    return Gamma(mean * mean / variance, variance / mean)


def direct_standardisation(
    *,
    events: Iterable[int],
    person_time: Iterable[float],
    standard_population: Iterable[float],
    per: float = 1,
    confidence: float = 0.95,
) -> DirectRate:
    """The mean of the strata's rates, weighted by a standard population (sizes or shares).

    The gamma interval of Fay and Feuer (1997), Statistics in Medicine 16:791-801, as R's
    `epitools::ageadjust.direct`.

    - `events`, `person_time`: those of each stratum.
    - `standard_population`: the size or the share of each stratum in the standard.
    - `per`: the person-time for which rates are given, such as 1000.
    - `confidence`: the level of the intervals, such as 0.95.

    >>> rate = direct_standardisation(
    ...     events=[2, 30], person_time=[1000, 1000], standard_population=[3, 1], per=1000
    ... )
    >>> round(rate.estimate, 6)
    9.0
    """
    counts = each(count, "events", events)
    times = each(positive, "person_time", person_time)
    sizes = each(non_negative, "standard_population", standard_population)
    _require_same_strata(events=counts, person_time=times, standard_population=sizes)
    total, per = positive("the sum of standard_population", math.fsum(sizes)), positive("per", per)
    tail = (1 - open_proportion("confidence", confidence)) / 2
    weights = tuple(size / total for size in sizes)
    worths = [weight / time * per for weight, time in zip(weights, times, strict=True)]
    rate = math.fsum(x * worth for x, worth in zip(counts, worths, strict=True))
    variance = math.fsum(x * worth**2 for x, worth in zip(counts, worths, strict=True))
    # The upper limit allows for one more event, in the stratum where it would weigh most.
    heaviest = max(worths)
    low = _gamma_law(rate, variance).lower_quantile(tail) if rate else 0.0
    high = _gamma_law(rate + heaviest, variance + heaviest**2).upper_quantile(tail)
    return DirectRate(rate, math.sqrt(variance), (low, high), weights)


def expected_events(
    *, person_time: Iterable[float], reference_rates: Iterable[float], per: float = 1
) -> float:
    """The events expected at the reference rates, which are given for `per` units of time.

    - `person_time`: that of each stratum.
    - `reference_rates`: the rate in each stratum of the reference population.
    - `per`: the person-time for which rates are given, such as 1000.

    >>> expected_events(person_time=[2000, 500], reference_rates=[1, 8], per=1000)
    6.0
    """
    times = each(positive, "person_time", person_time)
    rates = each(non_negative, "reference_rates", reference_rates)
    _require_same_strata(person_time=times, reference_rates=rates)
    return math.fsum(time * rate for time, rate in zip(times, rates, strict=True)) / positive(
        "per", per
    )


def standardised_ratio(
    *, observed: int, expected: float, confidence: float = 0.95
) -> StandardisedRatio:
    """The standardised mortality or incidence ratio (SMR), as R's `poisson.test`; 1 is no excess.

    The expected count is taken to be free of error. Breslow and Day (1987), Statistical Methods
    in Cancer Research, volume 2, chapter 2.

    - `observed`: the number of events seen.
    - `expected`: the number at the reference rates, as from `expected_events`.
    - `confidence`: the level of the intervals, such as 0.95.

    >>> [round(limit, 2) for limit in standardised_ratio(observed=4, expected=3.3).ci]
    [0.33, 3.1]
    """
    observed, law = count("observed", observed), Poisson(positive("expected", expected))
    ratio = incidence_rate(events=observed, person_time=law.mean, confidence=confidence)
    tests = law.no_likelier(observed), mid_p_value(law, observed)
    return StandardisedRatio(ratio.estimate, ratio.ci, ratio.ci_mid_p, ratio.ci_byar, *tests)
