"""Dates with no year: no year or weekday is invented, and each guess is told."""

import json
import re

import pytest
from support import reports
from support.preparing import prepared, said, step

import pyepi
from pyepi._data.dates import holds_dates
from pyepi._data.errors import StepError
from pyepi._data.sources import read_data
from pyepi._inputs.data.suiting import fit_of
from pyepi._language.conventions import language

SUPPER = {
    "day": ["4/18", "4/18", "4/19", "4/19", "4/19", "?"],
    "hour": ["3:00 PM", "11:30 PM", "12:00 AM", "12:30 AM", "4:00 AM", "NR"],
    "meal": ["11:00 AM", "7:30 PM", None, "6:30 PM", "12:30 AM", "8:00 PM"],
}


def curve(days, lang="en", **inputs):
    data = days if isinstance(days, dict) else {"day": days}
    report = pyepi.run("epidemic-curve", {"data": data, "onset": "day", **inputs}, lang)
    reports.assert_reads_cleanly(report)
    reports.assert_snippet_gives_the_figures(report)
    return report


def cautions(report):
    return " ".join(" ".join(json.loads(report.to_json())["cautions"]).split())


def refused_at(days, **inputs):
    with pytest.raises(pyepi.InputError) as caught:
        curve(days, **inputs)
    return caught.value.field


@pytest.mark.parametrize(
    "form", ["4/{}", "{}/04", "{}-04", "{}.04.", "{} avril", "{}-avr.", "Apr {}", "sam. {}/04 14h"]
)
def test_each_form_is_read_without_a_year(form):
    found = pyepi.epidemic_curve(onset=[form.format(day) for day in (19, 17, 19)], interval="day")
    assert (found.starts, found.counts) == (("--04-17", "--04-18", "--04-19"), (1, 0, 2))


@pytest.mark.parametrize("interval", ["auto", "day", "month"])
@pytest.mark.parametrize("days", [["20/12", "15/01", "29/02"], ["13/01", "14/03", "20/05"]])
def test_no_year_and_no_week_is_shown(days, interval):
    report = curve(days, "fr", interval=interval)
    words = re.sub(r"<[^>]*>", " ", report.to_html()) + json.dumps(report.values["starts"])
    assert not re.search(r"\b0?80\d\b", words)
    assert report.values["interval"] != "week"
    assert "n’ont pas d’année" in cautions(report)


def test_a_run_across_new_year_is_told():
    report = curve(["2 janv.", "30 déc.", "31 déc."])
    assert list(report.values["counts"]) == [1, 1, 0, 1]
    assert "across New Year, from 30 December to 2 January" in cautions(report)


def test_dates_all_round_the_year_start_in_january():
    days = [f"15/{month}" for month in (1, 2, 3, 4, 5, 6, 8, 9, 10, 11, 12)]
    assert curve(days, interval="month").values["starts"][0] == "--01-01"


@pytest.mark.parametrize(
    ("days", "year", "bars", "is_told"),
    [
        (["28/02", "01/03"], None, 2, True),
        (["28/02", "29/02", "01/03"], None, 3, False),
        (["31/12", "29/02", "01/03"], None, 62, False),
        (["28/02", "01/03"], 2024, 3, False),
        (["31/12", "01/03"], 2023, 62, False),
    ],
)
def test_the_length_of_february(days, year, bars, is_told):
    report = curve(days, interval="day", **({"year": year} if year else {}))
    assert len(report.values["counts"]) == bars
    assert ("28 days" in cautions(report)) == is_told


def test_a_year_comes_from_its_box_the_exposure_or_another_cell():
    days = ["30/12", "02/01"]
    assert list(curve(days, year=2023, interval="week").values["starts"]) == [
        "2023-12-25",
        "2024-01-01",
    ]
    for report in curve(days, exposure_time="2023-12-29"), curve(["30/12", "02/01/2024"]):
        assert report.values["peak"] == "2023-12-30"
        assert "took theirs from those that have one" in cautions(report)
    dated = curve(["2024-01-02"], exposure_time="31/12")
    assert dated.values["incubation.median"] == 48


