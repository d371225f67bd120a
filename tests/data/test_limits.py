"""Files far past the limits are refused by a process that has little memory and processor time."""

import io
import json
import random
import struct
import subprocess
import sys
import zipfile
import zlib
from unittest.mock import Mock

import openpyxl
import pytest

import pyepi
from pyepi._data.files.limits import MOST_BYTES, MOST_COLUMNS, MOST_ROWS

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="the caps are those of Linux")

SHEET = "xl/worksheets/sheet1.xml"
NAMESPACE = 'xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"'
CAPPED_RUN = """
import json, pathlib, resource, sys
resource.setrlimit(resource.RLIMIT_DATA, (700 * 2**20, 700 * 2**20))
resource.setrlimit(resource.RLIMIT_CPU, (60, 60))
import pyepi
try:
    data = pyepi.read_data(pathlib.Path(sys.argv[1]))
    pyepi.run(sys.argv[2], {"data": data, **json.loads(sys.argv[3])})
except pyepi.InputError as error:
    print(error.field, error)
"""


def workbook(parts):
    """A sound workbook, with these parts put in or replaced."""
    sound, changed = io.BytesIO(), io.BytesIO()
    openpyxl.Workbook().save(sound)
    with zipfile.ZipFile(sound) as old, zipfile.ZipFile(changed, "w", zipfile.ZIP_DEFLATED) as new:
        for name, content in ({name: old.read(name) for name in old.namelist()} | parts).items():
            new.writestr(name, content)
    return changed.getvalue()


def sheet(rows, after=""):
    return f"<worksheet {NAMESPACE}><sheetData>{rows}</sheetData>{after}</worksheet>"


def beside_a_photograph(name, content):
    """The photograph does not pack, so the workbook passes for one of ordinary tightness."""
    return workbook({name: content, "xl/media/image1.png": random.Random(1).randbytes(10**6)})


def countless_formats():
    formats = '<xf numFmtId="0" fontId="0"/>' * 2_000_000
    styles = f"<styleSheet {NAMESPACE}><cellXfs>{formats}</cellXfs></styleSheet>"
    return beside_a_photograph("xl/styles.xml", styles)


def countless_merged_cells():
    merged = '<mergeCell ref="A9:B9"/>' * 3_000_000
    return beside_a_photograph(SHEET, sheet("", f"<mergeCells>{merged}</mergeCells>"))


def countless_texts():
    texts = "<si><t>a</t></si>" * 4_100_000
    return beside_a_photograph("xl/sharedStrings.xml", f"<sst {NAMESPACE}>{texts}</sst>")


def row_of(cells):
    return f"<row>{'<c><v>1</v></c>' * cells}</row>"


def gigabytes_of_rows(declared):
    """A sheet that unpacks to 3 GB, and that the archive says is `declared` bytes long."""
    packer = zlib.compressobj(wbits=-15)
    start, block = (
        packer.compress(text.encode()) + packer.flush(zlib.Z_FULL_FLUSH)
        for text in (f"<worksheet {NAMESPACE}><sheetData>", "<row><c><v>1</v></c></row>" * 120_000)
    )
    archive = io.BytesIO(workbook({}))
    with zipfile.ZipFile(archive, "a") as book:
        book.filelist.remove(book.NameToInfo.pop(SHEET))
        book.writestr(SHEET, start + block * 1000 + packer.flush())
    content = bytearray(archive.getvalue())
    entry = content.rindex(b"PK\x01\x02")
    struct.pack_into("<H", content, entry + 10, zipfile.ZIP_DEFLATED)
    struct.pack_into("<I", content, entry + 24, declared)
    return bytes(content)


def one_long_text_in_every_cell():
    strings = "application/vnd.openxmlformats-officedocument.spreadsheetml.sharedStrings+xml"
    with zipfile.ZipFile(io.BytesIO(workbook({}))) as book:
        types = book.read("[Content_Types].xml").decode()
    listed = f'<Override PartName="/xl/sharedStrings.xml" ContentType="{strings}"/></Types>'
    return workbook(
        {
            "[Content_Types].xml": types.replace("</Types>", listed),
            "xl/sharedStrings.xml": f"<sst {NAMESPACE}><si><t>{'a' * 10**6}</t></si></sst>",
            SHEET: sheet(("<row>" + '<c t="s"><v>0</v></c>' * 10 + "</row>") * 1000),
        }
    )


def outcome_of_capped_run(path, calculator="roc", **picks):
    picks = picks or {"outcome": "y", "marker": "x"}
    command = [sys.executable, "-c", CAPPED_RUN, path, calculator, json.dumps(picks)]
    environment = {"OPENBLAS_NUM_THREADS": "1", "PYTHONUTF8": "1"}
    done = subprocess.run(command, capture_output=True, encoding="utf-8", env=environment)
    assert done.returncode == 0, done.stderr[-1000:]
    assert len(done.stdout) < 600
    return done.stdout


