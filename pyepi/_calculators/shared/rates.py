"""The unit in which rates are told, and the working of a Poisson count's exact interval."""

from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple

from pyepi._calculators.shared.significance import QUANTILE_MEANING
from pyepi._inputs.fields import Label, Real
from pyepi._inputs.items import Inputs
from pyepi._inputs.layout import Row
from pyepi._language.messages import Messages, Text, plain
from pyepi._language.numerals import EXACT, Number, Style
from pyepi._report.steps import Step
from pyepi._report.values import interval_label
from pyepi._stats.rates import exact_count_limits

_ = Messages(__name__)

RATE = Style(3)
EVENTS_LABEL = _("New cases")
TIME_LABEL = _("Person-time")
BYAR = _("Byar's approximation")

PER = Real("per", _("Give rates per"), default=1.0, above=0, sizes=(1e-6, 1e12))
TIME_UNIT = Label("time_unit", _("Unit of person-time"), default=_("person-years"))
RATE_UNIT = Row(PER, TIME_UNIT)


class RateUnit(NamedTuple):
    per: float
    name: Text
    in_years: bool

    @classmethod
    def of(cls, inputs: Inputs) -> "RateUnit":
        name, lang = inputs[TIME_UNIT], inputs.lang
        return cls(inputs[PER], name, plain(name, lang) == plain(TIME_UNIT.default, lang))

    @property
    def phrase(self) -> Text:
        """The words per 1,000 person-years."""
        if self.per == 1:
            return _("per person-year") if self.in_years else _("per unit of person-time")
        return _("per {per} {unit}", per=Number(self.per, EXACT), unit=self.name)

    @property
    def label(self) -> Text:
        return _("Rate {unit}", unit=self.phrase)

    @property
    def times(self) -> str:
        """What ends a formula to bring it to this unit."""
        return "" if self.per == 1 else f" * {self.per!r}"


def exact_interval_steps(
    events: int,
    confidence: float,
    limits: Number,
    scaling: str,
    words: Mapping[str, Text] | None = None,
    **numbers: Any,
) -> Iterator[Step]:
    """The exact limits of a count x, then `limits`, which follow from them by `scaling`: " / T"."""
    low, high = exact_count_limits(events, confidence)
    words, alpha = {**(words or {}), "L": _("low"), "U": _("high")}, 1 - confidence
    if events:
        yield Step(
            _("Exact lower limit of the count, from the χ² table with 2x degrees of freedom"),
            "x_L = Q[chi**2](alpha // 2, 2 * x) / 2",
            Number(low),
            note=QUANTILE_MEANING,
            words=words,
            x=events,
            alpha=alpha,
        )
    yield Step(
        _("Exact upper limit of the count, from the χ² table with 2x + 2 degrees of freedom"),
        "x_U = Q[chi**2](1 - alpha // 2, 2 * x + 2) / 2",
        Number(high),
        note=None if events else _("With no cases, the lower limit is 0."),
        words=words,
        x=events,
        alpha=alpha,
    )
    yield Step(
        _("{label}: divide each limit likewise", label=interval_label(confidence)),
        f"CI = (x_L{scaling}, x_U{scaling})",
        limits,
        words=words,
        x_L=low,
        x_U=high,
        **numbers,
    )
