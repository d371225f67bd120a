"""Study size."""

from pyepi._stats.study_size.detection import DetectionSize, detection_probability, size_to_detect
from pyepi._stats.study_size.means import power_two_means, size_two_means
from pyepi._stats.study_size.precision import size_mean, size_proportion
from pyepi._stats.study_size.proportions import (
    power_one_proportion,
    power_two_proportions,
    size_one_proportion,
    size_two_proportions,
)
from pyepi._stats.study_size.sizes import GroupSizes, SampleSize

__all__ = [
    "DetectionSize",
    "GroupSizes",
    "SampleSize",
    "detection_probability",
    "power_one_proportion",
    "power_two_means",
    "power_two_proportions",
    "size_mean",
    "size_one_proportion",
    "size_proportion",
    "size_to_detect",
    "size_two_means",
    "size_two_proportions",
]
