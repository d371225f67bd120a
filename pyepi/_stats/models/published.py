"""What can be worked out from a published table of coefficients, without the data."""

import math
from collections.abc import Collection, Mapping
from dataclasses import dataclass
from typing import Literal

from pyepi._data.terms import INTERCEPT, term_name, term_parts
from pyepi._data.words import respelt
from pyepi._numerics.special import exp_or_infinity
from pyepi._stats.checks import count, finite, positive
from pyepi._stats.critical_values import critical_value
from pyepi._stats.models.binomial import expit
from pyepi._stats.models.errors import ModelDataError
from pyepi._stats.models.inference import Coefficient, wald_coefficient
from pyepi._stats.results import Result


@dataclass(frozen=True, slots=True, repr=False)
class PublishedPrediction(Result):
    """`estimate` is the mean, the probability, or the hazard relative to all terms at zero.

    `original_scale` undoes a logarithm, and so is a geometric mean; `complement` is the
    probability of no event; `survival` is the baseline survival raised to the relative hazard.

    >>> import pyepi
    >>> listing = pyepi.published_model(model="cox", estimates={"age": 0.04}, profile={"age": 10})
    >>> round(listing.prediction.estimate, 2)
    1.49
    """

    term_values: Mapping[str, float]
    linear_predictor: float
    estimate: float
    original_scale: float | None = None
    complement: float | None = None
    survival: float | None = None


@dataclass(frozen=True, slots=True, repr=False)
class PublishedModel(Result):
    """What follows from a published table of coefficients.

    `coefficients` use the normal distribution. Given the error degrees of freedom,
    `t_coefficients` use Student's t, as a listing does. `significant` leaves out the intercept.

    >>> import pyepi
    >>> listing = pyepi.published_model(
    ...     model="logistic",
    ...     estimates={"age": 0.04, "smoker": 0.3},
    ...     standard_errors={"age": 0.01, "smoker": 0.2},
    ... )
    >>> listing.significant
    ('age',)
    """

    coefficients: Mapping[str, Coefficient]
    t_coefficients: Mapping[str, Coefficient]
    significant: tuple[str, ...]
    subjects: int | None
    prediction: PublishedPrediction | None


def profile_names(terms: Collection[str]) -> list[str]:
    """What a profile must give a number for: each term, or each part of a product `a:b`."""
    parts = (part for term in terms if term != INTERCEPT for part in term_parts(term, terms))
    return list(dict.fromkeys(parts))


def _term_values(terms: Collection[str], profile: Mapping[str, float]) -> dict[str, float]:
    wanted = profile_names(terms)
    profile = respelt(profile, wanted)
    if stray := [str(name) for name in profile if name not in wanted]:
        raise ModelDataError("stray_in_profile", "profile", name=stray[0], choices=wanted)
    if lacking := [name for name in wanted if name not in profile]:
        raise ModelDataError("incomplete_profile", "profile", names=lacking)
    values = {INTERCEPT: 1.0} | {name: finite(name, profile[name]) for name in wanted}
    return {term: math.prod(values[part] for part in term_parts(term, terms)) for term in terms}


def _predict(
    model: str,
    estimates: Mapping[str, float],
    profile: Mapping[str, float],
    transform: str,
    baseline: float | None,
) -> PublishedPrediction:
    if model != "cox" and INTERCEPT not in estimates:
        raise ModelDataError("no_intercept", "estimates")
    values = _term_values(estimates, profile)
    products = [estimates[term] * value for term, value in values.items()]
    if not math.isfinite(sum(map(abs, products))):
        raise ModelDataError("extreme_profile", "profile")
    linear = math.fsum(products)
    if model == "logistic":
        return PublishedPrediction(values, linear, expit(linear), complement=expit(-linear))
    if model == "cox":
        hazard = exp_or_infinity(linear)
        survival = None if baseline is None else baseline**hazard
        return PublishedPrediction(values, linear, hazard, survival=survival)
    if transform == "none":
        return PublishedPrediction(values, linear, linear)
    logarithm = linear * math.log(10) if transform == "log10" else linear
    return PublishedPrediction(values, linear, linear, exp_or_infinity(logarithm))


