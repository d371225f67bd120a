"""The printed tables, read as a student reads them, against SciPy."""

import pytest
from scipy import stats
from support.reports import Page

from pyepi._framework.chapters import load
from pyepi._language.conventions import language
from pyepi._language.messages import plain
from pyepi._report.as_html import HtmlWriter
from pyepi._report.blocks import Table

APPENDIX = load("distributions").appendix()
POINTS, AREAS, CHI_SQUARE, STUDENT, DIGITS = (
    block for fold in APPENDIX for block in fold.blocks if isinstance(block, Table)
)


def read(cell):
    return float(plain(cell, language("en")).replace("−", "-").replace("∞", "inf"))


def cells(table):
    return {
        (read(head), read(column)): read(cell)
        for head, *row in table.rows
        for column, cell in zip(table.header[1:], row, strict=True)
    }


def test_the_short_normal_table():
    printed = {read(area): read(z) for area, z in POINTS.rows}
    assert printed == {area: round(stats.norm.isf(area), 3) for area in printed}
    assert printed[0.025] == 1.96


def test_the_long_normal_table():
    printed = cells(AREAS)
    assert printed == {(z, k): round(stats.norm.sf(z + k), 4) for z, k in printed}
    assert printed[1.9, 0.06] == 0.025


def test_the_chi_square_table():
    printed = cells(CHI_SQUARE)
    assert (printed.pop((1, 0.9)), printed[1, 0.05]) == (0.0158, 3.841)
    assert printed == {(df, area): round(stats.chi2.isf(area, df), 3) for df, area in printed}


def test_the_t_table_is_two_sided_and_ends_with_the_normal():
    printed = cells(STUDENT)
    assert printed == {(df, area): round(stats.t.isf(area / 2, df), 3) for df, area in printed}
    assert (printed[10, 0.05], printed[float("inf"), 0.05]) == (2.228, 1.96)


def test_the_random_digits_are_even_and_the_same_in_every_edition():
    digits = "".join(pair for row in DIGITS.rows for cell in row[1:] for pair in cell.split())
    assert len(digits) == 1000
    assert digits.startswith("1872446700")
    assert stats.chisquare([digits.count(digit) for digit in "0123456789"]).pvalue > 0.01


@pytest.mark.parametrize(("code", "critical"), [("en", "3.841"), ("fr", "3,841")])
def test_the_tables_follow_the_language(code, critical):
    assert critical in Page(HtmlWriter(language(code)).blocks(APPENDIX)).text
