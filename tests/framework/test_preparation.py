"""The inputs `prepare` and `date_order`, and what a report says of them."""

import json
import random
import subprocess
import sys

import pandas as pd
import pytest
from support import reports
from support.preparing import PATIENTS, refused_at, step
from support.reports import cautions

import pyepi
from pyepi._cli import main
from pyepi._data.study import Study, write_study
from pyepi._framework.chapters import load
from pyepi._inputs.data.data_field import DATA
from pyepi._language.conventions import language

# Quotes, braces and tags, which must stay text in the report and in its Python.
ODD = "<b>\"{n}' \\"
STEPS = [
    step("keep", formula="[age] >= 30"),
    step("recode", column="arm", values={"a": ODD}),
    step("order", column="arm", levels=["b", ODD]),
    step("classes", column="age", cuts=[50], into="class"),
    step("duration", start="start", end="end", unit="months", into="months"),
]
MODEL = {"predictors": ["arm", "class"]}
ANALYSES = {
    "linear-regression": {"outcome": "months", **MODEL},
    "logistic-regression": {"outcome": "ill", **MODEL},
    "cox-regression": {"time": "months", "status": "ill", **MODEL},
    "kaplan-meier": {"time": "months", "status": "ill", "group": "arm"},
    "roc": {"marker": "months", "outcome": "ill"},
    "compare-means": {"outcome": "months", "group": "class"},
    "rank-test": {"outcome": "months", "group": "class"},
    "correlation": {"first": "months", "second": "age"},
}


def cohort():
    """Invented: 60 rows, of which the first 10 are under 30, and row 22 has no end."""
    draw, lines = random.Random(0), ["age,arm,ill,start,end"]
    for row in range(60):
        end = "" if row == 20 else f"{draw.randint(1, 12)}/{draw.randint(1, 12)}/2024"
        lines.append(f"{20 + row},{draw.choice('ab')},{draw.randint(0, 1)},01/02/2023,{end}")
    return "\n".join(lines)


def run(calculator, lang="fr", **inputs):
    given = {"data": cohort(), "prepare": STEPS, **ANALYSES[calculator], **inputs}
    return pyepi.run(calculator, given, lang)


@pytest.mark.parametrize("calculator", ANALYSES)
def test_the_report_tells_the_steps_and_its_python_replays_them(calculator):
    report = run(calculator, "en", date_order="mdy", missing="age=79")
    text = " ".join(reports.Page(report.to_html()).text.split())
    assert '<b>"' not in report.to_html()
    assert "How the data were prepared" in text
    assert "“age” is at least 30 are kept. This takes out 11 rows, and leaves 49." in text
    assert "took out 11 rows of the 60 in the file" in cautions(report)
    assert report.values["rows_read"] == 60
    assert ").prepare([\n" in report.to_text()
    reports.assert_snippet_gives_the_figures(report, cohort())


def test_rows_left_out_are_counted_among_those_kept_and_named_as_in_the_file():
    told = cautions(run("cox-regression", "en", date_order="dmy"))
    assert "The analysis starts from the 50 left. 1 row of 50 was left out" in told
    assert "See row 22." in told


def test_the_first_level_of_an_order_is_the_reference():
    terms = run("linear-regression").values["terms"]
    assert terms == ["intercept", f"arm[{ODD}]", "class[50 et plus]"]


@pytest.mark.parametrize("calculator", ["compare-means", "rank-test", "kaplan-meier"])
@pytest.mark.parametrize("levels", [["a", "b"], ["b", "a"]])
def test_groups_follow_an_order(calculator, levels):
    steps = [STEPS[-1], step("order", column="arm", levels=levels)]
    assert run(calculator, prepare=steps, group="arm").values["groups"] == levels


@pytest.mark.parametrize("as_file", [True, False])
def test_the_python_of_a_study_applies_each_step_once(as_file):
    halved = step("compute", formula="[months] / 2", into="months")
    study = Study(cohort().encode(), lang="fr", steps=[*STEPS, halved])
    source = write_study(study) if as_file else study
    report = run(
        "linear-regression", "en", data=source, prepare=[halved], missing="class=moins de 50"
    )
    assert report.values["rows_used"] == 30
    reports.assert_snippet_gives_the_figures(report, source if as_file else cohort())


def test_a_guess_at_the_order_of_dates_is_told_and_otherwise_asked_for():
    assert "lues avec le jour en premier" in cautions(run("roc"))
    inputs = {"data": cohort(), "prepare": STEPS, **ANALYSES["roc"]}
    assert refused_at("roc", inputs)[0] == "date_order"
    assert refused_at("roc", inputs | {"date_order": "ymd"})[0] == "date_order"
    impossible = cohort().replace("01/02/2023", "30/02/2023", 12)
    field, message = refused_at("roc", inputs | {"data": impossible})
    assert (field, message[:15]) == ("data", "Step 5. Row 12,")


