"""What there is to ask, and how long it takes. A page carries it, so composing solves nothing."""

import math
from collections.abc import Iterable, Mapping, Sequence
from typing import Any, NamedTuple

from pyepi._exercises.exercise import Exercise, MultipleChoice, Numeric, Question
from pyepi._exercises.revision.wording import in_english, leans_back
from pyepi._exercises.training import skill_of
from pyepi._language.messages import Text
from pyepi._report.blocks import Table

# Estimates, for a student with a pocket calculator.
_WORDS_A_SECOND = 2.5
_SECONDS_FOR_A_ROW = 6
_SECONDS_TO_CHOOSE = 25
_SECONDS_TO_COMPUTE = 75
_SECONDS_FOR_A_LIMIT = 110


class Candidate(NamedTuple):
    """One that `can_open` makes sense, and is a fair task, without the questions before it."""

    name: str
    skill: str
    seconds: int
    can_open: bool


class PooledExercise(NamedTuple):
    """An exercise, or a generator's first draw. Its story takes `seconds` to read."""

    id: str
    chapter: int
    calculator: str | None
    is_drawn: bool
    seconds: int
    questions: Sequence[Candidate]

    @property
    def is_mixed(self) -> bool:
        """Whether quizzes and exams draw on it. The course's own sums never change."""
        return self.is_drawn or not self.calculator


def source_from(written: Mapping[str, Any]) -> PooledExercise:
    source = PooledExercise(*(written[field] for field in PooledExercise._fields))
    return source._replace(questions=[Candidate(*each) for each in source.questions])


def _to_read(parts: Iterable[Text | Table]) -> int:
    return math.ceil(
        sum(
            _SECONDS_FOR_A_ROW * len(part.rows)
            if isinstance(part, Table)
            else len(in_english(part).split()) / _WORDS_A_SECOND
            for part in parts
        )
    )


def _limit(question: Question) -> str | None:
    if not isinstance(question, Numeric) or question.asked.estimate.key == question.asked.key:
        return None
    return "upper" if question.asked.path[-1:] == (1,) else "lower"


def _to_answer(exercise: Exercise, question: Question) -> int:
    if exercise.calculator or isinstance(question, Numeric):
        return _SECONDS_FOR_A_LIMIT if _limit(question) else _SECONDS_TO_COMPUTE
    return _SECONDS_TO_CHOOSE + _to_read([question.prompt, *question.options.values()])


def _can_open(exercise: Exercise, place: int) -> bool:
    """A conclusion needs the figures before it, and an upper limit comes after the lower."""
    question = exercise.questions[place]
    concludes = isinstance(question, MultipleChoice) and callable(question.right)
    follows = concludes or _limit(question) == "upper" or leans_back(exercise, place)
    return not (place and follows)


def source_of(exercise: Exercise, chapter: int, is_drawn: bool) -> PooledExercise:
    questions = [
        Candidate(
            question.name,
            skill_of(exercise, question) or "",
            _to_answer(exercise, question),
            _can_open(exercise, place),
        )
        for place, question in enumerate(exercise.questions)
    ]
    reading = _to_read(exercise.story)
    return PooledExercise(exercise.id, chapter, exercise.calculator, is_drawn, reading, questions)
