"""Items are worked out again on today's data, in any language, or say why they cannot be."""

from random import Random

import pytest
from support.any_input import any_input, as_typed
from support.documents import (
    as_file,
    document,
    marked_columns,
    section_of,
    tables_of,
    text_of,
    whole_text,
)

import pyepi
from pyepi._data import kept
from pyepi._data.report_items import ReportItem
from pyepi._data.study import Study
from pyepi._documents.composing import analysed, document_of
from pyepi._framework.chapters import CHAPTER_OF, load
from pyepi._framework.typed_text import default_texts, example_texts
from pyepi._language.conventions import language
from pyepi._language.messages import plain
from pyepi._numerics.keeping import forget
from pyepi._report.blocks import Heading, Sentence
from pyepi._report.steps import Step

EN, FR = language("en"), language("fr")
COUNTS = {"a": "10", "b": "20", "c": "5", "d": "40"}


def numbers(values):
    return [value for value in values.values() if isinstance(value, int | float)]


def test_an_item_follows_the_steps_of_today():
    item = ReportItem("describe", {"outcome": "x"}, "en", uses_study=True)
    keep = [{"step": "keep", "formula": "[x] < 6"}]
    found = [analysed(item, Study(b"x\n1\n2\n9\n", steps=steps), EN) for steps in ([], keep)]
    assert [analysis.findings.values["mean"] for analysis in found] == [4, 1.5]


@pytest.mark.parametrize(("typed_in", "mean"), [("en", 1286), ("fr", 1.286)])
@pytest.mark.parametrize("lang", [EN, FR])
def test_a_value_never_changes_with_the_language(typed_in, mean, lang):
    item = ReportItem("mean-ci", {"mean": "1,286", "sd": "1", "n": "50"}, typed_in)
    assert analysed(item, None, lang).findings.values["mean"] == mean


def test_nor_does_a_profile_or_a_pasted_table():
    study = Study(b"x;y\n1;2\n2;5\n3;6\n4;9\n")
    picks = {"outcome": "y", "predictors": "x", "profile": "x=1,500"}
    item = ReportItem("linear-regression", picks, "fr", uses_study=True)
    assert analysed(item, study, EN).findings.values["prediction"] == pytest.approx(3.3)
    item = ReportItem("describe", {"data": "id\tx\n1\t1,250\n2\t1,750", "outcome": "x"}, "fr")
    assert analysed(item, None, EN).findings.values["mean"] == 1.5


@pytest.mark.parametrize("name", CHAPTER_OF)
def test_an_example_takes_the_names_of_the_other_language(name):
    calculator = load(name)
    example = calculator.examples[0]
    typed = default_texts(calculator, FR) | example_texts(calculator, example, FR)
    sections = [
        section_of(analysed(ReportItem(name, texts, code), None, EN))
        for texts, code in ((typed, "fr"), (example_texts(calculator, example, EN), "en"))
    ]
    assert text_of(sections[0]) == text_of(sections[1])


def test_labels_of_the_form_follow_the_language_and_those_of_the_user_stay():
    typed = default_texts(load("two-by-two"), FR) | COUNTS | {"outcome_label": "Boiterie"}
    (table,) = tables_of(section_of(analysed(ReportItem("two-by-two", typed, "fr"), None, EN)))
    assert [plain(cell, EN) for cell in (table.header[1], table.rows[0][0])] == [
        "Boiterie",
        "Exposed",
    ]


@pytest.mark.parametrize(
    ("item", "english", "french"),
    [
        (ReportItem("../os", {}, "en"), "no calculator called “../os”", "« ../os »"),
        (ReportItem("coverage", {}, "en"), "no calculator called", "calculateur"),
        (ReportItem("two-by-two", COUNTS, "../xx"), "a language", "une langue"),
        (
            ReportItem("two-by-two", {**COUNTS, "<b>": "1"}, "en"),
            "no input called “<b>”",
            "« <b> »",
        ),
        (
            ReportItem("mean-ci", {"mean": "1", "sd": "x", "n": "9"}, "en"),
            "“Standard dev",
            "« Écart",
        ),
        (
            ReportItem("describe", {"outcome": "gone"}, "en", True),
            "“Measurement”: ",
            "« Mesure » : ",
        ),
        (ReportItem("two-by-two", COUNTS, "en", True), "not both", "pas les deux"),
        (
            ReportItem("draw-sample", {"population_size": "9", "n": "2"}, "en"),
            "“Seed”",
            "« Graine »",
        ),
    ],
)
def test_an_item_that_fails_says_why_and_stops_no_other(item, english, french):
    study, sound = Study(b"x\n1\n2\n"), ReportItem("two-by-two", COUNTS, "en")
    made = document_of("", [analysed(each, study, EN) for each in (item, sound)])
    assert english in text_of(made.sections[-2])
    assert french in text_of(made.sections[-2], "fr")
    assert "Risk ratio\n3.00" in text_of(made.sections[-1])


