"""The report on a linear regression."""

from collections.abc import Iterator

from pyepi._calculators.regression.linear_regression import pictures, working
from pyepi._calculators.regression.linear_regression.form import OUTCOME, PROFILE
from pyepi._calculators.shared.labels import in_unit, labelled, titled, with_labels, with_unit
from pyepi._calculators.shared.models.cautions import z_against_t_cautions
from pyepi._calculators.shared.models.comparison import Setting
from pyepi._calculators.shared.models.crude_working import difference_of_means
from pyepi._calculators.shared.models.fitting import FOCUS, ModelCall, Unbounded
from pyepi._calculators.shared.models.prediction import PREDICTION_SHOWS, extrapolation_cautions
from pyepi._calculators.shared.models.results import put_prediction
from pyepi._calculators.shared.models.sentences import profile_text, term_sentences
from pyepi._calculators.shared.models.tables import effects_folds
from pyepi._calculators.shared.models.terms import Terms, mean_of
from pyepi._inputs.data.data_field import DATA
from pyepi._inputs.fields import CONFIDENCE
from pyepi._inputs.items import Inputs
from pyepi._language.messages import Messages, Text, joined
from pyepi._language.numerals import COUNT, GENERAL, LEVEL, PERCENT, Number
from pyepi._report.blocks import Block, Figure, Findings, Sentence
from pyepi._report.values import Values
from pyepi._stats.models.linear import LinearFit, linear_regression

_ = Messages(__name__)


def _put_results(fit: LinearFit, values: Values, *, with_view: bool) -> None:
    for key, source in (("model", fit.model), ("error", fit.error), ("total", fit.total)):
        values[f"{key}.sum_of_squares"], values[f"{key}.df"] = source.sum_of_squares, source.df
    values["model.mean_square"] = fit.model.mean_square
    values["error.mean_square"] = fit.error.mean_square
    values.put_test("f_test", fit.f_test)
    values.update(
        r_squared=fit.r_squared,
        adjusted_r_squared=fit.adjusted_r_squared,
        root_mse=fit.root_mse,
        outcome_mean=fit.outcome_mean,
        coefficient_of_variation=fit.coefficient_of_variation,
    )
    put_prediction(values, fit.prediction)
    if fit.prediction:
        values["prediction.individual"] = fit.individual_interval
    if with_view:
        for part in ("predictor", "outcome", "slope"):
            values[f"residual_view.{part}"] = getattr(fit.residual_view, part)


def _prediction(fit: LinearFit, terms: Terms, outcome: str) -> Iterator[Text]:
    if fit.prediction:
        yield _(
            "For the profile ({profile}), the predicted mean of “{column}” is {mean}.",
            profile=profile_text(fit.prediction.profile),
            column=labelled(outcome),
            mean=in_unit(terms.values.show("prediction"), outcome),
        )
    if fit.individual_interval:
        yield _(
            "For one new subject, the {level} prediction interval is wider: {limits}.",
            level=Number(terms.confidence, LEVEL),
            limits=in_unit(terms.values.show("prediction.individual"), outcome),
        )


def _answer(fit: LinearFit, terms: Terms, outcome: str) -> Iterator[Block]:
    values = terms.values
    yield Figure("R²", values.show("r_squared", PERCENT), _("of the variance explained"))
    if fit.prediction:
        label = with_unit(_("The profile's mean"), outcome)
        yield values.figure(label, "prediction", GENERAL, terms.confidence)
    yield from term_sentences(terms)
    sample = _(
        "The model describes the mean of “{column}”, from {n} subjects.",
        column=labelled(outcome),
        n=values.show("rows_used", COUNT),
    )
    yield Sentence(joined([sample, *_prediction(fit, terms, outcome)], " "))


def _cautions(fit: LinearFit, inputs: Inputs) -> Iterator[Text]:
    if fit.perfect:
        yield _(
            "The predictors give the outcome exactly. With no residual variation, there is no "
            "test or interval. Was the outcome calculated from them?"
        )
    yield from z_against_t_cautions(fit.coefficients, fit.error.df, inputs[CONFIDENCE])
    yield from extrapolation_cautions(inputs[DATA], fit.prediction)


@with_labels
def tell(inputs: Inputs) -> Findings:
    call = ModelCall(inputs, linear_regression, OUTCOME, PROFILE, FOCUS)
    fit, outcome = call.fit, inputs[OUTCOME]
    terms = call.terms(mean_of(outcome), df=fit.error.df)
    _put_results(fit, terms.values, with_view="focus" in call.arguments)
    return call.findings(
        terms,
        answer=_answer(fit, terms, outcome),
        closing=(),
        cautions=_cautions(fit, inputs),
        pictures=pictures.pictures(fit, terms, inputs, outcome),
        working=lambda _focus: working.steps(fit, terms, outcome, inputs[DATA].keeper),
        folds=[*working.variance_folds(fit, terms.values), *effects_folds(terms)],
        setting=Setting(titled(outcome), unit=outcome, from_counts=difference_of_means),
        unbounded=Unbounded(),
        shows={"r_squared": "fit.r_squared"} | (PREDICTION_SHOWS if fit.prediction else {}),
    )
