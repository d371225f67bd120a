"""The exercises, all on one page."""

from collections.abc import Iterator
from functools import cache, partial
from typing import Any, NamedTuple

from markupsafe import Markup

from pyepi._exercises import catalogue
from pyepi._exercises.as_html import ExerciseWriter
from pyepi._exercises.exercise import Exercise
from pyepi._exercises.generator import FIRST_SEED
from pyepi._exercises.parts import in_parts
from pyepi._exercises.questions.offered import modules_of
from pyepi._framework.chapters import CHAPTERS, Chapter
from pyepi._language.conventions import Language, language, language_codes
from pyepi._language.messages import Messages, Text
from pyepi._publish.course.own import Course
from pyepi._publish.packs import calculator_packs
from pyepi._publish.page import Page
from pyepi._publish.practice import for_scripts, trained_by

_ = Messages(__name__)


class _Listed(NamedTuple):
    exercise: Exercise
    is_drawn: bool

    @property
    def comes_later(self) -> bool:
        """With all their questions, the page would be too heavy to be read at once."""
        return self.is_drawn or catalogue.is_concept(self.exercise.id)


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


def exercise_packs() -> dict[str, list[str]]:
    """The exercises' own modules. A page adds the pack of an exercise's calculator."""
    own = ["pyepi._browser.exercises"]
    used = {each.exercise.calculator for listed in _by_chapter().values() for each in listed}
    calculators = sorted(filter(None, used))
    return {
        "exercises": [*own, *map(catalogue.module_of, CHAPTERS), *modules_of(calculators)],
        **calculator_packs(calculators),
    }


@cache
def _practice(lang: Language, numbers: frozenset[int]) -> dict[str, Any]:
    listed = [
        (chapter.number, *each)
        for chapter, own in to_practise()
        if chapter.number in numbers
        for each in own
    ]
    return for_scripts(listed, lang)


def practice(lang: Language, course: Course) -> dict[str, Any]:
    """The skills and the list of exercises of a course. `parts/skills.html` calls it."""
    return _practice(lang, frozenset(chapter.number for chapter in course.chapters))


def fetched_later(course: Course) -> Iterator[tuple[str, object]]:
    """What scripts fetch, by name: the list of exercises, and each chapter's questions."""
    for code in language_codes():
        yield f"catalogue-{code}", practice(language(code), course)["catalogue"]
        writer = ExerciseWriter(language(code))
        for chapter, listed in to_practise():
            if chapter in course.chapters:
                later = (each.exercise for each in listed if each.comes_later)
                html = {exercise.id: writer.to_answer(exercise) for exercise in later}
                yield f"questions-{code}-{chapter.number}", html


def _by_kind(listed: list[_Listed]) -> list[tuple[Text, list[_Listed]]]:
    drawn = [each for each in listed if each.is_drawn]
    concepts = [each for each in listed if catalogue.is_concept(each.exercise.id)]
    kinds = [
        (_("Problems from the course"), [each for each in listed if not each.comes_later]),
        (_("With new numbers each time"), drawn),
        (_("Multiple choice, on the ideas"), concepts),
    ]
    return [(kind, own) for kind, own in kinds if own]


def exercise_pages(lang: Language, script: str) -> Iterator[Page]:
    """`script` is the address of the bundle that the page fetches for itself."""
    writer = ExerciseWriter(lang)
    yield Page(
        lang,
        "exercises/",
        "exercises.html",
        _("Exercises"),
        _("Work them out on paper, then check each answer. The usual mistakes are explained."),
        {
            "chapters": to_practise(),
            "first_seed": FIRST_SEED,
            "to_answer": lambda exercise: Markup(writer.to_answer(exercise)),
            "by_kind": _by_kind,
            "trained_by": trained_by,
            "in_exercises": lambda n: _.plural("{n} exercise", "{n} exercises", n),
            "in_questions": lambda n: _.plural("{n} question", "{n} questions", n),
            "practice": partial(practice, lang),
            "script": script,
        },
        styles=["questions", "skills", "exercises", "revision-choices"],
    )
