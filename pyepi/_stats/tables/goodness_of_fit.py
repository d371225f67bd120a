"""The chi-square test of one variable against a theoretical distribution."""

import math
from collections.abc import Iterable
from dataclasses import dataclass

from pyepi._numerics.special import deviance
from pyepi._stats.checks import count, each, positive
from pyepi._stats.results import HypothesisTest, Result, chi_square_result
from pyepi._stats.tables.chi_square import LEAST_EXPECTED


@dataclass(frozen=True, slots=True, repr=False)
class GoodnessOfFit(Result):
    """Pearson's and the likelihood-ratio test, and what each class adds to the first.

    >>> import pyepi
    >>> fit = pyepi.goodness_of_fit([60, 40])
    >>> fit.expected, fit.pearson.stat
    ((50.0, 50.0), 4.0)
    """

    n: int
    expected: tuple[float, ...]
    contributions: tuple[float, ...]
    residuals: tuple[float, ...]
    pearson: HypothesisTest
    likelihood_ratio: HypothesisTest
    conditions_met: bool


def _whole_if_nearly(value: float) -> float:
    """Without the dust that would put 100 × 0.05 under 5, or spoil a perfect fit."""
    return float(round(value)) if math.isclose(value, round(value), rel_tol=1e-15) else value


def goodness_of_fit(
    observed: Iterable[int],
    *,
    proportions: Iterable[float] | None = None,
    estimated_parameters: int = 0,
) -> GoodnessOfFit:
    """Whether counts follow a theoretical distribution, as R's `chisq.test(x, p =)`.

    χ² = Σ(O − E)²/E, on k − 1 − `estimated_parameters` df for k classes. The conditions are met if
    no expected count is under 5.
    Pearson (1900), Philosophical Magazine 50:157-175.

    - `observed`: the count in each class.
    - `proportions`: the share expected in each class; by default equal. They are rescaled to sum to
      1, so ratios, percentages and expected counts all serve.
    - `estimated_parameters`: how many parameters of the distribution were estimated from these
      counts.

    >>> round(goodness_of_fit([315, 108, 101, 32], proportions=[9, 3, 3, 1]).pearson.stat, 3)
    0.47
    """
    counts = each(count, "observed", observed)
    given = [1.0] * len(counts) if proportions is None else proportions
    weights = each(positive, "proportions", given)
    n, df = sum(counts), len(counts) - 1 - count("estimated_parameters", estimated_parameters)
    if len(counts) < 2 or not n:
        raise ValueError("observed must have two classes or more, not all 0")
    if len(weights) != len(counts):
        raise ValueError("observed and proportions must be of the same length")
    if df < 1:
        raise ValueError("estimated_parameters must leave 1 degree of freedom or more")
    total = math.fsum(weights)
    expected = tuple(_whole_if_nearly(n * weight / total) for weight in weights)
    classes = list(zip(counts, expected, strict=True))
    contributions = tuple((o - e) ** 2 / e for o, e in classes)
    return GoodnessOfFit(
        n=n,
        expected=expected,
        contributions=contributions,
        residuals=tuple((o - e) / math.sqrt(e) for o, e in classes),
        pearson=chi_square_result(math.fsum(contributions), df),
        likelihood_ratio=chi_square_result(
            2 * math.fsum(deviance(o, e, o - e) for o, e in classes), df
        ),
        conditions_met=min(expected) >= LEAST_EXPECTED,
    )
