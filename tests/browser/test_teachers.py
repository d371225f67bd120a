"""Worksheets, and the shape of a question bank. test_moodle.py marks the bank."""

import re
from xml.etree import ElementTree

import pytest
from support.exercises import GENERATORS
from support.reports import Page

from pyepi._browser.teachers import make


def made(kind, chapters="4", lang="en", with_course=False, **inputs):
    request = {"format": kind, "lang": lang, "chapters": list(chapters), "withCourse": with_course}
    return make({**request, "inputs": {"seed": "1", **inputs}}, {})


def test_the_bank_is_moodle_xml_with_a_key_for_each_question():
    bank = made("moodle", with_course=True)["bank"]
    assert bank.startswith('<?xml version="1.0" encoding="UTF-8"?>\n<quiz>')
    quiz = ElementTree.fromstring(bank.encode())
    assert {question.get("type") for question in quiz} == {"category", "cloze"}
    for cloze in quiz.findall("question[@type='cloze']"):
        boxes = cloze.findtext("questiontext[@format='html']/text").count("{1:")
        key = cloze.findtext("generalfeedback[@format='html']/text")
        # An item that opens with <small> is one of a question's options.
        answers = re.split("<li>(?!<small>)", key)[1:]
        assert len(answers) == boxes
        assert all("<strong>" in answer for answer in answers)


def test_the_variants_of_an_exercise_share_a_category():
    quiz = ElementTree.fromstring(
        made("moodle", "58", variants="3", seed="999998")["bank"].encode()
    )
    assert [question.get("type") for question in quiz] == ["category", *["cloze"] * 3] * 5
    assert (
        quiz[12].findtext("category/text")
        == "$course$/top/pyepi/Chapters 5 and 8/4. A Kaplan-Meier curve (4 points)"
    )
    seeds = [re.search(r"seed (\d+)", each.findtext("name/text"))[1] for each in quiz[1:4]]
    assert seeds == ["999998", "999999", "1"]
    assert len({each.findtext("questiontext/text") for each in quiz[1:4]}) == 3


def test_the_key_is_apart_from_the_worksheet():
    papers = made("paper", variants="2", seed="4242")
    sheet, key = (Page(papers[part]).text for part in ("worksheet", "key"))
    for seed in (4242, 4243):
        ratio = f"{GENERATORS['new-cohort'].exercise(seed).solution()['risk_ratio']:.2f}"
        assert f"What is the risk ratio? (1 point) {ratio}" in re.sub(r"\s+", " ", key)
        assert f"Seed {seed}" in key
        assert ratio not in sheet
        assert str(seed) not in sheet
    assert papers["worksheet"].count("<article") == papers["key"].count("<article") == 2
    assert papers == made("paper", variants="2", seed="4242")


def test_the_key_gives_what_other_sound_methods_find():
    key = Page(made("paper", "38", with_course=True)["key"]).text
    key = re.sub(r"\s+", " ", key.replace("(1 point)", "").replace("(also", " (also"))
    assert (
        "What is the median survival time? 108 (also right, with another formula or rounding: 106)"
        in key
    )
    assert re.search(
        r"in group 2\? 221 \(also right, with another formula or rounding: [^)]*213", key
    )
    assert "What is the median survival time? 10 (" not in key
    assert re.search(r"would the mean pressure need on its own\? 2 ?Which", key)


def test_a_chapter_with_no_new_numbers_gives_its_abstracts():
    sheet = Page(made("paper", ["8", "10"], variants="2")["worksheet"]).text
    assert sheet.count("Invented abstract.") == 8
    assert "Freireich" not in sheet
    assert made("moodle", ["10"])["bank"].count("Invented abstract.") == 8


def test_the_course_comes_once_however_many_variants():
    assert made("paper", "8", with_course=True, variants="3")["worksheet"].count("Freireich") == 1


@pytest.mark.parametrize(
    ("inputs", "field"),
    [
        ({"chapters": ""}, "chapters"),
        ({"variants": "0"}, "variants"),
        ({"variants": "201"}, "variants"),
        ({"seed": ""}, "seed"),
        ({"seed": "<b>"}, "seed"),
        ({"seed": "1000000"}, "seed"),
    ],
)
def test_refusals_name_their_field(inputs, field):
    assert list(made("paper", **inputs)["errors"]) == [field]
