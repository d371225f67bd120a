"""Any steps and any study file give sound pages and files, or a refusal in the user's language."""

import json

import pytest
from hypothesis import given
from support.changes import LANGUAGES, changed, examples, garbled
from support.outcomes import (
    assert_is_clear,
    assert_is_inert,
    cells_of_csv,
    command_accepts,
    sound_word,
    text_of_workbook,
)
from support.preparing import PATIENTS
from support.studies import STEPS, OpenStudy, called, item, stored_study, study_file

from pyepi._browser import report
from pyepi._browser.calculating import calculate
from pyepi._data.preparing.steps import _KEYS
from pyepi._framework.chapters import CHAPTER_OF

pytestmark = pytest.mark.usefixtures("rough_pictures")

ITEMS = [
    item("summary-table", title="T1", note="Note", variables="class, days", group="sex"),
    item("proportion-ci", uses_study=False, events="12", n="80", confidence="90 %"),
]
STORED = stored_study(*ITEMS, title="Titre")
FILE = study_file(STORED)


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("studies")


def assert_data_can_be_used(study):
    """A step may not suit the data, which the page and the exports then say."""
    assert_is_inert(study.data_page())
    assert OpenStudy(study.export("pyepi"), study.lang).study == study.study
    if isinstance(table := study.export("csv"), str):
        assert_is_clear(table, study.lang)
    else:
        assert cells_of_csv(table.decode(), study.lang)
        assert text_of_workbook(study.export("xlsx"))


def assert_report_can_be_used(study):
    assert_is_inert(study.report_page())
    sound_word(study.word())
    for each in study.study["report"]["items"]:
        if each["calculator"] in CHAPTER_OF:
            assert study.call(report.inputs_to_reopen, item=each).keys() >= each["inputs"].keys()


def test_the_sample_is_sound_and_has_every_kind_of_step():
    assert {each["step"] for each in STEPS} == _KEYS.keys()
    study = OpenStudy(FILE, "en")
    assert len(cells_of_csv(study.export("csv").decode(), "en")) == 1 + 5
    assert "cannot" not in study.report_page()


@examples(45)
@given(changed(STEPS), LANGUAGES)
def test_any_steps_give_data_or_a_refusal_on_the_data_page(steps, lang):
    study = OpenStudy(study_file(stored_study(steps=steps)), lang)
    if study.refusal:
        assert_is_clear(study.refusal, lang)
    else:
        assert len(study.study["steps"]) == len(steps)
        assert_data_can_be_used(study)


@examples(80)
@given(changed(STEPS).map(json.dumps) | garbled(json.dumps(STEPS).encode()), LANGUAGES)
def test_any_steps_give_a_report_or_a_refusal_in_a_calculator(steps, lang):
    text = steps if isinstance(steps, str) else steps.decode(errors="replace")
    inputs = {"data": PATIENTS, "date_order": "dmy", "prepare": text, "group": "sex"}
    reply = called(calculate, calculator="summary-table", inputs=inputs, lang=lang)
    assert bool(reply["html"]) != bool(reply["errors"])
    assert_is_inert(reply["html"] or "")
    for error in reply["errors"]:
        assert_is_clear(error["message"], lang)


@examples(50)
@given(changed(STORED | {"steps": STEPS[3:5]}), LANGUAGES)
def test_any_study_gives_its_pages_and_its_document_or_a_refusal(folder, stored, lang):
    (folder / "a.pyepi").write_bytes(content := study_file(stored))
    study = OpenStudy(content, lang)
    if study.refusal:
        assert_is_clear(study.refusal, lang)
        command_accepts(folder / "a.pyepi", "--output", folder / "a.docx", lang=lang)
    else:
        assert_data_can_be_used(study)
        assert_report_can_be_used(study)


@examples(150)
@given(garbled(FILE), LANGUAGES)
def test_a_garbled_study_opens_as_it_was_saved_or_is_refused(content, lang):
    study = OpenStudy(content, lang)
    if study.refusal:
        assert_is_clear(study.refusal, lang)
    else:
        assert (study.content, study.study["steps"]) == (PATIENTS.encode(), STEPS)
        assert study.study["report"] == STORED["report"]
