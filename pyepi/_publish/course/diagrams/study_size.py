"""The pictures of the lesson on study size."""

import math

from pyepi._language.messages import Messages
from pyepi._language.numerals import P_VALUE, Number
from pyepi._numerics.continuous import Normal
from pyepi._publish.course.diagrams.bells import Bells
from pyepi._publish.course.diagrams.sketch import ROUND_PERCENT, Diagram, Sketch, diagram
from pyepi._publish.course.diagrams.sliders import Frame, slider
from pyepi._publish.course.studies import LessonStudy, studies
from pyepi._report.plots.axes import Axis
from pyepi._report.plots.canvas import Key, Plot
from pyepi._report.plots.chart import Chart
from pyepi._report.plots.marks import UprightBars
from pyepi._stats.study_size.means import power_two_means

_ = Messages(__name__)

_CRITICAL = Normal().upper_quantile(0.025)
_OBSERVED = _("Difference observed")


@diagram(
    _("One threshold, two ways to be wrong"),
    _(
        "With no real difference, a few results pass the threshold by chance: that is α. "
        "With a real difference, some results fall short of it: that is β."
    ),
)
def two_risks(sketch: Sketch) -> float:
    null, real = Normal(), Normal(2.8)
    upper, lower = (
        Bells(sketch.canvas, Axis(None, -3.6, 6.4, ticks=[(0, 0)]), top, top + 72, null.density(0))
        for top in (44, 172)
    )
    sketch.label((upper.x(_CRITICAL) + 8, 30), _("H₀ is rejected →"), "start", "muted")
    sketch.label((0, 8), _("If there is no real difference"), "start", "strong")
    upper.shade(null, "bar tone-0", low=_CRITICAL)
    upper.shade(null, "bar tone-0", high=-_CRITICAL)
    upper.curve(null, 0)
    upper.axis()
    sketch.label((upper.x(2.9), 84), _("α: false alarms"), "start")
    sketch.arrow((upper.x(2.8), 90), (upper.x(2.3), 108))
    lower.shade(real, "bar tone-1", high=_CRITICAL)
    lower.curve(real, 0)
    lower.mark(_CRITICAL, 22)
    sketch.label((0, 156), _("If there is one"), "start", "strong")
    sketch.label((lower.x(0.4), 206), _("β: missed findings"), "end")
    sketch.arrow((lower.x(0.5), 210), (lower.x(1.4), 232))
    sketch.label((lower.x(3.15), 230), _("power"))
    foot = lower.axis()
    sketch.label((180, foot + 6), _OBSERVED)
    return foot + 16


def p_value() -> Plot:
    z, null = studies("study-size")["observed"].values["x"], Normal()

    def draw(sketch: Sketch) -> float:
        axis = Axis(_("Test statistic z, if H₀ is true"), -3.6, 3.6)
        bells = Bells(sketch.canvas, axis, 6, 120, null.density(0))
        bells.shade(null, "bar tone-0", low=z)
        bells.shade(null, "bar tone-0", high=-z)
        bells.curve(null, 0)
        for value, words in ((z, _("observed")), (-z, _("as extreme"))):
            bells.mark(value, 62)
            sketch.label((bells.x(value), 52), words)
        key = _("p\u00a0=\u00a0{p}", p=Number(null.two_sided(z), P_VALUE))
        return sketch.canvas.legend([Key(key, "bar", 0)], bells.axis() + 2)

    description = _("Under the curve of H₀, the two tails beyond the observed value are shaded.")
    return Diagram(_("The p-value is an area"), description, draw)


@slider(_("Subjects in each group"), (10, 15, 20, 30, 40, 52, 69, 100, 150), 30)
def power(n: float) -> Frame:
    example = studies("study-size")["means"].values
    difference, sd = example["difference"], example["sd1"]
    se = sd * math.sqrt(2 / n)
    null, real, threshold = Normal(0, se), Normal(difference, se), _CRITICAL * se

    def draw(sketch: Sketch) -> float:
        bells = Bells(sketch.canvas, Axis(_OBSERVED, -2.5, 3.5), 22, 140, null.density(0))
        bells.shade(real, "area tone-0", low=threshold)
        bells.curve(null, 5)
        bells.curve(real, 0)
        bells.mark(threshold, 16)
        sketch.label((bells.x(threshold), 8), _("significant →"), "start", "muted")
        keys = [
            Key(_("No real difference"), "line", 5),
            Key(_("A real one"), "line", 0),
            Key(_("Power"), "area", 0),
        ]
        return sketch.canvas.legend(keys, bells.axis() + 2)

    picture = Diagram(
        _("The power to show this difference between two means"),
        _("With more subjects both curves narrow, and more of the second is past the threshold."),
        draw,
    )
    found = power_two_means(difference=difference, sd1=sd, n1=int(n), n2=int(n), method="normal")
    reading = _(
        "The power is {power}, and the risk β of missing the difference is {beta}.",
        power=Number(found, ROUND_PERCENT),
        beta=Number(1 - found, ROUND_PERCENT),
    )
    return Frame(picture, reading)


def controls() -> Plot:
    example = studies("study-size")["one_control"].values
    given = {name: example[name] for name in ("exposure_controls", "odds_ratio")}
    cases = [
        (
            ratio,
            LessonStudy("size-case-control", inputs={**given, "ratio": ratio}).values["n_cases"],
        )
        for ratio in range(1, 11)
    ]
    return Chart(
        _("More controls, fewer cases, up to a point"),
        _("The number of cases needed falls steeply up to four controls a case, then levels off."),
        x=Axis(_("Controls for each case"), 0.4, 10.6, ticks=[(k, k) for k, _n in cases]),
        y=Axis(_("Cases needed"), low=0),
        marks=[UprightBars(cases, 0.7)],
        height=130,
    )
