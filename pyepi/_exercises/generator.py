"""Exercises whose numbers are drawn from a seed.

A seed printed on a worksheet must replay on any device. Generators therefore draw whole numbers
only, and derive the rest with the four operations, which every platform rounds alike.
"""

from binascii import crc32
from collections.abc import Callable, Mapping, Sequence
from types import MappingProxyType
from typing import NamedTuple, TypeVar

from pyepi._exercises.exercise import (
    Approach,
    Exercise,
    MultipleChoice,
    Numeric,
    Question,
    in_sequence,
)
from pyepi._exercises.questions.offered import offered
from pyepi._exercises.solution import Solution
from pyepi._stats.sampling.lottery import Lottery

T = TypeVar("T")

FIRST_SEED, LAST_SEED = 1, 999_999
_MOST_DRAWS = 200


class Dice:
    def __init__(self, seed: int) -> None:
        self._lottery = Lottery(seed=seed)

    def _below(self, count: int) -> int:
        (place,) = self._lottery.simple(population_size=count, n=1)
        return place - 1

    def pick(self, items: Sequence[T]) -> T:
        return items[self._below(len(items))]

    def between(self, low: int, high: int, step: int = 1) -> int:
        """In a browser, a `range` has no length past 2³¹."""
        return low + step * self._below((high - low) // step + 1)

    def share(self, low: int, high: int, step: int = 1) -> float:
        """A whole percentage between these two, as a fraction."""
        return self.between(low, high, step) / 100


def _as_saved(question: Question) -> Question:
    """Students' progress has the verdict of a test under the name of its p-value."""
    if isinstance(question, MultipleChoice) and question.name.endswith(".significant"):
        return question._replace(name=question.name.removesuffix("significant") + "p")
    return question


class StoryMethods(NamedTuple):
    """Sound methods and mistakes that only this story lets a question recognise."""

    also: Sequence[Approach] = ()
    mistakes: Sequence[Approach] = ()

    def added_to(self, question: Question) -> Question:
        if not isinstance(question, Numeric):
            return question
        return question._replace(
            also=[*question.also, *self.also], mistakes=[*question.mistakes, *self.mistakes]
        )


class Generator(NamedTuple):
    """`draw` is called again until its exercise is `sensible`.

    `asks` names questions of the catalogue, which come before any that `draw` gives. `amend`
    adds to their methods and mistakes.
    """

    draw: Callable[[Dice], Exercise]
    sensible: Callable[[Solution], bool] | None = None
    asks: str = ""
    amend: Mapping[str, StoryMethods] = MappingProxyType({})

    @property
    def id(self) -> str:
        return self.draw(Dice(FIRST_SEED)).id

    def exercise(self, seed: int) -> Exercise:
        dice = Dice(crc32(f"{self.id} {seed}".encode()))
        for _attempt in range(_MOST_DRAWS):
            exercise = self.draw(dice)
            solution = exercise.solution()
            if self.sensible is None or self.sensible(solution):
                ready = offered(solution) if self.asks else {}
                asked = (
                    self.amend.get(n, StoryMethods()).added_to(ready[n]) for n in self.asks.split()
                )
                questions = [*asked, *exercise.questions]
                return exercise._replace(
                    questions=in_sequence([*map(_as_saved, questions)]), solved=solution
                )
        raise ArithmeticError(f"{self.id} drew nothing sensible from the seed {seed}")
