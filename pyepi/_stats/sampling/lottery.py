"""Drawing lots from a seed.

Published seeds must replay for ever, so neither the random numbers that a method uses nor their
order may change. Only `random.Random.random` is used: it is the one stream that Python promises
to keep, and `sample`, `shuffle` and `randrange` have all changed between releases.
"""

import random
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from itertools import accumulate, chain
from types import MappingProxyType
from typing import NamedTuple

from pyepi._numerics.progress import report_progress
from pyepi._stats import checks
from pyepi._stats.results import Result
from pyepi._stats.sampling.stratified import apportion, checked_strata, proportional_shares
from pyepi._stats.sampling.systematic import systematic_sample

_FLOATS = 2**53
_DRAWS_PER_REPORT = 20_000
_PICKED_SEEDS = 1_000_000


@dataclass(frozen=True, slots=True, repr=False)
class GroupedSample(Result):
    """The subjects drawn in each stratum or chosen cluster, under its number from 1.

    >>> import pyepi
    >>> sample = pyepi.Lottery(seed=1).stratified(sizes=[10, 20], n=3)
    >>> dict(sample.by_group), sample.size
    ({1: (2,), 2: (26, 27)}, 3)
    """

    by_group: Mapping[int, Sequence[int]]

    @property
    def members(self) -> tuple[int, ...]:
        return tuple(chain.from_iterable(self.by_group.values()))

    @property
    def size(self) -> int:
        return sum(map(len, self.by_group.values()))


