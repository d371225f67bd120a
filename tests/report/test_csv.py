"""A downloaded table opens rightly in a spreadsheet of its language, and runs nothing."""

import csv
import io
import math
import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

import pyepi
from pyepi._framework.chapters import load
from pyepi._language.conventions import language
from pyepi._language.messages import joined
from pyepi._language.numerals import P_VALUE, PERCENT, RATIO, Number
from pyepi._report.as_csv import to_csv
from pyepi._report.as_html import HtmlWriter
from pyepi._report.blocks import Table

INTERVAL = re.compile(r"[\d%∞] (to −?[\d∞]|or more$|or less$)")
SEPARATORS = {"en": ",", "fr": ";"}


def opened(table, code):
    text = to_csv(table, language(code)).encode().decode("utf-8-sig")
    return list(csv.reader(io.StringIO(text, newline=""), delimiter=SEPARATORS[code]))


def cell_for(cell, code):
    _header, (found, after) = opened(Table(None, ["a", "b"], [[cell, 1]]), code)
    assert after == "1"
    return found


def test_french_excel_gets_a_mark_semicolons_decimal_commas_and_its_line_ends():
    table = Table("Caption", ["Âge", "n"], [["Bébés", 1234.5]], ["Total", 12000])
    wanted = '\ufeff"Âge";"n"\r\n"Bébés";1234,5\r\n"Total";12000\r\n'
    assert to_csv(table, language("fr")) == wanted


@pytest.mark.parametrize(
    ("cell", "french"),
    [
        (Number(1.8878736984, RATIO), "1,8878736984"),
        (Number(-2.5), "-2,5"),
        (Number(0.07, PERCENT), "7%"),
        (Number(3.5e-9, P_VALUE), "3,5e-09"),
        (10**12, "1000000000000"),
        (Number(None), ""),
        (Number(-math.inf), "−∞"),
    ],
)
def test_a_number_is_unrounded_and_has_no_typography(cell, french):
    assert cell_for(cell, "fr") == french
    assert cell_for(cell, "en") == french.replace(",", ".")


@pytest.mark.parametrize("code", SEPARATORS)
@pytest.mark.parametrize(
    "name",
    ["=1+1", "+1+1", "-1+1", "@SUM(A1)", " =1", "\t=1", "\r=1", "＝1", joined(["", "=1"], "")],
)
def test_a_name_that_starts_like_a_formula_is_made_text(name, code):
    assert cell_for(name, code).startswith("'")
    assert opened(Table(None, [name], []), code)[0][0].startswith("'")


@given(st.text('=+-@",;\t\r\n aé'), st.sampled_from(list(SEPARATORS)))
def test_any_name_stays_in_its_own_cell_and_starts_no_formula(name, code):
    found = cell_for(name, code)
    assert found.removeprefix("'") == name
    assert not found.lstrip().startswith(("=", "+", "-", "@"))


def test_a_table_cut_short_is_downloaded_whole():
    table = Table(None, ["i"], [[1]], complete=lambda: [["i"], [1], [2]])
    assert opened(table, "en") == [["i"], ["1"], ["2"]]


def test_an_interval_is_two_unrounded_numbers():
    rows = [["a", Number((0.123456, math.inf), RATIO)], ["b", Number(None)]]
    assert opened(Table(None, ["", "CI"], rows), "fr") == [
        ["", "CI, borne inférieure", "CI, borne supérieure"],
        ["a", "0,123456", "∞"],
        ["b", "", ""],
    ]


def test_what_stands_among_intervals_keeps_a_column():
    rows = [["median", 8], ["limits", Number((4, 11.5))]]
    assert opened(Table(None, ["", "A"], rows), "en") == [
        ["", "A", "A, lower limit", "A, upper limit"],
        ["median", "8", "", ""],
        ["limits", "", "4", "11.5"],
    ]


def test_no_table_of_any_example_downloads_an_interval_as_text():
    english, split = language("en"), 0
    for name in pyepi.calculators():
        for example in load(name).examples:
            writer = HtmlWriter(english)
            writer.report(pyepi.run(name, example.given(english))._findings)
            for table in writer.tables:
                header, *rows = opened(table, "en")
                split += any(heading.endswith("lower limit") for heading in header)
                cells = [cell for row in rows for cell in row[1:]]
                assert not [cell for cell in cells if INTERVAL.search(cell)], name
    assert split > 100
