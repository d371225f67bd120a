"""A document's headings, captions, pages and properties, read back."""

import typing
import zipfile
from io import BytesIO

import pytest
from support.word import Word, word_of

from pyepi._language.conventions import language
from pyepi._language.numerals import RATIO, Number
from pyepi._numerics.progress import listening
from pyepi._report.blocks import Block, Figure, Fold, Heading, Quotation, Sentence, Table
from pyepi._report.document import Document, Section
from pyepi._report.plots.axes import Axis
from pyepi._report.plots.canvas import Plot
from pyepi._report.plots.rows import Forest, ForestRow, Measure
from pyepi._report.steps import Step
from pyepi._report.word import write_docx

RATIO_ROW = ForestRow("Smokers", Measure(Number(1.5, RATIO), Number((1.2, 2.0), RATIO)))
PLOT = Forest("Ratios", [RATIO_ROW], Axis("RR", log=True))
TABLE = Table("Counts", ["", "Ill"], [["Smokers", 1234.5]])
BLOCKS = {
    Figure: Figure("Risk ratio", Number(1.888, RATIO), "in smokers"),
    Sentence: Sentence("One line.\nAnother."),
    Heading: Heading("Below"),
    Quotation: Quotation("For the protocol", "Take 80 calves."),
    Table: TABLE,
    Fold: Fold("Further", [Heading("Deeper"), Table(None, ["a"], [["b"]])]),
    Step: Step("Divide", "R = x / n", Number(0.15), x=12, n=80),
    Plot: PLOT,
}
DOCUMENT = Document(
    "Thesis",
    [Section("First", list(BLOCKS.values()), ["Few events."]), Section("Second", [PLOT, TABLE])],
    ["Katz (1978)", "Wilson (1927)"],
)
AWKWARD = [
    "</w:t><w:br/>&amp; \"a\" 'b' ]]>",
    '{ INCLUDETEXT "x" } _x0041_ #',
    "  spaced  out ",
    "W" * 300,
    "a مدخن سابق b",
    "吸烟者 😀",
]


def written(lang="en"):
    return Word(write_docx(DOCUMENT, language(lang)))


def test_every_kind_of_block_has_its_style():
    assert BLOCKS.keys() == set(typing.get_args(Block))
    word = written()
    word.assert_sound()
    assert [(p.style.name, p.text) for p in word.document.paragraphs[:9]] == [
        ("Title", "Thesis"),
        ("Heading 1", "First"),
        ("Key Figure", "Risk ratio: 1.89 (in smokers)"),
        ("Body Text", "One line."),
        ("Body Text", "Another."),
        ("Caution", "Caution. Few events."),
        ("Heading 2", "Below"),
        ("Quote", "For the protocol. Take 80 calves."),
        ("Caption", "Table\u00a01. Counts"),
    ]
    assert (word.styled("Heading 2"), word.styled("Heading 3")) == (
        ["Below", "Further"],
        ["Deeper"],
    )


def test_what_is_no_block_is_not_dropped_in_silence():
    with pytest.raises(AssertionError, match="words"):
        word_of("words")


@pytest.mark.parametrize(("lang", "table"), [("en", "Table"), ("fr", "Tableau")])
def test_word_numbers_tables_and_figures_apart(lang, table):
    word = written(lang)
    assert word.styled("Caption") == [
        f"{table}\u00a01. Counts",
        f"{table}\u00a02. Deeper",
        "Figure\u00a01. Ratios",
        "Figure\u00a02. Ratios",
        f"{table}\u00a03. Counts",
    ]
    kinds = [table, table, "Figure", "Figure", table]
    assert word.find("//w:instrText/text()") == [f" SEQ {kind} \\* ARABIC " for kind in kinds]


def test_a_caption_stays_with_its_object():
    word = written()
    assert len(word.find("//w:tbl/preceding-sibling::w:p[1]/w:pPr/w:keepNext")) == 3
    assert word.document.styles["Picture"].paragraph_format.keep_with_next


