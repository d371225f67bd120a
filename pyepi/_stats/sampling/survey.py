"""A proportion or a mean from a survey with clusters, strata or weights."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any, Literal, NamedTuple, TypeAlias

from pyepi._data.columns import Column, ColumnError, complete_rows
from pyepi._data.counting import split
from pyepi._data.objects import as_column
from pyepi._numerics.special import exp_or_infinity
from pyepi._stats import checks
from pyepi._stats.critical_values import critical_value
from pyepi._stats.one_sample import t_interval
from pyepi._stats.results import Interval, Result

Reason: TypeAlias = Literal["no_rows", "bad_weight", "no_weight", "extreme", "lone_cluster"]

SMALLEST, LARGEST = 1e-30, 1e30
# A difference this much smaller than the values themselves comes from rounding.
_ROUNDING = 1e-14


class SurveyError(ValueError):
    """A survey that cannot be analysed. `names` are the strata at fault, and `rows` positions."""

    def __init__(
        self, reason: Reason, argument: str, names: Sequence[str] = (), rows: Sequence[int] = ()
    ) -> None:
        super().__init__(reason, argument, names, rows)
        self.reason, self.argument, self.names, self.rows = reason, argument, names, rows

    def __str__(self) -> str:
        strata = f" in each stratum, unlike {self.names[0]!r}" if self.names else ""
        return {
            "no_rows": "no subject has a value in every column",
            "bad_weight": f"weight must be 0, or from {SMALLEST} to {LARGEST}",
            "no_weight": "weight must be above 0 in two clusters of one stratum at least",
            "extreme": f"outcome must be 0, or from {SMALLEST} to {LARGEST} in size",
            "lone_cluster": f"{self.argument} must give two clusters or subjects at least{strata}",
        }[self.reason]


@dataclass(frozen=True, slots=True, repr=False)
class SurveyEstimate(Result):
    """An estimate for the population, with a standard error that follows the design.

    `ci` is None if `se` is 0. With no clusters, each subject counts as one of the `clusters`. `icc`
    is given for clusters alone, with no strata and no weights.

    >>> import pyepi
    >>> found = pyepi.cluster_proportion(positives=[0, 9, 2, 14], tested=[20, 20, 15, 25])
    >>> found.n, found.df, round(found.design_effect, 2), round(found.icc, 3)
    (80, 3, 7.06, 0.277)
    """

    estimate: float
    se: float
    ci: Interval | None
    df: int
    design_effect: float | None
    icc: float | None
    n: int
    clusters: int
    strata: int


class Cluster(NamedTuple):
    """`n` counts the subjects whose weight is not 0, and `total` adds weight × value."""

    name: str
    stratum: str
    n: int
    weight: float
    total: float


class SurveyStratum(NamedTuple):
    """`squares` is the sum of squares of its clusters' `gaps`, about their mean."""

    name: str
    clusters: Sequence[Cluster]
    gaps: Sequence[float]
    squares: float


class Spread(NamedTuple):
    """The mean squares between and within clusters, and their adjusted mean size."""

    between: float
    within: float
    size: float

    @property
    def icc(self) -> float | None:
        whole = self.between + (self.size - 1) * self.within
        return (self.between - self.within) / whole if whole > 0 else None


class Survey(NamedTuple):
    """All that does not depend on the confidence level.

    `variance` is that of the subjects' values. `plain` is their mean and variance with no weights.
    """

    is_proportion: bool
    estimate: float
    se: float
    n: int
    weight: float
    variance: float
    plain: tuple[float, float]
    strata: Sequence[SurveyStratum]
    clusters_weighed: int
    strata_weighed: int
    spread: Spread | None

    @property
    def df(self) -> int:
        return self.clusters_weighed - self.strata_weighed

    @property
    def logit(self) -> tuple[float, float]:
        """Of a proportion, with its standard error."""
        p = self.estimate
        return math.log(p / (1 - p)), self.se / (p * (1 - p))

    def interval(self, confidence: float) -> Interval | None:
        t = critical_value(confidence, self.df)
        if not self.se:
            return None
        if not self.is_proportion:
            return t_interval(self.estimate, self.se, self.df, confidence)
        if not 0 < self.estimate < 1:
            return None
        logit, se = self.logit
        low, high = (1 / (1 + exp_or_infinity(-logit - side * t * se)) for side in (-1, 1))
        return low, high

    def at_level(self, confidence: float) -> SurveyEstimate:
        return SurveyEstimate(
            self.estimate,
            self.se,
            self.interval(confidence),
            self.df,
            self.se**2 / (self.variance / self.n) if self.variance else None,
            self.spread.icc if self.spread else None,
            self.n,
            self.clusters_weighed,
            self.strata_weighed,
        )


