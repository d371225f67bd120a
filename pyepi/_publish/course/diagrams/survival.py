"""The pictures of the lesson on survival."""

import math

from pyepi._language.messages import Messages
from pyepi._language.numerals import Number
from pyepi._publish.course.diagrams.sketch import FILLED, ROUND_PERCENT, Sketch, diagram
from pyepi._publish.course.diagrams.sliders import Frame, slider
from pyepi._report.plots.axes import Axis, Scale
from pyepi._report.plots.canvas import WIDTH
from pyepi._report.plots.chart import Chart
from pyepi._report.plots.marks import Line

_ = Messages(__name__)


@diagram(
    _("Five subjects, from their entry to the last news of them"),
    _(
        "Two have the event, after 8 and 14 months. One is lost to follow-up after 9 months. "
        "Two are still free of it when the study ends, after 24 and 12 months."
    ),
)
def censoring(sketch: Sketch) -> float:
    end = 24
    subjects = ((0, 8, True), (0, end, False), (3, 12, False), (6, 20, True), (12, end, False))
    axis = Axis(_("Months since the study began"), 0, end, ticks=[(m, m) for m in range(0, 25, 6)])
    x = Scale(axis, (), 8, WIDTH - 84)
    sketch.label((x(end), 8), _("End of the study"), "end", "muted")
    sketch.label((WIDTH, 8), _("Time"), "end", "muted")
    sketch.canvas.line((x(end), 18), (x(end), 156), "guide")
    for row, (entry, last, has_event) in enumerate(subjects):
        y = 34 + 26 * row
        sketch.canvas.line((x(entry), y), (x(last), y), "line tone-0")
        if has_event:
            sketch.dots([(x(last), y)], FILLED)
        else:
            sketch.canvas.line((x(last), y - 6), (x(last), y + 6), "line tone-0")
        if not has_event and last == end:
            sketch.label((x(last) + 8, y), "?", "start", "muted")
        else:
            words = _("event") if has_event else _("lost to follow-up")
            sketch.label((x(last) + 9, y), words, "start", "halo")
        sketch.label(
            (WIDTH - 26, y), f"{last - entry}{'' if has_event else '*'}", "start", "strong"
        )
    return x.draw_along_foot(sketch.canvas, 156)


@slider(_("Hazard ratio"), (0.2, 0.33, 0.5, 0.75, 1, 1.5, 2, 3, 5), 0.5)
def proportional(ratio: float) -> Frame:
    median = 12

    def survival(months: float, times: float) -> float:
        return math.pow(0.5, months / median * times)

    chart = Chart(
        _("Survival under proportional hazards, in an invented trial"),
        _("The treated group's curve is above the controls' if the ratio is under 1, else below."),
        x=Axis(_("Months"), 0, 36, ticks=[(m, m) for m in range(0, 37, 6)]),
        y=Axis(_("Survival"), 0, 1, percent=True),
        marks=[
            Line([(t, survival(t, times)) for t in range(37)], label=label, tone=tone)
            for times, label, tone in ((1, _("Controls"), 5), (ratio, _("Treated"), 0))
        ],
        height=150,
    )
    reading = _(
        "At {months} months, half of the controls are alive, and {share} of the treated.",
        months=median,
        share=Number(survival(median, ratio), ROUND_PERCENT),
    )
    return Frame(chart, reading)
