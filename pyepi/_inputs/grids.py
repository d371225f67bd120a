"""Fields laid out as grids of cells, with names and live totals."""

from collections.abc import Sequence
from contextlib import suppress
from itertools import zip_longest
from typing import Any, NamedTuple

from pyepi._data.errors import UnreadableError
from pyepi._data.typed.labels import Labelled
from pyepi._data.typed.lists import empty_lines
from pyepi._data.typed.margins import Shape, take_totals
from pyepi._data.typed.numbers import Reading
from pyepi._inputs.count_table import Counts, CountTable
from pyepi._inputs.fields import LONGEST_LABEL, Label, Whole, read_label
from pyepi._inputs.items import Field, Inputs, Item
from pyepi._inputs.sequences import MOST_COLUMNS, MOST_ROWS, Many, Names
from pyepi._language.messages import Messages, Text, plain

_ = Messages(__name__)


def _totals(rows: Sequence[Sequence[int]], inputs: Inputs) -> dict[str, object]:
    return {
        "rows": [plain(sum(row), inputs.lang) for row in rows],
        "columns": [plain(sum(column), inputs.lang) for column in zip(*rows, strict=True)],
        "all": plain(sum(map(sum, rows)), inputs.lang),
    }


class Crosstab(Item):
    """A 2 × 2 table of four named counts, row by row. A heading that is a `Label` can be edited.

    `swaps` offers to exchange the rows or the columns; `turns`, to show rows as columns.
    """

    widget = "crosstab"

    def __init__(
        self,
        label: Text,
        cells: tuple[Whole, Whole, Whole, Whole],
        *,
        rows: tuple[Label | Text, Label | Text],
        columns: tuple[Label | Text, Label | Text],
        hint: Text = None,
        swaps: bool = False,
        turns: bool = False,
    ) -> None:
        self.label, self.cells, self.rows, self.columns = label, cells, rows, columns
        self.hint, self.swaps, self.turns = hint, swaps, turns
        self.name = cells[0].name
        self.children = (*cells, *(item for item in (*rows, *columns) if isinstance(item, Label)))

    def echo(self, inputs: Inputs) -> dict[str, object]:
        if any(cell.name not in inputs.values for cell in self.cells):
            return {}
        a, b, c, d = (inputs[cell] for cell in self.cells)
        return {self.name: {"totals": _totals([(a, b), (c, d)], inputs)}}


class Swap(NamedTuple):
    """A button that puts the columns of a grid in another order."""

    label: Text
    order: tuple[int, ...]


