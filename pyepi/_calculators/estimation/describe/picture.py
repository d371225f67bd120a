"""The distribution of the values: a bar for each if they are few, or else a histogram."""

import math
from collections import Counter
from itertools import pairwise

from pyepi._calculators.shared.measurements import MEAN
from pyepi._language.messages import Messages, Text, joined
from pyepi._language.numerals import EXACT, Number
from pyepi._report.plots.axes import Axis
from pyepi._report.plots.canvas import Point
from pyepi._report.plots.chart import Chart
from pyepi._report.plots.marks import Line, UprightBars
from pyepi._stats.descriptive import Description, Ranking

_ = Messages(__name__)

MEDIAN = _("Median")
_MOST_BARS = 12
_WIDEST_TICK = 1000


def _bar_for_each_value(ranking: Ranking) -> tuple[list[Point], float, list[Text]]:
    gap = min((high - low for low, high in pairwise(ranking.values)), default=0)
    span = ranking.values[-1] - ranking.values[0]
    bars = list(zip(ranking.values, ranking.counts, strict=True))
    said: list[Text] = [_("{value}: {count}", value=Number(x, EXACT), count=k) for x, k in bars]
    return list(bars), max(gap * 0.6, span / 80) or 0.5, said


def _histogram(ranking: Ranking) -> tuple[list[Point], float, list[Text]]:
    """About as many classes as Sturges's rule asks for, of a round width."""
    rough = (ranking.values[-1] - ranking.values[0]) / min(math.log2(ranking.n) + 2, 20)
    power = 10.0 ** math.floor(math.log10(rough))
    width = next(power * factor for factor in (1, 2, 5, 10) if power * factor * 1.3 >= rough)
    classes = Counter[int]()
    for value, count in zip(ranking.values, ranking.counts, strict=True):
        classes[math.floor(value / width + 1e-9)] += count
    said: list[Text] = [
        _(
            "from {low} to under {high}: {count}",
            low=Number(k * width, EXACT),
            high=Number((k + 1) * width, EXACT),
            count=count,
        )
        for k, count in classes.items()
    ]
    return [((k + 0.5) * width, count) for k, count in classes.items()], width, said


def picture(ranking: Ranking, summary: Description) -> Chart:
    is_short = len(ranking.values) <= _MOST_BARS
    bars, width, said = (_bar_for_each_value if is_short else _histogram)(ranking)
    top = 1.12 * max(count for _x, count in bars)
    centres = [(summary.mean, MEAN, 1), (summary.median, MEDIAN, 2)]
    is_whole = all(value.is_integer() for value in ranking.values)
    low, high = ranking.values[0], ranking.values[-1]
    is_narrow = is_whole and high - low < _MOST_BARS and max(-low, high) < _WIDEST_TICK
    ticks = [(k, k) for k in range(int(low), int(high) + 1)] if is_narrow else []
    return Chart(
        _("Distribution of the values"),
        _("Number of observations by value. {counts}", counts=joined(said)),
        x=Axis(_("Value"), whole=is_whole, ticks=ticks),
        y=Axis(_("Observations"), low=0, high=top, whole=True),
        marks=[
            UprightBars(bars, width),
            *(Line([(x, 0), (x, top)], label=label, tone=tone) for x, label, tone in centres),
        ],
        height=150,
    )
