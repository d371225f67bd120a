"""What every fitted model reports: its terms, joint tests, likelihood figures and predictions."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass

from pyepi._numerics.continuous import FisherF, StudentT
from pyepi._numerics.linear_algebra import Cholesky, Rows, dot, sandwich, submatrix, times
from pyepi._numerics.special import exp_or_infinity
from pyepi._stats.checks import positive
from pyepi._stats.critical_values import critical_value
from pyepi._stats.models.basis import Basis
from pyepi._stats.models.design import term_values
from pyepi._stats.models.newton import Likelihood
from pyepi._stats.results import HypothesisTest, Interval, Result, chi_square_result, z_result

# Balanced data give a coefficient of exactly 0, which is computed with an error of about this size.
_ROUNDING = 1e-14


@dataclass(frozen=True, slots=True, repr=False)
class Coefficient(Result):
    """The estimate b of one term, with its Wald interval and its test of b = 0 (z, or t on `df`).

    A linear model that fits perfectly has estimates only.

    >>> import pyepi
    >>> data = {"age": [30, 40, 50, 60], "pressure": [118, 126, 130, 142]}
    >>> fit = pyepi.linear_regression(data, outcome="pressure", predictors="age")
    >>> age = fit.coefficients["age"]
    >>> round(age.se, 3), age.test.df
    (0.106, 2)
    """

    estimate: float
    se: float | None = None
    ci: Interval | None = None
    test: HypothesisTest | None = None

    @property
    def ratio(self) -> float:
        """exp(b): the odds, hazard or rate ratio for one unit of the term."""
        return exp_or_infinity(self.estimate)

    @property
    def ratio_ci(self) -> Interval | None:
        return self.ci and (exp_or_infinity(self.ci[0]), exp_or_infinity(self.ci[1]))

    def per(self, units: float) -> "Coefficient":
        """The same effect for this many units of the term.

        - `units`: a number above 0, such as 10 for ten years of age.

        >>> round(Coefficient(0.0002).per(1000).ratio, 2)
        1.22
        """
        units = positive("units", units)
        se, ci = self.se and self.se * units, self.ci and (self.ci[0] * units, self.ci[1] * units)
        return Coefficient(self.estimate * units, se, ci, self.test)


@dataclass(frozen=True, slots=True, repr=False)
class FitCriteria(Result):
    """-2 log L, and the same plus 2k (`aic`) or plus k ln N (`bic`), for k coefficients.

    >>> import pyepi
    >>> data = {"dose": [1, 2, 3, 4, 5], "ill": [0, 1, 0, 1, 1]}
    >>> fit = pyepi.logistic_regression(data, outcome="ill", predictors="dose")
    >>> round(fit.criteria.aic, 2)
    8.84
    """

    minus_2_log_likelihood: float
    aic: float
    bic: float | None


@dataclass(frozen=True, slots=True, repr=False)
class ModelPrediction(Result):
    """The mean, probability or rate for a `profile`, whose terms take `term_values`.

    >>> import pyepi
    >>> data = {"age": [30, 40, 50, 60], "pressure": [118, 126, 130, 142]}
    >>> roles = {"outcome": "pressure", "predictors": "age"}
    >>> fit = pyepi.linear_regression(data, **roles, profile={"age": 45})
    >>> round(fit.prediction.estimate, 1)
    129.0
    """

    profile: Mapping[str, float | str]
    term_values: tuple[float, ...]
    linear_predictor: float
    linear_predictor_se: float | None
    estimate: float
    ci: Interval | None


def wald_coefficient(
    estimate: float, se: float, critical: float, df: float | None = None
) -> Coefficient:
    stat = estimate / se
    test = z_result(stat) if df is None else HypothesisTest(stat, df, StudentT(df).two_sided(stat))
    return Coefficient(estimate, se, (estimate - critical * se, estimate + critical * se), test)


def fit_criteria(log_likelihood: float, coefficients: int, size: float | None) -> FitCriteria:
    deviance = 0.0 - 2 * log_likelihood
    bic = None if size is None else deviance + coefficients * math.log(size)
    return FitCriteria(deviance, deviance + 2 * coefficients, bic)


def score_test(null: Likelihood, slopes: int) -> HypothesisTest:
    """Rao's test that all slopes are zero, from the likelihood at the null model's estimate."""
    return chi_square_result(Cholesky(null.information).inverse_form(null.score), slopes)


def likelihood_ratio_test(fitted: float, null: float, slopes: int) -> HypothesisTest:
    return chi_square_result(max(0.0, 2 * (fitted - null)), slopes)


class Wald:
    """Intervals and tests from estimates and their covariance, both on the scale of a basis.

    With `df`, they use t and F in place of z and chi-square. A covariance of None, as for a
    perfect fit, leaves estimates only.
    """

    def __init__(
        self,
        basis: Basis,
        estimates: Sequence[float],
        covariance: Rows | None,
        df: int | None = None,
    ) -> None:
        self._basis = basis.without_rows()
        self._estimates = estimates
        self._covariance = covariance
        self._df = df
        self._back = basis.back()

    def coefficients(self, confidence: float) -> dict[str, Coefficient]:
        """By term, in the user's units."""
        critical = critical_value(confidence, self._df)
        rows = zip(self._basis.names, self._back, strict=True)
        return {name: self._contrast(weights, critical) for name, weights in rows}

    def effects(self) -> dict[str, HypothesisTest]:
        """By predictor, the joint test of its terms."""
        if self._covariance is None:
            return {}
        rows: dict[str, list[list[float]]] = {}
        slopes = self._back[self._basis.intercept :]
        for term, row in zip(self._basis.design.terms, slopes, strict=True):
            rows.setdefault(term.predictor, []).append(row)
        tests = {}
        for predictor, own in rows.items():
            axes = _orthonormal(own)
            tests[predictor] = self._joint(
                times(axes, self._estimates), sandwich(axes, self._covariance)
            )
        return tests

    def overall(self) -> HypothesisTest | None:
        """The test that all slopes are zero."""
        if self._covariance is None:
            return None
        slopes = range(self._basis.intercept, len(self._estimates))
        return self._joint(self._estimates[slopes.start :], submatrix(self._covariance, slopes))

    def predict(
        self,
        person: Mapping[str, float | str],
        inverse_link: Callable[[float], float],
        confidence: float,
    ) -> ModelPrediction:
        """For a model with an intercept, and a person that `Coding.read_profile` has checked."""
        values = term_values(self._basis.design.terms, person)
        critical = critical_value(confidence, self._df)
        linear = self._contrast(self._basis.coordinates(values), critical)
        ci = linear.ci and (inverse_link(linear.ci[0]), inverse_link(linear.ci[1]))
        mean = inverse_link(linear.estimate)
        return ModelPrediction(person, tuple(values), linear.estimate, linear.se, mean, ci)

    def _contrast(self, weights: Sequence[float], critical: float) -> Coefficient:
        estimate, length = dot(weights, self._estimates), math.hypot(*weights)
        parts = dot(list(map(abs, weights)), list(map(abs, self._estimates)))
        slopes = math.hypot(*self._estimates[self._basis.intercept :])
        if abs(estimate) < _ROUNDING * (parts + length * slopes):
            estimate = 0.0
        if self._covariance is None:
            return Coefficient(estimate)
        axis = [weight / length for weight in weights]
        variance = dot(axis, times(self._covariance, axis))
        if variance <= 0:
            return Coefficient(estimate)
        se = length * math.sqrt(variance)
        estimate = estimate if abs(estimate) > _ROUNDING * se else 0.0
        return wald_coefficient(estimate, se, critical, self._df)

    def _joint(self, estimates: Sequence[float], covariance: Rows) -> HypothesisTest:
        stat, count = Cholesky(covariance).inverse_form(estimates), len(estimates)
        if self._df is None:
            return chi_square_result(stat, count)
        ratio = stat / count
        return HypothesisTest(ratio, (count, self._df), FisherF(count, self._df).upper(ratio))


def _orthonormal(rows: Rows) -> list[list[float]]:
    """Unit axes with the same span: the same hypothesis, safe from nearly collinear terms."""
    axes: list[list[float]] = []
    for row in rows:
        for axis in axes:
            share = dot(axis, row)
            row = [a - share * b for a, b in zip(row, axis, strict=True)]
        length = math.hypot(*row)
        axes.append([item / length for item in row])
    return axes
