"""From a logit to a probability: the step, and the curve."""

from collections.abc import Sequence
from typing import NamedTuple

from pyepi._language.messages import Messages, Text
from pyepi._language.numerals import PERCENT, Number
from pyepi._report.plots.axes import Axis
from pyepi._report.plots.chart import Chart
from pyepi._report.plots.marks import Callout, Dots, Line, Mark
from pyepi._report.steps import Step
from pyepi._report.values import Values
from pyepi._stats.models.binomial import expit

_ = Messages(__name__)

LOGIT = "ln(p / (1 - p))"
# Logits that show the whole bend of the curve.
WHOLE_CURVE = (-4.0, 4.0)
_PIECES = 60
_FLAT_BEYOND = 8


class Abscissa(NamedTuple):
    """What runs along the foot of the curve: x, where the logit is `intercept` + `slope` x."""

    label: Text = _("Logit L, from the equation")
    intercept: float = 0
    slope: float = 1

    def at(self, logit: float) -> float:
        return (logit - self.intercept) / self.slope


def probability_step(values: Values) -> Step:
    return Step(
        _("Turn the logit into a probability"),
        "p = 1 / (1 + exp(-L))",
        values.show("prediction", PERCENT),
        note=_(
            "In a case-control study this is not a risk, since the investigator chose the share "
            "of cases."
        ),
        L=values["linear_predictor"],
    )


def _evenly(low: float, high: float) -> list[float]:
    return [low + (high - low) * piece / _PIECES for piece in range(_PIECES + 1)]


def logistic_curve(
    values: Values,
    label: Text,
    foot: Abscissa,
    logits: Sequence[float],
    observed: Sequence[tuple[float, float]] = (),
) -> Chart:
    """The curve across `logits`, with the profile on it. `observed` pairs logits with shares."""
    own = values.get("linear_predictor")
    spanned = [*logits] if own is None else [*logits, own]
    low, high = min(spanned), max(spanned)
    bend = _evenly(max(low, -_FLAT_BEYOND), min(high, _FLAT_BEYOND))
    curve = [(foot.at(logit), expit(logit)) for logit in (low, *bend, high)]
    marks: list[Mark] = [Line(curve, label=_("Model") if observed else None)]
    if observed:
        dots = [(foot.at(logit), share) for logit, share in observed]
        marks.append(Dots(dots, label=_("Observed, by group of risk"), tone=1))
    if own is not None:
        point = foot.at(own), expit(own)
        chance = Number(point[1], PERCENT)
        marks.append(Dots([point], label=_("Profile: {chance}", chance=chance), tone=2))
        # Among observed points, a label would seem to belong to one of them.
        if not observed:
            marks.append(Callout(point, chance, tone=2, leftwards=foot.slope > 0))
    ends = sorted([curve[0], curve[-1]])
    return Chart(
        _("The logistic curve"),
        _(
            "From left to right, the probability goes from {first} to {last}.",
            first=Number(ends[0][1], PERCENT),
            last=Number(ends[1][1], PERCENT),
        ),
        x=Axis(foot.label),
        y=Axis(label, 0, 1, percent=True),
        marks=marks,
    )
