"""Fractions, which are read for a proportion and for nothing else."""

import pytest
from support.typed import LANGUAGES, notes, read, refusal
from support.untidy import values

from pyepi._browser.pasting import read_block
from pyepi._inputs.fields import CONFIDENCE, Proportion, Real, Whole
from pyepi._inputs.sequences import OneOrMany

SHARE = Proportion("p", "p")
in_each_language = pytest.mark.parametrize("lang", LANGUAGES)


@in_each_language
@pytest.mark.parametrize("field", [SHARE, OneOrMany(SHARE)])
@pytest.mark.parametrize(
    ("text", "value"),
    [("1/4", 0.25), (" 1 / 3 ", 1 / 3), ("¾", 0.75), ("44/100 000", 0.00044), ("2,5/1000", 0.0025)],
)
def test_a_proportion_may_be_a_fraction(field, text, value, lang):
    assert read(field, text, lang) == value
    assert notes(field, text, lang) == ""


@in_each_language
@pytest.mark.parametrize(
    "text", ["1/4/2024", "01/04", "1/04", "1/0", "5/4", "1 1/2", "1½", "-1/4", "1/4%", "1/10.000"]
)
def test_dates_and_doubtful_fractions_are_refused(text, lang):
    assert refusal(SHARE, text, lang)


def test_a_fraction_that_could_be_a_month_is_told():
    assert read(SHARE, "1/2000") == 0.0005
    assert "not a date" in notes(SHARE, "1/2000")


@pytest.mark.parametrize("field", [Whole("n", "n"), Real("x", "x"), CONFIDENCE])
def test_a_count_or_a_measurement_is_never_a_fraction(field):
    assert refusal(field, "190/2")


@in_each_language
@pytest.mark.parametrize("text", ["1/4; 1/2; 1/4", "1/4 1/2 1/4", "¼\n½\n¼", "1/4, 50%, 0.25e2%"])
def test_theoretical_shares_may_be_fractions(text, lang):
    found = values("goodness-of-fit", lang, observed=[30, 50, 20], proportions=text)
    assert found["expected"] == [25, 50, 25]


@pytest.mark.parametrize(
    ("text", "column", "cells", "names"),
    [
        ("1/4\n1/2\n1/4", 1, [["1/4"], ["1/2"], ["1/4"]], None),
        ("Share\n1/4\n3/4", 1, [["1/4"], ["3/4"]], None),
        ("30\t1/4\n70\t3/4", 0, [["30", "1/4"], ["70", "3/4"]], None),
        ("AA\t30\t1/4\nAa\t70\t3/4", 0, [["30", "1/4"], ["70", "3/4"]], ["AA", "Aa"]),
        ("1/40\t3\t9\n1/80\t7\t5", 0, [["3", "9"], ["7", "5"]], ["1/40", "1/80"]),
    ],
)
def test_pasted_fractions_are_values_unless_they_name_the_rows(text, column, cells, names):
    place = {"row": 0, "column": column, "shape": [0, 2, False, False]}
    block = read_block({"lang": "en", "text": text, **place}, {})
    assert (block["cells"], block["names"]) == (cells, names)


def test_titres_still_head_columns_of_counts():
    assert values("chi-square", table="\t1/40\t1/80\nA\t20\t30\nB\t32\t18")["n"] == 100
