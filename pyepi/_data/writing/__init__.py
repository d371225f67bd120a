"""A data set as a file to download."""

from pyepi._data.writing.delimited import as_csv
from pyepi._data.writing.workbook import as_xlsx

__all__ = ["as_csv", "as_xlsx"]
