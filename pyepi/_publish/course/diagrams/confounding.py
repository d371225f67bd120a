"""The pictures of the lesson on confounding."""

from pyepi._language.messages import Messages
from pyepi._language.numerals import RATIO, Number, Style
from pyepi._publish.course.diagrams.sketch import ROUND_PERCENT, Diagram, Sketch, diagram
from pyepi._publish.course.diagrams.sliders import Frame, slider
from pyepi._report.plots.canvas import WIDTH, Key
from pyepi._stats.tables.stratified import stratified_analysis

_ = Messages(__name__)


@diagram(
    _("The confounding triangle"),
    _(
        "Smoking is linked both to coffee and to infarction. "
        "Coffee and infarction then go together, even if coffee does nothing."
    ),
)
def triangle(sketch: Sketch) -> float:
    corners = (
        ((180, 23), _("Confounder"), _("smoking"), 1),
        ((56, 130), _("Exposure"), _("coffee"), 0),
        ((304, 130), _("Disease"), _("infarction"), 0),
    )
    for (x, y), role, example, tone in corners:
        sketch.box((x, y), (160 if tone else 110, 44), tone=tone)
        sketch.label((x, y - 8), role, classes="strong")
        sketch.label((x, y + 9), example)
    sketch.arrow((140, 50), (76, 103), both_ways=True)
    sketch.note((50, 68), _("goes with"), 90, classes="muted")
    sketch.arrow((220, 50), (284, 103))
    sketch.note((310, 68), _("changes the risk"), 90, classes="muted")
    sketch.arrow((116, 130), (244, 130), classes="guide")
    sketch.label((180, 117), _("a cause?"))
    return 156


@slider(
    _("Smokers among coffee drinkers"),
    (0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9),
    0.7,
    ROUND_PERCENT,
)
def strength(share: float) -> Frame:
    size, others, risks = 1000, 0.3, (0.2, 0.05)
    strata = [
        [round(size * part * chance) for part in parts for chance in (risk, 1 - risk)]
        for risk, parts in zip(risks, ((share, others), (1 - share, 1 - others)), strict=True)
    ]
    analysis = stratified_analysis(strata)
    exposed, unexposed = (sum(table[cell] for table in strata) / size for cell in (0, 2))

    def draw(sketch: Sketch) -> float:
        groups = ((_("Coffee drinkers"), share, exposed), (_("The others"), others, unexposed))
        end = WIDTH - 70
        sketch.label((WIDTH, 8), _("Risk"), "end", "muted")
        for row, (name, smokers, risk) in enumerate(groups):
            top, split = 18 + 52 * row, 1 + (end - 1) * smokers
            sketch.label((0, top - 10), name, "start", "strong")
            sketch.canvas.rectangle((1, top), (split, top + 26), "bar tone-0")
            sketch.canvas.rectangle((split, top), (end, top + 26), "bar tone-5")
            shown = Number(risk, Style(2, decimals=1, percent=True))
            sketch.label((WIDTH, top + 13), shown, "end", "strong")
        sketch.label((end / 2, 110), _("Share of smokers in each group"), "middle", "muted")
        smoking, other = (Number(risk, ROUND_PERCENT) for risk in risks)
        keys = [
            Key(_("Smokers, whose risk is {risk} in both groups", risk=smoking), "bar", 0),
            Key(_("Non-smokers, whose risk is {risk} in both groups", risk=other), "bar", 5),
        ]
        return sketch.canvas.legend(keys, 124)

    picture = Diagram(
        _("Coffee does nothing, in this invented cohort"),
        _("The group with more smokers has the higher risk, though coffee changes nobody's."),
        draw,
    )
    crude, adjusted = (
        Number(round(ratio.estimate or 0, 6), RATIO)
        for ratio in (analysis.crude_risk_ratio, analysis.mh_risk_ratio)
    )
    reading = _(
        "The crude risk ratio of coffee is {crude}. Adjusted for smoking, it is {adjusted}.",
        crude=crude,
        adjusted=adjusted,
    )
    return Frame(picture, reading)
