"""A part of a quiz or an exam: some questions of one exercise, shown together."""

from collections.abc import Mapping, Sequence
from functools import lru_cache
from typing import Any, NamedTuple

from pyepi._exercises import catalogue
from pyepi._exercises.exercise import Exercise
from pyepi._exercises.generator import LAST_SEED
from pyepi._exercises.revision.wording import cut_to
from pyepi._framework.chapters import CHAPTERS

_MOST_DRAWS = 12


class Part(NamedTuple):
    """`known_seed` is one whose draw has these questions."""

    exercise: str
    chapter: int
    seed: int
    known_seed: int
    questions: Sequence[str]


class OutdatedError(LookupError):
    """Another release composed this part, and this one lacks its questions."""


def part_from(written: Mapping[str, Any]) -> Part:
    part = Part(*(written[field] for field in Part._fields))
    return part._replace(questions=tuple(part.questions))


@lru_cache(maxsize=64)
def drawn(part: Part) -> tuple[Exercise, int]:
    """The part as an exercise, and the seed of its numbers.

    Some questions, such as the survival at the ninth death, are not in every draw. The seeds that
    follow are then tried.
    """
    following = ((part.seed + step - 1) % LAST_SEED + 1 for step in range(_MOST_DRAWS))
    for seed in (*following, part.known_seed):
        try:
            exercise = catalogue.find(CHAPTERS[part.chapter - 1], part.exercise, seed)
        except LookupError:
            break
        if {question.name for question in exercise.questions} >= set(part.questions):
            return cut_to(exercise, part.questions)._replace(solved=exercise.solution()), seed
    raise OutdatedError(part.exercise)
