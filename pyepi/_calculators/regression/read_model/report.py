"""The report on a published model."""

from collections.abc import Iterator, Mapping
from typing import Any

from pyepi._calculators.regression.read_model import prediction
from pyepi._calculators.regression.read_model.form import (
    BASELINE,
    MODEL,
    PROFILE,
    RESIDUAL_DF,
    TABLE,
    TRANSFORM,
)
from pyepi._calculators.shared.models.cautions import disputed_by_t, z_against_t_cautions
from pyepi._calculators.shared.models.fitting import focus_term, term_shows
from pyepi._calculators.shared.models.forest import forest_plots
from pyepi._calculators.shared.models.logit import LOGIT, WHOLE_CURVE, Abscissa, logistic_curve
from pyepi._calculators.shared.models.refusals import refusing_model_faults
from pyepi._calculators.shared.models.results import put_terms
from pyepi._calculators.shared.models.sentences import term_figures, term_sentences
from pyepi._calculators.shared.models.tables import terms_table
from pyepi._calculators.shared.models.terms import (
    HAZARD,
    MEAN,
    ODDS,
    EffectScale,
    Preferred,
    Terms,
    quoted,
    term_label,
)
from pyepi._calculators.shared.models.units import with_useful_units
from pyepi._calculators.shared.models.working import equation_step, term_working
from pyepi._calculators.shared.significance import level_of, p_against
from pyepi._data.terms import INTERCEPT
from pyepi._inputs.fields import CONFIDENCE
from pyepi._inputs.items import Field, Inputs
from pyepi._language.messages import Messages, Text
from pyepi._language.numerals import COUNT, EXACT, GENERAL, STATISTIC
from pyepi._report.abridging import shortened
from pyepi._report.blocks import Block, Findings, Fold, Sentence, Table
from pyepi._report.snippets import Snippet, call_source
from pyepi._report.steps import Step
from pyepi._report.values import Values, interval_label
from pyepi._stats.models.published import PublishedModel, published_model

_ = Messages(__name__)

_MEAN_LOG = EffectScale(None, lambda by: _("the mean of the logarithm differs by {by}", by=by))
_HAZARD_NOTE = _("h(t) is the hazard, and h₀(t) that of a subject whose terms are all 0.")
_LOG_NOTE = _("y is the outcome; the equation gives the mean of its logarithm.")
# By model, or by transform of a linear model: its scale, the left of its equation, and a note.
_KINDS: Mapping[str, tuple[EffectScale, str, Text]] = {
    "logistic": (ODDS, LOGIT, _("p is the probability of the event, and p/(1 − p) its odds.")),
    "cox": (HAZARD, "ln(h(t) / h_0(t))", _HAZARD_NOTE),
    "none": (MEAN, "y_hat", _("ŷ is the fitted mean of the outcome.")),
    "log": (_MEAN_LOG, "ln(y)", _LOG_NOTE),
    "log10": (_MEAN_LOG, "log_10(y)", _LOG_NOTE),
}
_REFUSALS = {
    "no_intercept": _(
        "A prediction needs the intercept. Add it to the table, on a line named “intercept”."
    ),
    "cox_intercept": _("A Cox model has no intercept. Remove that line, or choose another model."),
}


def _kind(inputs: Inputs) -> tuple[EffectScale, str, Text]:
    model, transform = inputs[MODEL], inputs.get(TRANSFORM)
    return _KINDS[transform or model]


def _arguments(inputs: Inputs) -> dict[str, Any]:
    fields: list[Field[Any]] = [PROFILE, RESIDUAL_DF, TRANSFORM, BASELINE, CONFIDENCE]
    options = {f.name: inputs[f] for f in fields if inputs.get(f) not in (None, f.default, {})}
    table = {name: column for name, column in inputs[TABLE]._asdict().items() if column}
    return {"model": inputs[MODEL], **table, **options}


def _put_results(fit: PublishedModel, terms: Terms) -> None:
    values = terms.values
    values.update(terms=list(fit.coefficients), significant=fit.significant, subjects=fit.subjects)
    put_terms(terms)
    for term, coefficient in fit.t_coefficients.items():
        values[f"coefficient.{term}.p.t"] = coefficient.test and coefficient.test.p
        values[f"coefficient.{term}.ci.t"] = coefficient.ci
    if fit.prediction:
        values.update({key: getattr(fit.prediction, a) for key, a in prediction.ATTRIBUTES.items()})


def _significant(fit: PublishedModel, terms: Terms) -> Iterator[Sentence]:
    if sum(fit.coefficients[term].test is not None for term in terms.slopes) < 2:
        return
    alpha, significant = (
        level_of(terms.confidence),
        list(filter(terms.is_significant, terms.slopes)),
    )
    yield Sentence(
        _("Significant at the {alpha} level: {terms}.", alpha=alpha, terms=quoted(significant))
        if significant
        else _("No term is significant at the {alpha} level.", alpha=alpha)
    )


