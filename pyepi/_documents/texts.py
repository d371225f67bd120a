"""Looking into texts and blocks, whatever their language."""

from collections.abc import Iterable, Iterator

from pyepi._language.messages import Joined, Message, Text
from pyepi._language.numerals import Number
from pyepi._report.blocks import Block, Figure, Fold, Table
from pyepi._report.plots.canvas import Plot
from pyepi._report.steps import Step


def parts_of(text: Text) -> Iterator[Text]:
    """The text, and every text within it."""
    yield text
    if isinstance(text, Message | Joined):
        for part in text.parts.values() if isinstance(text, Message) else text.items:
            yield from parts_of(part)


def texts_of(block: Block) -> Iterator[Text]:
    if isinstance(block, Table):
        yield from (block.caption, *block.header, *block.footer, block.note)
        yield from (cell for row in block.rows for cell in row)
        yield from (each.text for each in block.footnotes)
    elif isinstance(block, Fold):
        yield from (text for inner in block.blocks for text in texts_of(inner))
    elif isinstance(block, Step):
        yield from (block.title, block.result, block.note)
    elif isinstance(block, Plot):
        yield from (block.title, block.description)
    else:
        yield from block if isinstance(block, Figure) else [block.text]


def keys_in(blocks: Iterable[Block]) -> set[str]:
    """The results that these blocks show."""
    return {
        part.source.key
        for block in blocks
        for text in texts_of(block)
        for part in parts_of(text)
        if isinstance(part, Number) and part.source and part.value is not None
    }
