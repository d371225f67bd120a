"""Results in JSON, in the attributes of a page, and in tables cut short."""

import json
import math

import pytest
from support.reports import Page

from pyepi._language.conventions import language
from pyepi._language.messages import joined, plain
from pyepi._language.numerals import RATIO
from pyepi._report.abridging import long_table, shortened
from pyepi._report.as_html import HtmlWriter
from pyepi._report.as_json import to_json
from pyepi._report.as_text import TextWriter
from pyepi._report.blocks import Sentence, Table
from pyepi._report.values import Values, plain_values

ENGLISH = language("en")


def test_json_spells_out_infinity():
    assert json.loads(to_json({"ci": (-math.inf, math.inf)})) == {"ci": ["-inf", "inf"]}


@pytest.mark.parametrize("value", [math.nan, [1.0, math.nan], [(0, math.nan)]])
def test_a_result_that_is_not_a_number_is_a_fault(value):
    with pytest.raises(ArithmeticError):
        plain_values({"key": value})


def test_a_result_on_display_carries_its_unrounded_value_and_a_list_does_so_once():
    values = Values(ratio=1.8878, several=[1.5, 2.5])
    shown = [values.show("ratio", RATIO), *(values.show("several", RATIO, i) for i in (0, 1))]
    page = Page(HtmlWriter(ENGLISH).blocks([Sentence(joined(shown))]))
    assert page.text == "1.89, 1.50, 2.50"
    assert page.marked == list(values.items())


def test_a_table_in_text_has_its_numbers_aligned():
    table = Table(None, ["", "n"], [["Ill", 1200], ["Healthy", 7]], ["All", 1207])
    (text,) = TextWriter(ENGLISH).blocks([table])
    assert text.splitlines() == [
        "               n",
        "  Ill      1,200",
        "  Healthy      7",
        "  All      1,207",
    ]


def test_a_table_cut_short_says_so_and_keeps_every_row_for_its_download():
    rows = [[i] for i in range(31)]
    for table in (shortened(Table("", ["i"], rows)), long_table("", ["i"], rows.__getitem__, 31)):
        assert table.rows == rows[:30]
        assert plain(table.note, ENGLISH) == "The first 30 rows of 31 are shown."
        assert list(table.complete()) == [["i"], *rows]
