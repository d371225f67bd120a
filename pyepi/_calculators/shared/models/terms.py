"""The terms of a model, and the scale on which their effects are told."""

from collections.abc import Callable, Collection, Mapping
from typing import NamedTuple

from pyepi._calculators.shared.ratios import ODDS_RATIO, Ratio
from pyepi._data.terms import INTERCEPT
from pyepi._language.messages import Messages, Text, joined
from pyepi._language.numerals import GENERAL, RATIO, Number, Style
from pyepi._report import abridging
from pyepi._report.names import short, whole_level
from pyepi._report.values import Values
from pyepi._stats.models.basis import ModelDesign
from pyepi._stats.models.inference import Coefficient

_ = Messages(__name__)

LISTING = Style(3, decimals=4)
_MOST_NAMES = 8


class EffectScale(NamedTuple):
    """What exp(b) is called, if it is a ratio, and the clause that says what one term does."""

    ratio: Ratio | None
    change: Callable[[Text], Text]

    @property
    def name(self) -> Text:
        return self.ratio.name if self.ratio else _("Coefficient")


MEAN = EffectScale(None, lambda by: _("the mean differs by {by}", by=by))
ODDS = EffectScale(ODDS_RATIO, lambda by: _("the odds are multiplied by {by}", by=by))
HAZARD = EffectScale(
    Ratio("hazard_ratio", _("Hazard ratio"), "HR"),
    lambda by: _("the hazard is multiplied by {by}", by=by),
)
RATE = EffectScale(
    Ratio("rate_ratio", _("Rate ratio"), "RR"),
    lambda by: _("the rate is multiplied by {by}", by=by),
)


def term_label(term: str) -> Text:
    return _("Intercept") if term == INTERCEPT else short(term)


def quoted(names: Collection[str]) -> Text:
    """The first few names, each in quotation marks."""
    return abridging.quoted(list(map(short, names)), _MOST_NAMES)


def setting(column: str, value: float | str) -> Text:
    """The phrase smoker = yes."""
    return joined(
        [short(column), whole_level(value) if isinstance(value, str) else value], "\u00a0=\u00a0"
    )


class Terms(NamedTuple):
    """A model's coefficients, with the `values` in which `results.put_terms` has put them.

    A published model has no `design`. `indicators` are the numeric columns that hold only 0 and
    1. `df` is given if tests use Student's t. `style` is how a table shows the estimates.
    """

    values: Values
    scale: EffectScale
    coefficients: Mapping[str, Coefficient]
    confidence: float
    design: ModelDesign | None = None
    indicators: Collection[str] = ()
    df: int | None = None
    style: Style = LISTING

    @property
    def slopes(self) -> list[str]:
        return [term for term in self.coefficients if term != INTERCEPT]

    @property
    def statistic(self) -> str:
        return "Z" if self.df is None else "t"

    def effect_key(self, term: str) -> str:
        return f"{self.scale.ratio.key if self.scale.ratio else 'coefficient'}.{term}"

    @property
    def effect_style(self) -> Style:
        return RATIO if self.scale.ratio else GENERAL

    def effect(self, term: str, suffix: str = "") -> Number:
        """The term's ratio, or its coefficient in a linear model; with ".ci", its interval."""
        return self.values.show(self.effect_key(term) + suffix, self.effect_style)

    def is_significant(self, term: str) -> bool:
        test = self.coefficients[term].test
        return test is not None and test.p < 1 - self.confidence
