"""Tables in Word: a journal's styling, and their fit to the page."""

import pytest
from docx.enum.section import WD_ORIENT
from support.word import word_of

from pyepi._report.blocks import HEADER, Fold, Footnote, Sentence, Spanner, Table

JOURNAL = Table(
    "Baseline",
    ["", "Cases", "Controls", "p"],
    [
        ["Sex", "", "", "0.04"],
        ["Women", "12 (40%)", "30 (60%)", ""],
        ["Age", "51 (9)", "48 (11)", "0.2"],
    ],
    footer=["Total", 30, 50, ""],
    note="Mean (SD).",
    spanners=[Spanner("Group", 1, 2)],
    indented={1},
    footnotes=[Footnote("Chi-square.", [(0, 3)]), Footnote("Two-sided.", [(0, 3), (HEADER, 3)])],
    links={0: "sex", 2: "absent"},
)


def table_of(columns, rows=3):
    header = ["Name", *(f"Group {column}" for column in range(columns))]
    cells = [[f"Row {r}", *(f"{c}.{r} (10.5)" for c in range(columns))] for r in range(rows)]
    return Table("Wide", header, cells)


def test_a_table_has_its_spanner_letters_and_notes():
    word = word_of(JOURNAL)
    assert word.tables[0] == [
        ["", "Group", "Group", ""],
        ["", "Cases", "Controls", "pb"],
        ["Sex", "", "", "0.04a,b"],
        ["Women", "12 (40%)", "30 (60%)", ""],
        ["Age", "51 (9)", "48 (11)", "0.2"],
        ["Total", "30", "50", ""],
    ]
    assert word.find("//w:r[w:rPr/w:vertAlign]/w:t/text()") == ["b", "a,b", "a", "b"]
    assert word.styled("Note") == ["Mean (SD).", "a\u00a0Chi-square.", "b\u00a0Two-sided."]
    assert word.find("//w:p[w:pPr/w:ind/@w:left]//w:t/text()") == ["Women"]


def test_rules_are_above_below_and_under_the_header_which_repeats():
    word = word_of(JOURNAL._replace(footer=()))
    assert [rule.tag.rpartition("}")[2] for rule in word.find("//w:tblBorders/*")] == [
        "top",
        "bottom",
    ]
    assert (
        len(word.find("//w:tcBorders/*")) == len(word.find("//w:tr[2]//w:tcBorders/w:bottom")) == 4
    )
    assert (
        len(word.find("//w:tblHeader"))
        == len(word.find("//w:tr[position() < 3]//w:tblHeader"))
        == 2
    )
    assert not word.find("//w:tr[not(w:trPr/w:cantSplit)]")


def test_a_row_links_to_its_working_only_if_the_document_has_it():
    word = word_of(JOURNAL, Fold("Working for sex", [Sentence("Add.")], "sex"))
    assert word.find("//w:hyperlink//w:t/text()") == ["Sex"]
    assert word.find("//w:p[w:bookmarkStart]//w:t/text()") == ["Working for sex"]


def test_a_long_table_breaks_between_variables_and_a_short_one_not_at_all():
    def breaks_after(rows):
        word = word_of(table_of(1, rows)._replace(indented=[r for r in range(rows) if r % 4]))
        return word.find("//w:tc[1]/w:p[not(w:pPr/w:keepNext)]//w:t/text()")

    assert breaks_after(12) == ["Row 11"]
    assert breaks_after(40) == [f"Row {row}" for row in range(3, 40, 4)]


@pytest.mark.parametrize(
    ("columns", "is_smaller", "is_sideways", "parts"),
    [(3, False, False, 1), (9, True, False, 1), (11, False, True, 1), (70, True, True, 6)],
)
def test_a_wide_table_shrinks_then_turns_then_is_cut(columns, is_smaller, is_sideways, parts):
    table = table_of(columns)
    word = word_of(Sentence("Before."), table, Sentence("After."))
    pages = word.document.sections
    page = pages[len(pages) // 2]
    assert [each.orientation == WD_ORIENT.LANDSCAPE for each in pages] == (
        [False, True, False] if is_sideways else [False]
    )
    assert (bool(word.find("//w:tbl//w:sz")), len(word.tables)) == (is_smaller, parts)
    for part in word.document.tables:
        room = page.page_width - page.left_margin - page.right_margin
        assert room / 2 < sum(column.width for column in part.columns) <= room
    for at, row in enumerate([table.header, *table.rows]):
        assert {part[at][0] for part in word.tables} == {row[0]}
        assert [cell for part in word.tables for cell in part[at][1:]] == row[1:]


def test_a_heading_turns_with_the_table_under_it():
    (page,) = word_of(table_of(12)).document.sections
    assert page.orientation == WD_ORIENT.LANDSCAPE


def test_words_wrap_and_figures_keep_their_room():
    interval = "1,234.5 (1,000.2 to 1,500.9)"
    word = word_of(Table("Long", ["", "Ratio", "Why"], [["label " * 40, interval, "word " * 60]]))
    assert len(word.document.sections) == 1 and not word.find("//w:tbl//w:sz")
    # The interval is 116 points long in Times New Roman of 10 points.
    assert word.document.tables[0].columns[1].width.pt > 116 + 8.5


def test_words_start_together_numbers_end_together_and_the_rest_is_centred():
    rows = [["Sex", 5, "Reference", ""], ["Age", 120, "1.5 (1.2 to 2.0)", "no value"]]
    word = word_of(Table("Kinds", ["", "n", "OR", "Why"], rows))
    assert word.find("//w:tr[last()]//w:jc/@w:val") == ["left", "right", "center", "left"]


def test_only_the_first_part_of_a_numbered_table_takes_a_number():
    word = word_of(table_of(1)._replace(caption="Rows", is_numbered=False), table_of(20))
    assert word.styled("Caption") == ["Rows", "Table\u00a01. Wide", "Table\u00a01 (continued)"]
