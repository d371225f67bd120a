"""Sampling."""

from pyepi._stats.sampling.cluster import ClusterDesign, cluster_design, cluster_design_effect
from pyepi._stats.sampling.distribution import SamplingDistribution, sampling_distribution
from pyepi._stats.sampling.lottery import GroupedSample, Lottery
from pyepi._stats.sampling.stratified import Allocation, StratifiedDesign, stratified_design
from pyepi._stats.sampling.systematic import SystematicDesign, systematic_design, systematic_sample

__all__ = [
    "Allocation",
    "ClusterDesign",
    "GroupedSample",
    "Lottery",
    "SamplingDistribution",
    "StratifiedDesign",
    "SystematicDesign",
    "cluster_design",
    "cluster_design_effect",
    "sampling_distribution",
    "stratified_design",
    "systematic_design",
    "systematic_sample",
]
