"""Diagnosis and agreement."""

from pyepi._stats.roc import RocCurve, RocPoint, roc_curve

__all__ = ["RocCurve", "RocPoint", "roc_curve"]
