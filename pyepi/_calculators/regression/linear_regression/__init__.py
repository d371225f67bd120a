"""Simple and multiple linear regression."""

from collections.abc import Iterator

from pyepi._calculators.calculator import Calculator, Method
from pyepi._calculators.regression.linear_regression import pictures, working
from pyepi._calculators.regression.linear_regression.examples import EXAMPLES
from pyepi._calculators.shared.models.cautions import design_cautions, z_against_t_cautions
from pyepi._calculators.shared.models.fitting import (
    FOCUS,
    fitted_terms,
    model_arguments,
    model_snippet,
    term_shows,
)
from pyepi._calculators.shared.models.prediction import PREDICTION_SHOWS, extrapolation_cautions
from pyepi._calculators.shared.models.refusals import refusing_model_faults
from pyepi._calculators.shared.models.results import put_prediction
from pyepi._calculators.shared.models.sentences import profile_text, term_figure, term_sentences
from pyepi._calculators.shared.models.tables import effects_folds
from pyepi._calculators.shared.models.terms import MEAN, Terms, short
from pyepi._inputs.data.data_field import DATA
from pyepi._inputs.data.fields import OneColumn
from pyepi._inputs.data.model_fields import CATEGORICAL, PREDICTORS, REFERENCE, Profile
from pyepi._inputs.fields import CONFIDENCE
from pyepi._inputs.items import Inputs
from pyepi._inputs.layout import Form, More
from pyepi._language.messages import Messages, Text, joined
from pyepi._language.numerals import COUNT, GENERAL, LEVEL, PERCENT, Number
from pyepi._report.blocks import Block, Figure, Findings, Sentence
from pyepi._report.values import Values
from pyepi._stats.models.linear import LinearFit, linear_regression

_ = Messages(__name__)

OUTCOME = OneColumn(
    "outcome", _("Outcome"), holds="numbers", hint=_("The measurement to be explained.")
)
PROFILE = Profile()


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
            column=short(outcome),
            mean=terms.values.show("prediction"),
        )
    if fit.individual_interval:
        yield _(
            "For one new subject, the {level} prediction interval is wider: {limits}.",
            level=Number(terms.confidence, LEVEL),
            limits=terms.values.show("prediction.individual"),
        )


def _answer(fit: LinearFit, terms: Terms, outcome: str) -> Iterator[Block]:
    values = terms.values
    yield term_figure(terms, fit.residual_view.term)
    yield Figure("R²", values.show("r_squared", PERCENT), _("of the variance explained"))
    if fit.prediction:
        yield values.figure(_("The profile's mean"), "prediction", GENERAL, terms.confidence)
    yield from term_sentences(terms)
    sample = _(
        "The model describes the mean of “{column}”, from {n} subjects.",
        column=short(outcome),
        n=values.show("rows_used", COUNT),
    )
    yield Sentence(joined([sample, *_prediction(fit, terms, outcome)], " "))


def _cautions(fit: LinearFit, inputs: Inputs) -> Iterator[Text]:
    yield from design_cautions(fit.design)
    if fit.perfect:
        yield _(
            "The predictors give the outcome exactly. With no residual variation, there is no "
            "test or interval. Was the outcome calculated from them?"
        )
    yield from z_against_t_cautions(fit.coefficients, fit.error.df, inputs[CONFIDENCE])
    yield from extrapolation_cautions(inputs[DATA], fit.prediction)


def _tell(inputs: Inputs) -> Findings:
    arguments = model_arguments(inputs, OUTCOME, PROFILE, FOCUS)
    with refusing_model_faults():
        fit = linear_regression(inputs[DATA], **arguments)
    terms, outcome = fitted_terms(inputs, fit, MEAN, df=fit.error.df), inputs[OUTCOME]
    _put_results(fit, terms.values, with_view="focus" in arguments)
    shows = term_shows(terms, fit.residual_view.term) | {"r_squared": "fit.r_squared"}
    shows |= PREDICTION_SHOWS if fit.prediction else {}
    return Findings(
        terms.values,
        answer=list(_answer(fit, terms, outcome)),
        cautions=list(_cautions(fit, inputs)),
        pictures=list(pictures.pictures(fit, terms, inputs, outcome)),
        working=list(working.steps(fit, terms, outcome)),
        folds=[*working.variance_folds(fit, terms.values), *effects_folds(terms)],
        python=model_snippet(inputs, "linear_regression", arguments, shows),
    )


CALCULATOR = Calculator(
    id="linear-regression",
    title=_("Linear regression"),
    summary=_("How the mean of a measurement changes with one predictor or several."),
    keywords=_(
        "simple multiple linear regression least squares slope line residuals R2 ANOVA analysis "
        "of variance lm"
    ),
    form=Form(DATA, OUTCOME, PREDICTORS, More(CATEGORICAL, REFERENCE, PROFILE, FOCUS, CONFIDENCE)),
    examples=EXAMPLES,
    tell=_tell,
    about=(
        _(
            "The model describes the mean of a continuous outcome. A residual is the observed "
            "value minus the fitted one: the part of the outcome that the predictors leave "
            "unexplained."
        ),
        _(
            "A coefficient measures an association with the other predictors held fixed, which is "
            "how regression adjusts for the confounders in the model. Take age out of both weight "
            "and blood pressure, and regress one residual on the other: the slope is weight's "
            "adjusted coefficient."
        ),
        _(
            "By hand, a term is called significant when |Z| > 1.96. Listings use Student's t, "
            "whose threshold is higher in a small sample; the report says when the two disagree."
        ),
        _(
            "The residuals should form an even band around 0. If the outcome is skewed to the "
            "right, or the band fans out, try modelling its logarithm."
        ),
    ),
    method=Method(
        _("Least squares on orthogonalised terms, with Student's t and Fisher's F."),
        (
            "Draper, Smith (1998), Applied Regression Analysis, 3rd ed.",
            "Frisch, Waugh (1933), Econometrica 1:387",
        ),
        "R: lm",
    ),
)
