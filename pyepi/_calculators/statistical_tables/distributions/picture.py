"""A distribution with its tails shaded."""

import math
from collections.abc import Iterator, Sequence

from pyepi._calculators.statistical_tables.distributions.form import FAR, Family, bulk
from pyepi._language.messages import Messages, Text
from pyepi._language.numerals import GENERAL, Number
from pyepi._report.plots.axes import Axis
from pyepi._report.plots.chart import Chart
from pyepi._report.plots.marks import Area, Guide, Line, Mark, UprightBars
from pyepi._stats.distributions import Distribution
from pyepi._stats.results import Interval

_ = Messages(__name__)

_POINTS, _MOST_COLUMNS = 160, 80
_SPIKE, _HEADROOM = 0.35, 1.15


def _window(law: Distribution, family: Family, cuts: Sequence[float]) -> Interval:
    """The bulk of the distribution, stretched to show the cuts if they are near enough."""
    low, high = bulk(law, family)
    span = max(high - low, abs(high) * 1e-9, 1 if family.counts else 1 / FAR)
    near = [cut for cut in cuts if low - 2 * span <= cut <= high + 2 * span]
    low = min([low, *(cut - span / 10 for cut in near)])
    high = max([low + span, high, *(cut + span / 10 for cut in near)])
    return (low if family.is_symmetric else 0 if low < span / 4 else low), high


def _curve(law: Distribution, window: Interval, shaded: Sequence[Interval]) -> Iterator[Mark]:
    low, high = window
    # Starting off the edge avoids the infinite density of a chi-square on 1 df.
    grid = [low + (high - low) * (i + 1) / (_POINTS + 1) for i in range(_POINTS + 1)]
    if low == 0 and law.density(0) == math.inf:
        # The curve enters from the top: drawn whole, it would flatten the tail out of sight.
        cuts = (end / 2 for ends in shaded for end in ends if end > 0)
        entry = min(law.quantile(_SPIKE, tail="lower"), high / 2, *cuts)
        grid = [x for x in grid if x >= entry]
    for start, end in shaded:
        start, end = max(start, grid[0]), min(end, high)
        if start < end:
            yield Area(
                [(x, law.density(x)) for x in (start, *(x for x in grid if start < x < end), end)]
            )
    yield Line([(x, law.density(x)) for x in grid])


def _columns(law: Distribution, window: Interval, shaded: Sequence[Interval]) -> Iterator[Mark]:
    counts = range(math.floor(window[0]), math.ceil(window[1]) + 1)
    counts = counts[:: math.ceil(len(counts) / _MOST_COLUMNS)]
    for tone, inside in ((1, False), (0, True)):
        chosen = (k for k in counts if any(a <= k <= b for a, b in shaded) == inside)
        yield UprightBars([(k, law.density(k)) for k in chosen], counts.step * 0.8, tone=tone)


def shaded_density(
    law: Distribution, family: Family, shaded: Sequence[Interval], description: Text
) -> Chart:
    cuts = list(dict.fromkeys(end for ends in shaded for end in ends if math.isfinite(end)))
    window = _window(law, family, cuts)
    marks = list((_columns if family.counts else _curve)(law, window, shaded))
    if not family.counts:
        marks += [
            Guide(Number(cut, GENERAL), x=cut) for cut in cuts if window[0] <= cut <= window[1]
        ]
    x = Axis(family.symbol, whole=True) if family.counts else Axis(family.symbol, *window)
    if family.counts:
        title, y = _("Solid bars: {area}", area=description), Axis(_("Probability"), low=0)
    else:
        peak = max(height or 0 for mark in marks for height in mark.extent()[1])
        top = peak * _HEADROOM if 0 < peak < FAR else None
        title, y = _("Shaded: {area}", area=description), Axis(_("Density"), low=0, high=top)
    return Chart(title, description, x=x, y=y, marks=marks, height=150)
