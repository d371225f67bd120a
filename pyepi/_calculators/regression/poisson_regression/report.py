"""The report on a Poisson regression."""

from collections.abc import Iterator
from functools import partial

from pyepi._calculators.regression.poisson_regression import dispersion
from pyepi._calculators.regression.poisson_regression.form import (
    METHOD,
    OUTCOME,
    PERSON_TIME,
    PROFILE,
)
from pyepi._calculators.shared.labels import in_unit, labelled, titled, with_labels
from pyepi._calculators.shared.models.cautions import (
    few_events_cautions,
    z_against_t_cautions,
)
from pyepi._calculators.shared.models.comparison import EVENTS, Setting
from pyepi._calculators.shared.models.crude_working import ratio_of_rates
from pyepi._calculators.shared.models.fitting import ModelCall, Unbounded
from pyepi._calculators.shared.models.forest import forest_plots
from pyepi._calculators.shared.models.prediction import (
    PREDICTION_SHOWS,
    extrapolation_cautions,
    prediction_heading,
    prediction_interval_steps,
)
from pyepi._calculators.shared.models.results import put_likelihood, put_prediction
from pyepi._calculators.shared.models.sentences import profile_text, term_sentences
from pyepi._calculators.shared.models.tables import effects_folds, likelihood_fold, terms_table
from pyepi._calculators.shared.models.terms import RATE, Terms
from pyepi._calculators.shared.models.working import (
    equation_step,
    linear_predictor_step,
    term_working,
)
from pyepi._inputs.data.data_field import DATA
from pyepi._inputs.fields import CONFIDENCE
from pyepi._inputs.items import Inputs
from pyepi._language.messages import Messages, Text
from pyepi._language.numerals import COUNT, EXACT, Number, Style
from pyepi._report.blocks import Block, Figure, Findings, Sentence
from pyepi._report.steps import Step
from pyepi._report.values import Values
from pyepi._stats.models.inference import ModelPrediction
from pyepi._stats.models.poisson import PoissonFit, poisson_regression

_ = Messages(__name__)

_MEAN_COUNT = RATE._replace(change=lambda by: _("the mean count is multiplied by {by}", by=by))
_QUASI = _("Every fit is by quasi-Poisson, with its own dispersion.")
_PREDICTED = Style(3)
_PER_THOUSAND_BELOW = 0.1


def _put_results(fit: PoissonFit, values: Values) -> None:
    values.update(
        events=fit.events,
        person_time=fit.person_time,
        dispersion=fit.dispersion,
        monotone_likelihood="yes" if fit.monotone_likelihood else "no",
    )
    for test in ("f_test", "deviance", "pearson"):
        values.put_test(test, getattr(fit, test))
    put_likelihood(values, fit)
    put_prediction(values, fit.prediction)


def _sample(values: Values, time: str | None) -> Sentence:
    counts = {"events": values.show("events", COUNT), "rows": values.show("rows_used", COUNT)}
    if time is None:
        return Sentence(_("Rows: {rows}. Events: {events}.", **counts))
    total = in_unit(values.show("person_time", EXACT), time)
    return Sentence(_("Rows: {rows}. Events: {events}. Person-time: {time}.", time=total, **counts))


def _prediction(person: ModelPrediction, values: Values, time: str | None) -> Text:
    parts: dict[str, Text] = {
        "profile": profile_text(person.profile),
        "rate": values.show("prediction", _PREDICTED),
    }
    if time is None:
        return _("For the profile ({profile}), the mean count is {rate}.", **parts)
    parts["time"] = titled(time)
    if person.estimate >= _PER_THOUSAND_BELOW:
        return _("For the profile ({profile}), the rate is {rate} per unit of “{time}”.", **parts)
    return _(
        "For the profile ({profile}), the rate is {rate} per unit of “{time}”, or {scaled} per "
        "1,000.",
        scaled=Number(1000 * person.estimate, _PREDICTED),
        **parts,
    )


