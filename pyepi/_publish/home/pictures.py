"""Which picture stands for each calculator: a plot of one of its examples, or a diagram of it."""

from collections.abc import Callable, Mapping
from functools import cache
from operator import eq, ne
from random import Random
from statistics import NormalDist
from typing import Any, NamedTuple

from markupsafe import Markup

from pyepi._framework.chapters import load
from pyepi._framework.typed_text import example_texts
from pyepi._language.conventions import SOURCE_LANGUAGE, language
from pyepi._publish.home.diagrams import CountSquares, DotCrowd, DotGroup, Listing, Pies, Pyramid
from pyepi._publish.home.thumbnails import thumbnail
from pyepi._report.blocks import Fold
from pyepi._report.plots.axes import Axis
from pyepi._report.plots.canvas import Plot, Point
from pyepi._report.plots.chart import Chart
from pyepi._report.plots.marks import Area, Dots, Guide, Line, Mark, UprightBars
from pyepi._report.plots.rows import Bars


class _Worked(NamedTuple):
    inputs: Mapping[str, Any]
    values: Mapping[str, Any]
    plots: list[Any]


def _worked(name: str, example: int) -> _Worked:
    calculator, lang = load(name), language(SOURCE_LANGUAGE)
    inputs = calculator.form.read(
        example_texts(calculator, calculator.examples[example], lang), lang
    )
    found = calculator.findings(inputs)
    blocks = [*found.answer, *found.pictures, *found.working, *found.folds]
    unfolded = [each for b in blocks for each in (b.blocks if isinstance(b, Fold) else [b])]
    return _Worked(inputs.values, found.values, [b for b in unfolded if isinstance(b, Plot)])


def _chart(*marks: Mark) -> Chart:
    return Chart(None, None, x=Axis(None), y=Axis(None), marks=marks)


def _bell(mean: float, sd: float, steps: int = 30) -> list[Point]:
    xs = [mean + 3 * sd * step / steps for step in range(-steps, steps + 1)]
    return [(x, NormalDist(mean, sd).pdf(x)) for x in xs]


def _scattered(size: float, marked: float) -> DotGroup:
    return DotGroup(round(size), Random(1).sample(range(round(size)), round(marked)))


def _listed(worked: _Worked, rows: int) -> Plot:
    members = [member - 1 for member in worked.values["members"]]
    size = worked.inputs.get("population_size") or len(worked.inputs["values"])
    return DotCrowd([DotGroup(size, members)], rows)


def _strata(worked: _Worked) -> Plot:
    """A dot stands for ten subjects."""
    drawn = zip(worked.inputs["sizes"], worked.values["allocation.proportional"], strict=True)
    return DotCrowd([_scattered(size / 10, n / 10) for size, n in drawn], 7)


def _clusters(worked: _Worked) -> Plot:
    size, count = worked.inputs["cluster_size"], len(worked.values["cluster_means"])
    drawn = _scattered(count, worked.inputs["clusters"]).marked
    return DotCrowd(
        [DotGroup(size, range(size) if at in drawn else ()) for at in range(count)], size
    )


def _narrowing_margin(worked: _Worked) -> Plot:
    n, margin = worked.values["n"], worked.inputs["precision"]
    upper = [(n * k / 30, margin * (30 / k) ** 0.5) for k in range(2, 46)]
    lower = [(x, -y) for x, y in upper]
    return _chart(Area(upper, lower), Line(upper), Line(lower), Guide(x=n))


def _against_reference(worked: _Worked) -> Plot:
    p = worked.inputs["proportion"]
    se = (p * (1 - p) / worked.values["n"]) ** 0.5
    return _chart(UprightBars(_bell(p, se, 6), 0.38 * se), Guide(x=worked.inputs["reference"]))


def _two_means(worked: _Worked) -> Plot:
    """How each group's mean would vary, at the size found."""
    se = worked.inputs["sd1"] / worked.values["n1"] ** 0.5
    first, second = _bell(0, se), _bell(worked.inputs["difference"], se)
    return _chart(Area(first, tone=1), Line(first, tone=1), Area(second), Line(second))


def _cohorts(worked: _Worked) -> Plot:
    risks = (worked.inputs[key] for key in ("risk_exposed", "risk_unexposed"))
    return DotCrowd([DotGroup(20, range(round(20 * risk))) for risk in risks], 5)


def _cases_and_controls(worked: _Worked) -> Plot:
    return DotCrowd([DotGroup(4, range(4)), DotGroup(round(4 * worked.inputs["ratio"]), ())], 4)


