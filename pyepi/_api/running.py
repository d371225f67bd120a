"""Running a calculator."""

from pyepi._calculators.reading import DataTable, read_data
from pyepi._calculators.running import calculators, run
from pyepi._inputs.errors import InputError
from pyepi._report.report import Report
from pyepi._stats.results import Estimate, HypothesisTest

__all__ = [
    "DataTable",
    "Estimate",
    "HypothesisTest",
    "InputError",
    "Report",
    "calculators",
    "read_data",
    "run",
]
