"""The pictures of the lesson on risk and association."""

from pyepi._language.messages import Messages
from pyepi._language.numerals import RATIO, Number
from pyepi._publish.course.diagrams.sketch import ROUND_PERCENT, Diagram, Sketch, diagram
from pyepi._publish.course.diagrams.sliders import Frame, slider
from pyepi._publish.course.studies import studies
from pyepi._report.plots.axes import Axis, Scale
from pyepi._report.plots.canvas import WIDTH, Key, Plot
from pyepi._report.plots.chart import Chart
from pyepi._report.plots.marks import Callout, Guide, Line
from pyepi._stats.tables.measures import odds_ratio

_ = Messages(__name__)


@diagram(
    _("Where each design starts, and which way it looks"),
    _(
        "A cohort starts from the exposed and the unexposed, and follows them forward to the "
        "disease. A case-control study starts from the ill and the well, and looks back at "
        "exposure. A cross-sectional study records both at one moment."
    ),
)
def designs(sketch: Sketch) -> float:
    left, right, size = 57, WIDTH - 57, (112, 24)
    sketch.label((0, 8), _("Cohort"), "start", "strong")
    for y, group in ((34, _("Exposed")), (62, _("Unexposed"))):
        sketch.box((left, y), size, group, tone=0)
        sketch.arrow((118, y), (242, y))
        sketch.box((right, y), size, _("Ill or not?"))
    sketch.label((180, 48), _("follow up"), classes="muted")
    sketch.label((0, 98), _("Case-control"), "start", "strong")
    for y, group in ((124, _("Cases")), (152, _("Controls"))):
        sketch.box((right, y), size, group, tone=0)
        sketch.arrow((242, y), (118, y))
        sketch.box((left, y), size, _("Exposed or not?"))
    sketch.label((180, 138), _("look back"), classes="muted")
    sketch.label((0, 188), _("Cross-sectional"), "start", "strong")
    sketch.box((180, 214), (230, 24), _("One sample, at one moment"), tone=0)
    sketch.box((180, 242), (230, 24), _("Exposed or not? Ill or not?"))
    sketch.arrow((1, 272), (WIDTH - 1, 272))
    sketch.label((WIDTH - 8, 284), _("time"), "end", "muted")
    return 294


def _odds_ratio_at(percent: int, risk_ratio: int) -> float:
    exposed = risk_ratio * percent
    return odds_ratio([exposed, 100 - exposed, percent, 100 - percent]).estimate or 0


@slider(
    _("Risk in the unexposed"),
    (0.01, 0.02, 0.05, 0.1, 0.15, 0.2, 0.25, 0.3, 0.35, 0.4),
    0.25,
    ROUND_PERCENT,
)
def drift(risk: float) -> Frame:
    risk_ratio = 2
    curve = [(percent / 100, _odds_ratio_at(percent, risk_ratio)) for percent in range(1, 41)]
    found = _odds_ratio_at(round(risk * 100), risk_ratio)
    shown = Number(found, RATIO)
    chart = Chart(
        _("The odds ratio, when exposure doubles the risk"),
        _("The odds ratio is near 2 for a rare disease, and climbs to 6 as it becomes common."),
        x=Axis(_("Risk in the unexposed"), 0, 0.42, percent=True),
        y=Axis(None, 1, 6.5, whole=True),
        marks=[
            Guide(_("Risk ratio"), y=risk_ratio),
            Line(curve),
            Callout((risk, found), _("OR\u00a0=\u00a0{ratio}", ratio=shown), leftwards=risk > 0.1),
        ],
        height=150,
    )
    reading = _(
        "With risks of {exposed} and {unexposed}, the risk ratio is {risk_ratio} and the odds "
        "ratio is {odds_ratio}.",
        exposed=Number(risk_ratio * risk, ROUND_PERCENT),
        unexposed=Number(risk, ROUND_PERCENT),
        risk_ratio=risk_ratio,
        odds_ratio=shown,
    )
    return Frame(chart, reading)


def excess() -> Plot:
    stroke = studies("association")["stroke"].values
    exposed, unexposed = stroke["risk_exposed"], stroke["risk_unexposed"]

    def draw(sketch: Sketch) -> float:
        x = Scale(Axis(_("Risk of stroke"), low=0, percent=True), [exposed], 10, WIDTH - 10)
        for top, group in ((18, _("Non-smokers")), (66, _("Smokers"))):
            sketch.label((x.start, top - 10), group, "start")
            sketch.canvas.rectangle((x(0), top), (x(unexposed), top + 22), "bar tone-0")
        sketch.canvas.rectangle((x(unexposed), 66), (x(exposed), 88), "bar tone-1")
        sketch.arrow((x(unexposed) + 1, 56), (x(exposed), 56), both_ways=True)
        sketch.label((x((exposed + unexposed) / 2), 43), _("risk difference"))
        keys = [
            Key(_("Would occur anyway"), "bar", 0),
            Key(_("Attributable to smoking"), "bar", 1),
        ]
        return sketch.canvas.legend(keys, x.draw_along_foot(sketch.canvas, 98) + 2)

    description = _("The smokers' risk is the non-smokers' risk, with an excess added to it.")
    return Diagram(_("The part of the risk that exposure adds"), description, draw)
