"""Confounding."""

from pyepi._stats.standardisation import (
    DirectRate,
    StandardisedRatio,
    direct_standardisation,
    expected_events,
    standardised_ratio,
)
from pyepi._stats.tables.meta_analysis import Effect, MetaAnalysis, PooledEffect, meta_analysis
from pyepi._stats.tables.stratified import Link, StratifiedAnalysis, Stratum, stratified_analysis

__all__ = [
    "DirectRate",
    "Effect",
    "Link",
    "MetaAnalysis",
    "PooledEffect",
    "StandardisedRatio",
    "StratifiedAnalysis",
    "Stratum",
    "direct_standardisation",
    "expected_events",
    "meta_analysis",
    "standardised_ratio",
    "stratified_analysis",
]
