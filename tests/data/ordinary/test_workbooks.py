"""What a workbook holds beyond its values, in each format.

The files in `workbooks/` are one sheet saved by LibreOffice in each format. Under a title, it has a
herd merged downwards, a hidden row, formulas, an error, a comment, dates and a row of sums.
"""

import io
import zipfile

import pytest
from support.untidy import (
    HEADER,
    LINEAR,
    WORKBOOKS,
    as_text,
    as_workbook,
    changed,
    cohort,
    refused,
    values,
)

import pyepi

BOOK = as_workbook([HEADER, *cohort()])
CLEAN = values("linear-regression", data=as_text(cohort()), **LINEAR)


def rewritten(content, change):
    packed = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(content)) as old, zipfile.ZipFile(packed, "w") as new:
        for name in old.namelist():
            new.writestr(change(name.encode()).decode(), change(old.read(name)))
    return packed.getvalue()


@pytest.mark.parametrize("extension", ["xlsx", "xls", "ods"])
def test_every_format_gives_the_same_columns_and_notes(extension):
    data = pyepi.read_data(WORKBOOKS / f"herds.{extension}")
    assert {name: list(column) for name, column in data.items()} == {
        "troupeau": ["A", "A", "A", "B", "B"],
        "poids": [410.5, 388, 1.286, 402, 402],
        "double": [821, 776, 2.572, None, 804],
        "vue le": ["2024-03-05", "2024-03-06", "2024-03-07 14:30:00", None, "2024-03-09"],
        "malade": ["oui", "non", "non ou oui", "oui", "non"],
    }
    for words in [
        "found in row 3",
        "“Total” (row 9)",
        "hidden in the sheet were used too (row 5)",
        "their rows (rows 5, 6, 8)",
        "“#DIV/0!” (row 7)",
    ]:
        assert words in " ".join(data.notes)
    with pytest.raises(pyepi.InputError, match=r"Its sheets are: Données\.$"):
        pyepi.read_data(WORKBOOKS / f"herds.{extension}", sheet="Cachée")


def test_a_strict_workbook_is_read():
    def strict(part):
        usual = b"http://schemas.openxmlformats.org/"
        for name in (b"spreadsheetml/%bmain", b"officeDocument/%brelationships"):
            part = part.replace(
                usual + name % b"2006/", b"http://purl.oclc.org/ooxml/" + name % b""
            )
        return part.replace(b"<workbook ", b'<workbook conformance="strict" ')

    assert values("linear-regression", data=rewritten(BOOK, strict), **LINEAR) == CLEAN


@pytest.mark.parametrize("folder", [b"", b"book/"])
def test_parts_outside_the_usual_folder_are_read_with_their_dates(folder):
    content = rewritten(
        (WORKBOOKS / "herds.xlsx").read_bytes(), lambda part: part.replace(b"xl/", folder)
    )
    assert next(iter(pyepi.read_data(content)["vue le"])) == "2024-03-05"


def test_an_escaped_line_end_makes_no_second_level():
    content = as_workbook([["x_x000D_\n", "y"], ["oui_x000D_", 1], ["oui", 2]])
    assert list(pyepi.read_data(content)["x"]) == ["oui", "oui"]


def test_formulas_with_no_saved_value_are_named_if_their_column_is_used():
    rows = [
        HEADER,
        *changed(cohort(), "months", {0: "=B2*2", 3: "=B5*2"}),
        ["Total", "=SUM(B2:B31)"],
    ]
    assert values("linear-regression", data=as_workbook(rows), **LINEAR) == CLEAN
    message = refused(
        "linear-regression", data=as_workbook(rows), outcome="months", predictors="age"
    )
    assert "formulas with no saved value (rows 2, 5)" in message


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        (
            b'<table:table-cell office:value-type="float"',
            b'<table:table-cell table:number-columns-repeated="999999999"'
            b' office:value-type="float"',
            "too large",
        ),
        (
            b"<table:table-row ",
            b'<table:table-row table:number-rows-repeated="999999999" ',
            "too large",
        ),
        (
            b"<office:document-content",
            b'<!DOCTYPE x [<!ENTITY a "a">]><office:document-content',
            "too much memory",
        ),
        (b"office:spreadsheet", b"office:text", "not a table"),
    ],
    ids=["columns", "rows", "entities", "text document"],
)
def test_an_ods_file_past_a_limit_is_refused(old, new, words):
    def change(part):
        return (
            part.replace(b" table:number-rows-repeated", b" x")
            .replace(b" table:number-columns-repeated", b" y")
            .replace(old, new)
        )

    content = rewritten((WORKBOOKS / "herds.ods").read_bytes(), change)
    assert words in refused("linear-regression", data=content, **LINEAR)


@pytest.mark.parametrize("extension", ["xls", "ods"])
def test_a_workbook_cut_short_is_called_damaged(extension):
    content = (WORKBOOKS / f"herds.{extension}").read_bytes()[:1500]
    assert "damaged" in refused("linear-regression", data=content, **LINEAR)
