"""A table that is downloaded opens rightly in a spreadsheet, and reads back as it was."""

import io
from datetime import datetime

import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from pyepi._calculators.shared.samples import SAMPLES
from pyepi._data.dates import as_datetime, holds_dates
from pyepi._data.errors import UnreadableError
from pyepi._data.preparing import prepare
from pyepi._data.sources import read_data
from pyepi._data.writing.delimited import as_csv
from pyepi._data.writing.workbook import as_xlsx
from pyepi._language.conventions import language

EN, FR = language("en"), language("fr")
each_format = pytest.mark.parametrize("write", [as_csv, as_xlsx])
each_language = pytest.mark.parametrize("lang", [EN, FR], ids=["en", "fr"])

UNTIDY = """n°;poids;vu le;début;=note;bandelette
007;61,5;25/03/2024;5 mars 2024 14h30;"dit ""non""; puis oui";+
120;;01/02/2024;6 mars 2024;=1+1;-
033;1,286;;;<b>&amp _x0041_;++
"""
LABEL = {"step": "label", "column": "poids", "label": "Poids <à jeun>", "unit": "kg"}


def values(data):
    def cells(name):
        if holds_dates(data[name]):
            return [
                as_datetime(moment) if moment == moment else None for moment in data.dates(name)
            ]
        return list(data[name])

    return {name: cells(name) for name in data}


def assert_reads_back(data, write, lang):
    again = read_data(write(data, lang), lang)
    assert values(again) == values(data)
    assert again.notes == []


def workbook(data, lang=FR):
    return openpyxl.load_workbook(io.BytesIO(as_xlsx(data, lang)))


def test_csv_follows_the_language():
    data = read_data(UNTIDY, FR)
    assert as_csv(data, FR).decode().split("\r\n")[:3] == [
        '\ufeff"n°";"poids";"vu le";"début";"\'=note";"bandelette"',
        '"007";61,5;2024-03-25;2024-03-05 14:30;"dit ""non""; puis oui";"\'+"',
        '"120";;2024-02-01;2024-03-06 00:00;"\'=1+1";"\'-"',
    ]
    assert '"033",1.286,,,"<b>' in as_csv(data, EN).decode()


def test_a_workbook_has_numbers_dates_and_texts():
    (sheet,) = workbook(read_data(UNTIDY, FR))
    assert list(sheet.values)[:3] == [
        ("n°", "poids", "vu le", "début", "=note", "bandelette"),
        (
            "007",
            61.5,
            datetime(2024, 3, 25),
            datetime(2024, 3, 5, 14, 30),
            'dit "non"; puis oui',
            "+",
        ),
        ("120", None, datetime(2024, 2, 1), datetime(2024, 3, 6), "=1+1", "-"),
    ]
    assert "f" not in {cell.data_type for row in sheet for cell in row}
    assert ["h" in sheet[cell].number_format for cell in ("C2", "D2")] == [False, True]
    assert (sheet.title, sheet.freeze_panes) == ("Données", "A2")
    assert [sheet[cell].font.b for cell in ("A1", "A2")] == [True, False]
    assert sheet.column_dimensions["D"].width > 16 > sheet.column_dimensions["A"].width


def test_labels_have_a_sheet_that_is_not_taken_for_the_data():
    data = prepare(read_data("poids\n61\n72\n", FR), [LABEL], FR)
    assert list(workbook(data).worksheets[1].values) == [
        ("Colonne", "Libellé", "Unité"),
        ("poids", "Poids <à jeun>", "kg"),
    ]
    assert_reads_back(data, as_xlsx, FR)


@each_format
@each_language
def test_a_prepared_table_reads_back(write, lang):
    steps = [
        LABEL,
        {"step": "classes", "column": "poids", "cuts": [50], "into": "classe"},
        {"step": "compute", "formula": "[poids] / 7000000", "into": "petit"},
        {"step": "keep", "formula": "not missing([poids])"},
    ]
    assert_reads_back(prepare(read_data(UNTIDY, FR), steps, FR), write, lang)


@each_format
@pytest.mark.parametrize("sample", SAMPLES, ids=lambda sample: sample.id)
def test_the_samples_read_back(write, sample):
    assert_reads_back(read_data(sample.file(FR)[1], FR), write, FR)


@each_format
@each_language
@pytest.mark.parametrize(
    "cells",
    [[1.5, 2.25, 3.0], [1.286, 2.5e-7, 1e22], ["a b", "c, d", "e;f"], ["1850-03-01", "1900-02-28"]],
)
def test_a_lone_column_reads_back(write, lang, cells):
    assert_reads_back(read_data({"my value": cells}, lang), write, lang)


@each_format
@pytest.mark.parametrize("cells", [["05/03/2024", "06/03/2024"], ["31/02/2024", "25/03/2024"]])
def test_dates_that_cannot_be_read_stay_as_they_were_typed(write, cells):
    data = read_data({"day": cells, "n": [1, 2]}, EN)
    assert list(read_data(write(data, EN), EN)["day"]) == cells


def test_a_long_identifier_keeps_every_digit():
    (sheet,) = workbook(read_data("tag,n\n2500123456789012345,1\n17,2\n", EN))
    assert [cell.value for cell in sheet["A"]] == ["tag", "2500123456789012345", "17"]


def test_characters_that_xml_forbids_are_escaped():
    data = read_data({"text": ["a\x01b", "c\uffffd"], "n": [1, 2]}, EN)
    assert workbook(data).active["A2"].value == "a_x0001_b"
    assert_reads_back(data, as_xlsx, EN)


def test_a_text_too_long_for_a_workbook_is_refused():
    with pytest.raises(UnreadableError):
        as_xlsx(read_data({"text": ["a" * 32_768]}, EN), EN)


_WORDS = st.text("ab é'\"=+-@;,<&_\\", max_size=5).map(lambda text: " ".join(f"{text}z".split()))
_CELLS = st.none() | st.floats(allow_nan=False, allow_infinity=False) | _WORDS


@each_format
@each_language
@settings(max_examples=25, derandomize=True, deadline=None)
@given(rows=st.lists(st.tuples(_CELLS, _CELLS), min_size=1, max_size=5), name=_WORDS)
def test_any_cells_read_back(write, lang, rows, name):
    first, second = zip(*rows, strict=True)
    columns = {"id": range(1, len(rows) + 1), name: first, "last": second}
    data = read_data(columns, lang)
    assert values(read_data(write(data, lang), lang)) == values(data)
