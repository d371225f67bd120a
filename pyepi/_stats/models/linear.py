"""Linear regression by least squares."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from functools import partial
from typing import Any

from pyepi._data.dataset import keeper_of
from pyepi._numerics.kernel import Kernel, Vector
from pyepi._numerics.linear_algebra import dot
from pyepi._stats.checks import open_proportion
from pyepi._stats.critical_values import critical_value
from pyepi._stats.models.basis import Basis, ModelDesign, make_basis
from pyepi._stats.models.crude import CrudeFit, Observed, crude_fits
from pyepi._stats.models.design import Design, Formula, find_term, read_formula
from pyepi._stats.models.errors import ModelDataError
from pyepi._stats.models.finite import FiniteEstimates, FiniteSolution, Inference, solution
from pyepi._stats.models.fit import RegressionFit
from pyepi._stats.models.fitted import Fitted
from pyepi._stats.models.inference import Coefficient, ModelPrediction, Wald
from pyepi._stats.models.rows import check_scale, select_rows
from pyepi._stats.results import HypothesisTest, Interval, Result

_PERFECT_BELOW = 1e-20


@dataclass(frozen=True, slots=True, repr=False)
class VariationSource(Result):
    """A line of the analysis of variance.

    >>> import pyepi
    >>> data = {"age": [30, 40, 50, 60], "pressure": [118, 126, 130, 142]}
    >>> fit = pyepi.linear_regression(data, outcome="pressure", predictors="age")
    >>> fit.error.df, round(fit.error.mean_square, 1)
    (2, 5.6)
    """

    sum_of_squares: float
    df: int

    @property
    def mean_square(self) -> float:
        return self.sum_of_squares / self.df


@dataclass(frozen=True, slots=True, repr=False)
class ResidualView(Result):
    """What the other terms leave of one `term` and of the outcome, in row order.

    The `slope` of the second on the first is that term's coefficient.

    >>> import pyepi
    >>> data = {"age": [30, 40, 50, 60], "pressure": [118, 126, 130, 142]}
    >>> fit = pyepi.linear_regression(data, outcome="pressure", predictors="age")
    >>> round(fit.residual_view.slope, 2)
    0.76
    """

    term: str
    predictor: tuple[float, ...] = field(repr=False)
    outcome: tuple[float, ...] = field(repr=False)
    slope: float


@dataclass(frozen=True, slots=True, repr=False)
class LinearFit(RegressionFit):
    """A fitted linear model. A `perfect` fit has estimates, but no tests or intervals.

    `prediction` is for the mean of people with the profile, and `individual_interval` for one of
    them. `fitted` and `residuals` have an item for each row used.

    >>> import pyepi
    >>> data = {"age": [30, 40, 50, 60], "pressure": [118, 126, 130, 142]}
    >>> fit = pyepi.linear_regression(data, outcome="pressure", predictors="age")
    >>> [round(residual, 1) for residual in fit.residuals]
    [0.4, 0.8, -2.8, 1.6]
    """

    design: ModelDesign
    coefficients: Mapping[str, Coefficient]
    effects: Mapping[str, HypothesisTest]
    f_test: HypothesisTest | None
    model: VariationSource
    error: VariationSource
    outcome_mean: float
    perfect: bool
    prediction: ModelPrediction | None
    individual_interval: Interval | None
    residual_view: ResidualView
    fitted: tuple[float, ...] = field(repr=False)
    residuals: tuple[float, ...] = field(repr=False)
    crude: Mapping[str, CrudeFit] = field(default_factory=dict)

    @property
    def total(self) -> VariationSource:
        squares = self.model.sum_of_squares + self.error.sum_of_squares
        return VariationSource(squares, self.model.df + self.error.df)

    @property
    def r_squared(self) -> float:
        return self.model.sum_of_squares / self.total.sum_of_squares

    @property
    def adjusted_r_squared(self) -> float:
        return 1 - self.error.mean_square / self.total.mean_square

    @property
    def root_mse(self) -> float:
        return math.sqrt(self.error.mean_square)

    @property
    def coefficient_of_variation(self) -> float | None:
        """Root MSE over the mean, as a fraction; None if the mean is zero."""
        if abs(self.outcome_mean) <= 1e-9 * math.sqrt(self.total.mean_square):
            return None
        return self.root_mse / self.outcome_mean


class _Projection:
    """The outcome on a basis, from which the residual view of any term follows."""

    def __init__(self, kernel: Kernel, basis: Basis, observed: Vector) -> None:
        self.kernel, self.basis = kernel, basis
        self.estimates, self.residuals = _project(kernel, basis, observed)
        size, width, slopes = len(observed), len(self.estimates), self.estimates[1:]
        self.model = VariationSource(size * dot(slopes, slopes), width - 1)
        self.error = VariationSource(kernel.dot(self.residuals, self.residuals), size - width)
        self.perfect = self.error.sum_of_squares < _PERFECT_BELOW * self.model.sum_of_squares

    def wald(self) -> Wald:
        variance, width = self.error.mean_square / len(self.residuals), len(self.estimates)
        covariance = [[variance * (i == j) for j in range(width)] for i in range(width)]
        return Wald(self.basis, self.estimates, None if self.perfect else covariance, self.error.df)

    def view(self, term: str) -> ResidualView:
        """The weights that give a term's coefficient also give, rescaled, what is left of it."""
        weights = self.basis.back()[self.basis.names.index(term)]
        slope = dot(weights, self.estimates)
        left = self.kernel.combine(self.basis.matrix, weights) / dot(weights, weights)
        outcome = self.residuals + slope * left
        return ResidualView(term, tuple(left.tolist()), tuple(outcome.tolist()), slope)