def _stratum(name: str, clusters: Sequence[Cluster], estimate: float) -> SurveyStratum:
    gaps = [cluster.total - estimate * cluster.weight for cluster in clusters]
    mean = math.fsum(gaps) / len(gaps)
    noise = _ROUNDING * max(abs(each.total) + abs(estimate) * each.weight for each in clusters)
    if all(abs(gap - mean) <= noise for gap in gaps):
        return SurveyStratum(name, clusters, [mean if abs(mean) > noise else 0.0] * len(gaps), 0.0)
    return SurveyStratum(name, clusters, gaps, math.fsum((gap - mean) ** 2 for gap in gaps))


def _spread(clusters: Sequence[Cluster], estimate: float, squares: float) -> Spread | None:
    k, n = len(clusters), sum(cluster.n for cluster in clusters)
    if n == k or not squares:
        return None
    between = math.fsum(each.n * (each.total / each.n - estimate) ** 2 for each in clusters)
    within = squares - between if squares - between > _ROUNDING * squares else 0.0
    size = (n * n - sum(cluster.n**2 for cluster in clusters)) / n / (k - 1)
    return Spread(between / (k - 1), within / (n - k), size)


def _survey(
    clusters: Sequence[Cluster],
    moments: tuple[float, float],
    plain: tuple[float, float],
    *,
    is_proportion: bool,
    has_icc: bool,
) -> Survey:
    """`moments` are the weighted mean and variance, and `plain` the same with no weights."""
    estimate, variance = moments
    members: dict[str, list[Cluster]] = defaultdict(list)
    for cluster in clusters:
        members[cluster.stratum].append(cluster)
    strata = [_stratum(name, own, estimate) for name, own in members.items()]
    weighed = [cluster for cluster in clusters if cluster.n]
    n, weight = sum(each.n for each in weighed), math.fsum(each.weight for each in weighed)
    total = math.fsum(len(s.clusters) / (len(s.clusters) - 1) * s.squares for s in strata)
    return Survey(
        is_proportion,
        estimate,
        math.sqrt(total) / weight if variance else 0.0,
        n,
        weight,
        variance,
        plain,
        strata,
        len(weighed),
        len({cluster.stratum for cluster in weighed}),
        _spread(clusters, estimate, variance * (n - 1)) if has_icc else None,
    )


class CountedRow(NamedTuple):
    """Of the `size` subjects that a row stands for, `tested` were tested."""

    cluster: str
    stratum: str
    positives: int
    tested: int
    size: float


def survey_of_counts(rows: Sequence[CountedRow], *, are_named: bool, has_icc: bool) -> Survey:
    """Rows with nobody tested are left out. If they `are_named`, a cluster may have several."""
    members: dict[object, list[CountedRow]] = defaultdict(list)
    for at, row in enumerate(row for row in rows if row.tested):
        members[(row.stratum, row.cluster) if are_named else at].append(row)
    clusters = [
        Cluster(
            own[0].cluster,
            own[0].stratum,
            sum(row.tested for row in own),
            math.fsum(row.size for row in own),
            math.fsum(row.positives * row.size / row.tested for row in own),
        )
        for own in members.values()
    ]
    if len(clusters) < 2:
        raise SurveyError("lone_cluster", "cluster" if are_named else "tested")
    if lone := _lone_strata(clusters):
        raise SurveyError("lone_cluster", "strata", lone)
    x, n = sum(row.positives for row in rows), sum(row.tested for row in rows)
    total, weight = math.fsum(c.total for c in clusters), math.fsum(c.weight for c in clusters)
    total = weight if x == n else total

    def moments(part: float, whole: float) -> tuple[float, float]:
        return part / whole, part * (whole - part) / whole**2 * n / (n - 1)

    weighted, plain = moments(total, weight), moments(x, n)
    return _survey(clusters, weighted, plain, is_proportion=True, has_icc=has_icc)


def _lone_strata(clusters: Sequence[Cluster]) -> list[str]:
    return [name for name, k in Counter(each.stratum for each in clusters).items() if k == 1]