@pytest.mark.parametrize(
    ("days", "inputs", "field"),
    [
        (["19/04"], {"interval": "week"}, "year"),
        (["29/02"], {"year": 2023}, "year"),
        (["19/04"], {"year": 24}, "year"),
        (["19/04/2024"], {"year": 2023}, "year"),
        (["19/04", "20/04/2024", "21/04/2019"], {}, "onset"),
        (["4/5"], {}, "date_order"),
        (["30/02"], {}, "data"),
        (["Apr-19"], {}, "data"),
        (["mars 24", "avr. 24", "oct. 24"], {}, "data"),
        (SUPPER, {"exposed_at": "meal"}, "exposure_time"),
    ],
)
def test_what_cannot_be_known_is_asked(days, inputs, field):
    assert refused_at(days, **inputs) == field


def test_each_guest_has_a_time_of_meal():
    report = curve(SUPPER, onset_time="hour", exposed_at="meal", exposure_time="18/04")
    found = [report.values[f"incubation.{key}"] for key in ("n", "median", "range")]
    assert found == [4, 4, pytest.approx([3.5, 6])]
    assert "the night after 18 April" in cautions(report)
    assert "1 case has no known time of exposure" in cautions(report)


def test_each_subject_has_a_date_of_exposure():
    data = {"day": ["03/01", "14/01", None], "bite": ["28/12", "04/01", "01/06"]}
    assert list(curve(data, exposed_at="bite").values["incubation.range"]) == [6 * 24, 10 * 24]


def test_durations_and_comparisons_follow_the_calendar():
    data = {"date in": ["28/12", "9/1", "13/1"], "date out": ["3/1", "10/1", "12/1"]}
    table = prepared(
        data,
        step("keep", formula="[date out] >= [date in]"),
        step("compute", formula='[date in] > "31 Dec"', into="late"),
        step("duration", start="date in", end="date out", unit="days", into="d"),
    )
    assert (list(table["d"]), list(table["late"])) == ([6, 1], [0, 1])
    assert "across New Year" in said(table.notes_on("d"))


def test_a_long_duration_asks_for_its_years_and_blames_no_date():
    gestation = step("duration", start="served", end="calved", unit="days", into="days")
    with pytest.raises(StepError) as refused:
        prepared({"served": ["15/01", "20/01"], "calved": ["25/10", "28/10"]}, gestation)
    told = said([refused.value.message])
    assert "from 25 October to 20 January" in told
    assert "write the year in every date" in told


def test_a_date_of_birth_gives_no_year_to_an_onset():
    age = step("duration", start="born", end="onset", unit="years", into="age")
    with pytest.raises(ValueError, match="has no year"):
        pyepi.read_data({"born": ["1950-01-13"], "onset": ["19/04"]}).prepare([age])


def test_scores_stay_categories_and_say_nothing_of_the_order_of_dates():
    columns = {"pain": ["3/10", "14/9"], "onset": ["4/18", "4/19"], "seen": ["4/5/2024"] * 2}
    data = read_data(columns, language("en"))
    assert not holds_dates(data["pain"])
    assert [fit_of(data, name, "levels") for name in ("pain", "onset")] == ["suits", "no"]
    assert [fit_of(data, name, "dates") for name in ("pain", "onset")] == ["nearly", "suits"]
    assert refused_at(columns, onset="seen") == "date_order"


def test_dates_that_may_be_months_and_years_are_doubted():
    assert "may be months and years" in cautions(curve(["03/24", "04/24", "11/24", "01/25"]))
    assert "may be months" not in cautions(curve(["03/24", "04/02", "04/24", "05/19"]))
    assert "may be months" not in cautions(curve(["03/24", "03/25", "03/26"]))
