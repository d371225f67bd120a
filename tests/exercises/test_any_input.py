"""Any homework file, link, draft or hand-in is used whole, or refused in the user's language."""

import json
import zlib
from base64 import b64decode
from html.parser import HTMLParser
from xml.etree import ElementTree

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support.changes import LANGUAGES, as_toml, changed, examples, garbled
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
from support.oddities import JUNK_TEXT, NAMES
from support.outcomes import (
    assert_is_clear,
    assert_is_inert,
    cells_of_csv,
    command_accepts,
    sound_bank,
    sound_word,
    text_of_workbook,
)
from support.studies import called

from pyepi._browser import authoring, desk, homework
from pyepi._data.files.archives import zipped
from pyepi._exercises import catalogue, hand_ins, suspending
from pyepi._exercises.files.links import packed
from pyepi._framework.chapters import CHAPTERS

VARIED = {
    "title": "V",
    "calculator": "proportion-ci",
    "inputs": {"events": 12, "n": 80},
    "story": "{events} / {n} = {percent(events, n)}",
    "vary": {"events": [8, 20], "n": True},
    "questions": [{"ask": "proportion", "prompt": "?"}, {"prompt": "?", "answer": "{n - events}"}],
}
SOURCES = [
    source_of(with_a_calculator("Mots")),
    source_of(with_own_questions("Mots"), title="T", teacher="X", instructions="Y", retries=False),
    source_of(with_data("x") | {"story": ["{count(data.xg = xa)}", {"show": "data"}]}),
    source_of(VARIED, {"course": "canteen-tuna", "points": 2}, hints=False, solutions=True),
]
SOURCE = source_of(with_a_calculator("Mots"), with_own_questions("Mots"))
ANSWERS = ["0,3", "a"]


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("homework")


def assert_can_be_sat_and_marked(source, lang):
    student = Student(source, lang)
    score = float(student.answer_all(ANSWERS)["platform"]["score"])
    assert_is_inert(student.pages())
    marks = gradebook(source, {"a.json": student.hand_in()}, lang)
    assert_is_inert(marks["html"])
    header, row = cells_of_csv(marks["csv"], lang)
    [mark] = (cell for name, cell in zip(header, row, strict=True) if name.endswith(" 100"))
    assert float(mark.replace(",", ".")) == pytest.approx(score, abs=0.011)


def assert_can_be_given_out(source, lang):
    assert sound_bank(given_out(source, "moodle", lang)["bank"])
    paper = given_out(source, "paper", lang)
    assert_is_inert(paper["worksheet"] + paper["key"])
    sound_word(b64decode(given_out(source, "key", lang)["file"]))
    assert ElementTree.fromstring(scorm_files(source, lang)[0]).findtext(".//{*}title")


def assert_can_be_edited(source, lang):
    review = called(desk.review, source=source, lang=lang)
    for exercise in source["exercises"]:
        if "course" not in exercise:
            assert_is_inert(editor(source, exercise, lang)["form"])
    other = source_of(language="en")
    assert called(desk.merged, source=other, other=source, lang=lang)["told"]
    saved = called(desk.saved, source=source, lang=lang).encode()
    assert "source" in called(desk.opened, {"homework": saved}, lang=lang)
    return review


def assert_is_used_or_refused(reply, lang):
    if "error" in reply:
        assert_is_clear(reply["error"], lang)
        return
    source = json.loads(reply["source"])
    assert_can_be_sat_and_marked(source, lang)
    assert_can_be_given_out(source, lang)
    review = assert_can_be_edited(source, lang)
    if not any(each["pointsFault"] for each in review["exercises"]):
        assert called(homework.opened, link=review["link"], lang=lang)["id"] == reply["id"]


@pytest.mark.parametrize("source", SOURCES)
def test_the_samples_are_sound(source):
    reply = called(homework.opened, link=packed(source), lang="en")
    assert json.loads(reply["source"]) == source
    assert_is_used_or_refused(reply, "en")


@examples(70)
@given(changed(*SOURCES), LANGUAGES)
def test_any_homework_in_a_link_is_used_or_refused(source, lang):
    assert_is_used_or_refused(called(homework.opened, link=packed(source), lang=lang), lang)


@examples(60)
@given(changed(*SOURCES).map(as_toml) | garbled(as_toml(SOURCE)), LANGUAGES)
def test_the_page_and_the_command_agree_on_any_file(folder, content, lang):
    (folder / "a.toml").write_bytes(content)
    reply = called(homework.opened, {"homework": content}, lang=lang)
    words = ["homework", folder / "a.toml", "--output", folder / "a.xml"]
    assert command_accepts(*words, lang=lang) == ("error" not in reply)
    if "error" in reply:
        assert_is_clear(reply["error"], lang)
    else:
        assert sound_bank((folder / "a.xml").read_text("utf-8"))


@examples(60)
@given(changed(*SOURCES).map(as_toml), LANGUAGES)
def test_any_unfinished_draft_can_be_edited_or_is_refused(content, lang):
    reply = called(desk.opened, {"homework": b"# unfinished\n" + content}, lang=lang)
    if "refusal" in reply:
        assert_is_clear(reply["refusal"], lang)
    elif link := assert_can_be_edited(reply["source"], lang)["link"]:
        assert "error" not in called(homework.opened, link=link, lang=lang)


