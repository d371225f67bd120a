"""The exercises of the course, against the values that R gives."""

import pytest
from support.exercises import EXERCISE_CASES, EXERCISES, GENERATORS, solved, verdict
from support.reports import Page

from pyepi._browser import exercises as browser
from pyepi._exercises import catalogue
from pyepi._exercises.as_html import ExerciseWriter
from pyepi._exercises.exercise import MultipleChoice, Numeric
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
    listed = [(e.id, e.calculator, c) for c in CHAPTERS for e in catalogue.exercises(c)]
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
def test_one_option_is_right(name):
    for question in questions(name, MultipleChoice):
        marks = [verdict(name, question.name, key).status for key in question.options]
        assert sorted(marks) == ["right"] + ["wrong"] * (len(marks) - 1)


@pytest.mark.parametrize(
    ("name", "question", "option"),
    [
        ("proportion-ci-poll", "chance", "no"),
        ("stratified-sampling-heart-defect", "beats_simple", "yes"),
        ("systematic-sampling-infarction", "beats_simple", "no"),
        ("size-proportion-anomaly-absolute", "safest", "highest"),
        ("size-proportion-anomaly-relative", "safest", "lowest"),
        ("size-mean-systolic-both", "decides", "smoking"),
        ("infarction-aspirin", "risk_ratio.direction", "lower"),
        ("factor-e-cohort", "risk_ratio.direction", "higher"),
        ("factor-e-cohort", "chi_square.p", "yes"),
        ("factor-f-case-control", "has_risk_ratio", "no"),
        ("incontinence-spaying", "design", "cohort"),
        ("canteen-outbreak", "suspect", "tuna"),
        ("toxic-exposure-sex", "confounds", "yes"),
        ("breast-cancer-reserpine", "confounds", "no"),
        ("heart-disease-pressure-age", "interaction.p", "no"),
        ("citalopram", "significant", "dose neuroleptics"),
        ("creatine-kinase", "table_gives_ppv", "no"),
        ("sampling-distribution-weights-replaced", "rule", "divided"),
        ("sampling-distribution-weights-not-replaced", "rule", "corrected"),
        ("leukaemia-6mp", "sooner", "Placebo"),
    ],
)
def test_conclusions(name, question, option):
    assert verdict(name, question, option).status == "right"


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
    chapter = CHAPTER_OF[exercise.calculator].number
    request = {"chapter": chapter, "exercise": name, "seed": 1, "lang": code}
    html = browser.working(request, {})["html"]
    assert html.partition("</ol>")[0].count("<strong>") == len(names)
    assert 'class="working"' in html
