"""`pyepi homework`."""

import re
import shutil
import zipfile
from pathlib import Path

import pytest
from support.moodle import clozes
from support.word import Word

from pyepi import __version__
from pyepi._cli import main

EXAMPLE = Path(__file__).parents[2] / "docs" / "examples" / "homework.toml"


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    shutil.copy(EXAMPLE, "h.toml")
    return tmp_path


@pytest.fixture
def run(capsys):
    def with_words(words, status=0):
        assert main(["homework", *words.split()]) == status
        return capsys.readouterr()

    return with_words


def test_with_no_format_the_file_is_summed_up(run):
    out, err = run("h.toml")
    assert "1. Colostrum and diarrhoea: 5 questions, 10 points, different numbers" in out
    assert not err
    assert "Colostrum et diarrhée" in run("h.toml --lang fr").out


def test_papers_and_banks_name_the_version(run):
    run("h.toml --output sheet.docx --key key.html")
    run("h.toml --format moodle --output bank.xml")
    texts = [Path(name).read_text("utf-8") for name in ("key.html", "bank.xml")]
    for text in (Word(Path("sheet.docx").read_bytes()).text, *texts):
        assert f"pyepi {__version__}" in text


def test_the_seed_is_told_and_replays(run):
    told = run("h.toml --format docx --output a.docx --variants 2").out
    assert "--key key.docx" in told
    seed = int(re.search(r"--seed (\d+)", told)[1])
    run("h.toml --output b.docx --variants 2")
    run(f"h.toml --output c.docx --key key.html --variants 2 --seed {seed}")
    first, *others = (Path(f"{name}.docx").read_bytes() for name in "abc")
    assert others == [first, first]
    assert re.findall(r"Seed (\d+)", Path("key.html").read_text("utf-8")) == [
        str(seed),
        str(seed + 1),
    ]
    assert str(seed) not in Word(first).text


def test_text_formats_can_be_piped_in_the_file_s_language(run):
    Path("h.toml").write_text(
        EXAMPLE.read_text("utf-8").replace('language = "en"', 'language = "fr"'), "utf-8"
    )
    out, err = run("h.toml --format moodle --seed 5 --variants 2")
    assert [name for name, _text in clozes(out)][:2] == [
        f"Colostrum et diarrhée (graine {seed})" for seed in (5, 6)
    ]
    assert "--seed 5" in err
    page = run("h.toml --format html --lang en").out
    assert page.startswith('<!doctype html>\n<html lang="en">')
    assert not re.search("<script|<link|src=|url\\(", page)


def test_the_scorm_package_is_written(run, monkeypatch):
    def package(homework, lang):
        with zipfile.ZipFile("made.zip", "w") as archive:
            archive.writestr(f"{homework.tasks[0].id}.{lang.code}", "")
        return Path("made.zip").read_bytes()

    # The package itself takes long to make, and is run in a browser by another test.
    monkeypatch.setattr("pyepi._publish.scorm.scorm_package", package)
    run("h.toml --format scorm --output h.zip --lang fr")
    assert zipfile.ZipFile("h.zip").namelist() == ["calves.fr"]


@pytest.mark.parametrize(
    ("words", "said"),
    [
        ("", "Name one homework file"),
        ("none.toml", "cannot be read"),
        ("h.toml --format json", "choose scorm, moodle, docx or html"),
        ("h.toml --output sheets.pdf", "choose scorm, moodle, docx or html"),
        ("h.toml --format scorm", "--output homework.zip"),
        ("h.toml --output h.zip --seed 3", "--seed: A SCORM package"),
        ("h.toml --output a.html --variants 201", "--variants: "),
        ("h.toml --output a.html --seed x", "--seed: "),
        ("h.toml --output a.html --key ./a.html", "a file of its own"),
        ("h.toml --format html --key -", "a file of its own"),
        ("h.toml --output a.xml --key key.txt", ".docx or .html"),
        ("h.toml --output a.html --key h.toml", "would be overwritten"),
        ("h.toml --output a.html --key none/key.html", "--key: The file"),
        ("h.toml --course c.toml", "only for “pyepi site”"),
    ],
)
def test_a_refusal_writes_nothing(run, folder, words, said):
    out, err = run(words, 2)
    assert said in err
    assert not out
    assert [path.name for path in folder.iterdir()] == ["h.toml"]


def test_a_fault_has_its_file_line_and_cause_and_spares_an_earlier_output(run):
    text = EXAMPLE.read_text("utf-8").replace("points = 10", "points = -1")
    Path("h.toml").write_text(text, "utf-8")
    Path("a.html").write_text("earlier", "utf-8")
    line = text.splitlines().index("points = -1") + 1
    err = run("h.toml --output a.html", 2).err
    assert f"h.toml: Line {line}, exercise 1, “points”: Give more than 0 points" in err
    assert Path("a.html").read_text("utf-8") == "earlier"


@pytest.mark.parametrize(("lang", "word"), [("en", "answer key"), ("fr", "corrigé")])
def test_the_help_has_an_example_that_works(run, lang, word):
    text = run(f"--help --lang {lang}").out
    assert word in text
    run(text.splitlines()[-2].replace("pyepi homework homework.toml", "h.toml").replace("30", "2"))
    assert len(Word(Path("key.docx").read_bytes()).document.sections) == 2
