"""A homework: exercises with their points, and what a student is allowed."""

import json
import unicodedata
from binascii import crc32
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any, NamedTuple

from pyepi._exercises.exercise import Allowed, Exercise
from pyepi._exercises.generator import FIRST_SEED, LAST_SEED
from pyepi._framework.calculator import Example
from pyepi._language.conventions import SOURCE_LANGUAGE, Language, language
from pyepi._language.messages import Text

_NUMBERS = ("calculator", "inputs", "vary")


class Task(NamedTuple):
    """One exercise of a homework. `exercise` gives it with the numbers of a seed."""

    id: str
    title: Text
    points: float
    is_varied: bool
    exercise: Callable[[int], Exercise]

    def shares(self, exercise: Exercise) -> dict[str, float]:
        """The points of each question."""
        total = sum(question.points for question in exercise.questions)
        return {each.name: self.points * each.points / total for each in exercise.questions}


class Homework(NamedTuple):
    """`source` is the file's content, from which it was read. `lang` is its main language."""

    source: Mapping[str, Any]
    lang: Language
    title: Text
    teacher: Text
    instructions: Text
    tasks: Sequence[Task]
    hints: bool
    retries: bool
    solutions: bool

    @property
    def allowed(self) -> Allowed:
        return Allowed(self.hints, self.retries, self.solutions)

    @property
    def points(self) -> float:
        return sum(task.points for task in self.tasks)

    @property
    def is_varied(self) -> bool:
        return any(task.is_varied for task in self.tasks)

    @property
    def fingerprint(self) -> str:
        """Tells one homework from another, by its title and the numbers that students are given.

        Wording, points and keys are left out, so that they can be corrected before marking. An
        exercise with no calculator is known by its title.
        """
        given = list(map(_identity, self.tasks, self.source["exercises"]))
        named = [self.source.get("title") or self.source["exercises"][0].get("title"), given]
        return digest(named)

    @property
    def edition(self) -> str:
        """Changes with any word of the exercises."""
        return digest(self.source["exercises"])


def _identity(task: Task, written: Mapping[str, Any]) -> list[Any]:
    if "calculator" not in written:
        return [task.id, written.get("title")]
    # Which inputs vary depends on those that the story shows, so one draw is part of it.
    drawn = [digest_of_numbers([task.exercise(FIRST_SEED)])] if task.is_varied else []
    return [task.id, *map(written.get, _NUMBERS), *drawn]


def digest(value: Any) -> str:
    return f"{crc32(json.dumps(_canonical(value), sort_keys=True).encode()):08x}"


def digest_of_numbers(exercises: Iterable[Exercise]) -> str:
    """Of the inputs that one student was given."""
    source = language(SOURCE_LANGUAGE)
    return digest([Example(None, exercise.inputs).given(source) for exercise in exercises])


def _canonical(value: Any) -> Any:
    """A page's JSON writes 2.0 as 2."""
    if isinstance(value, dict):
        return {key: _canonical(item) for key, item in value.items()}
    if isinstance(value, list):
        return list(map(_canonical, value))
    return int(value) if isinstance(value, float) and value.is_integer() else value


def name_words(name: str) -> list[str]:
    letters = unicodedata.normalize("NFKD", name.casefold())
    kept = (c if c.isalnum() else " " for c in letters if not unicodedata.combining(c))
    return "".join(kept).split()


def student_key(name: str) -> str:
    """The same for "Léa Dupont" and "DUPONT, Lea"."""
    return " ".join(sorted(name_words(name)))


def seed_of(name: str) -> int:
    """A student's numbers follow from their name, so any device gives the same ones."""
    return crc32(student_key(name).encode()) % LAST_SEED + 1
