"""The summary table on untidy files. Expected p-values are from R 4.2."""

import csv
import io
import random
import re

import pandas as pd
import pytest
from support import reports
from support.reports import cautions

import pyepi
from pyepi._browser.calculating import calculate
from pyepi._calculators.shared.samples.thesis import THESIS
from pyepi._language.conventions import language
from pyepi._language.messages import plain
from pyepi._numerics.keeping import forget, keeping
from pyepi._report.as_csv import to_csv
from pyepi._report.blocks import Fold, Table
from pyepi._stats.summary_table import comparing

EN = language("en")
ARMS = ["a"] * 4 + ["b"] * 4


def run(data, lang="en", **inputs):
    report = pyepi.run("summary-table", {"data": data, **inputs}, lang)
    reports.assert_reads_cleanly(report)
    reports.assert_steps_can_be_redone(report)
    reports.assert_snippet_gives_the_figures(report, None if isinstance(data, dict) else data)
    return report


def refusal(data, **inputs):
    with pytest.raises(pyepi.InputError) as refused:
        pyepi.run("summary-table", {"data": data, **inputs})
    return refused.value.field, str(refused.value)


def table_of(report):
    (table,) = (block for block in report._findings.answer if isinstance(block, Table))
    return table


def shown(cells):
    return [" ".join(plain(cell, EN).split()) for cell in cells]


def test_the_table_is_laid_out_as_a_journal_s():
    data = {
        "arm": ARMS,
        "age": [30, 41, 52, 37, 45, 60, None, 51],
        "days": [1, 2, 2, 3, 2, 4, 3, 40],
        "sex": ["F", "F", "F", "M", "M", "M", "M", None],
    }
    label = {"step": "label", "column": "age", "label": "Age", "unit": "years"}
    report = pyepi.run("summary-table", {"data": data, "group": "arm", "prepare": [label]})
    table = table_of(report)
    assert shown(table.header) == ["Variable", "All (n = 8)", "a (n = 4)", "b (n = 4)", "p"]
    assert list(map(shown, table.rows)) == [
        ["Age (years), mean (SD)", "45.1 (10.1)", "40.0 (9.2)", "52.0 (7.5)", "0.118"],
        ["Missing", "1", "0", "1", ""],
        ["days, median (Q1–Q3)", "2.5 (2.0–3.3)", "2.0 (1.8–2.3)", "3.5 (2.8–13.0)", "0.137"],
        ["sex, n (%)", "", "", "", "0.143"],
        ["F", "3 (42.9%)", "3 (75.0%)", "0 (0.0%)", ""],
        ["M", "4 (57.1%)", "1 (25.0%)", "3 (100.0%)", ""],
        ["Missing", "1", "0", "1", ""],
    ]
    assert [(plain(text, EN), *span) for text, *span in table.spanners] == [("arm", 2, 3)]
    assert table.indented == {1, 4, 5, 6}
    assert [(plain(text, EN).split(",")[0], cells) for text, cells in table.footnotes] == [
        ("Welch’s t test", [(0, 4)]),
        ("Given by its median", [(2, 0)]),
        ("Mann-Whitney test", [(2, 4)]),
        ("Fisher’s exact test", [(3, 4)]),
    ]
    folds = {b.anchor: plain(b.title, EN) for b in report._findings.working if isinstance(b, Fold)}
    assert {row: folds[to] for row, to in table.links.items()} == {0: "Age", 2: "days", 3: "sex"}
    assert report.values["rows_complete"] == 6


@pytest.mark.parametrize(
    ("values", "inputs", "cell"),
    [
        ([0.011, 0.015, 0.019], {}, "0.0150 (0.0040)"),
        ([2500, 3100, 3700], {}, "3,100 (600)"),
        ([-0.1, -0.2, 0.3], {}, "0.00 (0.26)"),
        ([2, 4, 6, 8, 10], {"medians": "x"}, "6 (4–8)"),
        ([-9, -4, -2, 0, 3], {"medians": "x"}, "−2 (−4 to 0)"),
        ([36.6] * 3, {}, "36.6 (0.0)"),
    ],
)
def test_decimals_suit_the_variable(values, inputs, cell):
    assert shown(table_of(run({"x": values}, **inputs)).rows[0])[1] == cell


def test_the_download_has_a_number_in_each_cell():
    data = {"arm": ARMS, "x": [1, 2, 3, 4, 5, 6, 10, None], "y": list("uuuvvvvv")}
    text = to_csv(table_of(run(data, group="arm")), EN).lstrip("\ufeff")
    rows = {(r["Variable"], r["Category"]): r for r in csv.DictReader(io.StringIO(text))}
    assert [rows["x", ""][f"arm = b, {key}"] for key in ("n", "mean", "median", "Q1", "Q3")] == [
        *("3", "7", "6", "5.5", "8")
    ]
    assert (rows["y", "u"]["arm = a, n"], rows["y", "u"]["arm = a, %"]) == ("3", "75")
    assert (rows["x", "Missing"]["All, n"], rows["Subjects", ""]["All, n"]) == ("1", "8")
    assert float(rows["y", ""]["p"]) == pytest.approx(0.1428571429)


