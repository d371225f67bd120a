"""The epidemic curve on untidy line lists."""

import io
import random
import re
from datetime import date, datetime, time, timedelta

import docx
import openpyxl
import pandas as pd
import pytest
from support import reports
from support.reports import cautions

import pyepi
from pyepi._browser.calculating import calculate
from pyepi._calculators.shared.samples import OUTBREAK
from pyepi._language.conventions import language
from pyepi._numerics.keeping import forget, keeping

DAYS = [f"2025-06-{day:02}" for day in (3, 4, 4, 5, 5, 5, 6, 6, 7, 9)]
HALF_TIMED = {"day": DAYS[:4], "hour": ["22h", "6:30 AM", None, "00:15"]}


def run(data, lang="en", **inputs):
    columns = {"day": data} if isinstance(data, list) else data
    report = pyepi.run("epidemic-curve", {"data": columns, "onset": "day", **inputs}, lang)
    reports.assert_reads_cleanly(report)
    reports.assert_steps_can_be_redone(report)
    reports.assert_snippet_gives_the_figures(report, data if isinstance(data, bytes) else None)
    return report


def refusal(data, **inputs):
    with pytest.raises(pyepi.InputError) as caught:
        run(data, **inputs)
    return caught.value.field, str(caught.value)


@pytest.mark.parametrize(
    ("interval", "rule"), [(3, "3h"), (24, "24h"), ("day", "D"), ("week", "W-MON"), ("month", "MS")]
)
@pytest.mark.parametrize("year", [1969, 2023])
def test_bars_are_those_of_pandas(interval, rule, year):
    draw = random.Random(year)
    onsets = [datetime(year, 11, 20) + timedelta(hours=draw.randrange(3000)) for _ in range(300)]
    bars = pd.Series(1, pd.to_datetime(onsets)).resample(rule, closed="left", label="left").sum()
    curve = pyepi.epidemic_curve(onset=pd.Series(onsets), interval=interval)
    assert list(curve.counts) == bars.tolist()
    assert list(map(pd.Timestamp, curve.starts)) == bars.index.tolist()


@pytest.mark.parametrize("hours", [10, 30, 70, 200, 470, 900, 2000, 6000, 9000, 28000])
def test_the_default_gives_10_to_40_bars(hours):
    first = datetime(2025, 1, 1, 1)
    assert (
        10 <= len(pyepi.epidemic_curve(onset=[first, first + timedelta(hours=hours)]).counts) <= 40
    )


def test_the_sample_asks_for_its_order_then_gives_the_incubation():
    content = OUTBREAK.file(language("en"))[1]
    inputs = {"onset": "onset date", "onset_time": "onset time"}
    request = {"calculator": "epidemic-curve", "lang": "en", "inputs": inputs}
    reply = calculate(request, {"data": content})
    assert [error["field"] for error in reply["errors"]] == ["date_order"]
    assert reply["echo"]["date_order"]
    assert reply["echo"]["onset"]["options"] == ["onset date"]
    assert reply["echo"]["onset_time"]["options"] == ["onset time"]
    guests = pd.read_csv(io.BytesIO(content)).dropna(subset="onset date")
    onsets = pd.to_datetime(guests["onset date"] + " " + guests["onset time"], dayfirst=True)
    hours = (onsets - pd.Timestamp("2025-06-07 20:00")) / pd.Timedelta(hours=1)
    report = run(content, **inputs, date_order="dmy", exposure_time="07/06/2025 8 pm")
    assert report.values["incubation.median"] == hours.median()
    assert report.values["incubation.range"] == [hours.min(), hours.max()]


def test_a_stray_date_is_named_and_has_a_picture_without_it():
    report = run([*DAYS, "2015-06-05"])
    assert "“2015-06-05” (row 11)" in cautions(report)
    assert (report.values["cases"], len(report.values["counts"])) == (11, 121)
    assert report._findings.pictures[1].curve.counts == (1, 2, 3, 2, 1, 0, 1)
    assert cautions(run(DAYS)) == ""


def test_too_many_bars_are_refused_with_the_rows_at_each_end():
    field, message = refusal([*DAYS, "1925-06-05"], interval="day")
    assert field == "interval" and "(row 11)" in message and "(row 10)" in message
    assert refusal([*DAYS, "9999-09-09"])[0] == "onset"


def test_thousands_of_bars_give_a_small_picture_that_keeps_a_lone_case():
    report = run([*DAYS, "2001-01-01"], interval="day")
    svg = report._findings.pictures[0].svg(language("en"))
    assert len(report.values["counts"]) == 8926 and len(svg) < 5000
    left, right = re.search(r'"bar tone-0" d="M(\S+) \S+ \S+L(\S+)', svg).groups()
    assert float(right) - float(left) >= 1


