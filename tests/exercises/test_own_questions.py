"""A teacher's own questions, tolerances and rules: how they are marked and shown."""

import math
import re

import pytest

from pyepi._exercises.as_html import ExerciseWriter, in_points
from pyepi._exercises.exercise import MEASURE, Approach, Numeric
from pyepi._exercises.files.loading import homework_from
from pyepi._exercises.marking import mark
from pyepi._exercises.solution import ResultKey, Solution
from pyepi._language.conventions import language
from pyepi._language.messages import plain

EN = language("en")
CALVES = {"calculator": "two-by-two", "inputs": {"a": 45, "b": 105, "c": 36, "d": 264}}
OPTIONS = [
    {"text": "OR", "right": True, "why": "It is symmetric."},
    {"text": "Risk", "why": "Only the OR is."},
    {"text": "Exposure", "right": True},
]


def written(question, exercise=(), **rules):
    entry = {"title": "T", "questions": [{"prompt": "How?", **question}], **dict(exercise)}
    head = {"format": "pyepi.homework", "version": 1, "language": "en", **rules}
    homework = homework_from({**head, "exercises": [entry]})
    return homework, homework.tasks[0].exercise(1)


def verdict(question, text, exercise=(), **rules):
    homework, exercise = written(question, exercise, **rules)
    result = mark(exercise.questions[0], exercise.solution(), text, EN, homework.allowed)
    return result._replace(message=plain(result.message, EN))


def slip(answer):
    return [{"answer": answer, "remark": "Slip."}]


@pytest.mark.parametrize(
    ("question", "right", "wrong"),
    [
        ({"answer": 0}, "0 0.0 -0 0/5", "0.001 1"),
        ({"answer": 0, "tolerance": 0.1}, "0.1 -0.1", "0.11"),
        ({"answer": 0, "tolerance": "5%"}, "0", "0.001"),
        ({"answer": -3}, "-3 −3", "3 -3.1"),
        ({"answer": -2.5, "tolerance": "2%"}, "-2.55 -2.45", "-2.56 2.5"),
        ({"answer": 3.14159}, "3.1 3.14 3.15", "3 3.3"),
        ({"answer": 3.14159, "tolerance": 0}, "3.14159", "3.14 3.1416"),
        ({"answer": 3.14159, "tolerance": 0.5}, "3.64159 2.64159", "3.6416 3.642 2.6415"),
        ({"answer": 10**12}, "1000000000000", "1000000000001"),
        ({"answer": 12.5, "kind": "count", "tolerance": 0}, "12.5", "12.505"),
        ({"answer": 25}, "25 25%", "0.25"),
        ({"answer": 1.04, "kind": "ratio"}, "1.04", "1.0 1"),
        ({"answer": 0.9, "kind": "proportion", "tolerance": "10%"}, "0.81 99 99%", "0.8 100%"),
        ({"answer": 1, "kind": "proportion"}, "1 100 100%", "0.99"),
        ({"answer": 10, "tolerance": 1, "mistakes": slip(11.5)}, "11 10.9 9", "11.1 11.5"),
        ({"answer": 10, "tolerance": 1, "mistakes": slip(10.5)}, "10.4 10.6 11", "10.5 11.1"),
        ({"answer": 10, "tolerance": 1, "mistakes": slip(10)}, "10", "12"),
    ],
)
def test_what_earns_the_mark(question, right, wrong):
    texts = [*right.split(), *wrong.split()]
    assert [text for text in texts if verdict(question, text).status == "right"] == right.split()


def test_a_listed_mistake_is_explained_and_no_calculator_is_quoted():
    question = {"answer": 320, "mistakes": slip(0)}
    assert verdict(question, "0").message == "Not yet. Slip."
    assert verdict(question, "320").message == "Right."
    assert verdict(question, "7").message == "Not yet. Try again."
    exact = {"answer": 3.14159, "tolerance": 0}
    assert verdict(exact, "3.1").message == "Not yet. More digits are needed."
    assert verdict(exact, "3.14").status == "unreadable"


def test_no_other_method_earns_the_mark_outside_a_teachers_tolerance():
    # Pearson's χ² is 21.951, and 21.902 with n − 1.
    assert verdict({"ask": "chi_square.stat"}, "21.902", CALVES).status == "right"
    strict = {"ask": "chi_square.stat", "tolerance": 0.01}
    assert verdict(strict, "21.902", CALVES).status == "wrong"


@pytest.mark.parametrize(
    "work",
    [
        lambda: math.log(0),
        lambda: math.exp(1000),
        lambda: [][0],
        lambda: (-1) ** 0.5,
        lambda: 10**400,
        lambda: math.nan,
        lambda: 1e308,
        lambda: None,
    ],
)
def test_a_mistake_that_gives_no_number_is_passed_over(work):
    mistakes = [Approach("odd", "Odd.", lambda *_: work()), Approach("usual", "So.", lambda *_: 3)]
    question = Numeric("How?", ResultKey("q", fixed=2.5), MEASURE, None, mistakes)
    assert mark(question, Solution(None, {}), "3", EN).method == "usual"


def test_a_verdict_offers_only_what_is_allowed():
    ratio = {"ask": "risk_ratio"}
    assert verdict(ratio, "9", CALVES).message == "Not yet. Try again, or open the hint."
    assert verdict(ratio, "9", CALVES, hints=False).message == "Not yet. Try again."
    assert verdict(ratio, "9", CALVES, retries=False).message == "This is not the right answer."
    assert verdict(ratio, "2.51", CALVES, solutions=False).message == "Right."
    choice = {"options": OPTIONS[:2], "hint": "Think."}
    assert verdict(choice, "a").message == "Right.\nIt is symmetric."
    assert verdict(choice, "b").message == "Not yet. Only the OR is."
    assert verdict(choice, "b", solutions=False).message == "Not yet. Think."
    assert verdict(choice, "b", solutions=False, hints=False).message == "Not yet."


def test_several_answers_need_all_the_right_ones():
    several = {"options": OPTIONS, "multiple": True}
    assert verdict(several, "c,a")[:3] == ("right", "Right.\n“OR”: It is symmetric.", "a,c")
    assert verdict(several, "a").message == "Not yet. At least one right option is missing."
    assert verdict(several, "a,b,c").message == "Not yet. “Risk”: Only the OR is."
    assert verdict(several, "a", solutions=False).message == "Not yet."
    assert verdict(several, "").status == "unreadable"


def test_an_exercise_with_no_story_shows_points_boxes_and_its_authors_text_as_text():
    question = {"prompt": "One\n<b>two</b>", "options": OPTIONS, "multiple": True, "hint": "Clue"}
    homework, exercise = written(question, {"correction": "<i>So</i>\nthen"}, hints=False)
    writer = ExerciseWriter(EN, homework.allowed)
    asked = writer.to_answer(exercise, {"q1": 1.5})
    assert "One<br>&lt;b&gt;two" in asked
    assert asked.count('type="checkbox"') == 3
    assert re.search(r"Several answers may be right.*1\.5 points", asked)
    assert not re.search("Clue|setting|symmetric|So", asked)
    key = writer.worked(exercise, exercise.solution())
    assert re.search("Only the OR is.*<p>&lt;i&gt;So&lt;/i&gt;<br>then</p>$", key)


def test_points_agree_in_each_language():
    said = [[plain(in_points(n), language(c)) for n in (0.5, 1, 1.5, 2)] for c in ("en", "fr")]
    assert said[0] == ["0.5 points", "1 point", "1.5 points", "2 points"]
    assert said[1] == ["0,5 point", "1 point", "1,5 point", "2 points"]
