"""The working of a linear model, and its analysis of variance."""

import math
from collections.abc import Iterator, Sequence
from operator import mul

from pyepi._calculators.shared.labels import labelled
from pyepi._calculators.shared.models.prediction import (
    prediction_heading,
    prediction_interval_steps,
)
from pyepi._calculators.shared.models.tables import DF, terms_table
from pyepi._calculators.shared.models.terms import LISTING, Terms
from pyepi._calculators.shared.models.working import (
    equation_step,
    linear_predictor_step,
    term_working,
)
from pyepi._language.messages import Messages, Text
from pyepi._language.numerals import COUNT, GENERAL, PERCENT, STATISTIC, Style
from pyepi._numerics.keeping import Keeper
from pyepi._report.blocks import Block, Fold, Table
from pyepi._report.steps import Step
from pyepi._report.values import Values
from pyepi._stats.critical_values import critical_value
from pyepi._stats.models.linear import LinearFit

_ = Messages(__name__)

_SQUARES = Style(6)
_WORDS = {
    "SS": _("SS"),
    "MS": _("MS"),
    "model": _("model"),
    "error": _("error"),
    "total": _("total"),
    "PI": _("PI"),
}


def _sum_of_squares(numbers: Sequence[float]) -> float:
    return math.fsum(map(mul, numbers, numbers))


def _slope_step(fit: LinearFit, terms: Terms, outcome: str, keeper: Keeper) -> Step:
    term = fit.residual_view.term
    squares = keeper.result(_sum_of_squares, fit.residual_view.predictor)
    names = {"term": labelled(term), "outcome": labelled(outcome)}
    note = (
        _(
            "Here x and y are the residuals of “{term}” and of “{outcome}”, each regressed on the "
            "other terms.",
            **names,
        )
        if len(terms.slopes) > 1
        else _("Here x and y are “{term}” and “{outcome}”, each minus its mean.", **names)
    )
    return Step(
        _("The least-squares slope for “{term}”", term=labelled(term)),
        "b = sum(x * y) / sum(x ** 2) = S_xy / S_xx",
        terms.values.show(f"coefficient.{term}", terms.style),
        note=note,
        S_xy=fit.coefficients[term].estimate * squares,
        S_xx=squares,
    )


def _prediction_steps(fit: LinearFit, terms: Terms) -> Iterator[Block]:
    if fit.prediction is None:
        return
    yield prediction_heading(fit.prediction.profile)
    yield linear_predictor_step(terms, fit.prediction.term_values, symbol="y_hat")
    yield from prediction_interval_steps(terms, "{}", GENERAL, "y_hat")
    if fit.individual_interval:
        yield Step(
            _("Prediction interval for one new subject"),
            "PI = y_hat ± t_0 * sqrt(SE ** 2 + s ** 2)",
            terms.values.show("prediction.individual"),
            note=_("s is the residual standard deviation: how subjects scatter about their mean."),
            words=_WORDS,
            y_hat=fit.prediction.estimate,
            t_0=critical_value(terms.confidence, terms.df),
            SE=fit.prediction.linear_predictor_se,
            s=fit.root_mse,
        )


def steps(fit: LinearFit, terms: Terms, outcome: str, keeper: Keeper) -> Iterator[Block]:
    note = _("ŷ is the fitted mean of “{outcome}”.", outcome=labelled(outcome))
    yield equation_step(terms, "y_hat", note)
    yield terms_table(terms)
    yield _slope_step(fit, terms, outcome, keeper)
    yield from term_working(terms, fit.residual_view.term)
    yield from _prediction_steps(fit, terms)


def _variance_table(values: Values) -> Table:
    def row(label: Text, key: str) -> list[Text]:
        squares = values.show(f"{key}.sum_of_squares", _SQUARES)
        mean = "" if key == "total" else values.show(f"{key}.mean_square", _SQUARES)
        return [label, values.show(f"{key}.df", COUNT), squares, mean]

    return Table(
        _("Sums of squares (SS) and mean squares (MS)"),
        [_("Source"), DF, _WORDS["SS"], _WORDS["MS"]],
        [row(_("Model"), "model"), row(_("Error"), "error")],
        row(_("Total"), "total"),
    )


def _summary_table(values: Values) -> Table:
    return Table(
        _("Other figures of a listing"),
        ["", _("Value")],
        [
            [_("Adjusted R²"), values.show("adjusted_r_squared", LISTING)],
            [_("Residual standard deviation (Root MSE)"), values.show("root_mse", _SQUARES)],
            [_("Mean of the outcome (Dep Mean)"), values.show("outcome_mean", _SQUARES)],
            [
                _("Coefficient of variation (C.V.)"),
                values.show("coefficient_of_variation", PERCENT),
            ],
        ],
        note=_(
            "R² can only rise as terms are added; the adjusted R² allows for their number. The "
            "coefficient of variation is the residual standard deviation over the mean."
        ),
    )


def variance_folds(fit: LinearFit, values: Values) -> Iterator[Fold]:
    if fit.f_test is None:
        return
    explained = Step(
        _("The share of the variance that the model explains"),
        "R ** 2 = SS_model / SS_total",
        values.show("r_squared", LISTING),
        words=_WORDS,
        SS_model=fit.model.sum_of_squares,
        SS_total=fit.total.sum_of_squares,
    )
    test = Step(
        _("Test that no predictor has any effect"),
        "F = MS_model / MS_error",
        values.show("f_test.stat", STATISTIC),
        note=_(
            "On {model} and {error} df, {p}.",
            model=fit.model.df,
            error=fit.error.df,
            p=values.show_p("f_test.p"),
        ),
        words=_WORDS,
        MS_model=fit.model.mean_square,
        MS_error=fit.error.mean_square,
    )
    yield Fold(
        _("Analysis of variance"),
        [_variance_table(values), explained, test, _summary_table(values)],
    )
