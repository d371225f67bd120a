"""From the columns and values picked to a table of counts, and the Python that does the same."""

from collections.abc import Mapping, Sequence
from typing import Any

from pyepi._calculators.shared.data import snippet_level
from pyepi._calculators.shared.from_data.parts.fields import COUNT
from pyepi._calculators.shared.from_data.parts.telling import Code
from pyepi._data.columns import Column, Factor
from pyepi._data.counting import Crossed, Split, cross, split_each
from pyepi._data.errors import excerpt
from pyepi._inputs.data.data_field import DATA
from pyepi._inputs.data.fields import columns_in_use
from pyepi._inputs.data.levels import YesValues
from pyepi._inputs.fields import LARGEST_COUNT
from pyepi._inputs.items import Field, Inputs
from pyepi._language.messages import Messages
from pyepi._report.snippets import call_source

_ = Messages(__name__)

Variables = Sequence[Factor | Split]


def factor_of(inputs: Inputs, column: str) -> Factor:
    factor = inputs[DATA][column].factor()
    if not factor.levels:
        raise DATA.refuse(_("Column “{column}” is empty.", column=excerpt(column)))
    return factor


def splits_of(inputs: Inputs, field: YesValues) -> list[Split]:
    """One for each column that the values are of."""
    factors = [factor_of(inputs, name) for name in field.columns(inputs)]
    return split_each(factors, inputs.get(field), field.name)


def subjects(inputs: Inputs) -> Column | None:
    return inputs[DATA][name] if (name := inputs.get(COUNT)) else None


def check_subjects(inputs: Inputs, rows: Sequence[int], counts: Sequence[int]) -> None:
    if not rows:
        names = ", ".join(map(excerpt, columns_in_use(inputs)))
        raise DATA.refuse(_("No row has a value in each of these columns: {names}.", names=names))
    if not any(counts):
        raise COUNT.refuse(_("This column is 0 in all the rows used."))
    if max(counts) > LARGEST_COUNT:
        raise COUNT.refuse(_("A count cannot exceed {limit}.", limit=LARGEST_COUNT))


def checked(inputs: Inputs, table: Crossed) -> Crossed:
    check_subjects(inputs, table.rows, [count for row in table.counts for count in row])
    return table


def crossed(inputs: Inputs, rows: Variables, columns: Variables) -> Crossed:
    return checked(inputs, cross(rows, columns, subjects(inputs)))


def check_size(field: Field[Any], found: int, most: int) -> None:
    if not 2 <= found <= most:
        raise field.refuse(
            _(
                "From 2 to {most} categories are needed. In the rows used, this choice gives "
                "{found}.",
                most=most,
                found=found,
            )
        )


def check_both_occur(field: YesValues, split: Split, yes: int, no: int) -> None:
    """`yes` and `no` are the numbers of subjects on each side."""
    if not (yes and no):
        at_fault = field if len(split.no) == 0 and len(split.yes) > 1 else field.of[0]
        raise at_fault.refuse(
            _(
                "In the rows used, “{column}” puts every subject in the same group. Two groups "
                "are needed.",
                column=excerpt(split.factor.name),
            )
        )


def yes_in_snippet(inputs: Inputs, split: Split) -> object:
    values = [snippet_level(inputs, split.factor.name, level) for level in split.yes]
    return values[0] if len(values) == 1 else values


def counting_code(
    inputs: Inputs,
    rows: Variables,
    columns: Variables,
    after: str,
    expressions: Mapping[str, str],
    **options: object,
) -> Code:
    """Sets `counted`, from which the line `after` takes what `expressions` need."""

    def names(side: Variables) -> object:
        own = [each.factor.name if isinstance(each, Split) else each.name for each in side]
        return own[0] if len(own) == 1 else own

    splits = [each for each in (*rows, *columns) if isinstance(each, Split)]
    arguments = {
        "rows": names(rows),
        "columns": names(columns),
        "yes": {each.factor.name: yes_in_snippet(inputs, each) for each in splits},
        "count": inputs.get(COUNT),
        **options,
    }
    given = {name: value for name, value in arguments.items() if value}
    call = call_source("count_table", given, "data")
    return Code(f"counted = {call}\n{after}".strip(), given, expressions)
