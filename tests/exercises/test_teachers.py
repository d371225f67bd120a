"""Worksheets, and question banks read back as Moodle's documentation says that it reads them."""

import html
import re
from xml.etree import ElementTree

import pytest
from support.exercises import EXERCISES, GENERATORS, solved
from support.reports import Page

from pyepi._browser.teachers import make
from pyepi._exercises.exercise import Numeric
from pyepi._exercises.moodle import _Bank
from pyepi._exercises.scheme import Scheme
from pyepi._language.conventions import language
from pyepi._language.messages import plain

NUMBER = r"-?\d+(?:\.\d+)?(?:e[-+]\d+)?"


def made(kind, chapters="4", lang="en", with_course=False, **inputs):
    request = {"format": kind, "lang": lang, "chapters": list(chapters), "withCourse": with_course}
    return make({**request, "inputs": {"seed": "1", **inputs}}, {})


def boxes(question):
    """Each embedded answer's type, and its alternatives as (right, answer, feedback)."""
    text = question.find("questiontext[@format='html']/text").text
    found = re.findall(r"\{1:(NUMERICAL|MULTICHOICE_V):([^{}]+)\}", text)
    assert len(found) == text.count("{") == text.count("}")
    shape = re.compile(r"(=|%0%)([^#]+)(?:#([^#]+))?")
    return [
        (kind, [shape.fullmatch(part).groups() for part in alternatives.split("~")])
        for kind, alternatives in found
    ]


def graded(alternatives, response):
    """The credit and feedback of the first alternative that holds the response."""
    for credit, answer, feedback in alternatives:
        value, margin = map(float, re.fullmatch(f"({NUMBER}):({NUMBER})", answer).groups())
        if abs(response - value) <= margin + 1e-14 * max(1, abs(value)):
            return credit == "=", feedback and html.unescape(feedback)
    return False, None


@pytest.mark.parametrize("code", ["en", "fr"])
def test_moodle_marks_every_exercise_as_the_page_does(code):
    bank, lang = made("moodle", "123456789", code, with_course=True)["bank"], language(code)
    assert bank.startswith('<?xml version="1.0" encoding="UTF-8"?>\n<quiz>')
    quiz = ElementTree.fromstring(bank.encode())
    assert {question.get("type") for question in quiz} == {"category", "cloze"}
    clozes = quiz.findall("question[@type='cloze']")
    for cloze, name in zip(clozes, [*EXERCISES, *GENERATORS], strict=True):
        exercise, solution = solved(name)
        assert cloze.findtext("name/text").startswith(plain(exercise.title, lang))
        assert cloze.findtext("generalfeedback[@format='html']/text")
        for question, (kind, alternatives) in zip(exercise.questions, boxes(cloze), strict=True):
            if not isinstance(question, Numeric):
                right = [html.unescape(text) for credit, text, _ in alternatives if credit == "="]
                assert right == [plain(question.options[question.answer(solution)], lang)]
                assert (kind, len(alternatives)) == ("MULTICHOICE_V", len(question.options))
                continue
            scheme = Scheme(question, solution)
            value = scheme.right.value
            assert kind == "NUMERICAL"
            assert graded(alternatives, value if question.kind.whole else float(f"{value:.3g}"))[0]
            assert graded(alternatives, 100 * value)[0] == question.kind.style.percent
            assert not graded(alternatives, (value or 1) * 1.37 + 2 * question.kind.whole)[0]
            for mistake in scheme.mistaken:
                feedback = plain(mistake.method.remark, lang)
                assert graded(alternatives, mistake.value) == (False, feedback), name


def test_the_variants_of_an_exercise_share_a_category():
    quiz = ElementTree.fromstring(
        made("moodle", "58", variants="3", seed="999998")["bank"].encode()
    )
    assert [question.get("type") for question in quiz] == ["category", *["cloze"] * 3] * 2
    assert (
        quiz[4].findtext("category/text") == "$course$/top/pyepi/8. Survival/A Kaplan-Meier curve"
    )
    seeds = [re.search(r"seed (\d+)", each.findtext("name/text"))[1] for each in quiz[1:4]]
    assert seeds == ["999998", "999999", "1"]
    assert len({each.findtext("questiontext/text") for each in quiz[1:4]}) == 3


def test_words_cannot_end_an_embedded_answer():
    text = "a} ~b {c} <d> & \\"
    escaped = _Bank(language("en"))._cloze_text(text)
    assert not set(escaped) & set("{}~<\\")
    assert html.unescape(escaped) == text


def test_the_key_is_apart_from_the_worksheet():
    papers = made("paper", variants="2", seed="4242")
    sheet, key = (Page(papers[part]).text for part in ("worksheet", "key"))
    for seed in (4242, 4243):
        ratio = f"{GENERATORS['new-cohort'].exercise(seed).solution()['risk_ratio']:.2f}"
        assert f"What is the risk ratio? {ratio}" in re.sub(r"\s+", " ", key)
        assert f"Seed {seed}" in key
        assert ratio not in sheet
        assert str(seed) not in sheet
    assert papers["worksheet"].count("<article") == papers["key"].count("<article") == 2
    assert papers == made("paper", variants="2", seed="4242")


def test_the_key_gives_what_other_sound_methods_find():
    key = re.sub(r"\s+", " ", Page(made("paper", "38", with_course=True)["key"]).text)
    assert "What is the median survival time? 108 (also right: 106)" in key
    assert re.search(r"in group 2\? 221 \(also right: [^)]*213", key)
    assert "What is the median survival time? 10 (" not in key


def test_a_seed_that_was_picked_replays():
    papers = made("paper", seed="")
    assert papers == made("paper", seed=papers["seed"])


def test_the_course_comes_once_however_many_variants():
    assert made("paper", "8", with_course=True, variants="3")["worksheet"].count("Freireich") == 1


@pytest.mark.parametrize(
    ("inputs", "field"),
    [
        ({"chapters": ""}, "chapters"),
        ({"variants": "0"}, "variants"),
        ({"variants": "201"}, "variants"),
        ({"seed": "<b>"}, "seed"),
        ({"seed": "1000000"}, "seed"),
    ],
)
def test_refusals_name_their_field(inputs, field):
    assert list(made("paper", **inputs)["errors"]) == [field]
