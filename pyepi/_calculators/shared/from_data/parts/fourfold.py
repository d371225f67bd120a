"""Two yes-or-no columns, crossed."""

from collections.abc import Sequence

from pyepi._calculators.shared.from_data.parts.tables import counting_code, crossed
from pyepi._calculators.shared.from_data.parts.telling import Counted
from pyepi._calculators.shared.from_data.parts.words import counted_table, labels, rows_used
from pyepi._data.counting import Split
from pyepi._inputs.items import Inputs
from pyepi._language.messages import Text


def count_fourfold(
    inputs: Inputs, rows: Split, columns: Split, cells: Sequence[str], notes: Sequence[Text]
) -> Counted:
    """`cells` are the names of the four inputs, row by row. `notes` say what was taken as yes."""
    table = crossed(inputs, [rows], [columns])
    counts = [*table.counts[0], *table.counts[1]]
    shown = counted_table(
        ["", *labels(inputs, columns)],
        labels(inputs, rows),
        table.counts,
        [*notes, rows_used(inputs, len(table.rows))],
    )
    letters = dict(zip(cells, "abcd", strict=True))
    code = counting_code(inputs, [rows], [columns], "(a, b), (c, d) = counted.counts", letters)
    return Counted(dict(zip(cells, counts, strict=True)), counts, len(table.rows), [shown], code)
