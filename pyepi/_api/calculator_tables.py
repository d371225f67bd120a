"""Tables of counts given to a calculator from Python, put as its form has them."""

from collections.abc import Mapping
from functools import wraps
from typing import Any

from pyepi._data.count_tables import four_cells, refuse_total, several
from pyepi._data.crosstabs import has_labels, read_crosstab, squared
from pyepi._data.errors import InputError
from pyepi._framework import running
from pyepi._framework.chapters import CHAPTER_OF, load
from pyepi._inputs.grids import Crosstab, Grid
from pyepi._language.conventions import language
from pyepi._report.report import Report

_LAYOUTS = {"a": "exposure", "true_positives": "test", "both": "pairs"}


def _is_of_tables(raw: Any) -> bool:
    """Anything else is read as a pasted grid is, with its headings and totals."""
    if has_labels(raw):
        axes = (raw.index, getattr(raw, "columns", raw.index))
        return bool(axes[1].name) or any(axis.nlevels > 1 for axis in axes)
    if isinstance(raw, list | tuple):
        return any(hasattr(type(item), "cells") or _is_nested(item) for item in raw)
    return getattr(raw, "ndim", 0) == 3


def _is_nested(item: Any) -> bool:
    if isinstance(item, list | tuple):
        return any(isinstance(row, list | tuple) or getattr(row, "ndim", 0) for row in item)
    return has_labels(item) or getattr(item, "ndim", 0) == 2


def _of_grid(grid: Grid, given: Mapping[str, Any]) -> dict[str, Any]:
    for column in grid.lists:
        refuse_total(given.get(column.name), column.name)
    if grid.table is None:
        return {}
    raw, names = given.get(grid.name), None
    if grid.table.width == 4 and _is_of_tables(raw):
        cells, names, _columns = several(raw, grid.name)
    elif grid.table.width is None and hasattr(type(raw), "cells"):
        cells = raw.rows  # type: ignore[union-attr]
    elif grid.table.square and has_labels(raw):
        found = read_crosstab(raw, grid.name)
        cells, names = squared(found, grid.name)
        if cells == found.cells:
            return {}
    else:
        return {}
    is_named = names and grid.names and grid.names.name not in given
    return {grid.name: cells} | ({grid.names.name: names} if is_named and grid.names else {})


def _in_form(calculator: str, inputs: Mapping[str, object]) -> Mapping[str, object]:
    given = dict(inputs.items())
    for item in load(calculator).form.walk():
        if isinstance(item, Grid):
            given |= _of_grid(item, given)
        elif isinstance(item, Crosstab) and "table" in given:
            names = [cell.name for cell in item.cells]
            if item.name in _LAYOUTS and given.keys().isdisjoint(names):
                cells = four_cells(given.pop("table"), "table", _LAYOUTS[item.name])
                given |= zip(names, cells, strict=True)
    return given


@wraps(running.run)
def run(calculator: str, inputs: Mapping[str, object], lang: str = "en") -> Report:
    language(lang)
    try:
        if calculator in CHAPTER_OF:
            inputs = _in_form(calculator, inputs)
    except InputError as error:
        error._lang = lang
        raise
    return running.run(calculator, inputs, lang)