def _answer(fit: PoissonFit, terms: Terms, time: str | None) -> Iterator[Block]:
    if fit.prediction:
        label = _("The profile's mean count") if time is None else _("The profile's rate")
        key = "prediction.ci.quasi" if "prediction.ci.quasi" in terms.values else "prediction.ci"
        limits = terms.values.show_interval(key, _PREDICTED, terms.confidence)
        yield Figure(label, terms.values.show("prediction", _PREDICTED), limits)
    yield from term_sentences(terms)
    if fit.prediction:
        yield Sentence(_prediction(fit.prediction, terms.values, time))
    yield from dispersion.sentences(fit, terms.values)


def _cautions(fit: PoissonFit, terms: Terms) -> Iterator[Text]:
    if not terms.slopes:
        return
    yield from dispersion.cautions(fit, terms)
    yield from few_events_cautions(fit.events, fit.design)
    if terms.df:
        yield from z_against_t_cautions(terms.coefficients, terms.df, terms.confidence)


def _working(fit: PoissonFit, terms: Terms, focus: str, time: str | None) -> Iterator[Block]:
    note = (
        _("λ is the mean count.")
        if time is None
        else _(
            "λ is the rate. A row's expected count is λ × “{time}”. Software calls the logarithm "
            "of that column the offset.",
            time=labelled(time),
        )
    )
    yield equation_step(terms, "ln(lambda_)", note)
    yield terms_table(terms)
    yield from term_working(terms, focus)
    if fit.prediction:
        yield prediction_heading(fit.prediction.profile)
        yield linear_predictor_step(terms, fit.prediction.term_values)
        yield Step(
            _("Undo the logarithm"),
            "lambda_ = exp(L)",
            terms.values.show("prediction", _PREDICTED),
            L=fit.prediction.linear_predictor,
        )
        yield from prediction_interval_steps(terms, "exp({})", _PREDICTED)


@with_labels
def tell(inputs: Inputs) -> Findings:
    call = ModelCall(inputs, poisson_regression, OUTCOME, PERSON_TIME, METHOD, PROFILE)
    fit, time, keeper = call.fit, inputs.get(PERSON_TIME), inputs[DATA].keeper
    is_quasi = fit.method == "quasi-poisson"
    df = fit.design.rows_used - len(fit.coefficients) if is_quasi else None
    is_widened = dispersion.is_overdispersed(fit, inputs[CONFIDENCE])
    widen = partial(dispersion.by_quasi_poisson, inputs[CONFIDENCE]) if is_widened else None
    terms = call.terms(_MEAN_COUNT if time is None else RATE, df=df, prefer=widen)
    if call.finite and fit.finite:
        dispersion.put_finite(fit.finite, call.finite.values)
    _put_results(fit, terms.values)
    shows = dict(PREDICTION_SHOWS) if fit.prediction else {}
    if is_widened and fit.prediction:
        terms.values["prediction.ci.quasi"] = dispersion.quasi_prediction_limits(
            fit, terms.confidence
        )
        shows["prediction.ci.quasi"] = f"{dispersion.QUASI}.prediction.ci"
    return call.findings(
        terms,
        answer=_answer(fit, terms, time),
        closing=[_sample(terms.values, time)],
        cautions=[
            *_cautions(fit, call.finite or terms),
            *extrapolation_cautions(inputs[DATA], fit.prediction),
        ],
        pictures=[*forest_plots(terms), *dispersion.pictures(fit, keeper)],
        working=lambda focus: _working(fit, terms, focus, time),
        folds=[
            *dispersion.folds(fit, terms.values, keeper),
            *effects_folds(terms),
            *([] if is_quasi else [likelihood_fold(terms.values)]),
        ],
        setting=Setting(
            labelled(inputs[OUTCOME]),
            (EVENTS, _("Rows")),
            time,
            _QUASI if is_quasi else None,
            ratio_of_rates,
        ),
        unbounded=Unbounded(fit.separating, shows={"events": "fit.events"}),
        shows=shows,
        refit=(dispersion.QUASI, {"method": "quasi-poisson"}) if is_widened else None,
    )
