"""An effect given as a ratio, and the proportion of group 2 that it implies."""

from pyepi._inputs.fields import Real
from pyepi._language.messages import Messages, Text
from pyepi._language.numerals import EXACT, GENERAL, RATIO, Number
from pyepi._report.steps import Step
from pyepi._report.values import Values

_ = Messages(__name__)

_LARGEST_RATIO = 1e6
EFFECT_GIVEN_AS = _("Effect to detect")
ODDS_RATIO_LABEL = _("Odds ratio")
IMPLIED = GENERAL._replace(landmark=1)


def effect_field(name: str, label: Text) -> Real:
    return Real(
        name,
        label,
        above=0,
        sizes=(1 / _LARGEST_RATIO, _LARGEST_RATIO),
        hint=_("The closest to 1 that would matter; under 1 for a protective factor."),
    )


ODDS_RATIO = effect_field("odds_ratio", ODDS_RATIO_LABEL)


def implied_proportion(proportion: float, blamed: Real) -> float:
    """Without the dust of floating point, so that 3 × 0.1 is 0.3; refused from 100% on."""
    clean = float(f"{proportion:.15g}")
    if clean >= 1:
        raise blamed.refuse(_("This would bring the proportion to 100% or more. Type less."))
    return clean


def show_ratio(values: Values, key: str, typed: float | None) -> Number:
    return values.show(key, RATIO if typed is None else EXACT)


def odds_step(title: Text, baseline: float, odds_ratio: float, result: Number) -> Step:
    return Step(title, "p_2 = OR * p_1 / (1 - p_1 + OR * p_1)", result, OR=odds_ratio, p_1=baseline)
