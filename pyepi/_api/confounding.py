"""Confounding."""

from pyepi._stats.standardisation import (
    DirectRate,
    StandardisedRatio,
    direct_standardisation,
    expected_events,
    standardised_ratio,
)
from pyepi._stats.tables.meta_analysis import MetaAnalysis, meta_analysis
from pyepi._stats.tables.stratified import StratifiedAnalysis, stratified_analysis

__all__ = [
    "DirectRate",
    "MetaAnalysis",
    "StandardisedRatio",
    "StratifiedAnalysis",
    "direct_standardisation",
    "expected_events",
    "meta_analysis",
    "standardised_ratio",
    "stratified_analysis",
]