def _herd(worked: _Worked) -> Plot:
    """A dot stands for five animals."""
    size, diseased = worked.inputs["population_size"], worked.values["diseased"]
    return DotCrowd([_scattered(size / 5, diseased / 5)], 5)


def _fourfold(worked: _Worked, names: str, stands_out: Callable[[int, int], bool]) -> Plot:
    a, b, c, d = (worked.inputs[name] for name in names.split())
    return CountSquares([[a, b], [c, d]], stands_out)


def _lengths(bars: Bars) -> list[list[float]]:
    return [[bar.value or 0 for bar in group.bars] for group in bars.groups]


def _histogram(worked: _Worked) -> Plot:
    return _chart(*(mark for mark in worked.plots[0].marks if isinstance(mark, UprightBars)))


def _shares_by_group(worked: _Worked) -> Plot:
    compared = [plot for plot in worked.plots if isinstance(plot, Bars) and plot.series]
    return Listing([row for plot in compared[:2] for row in _lengths(plot)])


def _values_and_interval(worked: _Worked) -> Plot:
    values, (low, high) = worked.inputs["values"], worked.values["mean.ci"]
    band = Area([(0, high), (len(values) + 1, high)], [(0, low), (len(values) + 1, low)])
    mean = Line([(x, worked.values["mean"]) for x in (0, len(values) + 1)])
    return _chart(band, Dots(list(enumerate(values, 1)), tone=1), mean)


def _observed_and_expected(worked: _Worked) -> Plot:
    observed, expected = zip(*_lengths(worked.plots[0]), strict=True)
    level = [(at + side, count) for at, count in enumerate(expected) for side in (-0.5, 0.5)]
    return _chart(UprightBars(list(enumerate(observed)), 0.7, tone=1), Line(level))


def _excess_risk(worked: _Worked) -> Plot:
    (ratio,) = worked.inputs["risk_ratio"]
    excess = [(0.65, ratio), (1.35, ratio)], [(0.65, 1), (1.35, 1)]
    outline = Line([excess[1][0], *excess[0], excess[1][1]])
    return _chart(UprightBars([(0, 1), (1, 1)], 0.7, tone=1), Area(*excess), outline, Guide(y=1))


def _rising_ratios(worked: _Worked) -> Plot:
    ratios = [row.measure.value for row in worked.plots[0].rows]
    return _chart(UprightBars(list(enumerate(ratios)), 0.7), Guide(y=1))


def _plot(at: int) -> Callable[[_Worked], Plot]:
    return lambda worked: worked.plots[at]


# The example's position, and what is drawn of it. By default, the first plot of the first.
_CHOICES: dict[str, tuple[int, Callable[[_Worked], Plot]]] = {
    "describe": (0, _histogram),
    "summary-table": (0, _shares_by_group),
    "mean-ci": (1, _values_and_interval),
    "proportion-ci": (0, lambda worked: Pies([worked.values["proportion.ci"]])),
    "compare-means": (3, _plot(0)),
    "draw-sample": (0, lambda worked: _listed(worked, 8)),
    "stratified-sampling": (3, _strata),
    "systematic-sampling": (0, lambda worked: _listed(worked, 4)),
    "cluster-sampling": (1, _clusters),
    "survey-estimate": (0, _plot(1)),
    "size-mean": (0, _narrowing_margin),
    "size-one-proportion": (0, _against_reference),
    "size-two-means": (0, _two_means),
    "size-cohort": (1, _cohorts),
    "size-case-control": (1, _cases_and_controls),
    "detect-disease": (0, _herd),
    "two-by-two": (9, lambda worked: _fourfold(worked, "a b c d", lambda _row, col: col == 0)),
    "goodness-of-fit": (1, _observed_and_expected),
    "attributable-risk": (0, _excess_risk),
    "dose-response": (0, _rising_ratios),
    "matched-pairs": (
        1,
        lambda worked: _fourfold(worked, "both first_only second_only neither", ne),
    ),
    "standardisation": (0, lambda worked: Pyramid(_lengths(worked.plots[0]))),
    "linear-regression": (0, _plot(1)),
    "logistic-regression": (0, _plot(1)),
    "poisson-regression": (0, _plot(1)),
    "predictive-values": (0, _plot(1)),
    "true-prevalence": (
        0,
        lambda worked: Pies([group.bars[0].limits for group in worked.plots[0].groups]),
    ),
    "kappa": (2, lambda worked: CountSquares(worked.inputs["table"], eq)),
    "cox-regression": (0, _plot(2)),
}


@cache
def picture_of(name: str) -> Markup:
    example, draw = _CHOICES.get(name, (0, _plot(0)))
    return Markup(thumbnail(draw(_worked(name, example))))
