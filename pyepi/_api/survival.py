"""Survival, and the matched analysis that shares its likelihood."""

from pyepi._stats.survival.conditional_logistic import (
    ConditionalLogisticFit,
    conditional_logistic_regression,
)
from pyepi._stats.survival.cox import CoxFit, cox_regression
from pyepi._stats.survival.kaplan_meier import KaplanMeierCurve, KaplanMeierFit, kaplan_meier

__all__ = [
    "ConditionalLogisticFit",
    "CoxFit",
    "KaplanMeierCurve",
    "KaplanMeierFit",
    "conditional_logistic_regression",
    "cox_regression",
    "kaplan_meier",
]
