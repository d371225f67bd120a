"""A teacher's own homework as a Moodle bank."""

import re
from itertools import combinations
from xml.etree import ElementTree

import pytest
from support.homework_page import homework_source
from support.moodle import BOX, boxes, clozes, shown

from pyepi._exercises.exports.moodle import question_bank
from pyepi._exercises.files.loading import homework_from
from pyepi._exercises.marking import mark
from pyepi._language.conventions import language

ENGLISH = language("en")


def bank_of(seeds=(7,), **changes):
    return question_bank(homework_from(homework_source(**changes)), seeds, ENGLISH)


def own(*questions, **changes):
    return [{"title": "Own", "questions": list(questions), **changes}]


def only_box(question, **changes):
    ((_name, text),) = clozes(bank_of(exercises=own(question, **changes)))
    return boxes(text)[0]


def test_only_an_exercise_that_varies_comes_more_than_once():
    names = [name for name, _text in clozes(bank_of(seeds=[7, 8]))]
    drawn = [f"A case-control study (seed {seed})" for seed in (7, 8)]
    assert names == ["Calves", *drawn, "Designs"]


def test_weights_follow_the_points_across_exercises():
    one, two = ({"prompt": "How many?", "answer": 3, "points": points} for points in (1, 2))
    exercises = [*own(one, two, points=6), *own(two)]

    def weights():
        listed = clozes(bank_of(exercises=exercises))
        return [[box.weight for box in boxes(text)] for _name, text in listed]

    assert weights() == [[2, 4], [2]]
    exercises[0]["points"] = 2.5
    assert weights() == [[5, 10], [12]]


def test_a_wrong_tick_earns_nothing_and_only_the_right_set_earns_all():
    _calves, _drawn, (_name, text) = clozes(bank_of())
    box = boxes(text)[0]
    odds, risk, share = labels = [each.answer for each in box.alternatives]
    earned = {set_: box.earned(*set_) for n in (1, 2, 3) for set_ in combinations(labels, n)}
    assert {set_: part for set_, part in earned.items() if part} == {
        (odds,): 0.5,
        (share,): 0.5,
        (odds, share): 1,
    }
    assert risk == "The risk in the exposed"


@pytest.mark.parametrize(
    ("question", "right", "wrong"),
    [
        ({"answer": 320}, ["320"], ["319", "320.4"]),
        ({"answer": -1.5, "tolerance": 0.25}, ["-1.5", "-1.25", "-1.75"], ["-1.2", "1.5"]),
        ({"answer": 200, "tolerance": "2%"}, ["196", "204"], ["195.9", "204.1"]),
        ({"answer": 0.25, "kind": "proportion"}, ["0.25", "25"], ["0.3", "2.5"]),
        ({"answer": 0}, ["0"], ["1"]),
        ({"answer": 1234567890123}, ["1234567890123"], ["1234567890120"]),
        (
            {"answer": 10, "tolerance": 2, "mistakes": [{"answer": 11, "remark": "One more."}]},
            ["10", "11.5", "8"],
            ["11", "12.5"],
        ),
        ({"ask": "odds_ratio", "tolerance": 0.0001}, ["3.1429", "3.1428"], ["3.14", "3.143"]),
    ],
)
def test_own_numbers_are_marked_as_on_the_page(question, right, wrong):
    table = {"calculator": "two-by-two", "inputs": {"a": 45, "b": 105, "c": 36, "d": 264}}
    question = {"prompt": "How much?", **question}
    box = only_box(question, **table)
    homework = homework_from(homework_source(exercises=own(question, **table)))
    exercise = homework.tasks[0].exercise(1)
    for text in (box.key, *right, *wrong):
        on_page = mark(exercise.questions[0], exercise.solution(), text, ENGLISH)
        assert box.graded(text).is_right == (on_page.status == "right") == (text not in wrong), text


@pytest.mark.parametrize("rule", ["hints", "solutions"])
def test_hints_and_solutions_follow_the_rules(rule):
    options = [{"text": "A", "right": True}, {"text": "B", "why": "SOLUTIONS 1"}]
    choice = {"prompt": "Which?", "hint": "HINTS", "options": options}
    exercises = own(choice, {**choice, "multiple": True}, correction="SOLUTIONS 2")
    allowed, denied = (bank_of(exercises=exercises, **{rule: given}) for given in (True, False))
    assert rule.upper() in allowed
    assert rule.upper() not in denied
    assert ("HINTS" in denied) != ("SOLUTIONS 2" in denied)


def test_a_second_try_costs_everything_only_without_retries():
    assert "<penalty>1<" not in bank_of()
    assert "<penalty>0<" not in bank_of(retries=False)


@pytest.mark.parametrize(
    "text",
    [
        "{1:NUMERICAL:=3} {#1} a} ~b #c ]]> <d> &amp; &#126; &",
        "$$x$$ $$$ \\(y\\) \\[z\\] \\begin{a} @@PLUGINFILE@@ \\} \\# \\",
        "=%100%first\nsecond",
    ],
)
def test_an_author_s_text_stays_text(text):
    typed = text.replace("{", "{{").replace("}", "}}")
    options = [{"text": typed, "right": True, "why": typed}, {"text": typed, "why": typed}]
    number = {"prompt": typed, "answer": 1, "mistakes": [{"answer": 2, "remark": typed}]}
    story = [typed, {"header": [typed], "rows": [[typed]]}]
    choice = {"prompt": typed, "hint": typed, "options": options}
    exercises = own(choice, number, story=story, correction=typed, title=text)
    bank = bank_of(exercises=exercises, title=f"/{text}/", instructions=text)
    ((_name, body),) = clozes(bank)
    ticks, numeric = boxes(body)
    assert ticks.alternatives == [(1, text, text), (0, text, text)]
    assert numeric.graded("2").feedback == text
    assert shown(BOX.sub("", body)).count(text) == 6
    for part in ElementTree.fromstring(bank.encode()).findall("question/*[@format='html']/text"):
        assert text in shown(BOX.sub("", part.text))
        assert not re.search(r"\$\$|@@|\\[(\[b]|<d>", part.text.replace("&#92;", "\\"))
