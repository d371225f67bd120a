"""The significance level and its quantiles, as a sentence shows them."""

from pyepi._language.messages import Messages
from pyepi._language.numerals import LEVEL, Number

_ = Messages(__name__)

QUANTILE_MEANING = _("Q(p) is the quantile: the value that leaves an area p on its left.")


def level_of(confidence: float) -> Number:
    """The significance level that goes with a confidence level, without the subtraction's dust."""
    return Number(round(1 - confidence, 14) or 1 - confidence, LEVEL)
