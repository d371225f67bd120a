"""Logistic regression."""

from collections.abc import Iterator

from pyepi._calculators.calculator import Calculator, Method
from pyepi._calculators.regression.logistic_regression import calibration, working
from pyepi._calculators.regression.logistic_regression.examples import EXAMPLES
from pyepi._calculators.shared.models.cautions import design_cautions, few_events_cautions
from pyepi._calculators.shared.models.fitting import (
    FOCUS,
    fitted_terms,
    focus_term,
    model_arguments,
    model_snippet,
    term_shows,
)
from pyepi._calculators.shared.models.forest import forest_plots
from pyepi._calculators.shared.models.prediction import PREDICTION_SHOWS, extrapolation_cautions
from pyepi._calculators.shared.models.refusals import refusing_model_faults
from pyepi._calculators.shared.models.results import put_likelihood, put_prediction
from pyepi._calculators.shared.models.sentences import profile_text, term_figure, term_sentences
from pyepi._calculators.shared.models.tables import effects_folds, likelihood_fold
from pyepi._calculators.shared.models.terms import ODDS, Terms, quoted, setting, short
from pyepi._calculators.shared.models.unbounded import no_estimate_answer
from pyepi._inputs.data.data_field import DATA
from pyepi._inputs.data.fields import Level, OneColumn
from pyepi._inputs.data.model_fields import CATEGORICAL, PREDICTORS, REFERENCE, Profile
from pyepi._inputs.fields import CONFIDENCE, Choice
from pyepi._inputs.items import Inputs
from pyepi._inputs.layout import Form, More
from pyepi._language.messages import Messages, Text
from pyepi._language.numerals import COUNT, PERCENT
from pyepi._report.blocks import Block, Findings, Sentence
from pyepi._report.values import Values
from pyepi._stats.models.logistic import LogisticFit, logistic_regression

_ = Messages(__name__)

OUTCOME = OneColumn(
    "outcome", _("Outcome"), holds="two_levels", hint=_("Two values, such as yes and no.")
)
EVENT = Level("event", _("Value that means the event"), of=OUTCOME)
PEOPLE = OneColumn(
    "count",
    _("Number of subjects"),
    holds="numbers",
    optional=True,
    hint=_("Only if each row stands for a group."),
)
METHOD = Choice(
    "method",
    _("Method"),
    {"maximum-likelihood": _("Maximum likelihood"), "firth": _("Firth")},
    default="maximum-likelihood",
    hint=_("Firth's method suits small samples, and levels in which nobody has the event."),
)
PROFILE = Profile()

_FIRTH = _(
    "Firth's method penalises the likelihood, which draws the odds ratios towards 1. It gives no "
    "likelihood-ratio test, AIC or BIC."
)


def _put_results(fit: LogisticFit, values: Values) -> None:
    values.update(
        event=fit.event,
        subjects=fit.subjects,
        events=fit.events,
        separation=fit.separation,
        c_statistic=fit.c_statistic,
    )
    values.put_test("hosmer_lemeshow", fit.hosmer_lemeshow)
    put_likelihood(values, fit)
    put_prediction(values, fit.prediction)


def _sample(fit: LogisticFit, values: Values, outcome: str) -> Sentence:
    return Sentence(
        _(
            "The event is {event}, as against {other}. Subjects: {n}. Events: {events}.",
            event=setting(outcome, fit.event),
            other=short(fit.non_event),
            n=values.show("subjects", COUNT),
            events=values.show("events", COUNT),
        )
    )


def _answer(fit: LogisticFit, terms: Terms, focus: str, event: Text) -> Iterator[Block]:
    values = terms.values
    yield term_figure(terms, focus)
    if fit.prediction:
        yield values.figure(_("The profile's probability"), "prediction", PERCENT, terms.confidence)
    yield from term_sentences(terms)
    if fit.prediction:
        yield Sentence(
            _(
                "For the profile ({profile}), the probability of {event} is {p}.",
                profile=profile_text(fit.prediction.profile),
                event=event,
                p=values.show("prediction", PERCENT),
            )
        )
    if fit.method == "firth":
        yield Sentence(_FIRTH)


