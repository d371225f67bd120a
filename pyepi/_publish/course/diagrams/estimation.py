"""The pictures of the lesson on estimation."""

import math
import statistics
from random import Random

from pyepi._language.messages import Messages
from pyepi._language.numerals import Number, Style
from pyepi._publish.course.diagrams.bells import normal_draws
from pyepi._publish.course.diagrams.sketch import FILLED, HOLLOW, Sketch, diagram
from pyepi._publish.course.diagrams.sliders import Frame, slider
from pyepi._report.plots.axes import Axis, Scale
from pyepi._report.plots.canvas import WIDTH, Key
from pyepi._report.plots.chart import Chart
from pyepi._report.plots.marks import Dots, Guide, Segments
from pyepi._stats.one_sample import estimate_mean

_ = Messages(__name__)


@diagram(
    _("From the population to the sample, and back"),
    _(
        "A few subjects are drawn from a population, whose mean is unknown. "
        "The mean of this sample serves to estimate it."
    ),
)
def inference(sketch: Sketch) -> float:
    everyone = [(14 + 18 * column, 38 + 18 * row) for row in range(6) for column in range(8)]
    drawn = Random(4).sample(everyone, 6)
    sketch.label((77, 10), _("Population"), classes="strong")
    sketch.box((77, 83), (152, 116))
    sketch.dots([each for each in everyone if each not in drawn], HOLLOW)
    sketch.dots(drawn, FILLED)
    sketch.note((77, 164), _("N subjects, with an unknown mean μ"), 150)
    sketch.label((304, 10), _("Sample"), classes="strong")
    sketch.box((304, 83), (80, 62))
    sketch.dots([(286 + 18 * (at % 3), 74 + 18 * (at // 3)) for at in range(len(drawn))], FILLED)
    sketch.note((294, 164), _("n subjects, whose mean is measured"), 130)
    sketch.arrow((162, 70), (256, 70))
    sketch.label((209, 56), _("draw"))
    sketch.arrow((256, 96), (162, 96), classes="guide")
    sketch.label((209, 110), _("estimate"))
    return 190


@slider(_("Subjects in each sample"), (30, 50, 75, 100, 150, 200, 400, 800), 50)
def intervals(n: float) -> Frame:
    truth, sd = 130, 15
    means = [truth + draw * sd / math.sqrt(n) for draw in normal_draws(20, seed=12)]
    limits = [estimate_mean(mean=mean, sd=sd, n=int(n)).ci or (mean, mean) for mean in means]
    holds = [low <= truth <= high for low, high in limits]
    marks = []
    for tone, wanted, label in ((0, True, _("Holds the true mean")), (1, False, _("Misses it"))):
        places = [place for place, does in enumerate(holds) if does == wanted]
        ends = [((at + 1, limits[at][0]), (at + 1, limits[at][1])) for at in places]
        centres = [(at + 1, means[at]) for at in places]
        marks += [Segments(ends, tone=tone), Dots(centres, label=label, tone=tone)]
    chart = Chart(
        _("The 95% intervals of twenty simulated samples"),
        _("The intervals scatter around the true mean, and tighten as the samples grow."),
        x=Axis(_("Sample"), 0, 21, whole=True),
        y=Axis(_("Mean systolic pressure (mmHg)"), 118, 142),
        marks=[Guide(y=truth), *marks],
        height=160,
    )
    reading = _(
        "Each interval reaches {margin} mmHg either side of its mean. Of the twenty, {held} hold "
        "the true mean (dashed).",
        margin=Number(limits[0][1] - means[0], Style(2, decimals=1)),
        held=sum(holds),
    )
    return Frame(chart, reading)


@diagram(
    _("Four intervals of a difference, and what each says"),
    _(
        "One interval lies wholly above the smallest difference that matters, and one between it "
        "and zero. Of the two that include zero, the wide one also includes differences that "
        "matter, and the narrow one does not."
    ),
)
def readings(sketch: Sketch) -> float:
    none, matters = 70, 140
    rows = (
        (152, 208, _("Significant, and it matters")),
        (84, 124, _("Significant, but small")),
        (14, 190, _("Not significant: too imprecise to say")),
        (48, 104, _("Not significant: small at most")),
    )
    sketch.canvas.line((none, 34), (none, 208), "axis")
    sketch.note((none - 10, 16), _("No difference"), 80)
    sketch.canvas.line((matters, 34), (matters, 208), "guide")
    sketch.note((matters - 24, 16), _("Smallest difference that matters"), 170, "start")
    for row, (low, high, words) in enumerate(rows):
        y = 58 + 43 * row
        sketch.canvas.line((low, y), (high, y), "line tone-0")
        sketch.dots([((low + high) / 2, y)], FILLED)
        sketch.note((220, y), words, 140, "start")
    return 212


@diagram(
    _("Six subjects followed for five years"),
    _(
        "All are well at the start. Two fall ill for good, after one year and after three. The six "
        "spend 24 years at risk between them. At two years, one of the six is ill."
    ),
)
def person_time(sketch: Sketch) -> float:
    years, at_risk = 5, (5, 1, 5, 5, 3, 5)
    x = Scale(Axis(_("Years"), 0, years, whole=True), (), 10, WIDTH - 70)
    sketch.note((WIDTH - 32, 14), _("Years at risk"), 62, classes="muted")
    sketch.label((x(2), 14), _("Survey"), classes="muted")
    sketch.canvas.line((x(2), 24), (x(2), 160), "guide")
    for row, time in enumerate(at_risk):
        y = 44 + 20 * row
        sketch.canvas.line((x(0), y), (x(time), y), "line tone-0")
        if time < years:
            sketch.canvas.rectangle((x(time), y - 5), (x(years), y + 5), "bar tone-1")
        sketch.label((WIDTH - 32, y), time)
    sketch.canvas.line((WIDTH - 48, 156), (WIDTH - 16, 156), "axis")
    sketch.label((WIDTH - 32, 168), sum(at_risk), classes="strong")
    keys = [Key(_("Well, so at risk"), "line", 0), Key(_("Ill"), "bar", 1)]
    return sketch.canvas.legend(keys, x.draw_along_foot(sketch.canvas, 160))


def _standardised(values: list[float]) -> list[float]:
    mean, sd = statistics.fmean(values), statistics.stdev(values)
    return [(value - mean) / sd for value in values]


@slider(_("Correlation r"), (-1, -0.9, -0.7, -0.4, 0, 0.4, 0.7, 0.9, 1), 0.7)
def scatter(r: float) -> Frame:
    xs, noise = _standardised(normal_draws(30, seed=5)), normal_draws(30, seed=2)
    # Noise that is uncorrelated with x gives these very points the correlation asked for.
    slope = statistics.linear_regression(xs, noise).slope
    noise = _standardised([each - slope * x for x, each in zip(xs, noise, strict=True)])
    points = [(x, r * x + math.sqrt(1 - r**2) * each) for x, each in zip(xs, noise, strict=True)]
    chart = Chart(
        _("What a correlation looks like"),
        _("Thirty simulated points, which lie closer to a line as r nears 1 or −1."),
        x=Axis("x", -3, 3),
        y=Axis("y", -3, 3),
        marks=[Dots(points)],
        height=160,
    )
    share = Number(r**2, Style(2, percent=True, trim=True))
    return Frame(chart, _("A straight line explains {share} of the variance of y.", share=share))
