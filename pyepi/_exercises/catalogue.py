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

# The id tells which files to open, so that no other exercise needs the concept questions.
_CONCEPT_PREFIX = "concepts-"


def module_of(chapter: Chapter) -> str:
    return f"pyepi._exercises.chapters.{chapter.package}"


@cache
def _entries(file: str) -> Mapping[str, Entry]:
    listed = (course.source(file) or {}).get("exercises", ())
    return {each["id"]: Entry(each, ("exercises", place)) for place, each in enumerate(listed)}


def _input(value: Any) -> Any:
    if is_translated(value):
        return authored({code: [text] for code, text in value.items()}, {})
    return list(map(_input, value)) if isinstance(value, list) else value


@cache
def _exercise(file: str, name: str) -> Exercise:
    """Its inputs are not checked as a teacher's are, which would solve it in every language."""
    entry = _entries(file)[name]
    written = WrittenExercise(entry, language(SOURCE_LANGUAGE), 1)
    inputs = {key: _input(value) for key, value in entry.value.get("inputs", {}).items()}
    return written.on(Solution(written.calculator, inputs))


def is_concept(name: str) -> bool:
    """Whether an exercise's id is that of concept questions, which need no calculator."""
    return name.startswith(_CONCEPT_PREFIX)


def _file(chapter: Chapter, concepts: bool) -> str:
    return chapter.package + course.CONCEPTS * concepts


def exercises(chapter: Chapter) -> Sequence[Exercise]:
    """Those to work out, then the concept questions."""
    files = (_file(chapter, concepts) for concepts in (False, True))
    return [_exercise(file, name) for file in files for name in _entries(file)]


def generators(chapter: Chapter) -> Sequence[Generator]:
    found: Sequence[Generator] = import_module(module_of(chapter)).GENERATORS
    return found


def find(chapter: Chapter, name: str, seed: int) -> Exercise:
    """The exercise to practise that has this id, or else what its generator draws from `seed`."""
    if (whole := WHOLE_OF.get(name, name)) in _entries(file := _file(chapter, is_concept(name))):
        return next(each for each in in_parts(_exercise(file, whole)) if each.id == name)
    return {generator.id: generator for generator in generators(chapter)}[name].exercise(seed)


class BuiltIn(NamedTuple):
    is_varied: bool
    exercise: Callable[[int], Exercise]


def _file_with(name: str) -> str | None:
    files = (_file(chapter, is_concept(name)) for chapter in CHAPTERS)
    return next((file for file in files if name in _entries(file)), None)


def built_in(name: str) -> BuiltIn | None:
    """The exercise of the course or the generator with this id, in any chapter."""
    if file := _file_with(name):
        return BuiltIn(False, lambda _seed: _exercise(file, name))
    every = (generator for chapter in CHAPTERS for generator in generators(chapter))
    return next((BuiltIn(True, each.exercise) for each in every if each.id == name), None)


def source_of(name: str) -> dict[str, Any] | None:
    """A copy of the entry of an exercise of the course, for a homework in any language."""
    file = _file_with(name)
    return deepcopy(_entries(file)[name].value) if file else None
