"""What is too much for Word is shortened or divided, and the document says so."""

import pytest
from support.outcomes import sound_word
from support.word import Word

import pyepi

pytestmark = pytest.mark.usefixtures("rough_pictures")

WORDS_WIDEST_TABLE = 63


@pytest.mark.parametrize("count", [1_000, 1_001])
def test_a_long_table_stops_after_1000_rows(count):
    report = pyepi.run("draw-sample", {"population_size": 10**6, "n": count, "seed": 1})
    word = Word(report.to_docx())
    assert max(len(table.rows) for table in word.document.tables) == 1 + 1_000
    assert (b"The first 1,000 rows" in word.files["word/document.xml"]) == (count > 1_000)


def test_the_widest_table_is_divided_and_loses_no_column():
    table = [[100 + column for column in range(50)], [200 + column for column in range(50)]]
    word = sound_word(pyepi.run("chi-square", {"table": table}).to_docx())
    assert max(len(each.columns) for each in word.document.tables) <= WORDS_WIDEST_TABLE
    cells = {"".join(cell.itertext()) for cell in word.find("//w:tc")}
    assert cells >= {str(count) for row in table for count in row}


def test_a_long_title_is_whole_in_the_document_and_cut_in_its_properties():
    report = pyepi.run("proportion-ci", {"events": 12, "n": 80})
    word = sound_word(pyepi.to_docx(report, title="x" * 256))
    assert word.styled("Title") == ["x" * 256]
    assert word.document.core_properties.title == "x" * 255
