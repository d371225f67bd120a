"""The flow of rows adds up, and says what each calculator really did."""

import re
from collections import Counter
from random import Random

import pandas
import pytest
from support.any_input import any_input
from support.documents import (
    PICKS,
    TAKING_DATA,
    as_file,
    document,
    marked_columns,
    tables_of,
    text_of,
)

import pyepi
from pyepi._data.report_items import ReportItem
from pyepi._documents.composing import analysed, analysis_of, document_of, run_of
from pyepi._documents.flow import outcome_of
from pyepi._framework.chapters import load
from pyepi._language.conventions import language
from pyepi._language.messages import plain

EN = language("en")
WEIGHT = [("describe", {"outcome": "weight"})]


def cells(table):
    return [[plain(cell, EN) for cell in row] for row in table.rows]


def outcomes(report):
    run = run_of(analysis_of(report))
    return [(use, outcome_of(run, use)) for use in run.account.uses(run)] if run else []


def rows_counted(report):
    """What the calculator itself says."""
    values = report.values
    if report.calculator == "roc":
        return values["n_diseased"] + values["n_healthy"]
    return values["rows_used"]


@pytest.mark.parametrize(("name", "picks"), PICKS)
def test_each_line_adds_up_and_counts_the_rows_that_lack_what_it_names(name, picks):
    columns = marked_columns(seed=len(name), gaps=0.1)
    (table,) = tables_of(document(columns, [(name, picks)]).sections[0])
    lines = [line for line in cells(table) if line[1]]
    assert lines
    for _title, analysed_rows, left_out, why in lines:
        reasons = re.findall(r"([^;]*) \((\d+)\)", why)
        assert int(analysed_rows.split(",")[0]) + int(left_out) == 120
        assert sum(int(count) for _reason, count in reasons) == int(left_out)
        named = set(re.findall("“(.*?)”", "".join(r for r, _n in reasons if "is 0" not in r)))
        gaps = Counter(
            frozenset(each for each in named if columns[each][row] is None) for row in range(120)
        )
        for reason, count in reasons:
            if "no value for" in reason:
                assert gaps[frozenset(re.findall("“(.*?)”", reason))] == int(count)


@pytest.mark.parametrize(("name", "picks"), PICKS)
@pytest.mark.parametrize("seed", [1, 2])
def test_the_rows_analysed_are_those_that_the_calculator_counts(name, picks, seed):
    report = pyepi.run(name, {"data": marked_columns(seed, gaps=0.04 * seed), **picks})
    found = [outcome for _use, outcome in outcomes(report)]
    if name == "outbreak":
        counted = [each.subjects or each.analysed for each in found]
        assert counted == list(map(sum, report.values["counts"]))
    elif name != "conditional-logistic":
        assert found[0].analysed == rows_counted(report)


@pytest.mark.parametrize("name", TAKING_DATA)
def test_so_are_they_in_any_data(name):
    random, seen = Random(name), 0
    for _draw in range(150):
        given = any_input(load(name), random, EN)
        try:
            report = pyepi.run(name, given) if "data" in given else None
        except pyepi.InputError:
            continue
        if report and (found := outcomes(report)):
            most = max(outcome.analysed for _use, outcome in found)
            is_in_parts = name in ("outbreak", "conditional-logistic")
            assert most <= rows_counted(report) if is_in_parts else most == rows_counted(report)
            if (seen := seen + 1) == 5:
                break
    assert seen


def test_a_count_gives_the_subjects_behind_the_rows():
    columns = {"ill": ["yes", "no", "no", None], "n": [30, 50, None, 9]}
    made = document(columns, [("proportion-ci", {"outcome": "ill", "count": "n"})])
    ((_title, analysed_rows, left_out, _why),) = cells(tables_of(made.sections[0])[0])
    assert (analysed_rows, left_out) == ("2, for a total count of 80", "2")


def test_sets_with_no_case_or_no_control_are_left_out_and_change_nothing():
    columns = marked_columns(gaps=0)
    picks = {"outcome": "ill", "matched_set": "set", "predictors": "weight"}
    frame = pandas.DataFrame(columns)
    mixed = frame[frame.groupby("set")["ill"].transform("nunique") == 2]
    whole, informative = (
        pyepi.run("conditional-logistic", {"data": data, **picks}) for data in (columns, mixed)
    )
    ((_use, outcome),) = outcomes(whole)
    assert outcome.analysed == len(mixed) < 120
    key = "odds_ratio.weight"
    assert whole.values[key] == pytest.approx(informative.values[key])


def test_totals_and_each_step_come_between_the_rows_read_and_those_analysed():
    content = b"id;age;weight\n" + b"".join(
        f"{row};{age};{weight}\n".encode()
        for row, age, weight in zip(
            [1, 2, 3, 3, 4, 5, 6, 7],
            [17, 30, 41, 41, "", 52, 63, 25],
            [50, 61, 72, 72, 80, "", 77, 68],
            strict=True,
        )
    )
    steps = [
        {"step": "unique", "column": "id"},
        {"step": "keep", "formula": "[age] >= 18"},
        {"step": "keep", "formula": "[age] < 100"},
        {"step": "label", "column": "age", "label": "Age at entry"},
    ]
    flow = document(content + b"Total;269;480\n", WEIGHT, steps).sections[0]
    prepared, analyses = tables_of(flow)
    assert cells(prepared) == [
        ["Read", "", "9"],
        ["Totals or notes", "1", "8"],
        ["Duplicates of “id”", "1", "7"],
        [
            "Not meeting the criterion: “Age at entry” is at least 18 "
            "(of which 1 for want of a value)",
            "2",
            "5",
        ],
    ]
    assert prepared.footer[1:] == [4, 5]
    assert cells(analyses) == [["Describe a series", "4", "1", "no value for “weight” (1)"]]


def test_a_frame_has_its_totals_counted_too():
    frame = pandas.DataFrame({"herd": [*"abcd", "Total"], "size": [12, 30, 7, 21, 70]})
    report = pyepi.run("describe", {"data": frame, "outcome": "size"})
    assert "Of the 5 rows read, 4 remained" in text_of(
        document_of("", [analysis_of(report)]).sections[0]
    )


def test_analyses_of_other_rows_have_a_flow_of_their_own():
    picks = {"outcome": "weight", "prepare": '[{"step": "keep", "formula": "[dose] > 2"}]'}
    columns = marked_columns(gaps=0)
    text = text_of(document(columns, [*WEIGHT, ("mean-ci", picks)]).sections[0])
    kept = sum(dose > 2 for dose in columns["dose"])
    assert re.search(
        rf"(?s)“Describe a series”.*all 120.*those of “.*mean”.*{kept} remained.*all {kept}", text
    )


def test_reports_on_one_file_share_a_flow():
    content = as_file(marked_columns())
    reports = [pyepi.run(name, {"data": content, "outcome": "weight"}) for name in ["mean-ci"] * 2]
    (table,) = tables_of(document_of("", list(map(analysis_of, reports))).sections[0])
    assert [line[0][-3:] for line in cells(table)] == ["(1)", "(2)"]


def test_typed_counts_have_no_flow():
    item = ReportItem("proportion-ci", {"events": "12", "n": "80"}, "en")
    sections = document_of("", [analysed(item, None, EN)]).sections
    assert plain(sections[0].title, EN) == "Methods"
    assert len(sections) == 2
