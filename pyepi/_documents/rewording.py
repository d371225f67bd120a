"""From the words of a page to those of a document, which names no row and quotes no cell."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

from pyepi._data.dataset import DataSet
from pyepi._documents.long_tables import unabridged
from pyepi._documents.replacements import LEFT_OUT, REPLACED
from pyepi._documents.texts import distinct, messages_in, title_of, unfolded, with_parts, with_texts
from pyepi._language.messages import Joined, Message, OnScreen, Text, joined
from pyepi._report.blocks import Block, Heading, Table

_BEGINNINGS = tuple(REPLACED)
_ROW_NUMBERS = "row {rows}"


def _without_empty_headings(blocks: Sequence[Block]) -> list[Block]:
    following = [*blocks[1:], Heading(None)]
    return [
        block
        for block, then in zip(blocks, following, strict=False)
        if not (isinstance(block, Heading) and isinstance(then, Heading))
    ]


class Rewording:
    def __init__(self, data: DataSet | None) -> None:
        self._data = data

    def _replaced(self, message: Message) -> Message:
        new = next(new for start, new in REPLACED.items() if message.source.startswith(start))
        parts = {name: part for name, part in message.parts.items() if f"{{{name}}}" in new.source}
        if self._data and isinstance(column := parts.get("column"), str):
            parts["column"] = self._data.label_of(column) or column
        plural = new.plural and message.plural and (new.plural[0], message.plural[1])
        return replace(new, parts=parts, plural=plural)

    def _part(self, text: Text) -> Text:
        """What is marked can be taken out of a sentence, which stands without it."""
        told = self.text(text)
        return "" if told is None and isinstance(text, OnScreen) else told

    def _message(self, message: Message) -> Text:
        if message.source.startswith(LEFT_OUT) or message.source == _ROW_NUMBERS:
            return None
        if message.source.startswith(_BEGINNINGS):
            message = self._replaced(message)
        parts = {name: self._part(part) for name, part in message.parts.items()}
        is_broken = any(
            parts[name] is None and old is not None for name, old in message.parts.items()
        )
        return None if is_broken else replace(message, parts=parts)

    def _joined(self, text: Joined) -> Text:
        """Sentences stand alone, but pieces that are glued together do not."""
        are_glued = text.separator == ""
        pairs = ((old, self._part(old) if are_glued else self.text(old)) for old in text.items)
        items = [new for old, new in pairs if new is not None or old is None]
        is_broken = len(items) < len(text.items) and (are_glued or not items)
        return None if is_broken else joined(items, text.separator)

    def text(self, text: Text) -> Text:
        """None if nothing is left of it."""
        if isinstance(text, OnScreen):
            return self.text(text.instead)
        if isinstance(text, Message):
            return self._message(text)
        return self._joined(text) if isinstance(text, Joined) else with_parts(text, self.text)

    def texts(self, texts: Iterable[Text]) -> list[Text]:
        return distinct(map(self.text, texts))

    def readings(self, notes: Iterable[Text]) -> list[Text]:
        """Notes on how inputs were read quote them, so only those with a replacement are told."""
        return self.texts(
            message
            for note in notes
            for message in messages_in(note)
            if message.source.startswith(_BEGINNINGS)
        )

    def blocks(self, blocks: Iterable[Block]) -> list[Block]:
        """A block goes if its title does."""
        kept = (
            unabridged(block) if isinstance(block, Table) else block
            for block in unfolded(blocks)
            if title_of(block) is None or self.text(title_of(block)) is not None
        )
        return _without_empty_headings([with_texts(block, self.text) for block in kept])
