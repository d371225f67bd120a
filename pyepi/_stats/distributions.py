"""The statistical tables: areas and quantiles of the usual distributions."""

from dataclasses import dataclass, field
from typing import Literal, TypeAlias

from pyepi._numerics import continuous, discrete
from pyepi._stats import checks

Tail: TypeAlias = Literal["upper", "lower", "both"]


@dataclass(frozen=True, slots=True)
class Distribution:
    """A probability distribution. Tails keep their relative accuracy down to 1e-300.

    >>> round(Distribution.normal().quantile(0.05, tail="both"), 4)
    1.96
    >>> round(Distribution.chi_square(df=1).upper(3.841), 4)
    0.05
    """

    _law: continuous.ProbabilityLaw
    _is_symmetric: bool = field(default=False, repr=False)

    @classmethod
    def normal(cls, *, mean: float = 0, sd: float = 1) -> "Distribution":
        """The normal distribution; by default the standard one.

        - `mean`, `sd`: its mean and standard deviation.
        """
        return cls(continuous.Normal(checks.finite("mean", mean), checks.positive("sd", sd)), True)

    @classmethod
    def chi_square(cls, *, df: float) -> "Distribution":
        """The chi-square distribution.

        - `df`: the degrees of freedom.
        """
        return cls(continuous.ChiSquare(checks.positive("df", df)))

    @classmethod
    def t(cls, *, df: float) -> "Distribution":
        """Student's t distribution.

        - `df`: the degrees of freedom.
        """
        return cls(continuous.StudentT(checks.positive("df", df)), True)

    @classmethod
    def f(cls, *, df: float, df2: float) -> "Distribution":
        """Fisher's F distribution.

        - `df`, `df2`: the degrees of freedom of the numerator and of the denominator.
        """
        return cls(continuous.FisherF(checks.positive("df", df), checks.positive("df2", df2)))

    @classmethod
    def binomial(cls, *, n: int, probability: float) -> "Distribution":
        """The number of events in `n` independent trials.

        - `n`: the number of trials.
        - `probability`: the chance of the event in each.
        """
        chance = checks.proportion("probability", probability)
        return cls(discrete.Binomial(checks.count("n", n), chance))

    @classmethod
    def poisson(cls, *, mean: float) -> "Distribution":
        """The number of independent events when `mean` are expected.

        - `mean`: the number expected.
        """
        return cls(discrete.Poisson(checks.non_negative("mean", mean)))

    def density(self, x: float) -> float:
        """The density at x; for counts, P(X = x).

        - `x`: a value of the variable.
        """
        return self._law.density(checks.finite("x", x))

    def lower(self, x: float) -> float:
        """P(X ≤ x).

        - `x`: a value of the variable.
        """
        return self._law.lower(checks.finite("x", x))

    def upper(self, x: float) -> float:
        """P(X ≥ x).

        - `x`: a value of the variable.
        """
        return self._law.upper(checks.finite("x", x))

    def two_sided(self, x: float) -> float | None:
        """Twice the smaller tail, for the normal and t distributions; otherwise None.

        - `x`: a value of the variable.
        """
        return 2 * min(self.lower(x), self.upper(x)) if self._is_symmetric else None

    def quantile(self, area: float, *, tail: Tail = "upper") -> float:
        """The point with `area` in the tail; for "both", the upper point with half of it beyond.

        For counts it is the least k with P(X ≤ k) ≥ area (lower), or with P(X > k) ≤ area (upper).

        - `area`: a probability.
        - `tail`: "upper", "lower" or, for the normal and t, "both".
        """
        area = checks.proportion("area", area)
        if tail == "lower":
            return self._law.lower_quantile(area)
        if tail == "upper" or (tail == "both" and self._is_symmetric):
            return self._law.upper_quantile(area / 2 if tail == "both" else area)
        raise ValueError('tail must be "upper", "lower" or, for the normal and t, "both"')
