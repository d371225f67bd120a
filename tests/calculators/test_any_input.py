"""Whatever a calculator is given, it answers or refuses, cleanly and in the language asked for.

For a longer search, set PYEPI_REPORTS to the number of reports that each test must see.
"""

import ast
import os
import re
from random import Random

import pytest
from support import reports
from support.any_input import any_input, as_typed
from support.outcomes import FOREIGN_WORDS

import pyepi
from pyepi._browser.calculating import calculate
from pyepi._framework.chapters import SIMULATIONS, load
from pyepi._language.conventions import language
from pyepi._report.as_json import to_json

REPORTS = int(os.environ.get("PYEPI_REPORTS", "16"))
MOST_DRAWS = 8 * REPORTS


def assert_is_clean(html, lang):
    page = reports.Page(html)
    assert not reports.LEAKS.search(page.text)
    assert not FOREIGN_WORDS[lang].search(page.text)
    assert "u" not in page.tags
    assert "on" not in page.attributes


def assert_is_a_clear_refusal(name, field, message, lang):
    assert field in {declared.name for declared in load(name).form.fields()}
    assert len(message.splitlines()) == 1
    # A refusal may quote what was given, and name inputs and choices as links do.
    words = re.sub(r"“.*”|«.*»|\w+([-_]\w+)+", "", message)
    assert not reports.LEAKS.search(words)
    assert not FOREIGN_WORDS[lang].search(words)


def answers_from_python(name, given, lang):
    try:
        report = pyepi.run(name, given, lang)
    except pyepi.InputError as error:
        assert_is_a_clear_refusal(name, error.field, str(error), lang)
        return False
    assert_is_clean(report.to_html(), lang)
    assert report.to_text().encode()
    assert report.to_json().encode()
    ast.parse(report._findings.python.source())
    return True


def answers_in_the_page(name, given, lang):
    texts = as_typed(load(name), given, language(lang))
    reply = calculate({"calculator": name, "lang": lang, "inputs": texts}, {})
    assert to_json(reply)
    assert bool(reply["html"]) != bool(reply["errors"])
    for error in reply["errors"]:
        assert_is_a_clear_refusal(name, error["field"], error["message"], lang)
    assert_is_clean(reply["html"] or "", lang)
    return not reply["errors"]


def draw_until_enough_reports(answers, name):
    answered = 0
    for seed in range(MOST_DRAWS):
        lang = ("en", "fr")[seed % 2]
        given = any_input(load(name), Random(f"{answers.__name__} {name} {seed}"), language(lang))
        try:
            answered += answers(name, given, lang)
        except Exception as error:
            error.add_note(f"Draw {seed}, in {lang}: {given!r}")
            raise
        if answered == REPORTS:
            return
    pytest.fail(f"only {answered} of {MOST_DRAWS} draws were valid")


@pytest.mark.parametrize("name", pyepi.calculators())
def test_any_values_give_a_report_or_a_refusal(name):
    draw_until_enough_reports(answers_from_python, name)


@pytest.mark.parametrize("name", [*pyepi.calculators(), *SIMULATIONS])
def test_any_text_in_a_form_gives_a_report_or_a_refusal(name):
    draw_until_enough_reports(answers_in_the_page, name)
