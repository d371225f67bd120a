"""A page that keeps its data and its fit replies as one that starts afresh, with less work."""

import cProfile
import gc
import io
import json
import random
import sys
import weakref
from collections import Counter
from contextlib import contextmanager
from functools import cache
from types import SimpleNamespace

import openpyxl
import pytest

import pyepi
from pyepi._browser.calculating import calculate, table_as_csv
from pyepi._browser.entry import call_now
from pyepi._data import kept
from pyepi._data.files.cells import Cells
from pyepi._framework.chapters import load
from pyepi._inputs.data.data_field import DATA
from pyepi._language.conventions import language
from pyepi._numerics import lazy_columns
from pyepi._numerics.keeping import forget, keeping
from pyepi._numerics.kernel import forced_kernel, numpy_fetchable
from pyepi._report.as_json import to_json
from pyepi._stats.survival import cox

MODEL = {"predictors": "age, smoker, stage"}
SURVIVAL = {"time": "days", "status": "died"}
START = {
    "linear-regression": {"outcome": "marker", **MODEL},
    "logistic-regression": {"outcome": "ill", **MODEL},
    "poisson-regression": {"outcome": "visits", **MODEL},
    "conditional-logistic": {"outcome": "ill", "matched_set": "set", **MODEL},
    "cox-regression": {**SURVIVAL, **MODEL},
    "kaplan-meier": {**SURVIVAL, "group": "smoker"},
    "roc": {"outcome": "ill", "marker": "marker"},
    "compare-means": {"outcome": "marker", "group": "stage"},
    "rank-test": {"outcome": "marker", "group": "stage"},
}
FOURFOLD, PAIR = {"exposure": "smoker", "outcome": "ill"}, {"first": "ill", "second": "died"}
COUNTED = {
    "two-by-two": FOURFOLD,
    "stratified": {**FOURFOLD, "strata": "stage"},
    "dose-response": {**FOURFOLD, "exposure": "stage"},
    "outbreak": {"exposures": "smoker", "outcome": "ill"},
    "chi-square": {"rows": "stage", "columns": "smoker"},
    "matched-pairs": PAIR,
    "kappa": PAIR,
    "diagnostic-test": {"test": "smoker", "outcome": "ill"},
    "proportion-ci": {"outcome": "ill"},
    "describe": {"outcome": "age"},
    "mean-ci": {"outcome": "age"},
    "correlation": {"first": "age", "second": "marker"},
    "measurement-agreement": {"first": "age", "second": "marker"},
}
TRIED_IN_THEIR_OWN_TESTS = (
    "summary-table",
    "epidemic-curve",
    "survey-estimate",
)
SAME_FIT = {
    "confidence": ["90%", "99%"],
    "focus": ["stage", "smoker"],
    "profile": ["age=50; smoker=yes; stage=2", "age=5; smoker=no; stage=1"],
    "at_times": ["100; 300", "0; 50; 9000"],
}
OTHER_FIT = {
    "predictors": ["age, smoker, stage", "age", "dose, smoker", "age, smoker, stage, age:smoker"],
    "categorical": ["", "stage"],
    "crude": ["true", "false"],
    "reference": ["", "smoker=yes"],
    "missing": ["", "999", "age=999; stage=3"],
    "event": ["", "0", "1"],
    "outcome": ["ill", "died", "marker"],
    "marker": ["marker", "age", "dose"],
    "time": ["days", "age"],
    "status": ["died", "ill"],
    "group": ["smoker", "stage"],
    "strata": ["", "ill"],
    "matched_set": ["set", "visits"],
    "count": ["", "visits"],
    "person_time": ["", "days"],
    "ties": ["efron", "breslow"],
    "direction": ["higher", "lower"],
}
METHODS = {"logistic-regression": "firth", "poisson-regression": "quasi-poisson"}
REFUSED = {"profile": "age=50", "focus": "nothing", "confidence": "200%", "reference": "age=1"}


@pytest.fixture(autouse=True)
def nothing_kept():
    forget()
    yield
    forget()


