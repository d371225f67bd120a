"""Tables of counts with their labels and totals, in a box or pasted into a grid."""

import pandas as pd
import pytest
from support.untidy import cautions, refused, said, values

import pyepi
from pyepi._browser.calculating import calculate
from pyepi._browser.pasting import read_block
from pyepi._cli import main

COUNTS = [[20, 30], [32, 18]]
CLEAN = values("chi-square", table=COUNTS)
CROSSED = pd.DataFrame(
    [[20, 30, 50], [32, 18, 50], [52, 48, 100]],
    ["New York", "Suburb", "All"],
    ["Ill", "Well", "All"],
)
LABELLED = [
    "\tIll\tWell\nNew York\t20\t30\nSuburb\t32\t18",
    "Ill\tWell\nNew York\t20\t30\nSuburb\t32\t18",
    "Place;Ill;Well;Total\nNew York;20;30;50\nSuburb;32;18;50\nTotal;52;48;100",
    "Ill Well\nNew York 20 30\nSuburb 32 18",
    "Place,Ill,Well\nNew York,20,30\nSuburb,32,18",
    '"","Ill","Well"\n"New York",20,30\n"Suburb",32,18',
    "\tIll\tWell\nNew York\t20\t30\nSuburb\t32\t18\nEnsemble\t52\t48\nSource : invented",
    "Illness by place\n\tTotal\tIll\tWell\nNew York\t50\t20\t30\nSuburb\t50\t32\t18",
    CROSSED.to_string(),
    CROSSED,
]


@pytest.mark.parametrize("table", LABELLED, ids=range(len(LABELLED)))
def test_labels_become_the_names(table):
    twin = {"table": COUNTS, "row_names": ["New York", "Suburb"], "column_names": ["Ill", "Well"]}
    report, clean = pyepi.run("chi-square", {"table": table}), pyepi.run("chi-square", twin)
    assert report.values == clean.values
    working, wanted = (each.to_text().partition("The working")[2] for each in (report, clean))
    assert working == wanted
    assert "New York" in working


@pytest.mark.parametrize(
    "table",
    [
        "20 30 50; 32 18 50; 52 48 100",
        "20\t30\t50\n32\t18\t50\n52\t48",
        [[20, 30, 50], [32, 18, 50], [52, 48, 100]],
        "Stage 1 20 30\nStage 2 32 18",
        "\t0\t1\n<40\t20\t30\n40-59\t32\t18",
        "\t+\t-\n+\t20\t30\n-\t32\t18",
        "\tIll\tWell\n1\t20\t30\n2\t32\t18",
        "Partial\t20\t30\nTotal\t32\t18",
    ],
)
def test_other_forms_give_the_same_counts_and_are_told(table):
    assert values("chi-square", table=table) == CLEAN
    assert cautions("chi-square", table=table) != cautions("chi-square", table=COUNTS)


@pytest.mark.parametrize(
    ("table", "words"),
    [
        ("20 30; 32 18; 52 48", "last row is the sum"),
        ("20 30 50; 32 18 50", "last column is the sum"),
        ("21 30 50; 32 18 50; 52 48 100", "but for one count"),
    ],
)
def test_one_margin_alone_is_kept_and_queried(table, words):
    assert values("chi-square", table=table)["chi_square.df"] > 1
    assert words in said("chi-square", table=table)


def test_a_labelled_total_that_does_not_add_up_is_refused():
    assert "“Total” shows 53 where the counts add up to 52" in refused(
        "chi-square", table="A 20 30\nB 32 18\nTotal 53 48"
    )


CODED = pd.DataFrame(COUNTS, pd.Index(["no", "yes"], name="smoker"), pd.Index([0, 1], name="ill"))


@pytest.mark.parametrize(
    "table",
    [
        "     \n       0  1\n  no  20 30\n  yes 32 18",
        '"0" "1"\n"no" 20 30\n"yes" 32 18',
        "      ill\nsmoker  0  1 Sum\n   no  20 30  50\n   yes 32 18  50\n   Sum 52 48 100",
        "      ill\nsmoker  0  1\n   no  20 30\n   yes 32 18",
        str(CODED),
    ],
    ids=["table", "write.table", "addmargins", "xtabs", "crosstab"],
)
def test_codes_that_head_a_printed_table_are_no_counts(table):
    assert values("chi-square", table=table) == CLEAN


def test_a_first_row_that_may_be_codes_is_kept_and_told():
    assert values("chi-square", table=CODED.to_csv())["chi_square.df"] == 2
    assert "“smoker” was read as counts" in said("chi-square", table=CODED.to_csv())


def test_a_true_table_is_analysed_as_given():
    assert values("chi-square", table="20 30; 32 18; 520 480")["chi_square.df"] == 2
    assert values("chi-square", table="None 20 30\nPartial 32 18\nTotal 9 4")["chi_square.df"] == 2
    named = {"row_names": "A, B, C", "column_names": "X, Y, Z"}
    assert values("chi-square", table="5 5 10; 5 5 10; 10 10 20", **named)["chi_square.df"] == 4


