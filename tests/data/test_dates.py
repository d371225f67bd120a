"""Dates in every form, against the standard library's own calendar."""

import io
import math
import random
from datetime import date, datetime, timedelta

import openpyxl
import pytest
from support.preparing import prepared, said, step

from pyepi._data.dates import DateError, holds_dates, iso_date, written_date
from pyepi._data.sources import read_data
from pyepi._language.conventions import language

FRENCH = "janvier février mars avril mai juin juillet août septembre octobre novembre décembre"
SHORT_FRENCH = "janv. févr. mars avr. mai juin juil. août sept. oct. nov. déc."
DAYS = [
    *("{0:%Y-%m-%d}", "{0:%Y/%m/%d}", "{0:%d/%m/%Y}", "{0:%m/%d/%Y}", "{0:%d.%m.%Y}"),
    *("{0.day}/{0.month}/{0:%y}", "{0:%d-%m-%Y}", "{0.day} {0:%B %Y}", "{0:%b} {0.day}, {0:%Y}"),
    *(
        "{0:%d-%b-%Y}",
        "{0:%d-%b-%y}",
        "{0:%d%b%Y}",
        "{0:%A, %B %d, %Y}",
        "{0:%B} {0.day}th, {0:%Y}",
    ),
    *("{0.day} {1} {0:%Y}", "{0.day} {2} {0:%Y}", "{0:%d}-{2}-{0:%y}", "mardi {0.day} {1} {0:%Y}"),
]
TIMES = [" {:%H:%M}", " {:%Hh%M}", " {:%I:%M %p}", "T{:%H:%M:%S}", " à {:%H h %M}", ", {:%I:%M%p}"]


def table(lang="en", **columns):
    return read_data(columns, language(lang))


def as_iso(data, name="d"):
    return list(map(iso_date, data.dates(name)))


def refusal(data, name="d"):
    with pytest.raises(DateError) as error:
        data.dates(name)
    return error.value.field, said([error.value.message])


@pytest.mark.parametrize("form", DAYS)
def test_random_moments_are_read_back_from_every_form(form):
    draw = random.Random(form)
    for time in ["", *TIMES]:
        days = [datetime(2024, 2, 29), *(datetime(1990, 1, 1) for _ in range(30))]
        moments = [day + timedelta(days=draw.randrange(12_000) * (day.year < 2024)) for day in days]
        moments = [day + timedelta(minutes=draw.randrange(1440) * bool(time)) for day in moments]
        cells = [
            form.format(at, FRENCH.split()[at.month - 1], SHORT_FRENCH.split()[at.month - 1])
            + time.format(at)
            for at in moments
        ]
        cells = list(map(draw.choice([str, str.upper, str.lower]), cells))
        data = read_data(
            "\n".join(["n;d", *(f"1;{c}" for c in [*cells, "NR", ""])]), language("en")
        )
        *read, marked, empty = data.dates("d")
        assert read == [(at - datetime(1970, 1, 1)).total_seconds() for at in moments], cells[0]
        assert math.isnan(marked)
        assert math.isnan(empty)
        assert [datetime.fromisoformat(iso_date(moment)) for moment in read] == moments


@pytest.mark.parametrize(
    ("text", "iso"),
    [
        ("1er août 2024", "2024-08-01"),
        ("5 mars 2024 14h", "2024-03-05T14:00"),
        ("Mar 5, 2024 12:05 AM", "2024-03-05T00:05"),
        ("Mar 5, 2024 12 p.m.", "2024-03-05T12:00"),
        ("05mar2024:14:30:07", "2024-03-05T14:30:07"),
        ("2024-03-05 14:29:59.999997", "2024-03-05T14:30"),
        ("2024-03-05 24:00", "2024-03-06"),
        ("1850-01-01", "1850-01-01"),
    ],
)
def test_other_spellings(text, iso):
    assert as_iso(table(d=[text])) == [iso]