@cache
def cohort(rows, seed=0):
    """With a code, a mark and a percentage to be noted, and a time that is 100 but for rounding."""
    draw, lines = random.Random(seed), ["set,age,smoker,stage,dose,marker,ill,visits,died,days"]
    for row in range(rows):
        age = {3: 999, 7: "NR"}.get(row, draw.randint(20, 80))
        days = 100.0000000001 if row == 5 else round(draw.expovariate(1 / 300), 4)
        lines.append(
            f"{row // 4},{age},{draw.choice(['yes', 'no'])},{draw.randint(1, 3)},"
            f"{draw.randint(1, 99)}%,{draw.gauss(5, 1):.4f},{draw.randint(0, 1)},"
            f"{draw.randint(0, 4)},{int(row == 5 or draw.random() < 0.9)},{days}"
        )
    return "\n".join(lines)


def afresh(calculator, inputs, data, lang="en"):
    request = {"calculator": calculator, "lang": lang, "inputs": dict(inputs)}
    if isinstance(data, bytes):
        return json.loads(to_json(calculate(request, {"data": bytes(bytearray(data))})))
    request["inputs"]["data"] = data.encode().decode()
    return json.loads(to_json(calculate(request, {})))


def in_page(*arguments):
    with keeping():
        return afresh(*arguments)


def same_reply(*arguments):
    reply = in_page(*arguments)
    assert reply == afresh(*arguments)
    return reply


def offered(calculator, edits):
    names = {field.name for field in load(calculator).form.fields()}
    return {name: texts for name, texts in edits.items() if name in names}


@contextmanager
def counting_calls():
    """Calls of Python functions by name, once the block has ended."""
    calls = Counter()
    with cProfile.Profile() as profile:
        yield calls
    for entry in profile.getstats():
        calls[getattr(entry.code, "co_name", None)] += entry.callcount


def test_every_calculator_that_takes_data_is_tried_here():
    takers = {name for name in pyepi.calculators() if offered(name, {"data": ()})}
    assert {*START, *COUNTED, *TRIED_IN_THEIR_OWN_TESTS} == takers


@pytest.mark.parametrize("calculator", COUNTED)
def test_rows_are_counted_again_only_for_other_picks(calculator):
    inputs, data = COUNTED[calculator], cohort(40)
    first = in_page(calculator, inputs, data)
    level = offered(calculator, {"confidence": "90%", "alpha": "10%"})
    with counting_calls() as calls:
        kept_reply = in_page(calculator, inputs | level, data, "fr")
    assert {"factor", "complete_rows", "looks_of"}.isdisjoint(calls)
    assert kept_reply == afresh(calculator, inputs | level, data, "fr")
    weighted = same_reply(calculator, inputs | {"count": "visits"}, data)
    assert first["html"] != weighted["html"] is not None


@pytest.mark.parametrize("calculator", START)
def test_random_edits_give_the_replies_of_fresh_calls(calculator):
    draw = random.Random(calculator)
    methods = {"method": ["", METHODS.get(calculator)]}
    same, other = offered(calculator, SAME_FIT), offered(calculator, OTHER_FIT | methods)
    inputs, data, reports = START[calculator], cohort(60), set()
    for _edit in range(20):
        edits = draw.choice([same, other])
        name = draw.choice(list(edits))
        edited = {**inputs, name: draw.choice(edits[name])}
        if draw.random() < 0.15:
            edited |= [draw.choice(list(offered(calculator, REFUSED).items()))]
        if draw.random() < 0.1:
            data = draw.choice([cohort(60), cohort(60, 1).encode()])
        with forced_kernel("plain"):
            reply = same_reply(calculator, edited, data, draw.choice(["en", "fr"]))
        if reply["html"]:
            inputs = edited
            reports.add(reply["html"])
    assert len(reports) > 3


@pytest.mark.parametrize("calculator", START)
def test_each_input_of_the_fit_is_heeded(calculator):
    methods = {"method": [METHODS.get(calculator)]}
    start = START[calculator]
    for name, texts in offered(calculator, OTHER_FIT | methods).items():
        in_page(calculator, start, cohort(40))
        text = next(text for text in texts if text not in ("", "efron", "higher", start.get(name)))
        same_reply(calculator, {**start, name: text}, cohort(40))


