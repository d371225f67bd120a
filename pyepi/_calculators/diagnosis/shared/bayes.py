"""Predictive values at a prevalence: their field, their steps and their curves."""

import math
from collections.abc import Iterator, Sequence

from pyepi._calculators.diagnosis.shared.frequencies import SHARE
from pyepi._calculators.diagnosis.shared.measures import NPV, PPV
from pyepi._inputs.fields import Proportion
from pyepi._inputs.sequences import OneOrMany
from pyepi._inputs.sliders import PREVALENCES
from pyepi._language.messages import Messages, Text
from pyepi._language.numerals import PERCENT, Number
from pyepi._report.plots.axes import Axis
from pyepi._report.plots.chart import Chart
from pyepi._report.plots.marks import Callout, Dots, Line, Mark
from pyepi._report.steps import Step
from pyepi._stats.diagnosis import PredictiveValues, predictive_values

_ = Messages(__name__)

PREVALENCE = _("Prevalence")
PPV_AND_NPV = _("PPV"), _("NPV")
_MOST_PREVALENCES = 30
_RARE = 0.01
_STEPS = 60
# Even steps of log odds, since the curves of a good test bend sharply at the ends.
_NEAR_THE_ENDS = [1 / (1 + math.exp(-step / 2)) for step in range(-20, 21)]


def prevalence_field(label: Text, *, optional: bool = False) -> OneOrMany[float]:
    hint = _("Or a patient's probability of disease before the test. For several: 5%; 10%; 20%.")
    item = Proportion("prevalence", label, hint=hint, optional=optional, slider=PREVALENCES)
    return OneOrMany(item, at_most=_MOST_PREVALENCES)


def bayes_steps(at: PredictiveValues, apparent: Number, ppv: Number, npv: Number) -> Iterator[Step]:
    """The share of positives comes first, which keeps the two fractions short on a phone."""
    p, se, sp = at.prevalence, at.sensitivity, at.specificity
    formulas = (
        "PPV = (p * Se) / (p * Se + (1 - p) * (1 - Sp)) = (p * Se) / T",
        "NPV = ((1 - p) * Sp) / ((1 - p) * Sp + p * (1 - Se)) = ((1 - p) * Sp) / (1 - T)",
    )
    notes = (
        _("Bayes' formula: the true positives over all the positives."),
        _("Likewise, the true negatives over all the negatives."),
    )
    yield Step(
        _("Share who test positive, rightly or wrongly (the apparent prevalence)"),
        "T = p * Se + (1 - p) * (1 - Sp)",
        apparent,
        p=p,
        Se=se,
        Sp=sp,
    )
    for name, formula, result, note in zip((PPV, NPV), formulas, (ppv, npv), notes, strict=True):
        yield Step(
            _("{name} at a prevalence of {p}", name=name, p=Number(p, SHARE)),
            formula,
            result,
            note=_("This result cannot occur here.") if result.value is None else note,
            p=p,
            Se=se,
            Sp=sp,
            T=at.apparent_prevalence,
        )


def _axis_and_grid(prevalences: Sequence[float]) -> tuple[Axis, list[float]]:
    shares = [step / _STEPS for step in range(_STEPS + 1)]
    if not 0 < min(prevalences) < _RARE:
        return Axis(PREVALENCE, 0, 1, percent=True), sorted([*shares, *_NEAR_THE_ENDS])
    low = 10.0 ** math.floor(math.log10(min(prevalences) / 2))
    grid = sorted(p for p in (*(low**share for share in shares), *_NEAR_THE_ENDS) if p >= low)
    return Axis(_("Prevalence (log scale)"), low, 1, log=True, percent=True), grid


def _points(found: Sequence[PredictiveValues], name: str) -> list[tuple[float, float]]:
    return [(at.prevalence, y) for at in found if (y := getattr(at, name)) is not None]


def prevalence_chart(marked: Sequence[PredictiveValues]) -> Chart:
    """Both predictive values against prevalence, with a dot at each of `marked`."""
    first = marked[0]
    axis, grid = _axis_and_grid([at.prevalence for at in marked])
    curve = [
        predictive_values(
            sensitivity=first.sensitivity, specificity=first.specificity, prevalence=p
        )
        for p in grid
    ]
    marks: list[Mark] = []
    for tone, (name, label) in enumerate((("ppv", PPV), ("npv", NPV))):
        marks += [
            Line(_points(curve, name), label=label, tone=tone),
            Dots(_points(marked, name), tone=tone),
        ]
    ppv, npv = Number(first.ppv, PERCENT), Number(first.npv, PERCENT)
    if first.ppv is not None:
        marks.append(Callout((first.prevalence, first.ppv), ppv, leftwards=True))
    return Chart(
        _("The same test, at every prevalence"),
        _(
            "Predictive values against prevalence. At {p}, the positive one is {ppv} and the "
            "negative one {npv}.",
            p=Number(first.prevalence, SHARE),
            ppv=ppv,
            npv=npv,
        ),
        x=axis,
        y=Axis(_("Predictive value"), 0, 1, percent=True),
        marks=marks,
    )
