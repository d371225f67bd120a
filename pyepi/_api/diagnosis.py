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
from pyepi._stats.measurement_agreement import (
    IntraclassCorrelation,
    MeasurementAgreement,
    measurement_agreement,
)
from pyepi._stats.roc import RocCurve, RocPoint, roc_curve
from pyepi._stats.tables.agreement import Kappa, cohen_kappa

__all__ = [
    "DiagnosticTest",
    "IntraclassCorrelation",
    "Kappa",
    "MeasurementAgreement",
    "ObservedProportion",
    "PredictiveValues",
    "RocCurve",
    "RocPoint",
    "TruePrevalence",
    "cohen_kappa",
    "diagnostic_test",
    "measurement_agreement",
    "predictive_values",
    "roc_curve",
    "true_prevalence",
]
