"""The working of a diagnostic test, and its folds."""

from collections.abc import Iterator

from pyepi._calculators.diagnosis.diagnostic_test.answer import measure, predictive_table
from pyepi._calculators.diagnosis.diagnostic_test.form import PROPORTIONS, RATIOS, AccuracyStudy
from pyepi._calculators.diagnosis.shared import bayes, measures
from pyepi._calculators.shared import intervals
from pyepi._calculators.shared.ratios import log_interval_step
from pyepi._language.messages import Messages, Text
from pyepi._language.numerals import GENERAL, PERCENT, RATIO, Number
from pyepi._report.blocks import Block, Fold, Heading, Table
from pyepi._report.steps import Step
from pyepi._report.values import Values, interval_label

_ = Messages(__name__)

_OF_SAMPLE = {
    "sample_prevalence": "p = (TP + FN) / n",
    "ppv": "PPV = TP / (TP + FP)",
    "npv": "NPV = TN / (TN + FN)",
    "accuracy": "(TP + TN) / n",
}
# The standard error of the logarithm of each likelihood ratio.
_KATZ = ("SE = sqrt((1 - Se) / TP + Sp / FP)", "SE = sqrt(Se / FN + (1 - Sp) / TN)")


def _counts_step(study: AccuracyStudy, title: Text, formula: str, result: Number) -> Step:
    tp, fp, fn, tn = study.counts
    se, sp = study.test.sensitivity.estimate, study.test.specificity.estimate
    n = sum(study.counts)
    return Step(title, formula, result, TP=tp, FP=fp, FN=fn, TN=tn, n=n, Se=se, Sp=sp)


def _own_qualities(study: AccuracyStudy, values: Values) -> Iterator[Block]:
    tp, fp, fn, tn = study.counts
    yield measures.counts_table(_("True and false positives and negatives"), tp, fp, fn, tn)
    for key, step, right, wrong in (
        ("sensitivity", measures.sensitivity_step, tp, fn),
        ("specificity", measures.specificity_step, tn, fp),
    ):
        yield step(values, right, wrong)
        yield intervals.wilson_step(
            values, key, PROPORTIONS[key], right, right + wrong, study.confidence
        )
    yield measures.youden_step(values, values["sensitivity"], values["specificity"])


def working(study: AccuracyStudy, values: Values) -> Iterator[Block]:
    yield Heading(_("The test itself"))
    yield from _own_qualities(study, values)
    if study.test.sample_prevalence:
        yield Heading(_("In this sample"))
        for key, formula in _OF_SAMPLE.items():
            if values[key] is not None:
                yield _counts_step(study, PROPORTIONS[key], formula, measure(values, key).estimate)
    if study.elsewhere:
        yield Heading(_("Where the test will be used"))
        first = study.elsewhere[0]
        shown = (measure(values, f"{key}_at_prevalence", 0).estimate for key in ("ppv", "npv"))
        yield from bayes.bayes_steps(first, Number(first.apparent_prevalence, PERCENT), *shown)
    if study.settings:
        note = _(
            "At a prevalence that you give, the limits come from those of the likelihood ratios, "
            "and the prevalence is taken as known."
        )
        table = predictive_table(study, values, intervals=True)
        yield table._replace(note=note) if study.elsewhere else table


def _ratios(study: AccuracyStudy, values: Values) -> Iterator[Block]:
    rows = [
        [name, values.show(key, RATIO), values.show(f"{key}.ci", RATIO)]
        for key, name in RATIOS.items()
    ]
    yield Table(
        _("Ratios that do not depend on the prevalence"),
        ["", _("Estimate"), interval_label(study.confidence)],
        rows,
        note=_(
            "The diagnostic odds ratio is LR+ over LR−. OpenEpi may print narrower intervals for "
            "the likelihood ratios; these agree with R's epiR."
        ),
    )
    steps = measures.likelihood_steps(values, values["sensitivity"], values["specificity"])
    for key, step, formula in zip(measures.LIKELIHOOD_RATIOS, steps, _KATZ, strict=True):
        yield step
        if values[f"{key}.se"] is not None:
            title = _("Standard error of its logarithm")
            yield _counts_step(study, title, formula, values.show(f"{key}.se", GENERAL))
            yield log_interval_step(values, key, "LR", study.confidence)


def _other_intervals(study: AccuracyStudy, values: Values) -> Iterator[Block]:
    methods = {
        "ci": intervals.WILSON,
        "ci.wald": intervals.WALD,
        "ci.exact": intervals.EXACT_METHOD,
    }
    rows = [
        [name, values.show(key, PERCENT), *(values.show(f"{key}.{m}", PERCENT) for m in methods)]
        for key, name in PROPORTIONS.items()
        if values[key] is not None
    ]
    yield Table(
        _("Each proportion, with its {label}", label=interval_label(study.confidence)),
        ["", _("Estimate"), *methods.values()],
        rows,
        note=_(
            "Wald's interval, p ± z √(p(1 − p)/n), is the one usually worked by hand, but it is "
            "unreliable near 0 or 100%. OpenEpi gives Wilson's, and R's epiR the exact one."
        ),
    )
    yield intervals.methods_table(
        values,
        measures.YOUDEN,
        {"youden.ci": "Newcombe", "youden.ci.wald": intervals.WALD},
        measures.INDEX,
        study.confidence,
        _("The index is a difference between two proportions: Se and 1 − Sp."),
    )


def folds(study: AccuracyStudy, values: Values) -> list[Fold]:
    return [
        Fold(_("Likelihood ratios"), list(_ratios(study, values))),
        Fold(intervals.OTHER_INTERVALS, list(_other_intervals(study, values))),
    ]
