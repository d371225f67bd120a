"""Cox's proportional hazards model."""

from collections.abc import Iterator, Mapping

from pyepi._calculators.calculator import Calculator, Method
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
from pyepi._calculators.shared.models.refusals import refusing_model_faults
from pyepi._calculators.shared.models.sentences import term_figure, term_sentences
from pyepi._calculators.shared.models.tables import effects_folds, likelihood_fold, terms_table
from pyepi._calculators.shared.models.terms import HAZARD, short
from pyepi._calculators.shared.models.unbounded import no_estimate_answer
from pyepi._calculators.shared.models.working import equation_step, term_working
from pyepi._calculators.survival.cox_regression import assumption, predicted
from pyepi._calculators.survival.cox_regression.examples import EXAMPLES
from pyepi._calculators.survival.cox_regression.results import Study, put_results
from pyepi._calculators.survival.follow_up import AT_TIMES, EVENT, REFUSALS, STATUS, TIME, coding
from pyepi._inputs.data.data_field import DATA
from pyepi._inputs.data.fields import OneColumn
from pyepi._inputs.data.model_fields import CATEGORICAL, PREDICTORS, REFERENCE, Profile
from pyepi._inputs.fields import CONFIDENCE, Choice
from pyepi._inputs.items import Inputs
from pyepi._inputs.layout import Form, More
from pyepi._language.messages import Messages, Text, joined
from pyepi._language.numerals import COUNT, PERCENT
from pyepi._report.blocks import Block, Findings, Fold, Sentence, Table
from pyepi._stats.survival.cox import cox_regression

_ = Messages(__name__)

_METHODS: Mapping[str, Text] = {
    "efron": _("Efron"),
    "breslow": _("Breslow"),
    "exact": _("Exact"),
    "discrete": _("Discrete"),
}
_IN_R_AND_SAS: Mapping[str, tuple[Text, Text]] = {
    "efron": (_("default"), "EFRON"),
    "breslow": ('"breslow"', _("default")),
    "exact": (None, "EXACT"),
    "discrete": ('"exact"', "DISCRETE"),
}

STRATA = OneColumn(
    "strata",
    _("Strata"),
    holds="levels",
    optional=True,
    hint=_("Each stratum has its own baseline hazard."),
)
TIES = Choice(
    "ties",
    _("Method for tied times"),
    _METHODS,
    default="efron",
    hint=_("R uses Efron's unless told otherwise, and SAS Breslow's."),
)
PROFILE = Profile(also=STRATA)

_REFUSALS = {
    **REFUSALS,
    "no_event": _("“{level}” never occurs in column “{column}”. With no event, there is no model."),
    "nobody_survives": _(
        "Too few subjects outlast an event for this method to compare them. Try Efron's."
    ),
    "too_many_ties": _(
        "Too many tied times for the discrete method: the subjects at risk, times the {count} "
        "events in the largest tie, must stay under about {limit}. Choose Efron's."
    ),
    "too_many_tied_events": _(
        "The exact method takes at most {limit} tied events with these predictors, and there are "
        "{count}. Choose Efron's, which comes very close."
    ),
}


def _sample(study: Study) -> Sentence:
    fit, show = study.fit, study.terms.values.show
    counts = _(
        "Subjects: {n}. Events: {events}. Censored: {censored} ({share}).",
        n=show("rows_used", COUNT),
        events=show("events", COUNT),
        censored=show("censored", COUNT),
        share=show("censored_fraction", PERCENT),
    )
    return Sentence(joined([counts, coding(study.status, fit.event, fit.censored_as)], " "))


def _answer(study: Study, focus: str) -> Iterator[Block]:
    yield term_figure(study.terms, focus)
    yield from predicted.figures(study)
    yield from term_sentences(study.terms)
    yield from predicted.sentences(study)
    yield _sample(study)
    if study.fit.prediction and study.has_chosen_times:
        yield predicted.survival_table(study, study.fit.prediction)


def _cautions(study: Study) -> Iterator[Text]:
    fit = study.fit
    yield from design_cautions(fit.design, within=study.strata)
    if fit.monotone_likelihood:
        return
    yield from assumption.cautions(study)
    yield from few_events_cautions(fit.events, fit.design)
    if study.has_chosen_times and not fit.prediction:
        yield _("Survival at the times chosen depends on the subject: give a profile too.")
    if fit.prediction and study.baseline is None:
        yield _("Nobody in the profile's stratum had the event, so its survival stays at 100%.")