@pytest.mark.parametrize(
    "cell",
    ["1.2.3", "03/2024", "mars 2024", "5 jui 2024", "14:30", "2024-03-05 soir", "45356", "x"],
)
def test_one_cell_that_is_no_date_makes_the_column_another_kind(cell):
    data = table(d=["2024-03-05", cell])
    assert not holds_dates(data["d"])
    assert f"Row 2, column “d”: “{cell}” is not a date" in refusal(data)[1]


def test_a_workbook_has_its_date_cells_read():
    book, content = openpyxl.Workbook(), io.BytesIO()
    for row in [("n", "d"), (1, date(2024, 3, 5)), (2, datetime(2024, 4, 6, 14, 30))]:
        book.active.append(row)
    book.save(content)
    data = read_data(content.getvalue(), language("en"))
    assert as_iso(data) == ["2024-03-05", "2024-04-06T14:30"]


def test_the_order_comes_from_the_input_the_column_the_file_then_french():
    unclear, month_first = ["03/04/2024", "05/04/2024"], ["03/04/2024", "04/15/2024"]
    assert as_iso(table("fr", d=unclear, e=month_first).with_date_order("dmy"))[0] == "2024-04-03"
    assert as_iso(table("fr", d=month_first, e=["15/04/2024"] * 2))[0] == "2024-03-04"
    by_file, by_language = table("fr", d=unclear, e=month_first), table("fr", d=unclear)
    assert as_iso(by_file)[0] == "2024-03-04"
    assert "month first, like the other dates" in said(by_file.read_dates("d").notes)
    assert as_iso(by_language)[0] == "2024-04-03"
    assert "day first, as is usual in French" in said(by_language.read_dates("d").notes)
    assert table(d=month_first).read_dates("d").notes == []


def test_a_refusal_says_whether_the_order_would_settle_it():
    unclear = ["03/04/2024"]
    assert refusal(table(d=unclear))[0] == "date_order"
    assert refusal(table(d=unclear, e=["15/04/2024"], f=["04/15/2024"]))[0] == "date_order"
    assert refusal(table(d=["04/15/2024"]).with_date_order("dmy"))[0] == "date_order"
    assert as_iso(table(d=["04/04/2024"])) == ["2024-04-04"]
    for order in (None, "dmy"):
        field, message = refusal(table(d=["13/04/2024", "04/15/2024"]).with_date_order(order))
        assert field == "data"
        assert "“13/04/2024” (row 1), but the month first in “04/15/2024” (row 2)" in message


@pytest.mark.parametrize(
    "cell",
    ["29/02/2023", "00/03/2024", "13/13/2024", "2024-13-01", "31 avril 2024", "1/1/24 25:00"],
)
def test_a_day_that_does_not_exist_is_refused_with_its_row(cell):
    data = table(d=["03/04/2024", cell])
    assert holds_dates(data["d"])
    what = "the time of day in" if ":" in cell else "the date"
    assert refusal(data) == (
        "data",
        f"Row 2, column “d”: {what} “{cell}” does not exist. Correct it.",
    )
    assert len(data["d"].factor().levels) == 2


def test_taking_rows_out_does_not_change_the_order_that_they_showed():
    source = {"n": [1, 2], "d": ["03/04/2024", "04/15/2024"]}
    data = prepared(source, step("keep", formula="[n] = 1"), lang="fr")
    assert as_iso(data) == ["2024-03-04"]


def test_a_short_year_is_the_latest_not_over_a_year_ahead_and_is_told():
    today = date(2025, 6, 15)
    years = [
        iso_date(written_date(text).moment("dmy", today))[:4]
        for text in ("15/06/26", "16/06/26", "01/01/99", "29/02/00")
    ]
    assert years == ["2026", "1926", "1999", "2000"]
    notes = table(d=["13/06/99", "13/06/05"]).read_dates("d").notes
    assert "read as running from 1999-06-13 to 2005-06-13" in said(notes)
    assert "13/06/1999" in said(notes, "fr")


def test_a_zone_is_passed_over_and_told():
    data = table(d=["2024-03-05T14:30:00+01:00"])
    assert as_iso(data) == ["2024-03-05T14:30"]
    assert "without their zone" in said(data.read_dates("d").notes)