@pytest.mark.parametrize("calculator", START)
def test_other_edits_neither_read_nor_fit_again(calculator):
    inputs, data = {**START[calculator], "missing": "999"}, cohort(300).replace("00000001", "")
    rowwise = {"split_text", "column", "without", "complete_rows", "factor", "looks_of"}
    with counting_calls() as first:
        in_page(calculator, inputs, data.encode())
    assert first["split_text"] == 1
    assert rowwise <= first.keys()
    for name, texts in offered(calculator, SAME_FIT).items():
        for text, lang in zip(texts, ["en", "fr"], strict=True):
            inputs[name] = text
            with counting_calls() as calls:
                assert in_page(calculator, inputs, data.encode(), lang)["html"]
            assert rowwise & calls.keys() == set()


def test_the_worker_keeps_a_fit_from_one_call_to_the_next():
    page = SimpleNamespace(progress=lambda _fraction: None, early=lambda _part: None)
    with counting_calls() as calls:
        for level in ("95%", "90%"):
            inputs = {**START["roc"], "data": cohort(40), "confidence": level}
            request = json.dumps({"calculator": "roc", "lang": "en", "inputs": inputs})
            reply = json.loads(call_now("calculating.calculate", request, [], page, False))
            assert f"{level} CI" in reply["result"]["html"].replace("\u00a0", " ")
    assert calls["split_text"] == calls["roc_curve"] == 1


def test_nothing_is_kept_or_used_outside_the_block():
    in_page("roc", START["roc"], cohort(40))
    with counting_calls() as calls:
        afresh("roc", START["roc"], cohort(40))
        afresh("roc", START["roc"], cohort(40))
    assert calls["split_text"] == calls["roc_curve"] == 2


def test_a_file_outlasts_a_change_of_calculator_and_an_example():
    data = cohort(600).encode()
    with counting_calls() as calls:
        in_page("kaplan-meier", START["kaplan-meier"], data)
        in_page("cox-regression", START["cox-regression"], data)
    assert calls["split_text"] == 1
    with keeping():
        for calculator in map(load, START):
            for example in calculator.examples:
                calculator.form.read(example.given(language("fr")), language("fr"))
    with counting_calls() as calls:
        in_page("cox-regression", START["cox-regression"], data, "fr")
    assert calls["split_text"] == calls["maximise_partial_likelihood"] == 0


@pytest.mark.parametrize("calculator", ["kaplan-meier", "cox-regression"])
def test_long_curves_are_right_at_each_level(calculator):
    inputs = {**SURVIVAL, "data": cohort(1300)}
    if calculator == "cox-regression":
        inputs |= {"predictors": "age", "profile": "age=50"}
    for level in ("95%", "60%"):
        inputs["confidence"] = level
        with keeping():
            report = pyepi.run(calculator, inputs)
        values = pyepi.run(calculator, inputs).values
        assert report.values == values
        assert len(values.get("table.low") or values["prediction.low"]) > lazy_columns.SHORTEST_LAZY
        same_reply(calculator, inputs, inputs["data"])


def test_the_download_of_a_long_table_of_limits_is_that_of_a_fresh_call():
    request = {"calculator": "kaplan-meier", "lang": "en", "inputs": SURVIVAL}
    files, wanted = {"data": cohort(1300).encode()}, {"shown": request, "table": 1}
    with keeping():
        calculate(request, files)
    download = table_as_csv(wanted, files)
    calculate(request, files)
    assert "Log-log" in download
    assert download == table_as_csv(wanted, files)


@pytest.mark.parametrize("confidence", [0.5, 0.95, 1 - 1e-15])
@pytest.mark.parametrize(("rows", "share"), [(600, 1), (3000, 0.9), (3000, 0.15)])
def test_the_limits_of_a_median_are_the_first_times_that_the_band_reaches_half(
    rows, share, confidence
):
    draw = random.Random(rows)
    status = [int(draw.random() < share) for _ in range(rows)]
    (curve,) = pyepi.kaplan_meier(time=range(rows), status=status, confidence=confidence).curves

    def first(name):
        steps = zip(curve.table.time, getattr(curve.table, name), strict=True)
        return next((time for time, s in steps if s is not None and s <= 0.5 + 1e-9), None)

    for method in ("", "_log", "_plain"):
        assert getattr(curve.median, f"ci{method}") == (
            first(f"low{method}"),
            first(f"high{method}"),
        )


