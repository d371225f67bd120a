"""The sample that finds a disease, if it is there at a given prevalence."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

from pyepi._numerics.roots import least_integer
from pyepi._stats.checks import count, open_proportion, positive, proportion
from pyepi._stats.results import Result
from pyepi._stats.study_size.sizes import SampleSize, whole_subjects

_ROUNDING_ERROR = 1e-12
_NEGLIGIBLE_WEIGHT = 1e-30
# With this many positives expected, the chance of none is below exp(-40), lost in rounding.
_CERTAIN_POSITIVES = 40


@dataclass(frozen=True, slots=True, repr=False)
class DetectionSize(Result):
    """The smallest sample `n`, its chance of a positive, and two approximations to it.

    If testing everyone is not enough, `n` is None and `detection` is that of testing everyone.
    `diseased` and `cannon` are None in an infinite population; `cannon` also if it exceeds N.

    >>> size_to_detect(prevalence=0.05, population_size=200).binomial.n
    59
    """

    n: int | None
    detection: float
    diseased: int | None
    binomial: SampleSize
    cannon: SampleSize | None


def diseased_among(population_size: int, prevalence: float) -> int:
    return whole_subjects(proportion("prevalence", prevalence) * population_size)


def _diseased_drawn(size: int, diseased: int, n: int) -> Iterator[tuple[int, float]]:
    """Each likely number of diseased in the sample, with its chance relative to the likeliest."""
    mode = (n + 1) * (diseased + 1) // (size + 2)
    spare = size - diseased - n
    j, weight = mode, 1.0
    while weight > _NEGLIGIBLE_WEIGHT:
        yield j, weight
        weight *= (diseased - j) * (n - j) / ((j + 1) * (spare + j + 1))
        j += 1
    j, weight = mode, 1.0
    while (
        weight := weight * (j * (spare + j) / ((diseased - j + 1) * (n - j + 1)))
    ) > _NEGLIGIBLE_WEIGHT:
        j -= 1
        yield j, weight


def chances_of_drawing(size: int, diseased: int, n: int) -> dict[int, float]:
    """The hypergeometric chance of each likely number of diseased in the sample, ascending."""
    weights = dict(sorted(_diseased_drawn(size, diseased, n)))
    total = math.fsum(weights.values())
    return {j: weight / total for j, weight in weights.items()}


def _at_least_one(chance: float, trials: int) -> float:
    log_miss = math.log1p(-chance) if chance < 1 else -math.inf
    return -math.expm1(trials * log_miss) if trials else 0.0


def detection_probability(
    *, prevalence: float, n: int, population_size: int | None = None, sensitivity: float = 1.0
) -> float:
    """The chance that a random sample of `n` has a positive test, with a specificity of 100%.

    The chance of none is Σ hypergeometric(j; N, D, n) (1 - Se)^j, with D = pN rounded up, or
    (1 - p Se)^n in an infinite population. Cameron and Baldock (1998), Prev Vet Med 34:1-17.

    - `prevalence`: the share of the population that is diseased.
    - `n`: the size of the sample.
    - `population_size`: the number of subjects in the population, if it is finite.
    - `sensitivity`: the share of the diseased who test positive.

    >>> round(detection_probability(prevalence=0.1, n=15, population_size=80, sensitivity=0.9), 3)
    0.787
    """
    prevalence = open_proportion("prevalence", prevalence)
    sensitivity = _checked_sensitivity(sensitivity)
    n = count("n", n, minimum=1)
    if population_size is None:
        return _at_least_one(prevalence * sensitivity, n)
    size = count("population_size", population_size, minimum=n)
    diseased = diseased_among(size, prevalence)
    if n * diseased / size * sensitivity > _CERTAIN_POSITIVES:
        return 1.0
    chances = chances_of_drawing(size, diseased, n)
    found = math.fsum(chance * _at_least_one(sensitivity, j) for j, chance in chances.items())
    return found / math.fsum(chances.values())


def size_to_detect(
    *,
    prevalence: float,
    population_size: int | None = None,
    sensitivity: float = 1.0,
    confidence: float = 0.95,
) -> DetectionSize:
    """The smallest sample whose `detection_probability` reaches `confidence`.

    Also the binomial size ln(1 - confidence)/ln(1 - p Se), which ignores N, and the approximation
    of Cannon (2001), Prev Vet Med 49:141-163.

    - `prevalence`: the share of the population that is diseased.
    - `population_size`: the number of subjects in the population, if it is finite.
    - `sensitivity`: the share of the diseased who test positive.
    - `confidence`: the chance wanted of one positive test or more.

    >>> size_to_detect(prevalence=0.05, population_size=200).n
    51
    """
    confidence = open_proportion("confidence", confidence)
    sensitivity = _checked_sensitivity(sensitivity)

    def detection(n: int) -> float:
        return detection_probability(
            prevalence=prevalence, n=n, population_size=population_size, sensitivity=sensitivity
        )

    def is_enough(n: int) -> bool:
        return detection(n) >= confidence - _ROUNDING_ERROR

    log_miss = math.log1p(-confidence)
    apparent = open_proportion("prevalence", prevalence) * sensitivity
    binomial = SampleSize(log_miss / math.log1p(-apparent))
    if population_size is None:
        return DetectionSize(binomial.n, detection(binomial.n), None, binomial, None)
    size = count("population_size", population_size, minimum=1)
    diseased = diseased_among(size, prevalence)
    n = least_integer(is_enough, 1, size) if is_enough(size) else None
    share = -math.expm1(log_miss / diseased)
    cannon = SampleSize(share * (size - (diseased * sensitivity - 1) / 2) / sensitivity)
    return DetectionSize(
        n, detection(n or size), diseased, binomial, cannon if cannon.n <= size else None
    )


def _checked_sensitivity(sensitivity: float) -> float:
    return positive("sensitivity", proportion("sensitivity", sensitivity))
