"""Columns of measurements, as the lists that would have been typed."""

from collections.abc import Sequence
from typing import NamedTuple, TypeVar

from pyepi._calculators.shared.from_data.parts.fields import COUNT
from pyepi._calculators.shared.from_data.parts.tables import check_subjects, subjects
from pyepi._data.columns import complete_rows
from pyepi._data.counting import subjects_in
from pyepi._inputs.data.data_field import DATA
from pyepi._inputs.data.fields import OneColumn
from pyepi._inputs.fields import LARGEST_SIZE, SMALLEST_SIZE
from pyepi._inputs.items import Inputs
from pyepi._inputs.sequences import LONGEST_LIST
from pyepi._language.messages import Messages

_ = Messages(__name__)

T = TypeVar("T")


class Measured(NamedTuple):
    """A list for each column, without incomplete rows, and the subjects that each row stands for.

    `code` sets a variable for each list, and `counts`, with a `{name}` for each of `literals`.
    """

    series: list[list[float]]
    counts: list[int] | None
    rows: Sequence[int]
    code: str
    literals: dict[str, object]


def _code(variables: Sequence[str]) -> str:
    if len(variables) == 1:
        return f"{variables[0]} = [x for x in data[{{{variables[0]}_column}}] if x is not None]"
    columns = ", ".join(f"data[{{{name}_column}}]" for name in variables)
    return (
        f"rows = zip({columns})\n"
        f"{', '.join(variables)} = zip(*(row for row in rows if None not in row))"
    )


def repeated(cells: Sequence[T], counts: Sequence[int] | None) -> list[T]:
    """Each cell once for each of its subjects, for an analysis that takes no counts."""
    if counts is None:
        return list(cells)
    if sum(counts) > LONGEST_LIST:
        raise COUNT.refuse(_("These numbers can add up to {n} at most.", n=LONGEST_LIST))
    return [cell for cell, count in zip(cells, counts, strict=True) for _each in range(count)]


def measured(inputs: Inputs, **fields: OneColumn) -> Measured:
    """Each of `fields` is under the name that the snippet gives to its list."""
    data, count = inputs[DATA], subjects(inputs)
    columns = [data[inputs[field]] for field in fields.values()]
    rows = complete_rows(columns if count is None else [*columns, count])
    series = [list(data[inputs[field]].numeric(rows, field.name)) for field in fields.values()]
    counts = None if count is None else subjects_in(count, rows)
    check_subjects(inputs, rows, [1] if counts is None else counts)
    for field, values in zip(fields.values(), series, strict=True):
        if not all(SMALLEST_SIZE <= abs(value) <= LARGEST_SIZE for value in values if value):
            raise field.refuse(_("Some values are too large or too small. Change their unit."))
    named = fields if count is None else {**fields, "counts": COUNT}
    literals: dict[str, object] = {f"{name}_column": inputs[each] for name, each in named.items()}
    return Measured(series, counts, rows, _code(list(named)), literals)
