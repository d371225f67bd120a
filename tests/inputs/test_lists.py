"""Typed and pasted lists, and tables of counts."""

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from support.typed import LANGUAGES, notes, read, refusal, typed_into

from pyepi._inputs.count_table import CountTable
from pyepi._inputs.fields import MEASURED, Real
from pyepi._inputs.sequences import LONGEST_LIST, MOST_ROWS, Many, Names, OneOrMany
from pyepi._inputs.survival_times import SurvivalTimes
from pyepi._language.conventions import language

LIST = Many(Real("x", "x", unit=MEASURED))
ONE_OR_MANY = OneOrMany(Real("x", "x", unit=MEASURED))
TABLE = CountTable("table", "table")
in_each_language = pytest.mark.parametrize("lang", LANGUAGES)

hundredths = st.integers(-(10**7), 10**7).map(lambda number: number / 100)
tables = st.integers(2, 4).flatmap(
    lambda width: st.lists(
        st.lists(st.integers(0, 10**6), min_size=width, max_size=width), min_size=2, max_size=4
    )
)


@in_each_language
@pytest.mark.parametrize(
    ("text", "values"),
    [
        ("2,5; 3 100 ;4", [2.5, 3100, 4]),
        ("2,5\t3 100\t", [2.5, 3100]),
        ("2.5, 3 100, 4,", [2.5, 3100, 4]),
        ("2,5  3,1 4", [2.5, 3.1, 4]),
        ("1\u202f500 2\u00a0000 3\u2007000", [1500, 2000, 3000]),
        ("10 20 −3 +4", [10, 20, -3, 4]),
        ("2.5,3.1,4.7", [2.5, 3.1, 4.7]),
        ("1 2\n3; 4\n5, 6, 7", [1, 2, 3, 4, 5, 6, 7]),
        ("\ufeff2,5\r\n3\r\n\r\n4,7\r", [2.5, 3, 4.7]),
    ],
)
def test_each_line_is_split_at_its_strongest_separator(text, values, lang):
    assert read(LIST, text, lang) == values
    assert notes(LIST, text, lang) == ""


@in_each_language
def test_a_percent_sign_stays_with_its_number(lang):
    assert read(LIST, "10 % 20% −3%", lang) == [0.1, 0.2, -0.03]


def test_a_lone_comma_is_decimal_in_french_and_separates_in_english():
    assert read(LIST, "2,5", "fr") == [2.5]
    assert read(LIST, "2,5", "en") == [2, 5]


@pytest.mark.parametrize(
    ("text", "values"),
    [
        ("2,5\n1,286", [2.5, 1.286]),
        ("2,5%\n1,286%", [0.025, 0.01286]),
        ("2,5\n1,286e3", [2.5, 1286]),
        ("950\n1,286", [950, 1286]),
        ("1,234,567\t\n1,286\t", [1234567, 1286]),
        ("1,234.5\n1,286", [1234.5, 1286]),
    ],
)
def test_a_pasted_column_reads_all_its_commas_alike(text, values):
    assert read(LIST, text, "en") == values


def test_censoring_marks_do_not_hide_the_decimal_commas_of_a_column():
    times = read(SurvivalTimes("times", "times"), "2,5*\n1,286+\n3,125", "en")
    assert times == {None: [(2.5, True), (1.286, True), (3.125, False)]}


@pytest.mark.parametrize(
    ("text", "lang", "shown"),
    [
        ("2,5", "en", "2 | 5"),
        ("1,234.5", "en", "1 | 234.5"),
        ("1,2,3", "fr", "1 | 2 | 3"),
        ("3 264 171", "fr", "3 | 264 | 171"),
        ("3\u2002264 17", "fr", "3 | 264 | 17"),
    ],
)
def test_a_split_that_could_have_gone_otherwise_is_shown(text, lang, shown):
    assert shown in notes(LIST, text, lang)


@in_each_language
@pytest.mark.parametrize("text", ["7, 9,12", "1,5, 2,5", "10 000 20 000", "1,000,000"])
def test_what_could_be_one_number_or_two_is_refused(text, lang):
    assert {"en": "semicolons", "fr": "points-virgules"}[lang] in refusal(LIST, text, lang)


@pytest.mark.parametrize("raw", ["1; ; 3", "1\t\t3", "1,,3", "1 x 3", "1 - 3", [1, None, 3]])
def test_a_faulty_value_is_named_by_its_place(raw):
    assert refusal(LIST, raw).startswith("Value 2.")


@pytest.mark.parametrize("make", [list, tuple, np.array, pd.Series, iter])
def test_any_sequence_is_a_list(make):
    assert read(LIST, make([1, 2.5])) == [1, 2.5]


def test_an_array_of_another_shape_is_one_value_or_is_refused():
    assert read(LIST, np.array(2.5)) == [2.5]
    assert refusal(LIST, np.ones((2, 2)))


