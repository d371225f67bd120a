"""An untidy table gives its clean twin's values, and a clean one raises no alarm."""

import random
import statistics

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support.untidy import (
    FOLLOW_UP,
    HEADER,
    LINEAR,
    LOGISTIC,
    as_text,
    as_workbook,
    cautions,
    changed,
    cohort,
    values,
)

import pyepi

ANALYSES = [
    ("linear-regression", LINEAR, "coefficient.age"),
    ("logistic-regression", LOGISTIC, "score.stat"),
    ("cox-regression", FOLLOW_UP | {"predictors": "age, smoker"}, "score.stat"),
    ("kaplan-meier", FOLLOW_UP | {"group": "smoker"}, "log_rank.stat"),
    ("roc", {"outcome": "ill", "marker": "pressure"}, "auc"),
    ("compare-means", {"outcome": "pressure", "group": "smoker"}, "difference"),
]
CODINGS = [(1, 0), ("Cas", "Témoin"), ("malade", "non malade"), ("dead", "living"), ("O", "N")]
MARKS = ["", "NA", "N/A", "#N/A", "NULL", "nan", "#DIV/0!"]
SUMMARIES = [("Total :", sum), ("", sum), ("Mean", statistics.mean), ("SD", statistics.stdev)]
LABELS = ["Subject", "Age (years)", "Smokes", "mmHg", "Follow-up", "Diagnosis"]


def summary(label, of, rows):
    columns = [
        [cell for cell in column if isinstance(cell, int | float)]
        for column in zip(*rows, strict=True)
    ]
    return [label, *(round(of(column), 2) if column else "" for column in columns[1:])]


def aligned(rows):
    return "\n".join("".join(f"{cell!s:>16}" for cell in row) for row in rows)


SAVINGS = {
    "csv": lambda rows: as_text(rows, header=None),
    "french": lambda rows: as_text(rows, ";", None).replace(".", ",").encode("cp1252"),
    "pasted": lambda rows: as_text(rows, "\t", None),
    "workbook": as_workbook,
    "aligned": aligned,
}


@st.composite
def twins(draw):
    clean = rows = cohort(draw(st.integers(0, 999)), draw(st.integers(14, 60)))
    yes, no = draw(st.sampled_from(CODINGS))
    rows = changed(rows, "ill", lambda ill: yes if ill else no)
    gaps = st.tuples(st.sampled_from(HEADER[1:]), st.integers(4, len(rows) - 1))
    for column, row in draw(st.lists(gaps, max_size=3)):
        is_numeric = column in ("age", "pressure", "months")
        mark = draw(st.sampled_from(MARKS + ["NR", "?", "-", "inconnu"] * is_numeric))
        clean, rows = changed(clean, column, {row: ""}), changed(rows, column, {row: mark})
    kinds = draw(st.lists(st.sampled_from(SUMMARIES), max_size=3, unique=True))
    foot = [summary(label, of, rows) for label, of in kinds]
    foot += draw(st.sampled_from([[], [["Source: invented"]]]))
    head = draw(st.sampled_from([[HEADER], [HEADER, LABELS], [["Cohort"], [], HEADER]]))
    save = SAVINGS[draw(st.sampled_from(list(SAVINGS)))]
    return as_text(clean), save([*head, *rows, *foot]), bool(foot)


@settings(max_examples=250)
@given(twins(), st.sampled_from(ANALYSES), st.sampled_from(["en", "fr"]))
def test_an_untidy_file_gives_its_twin_s_values(files, analysis, lang):
    (clean, untidy, has_foot), (name, picks, key) = files, analysis
    found = values(name, lang, data=untidy, **picks)[key]
    assert found == pytest.approx(values(name, lang, data=clean, **picks)[key])
    assert not has_foot or "Left out" in " ".join(cautions(name, data=untidy, **picks))


@settings(max_examples=200)
@given(
    st.randoms(use_true_random=True),
    st.sampled_from(["\t", ";", ",", " "]),
    st.booleans(),
    st.booleans(),
    st.sampled_from(["en", "fr"]),
)
def test_an_untidy_table_of_counts_gives_its_twin_s_values(
    draw, separator, has_totals, has_labels, lang
):
    width = draw.randint(2, 4)
    rows = counts = [[draw.randint(1, 99) for _ in range(width)] for _ in range(draw.randint(2, 4))]
    names, headings = ["Nord", "Sud est", "20-29", "None"][: len(rows)], list("ABCD")[:width]
    if has_totals:
        rows = [[*row, sum(row)] for row in [*rows, list(map(sum, zip(*rows, strict=True)))]]
        names, headings = [*names, "Total"], [*headings, "Total"]
    if has_labels:
        rows = [["", *headings], *([name, *row] for name, row in zip(names, rows, strict=True))]
    text = "\n".join(separator.join(map(str, row)) for row in rows)
    assert values("chi-square", lang, table=text) == values("chi-square", table=counts)


@given(
    st.lists(st.integers(1, 99_999), min_size=3, max_size=9),
    st.sampled_from(["", "Poids (g)"]),
    st.sampled_from(MARKS),
    st.sampled_from(["{}", '"{}"']),
    st.sampled_from(["", " ", "\u202f"]),
    st.booleans(),
)
def test_an_untidy_list_gives_its_twin_s_values(numbers, heading, mark, quoted, space, has_total):
    first, *others = (quoted.format(f"{number:,}".replace(",", space)) for number in numbers)
    lines = [heading, first, mark, *others, *[f"Total\t{sum(numbers)}"] * has_total]
    assert values("describe", "fr", values="\n".join(lines)) == values("describe", values=numbers)


COLUMNS = {
    "id": lambda draw, row: row + 1,
    "name": lambda draw, row: f"P{row}",
    "age": lambda draw, row: draw.randint(18, 99),
    "weight": lambda draw, row: round(draw.gauss(78, 14)),
    "change": lambda draw, row: round(draw.gauss(0, 3)),
    "dose": lambda draw, row: round(draw.lognormvariate(0, 1), 2),
    "score": lambda draw, row: draw.randint(0, 9),
    "ill": lambda draw, row: draw.randint(0, 1),
    "pain": lambda draw, row: draw.choice(["Faible", "Moyenne", "Forte"]),
    "surgery": lambda draw, row: draw.choice(["Partial", "Total"]),
}


@pytest.mark.parametrize("seed", range(16))
def test_clean_data_raise_no_alarm(seed):
    draw = random.Random(seed)
    for _table in range(50):
        names = draw.sample(list(COLUMNS), draw.randint(2, 6))
        rows = [[COLUMNS[name](draw, row) for name in names] for row in range(draw.randint(20, 80))]
        data = pyepi.read_data(as_text(rows, header=names))
        assert [list(column) for column in data.values()] == list(
            map(list, zip(*rows, strict=True))
        )
        assert data.notes == []