def test_any_exercise_of_the_course_can_be_in_an_unfinished_draft():
    listed = (each.id for chapter in CHAPTERS for each in catalogue.exercises(chapter))
    source = source_of(*filter(None, map(catalogue.source_of, listed)))
    assert len(source["exercises"]) > 50
    reply = called(desk.opened, {"homework": b"# unfinished\n" + as_toml(source)}, lang="en")
    assert reply == {"source": source}


def test_bounds_can_be_edited_while_the_calculator_refuses_the_inputs():
    exercise = VARIED | {"inputs": {"events": 90, "n": 80}}
    assert 'value="20"' in editor(source_of(exercise), exercise, "en")["form"]


class Controls(HTMLParser):
    """The boxes, ticks and buttons of the editor's form."""

    def __init__(self, html):
        super().__init__()
        self.boxes, self.others = [], []
        self.feed(html)

    def handle_starttag(self, tag, attributes):
        given = dict(attributes)
        if tag == "textarea" or given.get("type") == "text":
            self.boxes.append(given["name"])
        elif given.get("type") in ("checkbox", "radio"):
            is_unticked = "checked" in given and given["type"] == "checkbox"
            self.others.append(
                {"name": given["name"], "text": "" if is_unticked else given["value"]}
            )
        elif given.get("data-action") == "press" and "disabled" not in given:
            self.others.append({"press": json.loads(given["value"])})


@examples(10)
@given(st.sampled_from(SOURCES), st.randoms(use_true_random=True), LANGUAGES)
def test_whatever_is_done_in_the_editor_can_be_saved_and_opened_again(source, draw, lang):
    page = {"exercise": source["exercises"][0], "view": {}}
    texts = [text for text in (*JUNK_TEXT, *NAMES, "{a}", "2,5", "5 %") if text != "\ud800"]
    for _edit in range(6):
        form = called(authoring.show, **page, main="fr", lang=lang)["form"]
        assert_is_inert(form)
        controls = Controls(form)
        typed = {"name": draw.choice(controls.boxes), "text": draw.choice(texts)}
        edits = [draw.choice([typed, draw.choice(controls.others)])]
        reply = called(authoring.edit, **page, main="fr", lang=lang, edits=edits)
        page = {key: reply[key] for key in page}
    assert_can_be_edited(source_of(page["exercise"]), lang)


@examples(100)
@given(garbled(packed(SOURCE).encode()), LANGUAGES)
def test_a_garbled_link_opens_as_it_was_made_or_is_refused(link, lang):
    reply = called(homework.opened, link=link.decode(errors="replace"), lang=lang)
    if "error" in reply:
        assert_is_clear(reply["error"], lang)
    else:
        assert json.loads(reply["source"]) == SOURCE


def student_at_work():
    student = Student(SOURCE, "fr")
    reply = student.answer_all(ANSWERS)
    return student.hand_in(), reply


HAND_IN, STANDING = student_at_work()
TRIES = {"calves": {"risk_exposed": ["0,4", "0,3"]}, "exercise-2": {"one": ["a"]}}


def marks_of(content, lang):
    """The student's row, less the file's name; or None, and the page says why."""
    reply = gradebook(SOURCE, {"given": content}, lang)
    assert_is_inert(reply["html"])
    assert reply["csv"] or "data-kind" in reply["html"]
    if not reply["csv"]:
        return None
    assert text_of_workbook(b64decode(reply["xlsx"]))
    return [cell for cell in cells_of_csv(reply["csv"], lang)[1] if not cell.startswith("given")]


@examples(150)
@given(
    changed(json.loads(HAND_IN)).map(lambda whole: json.dumps(whole).encode())
    | garbled(HAND_IN)
    | garbled(zipped({"a.json": HAND_IN})),
    LANGUAGES,
)
def test_a_damaged_hand_in_gets_its_own_marks_or_is_set_aside(content, lang):
    assert marks_of(content, lang) in (None, marks_of(HAND_IN, lang))


@examples(100)
@given(changed(json.loads(HAND_IN)), LANGUAGES)
def test_any_hand_in_with_a_right_check_is_marked_or_set_aside(whole, lang):
    content = json.dumps(whole | {"check": hand_ins._check(whole)}).encode()
    if row := marks_of(content, lang):
        assert 0 <= float(row[1].replace(",", ".")) <= 6 + 3


@examples(100)
@given(
    changed({"tries": TRIES, "finished": ["calves"], "settled": {"calves": {"risk_ratio": True}}}),
    LANGUAGES,
)
def test_any_stored_work_can_be_gone_on_with_and_handed_in(work, lang):
    student = Student(SOURCE, lang)
    student.work = work
    assert 0 <= float(student.call(homework.begin)["platform"]["score"]) <= 100
    assert marks_of(student.hand_in(), lang)


SUSPENDED = STANDING["platform"]["suspended"]
ROWS = json.loads(zlib.decompress(b64decode(SUSPENDED[2:])))


@examples(100)
@given(garbled(SUSPENDED.encode()))
def test_garbled_suspend_data_are_resumed_whole_or_the_loss_is_told(text):
    kept = Student(SOURCE, "fr").call(homework.begin, suspended=text.decode(errors="replace"))
    assert not (text and kept["platform"]["isWhole"]) or kept["exercises"] == STANDING["exercises"]


@examples(50)
@given(changed(ROWS).map(suspending._packed))
def test_any_suspend_data_can_be_gone_on_with(text):
    student = Student(SOURCE, "fr")
    assert 0 <= float(student.call(homework.begin, suspended=text)["platform"]["score"]) <= 100
    assert marks_of(student.hand_in(), "fr")