@pytest.mark.parametrize("calculator", ["kaplan-meier", "cox-regression"])
def test_a_time_asked_for_that_moves_a_time_of_the_data_is_heeded(calculator):
    for at_times, time in (("50", 100.0000000001), ("100", 100), ("50", 100.0000000001)):
        inputs = {**START[calculator], "data": cohort(40), "at_times": at_times}
        with keeping():
            values = pyepi.run(calculator, inputs).values
        assert any(
            time in column
            for key, column in values.items()
            if key.endswith(".time") and "at_" not in key
        )


@pytest.mark.parametrize("languages", [("en", "fr", "en"), ("fr", "en", "fr")])
def test_a_column_that_the_language_decides_is_read_in_each(languages):
    data = "ill\tmarker\n0\t1,286\n0\t2,100\n1\t1,900\n1\t3,250"
    for lang in languages:
        assert bool(same_reply("roc", START["roc"], data, lang)["errors"]) == (lang == "en")


def test_a_column_first_read_after_a_change_of_language_follows_the_new_one():
    data = "ill\tmarker\n0\t1,286\n1\t3,250"
    with keeping():
        first = kept.open_data(data, language("en"), None).file.read
        assert kept.open_data(data, language("fr"), None).file.read is first
    assert list(first["marker"]) == [1.286, 3.25]


def test_each_sheet_gives_its_own_report():
    book, file = openpyxl.Workbook(), io.BytesIO()
    for seed, sheet in enumerate([book.active, book.create_sheet("Later")]):
        for line in cohort(30, seed).splitlines():
            sheet.append(line.split(","))
    book.save(file)
    replies = [
        same_reply("roc", {**START["roc"], "sheet": sheet}, file.getvalue())
        for sheet in ("", "Later", "None such", "Sheet", "")
    ]
    assert len({reply["html"] for reply in replies}) == 4


def kept_data(text):
    with keeping():
        return load("roc").form.read({"data": text}, language("en"))[DATA]


def fit_in_page(text, **inputs):
    with keeping():
        return pyepi.run("cox-regression", {**START["cox-regression"], "data": text, **inputs})


def alive(kind):
    return [weakref.ref(item) for item in gc.get_objects() if type(item) is kind]


@pytest.mark.parametrize(
    ("replace", "frees_data"),
    [
        (forget, True),
        (lambda: kept_data(cohort(600, 1)), True),
        (lambda: fit_in_page(cohort(600), predictors="age"), False),
    ],
    ids=["forgotten", "another file", "another model"],
)
def test_what_is_replaced_is_freed_at_once(replace, frees_data):
    gc.collect()
    before = alive(Cells) + alive(cox.CumulativeHazards)
    fit_in_page(cohort(600), profile="age=50; smoker=yes; stage=2")
    gc.collect()
    cells, fit = (ref for ref in alive(Cells) + alive(cox.CumulativeHazards) if ref not in before)
    data = weakref.ref(kept_data(cohort(600)))
    gc.disable()
    try:
        replace()
        assert fit() is None
        assert (cells() is None, data() is None) == (frees_data, frees_data)
    finally:
        gc.enable()


@pytest.mark.parametrize("calculator", START)
def test_altering_a_report_does_not_alter_the_next(calculator):
    inputs = {**START[calculator], "data": cohort(40)}
    with keeping():
        for value in pyepi.run(calculator, inputs).values.values():
            if isinstance(value, list):
                value.clear()
        again = pyepi.run(calculator, inputs).values
    assert again == pyepi.run(calculator, inputs).values


def test_a_fit_that_stops_to_fetch_numpy_is_made_whole_without_reading_again(monkeypatch):
    call = ("cox-regression", START["cox-regression"], cohort(60))
    expected = afresh(*call)
    with monkeypatch.context() as patch:
        patch.setitem(sys.modules, "pyepi._numerics.kernel_numpy", None)
        for name in ("_GAINS_ONCE_LOADED", "_REPAYS_IMPORT", "_REPAYS_DOWNLOAD"):
            patch.setattr(f"pyepi._numerics.kernel.{name}", 1_000)
        with numpy_fetchable(True), pytest.raises(ModuleNotFoundError):
            in_page(*call)
    with counting_calls() as calls:
        assert in_page(*call) == expected
    assert (calls["split_text"], calls["maximise_partial_likelihood"]) == (0, 1)
