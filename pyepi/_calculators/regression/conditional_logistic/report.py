"""The report on a conditional logistic regression."""

from collections.abc import Iterator
from functools import partial

from pyepi._calculators.regression.conditional_logistic.form import EVENT, MATCHED_SET, OUTCOME
from pyepi._calculators.shared.data import event_cautions, setting
from pyepi._calculators.shared.labels import labelled, with_labels
from pyepi._calculators.shared.models.cautions import few_events_cautions
from pyepi._calculators.shared.models.comparison import SUBJECTS, Setting
from pyepi._calculators.shared.models.fitting import ModelCall, Unbounded
from pyepi._calculators.shared.models.forest import forest_plots
from pyepi._calculators.shared.models.results import put_likelihood
from pyepi._calculators.shared.models.sentences import term_sentences
from pyepi._calculators.shared.models.tables import effects_folds, likelihood_fold, terms_table
from pyepi._calculators.shared.models.terms import ODDS, Terms
from pyepi._calculators.shared.models.working import equation_step, term_working
from pyepi._inputs.items import Inputs
from pyepi._language.messages import Messages, Text
from pyepi._language.numerals import COUNT
from pyepi._report.abridging import shortened
from pyepi._report.blocks import Block, Figure, Findings, Sentence, Table
from pyepi._report.names import whole_level
from pyepi._report.steps import Step
from pyepi._stats.survival.conditional_logistic import (
    ConditionalLogisticFit,
    conditional_logistic_regression,
)

_ = Messages(__name__)

_REFUSALS = {
    "no_informative_set": _(
        "No set in “{column}” holds both a case and a control, so there is nothing to compare."
    ),
    "sets_too_large": _(
        "The sets are too large: their controls, times the {count} cases in the largest, must "
        "stay under about {limit}. With sets so large, use logistic regression with the set as a "
        "predictor."
    ),
}


def _answer(terms: Terms) -> Iterator[Block]:
    show = terms.values.show
    detail = _("out of {sets}", sets=show("sets", COUNT))
    yield Figure(_("Matched sets used"), show("informative_sets", COUNT), detail)
    yield from term_sentences(terms)


def _coding(fit: ConditionalLogisticFit, outcome: str) -> Sentence:
    return Sentence(
        _(
            "In column “{column}”, a case is “{event}” and a control is “{control}”. Each case is "
            "compared only with the controls of its own set.",
            column=labelled(outcome),
            event=whole_level(fit.event),
            control=whole_level(fit.control),
        )
    )


def _cautions(fit: ConditionalLogisticFit, *, has_finite: bool) -> Iterator[Text]:
    if idle := fit.sets - fit.informative_sets:
        yield _.plural(
            "{n} set lacks a case or a control, and plays no part in the fit.",
            "{n} sets lack a case or a control, and play no part in the fit.",
            idle,
        )
    if has_finite or not fit.monotone_likelihood:
        compared = sum(min(sizes) * count for sizes, count in fit.compositions.items())
        yield from few_events_cautions(compared, fit.design)


def _compositions(fit: ConditionalLogisticFit) -> Table:
    rows = [[*sizes, count] for sizes, count in fit.compositions.items()]
    header = [_("Cases per set"), _("Controls per set"), _("Sets")]
    return shortened(Table(_("What the sets are made of"), header, rows))


def _working(fit: ConditionalLogisticFit, terms: Terms, focus: str) -> Iterator[Block]:
    yield _compositions(fit)
    yield equation_step(
        terms,
        "ln(OR)",
        _(
            "OR compares a subject with one of the same set whose terms are all 0. Each set has "
            "its own intercept, which cancels out and is not estimated."
        ),
    )
    yield terms_table(terms)
    if fit.discordant_pairs:
        yield Step(
            _("With pairs and one exposure, only the discordant pairs count"),
            "OR = n_10 / n_01",
            terms.effect(focus),
            note=_(
                "Only the case is exposed in n₁₀ pairs, and only the control in n₀₁. The score "
                "test is then McNemar's."
            ),
            n_10=fit.discordant_pairs[0],
            n_01=fit.discordant_pairs[1],
        )
    yield from term_working(terms, focus)


@with_labels
def tell(inputs: Inputs) -> Findings:
    call = ModelCall(
        inputs, conditional_logistic_regression, OUTCOME, EVENT, MATCHED_SET, refusals=_REFUSALS
    )
    fit, terms = call.fit, call.terms(ODDS, intercept=False)
    terms.values.update(
        event=fit.event,
        events=fit.events,
        sets=fit.sets,
        informative_sets=fit.informative_sets,
        monotone_likelihood="yes" if fit.monotone_likelihood else "no",
    )
    put_likelihood(terms.values, fit)
    return call.findings(
        terms,
        answer=_answer(terms),
        closing=[_coding(fit, inputs[OUTCOME])],
        cautions=[
            *event_cautions(inputs[OUTCOME], fit.event, fit.control, is_assumed=fit.event_assumed),
            *_cautions(fit, has_finite=call.has_finite_slopes),
        ],
        pictures=forest_plots(terms),
        working=partial(_working, fit, terms),
        folds=[*effects_folds(terms), likelihood_fold(terms.values)],
        setting=Setting(setting(inputs[OUTCOME], fit.event), (_("Cases"), SUBJECTS)),
        unbounded=Unbounded(fit.separating, [_compositions(fit)]),
        within=inputs[MATCHED_SET],
    )