def test_limits():
    assert "at most" in refusal(LIST, "1 " * (LONGEST_LIST + 1))
    assert "too long" in refusal(LIST, "1" * 5_000_001)
    assert "limit" in refusal(TABLE, "1 2\n" * (MOST_ROWS + 1))


def test_a_long_run_of_spaces_is_read_once():
    assert read(LIST, "1" + " " * 1_000_000 + "2") == [1, 2]
    assert refusal(LIST, "1" + " " * 1_000_000 + "%")


@in_each_language
@pytest.mark.parametrize(
    ("text", "value"),
    [("0,5", 0.5), ("1 500", 1500), ("30 %", 0.3), ("3;", [3]), ("1 2", [1, 2]), ("1, 2", [1, 2])],
)
def test_one_number_or_several(text, value, lang):
    assert read(ONE_OR_MANY, text, lang) == value


@pytest.mark.parametrize("text", ["a b, c,", "a b;c; ", "a b\tc\t", "a b\r\nc\r\n\r\n"])
def test_names_keep_their_spaces_and_their_places(text):
    assert read(Names("names", "names"), text) == ["a b", "c", ""]


@in_each_language
@given(st.lists(hundredths, min_size=2, max_size=6), st.sampled_from(["; ", ";", "\t", "\r\n"]))
def test_a_spreadsheet_of_either_language_is_read_rightly(lang, values, separator):
    english = separator.join(f"{value:,.2f}" for value in values)
    french = english.replace(",", "\u202f").replace(".", ",")
    assert read(LIST, english, lang) == read(LIST, french, lang) == values


@pytest.mark.parametrize("field", [LIST, ONE_OR_MANY], ids=["list", "one-or-many"])
@given(st.lists(hundredths | st.floats(1e-30, 1e30), min_size=1, max_size=4))
def test_a_written_list_reads_back_in_every_language(field, values):
    for writer in (None, *map(language, LANGUAGES)):
        text = field.write(values, writer)
        assert [read(field, text, lang) for lang in LANGUAGES] == [values, values]


@in_each_language
@given(tables, st.sampled_from(["\t", ";", "; ", ", ", " ", ","]), st.sampled_from(["\n", "\r\n"]))
def test_a_table_has_a_row_on_each_line(lang, table, separator, line_end):
    text = "".join(separator.join(map(str, row)) + line_end for row in table)
    assert read(TABLE, text, lang) == read(TABLE, TABLE.write(table, None), lang) == table


@in_each_language
@given(tables, st.sampled_from(["\t", ", ", " ", ","]))
def test_on_one_line_rows_end_at_semicolons(lang, table, separator):
    text = "; ".join(separator.join(map(str, row)) for row in table)
    assert read(TABLE, text, lang) == table


@in_each_language
def test_thousands_stay_together_between_tabs_and_are_queried_between_spaces(lang):
    assert read(TABLE, "171\t3 264\n117\t4 320", lang) == [[171, 3264], [117, 4320]]
    assert "171 | 3 | 264" in notes(TABLE, "171 3 264\n117 4 320", lang)


@pytest.mark.parametrize(
    ("raw", "cell"),
    [
        ("1 2\n3", (1, 1)),
        ("1\t\t2\n3\t4\t5", (0, 1)),
        ("\t2\n3\t4", (0, 0)),
        ("1\t2\n;\n3\t4", (1, 0)),
        (";\n1\t2\n3\t4", (0, 0)),
        ("1 2\n-3 4", (1, 0)),
        ("1;2,5\n3;4", (0, 1)),
        ("1;2\n3;4.000", (1, 1)),
        ([[1, 2], [3, None]], (1, 1)),
    ],
)
def test_a_faulty_count_is_refused_at_its_cell(raw, cell):
    assert typed_into(TABLE, raw, "en").errors[0]._cell == cell
    assert refusal(TABLE, raw).startswith(f"Row {cell[0] + 1}, column {cell[1] + 1}.")


def test_blank_lines_and_empty_rows_at_the_foot_are_left_out():
    assert read(TABLE, "\n1;2\n\n3;4\n;\n;;\n") == [[1, 2], [3, 4]]


def test_the_shape_of_a_table_is_checked():
    assert "at least 2 rows" in refusal(TABLE, "1 2 3")
    assert "exactly 2" in refusal(CountTable("t", "t", width=2), "1 2 3; 4 5 6")
    assert "as many rows" in refusal(CountTable("t", "t", square=True), "1 2 3; 4 5 6")


@pytest.mark.parametrize("make", [list, np.array, pd.DataFrame])
def test_arrays_and_frames_are_tables(make):
    assert read(TABLE, make([[1, 2], [3, 4]])) == [[1, 2], [3, 4]]
