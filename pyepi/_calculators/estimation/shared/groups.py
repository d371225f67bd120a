"""The inputs of a comparison of measurements: two series, or the groups of a data set."""

from collections.abc import Sequence
from typing import NamedTuple

from pyepi._calculators.shared.data import snippet_data
from pyepi._calculators.shared.from_data.paired_columns import FIRST, SECOND
from pyepi._calculators.shared.from_data.parts.fields import COUNT, MEASUREMENT
from pyepi._calculators.shared.from_data.parts.measurements import repeated
from pyepi._calculators.shared.from_data.parts.tables import subjects
from pyepi._calculators.shared.from_data.way import FROM_MY_DATA
from pyepi._calculators.shared.pointers import pointer
from pyepi._calculators.shared.two_series import name_fields, typed_way
from pyepi._data.columns import complete_rows
from pyepi._data.counting import subjects_in
from pyepi._data.objects import as_column
from pyepi._inputs.data.bad_cells import refusing_bad_cells
from pyepi._inputs.data.data_field import DATA
from pyepi._inputs.data.fields import OneColumn, columns_in_use
from pyepi._inputs.fields import CONFIDENCE, LARGEST_SIZE, SMALLEST_SIZE, Flag
from pyepi._inputs.items import Inputs
from pyepi._inputs.layout import Way, When
from pyepi._language.messages import Messages, Text
from pyepi._stats.means import split_by_group

_ = Messages(__name__)

MOST_GROUPS = 100
GROUP_LABEL, SIZE_LABEL = _("Group"), _("Subjects")


def numbered(number: int) -> Text:
    return _("Group {n}", n=number)


NAME1, NAME2 = name_fields(numbered(1), numbered(2))
OUTCOME = MEASUREMENT
GROUP = OneColumn("group", GROUP_LABEL, holds="levels")
PAIRED = Flag(
    "paired",
    _("Paired measurements"),
    hint=_(
        "The same subjects twice, or matched pairs. Give two series in the same order, or two "
        "columns."
    ),
)
LISTS = typed_way((NAME1, NAME2))
COLUMNS = Way(
    "data",
    FROM_MY_DATA,
    DATA,
    When(PAIRED, "false", OUTCOME, GROUP),
    When(PAIRED, "true", FIRST, SECOND),
    COUNT,
)

_REPEATING = """counts = [int(n or 0) for n in data[{count}]]
data = {{
    name: [cell for cell, n in zip(data[name], counts) for _ in range(n)]
    for name in ({outcome}, {group})
}}
"""


def check_pairing(inputs: Inputs) -> None:
    """Columns of the other kind are a slip about `paired`, which comes before any other fault."""
    if inputs.values.get("entry") != COLUMNS.key or PAIRED.name not in inputs.values:
        return
    if inputs[PAIRED] and GROUP.name in inputs.given:
        message = _("For paired measurements, choose a column for each of the two.")
    elif not inputs[PAIRED] and FIRST.name in inputs.given:
        message = _("Two columns of measurements are compared only as pairs.")
    else:
        return
    inputs.errors.insert(0, PAIRED.refuse(message))


def with_the_same_inputs(words: Text, calculator: str, inputs: Inputs) -> Text:
    """A pointer from one comparison to the other."""
    way = COLUMNS if DATA.name in inputs.values else LISTS
    return pointer(words, calculator, PAIRED, *way.children, CONFIDENCE, entry=way.key)


def rows_used(inputs: Inputs) -> Sequence[int]:
    data = inputs[DATA]
    return data.keeper.result(complete_rows, [data[name] for name in columns_in_use(inputs)])


def values_by_group(inputs: Inputs, *, sort: bool) -> dict[str, list[float]]:
    data = inputs[DATA]
    with refusing_bad_cells(inputs):
        outcome, group = data[inputs[OUTCOME]], data[inputs[GROUP]]
        if (count := subjects(inputs)) is None:
            groups = split_by_group(outcome=outcome, group=group, sort=sort)
        else:
            rows = rows_used(inputs)
            counts = subjects_in(count, rows)
            values = repeated(outcome.numeric(rows, OUTCOME.name), counts)
            labels = as_column(repeated(list(map(group.text, rows)), counts))
            labels.order = group.order
            groups = split_by_group(outcome=values, group=labels, sort=sort)
    if not 2 <= len(groups) <= MOST_GROUPS:
        raise GROUP.refuse(
            _(
                "Choose a column that defines from 2 to {most} groups. In the rows with a "
                "measurement, this one defines {found}.",
                most=MOST_GROUPS,
                found=len(groups),
            )
        )
    for values in groups.values():
        if not all(SMALLEST_SIZE <= abs(value) <= LARGEST_SIZE for value in values if value):
            raise OUTCOME.refuse(_("Some values are too large or too small. Change their unit."))
    return groups


class Splitting(NamedTuple):
    """Python that sets `groups`, with a `{name}` for each of `literals`."""

    code: str
    literals: dict[str, object]


def splitting(inputs: Inputs, names: list[str], *, sort: bool) -> Splitting:
    outcome, group, count = inputs[OUTCOME], inputs[GROUP], inputs.get(COUNT)
    arguments = "outcome=data[{outcome}], group=data[{group}]" + ", sort=True" * sort
    code = "data = {data}\n" + (_REPEATING if count else "")
    code += f"groups = pyepi.split_by_group(\n    {arguments}\n)"
    if count and inputs[DATA][group].order:
        code += "\ngroups = {{name: groups[name] for name in {names}}}"
    data = snippet_data(inputs, [outcome, group, count])
    return Splitting(
        code, {"data": data, "outcome": outcome, "group": group, "count": count, "names": names}
    )
