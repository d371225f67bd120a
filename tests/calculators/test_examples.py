"""Every example, as the page types it."""

import shlex

import pytest
from support import reports

import pyepi
from pyepi._cli import main
from pyepi._framework.chapters import load
from pyepi._framework.typed_text import example_texts, neutral_texts, retyped
from pyepi._language.conventions import language

ENGLISH, FRENCH = language("en"), language("fr")
EXAMPLES = [
    pytest.param(load(name), example, id=f"{name}:{position}")
    for name in pyepi.calculators()
    for position, example in enumerate(load(name).examples)
]


def numbers_of(report):
    """The results, without those that hold names, which follow the language."""
    return [
        value
        for value in report.values.values()
        if "'" not in repr(value) and '"' not in repr(value)
    ]


@pytest.mark.parametrize("lang", [ENGLISH, FRENCH], ids=["en", "fr"])
@pytest.mark.parametrize(("calculator", "example"), EXAMPLES)
def test_example_is_told_in_full(calculator, example, lang):
    texts = example_texts(calculator, example, lang)
    assert not any(calculator.form.read(texts, lang).notes.values())
    report = pyepi.run(calculator.id, texts, lang.code)
    assert report.values == pyepi.run(calculator.id, example.given(lang), lang.code).values
    page = reports.assert_reads_cleanly(report)
    assert page.marked
    assert {"svg", "math"} <= page.tags
    reports.assert_steps_can_be_redone(report)
    reports.assert_snippet_gives_the_figures(report)


@pytest.mark.parametrize(("calculator", "example"), EXAMPLES)
def test_links_and_a_change_of_language_keep_the_values(calculator, example):
    french = example_texts(calculator, example, FRENCH)
    link = french | neutral_texts(calculator.form.read(french, FRENCH))
    switched = link | retyped(calculator, link, FRENCH, ENGLISH)
    wanted = numbers_of(pyepi.run(calculator.id, french, "fr"))
    assert numbers_of(pyepi.run(calculator.id, link, "en")) == wanted
    assert numbers_of(pyepi.run(calculator.id, switched, "en")) == wanted


@pytest.mark.parametrize("lang", ["en", "fr"])
@pytest.mark.parametrize("name", pyepi.calculators())
def test_the_command_in_the_help_runs(name, lang, capsys, tmp_path, monkeypatch):
    assert main(["help", name, "--lang", lang]) == 0
    command = shlex.split(capsys.readouterr().out.rpartition("\n  pyepi ")[2])
    monkeypatch.chdir(tmp_path)
    for field, text in example_texts(load(name), load(name).examples[0], language(lang)).items():
        (tmp_path / f"{field}.csv").write_text(text, "utf-8")
    assert main(command) == 0, capsys.readouterr().err


@pytest.mark.parametrize("has_file", [False, True])
def test_a_column_of_ones_own_is_not_translated_for_being_named_as_in_an_example(has_file):
    texts = {"time": "mois", "status": "décès", "data": "" if has_file else "mois;décès\n3;1\n5;0"}
    switched = texts | retyped(load("cox-regression"), texts, FRENCH, ENGLISH, has_file=has_file)
    assert (switched["time"], switched["status"]) == ("mois", "décès")
