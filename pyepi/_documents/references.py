"""Citing the calculators' literature, by numbers given in the order of first mention."""

from collections.abc import Sequence
from dataclasses import replace

from pyepi._language.messages import Joined, Message, Text


class _Citation(Joined):
    """Its items are the works cited, until they have numbers."""


def citation(literature: Sequence[str], beginnings: Sequence[str]) -> Text:
    works = [work for start in beginnings for work in literature if work.startswith(start)]
    if len(works) != len(beginnings):
        raise LookupError(f"{beginnings} do not each begin one of {literature}")
    return _Citation(tuple(works), "; ")


class References:
    def __init__(self) -> None:
        self.works: list[str] = []

    def _number(self, work: str) -> int:
        if work not in self.works:
            self.works.append(work)
        return self.works.index(work) + 1

    def numbered(self, text: Text) -> Text:
        if isinstance(text, _Citation):
            numbers = sorted(self._number(str(work)) for work in text.items)
            return f"[{', '.join(map(str, numbers))}]"
        if isinstance(text, Message):
            order = sorted(text.parts, key=lambda name: text.source.find(f"{{{name}}}"))
            return replace(text, parts={name: self.numbered(text.parts[name]) for name in order})
        if isinstance(text, Joined):
            return Joined(tuple(map(self.numbered, text.items)), text.separator)
        return text
