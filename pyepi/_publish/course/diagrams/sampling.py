"""The pictures of the lesson on sampling. Four designs draw on one population."""

import math
import statistics
from collections.abc import Collection, Sequence
from itertools import product
from random import Random

from pyepi._language.messages import Messages
from pyepi._language.numerals import COUNT, Number
from pyepi._publish.course.diagrams.bells import normal_draws
from pyepi._publish.course.diagrams.sketch import FILLED, HOLLOW, Diagram, Sketch, diagram
from pyepi._publish.course.diagrams.sliders import Frame, slider
from pyepi._report.plots.canvas import WIDTH, Point
from pyepi._stats.sampling.cluster import cluster_design_effect
from pyepi._stats.sampling.systematic import systematic_sample

_ = Messages(__name__)

_COLUMNS, _ROWS, _DRAWN = 16, 6, 16
_PITCH = 20


def _centred(values: list[float]) -> list[float]:
    return [value - statistics.fmean(values) for value in values]


@diagram(
    _("Four ways to aim at the truth"),
    _(
        "Four targets. Random error scatters the shots around their own centre. Bias moves them "
        "all away from the bull's-eye, however tightly they are grouped."
    ),
)
def targets(sketch: Sketch) -> float:
    shots = list(zip(*(_centred(normal_draws(10, seed)) for seed in (1, 5)), strict=True))
    columns = ((145, 5, _("Small random error")), (290, 12, _("Large random error")))
    rows = ((92, 0, _("No bias")), (212, 19, _("Bias")))
    for x, _spread, heading in columns:
        sketch.note((x, 16), heading, 130, classes="strong")
    for y, _shift, heading in rows:
        sketch.note((0, y), heading, 80, "start", "strong")
    for (x, spread, _column), (y, shift, _row) in product(columns, rows):
        for radius in (18, 36, 54):
            sketch.dots([(x, y)], f"{HOLLOW} faint", radius)
        sketch.canvas.path([((x - 7, y), (x + 7, y)), ((x, y - 7), (x, y + 7))], "axis")
        hits = [(x + shift + spread * across, y - shift + spread * up) for across, up in shots]
        sketch.dots(hits, FILLED, 3)
    return 270


def _block(corner: Point, columns: int, rows: int, pitch: float = _PITCH) -> list[Point]:
    """In reading order."""
    left, top = corner
    return [(left + pitch * c, top + pitch * r) for r in range(rows) for c in range(columns)]


def _population(sketch: Sketch, everyone: Sequence[Point], drawn: Collection[Point]) -> None:
    sketch.dots([each for each in everyone if each not in drawn], HOLLOW)
    sketch.dots(drawn, FILLED, 6)


@diagram(
    _("A simple random sample: 16 subjects out of 96"),
    _("The subjects drawn lie anywhere in the population, with clumps and gaps."),
)
def simple(sketch: Sketch) -> float:
    everyone = _block((30, 18), _COLUMNS, _ROWS)
    sketch.box((WIDTH / 2, 68), (330, 130))
    _population(sketch, everyone, Random(1).sample(everyone, _DRAWN))
    return 136


@diagram(
    _("A systematic sample: every 6th subject, from the 3rd"),
    _("Along the list, the third subject is drawn, then the ninth, the fifteenth, and so on."),
)
def systematic(sketch: Sketch) -> float:
    everyone = _block((30, 56), _COLUMNS, _ROWS)
    numbers = systematic_sample(population_size=len(everyone), n=_DRAWN, start=3)
    drawn = [everyone[number - 1] for number in numbers]
    sketch.box((WIDTH / 2, 106), (330, 130))
    _population(sketch, everyone, drawn)
    (first, _y), (second, _y), (third, _y) = drawn[:3]
    sketch.label((first, 9), _("start"))
    sketch.arrow((first, 18), (first, 47))
    for start, end in ((first + 8, second), (second + 8, third)):
        sketch.arrow((start, 47), (start, 28), (end, 28), (end, 47))
        sketch.label(((start + end) / 2, 17), f"+ {numbers.step}")
    return 174


@diagram(
    _("A stratified sample: some subjects from every stratum"),
    _(
        "The population is split into adults, young stock and calves. "
        "One in six is drawn from each: 8, 5 and 3."
    ),
)
def stratified(sketch: Sketch) -> float:
    left, chance = 2.0, Random(2)
    for columns, name in ((8, _("Adults")), (5, _("Young stock")), (3, _("Calves"))):
        width = columns * _PITCH + 6
        stratum = _block((left + 13, 38), columns, _ROWS)
        drawn = chance.sample(stratum, len(stratum) * _DRAWN // (_COLUMNS * _ROWS))
        middle = left + width / 2
        sketch.label((middle, 10), name, classes="strong")
        sketch.box((middle, 88), (width, 130))
        _population(sketch, stratum, drawn)
        sketch.label((middle, 167), _("{n} of {size}", n=len(drawn), size=len(stratum)))
        left += width + 9
    return 178


@diagram(
    _("A cluster sample: every subject from some clusters"),
    _("The population is twelve herds of eight. Two herds are drawn, and surveyed whole."),
)
def cluster(sketch: Sketch) -> float:
    herds = list(product(range(4), range(3)))
    chosen = Random(5).sample(herds, 2)
    for column, row in herds:
        x, y = 45 + 90 * column, 25 + 54 * row
        members = _block((x - 27, y - 9), 4, 2, 18)
        sketch.box((x, y), (80, 44))
        _population(sketch, members, members if (column, row) in chosen else ())
    return 158


@slider(_("Intraclass correlation ρ"), (0, 0.02, 0.05, 0.1, 0.2, 0.4, 0.7, 1), 0.1)
def design_effect(icc: float) -> Frame:
    size, surveyed = 20, 600
    effect = cluster_design_effect(cluster_size=size, icc=icc)
    worth = Number(round(surveyed / effect), COUNT)

    def draw(sketch: Sketch) -> float:
        sketch.label((0, 8), _("The values of the cows in four of the herds"), "start")
        for herd, level in enumerate((0.5, -1.3, 1.2, -0.4)):
            x = 45 + 90 * herd
            own = _centred(normal_draws(size, seed=herd))
            values = [math.sqrt(icc) * level + math.sqrt(1 - icc) * each for each in own]
            sketch.box((x, 82), (80, 120))
            cows = [(x - 33 + 3.5 * at, 82 - 19 * value) for at, value in enumerate(values)]
            sketch.dots(cows, FILLED, 2)
        bars = (
            (_("Cows surveyed: {n}", n=surveyed), 1, "bar tone-5"),
            (_("As precise as a simple sample of {n}", n=worth), 1 / effect, "bar tone-0"),
        )
        for row, (words, share, look) in enumerate(bars):
            y = 160 + 38 * row
            sketch.label((0, y), words, "start")
            sketch.canvas.rectangle((1, y + 10), (1 + (WIDTH - 2) * share, y + 24), look)
        return 226

    picture = Diagram(
        _("What 30 herds of 20 cows are worth"),
        _("The more alike the cows of one herd, the smaller the simple sample that they match."),
        draw,
    )
    reading = _(
        "The design effect is {effect}: the interval is {wider} times as wide as a simple "
        "sample's.",
        effect=effect,
        wider=round(math.sqrt(effect), 2),
    )
    return Frame(picture, reading)
