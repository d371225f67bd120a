"""The pictures of the lesson on regression."""

import math
import statistics

from pyepi._language.messages import Messages
from pyepi._language.numerals import RATIO, Number
from pyepi._publish.course.diagrams.sketch import FILLED, HOLLOW, ROUND_PERCENT, Sketch, diagram
from pyepi._publish.course.diagrams.sliders import Frame, slider
from pyepi._publish.course.studies import studies
from pyepi._report.plots.axes import Axis
from pyepi._report.plots.canvas import Plot
from pyepi._report.plots.chart import Chart
from pyepi._report.plots.marks import Dots, Line, Segments
from pyepi._report.plots.rows import Forest, ForestRow, Measure

_ = Messages(__name__)


def residuals() -> Plot:
    adults = studies("estimation")["ageing"].values
    ages, pressures = adults["values1"], adults["values2"]
    slope, intercept = statistics.linear_regression(ages, pressures)
    observed = list(zip(ages, pressures, strict=True))
    fitted = [(age, intercept + slope * age) for age in ages]
    return Chart(
        _("A line and its residuals, in ten invented adults"),
        _("Pressure rises with age along a line. An upright stroke joins each subject to it."),
        x=Axis(_("Age (years)")),
        y=Axis(_("Systolic pressure (mmHg)")),
        marks=[
            Segments(list(zip(observed, fitted, strict=True)), tone=1),
            Line([min(fitted), max(fitted)], label=_("Fitted mean")),
            Dots(observed, label=_("A subject")),
        ],
        height=160,
    )


@slider(_("Coefficient b"), (-2, -1.5, -1, -0.5, -0.2, 0, 0.2, 0.5, 1, 1.5, 2), 1)
def logistic(b: float) -> Frame:
    def chance(x: float) -> float:
        return 1 / (1 + math.exp(-b * x))

    chart = Chart(
        _("The logistic curve, with an intercept of 0"),
        _("An S-shaped curve that stays between 0 and 1. It rises if b is positive."),
        x=Axis(_("Predictor x"), -4, 4),
        y=Axis(_("Probability of the event"), 0, 1, percent=True),
        marks=[
            Line([(step / 4, chance(step / 4)) for step in range(-16, 17)]),
            Dots([(x, chance(x)) for x in (0, 1)]),
        ],
        height=140,
    )
    reading = _(
        "One more unit of x multiplies the odds by exp(b) = {ratio}. From x = 0 to x = 1, the "
        "probability goes from {before} to {after}.",
        ratio=Number(math.exp(b), RATIO),
        before=Number(chance(0), ROUND_PERCENT),
        after=Number(chance(1), ROUND_PERCENT),
    )
    return Frame(chart, reading)


def reversal() -> Plot:
    stones, key = studies("regression")["stones"].values, "odds_ratio.treatment[surgery]"
    rows = [
        ForestRow(label, Measure(stones.show(name, RATIO), stones.show(f"{name}.ci", RATIO)))
        for label, name in ((_("Crude"), f"crude.{key}"), (_("Adjusted for size"), key))
    ]
    title = _("Success with open surgery, before and after adjustment")
    return Forest(title, rows, Axis(_("Odds ratio, with its 95% CI"), log=True))


@diagram(
    _("Four matched sets, each of a case and two controls"),
    _(
        "In two sets, some are exposed and some are not, so the case can be compared with its "
        "controls. In the other two, all are exposed or none is, and nothing is learnt."
    ),
)
def matched_sets(sketch: Sketch) -> float:
    sets = (
        ((True, False, False), _("raises the odds ratio")),
        ((False, True, False), _("lowers the odds ratio")),
        ((True, True, True), _("all exposed: no information")),
        ((False, False, False), _("none exposed: no information")),
    )
    sketch.label((26, 8), _("Case"), classes="strong")
    sketch.label((97, 8), _("Controls"), classes="strong")
    for row, (exposures, effect) in enumerate(sets):
        y = 37 + 38 * row
        sketch.box((68, y), (134, 30))
        for x, is_exposed in zip((26, 82, 112), exposures, strict=True):
            sketch.dots([(x, y)], FILLED if is_exposed else HOLLOW, 7)
        sketch.note((146, y), effect, 214, "start")
    for x, look, name in ((8, FILLED, _("Exposed")), (118, HOLLOW, _("Unexposed"))):
        sketch.dots([(x, 184)], look, 6)
        sketch.label((x + 12, 184), name, "start")
    return 194
