"""Poisson regression of counts, with person-time as an offset."""

import math
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from typing import Any

from pyepi._data.dataset import keeper_of
from pyepi._numerics.discrete import Poisson
from pyepi._numerics.kernel import Kernel, Matrix, Positions, Vector
from pyepi._numerics.special import exp_or_infinity
from pyepi._stats.checks import open_proportion
from pyepi._stats.models.basis import make_basis
from pyepi._stats.models.crude import Observed, crude_fits
from pyepi._stats.models.design import Design, Formula, read_formula
from pyepi._stats.models.errors import ModelDataError, refusing_lost_precision
from pyepi._stats.models.finite import Inference
from pyepi._stats.models.fitted import Fitted, finite_part
from pyepi._stats.models.generalised import Summit, climb
from pyepi._stats.models.generalised_limit import solve, solve_in_the_limit
from pyepi._stats.models.inference import (
    ModelPrediction,
    Wald,
    fit_criteria,
    likelihood_ratio_test,
    score_test,
)
from pyepi._stats.models.likelihood_fit import LikelihoodFit
from pyepi._stats.models.newton import Likelihood
from pyepi._stats.models.rows import Sample, check_scale, select_rows
from pyepi._stats.models.separation import Escape
from pyepi._stats.results import HypothesisTest, chi_square_result

METHODS = ("maximum-likelihood", "quasi-poisson")
_PERFECT_BELOW = 1e-20


@dataclass(frozen=True, slots=True, kw_only=True, repr=False)
class PoissonFit(LikelihoodFit):
    """A fitted Poisson model; a coefficient's `ratio` is a rate ratio.

    With `monotone_likelihood` there is no finite estimate: `separating` names the predictors at
    fault, `coefficients` is empty, and what depends on them is None. The terms that can still be
    estimated are then in `finite`. Quasi-Poisson has `f_test` in place of the three global tests,
    and no likelihood. `expected` and `pearson_residuals` have an item for each row used.

    >>> import pyepi
    >>> data = {"farm": ["A", "A", "B", "B"], "cases": [2, 4, 7, 11]}
    >>> fit = pyepi.poisson_regression(data, outcome="cases", predictors="farm")
    >>> [round(count, 1) for count in fit.expected]
    [3.0, 3.0, 9.0, 9.0]
    """

    method: str
    events: int
    person_time: float
    monotone_likelihood: bool = False
    f_test: HypothesisTest | None = None
    deviance: HypothesisTest | None = None
    pearson: HypothesisTest | None = None
    dispersion: float | None = None
    prediction: ModelPrediction | None = None
    expected: tuple[float, ...] = field(default=(), repr=False)
    pearson_residuals: tuple[float, ...] = field(default=(), repr=False)


@refusing_lost_precision()
def poisson_regression(
    data: Any,
    *,
    outcome: str,
    predictors: str | Iterable[str],
    person_time: str | None = None,
    categorical: str | Iterable[str] | None = None,
    reference: Mapping[str, object] | None = None,
    profile: Mapping[str, object] | None = None,
    method: str = "maximum-likelihood",
    crude: bool = False,
    confidence: float = 0.95,
) -> PoissonFit:
    """The log of a rate as a linear function of predictors.

    Frome (1983), Biometrics 39:665-674; Wedderburn (1974), Biometrika 61:439-447.

    - `data`: a mapping of columns, a data frame or a `DataTable`. Rows that miss a value are left
      out.
    - `outcome`: the column of counts.
    - `predictors`: the names of columns, and `a:b` for an interaction.
    - `person_time`: the column of the times in which they arose; by default 1 for each row.
    - `categorical`: columns of numbers to take as categories, as columns of text are.
    - `reference`: by column, the level against which the others are coded 0/1; by default the
      first.
    - `profile`: the value of each predictor for a person to predict for.
    - `method`: "maximum-likelihood", or "quasi-poisson", which multiplies variances by Pearson's
      dispersion and uses t and F.
    - `crude`: whether to fit each predictor alone too, on the same rows. The results are in
      the fit's `crude`, by predictor.
    - `confidence`: the level of the intervals, such as 0.95.

    >>> import pyepi
    >>> data = {"smoker": ["no", "yes"], "cases": [20, 45], "years": [4000, 3000]}
    >>> fit = pyepi.poisson_regression(
    ...     data, outcome="cases", predictors=["smoker"], person_time="years"
    ... )
    >>> round(fit.coefficients["smoker[yes]"].ratio, 3)
    3.0
    """
    confidence = open_proportion("confidence", confidence)
    if method not in METHODS:
        raise ValueError(f"method must be one of {METHODS}, not {method!r}")
    formula = read_formula(data, predictors, categorical, reference)
    model = (formula, outcome, person_time, method, crude)
    fitted = keeper_of(data).fit((_fit, model), partial(_fit, data, *model, profile))
    return fitted.at(confidence, profile, exp_or_infinity)