def _working(study: Study, focus: str) -> Iterator[Block]:
    note = (
        _(
            "h(t) is the hazard, the instantaneous risk of the event. The baseline h₀(t) is left "
            "free, and separately so for each level of “{column}”.",
            column=short(study.strata),
        )
        if study.strata
        else _(
            "h(t) is the hazard, the instantaneous risk of the event. The baseline h₀(t) is left "
            "free, so there is no intercept."
        )
    )
    yield equation_step(study.terms, "ln(h(t) / h_0(t))", note)
    yield terms_table(study.terms)
    yield from term_working(study.terms, focus)
    yield from predicted.working(study)


def _ties_fold(study: Study) -> Fold:
    fit = study.fit
    told = (
        _(
            "{tied} of the {events} events share their time with another. Method used: {method}.",
            tied=fit.tied_events,
            events=fit.events,
            method=_METHODS[fit.ties],
        )
        if fit.tied_events
        else _("No two events share a time, so the four methods agree.")
    )
    table = Table(
        _("To match another program"),
        [_("Method"), "R, ties =", "SAS, TIES ="],
        [[name, *_IN_R_AND_SAS[key]] for key, name in _METHODS.items()],
        note=_(
            "The exact method goes through every order in which tied events could have come; "
            "Efron's is close to it, and Breslow's pulls ratios towards 1. The discrete method "
            "assumes that time is truly discrete, and gives odds ratios. SAS stops iterating "
            "sooner, so its fourth decimal can differ."
        ),
    )
    return Fold(_("Tied times"), [Sentence(told), table])


def _tell(inputs: Inputs) -> Findings:
    arguments = model_arguments(inputs, TIME, STATUS, EVENT, STRATA, TIES, PROFILE, AT_TIMES)
    with refusing_model_faults(_REFUSALS):
        fit = cox_regression(inputs[DATA], **arguments)
    terms = fitted_terms(inputs, fit, HAZARD, intercept=False)
    put_results(fit, terms.values)
    study = Study(
        fit,
        terms,
        inputs[DATA],
        inputs[TIME],
        inputs[STATUS],
        inputs.get(STRATA),
        "at_times" in arguments,
    )
    if fit.monotone_likelihood:
        answer = [*no_estimate_answer(terms, fit.separating), _sample(study)]
        working, shows = [], {"score.p": "fit.score.p"}
    else:
        focus = focus_term(inputs, terms)
        answer, working = list(_answer(study, focus)), list(_working(study, focus))
        shows = term_shows(terms, focus)
    return Findings(
        terms.values,
        answer=answer,
        cautions=list(_cautions(study)),
        pictures=[*forest_plots(terms), *predicted.pictures(study)],
        working=working,
        folds=[
            *assumption.folds(study),
            *effects_folds(terms),
            likelihood_fold(terms.values),
            *predicted.folds(study),
            _ties_fold(study),
        ],
        python=model_snippet(inputs, "cox_regression", arguments, shows),
    )


CALCULATOR = Calculator(
    id="cox-regression",
    title=_("Cox regression"),
    summary=_("Adjusted hazard ratios from censored times, with predicted survival curves."),
    keywords=_(
        "Cox model proportional hazards hazard ratio HR survival censored Schoenfeld PHREG coxph"
    ),
    form=Form(
        DATA,
        TIME,
        STATUS,
        EVENT,
        PREDICTORS,
        More(CATEGORICAL, REFERENCE, STRATA, PROFILE, AT_TIMES, TIES, FOCUS, CONFIDENCE),
    ),
    examples=EXAMPLES,
    tell=_tell,
    about=(
        _(
            "The hazard is the instantaneous risk of the event among those who have not had it "
            "yet. Cox's model lets it vary freely with time, but assumes that the ratio of two "
            "subjects' hazards stays the same throughout: the hazards are proportional."
        ),
        _(
            "A positive coefficient b means a hazard ratio exp(b) above 1, and shorter survival. "
            "This ratio is tested and read much like an odds ratio: adjusted for the other "
            "predictors, for one unit of a measurement, or against the reference category."
        ),
        _(
            "Rows with a missing value are left out, so report the number of rows used. Power "
            "depends mainly on the number of events. Check which value of the status means the "
            "event: some files put 1 for a censored time."
        ),
    ),
    method=Method(
        _(
            "Maximum partial likelihood, with four methods for ties, Wald intervals, and the "
            "score test of proportional hazards. A monotone likelihood is detected exactly."
        ),
        (
            "Cox (1972), J R Stat Soc B 34:187",
            "Efron (1977), J Am Stat Assoc 72:557",
            "DeLong, Guirguis, So (1994), Biometrika 81:607",
            "Grambsch, Therneau (1994), Biometrika 81:515",
        ),
        "R: survival::coxph, survival::survfit, survival::cox.zph",
    ),
)
