import contextlib
import csv
import datetime
import io
import json
import math
import zipfile
from pathlib import Path

import openpyxl
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

from pyepi._data.errors import UnreadableError
from pyepi._data.files import limits
from pyepi._data.files.workbooks import opening
from pyepi._data.sources import UnknownSheetError, read_data
from pyepi._language.conventions import language
from pyepi._language.messages import plain

EN, FR = language("en"), language("fr")
CLEAN = "âge,fumeur,revenu\n58,oui,1250.5\n47,non,\n-3,oui,980\n"
FRENCH = "âge;fumeur;revenu\r\n58;oui;1\u00a0250,5\r\n47;non;\r\n-3;oui;980\r\n"
EXPECTED = {"âge": [58, 47, -3], "fumeur": ["oui", "non", "oui"], "revenu": [1250.5, None, 980]}


def cells(column):
    if column.kind() == "numbers":
        return [None if math.isnan(number) else number for number in column.numbers]
    factor = column.factor()
    return [factor.levels[code] if code >= 0 else None for code in factor.codes]


def contents(source, lang=EN, sheet=None):
    return {name: cells(column) for name, column in read_data(source, lang, sheet).items()}


def refusal(source, lang=EN):
    with pytest.raises(UnreadableError) as refused:
        contents(source, lang)
    return plain(refused.value.message, EN)