def _answer(
    fit: PublishedModel, terms: Terms, focus: str | None, inputs: Inputs
) -> Iterator[Block]:
    if focus is not None:
        yield from term_figures(terms, focus)
    if fit.prediction:
        yield prediction.figure(fit.prediction, terms.values, inputs[MODEL])
    yield from _significant(fit, terms)
    yield from term_sentences(terms)
    if fit.prediction:
        yield prediction.sentence(fit.prediction, terms.values, inputs)
    elif any(terms.units(term) == 1 for term in terms.slopes):
        yield Sentence(_("For a term coded 0 or 1, one more unit means 1 rather than 0."))
    elif not terms.slopes:
        yield Sentence(_("The table has only an intercept. Add a line for each predictor."))


def _cautions(fit: PublishedModel, terms: Terms, inputs: Inputs) -> Iterator[Text]:
    if untested := [term for term in terms.slopes if fit.coefficients[term].se is None]:
        yield _(
            "With no standard error, there is no test or interval for {terms}.",
            terms=quoted(untested),
        )
    if df := inputs.get(RESIDUAL_DF):
        yield from z_against_t_cautions(fit.coefficients, df, terms.confidence)
    if inputs.get(BASELINE) and not fit.prediction:
        yield _("Survival depends on the subject: give a profile too.")


def _pictures(fit: PublishedModel, terms: Terms, model: str) -> Iterator[Block]:
    yield from forest_plots(terms)
    if fit.prediction and model == "logistic":
        yield logistic_curve(terms.values, _("Probability of the event"), Abscissa(), WHOLE_CURVE)


def _working(
    fit: PublishedModel, terms: Terms, focus: str | None, inputs: Inputs
) -> Iterator[Block]:
    _scale, left, note = _kind(inputs)
    if inputs[MODEL] != "cox" and INTERCEPT not in fit.coefficients:
        left, note = f"{left} - b_0", _("{note} The table omits the intercept b₀.", note=note)
    yield equation_step(terms, left, note)
    yield terms_table(terms)
    if fit.subjects:
        yield Step(
            _("The number of subjects"),
            "n = df + k + 1",
            terms.values.show("subjects", COUNT),
            note=_("Each of the k slopes uses up a degree of freedom, and so does the intercept."),
            df=inputs[RESIDUAL_DF],
            k=len(terms.slopes),
        )
    if focus is not None:
        yield from term_working(terms, focus)
    if fit.prediction:
        yield from prediction.steps(fit.prediction, terms, inputs)


def _student_folds(fit: PublishedModel, terms: Terms, df: int | None) -> Iterator[Fold]:
    show = terms.values.show
    rows: list[list[Text]] = [
        [
            term_label(term),
            show(f"coefficient.{term}.stat", STATISTIC),
            show(f"coefficient.{term}.p.t", p_against(terms.confidence)),
            show(f"coefficient.{term}.ci.t", GENERAL),
        ]
        for term in fit.t_coefficients
    ]
    if rows:
        table = Table(
            _("The same terms by Student's t, on {df} df", df=df),
            [_("Term"), "t", "p", interval_label(terms.confidence)],
            rows,
            note=_(
                "t and Z are the same b/SE. Only the distribution that gives p and the interval "
                "differs."
            ),
        )
        yield Fold(_("What the listing prints"), [shortened(table)])


def _snippet(terms: Terms, focus: str | None, arguments: Mapping[str, Any]) -> Snippet:
    shows = {"terms": "list(fit.coefficients)"} if focus is None else term_shows(terms, focus)
    shows |= {
        key: f"fit.prediction.{attribute}"
        for key, attribute in prediction.ATTRIBUTES.items()
        if terms.values.get(key) is not None
    }
    return Snippet(f"fit = {call_source('published_model', arguments)}", shows, **arguments)


def tell(inputs: Inputs) -> Findings:
    arguments = _arguments(inputs)
    with refusing_model_faults(inputs, _REFUSALS, {"estimates": TABLE.name}):
        fit = published_model(**arguments)
    # “1 rather than 0” is true of any term, and reads better for those that are yes or no.
    coded = {name for name, value in (inputs.get(PROFILE) or {}).items() if value in (0, 1)}
    terms = Terms(
        Values(),
        _kind(inputs)[0],
        fit.coefficients,
        inputs[CONFIDENCE],
        indicators=coded,
        style=EXACT,
    )
    df = inputs.get(RESIDUAL_DF)
    if df and disputed_by_t(fit.coefficients, df, terms.confidence):
        by_t = Preferred("t", _("Student's distribution"), fit.t_coefficients, "fit.t_coefficients")
        terms = terms._replace(preferred=by_t)
    terms = with_useful_units(terms)
    _put_results(fit, terms)
    focus = focus_term(inputs, terms) if terms.slopes else None
    return Findings(
        terms.values,
        answer=list(_answer(fit, terms, focus, inputs)),
        cautions=list(_cautions(fit, terms, inputs)),
        pictures=list(_pictures(fit, terms, inputs[MODEL])),
        working=list(_working(fit, terms, focus, inputs)),
        folds=list(_student_folds(fit, terms, inputs.get(RESIDUAL_DF))),
        python=_snippet(terms, focus, arguments),
    )