def _fit(
    data: Any,
    formula: Formula,
    outcome: str,
    person_time: str | None,
    method: str,
    crude: bool,
    profile: Mapping[str, object] | None,
) -> Fitted[PoissonFit]:
    sample = select_rows(data, {"outcome": outcome, "person_time": person_time}, formula.columns)
    sample, numbers, times = _counts_and_times(sample, outcome, person_time)
    design = Design(sample, formula, grouped=True)
    design.coding.check(profile)
    basis = make_basis(design, intercept=True)

    kernel, slopes, size = design.kernel, len(basis.design.terms), len(numbers)
    quasi, saturated = method == "quasi-poisson", _saturated_log_likelihood(numbers)
    counts = _Counts(kernel, kernel.vector(numbers), kernel.vector(times), quasi)
    events, total_time = round(math.fsum(numbers)), math.fsum(times)
    start = [math.log(events / total_time), *[0.0] * slopes]
    null = counts.likelihood(basis.matrix, start)
    fit = PoissonFit(
        design=basis.design,
        method=method,
        events=events,
        person_time=total_time,
        null=None if quasi else fit_criteria(saturated + null.value, 1, size),
        score=None if quasi else score_test(null, slopes),
    )

    escape = Escape(design, basis.design.terms, counts.constrain, intercept=True)
    summit = climb(kernel, basis, counts.likelihood, start, null, escape.exists)
    observed = Observed(counts.observed, time=None if person_time is None else counts.times)
    alone = crude_fits(design, observed, partial(solve, counts)) if crude else {}
    if summit is None:
        fit = replace(fit, monotone_likelihood=True, separating=escape.culprits())
        finite = finite_part(
            partial(solve_in_the_limit, counts, escape), design, basis.design.terms
        )
        return Fitted(fit, design.coding, sample, finite=finite, crude=alone)
    if not quasi:
        value = summit.maximum.log_likelihood
        fit = replace(
            fit,
            criteria=fit_criteria(saturated + value, slopes + 1, size),
            likelihood_ratio=likelihood_ratio_test(value, null.value, slopes),
        )
    return replace(_with_estimates(fit, counts, summit, design), crude=alone)


def _counts_and_times(
    sample: Sample, outcome: str, person_time: str | None
) -> tuple[Sample, Sequence[float], Sequence[float]]:
    """Rows without time are left out, unless they have events, which cannot be."""
    counts = sample.counts(outcome, "outcome")
    if not any(counts):
        raise ModelDataError("no_count", "outcome", column=outcome)
    if person_time is None:
        return sample, counts, [1.0] * len(counts)
    times = sample.durations(person_time, "person_time")
    if not all(times):
        for at, (count, time) in enumerate(zip(counts, times, strict=True)):
            if count and not time:
                raise sample.refusal("events_without_time", "person_time", person_time, at)
        return _counts_and_times(sample.keeping(times), outcome, person_time)
    for extreme in (min(times), max(times)):
        check_scale(extreme, person_time, "person_time")
    return sample, counts, times


