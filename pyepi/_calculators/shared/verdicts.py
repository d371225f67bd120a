"""What a test concludes, and whether the intervals shown beside it agree."""

from collections.abc import Iterator
from typing import NamedTuple

from pyepi._calculators.shared.significance import is_below, level_of
from pyepi._language.messages import Messages, Text, joined
from pyepi._report.values import Values
from pyepi._stats.results import Interval

_ = Messages(__name__)

# A p-value within this factor of the level is called borderline.
_NEAR = 4


class Shown(NamedTuple):
    """An interval on display. `null` is the value of no effect, and `null_text` how to write it."""

    name: Text
    limits: Interval | None
    null: float
    null_text: Text = None

    @property
    def excludes_null(self) -> bool:
        return self.limits is not None and not self.limits[0] <= self.null <= self.limits[1]

    @property
    def reading(self) -> Text:
        parts = {"name": self.name, "null": self.null_text or self.null}
        if self.excludes_null:
            return _("{name}: the interval excludes {null}.", **parts)
        return _("{name}: the interval includes {null}.", **parts)


class Conclusion(NamedTuple):
    """The test that a conclusion follows."""

    p: float
    p_text: Text
    confidence: float

    @classmethod
    def of(cls, values: Values, key: str, confidence: float) -> "Conclusion":
        return cls(values[key], values.show_p(key), confidence)

    @property
    def is_significant(self) -> bool:
        return is_below(self.p, 1 - self.confidence)

    @property
    def is_borderline(self) -> bool:
        return 1 / _NEAR < self.p / (1 - self.confidence) < _NEAR

    def is_at_odds_with(self, interval: Shown) -> bool:
        return interval.limits is not None and interval.excludes_null != self.is_significant

    def disagreement(self, *intervals: Shown) -> Iterator[Text]:
        """A caution, if any of the intervals says otherwise."""
        readings = [interval.reading for interval in intervals if self.is_at_odds_with(interval)]
        if not readings:
            return
        fact = _(
            "The test and an interval disagree at the {alpha} level, because their methods differ.",
            alpha=level_of(self.confidence),
        )
        choice = _("The conclusion follows the test ({p}).", p=self.p_text)
        borderline = [_("The result is borderline.")] * self.is_borderline
        yield joined([*borderline, fact, *readings, choice], " ")
