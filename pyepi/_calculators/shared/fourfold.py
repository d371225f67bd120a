"""Four counts set out as a table, with their totals."""

from collections.abc import Sequence

from pyepi._language.messages import Messages, Text, joined
from pyepi._report.blocks import Table

_ = Messages(__name__)

_TOTAL = _("Total")


def fourfold_table(
    caption: Text,
    rows: Sequence[Text],
    columns: Sequence[Text],
    counts: Sequence[int],
    *,
    cells: Sequence[Text] = (),
    note: Text = None,
) -> Table:
    """Each count is shown with its letter, a to d, unless `cells` take their places."""
    a, b, c, d = counts
    cells = cells or [joined(pair, "\u00a0=\u00a0") for pair in zip("abcd", counts, strict=True)]
    return Table(
        caption,
        ["", *columns, _TOTAL],
        [[rows[0], *cells[:2], a + b], [rows[1], *cells[2:], c + d]],
        [_TOTAL, a + c, b + d, a + b + c + d],
        note,
    )
