"""Citing the calculators' literature, by numbers given in the order of first mention."""

import re
from collections.abc import Sequence

from pyepi._documents.texts import with_parts
from pyepi._language.messages import Joined, Text


class _Citation(Joined):
    """Its items are the works cited, until they have numbers."""


def citation(literature: Sequence[str], beginnings: Sequence[str]) -> Text:
    works = [work for start in beginnings for work in literature if work.startswith(start)]
    if len(works) != len(beginnings):
        raise LookupError(f"{beginnings} do not each begin one of {literature}")
    return _Citation(tuple(works), "; ")


def _identity(work: str) -> str:
    """Two calculators may abbreviate a journal differently, or cite two chapters of one book."""
    authors, _year_ends, rest = work.replace(" and ", ", ").partition("), ")
    pages = re.search(r"\d+:\d+", rest)
    return f"{authors} {pages[0] if pages else rest.partition(',')[0]}"


class References:
    def __init__(self) -> None:
        self.works: list[str] = []
        self._numbers: dict[str, int] = {}

    def _number(self, work: str) -> int:
        identity = _identity(work)
        if identity not in self._numbers:
            self.works.append(work)
            self._numbers[identity] = len(self.works)
        return self._numbers[identity]

    def numbered(self, text: Text) -> Text:
        if isinstance(text, _Citation):
            numbers = sorted(self._number(str(work)) for work in text.items)
            return f"[{', '.join(map(str, numbers))}]"
        return with_parts(text, self.numbered)
