"""The answer about a diagnostic test, its cautions and its pictures."""

import math
from collections.abc import Iterator

from pyepi._calculators.diagnosis.diagnostic_test.form import PROPORTIONS, AccuracyStudy
from pyepi._calculators.diagnosis.shared import bayes, measures
from pyepi._calculators.diagnosis.shared.frequencies import (
    SHARE,
    frequency_sentences,
    frequency_trees,
)
from pyepi._language.messages import Messages, Text, joined
from pyepi._language.numerals import PERCENT, Number
from pyepi._report.blocks import Block, Sentence, Table
from pyepi._report.plots.axes import Axis
from pyepi._report.plots.rows import BarGroup, Bars, Measure
from pyepi._report.values import Values, interval_label

_ = Messages(__name__)

_OWN = ("sensitivity", "specificity")
_MOST_DIGITS = 6


def measure(values: Values, key: str, *path: int) -> Measure:
    """Near 100%, with digits enough to tell the limits apart."""
    estimate = values.show(key, PERCENT, *path)
    if isinstance(estimate.value, float) and 0.99 < estimate.value < 1:
        digits = 1 - math.floor(math.log10(1 - estimate.value))
        estimate = estimate._replace(style=PERCENT._replace(digits=min(digits, _MOST_DIGITS)))
    return Measure(estimate, values.show(f"{key}.ci", estimate.style, *path))


def _meaning(study: AccuracyStudy, values: Values) -> Iterator[Text]:
    yield _(
        "The test finds {se} of the diseased, and clears {sp} of the healthy.",
        se=values.show("sensitivity", PERCENT),
        sp=values.show("specificity", PERCENT),
    )
    low, high = values["youden.ci"]
    if low <= 0 <= high:
        yield _(
            "The interval of Youden's index includes 0: these data do not show that the test does "
            "better than chance."
        )
    if study.elsewhere:
        first = study.elsewhere[0]
        yield from frequency_sentences(first.sensitivity, first.specificity, first.prevalence)
    elif None not in (values["ppv"], values["npv"]):
        yield _(
            "In this sample, {ppv} of the positives are diseased, and {npv} of the negatives are "
            "healthy.",
            ppv=measure(values, "ppv").estimate,
            npv=measure(values, "npv").estimate,
        )


def predictive_table(study: AccuracyStudy, values: Values, *, intervals: bool = False) -> Table:
    """Estimates or their intervals: a phone is too narrow for both."""

    def row(name: Text, suffix: str, *path: int) -> list[Text]:
        pair = (measure(values, key + suffix, *path) for key in ("ppv", "npv"))
        return [name, *(found.interval if intervals else found.estimate for found in pair)]

    rows = [
        row(Number(at.prevalence, SHARE), "_at_prevalence", i)
        for i, at in enumerate(study.elsewhere)
    ]
    if study.test.sample_prevalence:
        own = _("{p} (this sample)", p=values.show("sample_prevalence", PERCENT))
        rows.insert(0, row(own, ""))
    caption = (
        _("Predictive values ({label})", label=interval_label(study.confidence))
        if intervals
        else _("Predictive values")
    )
    return Table(caption, [bayes.PREVALENCE, *bayes.PPV_AND_NPV], rows)


def answer(study: AccuracyStudy, values: Values) -> Iterator[Block]:
    for key in _OWN:
        yield values.figure(PROPORTIONS[key], key, PERCENT, study.confidence)
    yield values.figure(measures.YOUDEN, "youden", measures.INDEX, study.confidence)
    yield Sentence(joined(_meaning(study, values), " "))
    if study.settings:
        yield predictive_table(study, values)


def cautions(study: AccuracyStudy, values: Values) -> Iterator[Text]:
    tp, fp, fn, tn = study.counts
    if values["youden"] < 0:
        yield measures.worse_than_chance()
    if not study.settings:
        yield _(
            "The diseased and the healthy were recruited separately, so predictive values cannot "
            "be read off this table. Give a prevalence to get them."
        )
    if not tp + fp:
        yield _("Nobody tested positive, so nothing can be said of a positive result.")
    elif not fn + tn:
        yield _("Nobody tested negative, so nothing can be said of a negative result.")
    elif 0 in study.counts:
        yield _(
            "A cell is 0, so some ratios are 0 or infinite, and what is worked out from them has "
            "no interval. A result never seen in this sample may still occur in a larger one."
        )


def pictures(study: AccuracyStudy, values: Values) -> list[Block]:
    if not study.settings:
        groups = [BarGroup(PROPORTIONS[key], [measure(values, key)]) for key in _OWN]
        title = _("Sensitivity and specificity ({label})", label=interval_label(study.confidence))
        return [Bars(title, groups, Axis(None, high=1, percent=True))]
    first = study.settings[0]
    trees = frequency_trees(first.sensitivity, first.specificity, first.prevalence)
    return [*trees, bayes.prevalence_chart(study.settings)]
