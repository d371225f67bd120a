"""Running a calculator."""

from pyepi._api.calculator_tables import run
from pyepi._api.documents import to_docx
from pyepi._data.errors import InputError
from pyepi._data.reading import DataTable, read_data
from pyepi._framework.running import calculators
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
    "to_docx",
]
