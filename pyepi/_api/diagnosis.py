"""Diagnosis and agreement."""

from pyepi._stats.diagnosis import (
    DiagnosticTest,
    ObservedProportion,
    PredictiveValues,
    TruePrevalence,
    diagnostic_test,
    predictive_values,
    true_prevalence,
)
from pyepi._stats.roc import RocCurve, RocPoint, roc_curve
from pyepi._stats.tables.agreement import Kappa, cohen_kappa

__all__ = [
    "DiagnosticTest",
    "Kappa",
    "ObservedProportion",
    "PredictiveValues",
    "RocCurve",
    "RocPoint",
    "TruePrevalence",
    "cohen_kappa",
    "diagnostic_test",
    "predictive_values",
    "roc_curve",
    "true_prevalence",
]
