"""The true prevalence behind a survey's share of positives, if the test is imperfect."""

from collections.abc import Iterator

from pyepi._calculators.sampling.survey_estimate.form import SENSITIVITY, SPECIFICITY
from pyepi._calculators.shared.imperfect_tests import (
    NO_FIT,
    NOT_ESTIMATED,
    TRUE,
    Correction,
    check_accuracy,
)
from pyepi._inputs.items import Inputs
from pyepi._language.messages import Messages, joined
from pyepi._language.numerals import LEVEL, PERCENT, Number
from pyepi._report.blocks import Block, Figure, Sentence
from pyepi._report.snippets import Snippet
from pyepi._report.values import Values
from pyepi._stats.diagnosis import rogan_gladen

_ = Messages(__name__)

_CODE = """

def corrected(share, se={sensitivity}, sp={specificity}):
    return min(max((share + sp - 1) / (se + sp - 1), 0), 1)


true_prevalence = corrected(found.estimate)"""


def correction_of(values: Values, inputs: Inputs) -> Correction | None:
    se, sp = inputs.get(SENSITIVITY), inputs.get(SPECIFICITY)
    if se is None and sp is None:
        return None
    if "proportion" not in values:
        field = SPECIFICITY if se is None else SENSITIVITY
        raise field.refuse(_("Only a proportion can be corrected, and not a mean. Empty this box."))
    if se is None or sp is None:
        field = SENSITIVITY if se is None else SPECIFICITY
        raise field.refuse(_("Give both the sensitivity and the specificity, or neither."))
    check_accuracy(se, sp, SENSITIVITY)
    apparent, ci = values["proportion"], values["proportion.ci"]
    raw_ci = ci and (rogan_gladen(ci[0], se, sp), rogan_gladen(ci[1], se, sp))
    return Correction(se, sp, apparent, ci, rogan_gladen(apparent, se, sp), raw_ci)


def _possible(share: float) -> float:
    return min(max(share, 0.0), 1.0)


def corrected_results(correction: Correction) -> dict[str, object]:
    return {
        "true_prevalence": _possible(correction.raw),
        "true_prevalence.ci": correction.raw_ci and tuple(map(_possible, correction.raw_ci)),
        "true_prevalence_raw": correction.raw,
    }


def corrected_figure(correction: Correction, values: Values, confidence: float) -> Figure:
    if correction.is_impossible:
        return Figure(TRUE, None, NOT_ESTIMATED)
    return values.figure(TRUE, "true_prevalence", PERCENT, confidence)


def corrected_sentence(correction: Correction, values: Values) -> Sentence:
    if correction.is_impossible:
        return NO_FIT
    doubt = _(
        "Its interval, {limits}, allows for the design. It takes the sensitivity ({se}) and the "
        "specificity ({sp}) as known: doubt about them would widen it.",
        limits=values.show("true_prevalence.ci", PERCENT),
        se=Number(correction.se, LEVEL),
        sp=Number(correction.sp, LEVEL),
    )
    return Sentence(joined([correction.finding(values), *([doubt] if correction.ci else [])], " "))


def corrected_working(correction: Correction, values: Values) -> Iterator[Block]:
    yield Sentence(
        _("From here on, T is the apparent prevalence found above, and p the true prevalence.")
    )
    yield correction.estimate_step(values)
    yield from correction.limits_steps(values)


def corrected_snippet(correction: Correction, survey: Snippet) -> Snippet:
    code, shows = f"{survey.code}\n{_CODE}", {"true_prevalence": "true_prevalence"}
    if correction.ci:
        code += "\ntrue_limits = [corrected(limit) for limit in found.ci]"
        shows["true_prevalence.ci"] = "true_limits"
    test = {"sensitivity": correction.se, "specificity": correction.sp}
    return Snippet(code, {**survey.shows, **shows}, **survey.inputs, **test)
