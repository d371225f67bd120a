"""The comparison with the cases, and the page that reports on it."""

import math
import re

import pytest
from support import reports

import pyepi
from pyepi._framework.chapters import load
from pyepi._language.conventions import language
from pyepi._publish import validation
from pyepi._publish.calculator_pages import calculator_page
from pyepi._publish.cases import agrees, all_cases
from pyepi._publish.validation import CaseTally, tally_of_case, validation_page

ENGLISH = language("en")
# Its chi-square is 18.75, and its expected counts are 10, 40, 20 and 80.
TABLE = {"calculator": "chi-square", "inputs": {"table": [[20, 30], [10, 90]]}}
FAULTY = {"calculator": "chi-square", "inputs": {"table": "x"}}


@pytest.mark.parametrize(
    ("got", "want", "verdict"),
    [
        (1 + 9e-7, 1, True),
        (1 + 2e-6, 1, False),
        (2e-300, 1e-300, False),
        (1e-15, 0, True),
        (1e-9, 0, False),
        (math.inf, "inf", True),
        (math.inf, "-inf", False),
        (math.nan, 1, False),
        (None, 0, False),
        (0, None, False),
        ((1, None), [1, None], True),
        ([1], [1, 2], False),
        (None, [], False),
    ],
)
def test_what_counts_as_agreement(got, want, verdict):
    assert agrees(got, want) is verdict


def test_a_tally_counts_each_number_and_keeps_the_largest_relative_difference():
    expect = {"chi_square.stat": 18.75, "expected": [[10, 40], [20, 100]], "absent": None}
    assert tally_of_case({**TABLE, "expect": expect}) == (1, 1, 5, pytest.approx(0.2))


@pytest.mark.parametrize(
    ("case", "failed"),
    [
        ({**FAULTY, "error": ["table"]}, 0),
        ({**FAULTY, "error": ["alpha"]}, 1),
        ({**FAULTY, "expect": {"chi_square.stat": 18.75}}, 1),
        ({**TABLE, "error": ["table"]}, 1),
    ],
)
def test_a_refusal_passes_only_where_it_is_expected(case, failed):
    assert tally_of_case(case) == (1, failed, 0, 0)


@pytest.mark.parametrize("lang", ["en", "fr"])
def test_the_page_gives_every_calculator_with_its_literature(lang):
    page = validation_page(language(lang), pyepi.calculators())
    body = page.body()
    text = reports.Page(body).text
    assert re.findall(r'class="record" id="(.*?)"', body) == pyepi.calculators()
    assert all(all(w in text for w in load(name).method.literature) for name in pyepi.calculators())
    assert page.context["total"][:2] == (len(all_cases()), 0)
    assert not reports.LEAKS.search(text)


@pytest.mark.parametrize(
    ("lang", "expected"),
    [
        ("en", "R: mean, var, quantile; SciPy: quantile_test"),
        ("fr", "R\u00a0: mean, var, quantile\u202f; SciPy\u00a0: quantile_test"),
    ],
)
def test_the_functions_compared_with_are_punctuated_in_the_language(lang, expected):
    body = validation_page(language(lang), ["describe", "kappa"]).body()
    assert expected in body
    assert ": vcd::Kappa" in body


def test_the_page_owns_up_to_a_case_that_fails(monkeypatch):
    assert "All the cases agree" in validation_page(ENGLISH, ["kappa"]).body()
    monkeypatch.setattr(validation, "tally_of", lambda name: CaseTally(9, 2, 50, 0.25))
    body = validation_page(ENGLISH, ["kappa"]).body()
    assert "All the cases agree" not in body
    assert "2 of 9" in body


@pytest.mark.parametrize("name", pyepi.calculators())
def test_a_calculator_links_to_its_own_record(name):
    assert f'href="../validation/#{name}"' in calculator_page(load(name), ENGLISH).body()
