"""Whether the counts scatter about a Poisson model as it says that they should."""

import math
from collections.abc import Iterator, Sequence
from typing import cast

from pyepi._calculators.shared.models.scatter import scatter
from pyepi._calculators.shared.models.tables import DF, test_row
from pyepi._calculators.shared.models.terms import Preferred, Terms
from pyepi._data.terms import INTERCEPT
from pyepi._language.messages import Messages, Text
from pyepi._language.numerals import RATIO, Number
from pyepi._numerics.continuous import FisherF
from pyepi._numerics.keeping import Keeper
from pyepi._report.blocks import Block, Fold, Sentence, Table
from pyepi._report.plots.axes import Axis
from pyepi._report.plots.chart import Chart
from pyepi._report.plots.marks import Guide
from pyepi._report.steps import Step
from pyepi._report.values import Values
from pyepi._stats.critical_values import critical_value
from pyepi._stats.models.finite import FiniteEstimates
from pyepi._stats.models.inference import Coefficient, wald_coefficient
from pyepi._stats.models.poisson import PoissonFit
from pyepi._stats.results import HypothesisTest, Interval

_ = Messages(__name__)

# In a large sample a dispersion under this is significant, yet widens intervals by less than 10%.
_OVERDISPERSED_FROM = 1.2
QUASI = "quasi"
_SMALL_EXPECTED = 5
_USUAL_RESIDUAL = 2


def _dispersion(pearson: HypothesisTest) -> tuple[float, int]:
    """And its degrees of freedom."""
    df = cast(int, pearson.df)
    return pearson.stat / df, df


def is_overdispersed(fit: PoissonFit, confidence: float) -> bool:
    """Under the plain Poisson model, which does not allow for it, if it estimates any slope."""
    told = fit.finite or fit
    if fit.method == "quasi-poisson" or not (
        told.pearson and told.coefficients.keys() - {INTERCEPT}
    ):
        return False
    return told.pearson.p < 1 - confidence and _dispersion(told.pearson)[0] >= _OVERDISPERSED_FROM


def _widened(pearson: HypothesisTest, estimate: float, se: float, confidence: float) -> Coefficient:
    dispersion, df = _dispersion(pearson)
    se *= math.sqrt(dispersion or 1)
    return wald_coefficient(estimate, se, critical_value(confidence, df), df)


def _as_f_test(pearson: HypothesisTest, wald: HypothesisTest) -> HypothesisTest:
    (dispersion, df), count = _dispersion(pearson), cast(int, wald.df)
    ratio = wald.stat / count / (dispersion or 1)
    return HypothesisTest(ratio, (count, df), FisherF(count, df).upper(ratio))


def by_quasi_poisson(confidence: float, fit: PoissonFit | FiniteEstimates) -> Preferred | None:
    if (pearson := fit.pearson) is None:
        return None
    widened = {
        term: _widened(pearson, each.estimate, each.se, confidence)
        for term, each in fit.coefficients.items()
        if each.se
    }
    effects = {name: _as_f_test(pearson, test) for name, test in fit.effects.items()}
    return Preferred(QUASI, _("quasi-Poisson"), widened, QUASI + "{path}.coefficients", effects)


def quasi_prediction_limits(fit: PoissonFit, confidence: float) -> Interval | None:
    person, pearson = fit.prediction, fit.pearson
    if not (person and person.linear_predictor_se and pearson):
        return None
    return _widened(
        pearson, person.linear_predictor, person.linear_predictor_se, confidence
    ).ratio_ci


def put_finite(finite: FiniteEstimates, values: Values) -> None:
    values.put_test("pearson", finite.pearson)
    values["dispersion"] = finite.pearson and _dispersion(finite.pearson)[0]


def sentences(fit: PoissonFit, values: Values) -> Iterator[Sentence]:
    if fit.f_test and fit.dispersion:
        yield Sentence(
            _(
                "Quasi-Poisson: the dispersion is {dispersion}, so the standard errors are "
                "Poisson's multiplied by its square root, {factor}.",
                dispersion=values.show("dispersion", RATIO),
                factor=Number(math.sqrt(fit.dispersion), RATIO),
            )
        )


def cautions(fit: PoissonFit, terms: Terms) -> Iterator[Text]:
    if fit.method == "quasi-poisson":
        if not any(own.test for own in terms.coefficients.values()):
            yield _(
                "The model gives every count exactly, so the dispersion is 0 and quasi-Poisson "
                "has no test or interval. Choose Poisson in the options."
            )
    elif is_overdispersed(fit, terms.confidence):
        yield _(
            "The counts vary more than the model allows (dispersion {dispersion}; {p}), so "
            "Poisson's intervals, in the working, may be too narrow. The answer and the plot give "
            "those of quasi-Poisson. Look for a missing predictor or interaction, or choose "
            "quasi-Poisson in the options.",
            dispersion=terms.values.show("dispersion", RATIO),
            p=terms.values.show_p("pearson.p"),
        )


def _count_far(residuals: Sequence[float]) -> int:
    return sum(abs(residual) > _USUAL_RESIDUAL for residual in residuals)


def _count_small(expected: Sequence[float]) -> int:
    return sum(count < _SMALL_EXPECTED for count in expected)


def pictures(fit: PoissonFit, keeper: Keeper) -> Iterator[Chart]:
    if fit.pearson is None:
        return
    residuals = fit.pearson_residuals
    yield Chart(
        _("For Poisson counts, about 19 residuals in 20 lie between the dashed lines"),
        _(
            "Pearson residuals beyond ±2: {far} of {all}.",
            far=keeper.result(_count_far, residuals),
            all=len(residuals),
        ),
        x=Axis(_("Expected count E")),
        y=Axis(_("Pearson residual, (O − E)/√E")),
        marks=[
            Guide(y=-_USUAL_RESIDUAL),
            Guide(y=_USUAL_RESIDUAL),
            keeper.result(scatter, fit.expected, residuals),
        ],
    )


def _tests_of_fit(fit: PoissonFit, values: Values, keeper: Keeper) -> Iterator[Block]:
    if fit.pearson is None:
        yield Sentence(
            _("The model has a coefficient for each row, so its fit is exact and cannot be tested.")
        )
        return
    yield Table(
        _("Tests of fit: a small p-value means a poor fit"),
        [_("Test"), "χ²", DF, "p"],
        [test_row(values, _("Deviance"), "deviance"), test_row(values, _("Pearson"), "pearson")],
        note=_(
            "Rows with a small expected count (under {least}): {small} of {all}. The more there "
            "are, the less these p-values can be trusted.",
            least=_SMALL_EXPECTED,
            small=keeper.result(_count_small, fit.expected),
            all=len(fit.expected),
        ),
    )
    yield Step(
        _("The dispersion, near 1 for Poisson counts"),
        "phi = pearson / df",
        values.show("dispersion", RATIO),
        words={"pearson": _("Pearson's χ²")},
        pearson=fit.pearson.stat,
        df=fit.pearson.df,
    )


def folds(fit: PoissonFit, values: Values, keeper: Keeper) -> Iterator[Fold]:
    if not fit.monotone_likelihood:
        yield Fold(_("Fit and dispersion"), list(_tests_of_fit(fit, values, keeper)))
    if fit.f_test:
        table = Table(
            _("Test that no predictor has any effect"),
            [_("Test"), "F", DF, "p"],
            [test_row(values, _("Wald"), "f_test")],
            note=_("Quasi-Poisson has no likelihood, and so no likelihood-ratio test, AIC or BIC."),
        )
        yield Fold(_("The model as a whole"), [table])
