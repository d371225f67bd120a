"""One exercise of a file. It is solved only when it is asked for."""

from collections.abc import Callable
from functools import cached_property, partial

from pyepi._exercises.exercise import Exercise
from pyepi._exercises.files.entries import Entry
from pyepi._exercises.files.figures import figure
from pyepi._exercises.files.inputs import solved
from pyepi._exercises.files.questions import names_asked, read_questions
from pyepi._exercises.files.stories import parts_of, read_story
from pyepi._exercises.files.texts import Texts
from pyepi._exercises.solution import Solution
from pyepi._framework.chapters import CHAPTER_OF
from pyepi._language.conventions import Language

_KEYS = (
    "id",
    "title",
    "points",
    "story",
    "calculator",
    "inputs",
    "vary",
    "questions",
    "correction",
    "erratum",
)


class WrittenExercise:
    """Its methods raise `FormatError`. `number` is its place in the file, from 1."""

    def __init__(self, entry: Entry, lang: Language, number: int) -> None:
        entry.table(_KEYS)
        self.entry, self.lang = entry, lang
        name, calculator = entry.under("id"), entry.under("calculator")
        self.id = name.identifier() if name else f"exercise-{number}"
        self.title = Texts(lang).needed(entry.under("title"))
        self.calculator = calculator.one_of(CHAPTER_OF) if calculator else None
        self.is_varied = entry.under("vary").value not in (None, False)
        self._variation: Callable[[int], Exercise] | None = None

    @cached_property
    def solution(self) -> Solution:
        """On the numbers as they were written."""
        return solved(self.calculator, self.entry.under("inputs"), Texts(self.lang))

    def on(self, solution: Solution) -> Exercise:
        """The exercise, with the inputs of `solution` in its story and its questions."""
        entry, texts = self.entry, Texts(self.lang, partial(figure, solution))
        listed = entry.under("questions")
        questions = read_questions(listed, solution, texts)
        return Exercise(
            self.id,
            self.title,
            read_story(entry.under("story"), texts, solution, names_asked(listed)),
            self.calculator,
            solution.inputs,
            questions,
            texts.optional(entry.under("erratum")),
            [texts.needed(part) for part in parts_of(entry.under("correction"))],
            solution,
        )

    @cached_property
    def _as_written(self) -> Exercise:
        return self.on(self.solution)

    def check(self) -> Exercise:
        """The exercise as it was written. Bounds that cannot be met are refused too."""
        if self.is_varied and not self._variation:
            from pyepi._exercises.varying.variation import Variation

            self._variation = Variation(self.entry, self.lang, self._as_written, self.on).exercise
        return self._as_written

    def exercise(self, seed: int) -> Exercise:
        written = self.check()
        return self._variation(seed) if self._variation else written