def xlsx(**sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    content = io.BytesIO()
    book.save(content)
    return content.getvalue()


def archive(*names):
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w") as zipped:
        for name in names:
            zipped.writestr(name, "x")
    return content.getvalue()


ROWS = [list(EXPECTED), *map(list, zip(*EXPECTED.values(), strict=True))]
SAVED = {
    "utf-8 mark": CLEAN.encode("utf-8-sig"),
    "utf-16 tabs": CLEAN.replace(",", "\t").encode("utf-16"),
    "utf-16 unmarked": CLEAN.encode("utf-16-be"),
    "windows french": FRENCH.encode("cp1252"),
    "mac french": FRENCH.replace("\r\n", "\r").encode("mac_roman"),
    "split accents": CLEAN.replace("â", "a\u0302"),
    "sep line": "sep=|\n" + CLEAN.replace(",", "|"),
    "quoted commas": '"âge","fumeur","revenu"\n58,"oui","1 250,5"\n47,non,NA\n−3,oui,980',
    "quoted header": CLEAN.replace("âge", '"âge"'),
    "thousands commas": CLEAN.replace("1250.5", '"1,250.5"'),
    "thousands points": FRENCH.replace("\u00a0", "."),
    "title": "Cohorte, 2024\nExport du 3 mai, brut\n\n" + FRENCH,
    "details": "Source,registre\nLignes,3\n\n" + CLEAN,
    "groups of columns": "Sujet,,Argent\n" + CLEAN,
    "empty rows, columns": ";;;;\n;âge;fumeur;;revenu;\n;58;oui;;1250,5;\n \n;47;non;;.;\n"
    ";-3;oui;;980;\n;;;;\n",
    "spaces and case": " âge , fumeur ,revenu\n58 , oui,1250.5\n47,non , \n-3,OUI ,980\n",
    "short row": CLEAN.replace("non,", "non"),
    "spaces between": "âge fumeur revenu\n58  oui 1250.5\n47 non NA\n-3 oui 980",
    "workbook": xlsx(a=ROWS),
    "offset workbook": xlsx(a=[["Titre"], [], *([None, *row] for row in ROWS)]),
    "workbook of text": xlsx(a=[line.split(";") for line in FRENCH.splitlines()]),
    "notes sheet first": xlsx(notes=[["Lisez-moi"], ["Merci"]], data=ROWS),
    "mapping": EXPECTED,
    "data frame": pd.DataFrame(EXPECTED),
}


@pytest.mark.parametrize("lang", [EN, FR], ids=["en", "fr"])
@pytest.mark.parametrize("way", SAVED)
def test_a_file_as_people_save_it_reads_as_the_clean_one(way, lang):
    assert contents(SAVED[way], lang) == EXPECTED


@pytest.mark.parametrize(
    ("text", "lang", "numbers"),
    [
        ("x\n1,5\n2\n3,25", EN, [1.5, 2, 3.25]),
        ("x;y\n1,286;1\n2,500;2", EN, [1.286, 2.5]),
        ("x\ty\n1,286\t1\n0,500\t2", EN, [1.286, 0.5]),
        ("x\ty\n1,286\t1,5\n2,500\t2", EN, [1.286, 2.5]),
        ("x\ty\n1,286\t1\n2,500\t2", FR, [1.286, 2.5]),
        ('x,y\n"1,286",1.5\n980,2', FR, [1286, 980]),
        ('x,y\n"1,286",1\n"1,000,000",2', FR, [1286, 1e6]),
        ("x;y\n1.286;1\n1.250,5;2", EN, [1286, 1250.5]),
        ("x,y\n1.286,1\n980,2", FR, [1.286, 980]),
        ("x;y\n1.5;1\n2,5;2", FR, [1.5, 2.5]),
        ("x;y\n7 %;1\n0;2", FR, [0.07, 0]),
        ("x,y\n1,a;b\n2,c;d", EN, [1, 2]),
        (",x\n0,5\n1,6", EN, [5, 6]),
        ("x,2020\n5,1\n6,2", EN, [5, 6]),
        ('x,y\n1,"a\nb"\n2,5"', EN, [1, 2]),
        (xlsx(a=[["x", "y"], [1.286, "1,5"], [2, "2,5"]]), EN, [1.286, 2]),
    ],
)
def test_numbers_are_read_by_what_the_file_shows(text, lang, numbers):
    assert cells(read_data(text, lang)["x"]) == numbers


@pytest.mark.parametrize(
    ("source", "words"),
    [
        ("Title\n\nx\ty\n980\t1\n1,286\t2", "Row 5, column “x”: in “1,286”"),
        ("x;y\n12.500;1,5\n980;2", "Row 2, column “x”: in “12.500”"),
        ("x;y\n3.2;1\n3,250;2", "Row 3, column “x”"),
        ("x;y\n5%;1\n7;2", "Row 3, column “x”: “7” has no %"),
        ("x,y\n1,2\n\n3,4,5", "Row 4 has 3 cells"),
        ("x,y,z\n1,2,3\n3,4,5,", "Row 3 has 4 cells"),
        ('x,y\n1,"a\n2,b\n3,"c\n', "Row 2 opens a quotation mark"),
        ('x,y\n1,a\n2,"b', "Row 3 opens a quotation mark"),
        ("58,oui\n47,non\n50,non", "Row 1 holds values"),
        ("x,y,x\n1,2,3", "Columns A and C"),
        ("x,y\n", "no row of data"),
        (b"", "no data"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1", ".xls"),
        (b"$FL2@(#) IBM", "SPSS"),
        (b"<stata_dta><header>", "Stata"),
        (bytes(range(256)), "not a table"),
        (archive("mimetype", "content.xml"), ".ods"),
        (archive("data.csv"), "zip archive"),
        (xlsx(a=ROWS)[:900], "damaged"),
        ({"x": [1], "y": [1, 2]}, "same length"),
        (7, "as text"),
    ],
    ids=lambda value: value if isinstance(value, str) else type(value).__name__,
)
def test_what_is_ambiguous_or_foreign_is_named(source, words):
    assert words in refusal(source)


def test_a_column_that_is_not_used_stops_nothing():
    data = read_data("x\tbad\ttwin\ttwin\n1\t1,286\t1\t2\n2\t980\t1\t2", EN)
    assert cells(data["X "]) == [1, 2]


def test_a_word_among_numbers_has_the_row_that_the_spreadsheet_shows():
    column = read_data('Title\n\nx,y\n1,"a\nb"\n\n2O,c', EN)["x"]
    assert (column.kind(), column.first_text()) == ("mixed", (6, "2O"))


def test_guesses_are_told():
    data = read_data("Title\nid\tx\na\t1,286\nTotal\t1,286", FR)
    said = [plain(note, EN) for note in [*data.notes, *data.notes_on("x")]]
    for words, note in zip(["in row 2", "“Total” (row 4)", "as a decimal"], said, strict=True):
        assert words in note


def test_utf_8_survives_one_byte_from_another_editor():
    assert contents("é,b\nà,1\n".encode() + b"\xe8,2") == {"é": ["à", "è"], "b": [1, 2]}


def test_a_curly_apostrophe_makes_no_second_level():
    assert contents("x,y\nl'un,1\nl’un,2\nl'un,3")["x"] == ["l'un"] * 3


def test_a_sheet_is_chosen_by_name():
    content = xlsx(first=ROWS, second=[["day", "ill"], [datetime.date(2024, 5, 3), True]])
    assert read_data(content, EN).sheets == ("first", "second")
    assert contents(content, sheet="second") == {"day": ["2024-05-03"], "ill": ["TRUE"]}
    with pytest.raises(UnknownSheetError):
        read_data(content, EN, "third")


@pytest.mark.parametrize(
    ("module", "limit", "source", "words"),
    [
        (limits, "MOST_BYTES", CLEAN, "larger than"),
        (limits, "MOST_ROWS", CLEAN, "too large"),
        (limits, "MOST_COLUMNS", CLEAN, "too large"),
        (limits, "MOST_CELLS", SAVED["workbook"], "too large"),
        (opening, "MOST_UNPACKED_BYTES", SAVED["workbook"], "unpacks"),
    ],
    ids=["bytes", "rows", "columns", "cells", "unpacked"],
)
def test_limits_refuse(monkeypatch, module, limit, source, words):
    limits.check_shape(1_000_000, 12)
    monkeypatch.setattr(module, limit, 2)
    assert words in refusal(source)


def test_the_data_of_every_case_read_as_the_csv_module_reads_them():
    texts = {
        case["inputs"]["data"]
        for path in (Path(__file__).parents[1] / "cases").glob("*.json")
        for case in json.loads(path.read_text("utf-8"))
        if "data" in case["inputs"] and path.stem not in ("typed", "ordinary")
    }
    assert len(texts) > 50
    for text in texts:
        separator = next((s for s in "\t;" if s in text.partition("\n")[0]), ",")
        header, *rows = csv.reader(text.splitlines(), delimiter=separator)
        data = read_data(text, EN)
        assert (list(data), data.notes) == (header, [])
        for name, written in zip(header, zip(*rows, strict=True), strict=True):
            assert [data[name].text(row) for row in range(data.rows)] == [
                "" if cell in ("NA", ".", "NR") else cell.strip() for cell in written
            ]


@given(
    st.text('ab1290,.;\t\n\r" %-eNA\u00a0', max_size=60)
    | st.text(max_size=30)
    | st.binary(max_size=60)
    | st.binary(max_size=60).map(b"PK\x03\x04".__add__)
)
def test_anything_is_read_or_refused(source):
    with contextlib.suppress(UnreadableError):
        data = read_data(source, FR)
        assert all(len(cells(column)) == data.rows > 0 for column in data.values())


@given(
    st.lists(
        st.tuples(st.floats(allow_nan=False, allow_infinity=False), st.text('ab ,;\t"\n')),
        min_size=1,
        max_size=8,
    ),
    st.sampled_from([(",", "."), (",", ","), (";", ","), (";", "."), ("\t", ","), ("\t", ".")]),
    st.sampled_from(["utf-8", "utf-16", "cp1252"]),
)
def test_numbers_survive_any_dialect(rows, dialect, encoding):
    separator, mark = dialect
    text = io.StringIO()
    written = [(repr(number).replace(".", mark), word) for number, word in rows]
    csv.writer(text, delimiter=separator).writerows([("é", "note"), *written])
    data = read_data(text.getvalue().encode(encoding), FR)
    assert list(data["é"].numbers) == [number for number, _word in rows]
