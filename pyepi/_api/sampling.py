"""Sampling."""

from pyepi._stats.sampling.cluster import ClusterDesign, cluster_design, cluster_design_effect
from pyepi._stats.sampling.distribution import SamplingDistribution, sampling_distribution
from pyepi._stats.sampling.lottery import GroupedSample, Lottery
from pyepi._stats.sampling.stratified import Allocation, StratifiedDesign, stratified_design
from pyepi._stats.sampling.survey import (
    SurveyEstimate,
    cluster_proportion,
    survey_mean,
    survey_proportion,
)
from pyepi._stats.sampling.systematic import SystematicDesign, systematic_design, systematic_sample

__all__ = [
    "Allocation",
    "ClusterDesign",
    "GroupedSample",
    "Lottery",
    "SamplingDistribution",
    "StratifiedDesign",
    "SurveyEstimate",
    "SystematicDesign",
    "cluster_design",
    "cluster_design_effect",
    "cluster_proportion",
    "sampling_distribution",
    "stratified_design",
    "survey_mean",
    "survey_proportion",
    "systematic_design",
    "systematic_sample",
]