def linear_regression(
    data: Any,
    *,
    outcome: str,
    predictors: str | Iterable[str],
    categorical: str | Iterable[str] | None = None,
    reference: Mapping[str, object] | None = None,
    profile: Mapping[str, object] | None = None,
    focus: str | None = None,
    crude: bool = False,
    confidence: float = 0.95,
) -> LinearFit:
    """The mean of a numeric outcome as a linear function of predictors, by least squares.

    Tests use Student's t. Draper and Smith (1998), Applied Regression Analysis, 3rd edition; for
    the residual view, Frisch and Waugh (1933), Econometrica 1:387-401.

    - `data`: a mapping of columns, a data frame or a `DataTable`. Rows that miss a value are left
      out.
    - `outcome`: the column to explain.
    - `predictors`: the names of columns, and `a:b` for an interaction.
    - `categorical`: columns of numbers to take as categories, as columns of text are.
    - `reference`: by column, the level against which the others are coded 0/1; by default the
      first.
    - `profile`: the value of each predictor for a person to predict for.
    - `focus`: the term to see with the others taken out; by default the first.
    - `crude`: whether to fit each predictor alone too, on the same rows. The results are in
      the fit's `crude`, by predictor.
    - `confidence`: the level of the intervals, such as 0.95.

    >>> import pyepi
    >>> data = {"age": [30, 40, 50, 60], "pressure": [118, 126, 130, 142]}
    >>> fit = pyepi.linear_regression(data, outcome="pressure", predictors=["age"])
    >>> round(fit.coefficients["age"].estimate, 2), round(fit.r_squared, 3)
    (0.76, 0.963)
    """
    confidence = open_proportion("confidence", confidence)
    formula = read_formula(data, predictors, categorical, reference)
    keeper, model = keeper_of(data), (formula, outcome, crude)
    fitted, projection = keeper.fit((_fit, model), partial(_fit, data, *model, profile))
    fit, slopes = fitted.at(confidence, profile), projection.basis.names[1:]
    term = slopes[0] if focus is None else find_term(slopes, focus)
    fit = replace(
        fit,
        individual_interval=_individual_interval(fit.prediction, fit.error, confidence),
        residual_view=keeper.result(projection.view, term),
    )
    return fitted.with_rows(fit)


def _fit(
    data: Any, formula: Formula, outcome: str, crude: bool, profile: Mapping[str, object] | None
) -> tuple[Fitted[LinearFit], _Projection]:
    sample = select_rows(data, {"outcome": outcome}, formula.columns)
    numbers = sample.numbers(outcome, "outcome")
    if min(numbers) == max(numbers):
        raise ModelDataError("constant_outcome", "outcome", column=outcome)
    design = Design(sample, formula)
    kernel, size = design.kernel, len(numbers)
    observed = kernel.vector(numbers)
    check_scale(kernel.largest(abs(observed)), outcome, "outcome")
    design.coding.check(profile)
    basis = make_basis(design, intercept=True)
    width = len(basis.matrix)
    if size <= width:
        raise ModelDataError("no_error_df", "data", rows=size, coefficients=width)

    projection = _Projection(kernel, basis, observed)
    wald, residuals = projection.wald(), projection.residuals
    fit = LinearFit(
        design=basis.design,
        coefficients={},
        effects=wald.effects(),
        f_test=wald.overall(),
        model=projection.model,
        error=projection.error,
        outcome_mean=projection.estimates[0],
        perfect=projection.perfect,
        prediction=None,
        individual_interval=None,
        residual_view=ResidualView("", (), (), 0.0),
        fitted=tuple((observed - residuals).tolist()),
        residuals=tuple(residuals.tolist()),
    )
    measured = Observed(observed, is_measured=True)
    alone = crude_fits(design, measured, partial(_solve, observed)) if crude else {}
    return Fitted(fit, design.coding, sample, wald, crude=alone), projection


def _solve(observed: Vector, design: Design) -> FiniteSolution[FiniteEstimates]:
    projection = _Projection(design.kernel, make_basis(design, intercept=True), observed)
    return solution(design, Inference(projection.wald()), len(observed), {})


def _project(kernel: Kernel, basis: Basis, observed: Vector) -> tuple[list[float], Vector]:
    """On uncorrelated columns each coefficient is a mean product. The mean is taken out first."""
    size = len(observed)
    mean = kernel.total(observed) / size
    centred = observed - mean
    estimates = [product / size for product in kernel.dots(basis.matrix, centred)]
    residuals = centred - kernel.combine(basis.matrix, estimates)
    return [mean + estimates[0], *estimates[1:]], residuals


def _individual_interval(
    prediction: ModelPrediction | None, error: VariationSource, confidence: float
) -> Interval | None:
    if prediction is None or prediction.linear_predictor_se is None:
        return None
    critical = critical_value(confidence, error.df)
    margin = critical * math.hypot(prediction.linear_predictor_se, math.sqrt(error.mean_square))
    return prediction.estimate - margin, prediction.estimate + margin