def test_p_values_can_be_left_out_and_a_group_is_optional():
    data = {"arm": ARMS, "x": [1, 2, 3, 4, 5, 6, 7, 8]}
    without, alone = run(data, group="arm", without_tests=True), run(data, variables="x")
    for report, width in ((without, 4), (alone, 2)):
        assert len(table_of(report).header) == width and not table_of(report).footnotes
        assert {"p.x", "test.x"}.isdisjoint(report.values)
    assert (alone.values["groups"], alone.values["mean.x"]) == ([], [])
    assert alone.values["quartiles.x.overall"] == [2.75, 6.25]


def test_the_default_passes_over_what_cannot_be_described_and_says_why():
    size, draw = 60, random.Random(1)
    columns = {
        "code": [f"P{row}" for row in range(size)],
        "X": range(1, size + 1),
        "seen": [f"2024-03-{row % 28 + 1:02}" for row in range(size)],
        "remark": [f"called back on day {row}" if row % 3 else "" for row in range(size)],
        "nothing": [""] * size,
        "dose": ["high" if row == 4 else draw.randint(1, 90) for row in range(size)],
        "weight": [999 if row == 9 else draw.randint(50, 90) for row in range(size)],
        "centre": ["Lyon"] * size,
        "village": [f"v{row % 30}" for row in range(size)],
        "stage": [draw.randint(1, 3) for _row in range(size)],
    }
    lines = [columns, *zip(*columns.values(), strict=True)]
    report = run("\n".join(",".join(map(str, line)) for line in lines))
    assert report.values["variables"] == ["weight", "centre", "village", "stage"]
    assert len(report.values["levels.village"]) == 30
    for words in (
        "Identifiers: “X”. Dates or times: “seen”. Names or free text: “code”, “remark”.",
        "Empty columns: “nothing”.",
        "“dose” was passed over, because it mixes numbers and text such as “high” (row 6)",
        "“weight” has “999” (row 11)",
        "only a few whole values: “stage”",
    ):
        assert words in cautions(report)


@pytest.mark.parametrize(("lang", "group"), [("en", "chemotherapy"), ("fr", "chimiothérapie")])
def test_the_thesis_sample_gives_a_table_as_it_comes(lang, group):
    report = run(THESIS.file(language(lang))[1], lang, group=group)
    assert (len(report.values["variables"]), report.values["group_sizes"]) == (10, [153, 147])
    assert re.search("(Female|Femme).{1,4}/.{1,4}F", cautions(report))


def test_codes_are_measurements_until_declared():
    data = {"stage": [1, 2, 3, 1, 2, 3, 1, 1], "ill": [0, 1, 0, 1, 1, 1, 0, None]}
    assert "mean.stage.overall" in run(data).values
    report = run(data, categorical="stage", medians="ill")
    assert report.values["counts.stage.overall"] == [4, 2, 2]
    assert report.values["shares.ill.overall"] == [3 / 7, 4 / 7]
    assert cautions(report).startswith("No mean or median is given")


THREE = ["a"] * 4 + ["b"] * 3 + ["c"]


@pytest.mark.parametrize(
    ("groups", "values", "inputs", "test", "p"),
    [
        # anova(lm()), since oneway.test takes no group of one.
        (THREE, [1, 2, 3, 5, 4, 6, 7, 9], {}, "anova", 0.03753222431),
        (THREE, [1, 2, 3, 5, 4, 6, 7, None], {}, "anova", 0.06710577144),
        (THREE, [1, 2, 2, 5, 4, 5, 7, None], {"medians": "x"}, "kruskal-wallis", 0.1051925051),
        (THREE, [*"uuuvvvv", None], {}, "fisher", 0.1428571429),
        (["a"] * 7 + ["b"], [1, 2, 3, 4, 5, 6, 7, 9], {"medians": "x"}, "mann-whitney", 0.25),
    ],
)
def test_a_group_of_one_or_with_no_known_value(groups, values, inputs, test, p):
    found = run({"g": groups, "x": values}, group="g", **inputs).values
    assert (found["test.x"], found["p.x"]) == (test, pytest.approx(p, rel=1e-8))


@pytest.mark.parametrize(
    ("values", "reason"),
    [
        ([7.1] * 8, "do not vary within any group"),
        ([5, 5, 5, 5, 3, 6, 4, 7], "in one they do not"),
        ([5, None, None, None, 3, 6, 4, 7], "in one they do not"),
        ([None] * 4 + [3, 6, 4, 7], "fewer than two groups"),
        ([None] * 8, "fewer than two groups"),
        (["yes"] * 8, "only one category"),
    ],
)
def test_a_test_that_cannot_be_done_says_why(values, reason):
    report = run({"arm": ARMS, "x": values}, group="arm", variables="x")
    assert report.values["p.x"] is None
    assert reason in plain(table_of(report).footnotes[-1].text, EN)


