"""The result keys that the models share."""

from collections.abc import Mapping

from pyepi._calculators.shared.models.terms import Terms
from pyepi._data.terms import INTERCEPT
from pyepi._language.numerals import GENERAL, Number, Style
from pyepi._report.values import Values
from pyepi._stats.models.basis import ModelDesign
from pyepi._stats.models.inference import ModelPrediction
from pyepi._stats.models.likelihood_fit import LikelihoodFit
from pyepi._stats.results import HypothesisTest


class PrefixedValues(Values):
    """Results that are also in `whole`, under keys that start with `prefix`."""

    def __init__(self, whole: Values, prefix: str) -> None:
        self.whole, self.prefix = whole, prefix

    def __setitem__(self, key: str, value: object) -> None:
        super().__setitem__(key, value)
        self.whole[self.prefix + key] = value

    def show(self, key: str, style: Style = GENERAL, *path: int) -> Number:
        return self.whole.show(self.prefix + key, style, *path)


class UnlistedValues(Values):
    """Figures that are shown, but are not among the results."""

    def show(self, key: str, style: Style = GENERAL, *path: int) -> Number:
        return super().show(key, style, *path)._replace(source=None)


def put_terms(terms: Terms) -> None:
    """`coefficient.T`, and the ratio of each slope, and what the answer tells of it."""
    values = terms.values
    for term, coefficient in terms.coefficients.items():
        key, test = f"coefficient.{term}", coefficient.test
        values.put_estimate(key, coefficient)
        values[f"{key}.stat"] = test and test.stat
        values[f"{key}.p"] = test and test.p
        if terms.df is None:
            values[f"{key}.chi_square"] = test and test.stat * test.stat
        if terms.scale.ratio and term != INTERCEPT:
            values[terms.effect_key(term)] = coefficient.ratio
            values[f"{terms.effect_key(term)}.ci"] = coefficient.ratio_ci
    for term in terms.slopes:
        _put_told(terms, term)
    for predictor, joint in terms.preferred.effects.items() if terms.preferred else ():
        values[f"effect.{predictor}.p{terms.trusted_suffix}"] = joint.p


def _put_told(terms: Terms, term: str) -> None:
    """The effect for a useful number of units, and by the preferred method."""
    values, key, units = terms.values, terms.scaled_key(term), terms.units(term)
    own, trusted = terms.coefficients[term].per(units), terms.trusted(term).per(units)
    is_ratio = terms.scale.ratio is not None
    if units != 1:
        values[f"units.{term}"] = units
        values[key] = own.ratio if is_ratio else own.estimate
        values[f"{key}.ci"] = own.ratio_ci if is_ratio else own.ci
    if suffix := terms.trusted_suffix:
        values[f"coefficient.{term}.p{suffix}"] = trusted.test and trusted.test.p
        values[f"{key}.ci{suffix}"] = trusted.ratio_ci if is_ratio else trusted.ci


def put_design(
    values: Values, design: ModelDesign, effects: Mapping[str, HypothesisTest], *, intercept: bool
) -> None:
    """The rows, the terms kept and dropped, and the joint test of each predictor."""
    values["rows_read"], values["rows_used"] = design.rows_read, design.rows_used
    values["terms"] = [INTERCEPT] * intercept + [term.name for term in design.terms]
    values["dropped"] = [term.name for term in design.dropped]
    for predictor, test in effects.items():
        values.put_test(f"effect.{predictor}", test)


def put_likelihood(values: Values, fit: LikelihoodFit) -> None:
    """The three global tests, and -2 log L, AIC and BIC with and without the predictors."""
    values.put_test("likelihood_ratio", fit.likelihood_ratio)
    values.put_test("score", fit.score)
    values.put_test("wald", fit.wald)
    for suffix, criteria in (("", fit.criteria), (".null", fit.null)):
        values[f"minus_2_log_likelihood{suffix}"] = criteria and criteria.minus_2_log_likelihood
        values[f"aic{suffix}"] = criteria and criteria.aic
        values[f"bic{suffix}"] = criteria and criteria.bic


def put_prediction(values: Values, prediction: ModelPrediction | None) -> None:
    if prediction is not None:
        values["linear_predictor"] = prediction.linear_predictor
        values["linear_predictor.se"] = prediction.linear_predictor_se
        values["prediction"], values["prediction.ci"] = prediction.estimate, prediction.ci
