"""The invented files that the data page offers."""

from pyepi._calculators.shared.samples.herds import HERDS
from pyepi._calculators.shared.samples.outbreak import OUTBREAK
from pyepi._calculators.shared.samples.thesis import THESIS

SAMPLES = (THESIS, OUTBREAK, HERDS)
