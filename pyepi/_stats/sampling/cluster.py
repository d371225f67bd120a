"""Cluster sampling, in one stage or two."""

from collections.abc import Iterable
from dataclasses import dataclass

from pyepi._stats import checks
from pyepi._stats.results import Result
from pyepi._stats.sampling.simple import mean_of, means_of, moments, simple_variance, variance_ratio


@dataclass(frozen=True, slots=True, repr=False)
class ClusterDesign(Result):
    """The population's variance is that `between` cluster means plus that `within` clusters.

    `stratified_variance` takes the clusters as strata, and needs their number to divide n.
    A ratio whose denominator is zero is None.

    >>> import pyepi
    >>> design = pyepi.cluster_design([1, 3, 5, 7], cluster_size=2, n=2)
    >>> design.cluster_means, design.between, design.within
    ((2.0, 6.0), 4.0, 1.0)
    """

    population_mean: float
    population_variance: float
    cluster_means: tuple[float, ...]
    between: float
    within: float
    icc: float | None
    variance: float
    simple_variance: float
    stratified_variance: float | None
    design_effect: float | None
    effective_n: float | None


def cluster_design(
    values: Iterable[float], *, cluster_size: int, n: int, clusters: int = 1
) -> ClusterDesign:
    """The precision of a sample of `n` subjects, shared equally among the `clusters` drawn.

    With k of M clusters of size m, the variance is B c(k, M)/k + W c(n/k, m)/n, where B and W are
    the variances between and within clusters, and c(n, N) = (N - n)/(N - 1). Cochran (1977),
    Sampling Techniques, chapters 9 and 10.

    - `values`: the whole population, cluster after cluster.
    - `cluster_size`: the number of subjects in every cluster.
    - `n`: the size of the sample.
    - `clusters`: how many clusters are drawn.

    >>> design = cluster_design([0, 0, 1, 1], cluster_size=2, n=2)
    >>> design.icc, design.design_effect
    (1.0, 3.0)
    """
    listed = checks.each(checks.finite, "values", values)
    size = checks.count("cluster_size", cluster_size, minimum=2)
    n, drawn = checks.count("n", n, minimum=1), checks.count("clusters", clusters, minimum=1)
    available, left_over = divmod(len(listed), size)
    if left_over or available < max(2, drawn):
        raise ValueError("values must fill two whole clusters or more, and no fewer than are drawn")
    if n % drawn or n // drawn > size:
        raise ValueError("n / clusters must be a whole number, no greater than cluster_size")
    parts = [listed[first : first + size] for first in range(0, len(listed), size)]
    means = means_of(parts)
    between = moments(means).variance
    within = mean_of([moments(part).variance for part in parts])
    mean, total = mean_of(listed), between + within

    def from_within(visited: int) -> float:
        return simple_variance(within, n // visited, size) / visited

    variance = simple_variance(between, drawn, available) + from_within(drawn)
    simple = simple_variance(total, n, len(listed))
    effect = variance_ratio(variance, simple)
    return ClusterDesign(
        population_mean=mean,
        population_variance=total,
        cluster_means=means,
        between=between,
        within=within,
        icc=1 - size * within / ((size - 1) * total) if total else None,
        variance=variance,
        simple_variance=simple,
        stratified_variance=None if n % available else from_within(available),
        design_effect=effect,
        effective_n=n / effect if effect else None,
    )


def cluster_design_effect(*, cluster_size: float, icc: float) -> float:
    """The design effect of a cluster sample, 1 + (m - 1) icc, for planning.

    Kish (1965), Survey Sampling, 5.4.

    - `cluster_size`: m, the mean number of subjects taken in a cluster.
    - `icc`: the intraclass correlation.

    >>> cluster_design_effect(cluster_size=21, icc=0.05)
    2.0
    """
    size = checks.finite("cluster_size", cluster_size)
    if size < 1:
        raise ValueError(f"cluster_size must be 1 or more, not {cluster_size!r}")
    return 1 + (size - 1) * checks.proportion("icc", icc)