FILES = {
    "rows": (lambda: b"x,y\n" + b"1,0\n" * (5 * MOST_ROWS), "too large"),
    "empty rows": (lambda: b"x,y\n1,0" + b"\n" * 50_000_000, "too large"),
    "columns": (lambda: b"x," * 10**7 + b"y\n1,0\n", "too large"),
    "one long row": (lambda: b"x,y\n" + b"1,0\n" * 50_000 + b"1," * 10**6, "too large"),
    "levels": (lambda: b"x,y\n" + b"".join(b"1,n%d\n" % n for n in range(200_000)), "two values"),
    "long cell": (lambda: b"x,y\n1,0\n" + b"9" * 10**7 + b",1\n", "not a number"),
    "open quote": (lambda: b'x,y\n"1,0\n' + b"1,0\n" * 10**6, "quotation mark"),
    "gigabytes": (lambda: gigabytes_of_rows(3_120_000_000), "unpacks"),
    "gigabytes declared small": (lambda: gigabytes_of_rows(1000), "damaged"),
    "endless row": (lambda: workbook({SHEET: sheet(f"<row>{'<c/>' * 10**7}</row>")}), "unpacks"),
    "distant row": (lambda: workbook({SHEET: sheet('<row r="2000000000"/>')}), "too large"),
    "repeated text": (one_long_text_in_every_cell, "larger than"),
    "long row": (lambda: beside_a_photograph(SHEET, sheet(row_of(5_000_000))), "too much memory"),
    "formats": (countless_formats, "too much memory"),
    "merged cells": (countless_merged_cells, "too much memory"),
    "texts": (countless_texts, "too much memory"),
    # A damaged row shows that the refusal comes before the sheet is read that far.
    "more rows": (
        lambda: beside_a_photograph(SHEET, sheet('<row r="x"/>' + row_of(1) * (MOST_ROWS + 999))),
        "too large",
    ),
    "one column more": (
        lambda: workbook({SHEET: sheet(row_of(MOST_COLUMNS + 1) + '<row r="x"/>')}),
        "too large",
    ),
}


@pytest.mark.parametrize("name", FILES)
def test_a_file_past_a_limit_is_refused_in_little_memory(name, tmp_path):
    content, words = FILES[name]
    (tmp_path / "data").write_bytes(content())
    assert words in outcome_of_capped_run(tmp_path / "data")


def test_many_tags_are_read_when_they_come_in_rows(tmp_path):
    names = "".join(f'<c t="str"><v>x{n}</v></c>' for n in range(MOST_COLUMNS))
    content = sheet(f"<row>{names}</row>" + row_of(MOST_COLUMNS) * 80)
    (tmp_path / "data").write_bytes(workbook({SHEET: content}))
    assert len(pyepi.read_data(tmp_path / "data")["x1999"]) == 80


def test_the_row_of_names_does_not_count_against_the_limit(tmp_path, monkeypatch):
    monkeypatch.setattr("pyepi._data.files.limits.MOST_ROWS", 3)
    content = sheet('<row><c t="str"><v>x</v></c></row>' + row_of(1) * 3)
    (tmp_path / "data").write_bytes(workbook({SHEET: content}))
    assert len(pyepi.read_data(tmp_path / "data")["x"]) == 3


def test_a_lack_of_memory_is_not_taken_for_damage(tmp_path, monkeypatch):
    (tmp_path / "data").write_bytes(workbook({}))
    monkeypatch.setattr(openpyxl, "load_workbook", Mock(side_effect=MemoryError))
    with pytest.raises(pyepi.InputError, match="too much memory"):
        pyepi.read_data(tmp_path / "data")


def test_a_file_of_gigabytes_is_not_read_whole(tmp_path):
    with (tmp_path / "data").open("wb") as file:
        file.truncate(20 * MOST_BYTES)
    assert "larger than" in outcome_of_capped_run(tmp_path / "data")


FOLLOW_UP = {"time": "t", "status": "y"}


@pytest.mark.parametrize(
    ("calculator", "picks", "words"),
    [
        ("cox-regression", {**FOLLOW_UP, "predictors": "id"}, "like an identifier"),
        ("cox-regression", {**FOLLOW_UP, "predictors": "x", "categorical": "x"}, "limit is 100"),
        ("cox-regression", {**FOLLOW_UP, "predictors": "a, b, a:b"}, "limit is 150"),
        ("cox-regression", {**FOLLOW_UP, "predictors": "x", "strata": "id"}, "No predictor varies"),
        ("cox-regression", {**FOLLOW_UP, "predictors": "x", "ties": "discrete"}, "Too many tied"),
        ("kaplan-meier", {**FOLLOW_UP, "group": "id"}, "limit is 50"),
        ("conditional-logistic", {"outcome": "y", "predictors": "x", "matched_set": "id"}, "set"),
    ],
    ids=["predictor", "categories", "interaction", "strata", "ties", "groups", "sets"],
)
def test_a_column_with_too_many_values_is_refused_in_little_memory(
    calculator, picks, words, tmp_path
):
    rows = (f"n{n},{n % 7},{n % 2},{n % 9973},a{n % 89},b{n % 97}\n" for n in range(100_000))
    (tmp_path / "data").write_text("id,t,y,x,a,b\n" + "".join(rows), "utf-8")
    assert words in outcome_of_capped_run(tmp_path / "data", calculator, **picks)
