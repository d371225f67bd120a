"""The calls of the teachers' page on a draft."""

import base64
import io
import json
from pathlib import Path
from xml.etree import ElementTree

import docx
import pytest

from pyepi._browser import desk
from pyepi._exercises.as_html import ExerciseWriter
from pyepi._exercises.files import links
from pyepi._exercises.files.loading import homework_from, read_homework
from pyepi._language.conventions import language

SAMPLE = Path(__file__).parents[1] / "exercises" / "samples" / "draft-1.json"


@pytest.fixture
def unfinished():
    return json.loads(SAMPLE.read_text("utf-8"))["homework"]


@pytest.fixture
def draft(unfinished):
    return {**unfinished, "exercises": unfinished["exercises"][:2]}


def homework(*exercises, **head):
    return {"format": "pyepi.homework", "version": 1, "language": "en", **head} | {
        "exercises": list(exercises)
    }


def call(function, source, lang="en", **request):
    return function({"source": source, "lang": lang, **request}, {})


def opened(text):
    return desk.opened({"lang": "en"}, {"homework": text.encode()})


def shown(source, code):
    exercise = homework_from(source).tasks[-1].exercise(1)
    writer = ExerciseWriter(language(code))
    return (
        writer.text(exercise.title),
        writer.to_answer(exercise),
        writer.key(exercise, exercise.solution()),
    )


def test_points_are_read_in_the_language_of_the_page_and_go_into_the_link(draft):
    review = call(desk.review, draft, "fr")
    assert review["total"].split() == ["2", "exercices,", "8,5", "points"]
    assert [row["usualPoints"] for row in review["exercises"]][1] == "2"
    assert homework_from(links.unpacked(review["link"])).points == 8.5
    assert not any(row["fault"] or row["pointsFault"] for row in review["exercises"])


@pytest.mark.parametrize("typed", ["two", "0", "-1", "1001", "5%", "1,000,000", True, [2]])
def test_points_that_are_refused_leave_no_total_and_no_link(typed):
    review = call(desk.review, homework({"course": "new-cohort", "points": typed}))
    assert review["exercises"][0]["pointsFault"]
    assert (review["total"], review["link"]) == ("1 exercise", None)


def test_each_fault_is_told_at_its_place(unfinished):
    unfinished["title"]["en"] = "a\x00b"
    unfinished["exercises"].append({"course": "new-cohort"})
    review = call(desk.review, unfinished)
    faults = [row["fault"] for row in review["exercises"]]
    assert faults[:2] == ["", ""]
    assert faults[2] == "Press “Edit”, and look at question 1."
    assert "new-cohort" in faults[3]
    assert list(review["faults"]) == ["title.en"]


def test_too_many_exercises_cannot_be_given_out():
    one = {"title": "Sum", "questions": [{"prompt": "1 + 1?", "answer": 2}]}
    assert call(desk.review, homework(*[one] * 40))["link"]
    review = call(desk.review, homework(*[one] * 41))
    assert "at most 40" in review["faults"]["homework"]
    assert review["link"] is None


def test_rows_of_data_are_warned_of_and_counts_are_not(draft):
    assert not call(desk.review, draft)["hasRows"]
    weights = {"calculator": "describe", "inputs": {"values": [51, 48, 60, 55]}}
    source = homework({"title": "Weights", **weights, "questions": ["mean"]})
    assert call(desk.review, source)["hasRows"]


@pytest.mark.parametrize("kept", [0, 2, 3])
def test_a_draft_comes_back_whole_from_its_file(unfinished, kept):
    unfinished["exercises"][1]["points"] = 2.5
    del unfinished["exercises"][kept:]
    text = call(desk.saved, unfinished)
    assert opened(text) == opened(text.replace("\n", "\r\n")) == {"source": unfinished}
    assert text.startswith("# unfinished") == (kept != 2)


def test_a_faulty_file_is_refused_with_its_line_place_and_cause(draft, unfinished):
    text = call(desk.saved, draft).replace('"risk_ratio"', '"risk_ration"')
    line = text[: text.index("risk_ration")].count("\n") + 1
    refusal = opened(text)["refusal"]
    assert refusal.startswith(f"Line {line}, exercise 2, question 1")
    assert "risk_ration" in refusal
    text = call(desk.saved, unfinished).replace("retries = false", 'retries = "no"')
    assert "true or false" in opened(text)["refusal"]


def test_exercises_from_a_file_in_another_language_read_as_they_did(draft):
    draft["exercises"][1]["points"] = 2.5
    mine = homework({"course": "new-cohort"})
    reply = call(desk.merged, mine, other=draft)
    assert reply["told"] == "1 exercise was added. 1 from the course was already there."
    merged = homework(*reply["exercises"])
    assert [shown(merged, code) for code in ("en", "fr")] == [
        shown(draft, "en"),
        shown(draft, "fr"),
    ]
    again = call(desk.merged, merged, other=draft)["exercises"]
    assert [task.id for task in homework_from(homework(*again)).tasks][1:] == ["veaux", "veaux-2"]


def test_an_input_typed_in_another_language_keeps_its_value():
    typed = {"calculator": "describe", "inputs": {"values": "1,500\n2,500\n3,500"}}
    other = homework({"title": "Doses", **typed, "questions": ["mean"]}, language="fr")
    merged = homework(*call(desk.merged, homework(), other=other)["exercises"])
    assert homework_from(merged).tasks[0].exercise(1).solution()["mean"] == 2.5


def test_a_copy_of_a_course_exercise_reads_as_the_original_in_a_french_draft():
    source = homework({"course": "canteen-tuna", "points": 3}, language="fr")
    copy = call(desk.copied, source, index=0)
    both = {**source, "exercises": [*source["exercises"], copy]}
    assert read_homework(call(desk.saved, both).encode()).points == 6
    for code in ("en", "fr"):
        assert str(shown(both, code)).replace(copy["id"], "canteen-tuna") == str(
            shown(source, code)
        )


def test_a_draft_goes_out_on_paper_in_word_and_for_moodle(draft, unfinished):
    def given(kind, source=draft, **inputs):
        return call(desk.give, source, "fr", format=kind, inputs={"seed": "7", **inputs})

    assert given("paper", variants="3")["worksheet"].count("<article") == 3
    bank = ElementTree.fromstring(given("moodle", variants="3")["bank"].encode())
    assert len(bank.findall("question[@type='cloze']")) == 3 + 1
    for kind in ("worksheet", "key"):
        document = docx.Document(io.BytesIO(base64.b64decode(given(kind)["file"])))
        text = " ".join(paragraph.text for paragraph in document.paragraphs)
        assert ("Le risque est plus élevé" in text) == (kind == "key")
    assert list(given("paper", variants="201")["errors"]) == ["variants"]
    assert "exercice 3" in given("paper", unfinished)["refusal"].replace("\xa0", " ")
