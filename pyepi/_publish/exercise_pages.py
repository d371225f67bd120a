"""The exercises, all on one page."""

from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

from markupsafe import Markup

from pyepi._exercises import catalogue
from pyepi._exercises.as_html import ExerciseWriter
from pyepi._exercises.exercise import Exercise
from pyepi._exercises.generator import FIRST_SEED
from pyepi._exercises.parts import in_parts
from pyepi._exercises.questions.offered import modules_of
from pyepi._framework.chapters import CHAPTERS, Chapter
from pyepi._language.conventions import Language
from pyepi._language.messages import Messages
from pyepi._publish.packs import calculator_packs
from pyepi._publish.page import Page

_ = Messages(__name__)


class _Listed(NamedTuple):
    exercise: Exercise
    is_drawn: bool


@cache
def _by_chapter() -> dict[int, list[_Listed]]:
    return {
        chapter.number: [
            *(_Listed(exercise, False) for exercise in catalogue.exercises(chapter)),
            *(_Listed(each.exercise(FIRST_SEED), True) for each in catalogue.generators(chapter)),
        ]
        for chapter in CHAPTERS
    }


def listed_by_chapter() -> list[tuple[Chapter, list[_Listed]]]:
    return [(chapter, _by_chapter()[chapter.number]) for chapter in CHAPTERS]


def to_practise() -> list[tuple[Chapter, list[_Listed]]]:
    """As students have them, with a long exercise in its parts."""
    return [
        (
            chapter,
            [each._replace(exercise=part) for each in own for part in in_parts(each.exercise)],
        )
        for chapter, own in listed_by_chapter()
    ]


def _calculators(chapter: Chapter) -> list[str]:
    return sorted(
        filter(None, {each.exercise.calculator for each in _by_chapter()[chapter.number]})
    )


def exercise_packs() -> dict[str, list[str]]:
    """The exercises' own modules. A page adds the packs of the calculators in a chapter."""
    own = ["pyepi._browser.exercises"]
    calculators = [name for chapter in CHAPTERS for name in _calculators(chapter)]
    return {
        "exercises": [*own, *map(catalogue.module_of, CHAPTERS), *modules_of(calculators)],
        **calculator_packs(calculators),
    }


def exercise_pages(lang: Language) -> Iterator[Page]:
    writer = ExerciseWriter(lang)
    packs = {chapter.number: " ".join(_calculators(chapter)) for chapter in CHAPTERS}
    yield Page(
        lang,
        "exercises/",
        "exercises.html",
        _("Exercises"),
        _("Work them out on paper, then check each answer. The usual mistakes are explained."),
        {
            "chapters": to_practise(),
            "packs": packs,
            "first_seed": FIRST_SEED,
            "to_answer": lambda exercise: Markup(writer.to_answer(exercise)),
        },
    )
