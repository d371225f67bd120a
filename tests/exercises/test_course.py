"""The exercises of the course, against the values that R gives."""

import pytest
from support.exercises import EXERCISE_CASES, EXERCISES, GENERATORS, HOME, solved, verdict
from support.reports import Page

from pyepi._browser import exercises as browser
from pyepi._exercises import catalogue
from pyepi._exercises.as_html import ExerciseWriter
from pyepi._exercises.exercise import Numeric
from pyepi._exercises.parts import in_parts
from pyepi._framework.chapters import CHAPTER_OF, CHAPTERS
from pyepi._language.conventions import language, language_codes
from pyepi._publish.cases import disagreements
from pyepi._report.values import plain_values

each_case = pytest.mark.parametrize("name", EXERCISE_CASES)


def from_r(name, question):
    value = EXERCISE_CASES[name]["expect"][question.asked.key]
    for index in question.asked.path:
        value = value[index]
    return value


def questions(name, kind):
    return [question for question in EXERCISES[name].questions if isinstance(question, kind)]


def test_every_case_is_one_exercise_in_the_chapter_of_its_calculator():
    every = ((e, c) for c in CHAPTERS for e in catalogue.exercises(c))
    listed = [(e.id, e.calculator, c) for e, c in every if e.id in EXERCISES]
    wanted = [(n, c["calculator"], CHAPTER_OF[c["calculator"]]) for n, c in EXERCISE_CASES.items()]
    assert sorted(listed) == sorted(wanted)
    assert len(listed) == 60
    assert not EXERCISES.keys() & GENERATORS.keys()


@each_case
def test_the_data_are_those_of_the_case(name):
    assert disagreements(EXERCISE_CASES[name], plain_values(solved(name)[1].values)) == {}


@each_case
def test_the_value_from_r_is_accepted_and_wrong_ones_are_not(name):
    assert questions(name, Numeric)
    for question in questions(name, Numeric):
        value = from_r(name, question)
        digits = 9 if question.kind.whole else 3
        for right in (repr(value), f"{value:.{digits}g}"):
            assert verdict(name, question.name, right).status == "right", (question.name, right)
        step = max(abs(value or 1) * 0.08, 2 * question.kind.whole)
        for wrong in (value + step, value - step, value + 7 * step):
            assert verdict(name, question.name, wrong).status == "wrong", (question.name, wrong)


@each_case
def test_an_erratum_is_told(name):
    assert bool(EXERCISES[name].erratum) == ("erratum" in EXERCISE_CASES[name])


@pytest.mark.parametrize("code", language_codes())
@pytest.mark.parametrize("name", [*EXERCISES, *GENERATORS])
def test_the_statement_and_the_working_read_cleanly(name, code):
    exercise, _solution = solved(name)
    names = [question.name for question in exercise.questions]
    assert len(set(names)) == len(names)
    assert "{" not in Page(ExerciseWriter(language(code)).to_answer(exercise)).text
    for part in in_parts(exercise):
        request = {"chapter": HOME[name], "exercise": part.id, "seed": 1, "lang": code}
        html = browser.working(request, {})["html"]
        assert html.partition("</ol>")[0].count("<strong>") == len(part.questions)
        assert 'class="working"' in html
