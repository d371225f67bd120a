"""The calculator's part of an exercise, worked out once however often the words are edited."""

import json
from collections.abc import Mapping
from functools import cached_property, lru_cache
from typing import Any

from pyepi._browser.authoring.figures import Figures
from pyepi._exercises.exercise import Numeric, Question
from pyepi._exercises.files.entries import Entry, Path
from pyepi._exercises.files.inputs import solved
from pyepi._exercises.files.texts import Texts
from pyepi._exercises.questions.displayed import displayed
from pyepi._exercises.questions.offered import offered
from pyepi._exercises.solution import Solution
from pyepi._exercises.varying.bounds import Bounds, bounds_on_offer
from pyepi._language.conventions import Language, language
from pyepi._language.messages import Text


class Solved:
    """`ready` are the catalogue's questions, and `others` the rest of the numbers on display.

    `last_trial` has the faults of the last attempt to draw other numbers, under what was tried.
    """

    def __init__(self, solution: Solution) -> None:
        self.solution, self.figures = solution, Figures(solution)
        self.bounds = lru_cache(self._bounds)
        self.last_trial: dict[str, dict[Path, Text]] = {}

    def _bounds(self, lang: Language) -> dict[str, Bounds]:
        return {each.name: each for each in bounds_on_offer(self.solution, lang)}

    @cached_property
    def ready(self) -> Mapping[str, Question]:
        return offered(self.solution) if self.solution.calculator else {}

    @cached_property
    def others(self) -> Mapping[str, Numeric]:
        shown = displayed(self.solution) if self.solution.calculator else {}
        return {name: question for name, question in shown.items() if name not in self.ready}

    @cached_property
    def askable(self) -> Mapping[str, Question]:
        return {**self.ready, **self.others}


@lru_cache(maxsize=1)
def _solved(calculator: str | None, inputs: str, main: str) -> Solved:
    entry = Entry(json.loads(inputs), ("inputs",))
    return Solved(solved(calculator, entry, Texts(language(main))))


def solved_for(exercise: Mapping[str, Any], main: Language) -> Solved:
    """Raises `FormatError` if the calculator refuses the inputs."""
    return _solved(exercise.get("calculator"), json.dumps(exercise.get("inputs")), main.code)