@pytest.mark.parametrize("faulty", [step("compute", formula="[size]", into="x"), step("keep")])
def test_a_faulty_step_is_refused_at_prepare_with_its_number(faulty):
    inputs = {"data": cohort(), "prepare": [STEPS[0], faulty], **ANALYSES["roc"]}
    field, message = refused_at("roc", inputs, "fr")
    assert (field, message[:8]) == ("prepare", "Étape 2.")


def test_a_value_that_a_formula_names_in_vain_gets_a_caution():
    steps = [*STEPS, step("keep", formula='[arm] != "c"')]
    assert "step 6: “c” does not occur in “arm”" in cautions(
        run("roc", "en", prepare=steps, date_order="dmy")
    )


def test_the_command_takes_steps_from_a_file(tmp_path, capsys):
    (tmp_path / "data.csv").write_text(cohort(), "utf-8")
    (tmp_path / "steps.json").write_text(json.dumps(STEPS, indent=2), "utf-8")
    files = [f"data=@{tmp_path / 'data.csv'}", f"prepare=@{tmp_path / 'steps.json'}"]
    main(["roc", *files, "date_order=dmy", "marker=months", "outcome=ill", "--format=json"])
    assert json.loads(capsys.readouterr().out)["values"]["auc"] == run("roc").values["auc"]


def test_prepared_data_are_not_offered_as_text_for_a_link():
    form = load("roc").form
    for data, is_offered in [
        (cohort().encode(), True),
        (write_study(Study(cohort().encode())), False),
    ]:
        echo = DATA.echo(form.read({"data": data}, language("en")))
        assert bool(echo["data"]["text"]) == is_offered


def test_steps_are_not_imported_until_they_are_used():
    code = (
        "import sys; from pyepi._framework.running import run;"
        "run('roc', {'data': 'm,o\\n1,0\\n2,1\\n3,1\\n4,0', 'marker': 'm', 'outcome': 'o'});"
        "print([name for name in sys.modules if name.startswith('pyepi._data.preparing')])"
    )
    assert subprocess.check_output([sys.executable, "-c", code], encoding="utf-8") == "[]\n"


def test_a_table_is_prepared_from_python_and_becomes_a_frame():
    table = pyepi.read_data(PATIENTS)
    result = table.prepare([step("order", column="stage", levels=["III", "II", "I"])])
    result = result.prepare('[{"step": "keep", "formula": "[id] < 5"}]')
    assert (len(table["id"]), result["age"][1:3], result["weight"][-3]) == (6, [64, 20], None)
    assert repr(result["weight"]) == "<Column 'weight' of 4 rows: 70.5, None, 999, 58>"
    frame = result.to_frame()
    assert list(frame["stage"].cat.categories) == ["III", "II", "I"]
    assert frame["stage"].cat.ordered
    assert frame["start"][0] == pd.Timestamp("2022-11-06")
    assert list(frame["death"].isna()) == [True, False, True, False]
    assert (frame["id"].dtype, frame["weight"].sum()) == ("int64", 1127.5)
    with pytest.raises(pyepi.InputError, match=r"^Step 1\.") as error:
        table.prepare([step("unique", column="size")])
    assert error.value.field == "prepare"


def test_a_frame_has_unclear_dates_as_text_until_their_order_is_given():
    table = pyepi.read_data({"d": ["03/04/2024"]})
    assert list(table.to_frame()["d"]) == ["03/04/2024"]
    assert "left as text" in table.notes[0]
    frame = pyepi.read_data(table, date_order="mdy").to_frame()
    assert list(frame["d"]) == [pd.Timestamp("2024-03-04")]
    with pytest.raises(pyepi.InputError, match="dmy") as error:
        pyepi.read_data(table, date_order="day first")
    assert error.value.field == "date_order"


@pytest.mark.parametrize(
    ("yes", "no", "given"),
    [("TRUE", "FALSE", True), ("VRAI", "FAUX", [True]), ("1", "0", "true"), ("0", "1", False)],
)
def test_true_names_its_level_however_the_file_writes_it(yes, no, given):
    data = f"id,ill\n1,{yes}\n2,{no}\n3,{no}"
    report = pyepi.run("proportion-ci", {"data": data, "outcome": "ill", "event": given})
    assert report.values["counts"] == [1, 3]


def test_the_remedy_for_a_value_that_a_step_made_is_another_step():
    steps = [step("recode", column="dead", values={"no": 0, "yes": "lost"}, into="new")]
    inputs = {"data": PATIENTS, "prepare": steps}
    assert "say so in a step" in refused_at("describe", {**inputs, "outcome": "new"})[1]
    assert "weight=999" in pyepi.run("describe", {**inputs, "outcome": "weight"}).to_json()
