"""Between the numbers that a teacher types in a text, and the inputs that they stand for."""

import re
from functools import lru_cache

from pyepi._data.errors import UnreadableError
from pyepi._exercises.files.figures import figure
from pyepi._exercises.files.linking import (
    Linked,
    StoryFigure,
    TypedFigure,
    figures_on_offer,
    linked,
    typed_figures,
)
from pyepi._exercises.solution import Solution
from pyepi._language.conventions import language
from pyepi._language.messages import plain

_PLACEHOLDER = re.compile(r"\{\{|\}\}|\{([^{}]*)\}")


class Figures:
    """`code` is that of a text's language."""

    def __init__(self, solution: Solution) -> None:
        self.solution = solution
        # Every text is looked at again after each key.
        self.reading = lru_cache(maxsize=256)(self._reading)
        self.on_offer = lru_cache(self._on_offer)

    def _on_offer(self, code: str) -> dict[str, StoryFigure]:
        return {each.name: each for each in figures_on_offer(self.solution, language(code))}

    def _reading(self, text: str, code: str) -> Linked:
        if not (self.solution.calculator and text):
            return Linked(text, {}, [])
        return linked(text, self.solution, language(code))

    def linked(self, text: str, code: str) -> str:
        return self.reading(text, code).text

    def first_in_doubt(self, text: str, code: str) -> TypedFigure | None:
        """The first plain number that has the value of one of the calculator's, or of several."""
        reading = self.reading(text, code)
        if reading.text == text and not reading.ambiguous:
            return None
        on_offer = list(self.on_offer(code).values())
        typed = typed_figures(text, on_offer, self.solution, language(code))
        return next((each for each in typed if each.names), None)

    def in_text(self, text: str, code: str) -> list[StoryFigure]:
        names = dict.fromkeys(name.strip() for name in _PLACEHOLDER.findall(text))
        return [self.on_offer(code)[name] for name in names if name in self.on_offer(code)]

    def _value(self, found: re.Match[str], code: str) -> str:
        try:
            return plain(figure(self.solution, found[1] or ""), language(code))
        except UnreadableError:
            return found[0]

    def filled(self, text: str, code: str) -> str:
        return _PLACEHOLDER.sub(lambda found: self._value(found, code), text)

    def as_typed(self, text: str, code: str) -> str:
        """With its figures as plain numbers, if they would be linked back as they are."""

        def unless_lost(found: re.Match[str]) -> str:
            shown = self._value(found, code)
            is_in_doubt = shown.isdigit() and text.count(found[0]) > 1
            return shown if self.linked(shown, code) == found[0] and not is_in_doubt else found[0]

        filled = _PLACEHOLDER.sub(unless_lost, text)
        return filled if filled == text or self.linked(filled, code) == text else text
