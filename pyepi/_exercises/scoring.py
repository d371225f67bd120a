"""The mark of one student's homework, from their answers alone."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple, TypeAlias

from pyepi._exercises.exercise import Exercise
from pyepi._exercises.homework import Homework, Task
from pyepi._exercises.marking import Verdict, mark_all
from pyepi._exercises.solution import Solution
from pyepi._language.conventions import Language
from pyepi._language.numerals import Number, Style

# By exercise, then by question: each answer checked, in order, as `Verdict.neutral` gives it.
Tries: TypeAlias = Mapping[str, Mapping[str, Sequence[str]]]


class Marked(NamedTuple):
    """One exercise. A question with no answer has no verdict."""

    task: Task
    exercise: Exercise
    solution: Solution
    verdicts: Mapping[str, Verdict]

    @property
    def earned(self) -> dict[str, float]:
        right = {name for name, verdict in self.verdicts.items() if verdict.status == "right"}
        shares = self.task.shares(self.exercise)
        return {name: share if name in right else 0 for name, share in shares.items()}

    @property
    def points(self) -> float:
        return sum(self.earned.values())


def shown_points(points: float) -> Number:
    """To a hundredth, even in a CSV. Halves go up, as on paper."""
    return Number(round(points + 1e-9, 2), Style(1, decimals=2, trim=True))


def counted_answer(homework: Homework, given: Sequence[str]) -> str:
    """The last try counts, or the first where retries are not allowed."""
    return given[-1 if homework.retries else 0]


def mark_task(homework: Homework, task: Task, seed: int, tries: Tries, lang: Language) -> Marked:
    exercise = task.exercise(seed)
    solution = exercise.solution()
    own = tries.get(task.id, {})
    answers = {name: counted_answer(homework, given) for name, given in own.items() if given}
    verdicts = mark_all(exercise, solution, answers, lang, homework.allowed)
    return Marked(task, exercise, solution, verdicts)


def mark_homework(homework: Homework, seed: int, tries: Tries, lang: Language) -> list[Marked]:
    return [mark_task(homework, task, seed, tries, lang) for task in homework.tasks]
