"""The working of a logistic model: its equation, one term, and the profile."""

from collections.abc import Iterator

from pyepi._calculators.shared.data import setting
from pyepi._calculators.shared.models.logit import LOGIT, probability_step
from pyepi._calculators.shared.models.prediction import (
    prediction_heading,
    prediction_interval_steps,
)
from pyepi._calculators.shared.models.tables import terms_table
from pyepi._calculators.shared.models.terms import Terms
from pyepi._calculators.shared.models.working import (
    equation_step,
    linear_predictor_step,
    term_working,
)
from pyepi._calculators.shared.ratios import cross_product_step, woolf_error_step
from pyepi._language.messages import Messages
from pyepi._language.numerals import PERCENT
from pyepi._report.blocks import Block, Heading, Table
from pyepi._stats.models.logistic import LogisticFit

_ = Messages(__name__)


def cross_tables(fit: LogisticFit, outcome: str) -> Iterator[Table]:
    """The 2 × 2 table, if the model's only term is 0 or 1."""
    (column, level), *others = fit.design.terms[0].parts
    if fit.table is None or others:
        return
    compared = (1, 0) if level is None else (level, fit.design.levels[column][0])
    yield Table(
        _("The data as a 2 × 2 table"),
        ["", setting(outcome, fit.event), setting(outcome, fit.non_event)],
        [
            [setting(column, value), *counts]
            for value, counts in zip(compared, fit.table.rows, strict=True)
        ],
    )


def steps(fit: LogisticFit, terms: Terms, focus: str, outcome: str) -> Iterator[Block]:
    note = _(
        "p is the probability of {event}, and p/(1 − p) its odds.",
        event=setting(outcome, fit.event),
    )
    yield equation_step(terms, LOGIT, note)
    yield terms_table(terms)
    yield from term_working(terms, focus)
    if fit.table and fit.method != "firth":
        yield Heading(_("The same figures, without a model"))
        yield from cross_tables(fit, outcome)
        yield cross_product_step(_("The cross-product is exp(b)"), fit.table, terms.effect(focus))
        yield woolf_error_step(fit.table, terms.values.show(f"coefficient.{focus}.se", terms.style))
    if fit.prediction:
        yield prediction_heading(fit.prediction.profile)
        yield linear_predictor_step(terms, fit.prediction.term_values)
        yield probability_step(terms.values)
        yield from prediction_interval_steps(terms, "1 / (1 + exp(-({})))", PERCENT)
