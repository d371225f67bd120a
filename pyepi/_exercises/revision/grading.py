"""Marking a part, and a whole exam out of 20."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from pyepi._data.errors import UnreadableError
from pyepi._exercises.attempt import Attempt
from pyepi._exercises.exercise import Allowed, Exercise, MultipleAnswers, Numeric, Question
from pyepi._exercises.marking import RIGHT, Verdict, mark, mark_all
from pyepi._exercises.scheme import Scheme
from pyepi._exercises.solution import Solution
from pyepi._language.conventions import Language
from pyepi._language.messages import Text

ONE_TRY = Allowed(hints=False, retries=False)
OUT_OF = 20
# By the number of options ticked or left wrongly, as in the French national medical exam.
_BY_DISCORDANCE = {1: 0.5, 2: 0.2}


class Read(NamedTuple):
    """`text` is the answer as any language reads it, unless `fault` says why none can."""

    text: str
    fault: Text = None


class Graded(NamedTuple):
    """A question with no answer has no verdict. `points` are out of 1."""

    question: Question
    verdict: Verdict | None
    points: float


def read(question: Question, solution: Solution, text: str, lang: Language) -> Read:
    """It says nothing that depends on the right answer, unlike a request for more digits."""
    if not isinstance(question, Numeric) or not text.strip():
        return Read(text)
    try:
        return Read(Attempt(Scheme(question, solution), text, lang).neutral)
    except UnreadableError as error:
        return Read(text, error.message)


def alone(question: Question, solution: Solution, text: str, lang: Language) -> Verdict:
    return mark(question, solution, text, lang, ONE_TRY)


def discordances(question: MultipleAnswers, answer: str) -> int:
    return len(set(answer.split(",")) ^ question.right)


def _graded(
    question: Question, solution: Solution, verdict: Verdict | None, lang: Language
) -> Graded:
    if verdict is None:
        return Graded(question, None, 0)
    is_unmarked = verdict.status == "unreadable" and isinstance(question, Numeric)
    if is_unmarked and not read(question, solution, verdict.neutral, lang).fault:
        # It is right to the three digits asked for, and it is too late to ask for more.
        verdict = Verdict("right", RIGHT, verdict.neutral)
    if verdict.status == "wrong" and isinstance(question, MultipleAnswers):
        points = _BY_DISCORDANCE.get(discordances(question, verdict.neutral), 0)
        return Graded(question, verdict, points)
    return Graded(question, verdict, int(verdict.status == "right"))


def grade(
    exercise: Exercise, answers: Mapping[str, str], lang: Language, first: int = 1
) -> list[Graded]:
    """`first` is the number that its first question has on the paper."""
    solution = exercise.solution()
    given = {name: text for name, text in answers.items() if text.strip()}
    verdicts = mark_all(exercise, solution, given, lang, ONE_TRY, first)
    return [_graded(q, solution, verdicts.get(q.name), lang) for q in exercise.questions]


def out_of_twenty(points: Sequence[float]) -> float:
    """Every question has the same weight."""
    return OUT_OF * sum(points) / len(points)
