"""The terms of a model, and the scale on which their effects are told."""

import math
from collections.abc import Callable, Collection, Mapping
from typing import NamedTuple

from pyepi._calculators.shared.labels import in_unit, labelled, one_unit, titled, unit_of
from pyepi._calculators.shared.ratios import ODDS_RATIO, Ratio
from pyepi._calculators.shared.significance import p_against
from pyepi._data.terms import INTERCEPT, term_parts
from pyepi._language.messages import Messages, Text, joined
from pyepi._language.numerals import EXACT, GENERAL, RATIO, Number, Style
from pyepi._report import abridging
from pyepi._report.values import Values
from pyepi._stats.models.basis import ModelDesign
from pyepi._stats.models.design import ModelTerm
from pyepi._stats.models.inference import Coefficient
from pyepi._stats.results import HypothesisTest

_ = Messages(__name__)

LISTING = Style(3, decimals=4)
_MOST_NAMES = 8
# Outside these sizes of b, exp(b) needs more digits than a pocket calculator shows.
_LEAST_LOG_RATIO, _LARGEST_LOG_RATIO = 1e-8, 20


class EffectScale(NamedTuple):
    """What exp(b) is called, if it is a ratio, and the clause that says what one term does."""

    ratio: Ratio | None
    change: Callable[[Number], Text]

    @property
    def name(self) -> Text:
        return self.ratio.name if self.ratio else _("Coefficient")


def mean_of(outcome: str | None) -> EffectScale:
    return EffectScale(None, lambda by: _("the mean differs by {by}", by=in_unit(by, outcome)))


MEAN = mean_of(None)
ODDS = EffectScale(ODDS_RATIO, lambda by: _("the odds are multiplied by {by}", by=by))
HAZARD = EffectScale(
    Ratio("hazard_ratio", _("Hazard ratio"), "HR"),
    lambda by: _("the hazard is multiplied by {by}", by=by),
)
RATE = EffectScale(
    Ratio("rate_ratio", _("Rate ratio"), "RR"),
    lambda by: _("the rate is multiplied by {by}", by=by),
)


UNBOUNDED = _(
    "No finite estimate, often because nobody, or everybody, in a level has the event. A value "
    "shown is the one that it tends to. The model's other estimates are those that it settles on."
)


def degrees_of_freedom(coefficients: Mapping[str, Coefficient]) -> int | None:
    """Those of the tests, if they use Student's t."""
    df = next((own.test.df for own in coefficients.values() if own.test), None)
    return round(df) if isinstance(df, int | float) else None


def term_label(term: str) -> Text:
    return _("Intercept") if term == INTERCEPT else titled(term)


def quoted(names: Collection[str]) -> Text:
    """The first few names, each in quotation marks."""
    return abridging.quoted(list(map(labelled, names)), _MOST_NAMES)


def per_units(name: Text, units: float, term: str) -> Text:
    """The phrase income, per 1,000 units; or the name alone, for one unit that has no name."""
    if units == 1 and not unit_of(term):
        return name
    return _("{name}, per {units}", name=name, units=in_units(units, term))


def in_units(units: float, term: str) -> Text:
    count = Number(units, EXACT)
    if unit_of(term):
        return joined([count, one_unit(term)], "\u00a0") if units == 1 else in_unit(count, term)
    return _("{n} units", n=count) if units > 1 else _("{n} unit", n=count)


def magnitude(coefficient: Coefficient) -> float:
    return max(abs(coefficient.estimate), coefficient.se or 0)


class Preferred(NamedTuple):
    """Tests and intervals that the answer trusts over the table's. `key` ends their result keys.

    `source` is the snippet's expression for `coefficients`, if they have intervals. The `path` of
    the terms goes where it has {path}.
    """

    key: str
    name: Text
    coefficients: Mapping[str, Coefficient]
    source: str | None = None
    effects: Mapping[str, HypothesisTest] = {}


