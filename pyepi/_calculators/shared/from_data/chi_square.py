"""A contingency table, counted from a data set."""

from pyepi._calculators.shared.from_data.parts.fields import COUNT
from pyepi._calculators.shared.from_data.parts.tables import (
    check_size,
    counting_code,
    crossed,
    factor_of,
)
from pyepi._calculators.shared.from_data.parts.telling import Counted, telling
from pyepi._calculators.shared.from_data.parts.words import (
    counted_table,
    level_names,
    rows_and_columns,
    rows_used,
)
from pyepi._inputs.data.data_field import DATA
from pyepi._inputs.data.fields import OneColumn
from pyepi._inputs.items import Inputs
from pyepi._inputs.sequences import MOST_COLUMNS, MOST_ROWS
from pyepi._language.messages import Messages

_ = Messages(__name__)

ROWS = OneColumn("rows", _("Variable in rows"), holds="levels")
COLUMNS = OneColumn("columns", _("Variable in columns"), holds="levels")
ITEMS = (DATA, ROWS, COLUMNS, COUNT)


@telling
def tell(inputs: Inputs) -> Counted:
    rows, columns = (factor_of(inputs, inputs[field]) for field in (ROWS, COLUMNS))
    table = crossed(inputs, [rows], [columns])
    check_size(ROWS, len(table.row_values), MOST_ROWS)
    check_size(COLUMNS, len(table.column_values), MOST_COLUMNS)
    down, across = (
        level_names([level for (level,) in side])
        for side in (table.row_values, table.column_values)
    )
    notes = [rows_and_columns(inputs, rows, columns), rows_used(inputs, len(table.rows))]
    return Counted(
        {"table": table.counts, "row_names": down, "column_names": across},
        table.counts,
        len(table.rows),
        [counted_table(["", *across], down, table.counts, notes)],
        counting_code(inputs, [rows], [columns], "", {"table": "counted.counts"}),
    )
