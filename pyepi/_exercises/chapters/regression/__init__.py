"""Chapter 6: regression, mostly read from listings."""

from pyepi._exercises.chapters.regression.cox import MARROW_GRAFT
from pyepi._exercises.chapters.regression.linear import CITALOPRAM
from pyepi._exercises.chapters.regression.logistic import ANGIOGRAPHY, GENERATORS

__all__ = ["EXERCISES", "GENERATORS"]

EXERCISES = (CITALOPRAM, *ANGIOGRAPHY, MARROW_GRAFT)
