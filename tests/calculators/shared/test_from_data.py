"""Counting rows gives what typing the counts gives."""

import subprocess
import sys
from random import Random

import pytest
from support import reports
from support.reports import words

import pyepi
from pyepi._browser.calculating import calculate
from pyepi._publish.modules import closure
from pyepi._publish.packs import calculator_packs

_draw = Random(3)
ROWS = [
    {
        "tabac": _draw.choice(["jamais", "ancien", "actuel", "Actuel", ""]),
        "malade": _draw.choice(["oui", "non", "NON"]),
        "test": _draw.choice(["1", "0"]),
        "sexe": _draw.choice("FH"),
        "avant": f"{_draw.randint(50, 90)},5",
        "après": _draw.choice(["61", "70,25", "84", "NA"]),
        "n": str(_draw.randint(0, 3)),
    }
    for _ in range(70)
]
SMOKERS = {"exposure": "tabac", "exposed": "ancien, actuel", "outcome": "malade"}
COUNTED = [
    ("two-by-two", SMOKERS),
    ("stratified", SMOKERS | {"strata": ["sexe", "test"]}),
    ("outbreak", {"exposures": "test", "outcome": "malade"}),
    ("dose-response", {"exposure": "tabac", "outcome": "malade"}),
    ("chi-square", {"rows": "tabac", "columns": "sexe"}),
    ("matched-pairs", {"first": "malade", "second": "test"}),
    ("diagnostic-test", {"test": "test", "outcome": "malade"}),
    ("kappa", {"first": "tabac", "second": "sexe"}),
    ("proportion-ci", {"outcome": "tabac", "event": ["ancien", "actuel"]}),
]
MEASURED = [
    ("describe", {"outcome": "après"}),
    ("mean-ci", {"outcome": "après"}),
    ("compare-means", {"paired": True, "first": "avant", "second": "après"}),
    ("compare-means", {"outcome": "après", "group": "sexe"}),
    ("rank-test", {"paired": True, "first": "avant", "second": "après"}),
    ("rank-test", {"outcome": "après", "group": "sexe"}),
    ("correlation", {"first": "avant", "second": "après"}),
    ("measurement-agreement", {"first": "avant", "second": "après"}),
]


def as_text(rows):
    return "\n".join(";".join(row) for row in [ROWS[0], *(row.values() for row in rows)])


def run(name, inputs, rows=ROWS):
    return pyepi.run(name, {"data": as_text(rows), **inputs}, "fr")


def typed(name, counts):
    cells = {
        "two-by-two": "a b c d",
        "matched-pairs": "both first_only second_only neither",
        "diagnostic-test": "true_positives false_positives false_negatives true_negatives",
        "proportion-ci": "events n",
    }
    if name in cells:
        return dict(zip(cells[name].split(), counts, strict=True))
    if name == "dose-response":
        return dict(zip(["cases", "non_cases"], zip(*counts, strict=True), strict=True))
    return {"tables" if name in ("stratified", "outbreak") else "table": counts}


@pytest.mark.parametrize(("name", "inputs"), COUNTED, ids=[name for name, _inputs in COUNTED])
def test_the_results_are_those_of_the_typed_counts(name, inputs):
    values = run(name, inputs).values
    as_typed = pyepi.run(name, typed(name, values["counts"])).values
    assert {key: values[key] for key in as_typed} == as_typed


@pytest.mark.parametrize(("name", "inputs"), COUNTED + MEASURED)
def test_a_count_stands_for_as_many_rows(name, inputs):
    report = run(name, inputs | {"count": "n"})
    repeated = run(name, inputs, [row for row in ROWS for _ in range(int(row["n"]))]).values
    for key in repeated.keys() - {"rows_read", "rows_used"}:
        assert reports.agrees(report.values[key], repeated[key], 1e-9), key
    reports.assert_reads_cleanly(report)
    reports.assert_snippet_gives_the_figures(report)


def test_the_report_names_the_values_taken_and_the_rows_left_out():
    label = {"step": "label", "column": "tabac", "label": "Tabagisme"}
    report = run("two-by-two", SMOKERS | {"prepare": [label]})
    blank = sum(not row["tabac"] for row in ROWS)
    assert (report.values["rows_read"], report.values["rows_used"]) == (70, 70 - blank)
    assert "Exposés : Tabagisme = Actuel ou ancien. Événement : malade = oui." in words(report)
    assert f"{blank} lignes ayant une valeur manquante" in words(report)


def test_a_trend_over_words_in_alphabetical_order_gets_a_caution():
    inputs = {"exposure": "tabac", "outcome": "malade"}
    order = {"step": "order", "column": "tabac", "levels": ["jamais", "ancien", "actuel"]}
    sorted_, ordered = (run("dose-response", inputs | more) for more in ({}, {"prepare": [order]}))
    assert ordered.values["counts"] == sorted_.values["counts"][::-1]
    assert "alphabétique" in words(sorted_)
    assert "alphabétique" not in words(ordered)


