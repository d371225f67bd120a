"""The exercises page. A request names its exercise by `chapter`, `exercise` and `seed`."""

from collections.abc import Mapping
from functools import lru_cache
from typing import Any

from pyepi._exercises import catalogue
from pyepi._exercises.as_html import ExerciseWriter
from pyepi._exercises.exercise import Exercise, Question
from pyepi._exercises.marking import Verdict, mark_all
from pyepi._exercises.seeds import SEED
from pyepi._exercises.solution import Solution
from pyepi._exercises.training import skill_of, skill_of_mistake
from pyepi._framework.calculator import Example
from pyepi._framework.chapters import CHAPTERS
from pyepi._framework.typed_text import example_texts
from pyepi._inputs.layout import Form
from pyepi._language.conventions import Language, language
from pyepi._language.messages import plain


@lru_cache(maxsize=8)
def _solved(chapter: int, name: str, seed: int) -> tuple[Exercise, Solution]:
    exercise = catalogue.find(CHAPTERS[chapter - 1], name, seed)
    return exercise, exercise.solution()


def _named(request: Mapping[str, Any]) -> tuple[Exercise, Solution]:
    return _solved(int(request["chapter"]), request["exercise"], int(request["seed"]))


def prepare(request: Mapping[str, Any], _files: Mapping[str, bytes]) -> bool:
    """Solves the exercise while the student reads it."""
    return bool(_named(request)[1].values)


def told(
    exercise: Exercise, question: Question, verdict: Verdict, lang: Language
) -> dict[str, str]:
    mistake = verdict.method if verdict.status == "wrong" else None
    return {
        "status": verdict.status,
        "message": plain(verdict.message, lang),
        "neutral": verdict.neutral,
        "skill": skill_of(exercise, question) or "",
        "mistake": mistake or "",
        "mistake_skill": (mistake and skill_of_mistake(exercise, question, mistake)) or "",
    }


def check(request: Mapping[str, Any], _files: Mapping[str, bytes]) -> dict[str, dict[str, str]]:
    """The verdict on each of `answers`. One may follow from another, so all are marked."""
    (exercise, solution), lang = _named(request), language(request["lang"])
    verdicts = mark_all(exercise, solution, request["answers"], lang)
    return {
        question.name: told(exercise, question, verdicts[question.name], lang)
        for question in exercise.questions
        if question.name in verdicts
    }


def working(request: Mapping[str, Any], _files: Mapping[str, bytes]) -> dict[str, object]:
    """The answers and the calculator's report, and the inputs for a link to that calculator."""
    (exercise, solution), lang = _named(request), language(request["lang"])
    example = Example(None, exercise.inputs)
    return {
        "html": ExerciseWriter(lang).worked(exercise, solution),
        "inputs": example_texts(solution.declared, example, lang) if exercise.calculator else {},
    }


def draw(request: Mapping[str, Any], _files: Mapping[str, bytes]) -> dict[str, str]:
    """The exercise with the numbers of `seed`, which is text as the student typed it."""
    lang = language(request["lang"])
    inputs = Form(SEED).read({SEED.name: request["seed"]}, lang)
    if inputs.errors:
        return {"error": inputs.errors[0]._text(lang)}
    seed = inputs[SEED]
    exercise, _solution = _named({**request, "seed": seed})
    return {"seed": str(seed), "html": ExerciseWriter(lang).to_answer(exercise)}
