"""The names of an exercise's strata, groups and terms, which may differ with the language."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache
from typing import Any

from pyepi._exercises.solution import Solution
from pyepi._language.conventions import SOURCE_LANGUAGE, Language, language
from pyepi._language.messages import Joined, Message, Text

Listing = Callable[[Language], Sequence[str]]


@dataclass(frozen=True, slots=True)
class _Label(Message):
    listing: Listing = field(kw_only=True)
    place: int = field(kw_only=True)

    def wording(self, lang: Language) -> Sequence[str]:
        names = self.listing(lang)
        return [names[self.place] if self.place < len(names) else self.source]


def _is_translated(value: object) -> bool:
    if isinstance(value, list):
        return any(map(_is_translated, value))
    return isinstance(value, Message | Joined)


def given_in(solution: Solution, lang: Language) -> Mapping[str, Any]:
    return solution.read(lang).values


def labels(solution: Solution, names: Sequence[str], listing: Listing) -> list[Text]:
    """`names` are those of the results. `listing` gives them in the same order in any language."""
    if not any(map(_is_translated, solution.inputs.values())):
        return list(names)
    found = cache(lambda lang: names if lang.code == SOURCE_LANGUAGE else listing(lang))
    return [_Label("", name, {}, listing=found, place=place) for place, name in enumerate(names)]


def row_names(solution: Solution, count: int, key: str = "names") -> dict[str, Text]:
    """By their names in the results. A row with no name goes by its number, as in the report."""

    def listing(lang: Language) -> list[str]:
        names = [*given_in(solution, lang).get(key, ()), *[""] * count]
        return [name or str(number) for number, name in enumerate(names[:count], 1)]

    names = listing(language(SOURCE_LANGUAGE))
    if len(set(names)) < count:
        return {str(number): str(number) for number in range(1, count + 1)}
    return dict(zip(names, labels(solution, names, listing), strict=True))