def test_a_french_document_is_french_throughout():
    word = written("fr")
    assert word.styled("Key Figure") == ["Risk ratio\u00a0: 1,89 (in smokers)"]
    assert word.styled("Heading 1")[-1] == "Références"
    assert word.tables[0][1] == ["Smokers", "1\u202f235"]
    assert word.find("//w:lang/@w:val", "word/styles.xml") == ["fr-FR"]


def test_references_are_a_numbered_list():
    word = written()
    assert word.styled("Bibliography") == DOCUMENT.references
    assert word.find("//w:style[@w:styleId='Bibliography']//w:numId", "word/styles.xml")


def test_pages_are_a4_and_numbered():
    word = written()
    (section,) = word.document.sections
    assert (round(section.page_width.mm), round(section.page_height.mm)) == (210, 297)
    assert word.find("//w:instrText/text()", "word/footer.xml") == [" PAGE "]


def test_nothing_tells_who_wrote_it_or_when():
    word = written()
    properties = word.document.core_properties
    assert (properties.title, properties.author, properties.created) == ("Thesis", "", None)
    assert {entry.date_time[0] for entry in zipfile.ZipFile(BytesIO(word.content)).filelist} == {
        1980
    }
    assert word.content == written().content


def test_progress_is_told_after_each_picture():
    told = []
    with listening(told.append):
        written()
    assert told == [0.5, 1]


def test_a_step_is_an_equation():
    step = Step("Spread", "s_1 = sqrt(p_hat * (1 - p_hat) / n)", Number(0.05), p_hat=0.5, n=100)
    word = word_of(step, lang="fr")
    assert "".join(word.find("//m:t/text()")) == "s1=p1−pn=0,5×1−0,5100=0,05"
    assert word.find("//m:rad/m:e/m:f/m:den//m:t/text()") == ["n", "100"]
    assert word.find("//m:sSub/m:sub//m:t/text()") == ["1"]
    assert word.find("//m:acc//@m:val") == ["\u0302"] * 2
    assert word.find("//m:d/m:dPr/*/@m:val") == ["(", ")"] * 2


def test_a_long_sum_goes_over_several_lines_and_loses_no_term():
    terms = [1000.25 + at for at in range(12)]
    word = word_of(Step("Add", "T = sum(x)", Number(sum(terms)), x=terms))
    assert len(word.find("//m:oMath")) > 2
    numbers = [text for text in word.find("//m:t/text()") if text[0].isdigit()]
    assert len(numbers) == 13 and numbers[-1] == "12,069"


def everywhere(label):
    table = Table(label, [label, label], [[label, label]], note=label)
    plot = Forest(label, [RATIO_ROW._replace(label=label)], Axis(label))
    step = Step(label, "y = 2 * x", Number(6), words={"y": label}, x=3)
    blocks = [Figure(label, label, label), Sentence(label), Quotation(label, label), table]
    document = Document(label, [Section(label, [*blocks, plot, step], [label])], [label])
    word = Word(write_docx(document, language("en")))
    word.assert_sound()
    return word


@pytest.mark.parametrize(
    ("label", "shown"),
    [
        *((label, label) for label in AWKWARD),
        ("a\x00b\x13 PAGE \x15\ud800\uffff", "a\ufffdb\ufffd PAGE \ufffd\ufffd\ufffd"),
        ("\u202e12\t3", "12 3"),
    ],
    ids=range(len(AWKWARD) + 2),
)
def test_an_awkward_label_stays_text(label, shown):
    word = everywhere(label)
    assert word.styled("Title") == word.styled("Bibliography") == word.styled("Note") == [shown]
    assert word.styled("Key Figure") == [f"{shown}: {shown} ({shown})"]
    assert word.tables == [[[shown, shown], [shown, shown]]]
    assert word.find("//m:t/text()")[0] == shown
    assert word.find("//wp:docPr/@descr")[0].startswith(shown)
    assert word.document.core_properties.title == shown[:255]
    assert len(word.find("//w:instrText")) == 2 and not word.find("//w:br")


def test_right_to_left_words_are_marked_as_such():
    word = word_of(Sentence("In مدخن سابق: 12 of 80"))
    assert word.find("//w:r[w:rPr/w:rtl]/w:t/text()") == ["مدخن سابق"]
