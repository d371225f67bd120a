"""What a ROC curve says: its area, its best cut-off, the cautions and the picture."""

from collections.abc import Iterator, Sequence
from itertools import groupby

from pyepi._calculators.diagnosis.roc.form import OUTCOME
from pyepi._calculators.diagnosis.roc.results import AREA, RocStudy
from pyepi._calculators.diagnosis.shared import measures
from pyepi._calculators.shared.data import (
    event_cautions,
    with_incomplete_rows,
)
from pyepi._calculators.shared.intervals import NO_WIDTH
from pyepi._calculators.shared.significance import is_below
from pyepi._inputs.items import Inputs
from pyepi._language.messages import Messages, Text, joined
from pyepi._language.numerals import PERCENT, Number
from pyepi._report.blocks import Block, Figure, Sentence
from pyepi._report.names import whole_level
from pyepi._report.plots.axes import Axis
from pyepi._report.plots.canvas import WIDTH, Point
from pyepi._report.plots.chart import Chart
from pyepi._report.plots.marks import Area, Callout, Line
from pyepi._report.values import NO_INTERVAL, Values
from pyepi._stats.roc import RocCurve, RocPoint

_ = Messages(__name__)

_SMALL_GROUP = 10
_STRIPS = 2 * WIDTH
_BETTER = _("The test does better than chance, which would give 50%.")
_WORSE = _("Read in this direction, the test does worse than chance, which would give 50%.")


def _verdict_on_separation(curve: RocCurve, values: Values, confidence: float) -> Text:
    p = values.show_p("separation.p")
    if not is_below(values["separation.p"], 1 - confidence):
        return _(
            "The two groups do not overlap, but with so few subjects chance could do that (exact "
            "test, {p}): these data do not show that the test does better than chance.",
            p=p,
        )
    apart = _("The two groups do not overlap (exact test, {p}).", p=p)
    return joined([apart, _BETTER if curve.auc > 0.5 else _WORSE], " ")


def _verdict(curve: RocCurve, values: Values, confidence: float) -> Text:
    low, high = curve.ci
    if "separation.p" in values:
        return _verdict_on_separation(curve, values, confidence)
    if not curve.se:
        return _("Every subject has the same result, so the test tells nobody apart.")
    if low > 0.5:
        return _BETTER
    if high < 0.5:
        return _WORSE
    return _(
        "The interval contains 0.5: these data do not show that the test does better than chance."
    )


def answer(study: RocStudy) -> Iterator[Block]:
    values, curve = study.values, study.curve
    area = values.figure(_("Area under the curve"), "auc", AREA, study.confidence)
    yield area if curve.se else area._replace(detail=NO_INTERVAL)
    if study.has_useful_cutoff:
        detail = _(
            "sensitivity {sensitivity}, specificity {specificity}",
            sensitivity=values.show("sensitivity", PERCENT),
            specificity=values.show("specificity", PERCENT),
        )
        yield Figure(_("Best cut-off (Youden)"), study.best_rule, detail)
    parts: dict[str, Text] = {
        "outcome": study.outcome,
        "event": whole_level(curve.event),
        "marker": study.marker,
        "area": values.show("auc", PERCENT),
    }
    meaning = (
        _(
            "Take at random one diseased subject ({outcome} = {event}) and one healthy subject: "
            "the diseased one has the higher “{marker}” {area} of the time.",
            **parts,
        )
        if study.sign == "≥"
        else _(
            "Take at random one diseased subject ({outcome} = {event}) and one healthy subject: "
            "the diseased one has the lower “{marker}” {area} of the time.",
            **parts,
        )
    )
    ties = [_("Ties count half.")] if curve.tied_pairs else []
    yield Sentence(joined([meaning, *ties, _verdict(curve, values, study.confidence)], " "))


def cautions(study: RocStudy, inputs: Inputs) -> Iterator[Text]:
    curve = study.curve
    yield from event_cautions(
        inputs[OUTCOME], curve.event, curve.other, is_assumed=curve.event_assumed
    )
    if curve.auc < 0.5:
        yield _(
            "The area is under 0.5. Check which values suggest disease and which status means "
            "diseased: reversing either gives {area}.",
            area=Number(1 - curve.auc, AREA),
        )
    if study.has_useful_cutoff:
        yield _(
            "A cut-off looks best on the data that it was chosen from: expect it to do less well "
            "on new subjects."
        )
    else:
        yield _("No cut-off does better than chance: Youden's index is never above 0.")
    if curve.se == 0:
        yield NO_WIDTH
    elif min(curve.diseased, curve.healthy) < _SMALL_GROUP:
        yield _(
            "A group has fewer than {n} subjects, so the interval is approximate.",
            n=_SMALL_GROUP,
        )
    if curve.dropped:
        caution = _.plural(
            "{n} row was left out, for want of a result or a status.",
            "{n} rows were left out, for want of a result or a status.",
            curve.dropped,
        )
        yield with_incomplete_rows(caution, inputs)


def _corners(points: Sequence[RocPoint]) -> Sequence[Point]:
    """Of a long curve, which only rises, the first and last in each strip too thin to be seen."""
    corners = [(0.0, 0.0), *((1 - p.specificity, p.sensitivity) for p in reversed(points))]
    if len(corners) <= 2 * _STRIPS:
        return corners
    strips = (list(own) for _at, own in groupby(corners, lambda point: int(point[0] * _STRIPS)))
    return [end for strip in strips for end in (strip[0], strip[-1])]


def picture(study: RocStudy) -> Chart:
    curve = study.curve
    corners = study.keeper.result(_corners, curve.points)
    best = Callout(
        (1 - curve.best.specificity, curve.best.sensitivity), study.best_rule, leftwards=True
    )
    return Chart(
        _("ROC curve"),
        _(
            "Sensitivity against 1 − specificity, for every cut-off of “{marker}”. The area under "
            "the curve is {area}; that under the diagonal of chance is 0.5.",
            marker=study.marker,
            area=Number(curve.auc, AREA),
        ),
        x=Axis(_("1 − specificity (false positives)"), 0, 1, percent=True),
        y=Axis(measures.SENSITIVITY.label, 0, 1, percent=True),
        marks=[
            Area(corners),
            Line(corners, label=study.marker),
            Line([(0, 0), (1, 1)], label=_("Chance"), tone=1),
            *([best] if study.has_useful_cutoff else []),
        ],
        height=280,
    )
