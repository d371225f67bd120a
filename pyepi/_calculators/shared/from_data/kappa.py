"""Two observers' classes, counted from a data set."""

from pyepi._calculators.shared.from_data.parts.fields import COUNT
from pyepi._calculators.shared.from_data.parts.tables import (
    check_size,
    checked,
    counting_code,
    factor_of,
    subjects,
)
from pyepi._calculators.shared.from_data.parts.telling import Counted, telling
from pyepi._calculators.shared.from_data.parts.words import (
    counted_table,
    level_names,
    order_cautions,
    rows_and_columns,
    rows_used,
)
from pyepi._data.counting import cross_square
from pyepi._inputs.data.data_field import DATA
from pyepi._inputs.data.fields import OneColumn
from pyepi._inputs.items import Inputs
from pyepi._inputs.sequences import MOST_COLUMNS
from pyepi._language.messages import Messages

_ = Messages(__name__)

FIRST = OneColumn("first", _("First observer"), holds="levels")
SECOND = OneColumn("second", _("Second observer"), holds="levels")
ITEMS = (DATA, FIRST, SECOND, COUNT)


@telling
def tell(inputs: Inputs) -> Counted:
    first, second = (factor_of(inputs, inputs[field]) for field in (FIRST, SECOND))
    columns = inputs[DATA][first.name], inputs[DATA][second.name]
    table = checked(inputs, cross_square(*columns, subjects(inputs)))
    wider = SECOND if len(second.levels) > len(first.levels) else FIRST
    check_size(wider, len(table.counts), MOST_COLUMNS)
    levels = [level for (level,) in table.row_values]
    is_weighted = inputs.values["weights"] != "none"
    cautions = list(order_cautions(inputs, columns, levels)) if is_weighted else []
    sides = zip(table.counts, zip(*table.counts, strict=True), strict=True)
    if not any(any(row) and any(column) for row, column in sides):
        cautions.append(
            _("The two columns have no value in common. Check that they are coded in the same way.")
        )
    names = level_names(levels)
    notes = [rows_and_columns(inputs, first, second), rows_used(inputs, len(table.rows))]
    return Counted(
        {"table": table.counts, "names": names},
        table.counts,
        len(table.rows),
        [counted_table(["", *names], names, table.counts, notes)],
        counting_code(inputs, [first], [second], "", {"table": "counted.counts"}, square=True),
        cautions,
    )
