"""Summary rows, second headers, row names and printed tables."""

import random
import statistics

import pandas as pd
import pytest
from support.untidy import HEADER, LINEAR, as_text, as_workbook, cohort, refused, said, values

import pyepi
from pyepi._data.rows_above import Body
from pyepi._data.summaries import find_summaries

ROWS = cohort()
FRAME = pd.DataFrame(ROWS, columns=HEADER)
CLEAN = values("linear-regression", data=as_text(ROWS), **LINEAR)


def summary(label, of, rows=ROWS, digits=2):
    _names, *columns = zip(*rows, strict=True)
    return [label, *("" if isinstance(c[0], str) else round(of(c), digits) for c in columns)]


MEAN, SD = summary("Mean", statistics.mean), summary("Écart-type", statistics.stdev)
FEET = {
    "total": [summary("Total :", sum)],
    "sum": [summary("SOMME", sum)],
    "stale total": [summary("Total général", sum, ROWS[:-2])],
    "unlabelled sums": [summary("", sum)],
    "unlabelled means": [summary("", statistics.mean)],
    "unknown label": [summary("France", sum)],
    "one sum": [["", "", "", summary("", sum)[3], "", ""]],
    "label beside its figure": [["", "", "Moyenne", MEAN[3], "", ""]],
    "mean then sd": [[], MEAN, SD, ["Source: ward register", " 2024"]],
    "many": [summary("n", len), summary("Min", min), summary("Max", max), MEAN, SD],
    "rounded mean": [summary("Moyenne (arrondie)", statistics.mean, digits=None)],
    "a mean for each group": [["Mean", 50, "", 131.5], ["Mean", 61, "", 137.25]],
    "note": [["Data collected by the ward in 2024"]],
}


@pytest.mark.parametrize("form", ["csv", "french", "workbook", "frame"])
@pytest.mark.parametrize("foot", FEET)
def test_what_stands_under_a_table_is_left_out_and_told(foot, form):
    rows = [*ROWS, *FEET[foot]]
    data = {
        "csv": as_text(rows),
        "french": as_text(rows, ";").replace(".", ","),
        "workbook": as_workbook([HEADER, *rows]),
        "frame": pd.DataFrame(
            [row + [None] * (len(HEADER) - len(row)) for row in rows if row], columns=HEADER
        ),
    }[form]
    assert values("linear-regression", data=data, **LINEAR) == CLEAN
    assert "Left out, as summaries or notes" in said("linear-regression", data=data, **LINEAR)


PAIRS = [[row[1], row[3]] for row in ROWS]
SUMS, MEANS, SDS = (
    [round(of(column), 2) for column in zip(*PAIRS, strict=True)]
    for of in (sum, statistics.mean, statistics.stdev)
)


@pytest.mark.parametrize(
    "foot", [[MEANS], [MEANS, SDS], [SUMS, MEANS, SDS], [[*(round(x) for x in MEANS), "moyenne"]]]
)
def test_summaries_with_no_label_before_them_are_left_out_of_a_table_of_numbers(foot):
    data = pyepi.read_data(as_text([*PAIRS, *foot], header=["age", "pressure", ""]))
    assert list(data["age"]) == [age for age, _pressure in PAIRS]


def test_a_row_of_rounded_means_with_no_name_is_told():
    rows = [*([at, *pair] for at, pair in enumerate(PAIRS, 1)), ["", *map(round, MEANS)]]
    (note,) = pyepi.read_data(as_text(rows, header=["id", "age", "pressure"])).notes
    assert "looks like a total or a summary: row 32" in note


def test_subtotals_and_a_total_on_top_are_left_out():
    first, second = ROWS[:12], ROWS[12:]
    for rows in (
        [
            *first,
            summary("Total A", sum, first),
            *second,
            summary("Total B", sum, second),
            summary("Total", sum),
        ],
        [summary("Total", sum), *ROWS],
    ):
        assert values("linear-regression", data=as_text(rows), **LINEAR) == CLEAN


def test_a_total_in_the_index_of_a_frame_is_left_out():
    frame = FRAME[["age", "pressure"]].copy()
    frame.loc["Total"] = frame.sum()
    assert values("linear-regression", data=frame, **LINEAR) == CLEAN


@pytest.mark.parametrize(
    "last",
    [
        ["P30", 1800, "no", 4100.5, 650, 1],
        ["Max", 50, "", 130.2, 7, 0],
        ["Somme", 50, "yes", 130.2, 7, 0],
        ["Total hip replacement", 50, "yes", 130.2, 7, 0],
        ["", 57, "", 134.0, 20, 0],
        ["P30", 50, "Total", 130.2, 7, 0],
    ],
)
def test_a_true_last_row_is_analysed(last):
    assert values("linear-regression", data=as_text([*ROWS, last]), **LINEAR)["rows_used"] == 31


@pytest.mark.parametrize("category", ["Total", "Moyenne"])
def test_a_category_named_like_a_summary_is_kept_wherever_its_rows_stand(category):
    scores = [3, 4, 1, 8, 2, 6, 5, 7, 9, 2, 4]
    for kinds in ("aaabbbbaccc", "aaacbcbcacb"):
        names = [category if kind == "c" else kind for kind in kinds]
        data = pyepi.read_data(as_text(zip(names, scores, strict=True), header=["kind", "score"]))
        assert (list(data["score"]), data.notes) == (scores, [])


