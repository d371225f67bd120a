"""Reports call columns by their labels and units. Results and snippets keep their names."""

import csv
import io
import random
import re
from xml.etree import ElementTree

import pytest
from support.reports import (
    assert_reads_cleanly,
    assert_snippet_gives_the_figures,
    assert_steps_can_be_redone,
)

import pyepi
from pyepi._data.sources import read_data
from pyepi._data.writing.delimited import as_csv
from pyepi._language.conventions import language
from pyepi._report.as_csv import to_csv
from pyepi._report.blocks import Table
from pyepi._report.names import short

EN = language("en")
LABELS = {
    "c_age": ("Age", "years"),
    "c_pay": ("Income", "€"),
    "c_sbp": ("Pressure", "mmHg"),
    "c_time": ("Follow-up", "months"),
    "c_stage": ("Stage", ""),
    "c_ill": ("Illness", ""),
    "c_set": ("Village", ""),
    "c_n": ("Visits", ""),
}
MODEL = {"predictors": ["c_age", "c_pay", "c_stage", "c_age:c_stage"], "crude": True}
PROFILE = {"profile": {"c_age": 1, "c_pay": 20_000, "c_stage": "II"}}
FOLLOW_UP = {"time": "c_time", "status": "c_ill", "at_times": [1, 1.5, 12]}
CALLS = {
    "linear-regression": {"outcome": "c_sbp", **MODEL, **PROFILE},
    "logistic-regression": {"outcome": "c_ill", "predictors": ["c_age"]},
    "poisson-regression": {"outcome": "c_n", "person_time": "c_time", **MODEL, **PROFILE},
    "conditional-logistic": {"outcome": "c_ill", "matched_set": "c_set", **MODEL},
    "cox-regression": {**FOLLOW_UP, **MODEL, **PROFILE},
    "kaplan-meier": {**FOLLOW_UP, "group": "c_stage"},
    "compare-means": {"outcome": "c_sbp", "group": "c_stage"},
    "summary-table": {"group": "c_stage"},
    "rank-test": {"outcome": "c_sbp", "group": "c_stage"},
    "correlation": {"first": "c_n", "second": "c_pay"},
    "measurement-agreement": {"first": "c_age", "second": "c_sbp"},
    "roc": {"outcome": "c_ill", "marker": "c_sbp"},
}
each_calculator = pytest.mark.parametrize("calculator", CALLS)


