"""The course as homework files, and what it asks of their format."""

from pathlib import Path

import pytest
from support.exercises import CONCEPTS, EXERCISES

from pyepi._exercises import catalogue, course
from pyepi._exercises.as_html import ExerciseWriter
from pyepi._exercises.files.entries import FormatError
from pyepi._exercises.files.loading import homework_from, read_homework
from pyepi._exercises.marking import mark
from pyepi._exercises.solution import Solution
from pyepi._language.conventions import language
from pyepi._language.messages import plain
from pyepi._publish.exercise_pages import exercise_packs
from pyepi._publish.packs import _usual_closure
from pyepi._report.values import plain_values

ENGLISH, FRENCH = language("en"), language("fr")


def copied(name, lang="en", **changes):
    entry = {**catalogue.source_of(name), **changes}
    source = {"format": "pyepi.homework", "version": 1, "language": lang, "exercises": [entry]}
    return homework_from(source).tasks[0].exercise(1)


def prompts(*questions):
    return [
        plain(q.prompt, ENGLISH) for q in copied("canteen-tuna", questions=[*questions]).questions
    ]


def test_each_chapter_is_a_homework_that_a_teacher_can_open():
    files = sorted(Path(course.FOLDER).glob("*.toml"))
    tasks = [task.id for path in files for task in read_homework(path.read_bytes()).tasks]
    assert sorted(tasks) == sorted([*EXERCISES, *CONCEPTS])


@pytest.mark.parametrize("name", [*EXERCISES, *CONCEPTS])
def test_a_copy_in_a_french_homework_is_the_same_exercise(name):
    own, copy = (EXERCISES | CONCEPTS)[name], copied(name, "fr")
    assert plain_values(copy.solution().values) == plain_values(own.solution().values)
    for writer in map(ExerciseWriter, (ENGLISH, FRENCH)):
        assert writer.to_answer(copy) == writer.to_answer(own)


def test_the_exercises_page_is_sent_no_reader_of_toml_or_of_data_sets():
    modules = _usual_closure(exercise_packs()["exercises"])
    assert "pyepi._exercises.course" in modules
    assert not modules.keys() & {"pyepi._exercises.files.toml_text", "pyepi._data.dataset"}


def test_a_copy_is_the_teacher_s_own():
    catalogue.source_of("canteen-tuna")["inputs"]["a"] = 1
    assert catalogue.source_of("canteen-tuna")["inputs"]["a"] == 59
    assert catalogue.source_of("new-cohort") is catalogue.source_of("nothing") is None


def test_finding_an_exercise_solves_no_other(monkeypatch):
    solved, read = set(), Solution.read
    monkeypatch.setattr(Solution, "read", lambda s, lang: solved.add(s.calculator) or read(s, lang))
    catalogue._exercise.cache_clear()
    found = catalogue.built_in("canteen-outbreak")
    assert catalogue.built_in("nothing") is None
    assert not solved
    assert found.exercise(1).id == "canteen-outbreak"
    assert solved == {"outbreak"}


def test_a_prompt_is_shortened_only_after_the_question_that_it_reads_on_from():
    low, high = "odds_ratio.ci.0", "odds_ratio.ci.1"
    assert prompts("odds_ratio", low, high)[1:] == [
        "What is the lower limit of its 95% confidence interval?",
        "And the upper limit?",
    ]
    assert prompts("odds_ratio", high)[1].endswith("confidence interval for the odds ratio?")
    assert prompts(low, {"ask": high, "prompt": "Mine"})[1] == "Mine"


def test_a_diagnosis_can_be_reworded():
    question = {"ask": "odds_ratio", "remarks": {"inverted": "Upside down."}}
    exercise = copied("canteen-tuna", questions=[question])
    verdict = mark(exercise.questions[0], exercise.solution(), "0.118", ENGLISH)
    assert (verdict.method, plain(verdict.remark, ENGLISH)) == ("inverted", "Upside down.")


def decided_by(result, *keys):
    options = [{"id": key, "text": key} for key in keys]
    return [{"prompt": "Which?", "result": result, "options": options}]


def test_a_result_in_words_picks_the_right_option():
    exercise = copied("canteen-outbreak", questions=decided_by("suspect", "peas", "tuna"))
    assert exercise.questions[0].answer(exercise.solution()) == "tuna"


@pytest.mark.parametrize(
    ("questions", "place", "cause"),
    [
        (decided_by("suspect", "peas", "rice"), "result", "“tuna”, and no option has that id"),
        (decided_by("nothing", "peas", "tuna"), "result", "no such result"),
        (decided_by("suspect", "tuna", "tuna"), 1, "already has the id"),
        ([{"ask": "odds_ratio.0", "remarks": {"upside": "No."}}], "upside", "Use: inverted"),
        ([{"ask": "suspect", "id": "a..b"}], "id", "letters without accents"),
    ],
)
def test_a_fault_is_refused_with_its_place_and_cause(questions, place, cause):
    with pytest.raises(FormatError) as raised:
        copied("canteen-outbreak", questions=questions)
    assert raised.value.path[-1] == place
    assert cause in plain(raised.value.message, ENGLISH)
