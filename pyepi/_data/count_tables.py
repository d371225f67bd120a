"""Tables of counts as Python holds them: nested lists, arrays, crosstabs, or rows to be counted.

Only the shape is settled here. The statistics check that each cell is a count.
"""

from collections.abc import Iterable, Mapping, Set
from typing import Any

from pyepi._data.columns import ColumnError
from pyepi._data.counting import count_two_by_two
from pyepi._data.crosstabs import (
    ends_with_total,
    has_labels,
    lost_labels,
    oriented,
    read_crosstab,
    squared,
    strata_of,
)
from pyepi._data.errors import InputError
from pyepi._data.naming import some_of
from pyepi._data.objects import column_of, key_of
from pyepi._data.typed.labels import Labelled
from pyepi._language.messages import Messages

_ = Messages(__name__)


def _items(value: Any) -> list[Any] | None:
    """None for what is not a sequence. A set has no order, and a mapping would give its keys."""
    if isinstance(value, str | bytes | Mapping | Set) or not isinstance(value, Iterable):
        return None
    items = value.tolist() if hasattr(value, "tolist") else list(value)
    return items if isinstance(items, list) else None


def _rows(items: list[Any] | None, field: str) -> list[list[Any]] | None:
    """None unless every item is a row. The rows of a crosstab, picked one by one, keep a margin."""
    for item in items or ():
        refuse_total(item, field)
    rows = [row for item in items or () if (row := _items(item)) is not None]
    return rows if items is not None and len(rows) == len(items) else None


def refuse_total(column: object, field: str) -> None:
    if ends_with_total(column):
        message = _("The last item is the total of the others. Make the table without margins.")
        raise InputError(field, message)


def four_cells(table: Any, field: str, layout: str = "exposure") -> list[Any]:
    """a, b, c, d."""
    if hasattr(type(table), "cells"):
        return list(table.cells)
    if has_labels(table):
        return oriented(read_crosstab(table, field), field, layout)
    items = _items(table)
    if any(getattr(getattr(item, "index", None), "name", None) for item in items or ()):
        raise lost_labels(field)
    rows = _rows(items, field)
    if rows is not None and list(map(len, rows)) == [2, 2]:
        return [*rows[0], *rows[1]]
    if items is not None and len(items) == 4 and rows is None:
        return items
    message = _(
        "A 2 × 2 table is needed, without totals: the rows [[a, b], [c, d]], or the four counts "
        "[a, b, c, d]."
    )
    raise InputError(field, message)


def rows_of(table: Any, field: str, *, square: bool = False) -> list[list[Any]]:
    """A table of any size."""
    if has_labels(table):
        found = read_crosstab(table, field)
        return squared(found, field)[0] if square else found.cells
    rows = _rows(_items(table), field)
    if rows is None:
        raise InputError(field, _("A table is needed, as a list of rows of counts."))
    return rows


def several(tables: Any, field: str) -> Labelled:
    """A row a, b, c, d for each table, with the names of the strata if they were crossed."""
    if has_labels(tables):
        found = read_crosstab(tables, field)
        is_crossed = len(found.columns) > 1 or (len(found.rows) > 1 and len(found.cells[0]) != 4)
        if is_crossed or found.columns[0].name:
            strata = strata_of(found, field)
            return Labelled(list(strata.values()), [", ".join(key) for key in strata])
        tables = found.cells
    items = _items(tables)
    is_each_a_table = items and all(
        has_labels(item) or hasattr(type(item), "cells") or isinstance(item, Iterable)
        for item in items
    )
    if not items or not is_each_a_table:
        message = _("A list of tables is needed, each as [a, b, c, d] or [[a, b], [c, d]].")
        raise InputError(field, message)
    return Labelled([four_cells(item, field) for item in items])


def counted(
    data: Any, exposure: str, outcome: str, exposed: object, event: object, count: str | None
) -> list[int]:
    """a, b, c, d, from the named columns of a data set."""
    rows, columns = column_of(data, exposure, "exposure"), column_of(data, outcome, "outcome")
    if key_of(data, exposure) == key_of(data, outcome):
        raise InputError("outcome", _("The exposure and the outcome must be different columns."))
    subjects = None if count is None else column_of(data, count, "count")
    try:
        return count_two_by_two(rows, columns, exposed=exposed, event=event, count=subjects).cells
    except ColumnError as error:
        if error.reason != "no_clear_level":
            raise
        message = _(
            "Give “{argument}” the value that means yes, among: {values}.",
            argument=error.argument,
            values=some_of(error.choices),
        )
        raise InputError(error.argument, message) from None
