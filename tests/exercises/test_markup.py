"""What a teacher or a student types stays text in every page and file made from a homework."""

import json
import re
from base64 import b64decode
from pathlib import Path
from xml.etree import ElementTree

import pytest
from support.homework import (
    Student,
    editor,
    given_out,
    gradebook,
    scorm_files,
    source_of,
    with_a_calculator,
    with_data,
    with_own_questions,
)
from support.moodle import BOX
from support.oddities import MARKUP, UNWRITABLE
from support.outcomes import assert_is_inert, cells_of_csv, sound_bank, sound_word, text_of_workbook
from support.studies import called

from pyepi._browser import desk, homework, revision
from pyepi._exercises.files.links import packed

SAMPLES = Path(__file__).with_name("samples")
# Also what would be a spreadsheet's formula, end a script, or open one of Moodle's boxes.
WORDS = "=<u>\"' on=<u>&lt;]]></script><!--{{1:NUMERICAL:=1}}\\"
SHOWN = "on=<u>&lt;]]></script><!--"


def homework_with(words):
    head = dict.fromkeys(["title", "teacher", "instructions"], words)
    exercises = with_a_calculator(words), with_own_questions(words), with_data(words)
    return source_of(*exercises, **head, language="en")


def students_pages(source):
    return assert_is_inert(Student(source, "en").pages()).text


def editors_forms(source):
    forms = (editor(source, exercise, "en")["form"] for exercise in source["exercises"])
    *written, _with_data = (assert_is_inert(form).text for form in forms)
    # Which figures of a data set are on offer depends on the characters in its names.
    return "".join(written)


def printed(source):
    reply = given_out(source, "paper", "en")
    return assert_is_inert(reply["worksheet"] + reply["key"]).text


def in_word(source):
    files = (b64decode(given_out(source, form, "en")["file"]) for form in ("worksheet", "key"))
    return "".join(sound_word(content).text for content in files)


def in_moodle(source):
    bank = given_out(source, "moodle", "en")["bank"]
    asked = "".join(re.findall("<questiontext.*?</questiontext>", bank, re.DOTALL))
    assert len(BOX.findall(asked)) == sum(len(each["questions"]) for each in source["exercises"])
    # The text in a box is decoded once more than the rest, and has tests of its own.
    return sound_bank(BOX.sub("", bank))


def in_scorm(source):
    manifest, page = scorm_files(source, "en")
    data = page.partition(">")[2].partition("</script>")[0]
    assert "<" not in data
    assert json.loads(data)["source"] == source
    return "".join(ElementTree.fromstring(manifest).itertext())


def in_the_gradebook(source):
    student = Student(source, "en")
    student.answer_all(["0.5", "z"])
    reply = gradebook(source, {"a": student.hand_in()}, "en")
    cells_of_csv(reply["csv"], "en")
    return assert_is_inert(reply["html"]).text


OUTPUTS = [students_pages, editors_forms, printed, in_word, in_moodle, in_scorm, in_the_gradebook]


@pytest.mark.parametrize("output", OUTPUTS)
def test_a_teachers_words_are_shown_wherever_plain_words_would_be(output):
    harmless = "q" * len(WORDS)
    assert (
        output(homework_with(WORDS)).count(SHOWN)
        == (output(homework_with(harmless)).count(harmless))
        > 0
    )


@pytest.mark.parametrize("output", OUTPUTS)
def test_names_and_cells_that_xml_cannot_hold_break_no_file(output):
    labelled = with_a_calculator("Words")
    labelled["inputs"]["exposed_label"] = f"a{UNWRITABLE}b"
    source = source_of(labelled, with_data(f"a{UNWRITABLE[1:]}b"))
    assert called(desk.review, source=source, lang="en")["link"]
    assert output(source)


@pytest.mark.parametrize("character", UNWRITABLE)
def test_a_text_that_xml_cannot_hold_is_refused(character):
    reply = called(homework.opened, link=packed(homework_with(f"a{character}b")), lang="en")
    assert "cannot be printed" in reply["error"]


@pytest.mark.parametrize("lang", ["en", "fr"])
@pytest.mark.parametrize("start", ["=", "+", "-", "@", " =", "\t=", f"={UNWRITABLE}"])
def test_a_students_name_answers_and_file_stay_text_in_the_marks(start, lang):
    source, typed = source_of(with_own_questions("Words")), f"{start}{MARKUP};,\nx"
    student = Student(source, lang, typed)
    student.work = {"tries": {"exercise-1": {"q1": [typed], "one": [typed], typed: [typed]}}}
    files = {typed: student.hand_in(), typed + "2": student.hand_in(), typed + "3": b"?"}
    reply = gradebook(source, files, lang)
    assert assert_is_inert(reply["html"]).text.count(MARKUP) >= 5
    _header, row = cells_of_csv(reply["csv"], lang)
    assert sum(MARKUP in cell for cell in row) == 4
    assert text_of_workbook(b64decode(reply["xlsx"])).count(MARKUP) >= 2


@pytest.mark.parametrize("kind", ["quiz", "exam"])
def test_an_answer_kept_from_a_revision_stays_text_in_its_correction(kind):
    stored = json.loads((SAMPLES / "revision-1.json").read_text("utf-8"))
    parts = stored["papers"][kind]["parts"]
    for part in parts:
        part["answers"] = {name: {"text": MARKUP, "lang": "fr"} for name in part["questions"]}
    reply = called(revision.results, kind=kind, parts=parts, lang="en")
    assert MARKUP in assert_is_inert("".join(part["html"] for part in reply["parts"])).text
