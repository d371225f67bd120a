"""The field that holds a table of counts."""

from collections.abc import Sequence
from typing import Any, Unpack

from pyepi._data.errors import UnreadableError, within_limit
from pyepi._data.faults import BadCell, all_at_once
from pyepi._data.naming import with_place
from pyepi._data.objects import is_table
from pyepi._data.typed.labels import (
    Labelled,
    in_one_order,
    labels_of_frame,
    split_table,
    take_labels,
)
from pyepi._data.typed.margins import Shape, take_totals
from pyepi._data.typed.numbers import Reading
from pyepi._inputs.fields import Whole
from pyepi._inputs.items import Field, FieldOptions
from pyepi._inputs.sequences import LONGEST_TEXT, MOST_COLUMNS, MOST_ROWS, as_list, read_item
from pyepi._language.conventions import Language
from pyepi._language.messages import Messages, Text

_ = Messages(__name__)

Counts = list[list[int]]
# Room for the labels and totals of the largest table.
_MARGIN = 4


class CountTable(Field[Counts]):
    """Rows of counts, all of one length: `width` if that is fixed, else 2 or more."""

    widget = "list"

    def __init__(
        self,
        name: str,
        label: Text,
        *,
        least_rows: int = 2,
        width: int | None = None,
        square: bool = False,
        **options: Unpack[FieldOptions],
    ) -> None:
        super().__init__(name, label, **options)
        self.least_rows, self.width, self.square = least_rows, width, square
        self.shape = Shape(width=width or 0, is_square=square)
        self.cell = Whole(name, label)

    def labelled(self, raw: Any, reading: Reading, names: Labelled | None = None) -> Labelled:
        """The cells without labels or totals. `names` stand in for labels that it lacks."""
        if isinstance(raw, str):
            rows: list[list[Any]] = split_table(within_limit(raw, LONGEST_TEXT), reading)
        else:
            array = raw.to_numpy() if hasattr(raw, "to_numpy") else raw
            rows = [as_list(row) for row in (array if is_table(array) else as_list(array))]
        if len(rows) > MOST_ROWS + _MARGIN or any(len(r) > MOST_COLUMNS + _MARGIN for r in rows):
            return Labelled(rows)
        table = take_labels(rows, reading, self.width or 0)
        if self.square:
            table = in_one_order(table, reading)
        given = names or Labelled([])
        index, columns = labels_of_frame(raw) if hasattr(raw, "columns") else (None, None)
        table = Labelled(
            table.cells,
            table.row_names or given.row_names or index,
            table.column_names or given.column_names or columns,
        )
        return take_totals(table, reading, self.shape)

    def _shape_fault(self, rows: Sequence[object], width: int) -> Text:
        if len(rows) < self.least_rows:
            return _.plural(
                "The table needs at least {n} row.",
                "The table needs at least {n} rows.",
                self.least_rows,
            )
        if len(rows) > MOST_ROWS or width > MOST_COLUMNS:
            return _(
                "The limit is {rows} rows and {columns} columns.",
                rows=MOST_ROWS,
                columns=MOST_COLUMNS,
            )
        if self.width and width > self.width:
            return _("Each row needs exactly {n} counts.", n=self.width)
        if self.square and width != len(rows):
            return _("The table needs as many rows as columns.")
        return None

    def read(self, raw: object, reading: Reading) -> Counts:
        return self.counts(self.labelled(raw, reading).cells, reading)

    def counts(self, rows: list[list[Any]], reading: Reading) -> Counts:
        width = max([self.width or 2, *map(len, rows)])
        if fault := self._shape_fault(rows, width):
            raise UnreadableError(fault)
        counts, faults = [[0] * width for _row in rows], {}
        for i, row in enumerate(rows):
            for j, raw in enumerate([*row, *[""] * (width - len(row))]):
                try:
                    counts[i][j] = read_item(self.cell, raw, reading)
                except UnreadableError as error:
                    place = {"row": i + 1, "column": j + 1}
                    heading = _("Row {row}, column {column}.", **place)
                    aside = with_place(raw, _("row {row}, column {column}", **place))
                    faults[i, j] = BadCell(error.message, heading, aside)
        if faults:
            raise UnreadableError(all_at_once(faults.values()), min(faults))
        return counts

    def write(self, value: Counts, lang: Language | None) -> str:
        return "\n".join("\t".join(map(str, row)) for row in value)
