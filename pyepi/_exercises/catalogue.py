"""Finding the site's own exercises. Each is solved only when it is asked for."""

from collections.abc import Callable, Mapping, Sequence
from copy import deepcopy
from functools import cache
from importlib import import_module
from typing import Any, NamedTuple

from pyepi._exercises import course
from pyepi._exercises.exercise import Exercise
from pyepi._exercises.files.entries import Entry
from pyepi._exercises.files.exercises import WrittenExercise
from pyepi._exercises.files.texts import authored, is_translated
from pyepi._exercises.generator import Generator
from pyepi._exercises.parts import WHOLE_OF, in_parts
from pyepi._exercises.solution import Solution
from pyepi._framework.chapters import CHAPTERS, Chapter
from pyepi._language.conventions import SOURCE_LANGUAGE, language


def module_of(chapter: Chapter) -> str:
    return f"pyepi._exercises.chapters.{chapter.package}"


@cache
def _entries(package: str) -> Mapping[str, Entry]:
    listed = (course.source(package) or {}).get("exercises", ())
    return {each["id"]: Entry(each, ("exercises", place)) for place, each in enumerate(listed)}


def _input(value: Any) -> Any:
    if is_translated(value):
        return authored({code: [text] for code, text in value.items()}, {})
    return list(map(_input, value)) if isinstance(value, list) else value


@cache
def _exercise(package: str, name: str) -> Exercise:
    """Its inputs are not checked as a teacher's are, which would solve it in every language."""
    entry = _entries(package)[name]
    written = WrittenExercise(entry, language(SOURCE_LANGUAGE), 1)
    inputs = {key: _input(value) for key, value in entry.value["inputs"].items()}
    return written.on(Solution(written.calculator, inputs))


def exercises(chapter: Chapter) -> Sequence[Exercise]:
    return [_exercise(chapter.package, name) for name in _entries(chapter.package)]


def generators(chapter: Chapter) -> Sequence[Generator]:
    found: Sequence[Generator] = import_module(module_of(chapter)).GENERATORS
    return found


def find(chapter: Chapter, name: str, seed: int) -> Exercise:
    """The exercise to practise that has this id, or else what its generator draws from `seed`."""
    if (whole := WHOLE_OF.get(name, name)) in _entries(chapter.package):
        return next(each for each in in_parts(_exercise(chapter.package, whole)) if each.id == name)
    return {generator.id: generator for generator in generators(chapter)}[name].exercise(seed)


class BuiltIn(NamedTuple):
    is_varied: bool
    exercise: Callable[[int], Exercise]


def _chapter_with(name: str) -> Chapter | None:
    return next((chapter for chapter in CHAPTERS if name in _entries(chapter.package)), None)


def built_in(name: str) -> BuiltIn | None:
    """The exercise of the course or the generator with this id, in any chapter."""
    if home := _chapter_with(name):
        return BuiltIn(False, lambda _seed: _exercise(home.package, name))
    every = (generator for chapter in CHAPTERS for generator in generators(chapter))
    return next((BuiltIn(True, each.exercise) for each in every if each.id == name), None)


def source_of(name: str) -> dict[str, Any] | None:
    """A copy of the entry of an exercise of the course, for a homework in any language."""
    home = _chapter_with(name)
    return deepcopy(_entries(home.package)[name].value) if home else None
