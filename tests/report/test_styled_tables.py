"""Spanning headers, indented rows, footnotes and links, in each writer."""

from pyepi._language.conventions import language
from pyepi._report.as_csv import to_csv
from pyepi._report.as_html import HtmlWriter
from pyepi._report.as_text import TextWriter
from pyepi._report.blocks import HEADER, Fold, Footnote, Sentence, Spanner, Table
from pyepi._report.table_layout import footnote_letter, spanning_row

EN = language("en")
TABLE = Table(
    "Guests",
    ["Dish", "Ill", "All", "p"],
    [["Salad", "", "", 0.5], ["<raw>", 3, 10, ""]],
    spanners=[Spanner("Those who ate it", 1, 2)],
    indented={1},
    footnotes=[Footnote("Counts", [(HEADER, 1)]), Footnote("Fisher", [(0, 3), (HEADER, 1)])],
    links={0: "working-1"},
)


def test_the_spanning_row_covers_every_column_once():
    assert spanning_row(TABLE) == [("", 1), ("Those who ate it", 2), ("", 1)]
    assert spanning_row(TABLE._replace(spanners=())) == []


def test_letters_go_on_past_z():
    assert list(map(footnote_letter, (0, 25, 26, 27))) == ["a", "z", "aa", "bb"]


def test_html():
    html = HtmlWriter(EN).blocks([TABLE, Fold("Salad", [Sentence("x")], "working-1")])
    for part in (
        '<td></td><th scope="col" colspan="2">Those who ate it</th><td></td>',
        "Ill<sup>a,b</sup>",
        "<td>0.5<sup>b</sup></td>",
        '<tr class="indented"><th scope="row">&lt;raw&gt;</th>',
        "<sup>b</sup> Fisher",
        '<a href="#working-1"',
        '<details id="working-1">',
    ):
        assert part in html


def test_text():
    assert TextWriter(EN).blocks([TABLE])[0].splitlines() == [
        "Guests",
        "           Those who ate it",
        "  Dish       Ill [a,b]  All        p",
        "  Salad                      0.5 [b]",
        "    <raw>            3   10",
        "[a] Counts",
        "[b] Fisher",
    ]


def test_csv_names_each_column_in_full():
    header = to_csv(TABLE, EN).splitlines()[0]
    assert '"Those who ate it, Ill","Those who ate it, All"' in header