@pytest.mark.parametrize(
    "study",
    [
        None,
        Study(b""),
        Study(b"PK\x03\x04 damaged"),
        Study(b"x\n1\n2\n", steps=[{"step": "keep", "formula": "[gone] > 1"}]),
    ],
)
def test_data_that_are_gone_or_unfit_are_a_reason(study):
    analysis = analysed(ReportItem("describe", {"outcome": "x"}, "en", True), study, EN)
    assert analysis.findings is None
    assert "data" in text_of(section_of(analysis)).lower()


def test_an_event_that_the_data_no_longer_make_clear_is_not_guessed():
    columns = marked_columns(gaps=0)
    steps = [{"step": "recode", "column": "ill", "values": {"yes": "blue", "no": "red"}}]
    made = document(columns, [("roc", {"marker": "weight", "outcome": "ill"})], steps)
    assert "“Status that means diseased”" in whole_text(made)
    assert len(made.sections) == 1


@pytest.mark.parametrize("name", CHAPTER_OF)
def test_any_inputs_give_a_document_with_the_same_figures_in_the_other_language(name):
    random, calculator = Random(name), load(name)
    for _draw in range(4):
        item = ReportItem(name, as_typed(calculator, any_input(calculator, random, FR), FR), "fr")
        own, other = (analysed(item, None, lang) for lang in (FR, EN))
        assert (own.reason is None) == (other.reason is None)
        assert not own.findings or numbers(own.findings.values) == numbers(other.findings.values)
        assert whole_text(document_of("", [other._replace(with_working=True)]))


def test_a_draw_is_replayed_from_its_seed():
    inputs = {"population_size": "500", "n": "145", "seed": "20240"}
    section = section_of(analysed(ReportItem("draw-sample", inputs, "fr"), None, EN))
    drawn = [row[1].value for row in tables_of(section)[0].rows]
    assert drawn == pyepi.run("draw-sample", inputs).values["members"]


def test_the_file_is_read_once(monkeypatch):
    forget()
    read_table, readings = kept.read_table, []
    monkeypatch.setattr(kept, "read_table", lambda *a: readings.append(a) or read_table(*a))
    items = [(name, {"outcome": "weight"}) for name in ("describe", "mean-ci", "describe")]
    document(as_file(marked_columns()), items, lang="fr")
    assert len(readings) == 1


def test_a_note_stays_text_with_its_paragraphs():
    item = ReportItem("two-by-two", COUNTS, "en", title=" {a} ", note="<b>One</b> {n}\n\nTwo")
    section = section_of(analysed(item, None, EN))
    assert section.title == "{a}"
    assert section.blocks[:2] == [Sentence("<b>One</b> {n}"), Sentence("Two")]


def test_the_working_comes_only_when_asked_for():
    plain_one, worked = (
        section_of(
            analysed(ReportItem("two-by-two", COUNTS, "en", with_working=asked), None, EN)
        ).blocks
        for asked in (False, True)
    )
    assert not any(isinstance(block, Step | Heading) for block in plain_one)
    assert plain(worked[len(plain_one)].text, EN) == "The working"
    assert any(isinstance(block, Step) and block.numbers for block in worked)


def test_a_long_table_is_given_whole():
    counts = "\n".join(f"{10 + row} {50 - row} 12 40" for row in range(35))
    section = section_of(analysed(ReportItem("stratified", {"tables": counts}, "en"), None, EN))
    assert len(tables_of(section)[0].rows) == 35
    assert "The first" not in text_of(section)


@pytest.mark.parametrize(
    ("name", "picks"),
    [
        ("survey-estimate", {"outcome": "test"}),
        ("proportion-ci", {"outcome": "test"}),
        ("logistic-regression", {"outcome": "test", "predictors": "age"}),
        ("kaplan-meier", {"status": "test", "time": "age"}),
    ],
)
def test_another_spelling_of_the_event_is_not_passed_over_in_silence(name, picks):
    results = ["positive", "negative", "pos", "neg", "negative"] * 8
    rows = "".join(f"{test},{20 + at * 7 % 31}\n" for at, test in enumerate(results))

    def text(event):
        return whole_text(
            document(f"test,age\n{rows}".encode(), [(name, picks | {"event": event})])
        )

    assert "“pos” may be another spelling of “positive”" in text("positive\n")
    assert "spelling" not in text("positive\npos\n")
