"""Studies repeated on a population whose truth is known.

Only `random.Random.random` is drawn on, so that a seed replays on every version of Python.
"""

import math
import random
from collections.abc import Callable, Sequence
from typing import Literal, NamedTuple, TypeAlias

from pyepi._stats.sampling.lottery import Lottery
from pyepi._stats.sampling.simple import simple_variance
from pyepi._stats.tables.two_by_two import TwoByTwo

Design: TypeAlias = Literal["simple", "stratified", "cluster", "convenience"]

HERDS, HERD_SIZE, STRATA = 200, 10, 10
CALVES = HERDS * HERD_SIZE
MEAN_WEIGHT, SD_OF_WEIGHT = 40, 5
BASELINE_RISK = 0.05


def _events(uniform: Callable[[], float], n: int, probability: float) -> int:
    return sum(uniform() < probability for _subject in range(n))


def prevalence_reached(prevalence: float, missed: float) -> float:
    """The prevalence among those who take part, when a share `missed` of the ill do not."""
    return prevalence * (1 - missed) / (1 - prevalence * missed)


def survey_counts(*, prevalence: float, n: int, samples: int, seed: int) -> list[int]:
    """The number of ill subjects in each of several surveys of an endless population."""
    uniform = random.Random(seed).random
    return [_events(uniform, n, prevalence) for _sample in range(samples)]


def _even_step(count: int, variance: float) -> float:
    """The gap between `count` evenly spaced values that have this variance."""
    return math.sqrt(12 * variance / (count**2 - 1))


class Calves(NamedTuple):
    """Weights that rise evenly from herd to herd, and from calf to calf within a herd."""

    lightest: float
    herd_step: float
    calf_step: float

    @classmethod
    def with_share_between_herds(cls, share: float) -> "Calves":
        herd_step = _even_step(HERDS, share * SD_OF_WEIGHT**2)
        calf_step = _even_step(HERD_SIZE, (1 - share) * SD_OF_WEIGHT**2)
        span = (HERDS - 1) * herd_step + (HERD_SIZE - 1) * calf_step
        return cls(MEAN_WEIGHT - span / 2, herd_step, calf_step)

    def weights(self) -> list[float]:
        return [
            self.lightest + herd * self.herd_step + calf * self.calf_step
            for herd in range(HERDS)
            for calf in range(HERD_SIZE)
        ]

    def _variance(self, herds: int, calves: int = HERD_SIZE) -> float:
        """Among the first `calves` of each of `herds` consecutive herds."""
        return ((herds**2 - 1) * self.herd_step**2 + (calves**2 - 1) * self.calf_step**2) / 12

    def standard_error(self, design: Design, n: int) -> float:
        """Exact, for an `n` that fills whole herds and divides evenly among the strata."""
        within_stratum = self._variance(HERDS // STRATA)
        variances = {
            "simple": simple_variance(self._variance(HERDS), n, CALVES),
            "stratified": simple_variance(within_stratum, n // STRATA, CALVES // STRATA) / STRATA,
            "cluster": simple_variance(self._variance(HERDS, calves=1), n // HERD_SIZE, HERDS),
            "convenience": simple_variance(self._variance(HERDS // 2), n, CALVES // 2),
        }
        return math.sqrt(variances[design])

    def bias(self, design: Design) -> float:
        """A convenience sample reaches only the first half of the herds."""
        return -self.herd_step * HERDS / 4 if design == "convenience" else 0.0


def _members(lottery: Lottery, design: Design, n: int) -> Sequence[int]:
    if design == "stratified":
        return lottery.stratified(sizes=[CALVES // STRATA] * STRATA, n=n).members
    if design == "cluster":
        return lottery.cluster(population_size=CALVES, cluster_size=HERD_SIZE, n=n).members
    return lottery.simple(population_size=CALVES if design == "simple" else CALVES // 2, n=n)


def sample_means(calves: Calves, *, design: Design, n: int, samples: int, seed: int) -> list[float]:
    lottery, weights = Lottery(seed=seed), calves.weights()
    return [
        sum(weights[calf - 1] for calf in _members(lottery, design, n)) / n
        for _sample in range(samples)
    ]


class Cohort(NamedTuple):
    """An exposure and a third factor, each of which multiplies the baseline risk.

    `among_exposed` and `among_unexposed` are the shares who have the factor.
    """

    risk_ratio: float
    factor_ratio: float
    among_exposed: float
    among_unexposed: float

    @property
    def crude_ratio(self) -> float:
        """What the risk ratio tends to in a large study that ignores the factor."""
        excess = self.factor_ratio - 1
        inflation = (1 + self.among_exposed * excess) / (1 + self.among_unexposed * excess)
        return self.risk_ratio * inflation

    def follow(self, *, n: int, seed: int) -> tuple[TwoByTwo, TwoByTwo]:
        """The tables with the factor and without it, from `n` exposed and `n` unexposed."""
        uniform = random.Random(seed).random
        with_factor: list[int] = []
        without: list[int] = []
        for share, ratio in ((self.among_exposed, self.risk_ratio), (self.among_unexposed, 1)):
            carriers, risk = _events(uniform, n, share), BASELINE_RISK * ratio
            ill = _events(uniform, carriers, risk * self.factor_ratio)
            with_factor += [ill, carriers - ill]
            ill = _events(uniform, n - carriers, risk)
            without += [ill, n - carriers - ill]
        return TwoByTwo.from_cells(with_factor), TwoByTwo.from_cells(without)