def _moments(values: Sequence[float], weights: Sequence[float]) -> tuple[float, float]:
    pairs = [(value, weight) for value, weight in zip(values, weights, strict=True) if weight]
    if all(value == pairs[0][0] for value, _weight in pairs):
        return pairs[0][0], 0.0
    whole = math.fsum(weights)
    mean = math.fsum([weight * value for value, weight in pairs]) / whole
    squares = math.fsum([weight * (value - mean) ** 2 for value, weight in pairs])
    return mean, squares / whole * len(pairs) / (len(pairs) - 1)


class SamplingDesign(NamedTuple):
    cluster: Column | None = None
    strata: Column | None = None
    weight: Column | None = None

    def rows_with(self, outcome: Column) -> Sequence[int]:
        """The rows that have a value in every column."""
        for argument, column in self._asdict().items():
            if column is not None and len(column) != len(outcome):
                raise ColumnError("unequal_lengths", column.name, argument=argument)
        rows = complete_rows([outcome, *(column for column in self if column is not None)])
        if not rows:
            raise SurveyError("no_rows", "outcome")
        return rows

    def weights(self, rows: Sequence[int]) -> Sequence[float]:
        if self.weight is None:
            return [1.0] * len(rows)
        weights = self.weight.numeric(rows, "weight")
        bad = [
            at for at, w in zip(rows, weights, strict=True) if w and not SMALLEST <= w <= LARGEST
        ]
        if bad:
            raise SurveyError("bad_weight", "weight", rows=bad)
        return weights

    def clusters(
        self, rows: Sequence[int], values: Sequence[float], weights: Sequence[float]
    ) -> list[Cluster]:
        """Nested in the strata, so that a name may be used again in another."""
        strata, codes = _named(self.strata, rows)
        if self.cluster is None:
            order = sorted(range(len(rows)), key=codes.__getitem__)
            return [
                Cluster(
                    "", strata[codes[at]], int(weights[at] > 0), w := weights[at], w * values[at]
                )
                for at in order
            ]
        names, own = _named(self.cluster, rows)
        members: dict[tuple[int, int], list[int]] = defaultdict(list)
        for at, key in enumerate(zip(codes, own, strict=True)):
            members[key] += [at] if weights[at] else []
        return [
            Cluster(
                names[code],
                strata[stratum],
                len(places),
                math.fsum([weights[at] for at in places]),
                math.fsum([weights[at] * values[at] for at in places]),
            )
            for (stratum, code), places in sorted(members.items())
        ]


def _named(column: Column | None, rows: Sequence[int]) -> tuple[Sequence[str], Sequence[int]]:
    if column is None:
        return [""], [0] * len(rows)
    factor = column.factor(rows)
    return factor.levels, factor.codes


def level_of_each(column: Column | None, rows: Sequence[int]) -> list[str]:
    names, codes = _named(column, rows)
    return [names[code] for code in codes]


def survey_of_rows(
    design: SamplingDesign, rows: Sequence[int], values: Sequence[float], *, is_proportion: bool
) -> Survey:
    """`values` are those of the `rows`."""
    if bad := [
        at for at, y in zip(rows, values, strict=True) if y and not SMALLEST <= abs(y) <= LARGEST
    ]:
        raise SurveyError("extreme", "outcome", rows=bad)
    weights = design.weights(rows)
    clusters = design.clusters(rows, values, weights)
    if lone := _lone_strata(clusters):
        if design.strata is not None:
            raise SurveyError("lone_cluster", "strata", lone)
        raise SurveyError("lone_cluster", "outcome" if design.cluster is None else "cluster")
    weighed = [cluster.stratum for cluster in clusters if cluster.n]
    if len(weighed) == len(set(weighed)):
        raise SurveyError("no_weight", "weight")
    moments = _moments(values, weights)
    plain = moments if design.weight is None else _moments(values, [float(w > 0) for w in weights])
    has_icc = design.cluster is not None and design.strata is None and design.weight is None
    return _survey(clusters, moments, plain, is_proportion=is_proportion, has_icc=has_icc)


def indicator(codes: Sequence[int], rows: Sequence[int]) -> list[float]:
    """1 for yes and 0 for no, from the codes of a `Split`."""
    return [1.0 - codes[row] for row in rows]


def _design(**given: Any) -> SamplingDesign:
    return SamplingDesign(
        **{name: as_column(own, name) for name, own in given.items() if own is not None}
    )