def test_an_expected_count_of_five_and_a_skewness_of_one_are_not_beyond_their_limits():
    data = {"g": ["a"] * 10 + ["b"] * 10, "x": list("uuuuuuuvvvuuuvvvvvvv")}
    assert run(data, group="g").values["test.x"] == "chi-square"
    # Their mean is 5, m₂ = 1 and m₃ = 1.
    found = run({"x": [4, 4, 5, 5, 5, 7]}).values
    assert (found["skewness.x"], found["shown.x"]) == (pytest.approx(1), "mean")


def many_levels():
    draw = random.Random(2)
    cells = ((draw.randrange(6), draw.randrange(30), draw.randrange(12)) for _row in range(200))
    return "g,x,y\n" + "\n".join(f"g{g},x{x},y{y}" for g, x, y in cells)


def test_an_estimated_p_is_told_with_its_margin():
    report = run(many_levels(), group="g", variables="x")
    # fisher.test(simulate.p.value = TRUE, B = 1e6)
    assert abs(report.values["p.x"] - 0.449) < report.values["p_margin.x"] < 0.07
    assert "estimated from 275 random ones" in plain(table_of(report).footnotes[0].text, EN)


def test_the_page_does_not_repeat_a_test_after_an_edit(monkeypatch):
    tables, fisher = [], comparing.freeman_halton_test
    monkeypatch.setattr(comparing, "freeman_halton_test", lambda t: tables.append(t) or fisher(t))
    comparing._fisher.cache_clear()

    def html(**inputs):
        given = {"data": many_levels(), "group": "g", **inputs}
        return calculate({"calculator": "summary-table", "lang": "en", "inputs": given}, {})["html"]

    label = '[{"step": "label", "column": "x", "label": "Village"}]'
    edits = [{"variables": "x"}, {"variables": "y, x"}, {"without_tests": "1"}, {"prepare": label}]
    with keeping():
        kept = [html(**edit) for edit in edits]
        assert len(tables) == 2
        regrouped = html(group="y")
    forget()
    assert [*kept, regrouped] == [*(html(**edit) for edit in edits), html(group="y")]


@pytest.mark.parametrize(
    ("inputs", "field", "words"),
    [
        ({"variables": "dose, other"}, "data", "Row 2, column “dose”"),
        ({"variables": "dose, other"}, "data", "“12 kg”"),
        ({"variables": "arm", "group": "arm"}, "variables", "makes the groups"),
        ({"medians": "arm"}, "medians", "holds words"),
        ({"means": "size"}, "means", "no column “size”"),
        ({"group": "empty"}, "data", "No row has a value"),
        ({"group": "arm"}, "variables", "No column is left"),
    ],
)
def test_refusals(inputs, field, words):
    data = "dose,other,arm,empty\nlow,,a,\n2,12 kg,b,\n3,4,a,\n5,6,b,"
    found, message = refusal(data, **inputs)
    assert found == field and words in message


@pytest.mark.parametrize(
    ("data", "inputs", "field", "limit"),
    [
        ({"g": list(range(51)), "x": [2] * 51}, {"group": "g"}, "group", "50"),
        ({"x": [f"c{n}" for n in range(201)]}, {"variables": "x"}, "variables", "200"),
        ({f"x{n}": [1, 2] for n in range(301)}, {}, "variables", "300"),
        ({"x": [1, 2e30]}, {}, "data", "10³⁰"),
        ({"x": [1, 2], "x.overall": [3, 4]}, {}, "variables", "same names"),
    ],
)
def test_limits(data, inputs, field, limit):
    found, message = refusal(data, **inputs)
    assert found == field and limit in message


def test_the_function_takes_a_data_frame():
    frame = pd.DataFrame(
        {"Arm": [*ARMS[:-1], None], "grade": pd.Categorical([1, 2, 3, 1] * 2), 5: range(2, 10)}
    )
    table = pyepi.summary_table(frame, group="arm")
    assert (table.groups, table.group_sizes, table.rows_read) == (("a", "b"), (4, 3), 8)
    assert table.variables["grade"].overall.counts == (3, 2, 2)
    assert [group.mean for group in table.variables["5"].groups] == [3.5, 7]
    for arguments, field in (({"variables": "z"}, "variables"), ({"group": "z"}, "group")):
        with pytest.raises(pyepi.InputError) as refused:
            pyepi.summary_table(frame, **arguments)
        assert refused.value.field == field
    with pytest.raises(pyepi.InputError):
        pyepi.summary_table({"g": ["a", "b", "a"], "x": [1, 2]}, "x", group="g")
