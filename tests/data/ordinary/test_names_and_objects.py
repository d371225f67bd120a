"""Awkward names, times equal but for rounding, and the objects of pandas and NumPy."""

import numpy as np
import pandas as pd
import pytest
from support import reports
from support.untidy import FOLLOW_UP, HEADER, LINEAR, as_text, cohort, refused, values

import pyepi
from pyepi._browser.calculating import calculate, table_as_csv

FRAME = pd.DataFrame(cohort(), columns=HEADER)
LONG = "Au cours des douze derniers mois, avez-vous fumé au moins une cigarette par jour ?"
NAMES = ["Smoker (0=no; 1=yes)", "a=b", "tabac, actuel", "Q1: tabac", "tabac [j]", "x; age=1", LONG]


@pytest.mark.parametrize("name", NAMES)
def test_any_name_can_be_picked_everywhere_in_any_case(name):
    frame = FRAME.rename(columns={"smoker": name}).replace({"no": "no; never, x=0"})
    upper = name.upper()
    inputs = {
        "data": frame.to_csv(index=False),
        "outcome": "pressure",
        "predictors": f"age, {upper}, age:{upper}",
        "reference": f"{upper}=YES",
        "profile": f"{upper}=No; never, x=0; Age=50",
        "focus": upper,
    }
    plain = {
        "predictors": "age, smoker, age:smoker",
        "reference": "smoker=yes",
        "profile": "smoker=no; age=50",
    }
    twin = values("linear-regression", data=FRAME, outcome="pressure", **plain)
    report = pyepi.run("linear-regression", inputs)
    assert report.values["prediction"] == pytest.approx(twin["prediction"])
    assert report.values["residual_view.slope"] == pytest.approx(twin["coefficient.smoker[no]"])
    reports.assert_snippet_gives_the_figures(report)
    echo = calculate({"calculator": "linear-regression", "lang": "en", "inputs": inputs}, {})[
        "echo"
    ]
    assert [key for key, offer in echo.items() if offer.get("mended") is not None] == []


def test_functions_take_names_in_any_case():
    fit = pyepi.cox_regression(
        FRAME,
        time="MONTHS",
        status="Ill",
        predictors=["Age", "SMOKER"],
        reference={"smoker": "yes"},
        profile={"age": 50, "Smoker": "no"},
    )
    assert list(fit.coefficients) == ["Age", "SMOKER[no]"]
    with pytest.raises(ValueError, match="outcome as predictor"):
        pyepi.linear_regression(FRAME, outcome="age", predictors="AGE")


def test_a_long_name_is_shortened_on_display_but_not_its_level_nor_its_download():
    level = "oui, tous les jours ou presque depuis plus de cinq ans"
    data = FRAME.rename(columns={"smoker": LONG}).replace({"yes": level}).to_csv(index=False)
    request = {
        "calculator": "linear-regression",
        "lang": "en",
        "inputs": {"data": data, "outcome": "pressure", "predictors": LONG},
    }
    html = calculate(request, {})["html"]
    assert (
        f"Au cours des douze derniers mois, avez-vous… cigarette par jour ?[{level}]</th>" in html
    )
    tables = (
        table_as_csv({"shown": request, "table": at}, {}) for at in range(html.count("<table"))
    )
    assert f"{LONG}[{level}]" in "".join(tables)


@pytest.mark.parametrize("ties", ["efron", "breslow", "exact", "discrete"])
def test_times_equal_but_for_rounding_are_tied(ties, kernel):
    clean = FRAME.assign(months=(FRAME.months % 6 + 1) / 10)
    computed = clean.assign(months=(clean.pressure + clean.months) - clean.pressure)
    assert computed.months.nunique() > clean.months.nunique()
    options = FOLLOW_UP | {"at_times": [0.2, 0.3, 0.6]}
    model = options | {"predictors": "age", "ties": ties, "profile": "age=50"}
    for name, inputs, keys in [
        ("kaplan-meier", options, ["at_times.survival", "at_times.at_risk", "table.events"]),
        ("cox-regression", model, ["hazard_ratio.age", "prediction.survival"]),
    ]:
        found, wanted = (values(name, data=data, **inputs) for data in (computed, clean))
        assert [found[key] for key in keys] == [pytest.approx(wanted[key]) for key in keys]


def test_times_that_are_merely_small_or_close_are_not_tied():
    for times in ([1e-9, 2e-9, 3e-9], [100.0001, 100.0002, 100.0003]):
        assert pyepi.kaplan_meier(time=times, status=[1] * 3).curves[0].table.time == tuple(times)


@pytest.mark.parametrize("unit", ["ns", "s"])
def test_durations_are_days(unit):
    days = pd.Series([1.5, None, 30])
    durations = pd.to_timedelta(days, unit="D").astype(f"timedelta64[{unit}]")
    for form in (durations, durations.to_numpy(), list(durations)):
        assert pyepi.kaplan_meier(time=form, status=[1] * 3).curves[0].times == (1.5, 30)
        assert values("describe", values=form)["mean"] == 15.75
    assert pyepi.describe(durations.dropna().to_numpy()).mean == 15.75


@pytest.mark.parametrize("zone", [None, "Europe/Paris"])
def test_dates_are_dates_and_not_nanoseconds(zone):
    dates = pd.Series(pd.to_datetime(["2024-03-05", None, "2024-03-07"])).dt.tz_localize(zone)
    assert [cell and cell[:10] for cell in pyepi.read_data({"d": dates})["d"]] == [
        "2024-03-05",
        None,
        "2024-03-07",
    ]
    assert "but a date" in refused(
        "kaplan-meier", data={"months": dates, "ill": [1] * 3}, **FOLLOW_UP
    )
    assert "but a date" in refused("describe", values=dates)


def test_an_integer_categorical_is_a_factor():
    frame = FRAME.assign(age=FRAME.age // 20)
    twin = values("linear-regression", data=frame, categorical="age", **LINEAR)
    declared = frame.astype({"age": "category"})
    report = pyepi.run("linear-regression", {"data": declared, **LINEAR})
    assert report.values == twin
    reports.assert_snippet_gives_the_figures(report)
    assert list(pyepi.linear_regression(declared, **LINEAR).coefficients) == twin["terms"]


@pytest.mark.parametrize(
    "frame", [pd.DataFrame([1.0, 2, 4]), FRAME[["age"]], FRAME[["age", "ill"]]]
)
def test_a_frame_is_refused_where_a_column_is_meant(frame):
    assert "This is a table" in refused("describe", values=frame)
    for function in (
        pyepi.describe,
        pyepi.GroupSummary.of,
        pyepi.paired_t_test,
        pyepi.goodness_of_fit,
    ):
        with pytest.raises(ValueError, match="not a table"):
            function(frame)


def test_a_table_that_was_read_keeps_its_notes_and_its_unused_faults_harmless():
    data = pyepi.read_data(as_text([*cohort(), ["Total", 1, "", 2]]).replace("P3,", '"1,286",'))
    report = pyepi.run("linear-regression", {"data": data, **LINEAR})
    assert "“Total” (row 32)" in " ".join(report.to_text().split())


def test_single_precision_is_a_number():
    options = {"difference": 1, "sd1": 2, "method": "t"}
    size = pyepi.size_two_means(**options, power=np.float32(0.75), alpha=np.float32(0.0625))
    assert size == pyepi.size_two_means(**options, power=0.75, alpha=0.0625)