def test_a_subtotal_that_does_not_add_up_among_others_that_do_is_told():
    block = [["a", 3, 10], ["b", 4, 20], ["c", 5, 31]]
    rows = [*block, ["Total", 12, 61], *block, ["Total", 13, 62], *block, ["Total", 12, 61]]
    left_out, doubt = pyepi.read_data(as_text(rows, header=["herd", "cases", "n"])).notes
    assert ("(row 5)" in left_out, "(row 13)" in left_out, "(row 9)" in doubt) == (True,) * 3


def test_a_last_row_that_only_may_be_a_total_is_kept_and_told():
    data = pyepi.read_data("region,cases\nA,3\nB,5\nC,9\nD,17\n")
    assert len(data["cases"]) == 4
    assert "looks like a total or a summary: “D” (row 5)" in data.notes[0]


WORDY = FRAME.assign(smoker=FRAME.smoker.map({"no": "not at all", "yes": "every day"}))
LABELS = ["Subject", "Age in years", "Smokes?", "Systolic", "Follow-up", "0=no, 1=yes"]
LAID_OUT = {
    "write.table": FRAME.to_csv(sep=" ", index_label=False, quoting=2),
    "write.table, bare": FRAME.to_csv(sep=" ", index_label=False),
    "write.table, commas": FRAME.rename(index=str).to_csv(index_label=False, quoting=2),
    "write.table, French": FRAME.to_csv(sep=";", index_label=False, decimal=","),
    "write.table, spaces and commas": FRAME.to_csv(sep=" ", index_label=False, decimal=","),
    "printed": FRAME.to_string(),
    "printed, with its size": WORDY.to_string(show_dimensions=True),
    "printed, French": WORDY.to_string(index=False, decimal=","),
    "printed, under a title": "The cohort\n\n" + WORDY.to_string(),
    "printed, wordy names": WORDY.rename(columns={"months": "months of follow up"}).to_string(),
    "aligned left": "\n".join(
        "".join(f"{c!s:<12}" for c in row) for row in [HEADER, *WORDY.values]
    ),
    "markdown": "\n".join(
        f"| {' | '.join(map(str, row))} |" for row in [HEADER, ["---"] * 6, *ROWS]
    ),
    "labels": as_text([LABELS, *ROWS]),
    "units": as_text([["", "(ans)", "", "mmHg", "", ""], *ROWS]),
    "Qualtrics": as_text([LABELS, [f'{{"ImportId":"QID{n}"}}' for n in range(6)], *ROWS]),
    "heading over two columns": as_text(
        [["", "", "", "pressure", "months", ""], *ROWS],
        header=["name", "age", "smoker", "Visit", "", "ill"],
    ),
    "headings merged": as_workbook(
        [["name", "age", "Visit", None, None, None], [None, None, *HEADER[2:]], *ROWS],
        lambda sheet: [sheet.merge_cells(cells) for cells in ("A1:A2", "B1:B2", "C1:F1")],
    ),
}


@pytest.mark.parametrize("way", LAID_OUT)
def test_a_table_as_programs_and_people_lay_it_out_gives_its_twin_s_values(way):
    assert values("linear-regression", data=LAID_OUT[way], **LINEAR) == CLEAN


def test_an_empty_cell_of_an_aligned_table_is_missing():
    data = pyepi.read_data(
        "age  smoker   weight\n 50  no         61.5\n 61             70.0\n     not now    80.0"
    )
    assert [list(column) for column in data.values()] == [
        [50, 61, None],
        ["no", None, "not now"],
        [61.5, 70, 80],
    ]


def test_names_that_come_twice_take_the_heading_above_them():
    data = pyepi.read_data(
        "id,Before,,After,\n,sys,dia,sys,dia\n1,120,80,125,82\n2,130,85,128,84\n"
    )
    assert list(data) == ["id", "Before sys", "Before dia", "After sys", "After dia"]


def test_a_heading_merged_across_names_each_of_its_columns():
    content = as_workbook(
        [["id", "BP", None], [1, 120, 80], [2, 130, 85]], lambda sheet: sheet.merge_cells("B1:C1")
    )
    data = pyepi.read_data(content)
    assert (list(data), list(data["(C)"])) == (["id", "BP", "BP (C)"], [80, 85])


@pytest.mark.parametrize(
    ("data", "words"),
    [
        (as_text([["P0", "", *ROWS[0][2:]], *ROWS[1:]], header=None), "Add a row of names"),
        (",yes\n47,no\n50,yes\n", "Add a row of names"),
        (FRAME.to_string(max_rows=10), "cut short"),
        (FRAME.to_string(max_cols=4), "cut short"),
        (FRAME.to_string(line_width=30), "folded"),
        ("age,pressure\n1,120,5\n2,130,5\n3,125,2\n", "decimal mark"),
    ],
    ids=range(6),
)
def test_what_cannot_be_read_is_refused_with_its_cause(data, words):
    assert words in refused("linear-regression", data=data, **LINEAR)


@pytest.mark.parametrize("seed", range(20))
def test_a_sample_of_a_long_clean_table_shows_that_it_has_no_summary(seed):
    draw, read = random.Random(seed), set()
    rows = [
        [str(at), f"{draw.gauss(0, 3):.1f}", str(int(draw.random() < 0.01)), draw.choice("ab")]
        for at in range(5000)
    ]

    def cells(at):
        read.add(at)
        return rows[at]

    assert find_summaries(Body(range(len(rows)), cells)) == ([], [])
    assert len(read) < 200


def test_three_decimals_that_could_be_thousands_do_not_have_a_long_column_read():
    read = set()

    def cells(at):
        read.add(at)
        return ["" if at == 49_999 else "a", f"{1.001 + at % 7:.3f}"]

    assert find_summaries(Body(range(50_000), cells)) == ([], [])
    assert len(read) < 5000
