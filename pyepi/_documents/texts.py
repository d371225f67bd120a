"""Looking into texts and blocks, and changing them, whatever their language."""

from collections.abc import Callable, Iterable, Iterator
from copy import copy
from dataclasses import replace

from pyepi._language.messages import Joined, Message, Pointer, Text
from pyepi._language.numerals import Number
from pyepi._report.blocks import Block, Figure, Fold, Heading, Table
from pyepi._report.plots.canvas import Plot
from pyepi._report.steps import Step


def _inner(text: Text) -> Iterable[Text]:
    if isinstance(text, Message):
        return text.parts.values()
    if isinstance(text, Pointer):
        return [text.words]
    return text.items if isinstance(text, Joined) else ()


def parts_of(text: Text) -> Iterator[Text]:
    """The text, and every text within it."""
    yield text
    for part in _inner(text):
        yield from parts_of(part)


def messages_in(text: Text) -> Iterator[Message]:
    return (part for part in parts_of(text) if isinstance(part, Message))


def with_parts(text: Text, change: Callable[[Text], Text]) -> Text:
    """The text with a change to each of its own parts, made in the order in which they are read."""
    if isinstance(text, Message):
        names = sorted(text.parts, key=lambda name: text.source.find(f"{{{name}}}"))
        return replace(text, parts={name: change(text.parts[name]) for name in names})
    if isinstance(text, Joined):
        return Joined(tuple(map(change, text.items)), text.separator)
    return change(text.words) if isinstance(text, Pointer) else text


def distinct(texts: Iterable[Text]) -> list[Text]:
    found: list[Text] = []
    for text in texts:
        if text is not None and text not in found:
            found.append(text)
    return found


def unfolded(blocks: Iterable[Block]) -> Iterator[Block]:
    for block in blocks:
        yield from unfolded(block.blocks) if isinstance(block, Fold) else [block]


def under_headings(blocks: Iterable[Block]) -> Iterator[Block]:
    """Unfolded, with each fold's title as a heading."""
    for block in blocks:
        if isinstance(block, Fold):
            yield from (Heading(block.title), *under_headings(block.blocks))
        else:
            yield block


def title_of(block: Block) -> Text:
    if isinstance(block, Table):
        return block.caption
    if isinstance(block, Plot | Step | Fold):
        return block.title
    return block.label if isinstance(block, Figure) else block.text


def with_texts(block: Block, change: Callable[[Text], Text]) -> Block:
    """What a plot draws stays as it is."""
    if isinstance(block, Table):
        notes = (note._replace(text=change(note.text)) for note in block.footnotes)
        return block._replace(
            caption=change(block.caption),
            header=list(map(change, block.header)),
            rows=[list(map(change, row)) for row in block.rows],
            footer=list(map(change, block.footer)),
            note=change(block.note),
            footnotes=[note for note in notes if note.text is not None],
        )
    if isinstance(block, Step):
        step = copy(block)
        step.title, step.note = change(block.title), change(block.note)
        return step
    if isinstance(block, Plot):
        plot = copy(block)
        plot.title = change(block.title)
        plot.description = change(block.description) or plot.title
        return plot
    if isinstance(block, Fold):
        return block._replace(blocks=[with_texts(inner, change) for inner in block.blocks])
    return type(block)(*map(change, block))


def texts_of(blocks: Iterable[Block]) -> list[Text]:
    found: list[Text] = []

    def note(text: Text) -> Text:
        found.append(text)
        return text

    for block in blocks:
        with_texts(block, note)
    return found


def keys_in(texts: Iterable[Text]) -> set[str]:
    """The results that these texts show."""
    return {
        part.source.key
        for text in texts
        for part in parts_of(text)
        if isinstance(part, Number) and part.source and part.value is not None
    }
