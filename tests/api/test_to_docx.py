"""Word documents from Python and the command, against the reports that they come from."""

import json
import re
import subprocess
import sys
from pathlib import Path

import pytest
from lxml import html
from support.reports import LEAKS
from support.word import Word

import pyepi
from pyepi._cli import main
from pyepi._data.report_items import Outline, ReportItem
from pyepi._data.study import Study, write_study
from pyepi._framework.chapters import load, module_of
from pyepi._language.conventions import language, language_codes
from pyepi._publish.modules import closure

COUNTS = {"a": "171", "b": "3264", "c": "117", "d": "4320"}
STROKE = ["two-by-two", *(f"{name}={count}" for name, count in COUNTS.items())]
CALVES = b"poids;toux\n40,5;oui\n42;non\n999;non\n43,5;non\n"
STEPS = [{"step": "missing", "column": "poids", "values": [999]}]
ITEMS = [
    ReportItem(
        "describe", {"outcome": "poids"}, "fr", uses_study=True, title="Poids", note="À jeun."
    ),
    ReportItem("two-by-two", COUNTS, "en"),
]
STUDY = Study(CALVES, "veaux.csv", "fr", steps=STEPS, report=Outline("Thèse", ITEMS))


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("study.pyepi").write_bytes(write_study(STUDY))
    Path("empty.pyepi").write_bytes(write_study(Study(CALVES, "veaux.csv")))
    Path("cut.pyepi").write_bytes(write_study(STUDY)[:200])
    Path("calves.csv").write_bytes(CALVES)


def saved(path):
    return Word(Path(path).read_bytes())


def is_rounded_from(shown, value, lang):
    digits = shown.replace(lang.thousands, "").replace(lang.decimal, ".").replace("−", "-")
    scale, digits = (100, digits[:-1]) if digits.endswith("%") else (1, digits)
    return abs(float(digits) - value * scale) <= 0.5001 * 10 ** -len(digits.partition(".")[2])


@pytest.mark.parametrize("lang", list(map(language, language_codes())), ids=language_codes())
@pytest.mark.parametrize("name", pyepi.calculators())
def test_the_figures_are_those_of_the_report(name, lang, monkeypatch):
    # The pictures have their own tests, and take most of the time.
    monkeypatch.setattr("pyepi._report.word.figures.as_png", lambda *_all: b"")
    for position, example in enumerate(load(name).examples):
        report = pyepi.run(name, example.given(lang), lang.code)
        word = Word(report.to_docx(working=position == 0))
        word.assert_sound()
        assert not LEAKS.search(word.text)
        page, figures = html.fromstring(report.to_html()), "\n".join(word.styled("Key Figure"))
        if example.inputs.get("crude"):
            # Under a table of all the terms, the page's leading term has no line of its own.
            term = page.xpath("//section[@class='answer']//dl/div")[0]
            assert term.find("dt").text_content() not in figures
            numbers = [shown.text_content() for shown in term.find_class("value")]
            assert numbers and all(number in word.text for number in numbers)
            figures = "\n".join([figures, *numbers])
        leading = page.xpath("//section[@class='answer']//dd[@class] | //dd/*[@class='value']")
        assert not [
            shown.text_content() for shown in leading if shown.text_content() not in figures
        ]
        for number in page.xpath("//section[@class='answer']//dd/*[@data-key][not(@data-entry)]"):
            value = report.values[number.get("data-key")]
            if re.fullmatch(r"−?[\d.,\u202f]+%?", number.text):
                assert is_rounded_from(number.text, value, lang), number.text
        rows = {tuple(row) for table in word.tables for row in table}
        shown = page.xpath("//section[@class='answer']//tbody/tr")
        assert {tuple(cell.text_content() for cell in row) for row in shown} <= rows
        assert leading or shown


def test_a_report_writes_its_file_and_shows_its_working_when_asked():
    report = pyepi.run("two-by-two", COUNTS, "fr")
    content = report.to_docx("stroke.docx", title="AVC")
    assert content == Path("stroke.docx").read_bytes() and len(repr(content)) < 50
    word = Word(content)
    assert word.styled("Title") == ["AVC"]
    assert "Risque relatif\u00a0: 1,89 (IC à 95\u202f%\u00a0: 1,50 à 2,38)" in word.styled(
        "Key Figure"
    )
    assert not word.find("//m:oMath") and Word(report.to_docx(working=True)).find("//m:oMath")


def test_several_reports_keep_their_order_and_may_be_titled():
    first, second = pyepi.run("describe", {"values": [1, 2, 6]}), pyepi.run("two-by-two", COUNTS)
    listed = Word(pyepi.to_docx(iter([first, second]))).styled("Heading 1")
    assert listed[-3:] == ["Describe a series", "2\u00a0×\u00a02 table", "References"]
    titled = Word(pyepi.to_docx({"Stroke": second, 2024: first}, lang="fr")).styled("Heading 1")
    assert titled[-3:] == ["Stroke", "2024", "Références"]


def test_a_study_is_computed_again_in_its_own_language():
    word = Word(pyepi.to_docx("study.pyepi"))
    assert word.content == pyepi.to_docx(write_study(STUDY)) == pyepi.to_docx(Path("study.pyepi"))
    assert word.styled("Title") == ["Thèse"] and "À jeun." in word.styled("Body Text")
    assert word.styled("Key Figure")[0] == "Moyenne\u00a0: 42 (n = 3)"
    assert (
        Word(pyepi.to_docx("study.pyepi", lang="en")).styled("Key Figure")[0] == "Mean: 42 (n = 3)"
    )


