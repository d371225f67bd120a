"""The words for a fault that a statistic finds in a column."""

from collections.abc import Iterator
from contextlib import contextmanager

from pyepi._data.columns import ColumnError
from pyepi._data.errors import InputError, excerpt
from pyepi._language.messages import Messages, Text, joined

_ = Messages(__name__)

_MOST_NAMES_IN_MESSAGE = 12


def some_of(names: list[str]) -> Text:
    """The first few names, short enough for a message."""
    shown = [excerpt(name) for name in names[:_MOST_NAMES_IN_MESSAGE]]
    return joined([*shown, "…"] if len(names) > len(shown) else shown)


def column_fault(error: ColumnError) -> Text:
    column, text, choices = excerpt(error.column), excerpt(error.text), some_of([*error.choices])
    return {
        "unknown_column": _(
            "There is no column “{column}”. The columns are: {choices}.",
            column=column,
            choices=choices,
        ),
        "unequal_lengths": _("Column “{column}” differs in length from the others.", column=column),
        "not_a_number": _(
            "Row {row}, column “{column}”: “{text}” is not a number. Correct it, or leave the "
            "cell empty.",
            row=str(error.row),
            column=column,
            text=text,
        ),
        "not_two_levels": _(
            "Column “{column}” must take exactly two values in the rows used. It has: {choices}.",
            column=column,
            choices=choices,
        ),
        "unknown_level": _(
            "“{text}” does not occur in column “{column}” in the rows used. It has: {choices}.",
            text=text,
            column=column,
            choices=choices,
        ),
    }[error.reason]


@contextmanager
def refusing_column_faults(field: str = "data") -> Iterator[None]:
    """Word a `ColumnError`, at the input that it names or else at `field`."""
    try:
        yield
    except ColumnError as error:
        raise InputError(error.argument or field, column_fault(error)) from None