class Terms(NamedTuple):
    """A model's coefficients, with the `values` in which `results.put_terms` has put them.

    A published model has no `design`. `indicators` are the numeric columns that hold only 0 and
    1. `df` is given if tests use Student's t. `style` is how a table shows the estimates.
    `steps` has, for each part of a slope, the number of units that its effect is told for.
    `dissent` is the verdict to give if the tests disagree and none is preferred.

    Crude terms, and those that remain finite, are reached from a fit by `path`. They may have
    `unbounded` terms beside them, or no estimate at all unless their fit `has_settled`.
    """

    values: Values
    scale: EffectScale
    coefficients: Mapping[str, Coefficient]
    confidence: float
    design: ModelDesign | None = None
    indicators: Collection[str] = ()
    df: int | None = None
    style: Style = LISTING
    steps: Mapping[str, tuple[float, ...]] = {}
    preferred: Preferred | None = None
    dissent: Text = None
    path: str = ""
    unbounded: Mapping[str, float | None] = {}
    has_settled: bool = True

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

    def described(self) -> Mapping[str, ModelTerm]:
        """How each slope is made. In a published table, only the colon of `a:b` tells."""
        if self.design:
            return {term.name: term for term in self.design.terms}
        slopes = self.slopes
        return {
            name: ModelTerm(name, name, tuple((part, None) for part in term_parts(name, slopes)))
            for name in slopes
        }

    def effect(self, term: str, suffix: str = "") -> Number:
        """One unit's ratio, or its coefficient in a linear model; with ".ci", its interval."""
        style = self.effect_style
        if self.scale.ratio and self.units(term) > 1 and self.can_show_one_unit(term):
            decimals = 1 - math.floor(math.log10(magnitude(self.coefficients[term])))
            style = style._replace(decimals=max(style.decimals, decimals))
        return self.values.show(self.effect_key(term) + suffix, style)

    def unbounded_ratio(self, term: str) -> Number:
        """What it tends to, if that is known."""
        goal = self.unbounded[term]
        return Number(None if goal is None else math.exp(goal), RATIO)

    def can_show_one_unit(self, term: str) -> bool:
        coefficient = self.coefficients[term]
        if self.units(term) > 1:
            return not self.scale.ratio or magnitude(coefficient) >= _LEAST_LOG_RATIO
        return not self.is_extreme(coefficient)

    def is_extreme(self, coefficient: Coefficient) -> bool:
        farthest = max(map(abs, coefficient.ci or (coefficient.estimate,)))
        return self.scale.ratio is not None and farthest > _LARGEST_LOG_RATIO

    def units(self, term: str) -> float:
        return float(f"{math.prod(self.steps.get(term, ())):.1g}")

    def scaled_key(self, term: str) -> str:
        return self.effect_key(term) if self.units(term) == 1 else f"scaled_effect.{term}"

    def scaled(self, term: str, suffix: str = "") -> Number:
        """As `effect`, for the term's `units`."""
        return self.values.show(self.scaled_key(term) + suffix, self.effect_style)

    @property
    def trusted_suffix(self) -> str:
        return f".{self.preferred.key}" if self.preferred else ""

    def trusted(self, term: str) -> Coefficient:
        """With the test and the interval that the answer gives."""
        preferred = self.preferred.coefficients if self.preferred else {}
        return preferred.get(term, self.coefficients[term])

    def trusted_limits(self, term: str) -> Number:
        return self.scaled(term, f".ci{self.trusted_suffix}")

    def trusted_p(self, term: str) -> Text:
        return self.show_p(f"coefficient.{term}.p{self.trusted_suffix}")

    def show_p(self, key: str) -> Text:
        return self.values.show_p(key, style=p_against(self.confidence))

    def rejects(self, test: HypothesisTest | None) -> bool:
        return test is not None and test.p < 1 - self.confidence

    def is_significant(self, term: str) -> bool:
        return self.rejects(self.trusted(term).test)
