"""The sample that estimates a proportion or a mean to a given precision."""

from pyepi._stats.checks import open_proportion, positive
from pyepi._stats.critical_values import two_sided_z
from pyepi._stats.finite_population import corrected_size
from pyepi._stats.study_size.sizes import SampleSize


def size_proportion(
    *,
    proportion: float,
    precision: float,
    population_size: int | None = None,
    design_effect: float = 1.0,
    alpha: float = 0.05,
) -> SampleSize:
    """The sample that estimates a proportion π within ± `precision`, Δ.

    n0 = design effect × z² π(1 - π)/Δ², then n = n0 N/(N - 1 + n0) in a population of N.
    Cochran (1977), Sampling Techniques, 4.4.

    - `proportion`: the proportion expected.
    - `precision`: half the width of the interval.
    - `population_size`: the number of subjects in the population, if it is finite.
    - `design_effect`: the variance of the design over that of a simple random sample.
    - `alpha`: 1 less the confidence level.

    >>> size_proportion(proportion=0.3, precision=0.04, population_size=1000).n
    336
    """
    expected = open_proportion("proportion", proportion)
    return size_mean(
        variance=expected * (1 - expected),
        precision=precision,
        population_size=population_size,
        design_effect=design_effect,
        alpha=alpha,
    )


def size_mean(
    *,
    sd: float | None = None,
    variance: float | None = None,
    precision: float | None = None,
    sampling_variance: float | None = None,
    population_size: int | None = None,
    design_effect: float = 1.0,
    alpha: float = 0.05,
) -> SampleSize:
    """The sample that estimates a mean within ± `precision`, or with a `sampling_variance` V.

    With V = (precision/z)², n0 = design effect × σ²/V, then n = n0 N/(N - 1 + n0) in a population
    of N. Cochran (1977), Sampling Techniques, 4.6.

    - `sd`, `variance`: σ or σ² in the population; give one.
    - `precision`, `sampling_variance`: half the width of the interval, or V; give one.
    - `population_size`: the number of subjects in the population, if it is finite.
    - `design_effect`: the variance of the design over that of a simple random sample.
    - `alpha`: 1 less the confidence level.

    >>> size_mean(sd=12, precision=2).n
    139
    """
    spread = _square_or_variance(("sd", sd), ("variance", variance), 1)
    target = _square_or_variance(
        ("precision", precision), ("sampling_variance", sampling_variance), two_sided_z(alpha)
    )
    uncorrected = positive("design_effect", design_effect) * spread / target
    return SampleSize(corrected_size(uncorrected, population_size))


def _square_or_variance(
    width: tuple[str, float | None], variance: tuple[str, float | None], sds_in_width: float
) -> float:
    """A variance, from whichever of two named arguments is given."""
    match width, variance:
        case (name, value), (_, None) if value is not None:
            return (positive(name, value) / sds_in_width) ** 2
        case (_, None), (name, value) if value is not None:
            return positive(name, value)
    raise ValueError(f"give either {width[0]} or {variance[0]}")
