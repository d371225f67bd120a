"""Survival."""

from pyepi._stats.survival.cox import CoxFit, cox_regression
from pyepi._stats.survival.kaplan_meier import KaplanMeierCurve, KaplanMeierFit, kaplan_meier

__all__ = [
    "CoxFit",
    "KaplanMeierCurve",
    "KaplanMeierFit",
    "cox_regression",
    "kaplan_meier",
]