def _check_options(model: str, df: int | None, transform: str, baseline: float | None) -> None:
    if model not in ("linear", "logistic", "cox"):
        raise ValueError(f"model must be 'linear', 'logistic' or 'cox', not {model!r}")
    if transform not in ("none", "log", "log10"):
        raise ValueError(f"outcome_transform must be 'none', 'log' or 'log10', not {transform!r}")
    for argument, given, owner in (
        ("residual_df", df is not None, "linear"),
        ("outcome_transform", transform != "none", "linear"),
        ("baseline_survival", baseline is not None, "cox"),
    ):
        if given and model != owner:
            raise ModelDataError("option_of_another_model", argument, model=owner)
    if baseline is not None and not 0 < baseline <= 1:
        raise ValueError(f"baseline_survival must be above 0 and at most 1, not {baseline!r}")


def published_model(
    *,
    model: Literal["linear", "logistic", "cox"],
    estimates: Mapping[str, float],
    standard_errors: Mapping[str, float] | None = None,
    profile: Mapping[str, float] | None = None,
    residual_df: int | None = None,
    outcome_transform: Literal["none", "log", "log10"] = "none",
    baseline_survival: float | None = None,
    confidence: float = 0.95,
) -> PublishedModel:
    """Tests, intervals, ratios and a prediction from the coefficients that a paper prints.

    Z = b/SE and the interval is b ± z SE (Wald, 1943, Transactions of the American Mathematical
    Society 54:426-482). A term named `a:b` is the product of `a` and `b` in the profile.
    A prediction has no interval: that needs the covariances, which tables leave out.

    - `model`: "linear", "logistic" or "cox".
    - `estimates`, `standard_errors`: by term, the coefficient b and its standard error.
    - `profile`: the value of each term for a person to predict for.
    - `residual_df`: the error degrees of freedom of a linear model.
    - `outcome_transform`: "none", "log" or "log10": what a linear model's outcome went through.
    - `baseline_survival`: for a Cox model, the survival at some time with all terms at 0.
    - `confidence`: the level of the intervals, such as 0.95.

    >>> import pyepi
    >>> stent = pyepi.published_model(
    ...     model="logistic", estimates={"stent": 0.6334}, standard_errors={"stent": 0.2177}
    ... ).coefficients["stent"]
    >>> round(stent.ratio, 2), [round(limit, 2) for limit in stent.ratio_ci]
    (1.88, [1.23, 2.89])
    """
    _check_options(model, residual_df, outcome_transform, baseline_survival)
    given = dict(estimates)
    values = {term_name(name): finite(name, value) for name, value in given.items()}
    given_errors = {} if standard_errors is None else dict(standard_errors)
    errors = {term_name(name): positive(name, se) for name, se in given_errors.items()}
    if not values or len(values) < len(given) or not errors.keys() <= values.keys():
        raise ValueError("estimates must name each term once, and standard_errors no other term")
    if model == "cox" and INTERCEPT in values:
        raise ModelDataError("cox_intercept", "estimates")

    def tested(df: int | None) -> dict[str, Coefficient]:
        critical = critical_value(confidence, df)
        return {
            term: wald_coefficient(values[term], se, critical, df) for term, se in errors.items()
        }

    df = None if residual_df is None else count("residual_df", residual_df, minimum=1)
    coefficients = {term: Coefficient(value) for term, value in values.items()} | tested(None)
    slopes = {term: each for term, each in coefficients.items() if term != INTERCEPT}
    return PublishedModel(
        coefficients=coefficients,
        t_coefficients={} if df is None else tested(df),
        significant=tuple(
            term for term, each in slopes.items() if each.test and each.test.p < 1 - confidence
        ),
        subjects=None if df is None else df + len(slopes) + 1,
        prediction=None
        if profile is None
        else _predict(model, values, dict(profile), outcome_transform, baseline_survival),
    )