def _separation(fit: LogisticFit) -> Text:
    kind = (
        _("Separation is complete: the predictors tell, without fail, who has the event.")
        if fit.separation == "complete"
        else _("Separation is quasi-complete: for some subjects, the predictors give the outcome.")
    )
    if fit.method != "firth":
        return _("{kind} For finite estimates, choose Firth's method in the options.", kind=kind)
    return _(
        "{kind} The cause lies in {names}. Firth's estimates are finite, but their intervals are "
        "only a rough guide.",
        kind=kind,
        names=quoted(fit.separating),
    )


def _cautions(fit: LogisticFit, terms: Terms) -> Iterator[Text]:
    yield from design_cautions(fit.design)
    if fit.separation != "none":
        yield _separation(fit)
        return
    others = fit.subjects - fit.events
    if fit.events <= others:
        yield from few_events_cautions(fit.events, fit.design)
    elif few_events_cautions(others, fit.design):
        yield _(
            "Subjects without the event: {n}. That is few for this model, so its estimates are "
            "unstable and their intervals only approximate.",
            n=others,
        )
    yield from calibration.cautions(fit, terms)


def _tell(inputs: Inputs) -> Findings:
    arguments = model_arguments(inputs, OUTCOME, EVENT, PEOPLE, METHOD, PROFILE)
    with refusing_model_faults():
        fit = logistic_regression(inputs[DATA], **arguments)
    terms, outcome = fitted_terms(inputs, fit, ODDS), inputs[OUTCOME]
    _put_results(fit, terms.values)
    event = setting(outcome, fit.event)
    if fit.coefficients:
        focus = focus_term(inputs, terms)
        answer = list(_answer(fit, terms, focus, event))
        steps = list(working.steps(fit, terms, focus, outcome))
        shows = term_shows(terms, focus) | (PREDICTION_SHOWS if fit.prediction else {})
    else:
        answer = no_estimate_answer(terms, fit.separating)
        steps, shows = [*working.cross_tables(fit, outcome)], {"score.p": "fit.score.p"}
    return Findings(
        terms.values,
        answer=[*answer, _sample(fit, terms.values, outcome)],
        cautions=[*_cautions(fit, terms), *extrapolation_cautions(inputs[DATA], fit.prediction)],
        pictures=[*forest_plots(terms), *calibration.curves(fit, terms, event)],
        working=steps,
        folds=[
            *effects_folds(terms),
            likelihood_fold(terms.values),
            *calibration.folds(fit, terms.values),
        ],
        python=model_snippet(inputs, "logistic_regression", arguments, shows),
    )


CALCULATOR = Calculator(
    id="logistic-regression",
    title=_("Logistic regression"),
    summary=_("Adjusted odds ratios and predicted probabilities, for a yes-or-no outcome."),
    keywords=_(
        "logistic logit adjusted odds ratio OR binary outcome multivariable Firth separation "
        "Hosmer-Lemeshow glm"
    ),
    form=Form(
        DATA,
        OUTCOME,
        EVENT,
        PREDICTORS,
        PEOPLE,
        More(CATEGORICAL, REFERENCE, PROFILE, METHOD, FOCUS, CONFIDENCE),
    ),
    examples=EXAMPLES,
    tell=_tell,
    about=(
        _(
            "The mean of an outcome coded 0 or 1 is a proportion p, and a straight line would "
            "take it below 0 or above 1. The model draws its line for the logit instead, "
            "ln(p/(1 − p)), which can take any value."
        ),
        _(
            "exp(b) is an odds ratio, adjusted for the other predictors. With a single yes-or-no "
            "predictor it is the cross-product ratio of the 2 × 2 table, and its interval is "
            "Woolf's. It is close to the risk ratio only when the event is rare."
        ),
        _(
            "|Z| > 1.96, Z² > 3.84, p < 0.05 and a 95% interval that leaves out 1 are four ways of "
            "saying one thing. An interval that includes 1 does not prove that there is no effect."
        ),
    ),
    method=Method(
        _(
            "Maximum likelihood or Firth's penalised likelihood, with Wald intervals. Separation "
            "is detected exactly."
        ),
        (
            "Hosmer, Lemeshow, Sturdivant (2013), Applied Logistic Regression, 3rd ed.",
            "Albert, Anderson (1984), Biometrika 71:1",
            "Firth (1993), Biometrika 80:27",
        ),
        "R: glm, brglm2",
    ),
)