def survey_proportion(
    *,
    outcome: Any,
    event: object = None,
    cluster: Any = None,
    strata: Any = None,
    weight: Any = None,
    confidence: float = 0.95,
) -> SurveyEstimate:
    """A proportion from a survey, as R's `svymean` on a `svydesign` with `nest = TRUE`.

    Clusters are taken as drawn with replacement. The standard error is linearised, and the interval
    uses Student's t on the logit scale. Subjects with a missing value are left out.
    Lumley (2004), Journal of Statistical Software 9(8):1-19.

    - `outcome`: a value for each subject.
    - `event`: the value or values that are counted. By default, the one that clearly means yes.
    - `cluster`, `strata`: the cluster and the stratum of each subject.
    - `weight`: the number of subjects of the population that each one stands for.
    - `confidence`: the level of the interval, such as 0.95.

    >>> found = survey_proportion(outcome=[1, 1, 0, 0, 1, 0, 0, 0], cluster=list("aabbccdd"))
    >>> found.estimate, round(found.se, 4), found.df
    (0.375, 0.2394, 3)
    """
    column, design = (
        as_column(outcome, "outcome"),
        _design(cluster=cluster, strata=strata, weight=weight),
    )
    rows = design.rows_with(column)
    values = indicator(split(column.factor(), event, "event").factor.codes, rows)
    return survey_of_rows(design, rows, values, is_proportion=True).at_level(confidence)


def survey_mean(
    *,
    outcome: Any,
    cluster: Any = None,
    strata: Any = None,
    weight: Any = None,
    confidence: float = 0.95,
) -> SurveyEstimate:
    """A mean from a survey, as R's `svymean` on a `svydesign` with `nest = TRUE`.

    Clusters are taken as drawn with replacement. The standard error is linearised, and the interval
    uses Student's t. Subjects with a missing value are left out.
    Lumley (2004), Journal of Statistical Software 9(8):1-19.

    - `outcome`: a measurement for each subject.
    - `cluster`, `strata`: the cluster and the stratum of each subject.
    - `weight`: the number of subjects of the population that each one stands for.
    - `confidence`: the level of the interval, such as 0.95.

    >>> found = survey_mean(outcome=[10, 12, 20, 26], strata=list("aabb"), weight=[3, 3, 1, 1])
    >>> found.estimate, round(found.se, 4), found.df
    (14.0, 1.0607, 2)
    """
    column, design = (
        as_column(outcome, "outcome"),
        _design(cluster=cluster, strata=strata, weight=weight),
    )
    rows = design.rows_with(column)
    values = column.numeric(rows, "outcome")
    return survey_of_rows(design, rows, values, is_proportion=False).at_level(confidence)


def _names(given: Any, argument: str, count: int) -> list[str]:
    column = None if given is None else as_column(given, argument)
    if column is not None and (len(column) != count or column.missing):
        raise ValueError(f"{argument} must have a value for each pair of counts")
    return level_of_each(column, range(count))


def cluster_proportion(
    *,
    positives: Iterable[int],
    tested: Iterable[int],
    sizes: Iterable[int] | None = None,
    cluster: Any = None,
    strata: Any = None,
    confidence: float = 0.95,
) -> SurveyEstimate:
    """`survey_proportion` from the counts of each cluster. Those with nobody tested are left out.

    - `positives`, `tested`: the number of positive subjects and of all subjects, in each cluster.
    - `sizes`: the number of subjects in each cluster, tested or not, to weight it by.
    - `cluster`: the cluster of each pair of counts, if a cluster has several.
    - `strata`: the stratum of each pair of counts.
    - `confidence`: the level of the interval, such as 0.95.

    >>> found = cluster_proportion(positives=[2, 0, 1, 0], tested=[2, 2, 2, 2])
    >>> found.estimate, round(found.se, 4), found.df
    (0.375, 0.2394, 3)
    """
    xs, ns = (
        checks.each(checks.count, "positives", positives),
        checks.each(checks.count, "tested", tested),
    )
    if len(xs) != len(ns):
        raise ValueError("positives and tested must have the same length")
    if any(x > n for x, n in zip(xs, ns, strict=True)):
        raise ValueError("positives must not exceed tested")
    wholes = ns if sizes is None else checks.each(checks.count, "sizes", sizes)
    if len(wholes) != len(ns) or any(
        not n <= size <= LARGEST for n, size in zip(ns, wholes, strict=True)
    ):
        raise ValueError("sizes must have a size for each cluster, no less than its number tested")
    names = (
        _names(given, name, len(ns)) for name, given in (("cluster", cluster), ("strata", strata))
    )
    rows = list(map(CountedRow, *names, xs, ns, wholes))
    has_icc = sizes is None and strata is None
    return survey_of_counts(rows, are_named=cluster is not None, has_icc=has_icc).at_level(
        confidence
    )
