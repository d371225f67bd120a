"""Greenwood's standard errors of a Kaplan-Meier curve, and its limits at any level."""

import math
from collections.abc import Iterator
from itertools import accumulate
from operator import mul

from pyepi._numerics.lazy_columns import Series
from pyepi._numerics.special import exp_or_infinity
from pyepi._stats.survival.life_table import LifeTable, log_log_limits

_ROWS_IN_A_PART = 256
_LIMITS = 6
_ROUNDING = 1e-9


class SurvivalLimits:
    """Where survival is 0, which can only be in the last row, its error and limits are None."""

    def __init__(self, life: LifeTable) -> None:
        rises = [d / (n * (n - d)) for n, d in zip(life.at_risk, life.events, strict=True) if n > d]
        errors = list(map(math.sqrt, accumulate(rises)))
        at_zero = [None] * (len(life.survival) - len(rises))
        self._time, self.survival = life.time, tuple(life.survival)
        self.se: Series = (*map(mul, self.survival, errors), *at_zero)
        self._log_se = errors + [math.inf] * len(at_zero)

    def over(self, z: float, part: slice) -> list[Series]:
        """The log-log, log and plain limits of these rows."""
        columns: list[list[float | None]] = [[] for _ in range(_LIMITS)]
        low, high, low_log, high_log, low_plain, high_plain = columns
        shares = self.survival[part]
        for survival, log_se in zip(filter(None, shares), self._log_se[part], strict=False):
            se, spread = survival * log_se, math.exp(z * log_se)
            limits = log_log_limits(-math.log(survival), log_se, z)
            low.append(limits[0])
            high.append(limits[1])
            low_log.append(survival / spread)
            high_log.append(min(1.0, survival * spread))
            low_plain.append(max(0.0, survival - z * se))
            high_plain.append(min(1.0, survival + z * se))
        at_zero = [None] * (len(shares) - len(low))
        return [tuple(column + at_zero) for column in columns]

    def first_below(self, level: float, z: float) -> list[float | None]:
        """For each of the limits, the first time at which it is this low, if it ever is."""
        found: dict[int, float] = {}
        for part in self._reaching(level + _ROUNDING, z):
            for position, column in enumerate(self.over(z, part)):
                for time, limit in zip(self._time[part], column, strict=True):
                    if limit is not None and limit <= level:
                        found.setdefault(position, time)
                        break
            if len(found) == _LIMITS:
                break
        return list(map(found.get, range(_LIMITS)))

    def _reaching(self, level: float, z: float) -> Iterator[slice]:
        """The parts of the table in which a limit may be this low.

        Survival only falls and the error of its logarithm only grows, so the two ends of a part
        bound all its limits.
        """
        for start in range(0, len(self.survival), _ROWS_IN_A_PART):
            last = min(start + _ROWS_IN_A_PART, len(self.survival)) - 1
            lowest, margin = self.survival[last], z * self._log_se[last]
            if (
                not lowest - margin > level
                or lowest ** exp_or_infinity(-margin / math.log(self.survival[start])) <= level
            ):
                yield slice(start, last + 1)