def test_a_case_with_no_time_is_kept_by_default_and_left_out_of_hours():
    inputs = {"onset_time": "hour", "exposure_time": "2025-06-03 12:00"}
    by_default, hourly = run(HALF_TIMED, **inputs), run(HALF_TIMED, **inputs, interval="12 h")
    assert by_default.values["counts"] == [1, 2, 1]
    assert hourly.values["counts"] == [1, 1, 0, 1]
    for report in (by_default, hourly):
        assert report.values["incubation.median"] == 18.5
        assert "1 case has a date but no time. See row 3." in cautions(report)


def test_hours_need_times():
    assert refusal(DAYS, interval=6)[0] == refusal(DAYS, interval=5)[0] == "interval"
    assert run(DAYS, interval=24).values["peak"] == "2025-06-05T00:00"


@pytest.mark.parametrize("text", ["25:00", "morning", "14.30", "1430"])
def test_a_time_that_is_not_one_is_refused_with_its_row(text):
    field, message = refusal({"day": DAYS[:2], "hour": ["9:00", text]}, onset_time="hour")
    assert field == "onset_time" and message.startswith("Row 2")


def test_two_times_for_one_case_must_agree():
    data = {"day": ["2025-06-03 10:00", "2025-06-03 11:00"], "hour": ["10h", "15h"]}
    assert refusal(data, onset_time="hour")[1].startswith("Row 2")


def test_midnight_in_a_workbook_is_a_time():
    book, file = openpyxl.Workbook(), io.BytesIO()
    book.active.append(["moment", "day", "hour"])
    for day, hour in ((3, 18), (4, 0), (4, 7)):
        book.active.append([datetime(2025, 6, day, hour), date(2025, 6, day), time(hour)])
    book.save(file)
    for inputs in ({"onset": "moment"}, {"onset_time": "hour"}):
        assert run(file.getvalue(), interval=6, **inputs).values["counts"] == [1, 1, 1]


def test_an_onset_before_the_exposure_is_named():
    report = run([f"{day} 08:00" for day in DAYS], exposure_time="2025-06-03 20:00")
    assert report.values["incubation.range"] == [-12, 132]
    assert re.search("1 onset is before the exposure: .* See row 1\\.", cautions(report))
    assert "its range 12 to 132 h" in cautions(report)


def test_the_exposure_is_read_in_the_order_of_the_onsets():
    onsets = ["06/13/2025 10:00"]
    assert run(onsets, "fr", exposure_time="06/12/2025 10h").values["incubation.median"] == 24
    assert refusal(DAYS, exposure_time="02/06/2025")[0] == "exposure_time"
    assert run(DAYS, "fr", exposure_time="02/06/2025").values["incubation.median"] == 72


def test_many_groups_are_merged_in_the_picture_alone():
    report = run({"day": DAYS, "ward": [*"aabcdefgh", None]}, group="ward")
    assert report.values["groups"] == [*"abcdefgh", None]
    stacked = zip(*report.values["group_counts"], strict=True)
    assert list(map(sum, stacked)) == report.values["counts"]
    assert "4 other groups (4)" in report._findings.pictures[0].svg(language("en"))


def test_a_few_cases_are_each_a_square():
    svg = run(DAYS)._findings.pictures[0].svg(language("en"))
    boxes = re.findall(r'"axis" d="(M[^"]*z)"', svg)[0].split("z")[:-1]
    corners = [list(map(float, re.findall(r"[\d.]+", box))) for box in boxes]
    assert [(round(c[4] - c[0]), round(c[1] - c[5])) for c in corners] == [(24, 24)] * len(DAYS)


def test_a_kept_curve_follows_each_input():
    rows = (f"{day},{at + 1}:30,{at % 2}" for at, day in enumerate(DAYS))
    inputs = {"data": "\n".join(["day,hour,sex", *rows]), "onset": "day"}
    edits = {"onset_time": "hour", "group": "sex", "exposure_time": "2025-06-01", "interval": "6"}
    for name, text in edits.items():
        inputs = inputs | {name: text}
        request = {"calculator": "epidemic-curve", "lang": "en", "inputs": inputs}
        with keeping():
            kept = calculate(request, {})["html"]
        assert kept == calculate(request, {})["html"] is not None
    forget()


def test_a_document_keeps_the_cautions_without_their_rows():
    report = run(HALF_TIMED, onset_time="hour", interval=6, exposure_time="2025-06-03 23:00")
    text = " ".join(each.text for each in docx.Document(io.BytesIO(report.to_docx())).paragraphs)
    assert "1 onset is before the exposure" in text and "1 case has a date but no time" in text
    assert "See row" not in text