def _saturated_log_likelihood(counts: Sequence[float]) -> float:
    return sum(rows * math.log(Poisson(y).density(y)) for y, rows in Counter(counts).items() if y)


class _Counts:
    """The likelihood, measured from the saturated model's so that large counts do not cancel."""

    def __init__(self, kernel: Kernel, observed: Vector, times: Vector, is_quasi: bool) -> None:
        self.kernel = kernel
        self.observed = observed
        self.times = times
        self._is_quasi = is_quasi
        self._base = kernel.maximum(observed, 1.0)
        self._offset = kernel.log(times / self._base)
        self._empty = self._base - observed

    def null_intercept(self) -> float:
        return math.log(self.kernel.total(self.observed) / self.kernel.total(self.times))

    def among(self, rows: Positions) -> "_Counts":
        take = self.kernel.take
        return _Counts(
            self.kernel, take(self.observed, rows), take(self.times, rows), self._is_quasi
        )

    def fitted(self, summit: Summit) -> tuple[Vector, Vector]:
        """The expected counts, and Pearson's residuals."""
        kernel = self.kernel
        log_ratios = self._log_ratios(summit.basis.matrix, summit.maximum.coefficients)
        expected = kernel.maximum(self._base * kernel.exp(log_ratios), 1e-250)
        return expected, (self.observed - expected) / kernel.exp(kernel.log(expected) / 2)

    def inference(self, summit: Summit, residuals: Vector | None = None) -> Inference:
        basis, top = summit
        residuals = self.fitted(summit)[1] if residuals is None else residuals
        pearson, df = self.kernel.dot(residuals, residuals), len(residuals) - len(basis.matrix)
        test = chi_square_result(pearson, df) if df else None
        if not self._is_quasi:
            return Inference(summit.wald(), test)
        if not df or pearson < _PERFECT_BELOW * self.kernel.total(self.observed):
            return Inference(Wald(basis, top.coefficients, None, df or None), test)
        scaled = [[item * pearson / df for item in row] for row in top.covariance]
        return Inference(Wald(basis, top.coefficients, scaled, df), test)

    def likelihood(self, matrix: Matrix, coefficients: Sequence[float]) -> Likelihood:
        kernel = self.kernel
        log_ratios = self._log_ratios(matrix, coefficients)
        expected = self._base * kernel.exp(log_ratios)
        return Likelihood(
            kernel.dot(self.observed, log_ratios - kernel.expm1(log_ratios))
            - kernel.dot(self._empty, expected),
            kernel.dots(matrix, self.observed - expected),
            kernel.gram(matrix, expected),
        )

    def constrain(self, column: Vector) -> Vector:
        """Never positive, and on rows with events never negative either."""
        return self.kernel.join(
            [-column, self.kernel.take(column, self.kernel.where(self.observed))]
        )

    def _log_ratios(self, matrix: Matrix, coefficients: Sequence[float]) -> Vector:
        return self.kernel.combine(matrix, coefficients) + self._offset


def _with_estimates(
    fit: PoissonFit, counts: _Counts, summit: Summit, design: Design
) -> Fitted[PoissonFit]:
    expected, residuals = counts.fitted(summit)
    wald, pearson = counts.inference(summit, residuals)
    df, is_quasi = len(expected) - len(summit.basis.matrix), fit.method == "quasi-poisson"
    if is_quasi and not df:
        raise ModelDataError("no_residual_df", "method")
    deviance = max(0.0, -2 * summit.maximum.log_likelihood)
    fit = replace(
        fit,
        f_test=wald.overall() if is_quasi else None,
        wald=None if is_quasi else wald.overall(),
        effects=wald.effects(),
        deviance=chi_square_result(deviance, df) if df else None,
        pearson=pearson,
        dispersion=pearson.stat / df if pearson else None,
        expected=tuple(expected.tolist()),
        pearson_residuals=tuple(residuals.tolist()),
    )
    return Fitted(fit, design.coding, design.sample, wald)
