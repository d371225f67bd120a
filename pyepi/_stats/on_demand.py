"""What only a Python user needs, and a calculator's page therefore does not download.

A page is sent every module that an `import` statement names, even one inside a function.
"""

from importlib import import_module
from typing import Any


def count_tables() -> Any:
    return import_module("pyepi._data.count_tables")


def display() -> Any:
    return import_module("pyepi._stats.display")


def fits() -> Any:
    return import_module("pyepi._stats.fits")
