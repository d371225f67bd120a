"""Several results as one document, which the writers lay out and number."""

from collections.abc import Sequence
from typing import NamedTuple

from pyepi._language.messages import Text
from pyepi._report.blocks import Block, Fold, Heading
from pyepi._report.plots.canvas import Plot


class Section(NamedTuple):
    """A heading and what stands under it. A `Heading` among the blocks is one level down."""

    title: Text
    blocks: Sequence[Block]
    cautions: Sequence[Text] = ()

    @property
    def place_of_cautions(self) -> int:
        """As in a page, they follow the answer, before any picture or further heading."""
        later = (isinstance(block, Plot | Heading | Fold) for block in self.blocks)
        return [*later, True].index(True)


class Document(NamedTuple):
    """Tables and pictures are numbered in the order in which they stand, and so are references."""

    title: Text
    sections: Sequence[Section]
    references: Sequence[str] = ()
