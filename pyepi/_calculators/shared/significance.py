"""The significance level and its quantiles, as a sentence shows them."""

from pyepi._language.messages import Messages
from pyepi._language.numerals import LEVEL, P_VALUE, Number, Style

_ = Messages(__name__)

QUANTILE_MEANING = _("Q(p) is the quantile: the value that leaves an area p on its left.")


def level_of(confidence: float) -> Number:
    """The significance level that goes with a confidence level, without the subtraction's dust."""
    return Number(round(1 - confidence, 14) or 1 - confidence, LEVEL)


def p_against(confidence: float, style: Style = P_VALUE) -> Style:
    """The style of a p-value that is never rounded onto the level that it is compared with."""
    return style._replace(landmark=round(1 - confidence, 14))


def is_below(p: float, alpha: float) -> bool:
    """An exact p can be 1/20, which is not below 1 − 0.95 however floats round the two."""
    return p < alpha * (1 - 1e-12)
