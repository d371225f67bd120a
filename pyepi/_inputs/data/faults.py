"""The words for a fault that a statistic finds in a column."""

from collections.abc import Iterator
from contextlib import contextmanager

from pyepi._data.columns import ColumnError
from pyepi._data.dataset import DataSet
from pyepi._data.doubts import Remedy, how_to_declare
from pyepi._data.errors import InputError, excerpt
from pyepi._data.faults import not_a_number
from pyepi._data.missing import could_be_code, is_unknown
from pyepi._data.naming import some_of
from pyepi._data.words import plain_number
from pyepi._language.messages import Messages, Text, joined

_ = Messages(__name__)


def _not_two_levels(error: ColumnError, remedy: Remedy) -> Text:
    fault = _(
        "Column “{column}” must take exactly two values in the rows used. It has: {choices}.",
        column=excerpt(error.column),
        choices=some_of(error.choices),
    )
    levels = error.choices if 2 < len(error.choices) < 7 else ()
    odd = (
        level for level in levels if is_unknown(level) or could_be_code(plain_number(level) or 0)
    )
    code = next(odd, None)
    remedies = [remedy(error.column, code)] if code else []
    if levels:
        remedies.append(
            _("To merge values, choose those that mean the event (in a program, as a list).")
        )
    return joined([fault, *remedies], " ")


def column_fault(error: ColumnError, remedy: Remedy) -> Text:
    column, text, choices = excerpt(error.column), excerpt(error.text), some_of([*error.choices])
    return {
        "unknown_column": _(
            "There is no column “{column}”. The columns are: {choices}.",
            column=column,
            choices=choices,
        ),
        "unequal_lengths": _("Column “{column}” differs in length from the others.", column=column),
        "not_a_number": not_a_number(error.text),
        "not_a_count": _(
            "Row {row}, column “{column}”: “{text}” is not a whole number, 0 or more.",
            row=str(error.row),
            column=column,
            text=text,
        ),
        "no_clear_level": _(
            "No one value of “{column}” clearly means yes. Choose one or more of: {choices}.",
            column=column,
            choices=choices,
        ),
        "no_other_level": _(
            "Every value of “{column}” was chosen. Leave at least one to compare with.",
            column=column,
        ),
        "too_many_levels": _(
            "Column “{column}” has too many different values to make a table.", column=column
        ),
        "not_two_levels": _not_two_levels(error, remedy),
        "unknown_level": _(
            "“{text}” does not occur in column “{column}” in the rows used. It has: {choices}.",
            text=text,
            column=column,
            choices=choices,
        ),
    }[error.reason]


@contextmanager
def refusing_column_faults(data: DataSet | None, field: str = "data") -> Iterator[None]:
    """Word a `ColumnError`, at the input that it names or else at `field`."""
    try:
        yield
    except ColumnError as error:
        remedy = data.remedy_for(error.column) if data else how_to_declare
        raise InputError(error.argument or field, column_fault(error, remedy)) from None