class Grid(Item):
    """Rows that can be added, removed, named and pasted.

    The cells are one table of counts, or lists side by side (a column each). `headings` names the
    columns of a table of fixed width; `column_names` lets the user name those of a free one.
    `row` is what a row is called, such as "Stratum", and `add` is the button that adds one.
    `totals` is false where adding up the rows of a table would mean nothing.
    """

    widget = "grid"
    most_rows, most_columns = MOST_ROWS, MOST_COLUMNS

    def __init__(
        self,
        label: Text,
        cells: CountTable | Sequence[Many[Any]],
        *,
        row: Text = None,
        add: Text = None,
        names: Names | None = None,
        headings: Sequence[Text] = (),
        column_names: Names | None = None,
        swaps: Sequence[Swap] = (),
        totals: bool = True,
        hint: Text = None,
    ) -> None:
        self.table = cells if isinstance(cells, CountTable) else None
        self.lists = () if isinstance(cells, CountTable) else tuple(cells)
        self.label, self.row, self.add, self.hint, self.swaps = label, row, add, hint, swaps
        self.names, self.column_names = names, column_names
        self.has_totals = totals and self.table is not None
        self.headings = tuple(headings) or tuple(column.label for column in self.lists)
        self.sources: tuple[Field[Any], ...] = (self.table,) if self.table else self.lists
        self.name = self.sources[0].name
        self.least_rows = self.table.least_rows if self.table else self.lists[0].at_least
        self.shape = (
            self.table.shape if self.table else Shape(width=len(self.lists), is_additive=False)
        )
        self.children = (*self.sources, *(field for field in (names, column_names) if field))

    def _given_names(self, inputs: Inputs) -> Labelled:
        def of(field: Names | None) -> list[str] | None:
            with suppress(UnreadableError):
                if field and field.name in inputs.given:
                    return field.read(inputs.given[field.name], Reading(inputs.lang))
            return None

        return Labelled([], of(self.names), of(self.column_names))

    def _put_names(self, table: Labelled, given: Labelled, inputs: Inputs) -> None:
        """Labels that came with the cells become the names, and those of totals go."""
        row_names = table.row_names or (table.column_names if self.shape.is_square else None)
        pairs = (
            (self.names, row_names, given.row_names),
            (self.column_names, table.column_names, given.column_names),
        )
        for field, names, before in pairs:
            if field and names and names != before:
                inputs.values[field.name] = [read_label(name[:LONGEST_LABEL]) for name in names]
                inputs.verbatim |= {child.name for child in self.fields()}

    def _take_total_row(self, given: Labelled, inputs: Inputs) -> None:
        lists = [field for field in self.lists if field.name in inputs.values]
        if len({len(inputs[field]) for field in lists}) != 1:
            return None
        rows = list(map(list, zip(*(inputs[field] for field in lists), strict=True)))
        reading = Reading(inputs.lang)
        try:
            table = take_totals(given._replace(cells=rows), reading, self.shape)
        except UnreadableError as error:
            return inputs.withdraw(lists[0], error.message)
        inputs.notes[lists[0].name] += reading.changes
        for at, field in enumerate(lists):
            inputs.values[field.name] = [row[at] for row in table.cells]
        return self._put_names(table, given, inputs)

    def _refuse_empty_last_cells(self, inputs: Inputs) -> None:
        """A text ends at its last value, so the column at fault is the one that falls short."""
        given = [field for field in self.sources if field.name in inputs.values]
        texts = [inputs.given[field.name] for field in given]
        if not given or (self.lists and any(map(empty_lines, texts))):
            return
        height = max(len(inputs[field]) for field in given)
        if self.names and all(isinstance(t, str) and t.rstrip().endswith(";") for t in texts):
            names = enumerate(inputs.get(self.names) or (), 1)
            height = max([height, *(row for row, name in names if name)])
        for field in given:
            if (filled := len(inputs[field])) < height:
                message = _(
                    "Row {n} needs a value here. Fill it in, or remove the row.", n=filled + 1
                )
                inputs.withdraw(field, message, (filled, 0))

    def read_into(self, inputs: Inputs) -> None:
        self._read_cells(inputs)
        self._refuse_empty_last_cells(inputs)

    def _read_cells(self, inputs: Inputs) -> None:
        for names in filter(None, (self.names, self.column_names)):
            names.read_into(inputs)
        given, field = self._given_names(inputs), self.table
        if field is None:
            for column in self.lists:
                column.read_into(inputs)
            return self._take_total_row(given, inputs)

        def read(raw: object, reading: Reading) -> Counts:
            table = field.labelled(raw, reading, given)
            self._put_names(table, given, inputs)
            return field.counts(table.cells, reading)

        return field.read_by(read, inputs)

    def _cells(self, inputs: Inputs) -> list[list[str]]:
        reading = Reading(inputs.lang)
        if self.table:
            return self.table.labelled(
                inputs.given.get(self.name, ""), reading, self._given_names(inputs)
            ).cells
        columns = [
            column.items(inputs.given.get(column.name, ""), reading) for column in self.lists
        ]
        return [list(row) for row in zip_longest(*columns, fillvalue="")]

    def echo(self, inputs: Inputs) -> dict[str, object]:
        try:
            cells = self._cells(inputs)
        except UnreadableError:
            return {}
        counts = inputs.get(self.table) if self.table else None
        return {
            self.name: {
                "cells": cells if len(cells) <= MOST_ROWS else None,
                "names": inputs.get(self.names) if self.names else None,
                "columnNames": inputs.get(self.column_names) if self.column_names else None,
                "totals": _totals(counts, inputs) if counts else None,
            }
        }
