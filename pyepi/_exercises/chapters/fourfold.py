"""A 2 × 2 table, as a story shows it."""

from collections.abc import Sequence

from pyepi._language.messages import Text
from pyepi._report.blocks import Table


def fourfold(cells: Sequence[int], labels: Sequence[Text], caption: Text = None) -> Table:
    """The counts a, b, c and d, under the labels of the two rows, then of the two columns."""
    return Table(caption, ["", *labels[2:]], [[labels[0], *cells[:2]], [labels[1], *cells[2:]]])
