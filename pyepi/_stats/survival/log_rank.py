"""The log-rank test: observed against expected events, summed over the event times."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from pyepi._numerics.kernel import choose_kernel
from pyepi._numerics.linear_algebra import Cholesky, submatrix
from pyepi._numerics.progress import report_progress
from pyepi._stats.results import HypothesisTest, chi_square_result
from pyepi._stats.survival.life_table import still_followed

_SHARE_OF_COUNTING = 0.6


class LogRank(NamedTuple):
    """The events expected in each group if all shared one curve, and the variance of its count."""

    test: HypothesisTest | None = None
    expected: tuple[float, ...] | None = None
    variances: tuple[float, ...] | None = None


def log_rank(times: Sequence[Sequence[float]], events: Sequence[Mapping[float, int]]) -> LogRank:
    """From each group's sorted times and its events by time."""
    pooled: dict[float, int] = {}
    for by_time in events:
        for time, count in by_time.items():
            pooled[time] = pooled.get(time, 0) + count
    if len(times) < 2 or not pooled:
        return LogRank()
    kernel = choose_kernel(len(pooled), len(times))
    event_times = sorted(pooled)
    at_risk = []
    for done, followed in enumerate(times):
        report_progress(_SHARE_OF_COUNTING * done / len(times))
        at_risk.append(kernel.vector(still_followed(followed, event_times)))
    n = kernel.combine(at_risk, [1.0] * len(times))
    d = kernel.vector([pooled[time] for time in event_times])
    expected = tuple(kernel.dots(at_risk, d / n))
    # The hypergeometric covariance of groups g and h at one time is minus this times their sizes.
    weights = d * (n - d) / (n * n * kernel.maximum(n - 1, 1))
    compared = [group for group, due in enumerate(expected) if due > 0]
    if len(compared) < 2 or not kernel.total(weights):
        return LogRank(None, expected)
    covariance = [[-item for item in row] for row in kernel.gram(at_risk, weights)]
    for group, row in enumerate(covariance):
        row[group] = -sum(row[:group] + row[group + 1 :])
    excess = [sum(events[group].values()) - expected[group] for group in compared[1:]]
    stat = Cholesky(submatrix(covariance, compared[1:])).inverse_form(excess)
    variances = tuple(row[group] for group, row in enumerate(covariance))
    return LogRank(chi_square_result(stat, len(excess)), expected, variances)
