"""The report on a Cox model."""

from collections.abc import Iterator, Mapping
from functools import partial

from pyepi._calculators.shared.data import setting
from pyepi._calculators.shared.labels import labelled, with_labels
from pyepi._calculators.shared.models.cautions import few_events_cautions, rare_level_cautions
from pyepi._calculators.shared.models.comparison import Setting
from pyepi._calculators.shared.models.fitting import ModelCall, Unbounded
from pyepi._calculators.shared.models.forest import forest_plots
from pyepi._calculators.shared.models.sentences import term_sentences
from pyepi._calculators.shared.models.tables import effects_folds, likelihood_fold, terms_table
from pyepi._calculators.shared.models.terms import HAZARD, EffectScale
from pyepi._calculators.shared.models.working import equation_step, term_working
from pyepi._calculators.shared.ratios import ODDS_RATIO
from pyepi._calculators.survival.cox_regression import assumption, predicted
from pyepi._calculators.survival.cox_regression.form import PROFILE, STRATA, TIE_METHODS, TIES
from pyepi._calculators.survival.cox_regression.results import CoxStudy, put_results
from pyepi._calculators.survival.shared.follow_up import (
    AT_TIMES,
    EVENT,
    REFUSALS,
    STATUS,
    TIME,
    coding,
    coding_cautions,
)
from pyepi._inputs.data.data_field import DATA
from pyepi._inputs.items import Inputs
from pyepi._language.messages import Messages, Text, joined
from pyepi._language.numerals import COUNT, PERCENT
from pyepi._report.blocks import Block, Findings, Fold, Sentence, Table
from pyepi._stats.survival.cox import CoxFit, cox_regression

_ = Messages(__name__)
_IN_R_AND_SAS: Mapping[str, tuple[Text, Text]] = {
    "efron": (_("default"), "EFRON"),
    "breslow": ('"breslow"', _("default")),
    "exact": (None, "EXACT"),
    "discrete": ('"exact"', "DISCRETE"),
}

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


# The discrete method models the odds of the event, under the keys of the hazard ratio.
_DISCRETE_ODDS = EffectScale(
    ODDS_RATIO._replace(key="hazard_ratio"),
    lambda by: _("the odds of the event at each time are multiplied by {by}", by=by),
)


def _gives_odds(fit: CoxFit) -> bool:
    return fit.ties == "discrete" and fit.tied_events > 0


def _sample(study: CoxStudy) -> Sentence:
    fit, show = study.fit, study.terms.values.show
    counts = _(
        "Subjects: {n}. Events: {events}. Censored: {censored} ({share}).",
        n=show("rows_used", COUNT),
        events=show("events", COUNT),
        censored=show("censored", COUNT),
        share=show("censored_fraction", PERCENT),
    )
    return Sentence(joined([counts, coding(study.status, fit.event, fit.censored_as)], " "))


def _answer(study: CoxStudy) -> Iterator[Block]:
    yield from predicted.figures(study)
    yield from term_sentences(study.terms)
    yield from predicted.sentences(study)


def _closing(study: CoxStudy) -> Iterator[Block]:
    yield _sample(study)
    if study.fit.prediction and study.has_chosen_times:
        yield predicted.survival_table(study, study.fit.prediction)


def _cautions(study: CoxStudy, *, has_finite: bool) -> Iterator[Text]:
    fit = study.fit
    if fit.monotone_likelihood:
        yield from few_events_cautions(fit.events, fit.design) if has_finite else ()
        return
    yield from assumption.cautions(study)
    yield from few_events_cautions(fit.events, fit.design)
    if study.has_chosen_times and not fit.prediction:
        yield _("Survival at the times chosen depends on the subject: give a profile too.")
    if fit.prediction and study.baseline is None:
        yield _("Nobody in the profile's stratum had the event, so its survival stays at 100%.")


def _working(study: CoxStudy, focus: str) -> Iterator[Block]:
    note: Text = (
        _(
            "h(t) is the hazard, the instantaneous risk of the event. The baseline h₀(t) is left "
            "free, and separately so for each level of “{column}”.",
            column=labelled(study.strata),
        )
        if study.strata
        else _(
            "h(t) is the hazard, the instantaneous risk of the event. The baseline h₀(t) is left "
            "free, so there is no intercept."
        )
    )
    if _gives_odds(study.fit):
        odds = _("In discrete time, h(t) stands for the odds of the event among those at risk.")
        note = joined([note, odds], " ")
    yield equation_step(study.terms, "ln(h(t) / h_0(t))", note)
    yield terms_table(study.terms)
    yield from term_working(study.terms, focus)
    yield from predicted.working(study)


def _ties_fold(study: CoxStudy) -> Fold:
    fit = study.fit
    told = (
        _(
            "{tied} of the {events} events share their time with another. Method used: {method}.",
            tied=fit.tied_events,
            events=fit.events,
            method=TIE_METHODS[fit.ties],
        )
        if fit.tied_events
        else _("No two events share a time, so the four methods agree.")
    )
    table = Table(
        _("To match another program"),
        [_("Method"), "R, ties =", "SAS, TIES ="],
        [[name, *_IN_R_AND_SAS[key]] for key, name in TIE_METHODS.items()],
        note=_(
            "The exact method goes through every order in which tied events could have come; "
            "Efron's is close to it, and Breslow's pulls ratios towards 1. The discrete method "
            "assumes that time is truly discrete, and gives odds ratios. SAS stops iterating "
            "sooner, so its fourth decimal can differ."
        ),
    )
    return Fold(_("Tied times"), [Sentence(told), table])


@with_labels
def tell(inputs: Inputs) -> Findings:
    own = (TIME, STATUS, EVENT, STRATA, TIES, PROFILE, AT_TIMES)
    call = ModelCall(inputs, cox_regression, *own, refusals=_REFUSALS)
    fit = call.fit
    terms = call.terms(_DISCRETE_ODDS if _gives_odds(fit) else HAZARD, intercept=False)
    put_results(fit, terms.values, inputs[DATA].keeper)
    study = CoxStudy(
        fit,
        terms,
        inputs[DATA],
        inputs[TIME],
        inputs[STATUS],
        inputs.get(STRATA),
        "at_times" in call.arguments,
    )
    return call.findings(
        terms,
        answer=_answer(study),
        closing=_closing(study),
        cautions=[
            *coding_cautions(inputs, fit.event, fit.censored_as),
            *_cautions(study, has_finite=call.has_finite_slopes),
            *(rare_level_cautions(fit.design, inputs) if terms.slopes else ()),
        ],
        pictures=[*forest_plots(terms), *predicted.pictures(study)],
        working=partial(_working, study),
        folds=[
            *assumption.folds(study),
            *effects_folds(terms),
            likelihood_fold(terms.values),
            *predicted.folds(study),
            _ties_fold(study),
        ],
        setting=Setting(setting(study.status, fit.event)),
        unbounded=Unbounded(fit.separating),
        within=study.strata,
    )
