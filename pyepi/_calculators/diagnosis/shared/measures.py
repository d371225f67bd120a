"""The measures of a test: their names, their fields and their steps."""

from pyepi._calculators.shared.fourfold import fourfold_table
from pyepi._inputs.fields import Proportion
from pyepi._inputs.sliders import Slider, even
from pyepi._language.messages import Messages, Text
from pyepi._language.numerals import PERCENT, RATIO, Style
from pyepi._report.blocks import Table
from pyepi._report.steps import Step
from pyepi._report.values import Values

_ = Messages(__name__)

_ACCURACIES = Slider(even(0.5, 1, 0.01), (0.995, 0.998, 0.999))
SENSITIVITY = Proportion("sensitivity", _("Sensitivity"), slider=_ACCURACIES)
SPECIFICITY = Proportion("specificity", _("Specificity"), slider=_ACCURACIES)
YOUDEN = _("Youden's index")
PPV, NPV = _("Positive predictive value"), _("Negative predictive value")
DISEASED, HEALTHY = _("Diseased"), _("Healthy")
POSITIVE, NEGATIVE = _("Test +"), _("Test −")
TRUE_POSITIVES, FALSE_POSITIVES = _("True positives"), _("False positives")
FALSE_NEGATIVES, TRUE_NEGATIVES = _("False negatives"), _("True negatives")
LIKELIHOOD_RATIOS = {
    "likelihood_ratio_positive": _("Positive likelihood ratio"),
    "likelihood_ratio_negative": _("Negative likelihood ratio"),
}
LIKELIHOOD_WORDS = {"LRP": _("LR+"), "LRN": _("LR−")}
INDEX = Style(1, decimals=3)


def counts_table(caption: Text, tp: int, fp: int, fn: int, tn: int) -> Table:
    cells = (
        _("TP\u00a0=\u00a0{n}", n=tp),
        _("FP\u00a0=\u00a0{n}", n=fp),
        _("FN\u00a0=\u00a0{n}", n=fn),
        _("TN\u00a0=\u00a0{n}", n=tn),
    )
    rows, columns = (POSITIVE, NEGATIVE), (DISEASED, HEALTHY)
    return fourfold_table(caption, rows, columns, (tp, fp, fn, tn), cells=cells)


def sensitivity_step(values: Values, tp: int, fn: int) -> Step:
    title = _("Sensitivity: the share of the diseased who test positive")
    return Step(title, "Se = TP / (TP + FN)", values.show("sensitivity", PERCENT), TP=tp, FN=fn)


def specificity_step(values: Values, tn: int, fp: int) -> Step:
    title = _("Specificity: the share of the healthy who test negative")
    return Step(title, "Sp = TN / (TN + FP)", values.show("specificity", PERCENT), TN=tn, FP=fp)


def youden_step(values: Values, se: float, sp: float, note: Text = None) -> Step:
    note = note or _("It is 1 for a perfect test, and 0 for one that does no better than chance.")
    return Step(YOUDEN, "J = Se + Sp - 1", values.show("youden", INDEX), note=note, Se=se, Sp=sp)


def likelihood_steps(values: Values, se: float, sp: float) -> list[Step]:
    """The positive ratio, then the negative."""
    formulas = ("LRP = Se / (1 - Sp)", "LRN = (1 - Se) / Sp")
    notes = (
        _("A positive result multiplies the odds of disease by this ratio."),
        _("A negative result multiplies the odds of disease by this ratio."),
    )
    return [
        Step(
            name,
            formula,
            values.show(key, RATIO),
            note=_("The test never gives this result.") if values[key] is None else note,
            words=LIKELIHOOD_WORDS,
            Se=se,
            Sp=sp,
        )
        for (key, name), formula, note in zip(
            LIKELIHOOD_RATIOS.items(), formulas, notes, strict=True
        )
    ]


def worse_than_chance() -> Text:
    return _(
        "Sensitivity and specificity add up to less than 100%: the test is positive more often in "
        "the healthy than in the diseased. Check that nothing was entered the wrong way round."
    )
