"""Refusing all the bad cells of the columns in use at once, when a statistic stops at the first."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager

from pyepi._data.columns import Column, ColumnError, Rows, complete_rows
from pyepi._data.errors import InputError, excerpt
from pyepi._data.faults import BadCell, all_at_once, not_a_number
from pyepi._data.missing import is_unknown
from pyepi._data.naming import in_quotes, numbered, rows_named, with_place
from pyepi._inputs.data.data_field import DATA
from pyepi._inputs.data.faults import refusing_column_faults
from pyepi._inputs.data.fields import columns_in_use
from pyepi._inputs.data.suiting import Holds
from pyepi._inputs.items import Inputs
from pyepi._language.messages import Messages, Text, joined
from pyepi._stats.models.errors import ModelDataError
from pyepi._stats.models.rows import is_count

_ = Messages(__name__)

_ABOUT_A_CELL = ("not_a_number", "mixed_column", "not_a_count", "negative_time")
_MOST_DISTINCT = 2_000
_FEW_LEVELS = 12


def _bad_rows(column: Column, holds: Holds, rows: Sequence[int]) -> Iterator[int]:
    for row in rows:
        number = column.numbers[row]
        if (
            (number != number and column.text(row))
            or (holds == "times" and number < 0)
            or (holds == "counts" and not is_count(number))
        ):
            yield row


def _fault(text: str, holds: Holds, is_word: bool) -> Text:
    if is_word:
        return not_a_number(text)
    if holds == "times":
        return _("“{text}” is negative, which a time cannot be.", text=excerpt(text))
    return _("“{text}” is not a whole number, 0 or more.", text=excerpt(text))


def _bad_cells(column: Column, holds: Holds, rows: Sequence[int]) -> Iterator[tuple[str, BadCell]]:
    found: dict[str, list[int]] = {}
    for row in _bad_rows(column, holds, rows):
        if column.text(row) in found or len(found) < _MOST_DISTINCT:
            found.setdefault(column.text(row), []).append(row)
    # A mark such as NR is read as missing once the other words are gone.
    for text in [text for text in found if not is_unknown(text)] or found:
        numbers, name = list(map(column.row_number, found[text])), excerpt(column.name)
        heading = _.plural(
            "Row {rows}, column “{column}”:",
            "Rows {rows}, column “{column}”:",
            len(numbers),
            rows=numbered(numbers),
            column=name,
        )
        aside = with_place(text, joined([name, rows_named(numbers)], ", "))
        is_word = bool(column.words and column.words[found[text][0]])
        yield text, BadCell(_fault(text, holds, is_word), heading, aside)


def _all_faults(inputs: Inputs, used: Mapping[str, Holds], rows: Rows) -> Text:
    data = inputs[DATA]
    rows = rows or complete_rows(data[name] for name in used)
    cells: list[BadCell] = []
    remedies: dict[str, Text] = {}
    for name, holds in used.items():
        is_mixed = holds == "predictor" and data[name].kind(rows) == "mixed"
        needs_numbers = holds in ("numbers", "times", "counts")
        if (
            needs_numbers
            and data[name].kind(rows) == "text"
            and not data[name].text(rows[0])[0].isdigit()
        ):
            fault = _(
                "“{text}” is not a number, nor is any other cell. Choose a column of numbers.",
                text=excerpt(data[name].text(rows[0])),
            )
            heading = _("Column “{column}”:", column=excerpt(name))
            cells.append(BadCell(fault, heading, in_quotes(name)))
        elif is_mixed or needs_numbers:
            for text, cell in _bad_cells(data[name], holds, rows):
                cells.append(cell)
                if not any(map(str.isdigit, text)) or text[0] == "-":
                    remedies.setdefault("missing", data.remedy_for(name)(name, text))
        if is_mixed and not data[name].has_more_values_than(_FEW_LEVELS):
            remedies.setdefault(
                "categories",
                _(
                    "If “{column}” holds categories, mark the column as categories.",
                    column=excerpt(name),
                ),
            )
    return joined([all_at_once(cells, "\n"), *remedies.values()], "\n")


@contextmanager
def refusing_bad_cells(inputs: Inputs, rows: Rows = None) -> Iterator[None]:
    """Word any `ColumnError`, and any error about a cell together with all the others.

    `rows` are those analysed, if they are not just the complete ones.
    """
    with refusing_column_faults(inputs.get(DATA)):
        try:
            yield
        except (ColumnError, ModelDataError) as error:
            if error.reason not in _ABOUT_A_CELL:
                raise
            message = _all_faults(inputs, columns_in_use(inputs), rows)
            raise InputError(error.argument or DATA.name, message) from None
