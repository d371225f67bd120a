"""What a user types in a file, a step or a report stays text in all that is made from a study."""

import ast
import json
import re

import pytest
from support.oddities import UNWRITABLE
from support.outcomes import assert_is_inert, cells_of_csv, sound_word, text_of_workbook
from support.preparing import step
from support.reports import Page
from support.studies import OpenStudy, item, stored_study, study_file

import pyepi
from pyepi._data.preparing.steps import _KEYS

pytestmark = pytest.mark.usefixtures("rough_pictures")

# Short enough that nothing cuts it.
WORDS = '=<u>&lt;"on="\\'
SHOWN = "<u>&lt;"


def data_with(words):
    quoted = words.replace('"', '""')
    rows = (
        f'{n};"{quoted}{"abc"[n % 3]}";{n * n % 17};{n % 2};2024-03-0{n % 9 + 1}' for n in range(30)
    )
    return "\n".join([f'id;"{quoted}g";"{quoted}x";y;"{quoted}d"', *rows])


def steps_with(words):
    g, x, d = (words + column for column in "gxd")
    text = '"' + words.replace('"', '""') + 'A"'
    return [
        step("missing", column=g, values=[words + "absent"]),
        step("recode", column=g, values={words + "a": words + "A"}, into=words + "r"),
        step("order", column=words + "r", levels=[words + "b", words + "A"]),
        step("classes", column=x, cuts=[5], labels=[words + "1", words + "2"], into=words + "c"),
        step("duration", start=d, end=d, unit="days", into=words + "t"),
        step("compute", formula=f'if([{x}] > 3, {text}, "z")', into=words + "f"),
        step("keep", formula=f"[{words}r] = {text} or [id] > 1"),
        step("label", column=x, label=words + "L", unit=words + "U"),
        step("name", column="y", values=[0, 1], names=[words + "0", words + "1"], label=words),
        step("convert", column=words + "t", to="weeks", into=words + "w", **{"from": "days"}),
        step("unique", column="id"),
    ]


def items_with(words):
    told = {"title": words, "note": words}
    return [
        item("summary-table", **told, variables=f"{words}x\n{words}c", group=words + "r"),
        item("compare-means", outcome=words + "x", group=words + "f"),
        item(
            "logistic-regression", outcome="y", event=words + "1", predictors=f"{words}x\n{words}r"
        ),
        item("describe", **told, column=words + "gone"),
        item("describe", **{words: words}),
        item(words),
    ]


def study_with(words):
    stored = stored_study(*items_with(words), title=words, name=words, steps=steps_with(words))
    study = OpenStudy(study_file(stored, data_with(words)), "en")
    assert not study.refusal
    return study


def data_page(words):
    return assert_is_inert(study_with(words).data_page()).text


def report_page(words):
    assert_is_inert(html := study_with(words).report_page())
    # A plot shortens names by their width.
    text = Page(re.sub("<svg.*?</svg>", "", html)).text
    assert text.count("This analysis cannot be given") == 3
    return text


def in_word(words):
    return sound_word(study_with(words).word()).text


def in_csv(words):
    rows = cells_of_csv(study_with(words).export("csv").decode(), "en")
    return " ".join(cell for row in rows for cell in row)


def in_a_workbook(words):
    return text_of_workbook(study_with(words).export("xlsx"))


def in_python(words):
    inputs = {"data": data_with(words), "prepare": json.dumps(steps_with(words))}
    report = pyepi.run("compare-means", {**inputs, "outcome": words + "x", "group": words + "r"})
    assert_is_inert(report.to_html())
    nodes = ast.walk(ast.parse(report._findings.python.source().encode()))
    return " ".join(str(node.value) for node in nodes if isinstance(node, ast.Constant))


def test_every_kind_of_step_is_tried():
    assert {each["step"] for each in steps_with(WORDS)} == _KEYS.keys()


OUTPUTS = [data_page, report_page, in_word, in_csv, in_a_workbook, in_python]


@pytest.mark.parametrize("output", OUTPUTS)
def test_a_users_words_are_shown_wherever_plain_words_would_be(output):
    harmless = f"={'j' * len(SHOWN)}".ljust(len(WORDS), "x")
    assert output(WORDS).count(SHOWN) == output(harmless).count("j" * len(SHOWN)) > 0


def test_the_python_of_a_report_may_hold_any_character():
    assert "word\x01\x1b\uffff" in in_python("word\x01\x1b\uffff")


def test_a_title_a_note_and_a_step_may_hold_any_character():
    words = f"a{UNWRITABLE}b"
    steps = [step("recode", column="sex", values={"F": words}, into=words)]
    steps.append(step("label", column="age", label=words, unit=words))
    items = [item("summary-table", title=words, note=words, variables="age", group=words)]
    stored = stored_study(*items, title=words, name=words, steps=steps)
    study = OpenStudy(study_file(stored), "en")
    assert "\ufffdb" in sound_word(study.word()).styled("Title")[0]
    assert cells_of_csv(study.export("csv").decode(), "en")
    assert text_of_workbook(study.export("xlsx"))
    assert OpenStudy(study.export("pyepi"), "en").study == study.study
