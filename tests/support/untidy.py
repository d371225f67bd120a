"""An invented cohort, and ways to run a calculator on it and hear what it says."""

import csv
import io
import json
import random
from pathlib import Path

import openpyxl
import pytest

import pyepi

WORKBOOKS = Path(__file__).parents[1] / "data" / "ordinary" / "workbooks"
HEADER = ["name", "age", "smoker", "pressure", "months", "ill"]
LINEAR = {"outcome": "pressure", "predictors": "age"}
LOGISTIC = {"outcome": "ill", "predictors": "age, smoker"}
FOLLOW_UP = {"time": "months", "status": "ill"}


def cohort(seed=1, size=30):
    draw, rows = random.Random(seed), []
    for subject in range(size):
        age, smoker = draw.randint(35, 79), subject % 2
        pressure = round(100 + 0.6 * age + draw.gauss(0, 8), 1)
        ill = subject // 2 if subject < 4 else int(draw.random() < 0.3 + 0.3 * smoker)
        rows.append([f"P{subject}", age, ("no", "yes")[smoker], pressure, draw.randint(1, 40), ill])
    return rows


def changed(rows, column, cells):
    """`cells` gives new values by position, or is a function of the old value."""
    at = HEADER.index(column)
    new = (lambda row, old: cells(old)) if callable(cells) else cells.get
    return [[*line[:at], new(row, line[at]), *line[at + 1 :]] for row, line in enumerate(rows)]


def as_text(rows, separator=",", header=HEADER):
    text = io.StringIO()
    csv.writer(text, delimiter=separator).writerows([header, *rows] if header else rows)
    return text.getvalue()


def as_workbook(rows, edit=None):
    book, content = openpyxl.Workbook(), io.BytesIO()
    for row in rows:
        book.active.append(row)
    if edit:
        edit(book.active)
    book.save(content)
    return content.getvalue()


def values(calculator, lang="en", **inputs):
    return pyepi.run(calculator, inputs, lang).values


def cautions(calculator, lang="en", **inputs):
    return json.loads(pyepi.run(calculator, inputs, lang).to_json())["cautions"]


def said(calculator, lang="en", **inputs):
    """All the cautions, with plain spaces."""
    return " ".join(" ".join(cautions(calculator, lang, **inputs)).split())


def refused(calculator, lang="en", **inputs):
    with pytest.raises(pyepi.InputError) as refusal:
        pyepi.run(calculator, inputs, lang)
    return " ".join(f"{refusal.value.field}: {refusal.value}".split())