def cohort():
    draw = random.Random(1)
    ages = [draw.randint(30, 80) for _ in range(60)]
    return {
        "c_age": ages,
        "c_pay": [None, *(draw.randint(10_000, 60_000) for _ in ages[1:])],
        "c_sbp": [round(draw.gauss(100 + age / 2, 8)) for age in ages],
        "c_time": [draw.randint(1, 40) for _ in ages],
        "c_stage": [draw.choice(["I", "II"]) for _ in ages],
        "c_ill": ["yes" if draw.random() < age / 100 else "no" for age in ages],
        "c_set": [row // 6 for row in range(60)],
        "c_n": [draw.randint(0, 5) for _ in ages],
    }


def report(calculator, labels=LABELS, lang="en", data=None, **inputs):
    steps = [
        {"step": "label", "column": name, "label": label, "unit": unit}
        for name, (label, unit) in labels.items()
    ]
    given = {"data": data or cohort(), "prepare": steps}
    return pyepi.run(calculator, given | (inputs or CALLS[calculator]), lang)


def words(found):
    """But for the steps, which rightly name the columns that they label."""
    text = " ".join(assert_reads_cleanly(found).text.split())
    return re.sub(r"How the data were prepared.*?Visits”\.", "", text)


@each_calculator
def test_labels_replace_the_names_in_words_alone(calculator, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "data.csv").write_bytes(as_csv(read_data(cohort(), EN), EN))
    bare, labelled = report(calculator, {}), report(calculator)
    assert "c_" in words(bare)
    assert re.findall(r".{,40}\bc_.{,20}", words(labelled)) == []
    assert labelled.values == {**bare.values, "rows_read": 60}
    assert_snippet_gives_the_figures(labelled)
    assert_steps_can_be_redone(labelled)


@pytest.mark.parametrize(
    ("calculator", "lang", "phrases"),
    [
        ("logistic-regression", "en", ["For each additional year of “Age”", "Age (years)"]),
        ("linear-regression", "en", [" mmHg (", "Age = 1 year", "Age × Stage [II]"]),
        ("cox-regression", "en", ["0 € more of “Income”", "Follow-up (months)", "time 1 month"]),
        ("cox-regression", "fr", ["0 € de plus de « Income »", "Temps (months)"]),
        ("kaplan-meier", "en", ["Median survival (months) · Stage = I", "Follow-up (months)"]),
        ("compare-means", "en", ["“Pressure” by “Stage”", "Mean (mmHg)", " mmHg. The"]),
        ("roc", "en", ["Positive if (mmHg)", "Illness = yes"]),
    ],
)
def test_units_are_told_where_they_help(calculator, lang, phrases):
    text = words(report(calculator, lang=lang))
    assert [phrase for phrase in phrases if phrase not in text] == []


@pytest.mark.parametrize(
    ("lang", "unit", "one_more", "profile"),
    [
        ("en", "year", "each additional year of", "1.5 years"),
        ("en", "kg/m²", "each additional kg/m² of", "1.5 kg/m²"),
        ("en", "pack-years", "each additional unit (pack-years) of", "1.5 pack-years"),
        ("en", "10⁹/L", "each additional unit (10⁹/L) of", "1.5 × 10⁹/L"),
        ("fr", "ans", "Pour 1 an de plus", "1,5 an"),
        ("fr", "mois", "Pour 1 mois de plus", "1,5 mois"),
    ],
)
def test_a_unit_agrees_with_its_number(lang, unit, one_more, profile):
    inputs = {"outcome": "c_ill", "predictors": ["c_age"], "profile": {"c_age": 1.5}}
    text = words(report("logistic-regression", {"c_age": ("", unit)}, lang, **inputs))
    assert one_more in text
    assert re.search(rf"c_age = {re.escape(profile)}(?!s)", text)


def test_a_name_with_colons_and_brackets_gets_its_own_label():
    data = cohort()
    data |= {"q": data["c_pay"], "q: 1 [a]": [f"{stage}:[q]" for stage in data["c_stage"]]}
    labels = {"q": ("Income", ""), "q: 1 [a]": ("Stage", "")}
    inputs = {"outcome": "c_sbp", "predictors": ["q", "q: 1 [a]"]}
    text = words(report("linear-regression", labels, data=data, **inputs))
    assert "“Stage [II:[q]]” is 1 when Stage = II:[q]" in text


@each_calculator
def test_awkward_labels_stay_text(calculator):
    label = '=1+1 </svg></math><script>"a" & $x_1$ ' + "long " * 30 + "end"
    awkward = dict.fromkeys(LABELS, (label, "<img src=x>" + "u" * 180))
    usual, found = report(calculator), report(calculator, awkward)
    page, expected = assert_reads_cleanly(found), assert_reads_cleanly(usual)
    assert page.tags <= expected.tags | {"tspan"}
    assert "</svg></math><script>" in page.text
    for markup, _tag in re.findall(r"(?s)(<(svg|math)\b.*?</\2>)", found.to_html()):
        ElementTree.fromstring(markup)
    for table in (block for block in found._findings.working if isinstance(block, Table)):
        cells = [cell for row in csv.reader(io.StringIO(to_csv(table, EN)[1:])) for cell in row]
        assert all(cell.startswith(f"'{label}") for cell in cells if "<script>" in cell)


def test_a_name_is_cut_between_words_and_only_if_that_saves_much():
    smoking = "Tabagisme actif au moment du diagnostic (déclaré)"
    assert short(smoking) == smoking
    long = (
        "Tabagisme actif au moment du diagnostic, tel que le patient le déclare au médecin traitant"
    )
    assert short(long) == "Tabagisme actif au moment du diagnostic,… médecin traitant"


def test_names_that_differ_in_the_middle_stay_different():
    question = "Au cours des douze derniers mois, avez-vous pris du {} au moins une fois par jour ?"
    names = [question.format(drink) for drink in ("café", "thé")]
    draw = random.Random(1)
    data = {name: [draw.random() for _row in range(12)] for name in ["y", *names]}
    report = pyepi.run("linear-regression", {"data": data, "outcome": "y", "predictors": names})
    text = " ".join(assert_reads_cleanly(report).text.split())
    assert all(name in text for name in names)
    assert "avez-vous…" not in text


@pytest.mark.parametrize("calculator", ["kaplan-meier", "cox-regression"])
def test_times_worked_out_from_dates_are_rounded_in_words(calculator):
    days = [53, 91, 140, 200, 263, 300, 411, 500]
    data = {"t": [day / 30.4375 for day in days], "dead": [1] * 8, "x": [1, 0, 1, 1, 0, 0, 1, 0]}
    model = {"predictors": ["x"], "profile": {"x": 1}} if calculator == "cox-regression" else {}
    report = pyepi.run(calculator, {"data": data, "time": "t", "status": "dead", **model})
    text = str(report)
    times = re.findall(r"(?:time,?|up to)\s(\d[\d.]*\d)", text)
    assert times
    assert max(map(len, times)) == 4
    assert "1.74127" in text
