"""Finding the exercises of a chapter. A chapter's module is imported only when it is asked for."""

from collections.abc import Callable, Sequence
from importlib import import_module
from typing import NamedTuple

from pyepi._exercises.exercise import Exercise
from pyepi._exercises.generator import Generator
from pyepi._framework.chapters import CHAPTERS, Chapter


def module_of(chapter: Chapter) -> str:
    return f"pyepi._exercises.chapters.{chapter.package}"


def exercises(chapter: Chapter) -> Sequence[Exercise]:
    found: Sequence[Exercise] = import_module(module_of(chapter)).EXERCISES
    return found


def generators(chapter: Chapter) -> Sequence[Generator]:
    found: Sequence[Generator] = import_module(module_of(chapter)).GENERATORS
    return found


def find(chapter: Chapter, name: str, seed: int) -> Exercise:
    """The exercise of the course with this id, or else what its generator draws from `seed`."""
    for exercise in exercises(chapter):
        if exercise.id == name:
            return exercise
    return {generator.id: generator for generator in generators(chapter)}[name].exercise(seed)


class BuiltIn(NamedTuple):
    is_varied: bool
    exercise: Callable[[int], Exercise]


def built_in(name: str) -> BuiltIn | None:
    """The exercise of the course or the generator with this id, in any chapter."""
    for chapter in CHAPTERS:
        fixed = {exercise.id: exercise for exercise in exercises(chapter)}
        if name in fixed:
            found = fixed[name]
            return BuiltIn(False, lambda _seed: found)  # noqa: B023
        for generator in generators(chapter):
            if generator.id == name:
                return BuiltIn(True, generator.exercise)
    return None
