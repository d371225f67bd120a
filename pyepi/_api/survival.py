"""Survival."""

from pyepi._stats.survival.cox import CoxFit, cox_regression
from pyepi._stats.survival.cox_curves import CoxBaseline, CoxPrediction
from pyepi._stats.survival.kaplan_meier import (
    KaplanMeierCurve,
    KaplanMeierFit,
    MedianSurvival,
    SurvivalTable,
    kaplan_meier,
)

__all__ = [
    "CoxBaseline",
    "CoxFit",
    "CoxPrediction",
    "KaplanMeierCurve",
    "KaplanMeierFit",
    "MedianSurvival",
    "SurvivalTable",
    "cox_regression",
    "kaplan_meier",
]
