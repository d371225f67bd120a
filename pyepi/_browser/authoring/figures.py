"""Links the numbers that a teacher types in a text to the inputs that they stand for."""

import re
from functools import cached_property, lru_cache

from pyepi._browser.authoring.shares import Counts, with_fractions, with_percentages
from pyepi._data.errors import UnreadableError
from pyepi._exercises.files.figures import PERCENTAGE, figure
from pyepi._exercises.files.linking import (
    Linked,
    StoryFigure,
    TypedFigure,
    counts_of_rows,
    figures_on_offer,
    linked,
    typed_figures,
)
from pyepi._exercises.files.texts import BETWEEN_BRACES
from pyepi._exercises.solution import Solution
from pyepi._language.conventions import language
from pyepi._language.messages import Messages, plain
from pyepi._language.numerals import Number

_ = Messages(__name__)

# A smaller number is too often a count of rows by chance, as in "sex = 2".
_FEWEST_ROWS_LINKED = 10


class Figures:
    """`code` is that of a text's language."""

    def __init__(self, solution: Solution) -> None:
        self.solution = solution
        # Every text is looked at again after each key.
        self.reading = lru_cache(maxsize=256)(self._reading)
        self.on_offer = lru_cache(self._on_offer)

    def _on_offer(self, code: str) -> dict[str, StoryFigure]:
        inputs = figures_on_offer(self.solution, language(code))
        return {each.name: each for each in (*inputs, *self._of_rows)}

    @cached_property
    def _of_rows(self) -> list[StoryFigure]:
        return list(counts_of_rows(self.solution))

    @cached_property
    def _of_many_rows(self) -> list[StoryFigure]:
        return [each for each in self._of_rows if self._counts[each.name] >= _FEWEST_ROWS_LINKED]

    @cached_property
    def _counts(self) -> Counts:
        return {
            name: number.value
            for name, _label, number in (*figures_on_offer(self.solution), *self._of_rows)
            if isinstance(number, Number)
            and isinstance(number.value, int | float)
            and number.value % 1 == 0
            and not number.style.percent
        }

    def _reading(self, text: str, code: str) -> Linked:
        if not (self.solution.calculator and text):
            return Linked(text, {}, [])
        lang, more = language(code), self._of_many_rows
        first = linked(with_fractions(text, self._counts), self.solution, lang, more)
        whole = with_percentages(first.text, self._counts, lang)
        return first if whole == first.text else linked(whole, self.solution, lang, more)

    def linked(self, text: str, code: str) -> str:
        return self.reading(text, code).text

    def first_in_doubt(self, text: str, code: str) -> TypedFigure | None:
        """The first plain number that has the value of one of the calculator's, or of several."""
        reading = self.reading(text, code)
        if reading.text == text and not reading.ambiguous:
            return None
        on_offer = [*figures_on_offer(self.solution, language(code)), *self._of_many_rows]
        typed = typed_figures(text, on_offer, self.solution, language(code))
        return next((each for each in typed if each.names), None)

    def in_text(self, text: str, code: str) -> list[StoryFigure]:
        names = dict.fromkeys(name.strip() for name in BETWEEN_BRACES.findall(text))
        return [each for name in names if (each := self._named(name, code))]

    def _named(self, name: str, code: str) -> StoryFigure | None:
        on_offer, found = self.on_offer(code), PERCENTAGE.fullmatch(name)
        if not found:
            return on_offer.get(name)
        part, whole = (on_offer.get(side.strip()) for side in found.group(1, 2))
        if not (part and whole and self._counts.get(whole.name) and part.name in self._counts):
            return None
        label = _("{part} out of {whole}", part=part.value, whole=whole.value)
        return StoryFigure(name, label, figure(self.solution, name))

    def _value(self, found: re.Match[str], code: str) -> str:
        try:
            return plain(figure(self.solution, found[1] or ""), language(code))
        except UnreadableError:
            return found[0]

    def filled(self, text: str, code: str) -> str:
        return BETWEEN_BRACES.sub(lambda found: self._value(found, code), text)

    def as_typed(self, text: str, code: str) -> str:
        """With its figures as plain numbers, if they would be linked back as they are."""

        def unless_lost(found: re.Match[str]) -> str:
            shown = self._value(found, code)
            is_in_doubt = shown.isdigit() and text.count(found[0]) > 1
            return shown if self.linked(shown, code) == found[0] and not is_in_doubt else found[0]

        tried = (self.filled(text, code), BETWEEN_BRACES.sub(unless_lost, text))
        return next((each for each in tried if self.linked(each, code) == text), text)
