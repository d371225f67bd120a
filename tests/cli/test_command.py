"""The `pyepi` command."""

import errno
import io
import json
import os
import subprocess
import sys
from pathlib import Path
from unittest.mock import Mock

import pytest
from support.reports import Page

import pyepi
from pyepi._cli import main
from pyepi._data.preparing.steps import _KEYS

STROKE = ["two-by-two", "a=171", "b=3264", "c=117", "d=4320"]
COMMAND = [sys.executable, "-m", "pyepi"]
ROOT = Path(__file__).parents[2]


@pytest.fixture
def output(capsys):
    def of(*words):
        assert main(words) == 0
        out, err = capsys.readouterr()
        assert not err
        return out

    return of


def values_in(text):
    return json.loads(text)["values"]


@pytest.mark.parametrize("words", [[], ["help"], ["--help"], ["list", "-h"]])
def test_the_usage_ends_with_a_command_that_works(output, words):
    assert output(*words).splitlines()[-1].split() == ["pyepi", *STROKE]


@pytest.mark.parametrize(("lang", "chapter"), [("en", "2 Sampling"), ("fr", "2 Échantillonnage")])
def test_the_list_has_every_calculator_under_its_chapter(output, lang, chapter):
    lines = output("list", "--lang", lang).splitlines()
    names = [line.split()[0] for line in lines if line.startswith("  ") and line[2] != " "]
    assert names == pyepi.calculators()
    assert lines[lines.index(chapter) + 1].split()[0] == "draw-sample"


def test_help_names_every_kind_of_preparing_step(output):
    flowing = " ".join(output("help", "roc").split())
    listed = flowing.partition("The steps are: ")[2].partition(".")[0]
    assert set(listed.split(", ")) == set(_KEYS)


def test_help_gives_the_inputs_with_their_choices_and_defaults(output):
    text = output("help", "draw-sample")
    assert text == output("draw-sample", "--help")
    flowing = " ".join(text.split())
    assert "seed Seed (optional)" in flowing
    assert "two-stage | allocation | digits, default simple)" in flowing
    assert "With method=two-stage: per_cluster" in flowing


@pytest.mark.parametrize(("lang", "said"), [("en", "1.50 to 2.38"), ("fr", "1,50 à 2,38")])
def test_text_is_the_default_format(output, lang, said):
    text = output(*STROKE, "--lang", lang)
    assert said in text
    assert text == output("--format", "text", "--lang", lang, *STROKE)


def test_the_version_is_told_and_stands_in_a_page(output, capsys):
    with pytest.raises(SystemExit, match="0"):
        main(["--version"])
    assert capsys.readouterr().out == f"pyepi {pyepi.__version__}\n"
    assert f">pyepi {pyepi.__version__}<" in output(*STROKE, "--format", "html")


def test_json_has_the_unrounded_values(output):
    values = values_in(output(*STROKE, "--format", "json"))
    assert values["risk_ratio"] == pytest.approx((171 / 3435) / (117 / 4437), rel=1e-14)


def test_html_is_a_whole_page_that_needs_nothing_else(output):
    html = output(*STROKE, "--format=html", "--lang=fr")
    page = Page(html)
    assert html.startswith('<!doctype html>\n<html lang="fr">')
    assert "1,89" in page.text
    assert {"title", "svg", "math"} <= page.tags
    assert not {"script", "link", "img"} & page.tags


@pytest.mark.parametrize(("lang", "mean"), [("en", 1286), ("fr", 1.286)])
def test_inputs_are_read_in_the_language_asked_for(output, lang, mean):
    words = ["mean-ci", "mean=1,286", "sd=1", "n=9", "--format=json", "--lang", lang]
    assert values_in(output(*words))["mean"] == mean


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_an_input_can_come_from_a_file(output, tmp_path, encoding):
    path = tmp_path / "âges.txt"
    path.write_bytes("1,5\r\n2,5\r\n".encode(encoding))
    assert values_in(output("describe", f"values=@{path}", "--format=json"))["mean"] == 2


def test_an_input_can_be_piped_in(output, monkeypatch):
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(b"1\n2\n6\n")))
    assert values_in(output("describe", "values=@-", "--format=json"))["mean"] == 3


@pytest.mark.parametrize(
    ("words", "start"),
    [
        (["two-by-three"], "two-by-three: There is no such calculator."),
        (["help", "two-by-three"], "two-by-three: There is no such calculator."),
        (STROKE[:-1], "d: A value is needed here."),
        ([*STROKE[:-1], "--lang", "fr"], "d: Il "),
        ([*STROKE[:-1], "d=one\ntwo"], "d: "),
        ([*STROKE, "a=1"], "a: This input is given twice."),
        ([*STROKE, "e=1"], "e: There is no input called"),
        ([*STROKE, "e\nf=1"], "e f: There is no input called"),
        ([*STROKE, "95"], "95: Write each input as name=value."),
        (["describe", "values=@absent.txt"], "values: The file “absent.txt” cannot be read."),
        (["describe", "values=@."], "values: The file “.” cannot be read."),
        (["site"], "site: Name one folder"),
        ([*STROKE, "--format", "pdf"], "argument --format"),
        ([*STROKE, "--lang", "de"], "argument --lang"),
        ([*STROKE, "--verbose"], "unrecognized arguments"),
        ([*STROKE, "--two\nlines"], "unrecognized arguments"),
    ],
)
def test_an_error_is_one_line_and_exit_code_2(words, start, capsys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    with pytest.raises(SystemExit) as ending:
        sys.exit(main(words))
    out, err = capsys.readouterr()
    assert (ending.value.code, out, len(err.splitlines())) == (2, "", 1)
    assert err.startswith(f"pyepi: {start}")


@pytest.mark.parametrize(("words", "code"), [(STROKE, 0), (STROKE[:-1], 2)])
def test_the_process_exits_with_that_code_even_in_an_ascii_terminal(words, code):
    ascii_only = {**os.environ, "PYTHONIOENCODING": "ascii"}
    command = [*COMMAND, *words, "--lang", "fr"]
    done = subprocess.run(command, capture_output=True, cwd=ROOT, env=ascii_only)
    assert done.returncode == code
    assert ("1,50 à 2,38" in done.stdout.decode()) == (code == 0)


def test_a_reader_that_leaves_early_causes_no_complaint():
    reading, writing = os.pipe()
    os.close(reading)
    done = subprocess.run([*COMMAND, *STROKE], stdout=writing, stderr=subprocess.PIPE, cwd=ROOT)
    os.close(writing)
    assert (done.returncode, done.stderr) == (0, b"")


def test_nor_does_it_on_windows_which_calls_that_an_invalid_argument(monkeypatch, tmp_path):
    with (tmp_path / "pipe").open("wb") as file:
        closed = Mock(write=Mock(side_effect=OSError(errno.EINVAL, "")), fileno=file.fileno)
        monkeypatch.setattr(sys, "stdout", closed)
        assert main(STROKE) == 0
    assert closed.write.called
