"""The pictures of the lesson on statistical tables."""

from pyepi._language.messages import Messages
from pyepi._language.numerals import PERCENT, STATISTIC, Number
from pyepi._numerics.continuous import Normal, StudentT
from pyepi._publish.course.diagrams.bells import Bells
from pyepi._publish.course.diagrams.sketch import Diagram, Sketch
from pyepi._publish.course.diagrams.sliders import Frame, slider
from pyepi._report.plots.axes import Axis
from pyepi._report.plots.canvas import Key

_ = Messages(__name__)

_NORMAL = Normal()


@slider(_("Value x"), (-2, -1.5, -1, -0.5, 0, 0.5, 1, 1.28, 1.645, 1.96, 2.33, 2.58, 3), 1)
def tail(x: float) -> Frame:
    def draw(sketch: Sketch) -> float:
        bells = Bells(sketch.canvas, Axis(None, -3.5, 3.5), 22, 140, _NORMAL.density(0))
        bells.shade(_NORMAL, "area tone-0", low=x)
        bells.curve(_NORMAL, 0)
        bells.mark(x, 16)
        sketch.label((bells.x(x), 7), "x", classes="strong")
        return bells.axis()

    picture = Diagram(
        _("The upper tail of the standard normal curve"),
        _("The area to the right of x is shaded. It shrinks as x moves to the right."),
        draw,
    )
    reading = _(
        "The shaded tail holds {upper} of the area, which leaves {lower} to the left of x.",
        upper=Number(_NORMAL.upper(x), PERCENT),
        lower=Number(_NORMAL.lower(x), PERCENT),
    )
    return Frame(picture, reading)


@slider(_("Degrees of freedom"), (2, 3, 4, 5, 7, 10, 15, 30, 100), 3)
def student(df: float) -> Frame:
    law = StudentT(df)
    critical = law.upper_quantile(0.025)

    def draw(sketch: Sketch) -> float:
        bells = Bells(sketch.canvas, Axis(None, -5, 5), 4, 130, _NORMAL.density(0))
        bells.curve(_NORMAL, 5)
        bells.curve(law, 0)
        for side in (-critical, critical):
            bells.mark(side, 60)
            sketch.label((bells.x(side), 50), Number(side, STATISTIC), classes="halo")
        keys = [Key(_("Student's t"), "line", 0), Key(_("Normal curve"), "line", 5)]
        return sketch.canvas.legend(keys, bells.axis() + 2)

    picture = Diagram(
        _("Student's t against the normal curve"),
        _("Student's curve is lower in the middle and higher in the tails, less so as df grows."),
        draw,
    )
    reading = _(
        "The two-sided critical value at 5% is {t}, against {z} for the normal curve.",
        t=Number(critical, STATISTIC),
        z=Number(_NORMAL.upper_quantile(0.025), STATISTIC),
    )
    return Frame(picture, reading)
