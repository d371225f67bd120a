"""The report on a logistic regression."""

from collections.abc import Iterator

from pyepi._calculators.regression.logistic_regression import calibration, working
from pyepi._calculators.regression.logistic_regression.form import (
    EVENT,
    METHOD,
    OUTCOME,
    PEOPLE,
    PROFILE,
)
from pyepi._calculators.shared.data import event_cautions, setting
from pyepi._calculators.shared.labels import with_labels
from pyepi._calculators.shared.models.cautions import few_events_cautions, rare_level_cautions
from pyepi._calculators.shared.models.comparison import Setting
from pyepi._calculators.shared.models.crude_working import cross_product
from pyepi._calculators.shared.models.fitting import ModelCall, Unbounded
from pyepi._calculators.shared.models.forest import forest_plots
from pyepi._calculators.shared.models.prediction import PREDICTION_SHOWS, extrapolation_cautions
from pyepi._calculators.shared.models.preferred import contradicts_wald
from pyepi._calculators.shared.models.results import put_likelihood, put_prediction
from pyepi._calculators.shared.models.sentences import profile_text, term_sentences
from pyepi._calculators.shared.models.tables import effects_folds, likelihood_fold
from pyepi._calculators.shared.models.terms import ODDS, Terms, quoted
from pyepi._inputs.data.data_field import DATA
from pyepi._inputs.items import Inputs
from pyepi._language.messages import Messages, Text, on_screen
from pyepi._language.numerals import COUNT, PERCENT
from pyepi._report.blocks import Block, Findings, Sentence
from pyepi._report.names import whole_level
from pyepi._report.values import Values
from pyepi._stats.models.logistic import LogisticFit, logistic_regression

_ = Messages(__name__)

_BY_FIRTH = _("Every fit is by Firth's method.")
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
            other=whole_level(fit.non_event),
            n=values.show("subjects", COUNT),
            events=values.show("events", COUNT),
        )
    )


def _answer(fit: LogisticFit, terms: Terms, event: Text) -> Iterator[Block]:
    values = terms.values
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
        remedy = _(
            "{kind} For a finite estimate of every term, choose Firth's method in the options.",
            kind=kind,
        )
        return on_screen(remedy, kind)
    return _(
        "{kind} The cause lies in {names}. Firth's estimates are finite, but their intervals are "
        "only a rough guide.",
        kind=kind,
        names=quoted(fit.separating),
    )


def _cautions(fit: LogisticFit, terms: Terms, *, has_finite: bool) -> Iterator[Text]:
    if fit.separation != "none":
        yield _separation(fit)
        if not has_finite:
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


@with_labels
def tell(inputs: Inputs) -> Findings:
    call = ModelCall(inputs, logistic_regression, OUTCOME, EVENT, PEOPLE, METHOD, PROFILE)
    fit, terms, outcome = call.fit, call.terms(ODDS), inputs[OUTCOME]
    _put_results(fit, terms.values)
    if fit.method == "firth" and contradicts_wald(terms, fit.score):
        dissent = _(
            "no firm conclusion, since the score test disagrees ({p})", p=terms.show_p("score.p")
        )
        terms = terms._replace(dissent=dissent)
    event = setting(outcome, fit.event)
    return call.findings(
        terms,
        answer=_answer(fit, terms, event),
        closing=[_sample(fit, terms.values, outcome)],
        cautions=[
            *event_cautions(outcome, fit.event, fit.non_event, is_assumed=fit.event_assumed),
            *_cautions(fit, terms, has_finite=call.has_finite_slopes),
            *(
                rare_level_cautions(fit.design, inputs)
                if terms.slopes and not inputs.get(PEOPLE)
                else ()
            ),
            *extrapolation_cautions(inputs[DATA], fit.prediction),
        ],
        pictures=[*forest_plots(terms), *calibration.curves(fit, terms, event)],
        working=lambda focus: working.steps(fit, terms, focus, outcome),
        folds=[
            *effects_folds(terms),
            likelihood_fold(terms.values),
            *calibration.folds(fit, terms.values),
        ],
        setting=Setting(event, method=_BY_FIRTH)
        if fit.method == "firth"
        else Setting(event, from_counts=cross_product),
        unbounded=Unbounded(fit.separating, working.cross_tables(fit, outcome)),
        shows=PREDICTION_SHOWS if fit.prediction else None,
    )
