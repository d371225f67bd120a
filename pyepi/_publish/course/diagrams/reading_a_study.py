"""The pictures of the lesson on reading a study."""

from pyepi._language.messages import Messages, Text
from pyepi._language.numerals import COUNT, RATIO, Number
from pyepi._publish.course.diagrams.sketch import GREY, Sketch, diagram
from pyepi._publish.course.studies import studies
from pyepi._report.plots.axes import Axis, Scale
from pyepi._report.plots.canvas import WIDTH, Plot
from pyepi._report.plots.rows import Forest, ForestRow, Measure
from pyepi._report.values import Values

_ = Messages(__name__)

MARGIN_IN_POINTS = 5
_MIDDLE = WIDTH / 2


def _values(study: str) -> Values:
    return studies("reading-a-study")[study].values


@diagram(
    _("Four designs in time"),
    _(
        "A prospective cohort goes from exposure to disease after the study begins. A historical "
        "cohort goes the same way, in the past. A case-control study goes back from disease to "
        "exposure. A cross-sectional study records both at once."
    ),
)
def calendars(sketch: Sketch) -> float:
    start, size = 214, (76, 24)
    exposure, disease = _("Exposure"), _("Disease")
    designs = [
        (_("Prospective cohort"), (start, exposure), (WIDTH - 39, disease)),
        (_("Historical cohort"), (39, exposure), (start - 48, disease)),
        (_("Case-control study"), (start, disease), (39, exposure)),
    ]
    sketch.label((start, 8), _("The study begins"), classes="muted")
    gaps = [(18, 44), (68, 160), (184, 218), (242, 258)]
    sketch.canvas.path([((start, top), (start, foot)) for top, foot in gaps], "guide")
    for row, (name, (origin, known), (end, sought)) in enumerate(designs):
        y, edge = 56 + 58 * row, size[0] / 2 + 3
        edge *= 1 if end > origin else -1
        sketch.label((0, y - 24), name, "start", "strong")
        sketch.box((origin, y), size, known, tone=0)
        sketch.arrow((origin + edge, y), (end - edge, y))
        sketch.box((end, y), size, sought)
    sketch.label((0, 206), _("Cross-sectional study"), "start", "strong")
    sketch.box((start, 230), (160, 24), _("Exposure and disease"))
    sketch.arrow((0, 258), (WIDTH, 258))
    sketch.label((0, 272), _("Past"), "start", "muted")
    sketch.label((WIDTH, 272), _("Future"), "end", "muted")
    return 282


@diagram(
    _("Where biases come in"),
    _(
        "Selection bias comes in when subjects are included, attrition bias while they are "
        "followed, information bias when they are measured, and confounding when groups are "
        "compared."
    ),
)
def biases(sketch: Sketch) -> float:
    stages = [
        _("Population"),
        _("Subjects included"),
        _("Subjects analysed"),
        _("Table of counts"),
        _("Effect of the exposure"),
    ]
    faults = [
        (_("Selection bias"), _("Who gets in?")),
        (_("Attrition bias"), _("Who drops out?")),
        (_("Information bias"), _("Who is wrongly classed?")),
        (_("Confounding"), _("What else differs?")),
    ]
    for row, stage in enumerate(stages):
        sketch.box((80, 15 + 60 * row), (158, 28), stage, tone=0)
    for row, (name, question) in enumerate(faults):
        y = 45 + 60 * row
        sketch.arrow((80, y - 14), (80, y + 14))
        sketch.arrow((172, y), (90, y), classes="stroke tone-1")
        sketch.label((180, y - 8), name, "start", "strong")
        sketch.label((180, y + 8), question, "start", "muted")
    return 272


def forgetting() -> Plot:
    names = {
        "exact": _("No one forgets"),
        "forgetful": _("Both groups forget: non-differential"),
        "recall": _("Only the controls forget: differential"),
    }
    rows = [
        ForestRow(name, Measure(Number(_values(study)["odds_ratio"], RATIO)))
        for study, name in names.items()
    ]
    axis = Axis(_("Odds ratio (log scale); 1 = no association"), log=True)
    return Forest(_("What forgetting does to an odds ratio"), rows, axis)


def _relapses(cases: int, others: int) -> Text:
    return _("{cases} of {n} relapse", cases=cases, n=Number(cases + others, COUNT))


