"""The pictures of the lesson on diagnosis."""

from pyepi._language.messages import Messages
from pyepi._language.numerals import PERCENT, Number
from pyepi._numerics.continuous import Normal
from pyepi._publish.course.diagrams.bells import Bells
from pyepi._publish.course.diagrams.sketch import FILLED, HOLLOW, ROUND_PERCENT, Diagram, Sketch
from pyepi._publish.course.diagrams.sliders import Frame, slider
from pyepi._publish.course.studies import studies
from pyepi._report.plots.axes import Axis
from pyepi._report.plots.canvas import Key, Plot
from pyepi._report.plots.tree import Node, Tree
from pyepi._stats.diagnosis import predictive_values

_ = Messages(__name__)

_DISEASED, _HEALTHY = _("Diseased"), _("Healthy")
_FALSE_POSITIVES, _FALSE_NEGATIVES = _("False positives"), _("False negatives")


def results() -> Plot:
    elisa = studies("diagnosis")["elisa"].values
    found, missed = elisa["true_positives"], elisa["false_negatives"]
    cleared, alarmed = elisa["true_negatives"], elisa["false_positives"]
    sensitivity = _("Se\u00a0=\u00a0{share}", share=elisa.show("sensitivity", PERCENT))
    specificity = _("Sp\u00a0=\u00a0{share}", share=elisa.show("specificity", PERCENT))
    diseased = [
        Node(found, _("True positives"), share=sensitivity, tone=0),
        Node(missed, _FALSE_NEGATIVES, share=Number(1 - elisa["sensitivity"], PERCENT)),
    ]
    healthy = [
        Node(alarmed, _FALSE_POSITIVES, share=Number(1 - elisa["specificity"], PERCENT)),
        Node(cleared, _("True negatives"), share=specificity, tone=0),
    ]
    groups = [
        Node(found + missed, _DISEASED, diseased, share=""),
        Node(cleared + alarmed, _HEALTHY, healthy, share=""),
    ]
    return Tree(
        _("The ELISA's results, in the diseased and in the healthy"),
        _("The diseased are true positives or false negatives, and the healthy the other two."),
        Node(found + missed + cleared + alarmed, _("Tested"), groups),
    )


@slider(
    _("Prevalence"),
    (0.0005, 0.001, 0.002, 0.005, 0.01, 0.02, 0.05, 0.1, 0.2, 0.3, 0.5, 0.7, 0.9),
    0.01,
    ROUND_PERCENT,
)
def prevalence(share: float) -> Frame:
    elisa = studies("diagnosis")["settings"].values
    found = predictive_values(
        sensitivity=elisa["sensitivity"], specificity=elisa["specificity"], prevalence=share
    )
    panels = (
        (18, _("100 positive results"), found.ppv or 0),
        (202, _("100 negative results"), found.post_test_negative or 0),
    )

    def draw(sketch: Sketch) -> float:
        for left, heading, risk in panels:
            subjects = [(left + 15 * (at % 10), 30 + 15 * (at // 10)) for at in range(100)]
            sketch.label((left + 67, 8), heading, classes="strong")
            sketch.dots(subjects[: round(100 * risk)], FILLED)
            sketch.dots(subjects[round(100 * risk) :], HOLLOW, 4)
        for x, look, name in ((18, FILLED, _DISEASED), (128, HOLLOW, _HEALTHY)):
            sketch.dots([(x, 190)], look)
            sketch.label((x + 12, 190), name, "start")
        return 200

    picture = Diagram(
        _("Who is behind a result of the same ELISA"),
        _("The commoner the disease, the more subjects have it, among positives and negatives."),
        draw,
    )
    reading = _(
        "The positive predictive value is {positive}, and the negative one {negative}.",
        positive=Number(found.ppv, PERCENT),
        negative=Number(found.npv, PERCENT),
    )
    return Frame(picture, reading)


@slider(_("Cut-off"), range(30, 75, 5), 50)
def cut_off(cut: float) -> Frame:
    healthy, diseased = Normal(40, 10), Normal(60, 10)

    def draw(sketch: Sketch) -> float:
        axis = Axis(_("Result of the test"), 5, 95)
        bells = Bells(sketch.canvas, axis, 42, 150, healthy.density(healthy.mean))
        bells.shade(diseased, "bar tone-1", high=cut)
        bells.shade(healthy, "bar tone-0", low=cut)
        for tone, (law, name, side) in enumerate(
            ((healthy, _HEALTHY, "end"), (diseased, _DISEASED, "start"))
        ):
            bells.curve(law, tone)
            sketch.label((bells.x(law.mean), 32), name, side, "strong halo")
        bells.mark(cut, 2)
        sketch.label((bells.x(cut) - 6, 8), _("← negative"), "end", "muted")
        sketch.label((bells.x(cut) + 6, 8), _("positive →"), "start", "muted")
        keys = [Key(_FALSE_NEGATIVES, "bar", 1), Key(_FALSE_POSITIVES, "bar", 0)]
        return sketch.canvas.legend(keys, bells.axis() + 2)

    picture = Diagram(
        _("An invented test, whose high results point to disease"),
        _("The results of the healthy and the diseased overlap, so every cut-off makes errors."),
        draw,
    )
    reading = _(
        "Sensitivity is {sensitivity}, and specificity {specificity}.",
        sensitivity=Number(diseased.upper(cut), PERCENT),
        specificity=Number(healthy.lower(cut), PERCENT),
    )
    return Frame(picture, reading)