@pytest.mark.parametrize(
    ("source", "path", "field", "words"),
    [
        ("absent.pyepi", None, "source", "No such file"),
        ("calves.csv", None, "source", "not a study file"),
        ("cut.pyepi", None, "source", "damaged"),
        ("empty.pyepi", None, "source", "report is empty"),
        ([], None, "source", "must be a report"),
        ([pyepi.proportion(3, 9)], None, "source", "must be a report"),
        ("study.pyepi", "./study.pyepi", "path", "overwritten"),
        ("study.pyepi", "absent/report.docx", "path", "No such file"),
        ("study.pyepi", 3, "path", "cannot be used"),
    ],
)
def test_a_refusal_names_its_argument(source, path, field, words):
    with pytest.raises(pyepi.InputError, match=words) as caught:
        pyepi.to_docx(source, path)
    assert caught.value.field == field
    assert Path("study.pyepi").read_bytes() == write_study(STUDY)


def test_no_calculator_sends_the_writer_to_its_page():
    sent = closure(map(module_of, pyepi.calculators()))
    assert not [
        name for name in sent if name.startswith(("pyepi._report.word", "pyepi._documents"))
    ]


@pytest.mark.parametrize("form", [["--format", "docx"], []])
def test_the_command_writes_what_python_does(form, capsys):
    assert main([*STROKE, *form, "--output", "stroke.DOCX", "--working"]) == 0
    assert capsys.readouterr() == ("", "")
    assert saved("stroke.DOCX").content == pyepi.run("two-by-two", COUNTS).to_docx(working=True)


def test_the_other_formats_go_to_a_file_too(capsys):
    main([*STROKE, "--lang=fr"])
    main([*STROKE, "--lang=fr", "--output=stroke.txt"])
    assert Path("stroke.txt").read_text("utf-8") == capsys.readouterr().out
    main([*STROKE, "--output=stroke.json"])
    assert json.loads(Path("stroke.json").read_bytes())["calculator"] == "two-by-two"


@pytest.mark.parametrize(
    ("words", "lang"),
    [
        (["report", "study.pyepi"], "fr"),
        (["study.pyepi", "--format", "docx"], "fr"),
        (["report", "study.pyepi", "--lang", "en"], "en"),
    ],
)
def test_the_command_replays_a_study(words, lang, capsys):
    assert main([*words, "--output", "thesis.docx"]) == 0
    assert capsys.readouterr() == ("", "")
    assert saved("thesis.docx").content == pyepi.to_docx("study.pyepi", lang=lang)


def test_an_item_that_cannot_be_computed_is_told_and_the_rest_is_written(capsys):
    lost = ReportItem("describe", {"outcome": "taille"}, "fr", uses_study=True, title="Taille")
    study = Study(CALVES, "veaux.csv", "fr", report=Outline("", [lost, ITEMS[1]]))
    Path("study.pyepi").write_bytes(write_study(study))
    assert main(["report", "study.pyepi", "--output", "thesis.docx"]) == 0
    (line,) = capsys.readouterr().err.splitlines()
    assert line.startswith("pyepi: Taille: Cette analyse ne peut pas") and "taille" in line
    word = saved("thesis.docx")
    assert "taille" in word.styled("Caution")[0] and "1,89" in word.text


@pytest.mark.parametrize(
    ("words", "start"),
    [
        ([*STROKE, "--format=docx"], "--output: A Word document needs a file"),
        ([*STROKE, "--format=docx", "--output=-"], "--output: A Word document needs a file"),
        (["report", "study.pyepi"], "--output: Un document Word"),
        (
            [*STROKE, "--output=absent/a.docx"],
            "--output: The file “absent/a.docx” cannot be written",
        ),
        ([*STROKE, "--output=."], "--output: The file “.” cannot be written"),
        ([*STROKE[:-1], "--output=calves.csv"], "d: A value is needed"),
        (
            ["describe", "data=@calves.csv", "--output=./calves.csv"],
            "--output: The file “./calves.csv” is an input",
        ),
        (
            ["study.pyepi", "--output=study.pyepi", "--lang=en"],
            "--output: The file “study.pyepi” is an input",
        ),
        (["report", "--output=a.docx"], "report: Name one study file"),
        (
            ["report", "study.pyepi", "--output=a.html"],
            "--format: A study’s report is written as docx",
        ),
        (["absent.pyepi", "--output=a.docx"], "report: The file “absent.pyepi” cannot be read"),
        (["report", "calves.csv", "--output=a.docx"], "report: This is not a study file"),
        (["report", "cut.pyepi", "--output=a.docx"], "report: This study file is damaged"),
        (["report", "empty.pyepi", "--output=a.docx"], "report: This study’s report is empty"),
    ],
)
def test_the_command_refuses_in_one_line_and_touches_no_file(words, start, capsys, monkeypatch):
    monkeypatch.setattr(sys.stdout, "isatty", lambda: True)
    before = {path: path.read_bytes() for path in Path().iterdir()}
    assert main(words) == 2
    out, err = capsys.readouterr()
    assert (out, len(err.splitlines())) == ("", 1) and err.startswith(f"pyepi: {start}")
    assert {path: path.read_bytes() for path in Path().iterdir()} == before


def test_a_document_can_be_piped_and_is_the_same_in_another_process():
    command = [sys.executable, "-m", "pyepi", "report", "-", "--output", "-"]
    root = Path(pyepi.__file__).parents[1]
    done = subprocess.run(command, input=write_study(STUDY), capture_output=True, cwd=root)
    assert done.stdout == pyepi.to_docx("study.pyepi")