@diagram(
    _("The flow of a trial"),
    _(
        "Patients are randomised to the drug or the placebo. By intention to treat, as many "
        "relapse in each group. Per protocol, those who stopped the drug are left out with their "
        "relapses, and the drug looks better."
    ),
)
def trial(sketch: Sketch) -> float:
    everyone, adherent = _values("allotted"), _values("adherent")
    left, right, size = 84, WIDTH - 84, (164, 28)
    sketch.box((_MIDDLE, 15), (200, 28), _("{n} patients randomised", n=everyone["n"]))
    for x, name, (cases, others) in ((left, _("Drug"), "ab"), (right, _("Placebo"), "cd")):
        sketch.arrow((_MIDDLE, 29), (_MIDDLE, 40), (x, 40), (x, 56))
        sketch.box((x, 72), size, name)
        sketch.arrow((x, 86), (x, 118))
        sketch.box((x, 134), size, _relapses(everyone[cases], everyone[others]), tone=0)
        sketch.arrow((x, 148), (x, 234))
        sketch.box((x, 250), size, _relapses(adherent[cases], adherent[others]), tone=1)
    sketch.label((_MIDDLE, 108), _("Intention to treat"), classes="strong")
    sketch.label((_MIDDLE, 224), _("Per protocol"), classes="strong")
    stopped, relapsed = everyone["n"] - adherent["n"], everyone["a"] - adherent["a"]
    left_out = _("{n} stop the drug, of whom {cases} relapse", n=stopped, cases=relapsed)
    sketch.arrow((left, 182), (108, 182))
    sketch.box((186, 182), (152, 42), left_out, tone=GREY)
    return 266


def _verdict(low: float, high: float) -> Text:
    if high < 0:
        return _("Superior")
    if high < MARGIN_IN_POINTS:
        return _("Non-inferior")
    return _("Inferior") if low > MARGIN_IN_POINTS else _("Inconclusive")


@diagram(
    _("Four trials against one margin"),
    _(
        "The interval of trial A is below 0. That of B holds 0, and stays below the margin. That "
        "of C holds both 0 and the margin. That of D is beyond the margin."
    ),
)
def margin(sketch: Sketch) -> float:
    trials = dict(zip("ABCD", map(_values, ("better", "close", "small", "worse")), strict=True))
    limits = {
        name: [100 * limit for limit in values["risk_difference.ci"]]
        for name, values in trials.items()
    }
    axis = Axis(_("Excess of failures, in points"), whole=True)
    x = Scale(axis, (limit for pair in limits.values() for limit in pair), 118, WIDTH - 4)
    top, foot, canvas = 20, 156, sketch.canvas
    canvas.rectangle((x(MARGIN_IN_POINTS), top), (x.end, foot), "area tone-1")
    canvas.line((x(MARGIN_IN_POINTS), top), (x(MARGIN_IN_POINTS), foot), "stroke tone-1")
    canvas.line((x(0), top), (x(0), foot), "guide")
    sketch.label((x(MARGIN_IN_POINTS), 8), _("Margin"), classes="strong")
    for row, (name, (low, high)) in enumerate(limits.items()):
        y = top + 20 + 32 * row
        sketch.label((0, y), name, "start", "strong")
        sketch.label((16, y), _verdict(low, high), "start")
        canvas.line((x(low), y), (x(high), y), "line tone-0")
        canvas.markers([(x(100 * trials[name]["risk_difference"]), y)], 0, 4)
    return x.draw_along_foot(canvas, foot)


@diagram(
    _("Levels of evidence and grades"),
    _(
        "Level 1, grade A: randomised trials of high power, and their meta-analyses. Level 2, "
        "grade B: randomised trials of low power, non-randomised comparative studies, cohorts. "
        "Level 3, grade C: case-control studies. Level 4, grade C: comparative studies with major "
        "biases, retrospective studies, case series."
    ),
)
def levels(sketch: Sketch) -> float:
    designs = [
        _("Randomised trials of high power, meta-analyses of randomised trials"),
        _("Randomised trials of low power, non-randomised comparative studies, cohorts"),
        _("Case-control studies"),
        _("Comparative studies with major biases, retrospective studies, case series"),
    ]
    top, step, gap = 20, 60, 4
    sketch.label((24, 8), _("Level"), classes="muted")
    sketch.label((WIDTH - 24, 8), _("Grade"), classes="muted")
    for row, text in enumerate(designs):
        y = top + step * (row + 0.5)
        sketch.label((24, y), str(row + 1), classes="strong")
        sketch.box((_MIDDLE, y), (WIDTH - 104, step - gap), text)
    for grade, first, rows in (("A", 0, 1), ("B", 1, 1), ("C", 2, 2)):
        middle = WIDTH - 24, top + step * (first + rows / 2)
        sketch.box(middle, (44, step * rows - gap), tone=0)
        sketch.label(middle, grade, classes="strong")
    return top + step * len(designs)
