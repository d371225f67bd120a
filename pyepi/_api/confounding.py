"""Confounding."""

from pyepi._stats.tables.stratified import StratifiedAnalysis, stratified_analysis

__all__ = ["StratifiedAnalysis", "stratified_analysis"]