@pytest.mark.parametrize("count", [None, "n"])
def test_groups_follow_the_order_that_they_were_given(count, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "data.csv").write_text(as_text(ROWS), "utf-8")
    for levels in (["F", "H"], ["H", "F"]):
        steps = [{"step": "order", "column": "sexe", "levels": levels}]
        inputs = {"outcome": "avant", "group": "sexe", "count": count, "prepare": steps}
        report = run("compare-means", inputs)
        assert report.values["groups"] == levels
        reports.assert_snippet_gives_the_figures(report)


@pytest.mark.parametrize(
    ("name", "inputs", "field"),
    [
        ("two-by-two", {"exposure": "tabac", "outcome": "malade"}, "exposed"),
        ("two-by-two", SMOKERS | {"exposed": "ancien, actel"}, "exposed"),
        ("two-by-two", SMOKERS | {"exposed": "ancien, actuel, jamais"}, "exposed"),
        ("two-by-two", {"exposure": "malade", "outcome": "malade"}, "outcome"),
        ("two-by-two", SMOKERS | {"count": "avant"}, "count"),
        ("two-by-two", SMOKERS | {"a": 3}, "a"),
        ("stratified", SMOKERS | {"strata": "tabac"}, "strata"),
        ("matched-pairs", {"first": "malade", "second": "test", "event": "oui"}, "event"),
        ("dose-response", {"exposure": "tabac", "outcome": "malade", "scores": [1, 2]}, "scores"),
        ("describe", {"outcome": "sexe"}, "outcome"),
        ("proportion-ci", {"outcome": "malade", "n": 70}, "n"),
        ("compare-means", {"first": "avant", "second": "après"}, "paired"),
        ("compare-means", {"outcome": "avant", "group": "sexe", "paired": True}, "paired"),
        ("logistic-regression", {"outcome": "sexe", "event": "F, H", "predictors": "n"}, "event"),
    ],
)
def test_a_fault_is_refused_at_its_input(name, inputs, field):
    with pytest.raises(pyepi.InputError) as refusal:
        run(name, inputs)
    assert refusal.value.field == field


@pytest.mark.parametrize(
    ("name", "inputs", "role"),
    [
        ("logistic-regression", {"predictors": "avant"}, "outcome"),
        ("conditional-logistic", {"predictors": "test", "matched_set": "avant"}, "outcome"),
        ("roc", {"marker": "avant"}, "outcome"),
        ("kaplan-meier", {"time": "avant"}, "status"),
        ("cox-regression", {"time": "avant", "predictors": "sexe"}, "status"),
    ],
)
def test_several_events_are_as_one_value(name, inputs, role):
    inputs = inputs | {role: "tabac"}
    report = run(name, inputs | {"event": ["ancien", "actuel"]})
    merging = [{"step": "recode", "column": "tabac", "values": {"ancien": "actuel"}}]
    merged = run(name, inputs | {"event": "actuel", "prepare": merging}).values
    assert [key for key, value in report.values.items() if value != merged[key]] == ["event"]
    reports.assert_snippet_gives_the_figures(report)


def test_a_page_is_offered_the_values_and_drops_those_that_are_gone():
    texts = {"data": as_text(ROWS), **SMOKERS, "exposed": "ACTUEL\nparfois\n"}
    echo = calculate({"calculator": "two-by-two", "lang": "fr", "inputs": texts}, {})["echo"]
    assert (echo["exposed"]["ticked"], echo["exposed"]["mended"]) == (["Actuel"], "Actuel\n")
    assert echo["event"]["blank"] == "oui (par défaut)"


def test_typed_counts_neither_download_nor_import_what_reads_data():
    heavy = (
        "pyepi._data.files",
        "pyepi._data.dates",
        "pyepi._data.preparing",
        "pyepi._inputs.data",
    )
    names = [name for name, _inputs in COUNTED] + ["describe", "mean-ci"]
    packs = calculator_packs(names)
    sent = closure(root for name in names for root in packs[name])
    assert [module for module in sent if module.startswith(heavy)] == []
    script = f"""if True:
        import sys
        from pyepi._browser.calculating import calculate
        inputs = dict(a="1", b="2", c="3", d="4")
        request = dict(calculator="two-by-two", lang="en", typedIn="fr", untouched=["a"])
        assert calculate(request | dict(inputs=inputs), {{}})["html"]
        print([module for module in sys.modules if module.startswith({heavy})])"""
    assert subprocess.check_output([sys.executable, "-c", script], encoding="utf-8").strip() == "[]"
