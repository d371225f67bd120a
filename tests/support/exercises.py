"""The exercises, and marking an answer to one."""

from functools import cache

from pyepi._exercises import catalogue
from pyepi._exercises.marking import mark
from pyepi._framework.chapters import CHAPTERS
from pyepi._language.conventions import language
from pyepi._language.messages import plain
from pyepi._publish.cases import all_cases

EXERCISE_CASES = {case["id"]: case for case in all_cases() if case.get("kind") == "exercise"}
_COURSE = {each.id: each for chapter in CHAPTERS for each in catalogue.exercises(chapter)}
CONCEPTS = {name: each for name, each in _COURSE.items() if catalogue.is_concept(name)}
EXERCISES = {name: each for name, each in _COURSE.items() if name not in CONCEPTS}
GENERATORS = {each.id: each for chapter in CHAPTERS for each in catalogue.generators(chapter)}
HOME = {
    each.id: chapter.number
    for chapter in CHAPTERS
    for each in (*catalogue.exercises(chapter), *catalogue.generators(chapter))
}


@cache
def solved(name):
    """An exercise and its solution; for a generator, those of the seed 1."""
    exercise = _COURSE.get(name) or GENERATORS[name].exercise(1)
    return exercise, exercise.solution()


def verdict(name, question, answer, lang="en"):
    exercise, solution = solved(name)
    (asked,) = (each for each in exercise.questions if each.name == question)
    text = answer if isinstance(answer, str) else f"{answer:.6g}"
    result = mark(asked, solution, text, language(lang))
    return result._replace(message=plain(result.message, language(lang)))