STRATA = [[10, 20, 5, 25], [12, 8, 7, 13]]


@pytest.mark.parametrize("name", ["stratified", "meta-analysis", "outbreak"])
def test_rows_of_four_counts_lose_their_labels_and_totals(name):
    text = "Age a b c d n\nYoung 10 20 5 25 60\nOld 12 8 7 13 40\nTotal 22 28 12 38 100"
    text = text.replace(" ", "\t")
    assert values(name, tables=text) == values(name, tables=STRATA, names=["Young", "Old"])
    frame = pd.DataFrame(STRATA, ["Young", "Old"])
    assert values(name, tables=frame) == values(name, tables=STRATA)


def test_kappa_s_columns_follow_its_rows():
    assert values("kappa", table="\tno\tyes\nyes\t5\t20\nno\t21\t4") == values(
        "kappa", table="20 5; 4 21", names="yes, no"
    )


def test_lists_side_by_side_lose_a_row_named_total():
    twin = values("dose-response", cases=[5, 9, 14], non_cases=[45, 41, 36], names="a, b, c")
    with_total = {"cases": [5, 9, 14, 28], "non_cases": [45, 41, 36, 122]}
    assert values("dose-response", **with_total, names="a, b, c, Total") == twin
    assert "last row is the sum" in said("dose-response", **with_total)


def test_a_last_count_that_is_the_sum_of_three_or_more_is_told():
    assert "last row is the sum" in said("goodness-of-fit", observed="20\n30\n25\n75")
    assert "last row is the sum" not in said("goodness-of-fit", observed="25 25 50")


def test_the_command_reads_a_labelled_table_from_a_file(tmp_path, capsys):
    CROSSED.to_csv(tmp_path / "counts.csv")
    assert main(["chi-square", f"table=@{tmp_path / 'counts.csv'}"]) == 0
    assert "totals were checked, and left out" in " ".join(capsys.readouterr().out.split())


def test_a_change_of_language_keeps_pasted_labels():
    inputs = {"table": LABELLED[0], "row_names": "A\nB\n"}
    reply = calculate(
        {
            "calculator": "chi-square",
            "lang": "fr",
            "inputs": inputs,
            "typedIn": "en",
            "untouched": list(inputs),
        },
        {},
    )
    assert "New York" in reply["html"]
    assert reply["echo"]["table"]["names"] == ["New York", "Suburb"]


FREE, FOURFOLD, LISTS = [0, 0], [2, 2], [0, 3, False, False]


def pasted(text, shape, row=0, column=0):
    return read_block(
        {"text": text, "row": row, "column": column, "shape": shape, "lang": "fr"}, {}
    )


@pytest.mark.parametrize("shape", [FREE, FOURFOLD])
@pytest.mark.parametrize(
    "text",
    [
        "10 200\n30 400",
        "10,200\n30,400",
        "10;200\r\n30;400",
        "10, 200; 30, 400",
        "10 200; 30 400",
        "10\t200\t210\n30\t400\t430\n40\t600\t640",
    ],
)
def test_a_paste_is_split_as_the_text_box_would(text, shape):
    assert pasted(text, shape)["cells"] == [["10", "200"], ["30", "400"]]


@pytest.mark.parametrize(
    ("text", "shape", "column", "cells"),
    [
        ("1 250\n1 300", LISTS, 1, [["1 250"], ["1 300"]]),
        ("10 000\n20 000", FOURFOLD, 0, [["10 000"], ["20 000"]]),
        ("Taux\n1,5\n\n2,5", LISTS, 2, [["1,5"], [""], ["2,5"]]),
        ("3 264", FOURFOLD, 1, [["3 264"]]),
        ("12,5; 3,1; 40", LISTS, 0, [["12,5", "3,1", "40"]]),
        ("20\t30\t50\n32\t18\t50", FOURFOLD, 0, [["20", "30"], ["32", "18"]]),
        (
            "A\t12,5\t3\t40\nB\t14\t2\t20\nTotal\t13\t2,8\t60",
            LISTS,
            0,
            [["12,5", "3", "40"], ["14", "2", "20"]],
        ),
    ],
)
def test_a_paste_fits_where_it_lands(text, shape, column, cells):
    assert pasted(text, shape, column=column)["cells"] == cells


def test_a_pasted_two_by_two_table_starts_with_yes():
    block = pasted("\tSain\tMalade\nnon fumeur\t90\t10\nfumeur\t70\t30", FOURFOLD)
    assert (block["names"], block["columnNames"]) == (["fumeur", "non fumeur"], ["Malade", "Sain"])
    assert block["cells"] == [["30", "70"], ["10", "90"]]


def test_the_places_of_bad_cells_do_not_run_together():
    refusal = refused("chi-square", table=[[None, 2, 3], [4, None, None]])
    assert "Likewise: row 2, column 2; row 2, column 3." in refusal
