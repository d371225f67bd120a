"""A logistic model's probabilities against what was observed."""

from collections.abc import Iterator

from pyepi._calculators.shared.labels import titled
from pyepi._calculators.shared.models.logit import WHOLE_CURVE, Abscissa, logistic_curve
from pyepi._calculators.shared.models.terms import Terms
from pyepi._data.terms import INTERCEPT
from pyepi._language.messages import Messages, Text
from pyepi._language.numerals import COUNT, STATISTIC, Number, Style
from pyepi._report.blocks import Fold, Sentence, Table
from pyepi._report.plots.chart import Chart
from pyepi._report.values import Values
from pyepi._stats.models.logistic import LogisticFit

_ = Messages(__name__)

_CONCORDANCE = Style(3, decimals=3, landmark=1)
# A slope smaller than this, over the whole range of its predictor, cannot be divided by.
_FLAT_BELOW = 1e-6


def curves(fit: LogisticFit, terms: Terms, event: Text) -> Iterator[Chart]:
    """Against the predictor, if it is a single measurement; otherwise against the logit."""
    if fit.logit_range is None:
        return
    (low, high), (term, *others) = fit.logit_range, fit.design.terms
    foot, logits = Abscissa(), [low, high]
    if others or fit.table or high - low < _FLAT_BELOW:
        logits += WHOLE_CURVE
    else:
        intercept, slope = (fit.coefficients[name].estimate for name in (INTERCEPT, term.name))
        foot = Abscissa(titled(term.name), intercept, slope)
    observed = [(group.mean_logit, group.events / group.subjects) for group in fit.risk_groups]
    label = _("Probability of {event}", event=event)
    yield logistic_curve(terms.values, label, foot, logits, observed)


def cautions(fit: LogisticFit, terms: Terms) -> Iterator[Text]:
    if fit.hosmer_lemeshow and fit.hosmer_lemeshow.p < 1 - terms.confidence:
        yield _(
            "The probabilities do not match the events observed (Hosmer-Lemeshow test, {p}). An "
            "effect may not be linear on the logit scale, or an interaction may be missing.",
            p=terms.values.show_p("hosmer_lemeshow.p"),
        )


def _test(fit: LogisticFit, values: Values) -> Text:
    if fit.hosmer_lemeshow is None:
        return _("The Hosmer-Lemeshow test needs at least three groups of risk.")
    return _(
        "Hosmer-Lemeshow test: χ² = {stat} on {df} df, {p}. A small p-value means a poor fit. The "
        "groups are cut at the deciles, keeping ties together; SAS cuts them a little differently.",
        stat=values.show("hosmer_lemeshow.stat", STATISTIC),
        df=values.show("hosmer_lemeshow.df", COUNT),
        p=values.show_p("hosmer_lemeshow.p"),
    )


def folds(fit: LogisticFit, values: Values) -> Iterator[Fold]:
    if fit.c_statistic is None:
        return
    ordering = _(
        "The c statistic, or area under the ROC curve, is {c}. It is the chance that a subject "
        "with the event gets a higher probability than one without, ties counting half. Guessing "
        "gives 0.5.",
        c=values.show("c_statistic", _CONCORDANCE),
    )
    groups = Table(
        _("Events by group, from the lowest risk to the highest"),
        [_("Group"), _("Subjects"), _("Observed"), _("Expected")],
        [
            [rank, group.subjects, group.events, Number(group.expected_events, STATISTIC)]
            for rank, group in enumerate(fit.risk_groups, 1)
        ],
    )
    yield Fold(
        _("How well the model predicts"), [Sentence(ordering), groups, Sentence(_test(fit, values))]
    )
