"""The significance level, as a sentence shows it."""

from pyepi._language.numerals import LEVEL, Number


def level_of(confidence: float) -> Number:
    """The significance level that goes with a confidence level, without the subtraction's dust."""
    return Number(round(1 - confidence, 14) or 1 - confidence, LEVEL)
