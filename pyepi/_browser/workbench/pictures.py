"""The small pictures of a column's values."""

import math
from collections import Counter
from collections.abc import Mapping, Sequence
from itertools import filterfalse
from typing import NamedTuple

from pyepi._browser.markup import Html
from pyepi._browser.workbench.profiles import profile_of, shown_date, shown_number, shown_value
from pyepi._data.dataset import DataSet
from pyepi._data.dates import DAY, DateError, iso_date
from pyepi._language.conventions import Language
from pyepi._language.messages import Messages, Text, joined

_ = Messages(__name__)

_BINS = 20
_SIDE = 100
# A lone outlier must still be seen.
_LOWEST_BAR = 6
_SVG = (
    f'<svg class="spark" viewBox="0 0 {_SIDE} {_SIDE}" preserveAspectRatio="none" '
    'aria-hidden="true"><path d="{}"/></svg>'
)


class ColumnSketch(NamedTuple):
    """The heights of bars, and the same in a few words."""

    bars: Sequence[int]
    caption: Text
    do_bars_touch: bool = False


def _binned(counts: Mapping[float, int]) -> list[int]:
    if all(map(float.is_integer, counts)) and (span := max(counts) - min(counts)) < _BINS**2:
        # Each bar gets as many whole numbers as the next, or the picture would be jagged.
        each, least = int(span) // _BINS + 1, min(counts)
        whole = [0] * (int(span) // each + 1)
        for value, rows in counts.items():
            whole[int(value - least) // each] += rows
        return whole
    # Halved first, so that the widest range of floats has a width.
    low, width = min(counts) / 2, max(counts) / 2 - min(counts) / 2
    bins = [0] * _BINS
    for value, rows in counts.items():
        bins[min(int((value / 2 - low) / (width or 1) * _BINS), _BINS - 1)] += rows
    return bins


def _of_dates(data: DataSet, name: str, lang: Language) -> ColumnSketch:
    try:
        moments = Counter(filterfalse(math.isnan, data.dates(name)))
    except DateError:
        return ColumnSketch((), _("to check"))
    ends = [end - end % DAY for end in (min(moments), max(moments))]
    first, last = (iso_date(end)[:4] for end in ends)
    if first == last:
        first, last = (shown_date(end, lang) for end in ends)
    return ColumnSketch(_binned(moments), _("{low} to {high}", low=first, high=last), True)


def sketch_of(data: DataSet, name: str, lang: Language) -> ColumnSketch:
    profile = profile_of(data, name)
    if profile.kind == "dates":
        return _of_dates(data, name, lang)
    if profile.levels:
        names = (shown_value(level.text, level.number, lang)[:30] for level in profile.levels)
        return ColumnSketch([level.rows for level in profile.levels], joined(names, " · "))
    if profile.numbers and profile.kind != "text":
        low, high = (shown_number(end(profile.numbers), lang, digits=3) for end in (min, max))
        return ColumnSketch(
            _binned(profile.numbers), _("{low} to {high}", low=low, high=high), True
        )
    return ColumnSketch((), _.plural("{n} value", "{n} values", profile.distinct))


def bars(sketch: ColumnSketch) -> Html:
    step = _SIDE / max(len(sketch.bars), 1)
    width, tallest = step * (1 if sketch.do_bars_touch else 0.8), max(sketch.bars, default=1)
    return Html(
        _SVG.format(
            "".join(
                f"M{at * step:.1f} {_SIDE}v-{max(_SIDE * rows / tallest, _LOWEST_BAR):.0f}"
                f"h{width:.1f}V{_SIDE}z"
                for at, rows in enumerate(sketch.bars)
                if rows
            )
        )
    )


def lying_bar(share: float) -> Html:
    return Html(_SVG.format(f"M0 0h{_SIDE * share:.1f}v{_SIDE}H0z"))