class SamplingFrame(NamedTuple):
    """A list cut into `groups` consecutive runs; `run` gives the subjects of one, from 1."""

    subjects: int
    groups: int
    run: Callable[[int], range]

    def clusters_for(self, n: int, per_cluster: int | None) -> int:
        """n over the subjects taken in a cluster, or over the mean cluster size, rounded up."""
        return -(-n // per_cluster) if per_cluster else -(-n * self.groups // self.subjects)


def frame_of(
    sizes: Iterable[int] | None, population_size: int | None = None, run_size: int | None = None
) -> SamplingFrame:
    """Runs of the `sizes` given; or runs of one size, of which the last may be short."""
    if sizes is not None and population_size is None and run_size is None:
        ends = [0, *accumulate(checks.each(checks.count, "sizes", sizes, minimum=1))]
        return SamplingFrame(ends[-1], len(ends) - 1, lambda k: range(ends[k - 1] + 1, ends[k] + 1))
    if sizes is None and population_size is not None and run_size is not None:
        total = checks.count("population_size", population_size, minimum=1)
        size = checks.count("cluster_size", run_size, minimum=1)
        return SamplingFrame(
            total, -(-total // size), lambda k: range((k - 1) * size + 1, min(k * size, total) + 1)
        )
    raise ValueError("give sizes, or population_size and cluster_size")


class Lottery:
    """Random samples that a seed replays, on every device and version of Python.

    Subjects are numbered from 1, strata and clusters being consecutive runs of them, and samples
    are in ascending order. Each call goes on from where the last left off.

    The generator is the Mersenne Twister of Matsumoto and Nishimura (1998), ACM Trans Model Comput
    Simul 8:3, and subjects are drawn by the shuffle of Durstenfeld (1964), Commun ACM 7:420.

    - `seed`: a whole number. With none, one is picked and kept in `seed`.

    >>> Lottery(seed=1).simple(population_size=100, n=5)
    (14, 28, 52, 77, 85)
    """

    def __init__(self, *, seed: int | None = None) -> None:
        if seed is None:
            seed = random.SystemRandom().randrange(_PICKED_SEEDS)
        checks.count("seed", seed)
        self.seed = int(seed)
        self._uniform = random.Random(self.seed).random

    def __repr__(self) -> str:
        return f"Lottery(seed={self.seed})"

    def _below(self, limit: int) -> int:
        """⌊u × limit⌋ in exact arithmetic, passing over the few u that would favour some results.

        Lemire (2019), ACM Trans Model Comput Simul 29:3.
        """
        if limit > _FLOATS:
            raise ValueError("lots cannot be drawn among more than 2**53 things")
        while True:
            result, rest = divmod(int(self._uniform() * _FLOATS) * limit, _FLOATS)
            if rest >= _FLOATS % limit:
                return result

    def _shuffled(self, size: int, n: int) -> list[int]:
        """The first n of 0…size - 1 in a random order. Only the places disturbed are stored."""
        moved: dict[int, int] = {}
        order = []
        for place in range(n):
            if place and not place % _DRAWS_PER_REPORT:
                report_progress(place / n)
            other = place + self._below(size - place)
            order.append(moved.get(other, other))
            moved[other] = moved.pop(place, place)
        return order

    def _among(self, subjects: range, n: int) -> Sequence[int]:
        size = subjects.stop - subjects.start
        if n >= size:
            return subjects
        return tuple(subjects.start + place for place in sorted(self._shuffled(size, n)))

    def simple(self, *, population_size: int, n: int, replacement: bool = False) -> tuple[int, ...]:
        """`n` subjects, every set of that size being equally likely.

        - `population_size`: the number of subjects to draw from.
        - `n`: the size of the sample.
        - `replacement`: whether a subject can be drawn again.
        """
        n = checks.count("n", n, minimum=1)
        size = checks.count("population_size", population_size, minimum=1 if replacement else n)
        if replacement:
            return tuple(sorted(1 + self._below(size) for _draw in range(n)))
        return tuple(self._among(range(1, size + 1), n))

    def systematic(self, *, population_size: int, n: int) -> range:
        """The `systematic_sample` from a start drawn between 1 and its step.

        - `population_size`: the length of the list.
        - `n`: the size wanted.
        """
        members = systematic_sample(population_size=population_size, n=n)
        return range(1 + self._below(members.step), members.stop, members.step)

    def stratified(self, *, sizes: Iterable[int], n: int) -> GroupedSample:
        """A simple sample in each stratum, in proportion to its size and of one subject or more.

        - `sizes`: the number of subjects in each stratum.
        - `n`: the size of the sample.
        """
        strata, n = checked_strata(sizes, n)
        frame, allocation = frame_of(strata), apportion(proportional_shares(strata, n), n)
        drawn = {k: self._among(frame.run(k), taken) for k, taken in enumerate(allocation, 1)}
        return GroupedSample(MappingProxyType(drawn))

    def cluster(
        self,
        *,
        n: int,
        sizes: Iterable[int] | None = None,
        population_size: int | None = None,
        cluster_size: int | None = None,
        per_cluster: int | None = None,
    ) -> GroupedSample:
        """Enough clusters for about `n` subjects, drawn with equal chances.

        - `n`: the size wanted.
        - `sizes`: the number of subjects in each cluster.
        - `population_size`, `cluster_size`: in place of `sizes`, for clusters of one size.
        - `per_cluster`: how many to draw in each cluster (all, in a smaller one); by default all.
        """
        frame = frame_of(sizes, population_size, cluster_size)
        n = checks.count("n", n, minimum=1)
        if per_cluster is not None:
            per_cluster = checks.count("per_cluster", per_cluster, minimum=1)
        if n > frame.subjects or (wanted := frame.clusters_for(n, per_cluster)) > frame.groups:
            raise ValueError(f"there are too few clusters to give n = {n} subjects")
        chosen = self._among(range(1, frame.groups + 1), wanted)
        drawn = {k: self._among(frame.run(k), per_cluster or frame.subjects) for k in chosen}
        return GroupedSample(MappingProxyType(drawn))

    def allocate(self, *, n: int, groups: int = 2) -> tuple[int, ...]:
        """The group, from 1, of each of `n` subjects. The first groups take the spare subjects.

        - `n`: the number of subjects.
        - `groups`: the number of groups.
        """
        groups = checks.count("groups", groups, minimum=2)
        n = checks.count("n", n, minimum=groups)
        return tuple(1 + place % groups for place in self._shuffled(n, n))

    def digits(self, *, n: int) -> tuple[int, ...]:
        """`n` independent digits from 0 to 9.

        - `n`: how many to draw.
        """
        return tuple(self._below(10) for _digit in range(checks.count("n", n, minimum=1)))
