"""Columns of dates. A *moment* is a number of seconds since the start of 1970, by the clock.

A date with no year is read only on request. It is kept in a stand-in year, which nothing may show:
see `has_year`, and `yearless.py`.
"""

import math
import re
from array import array
from collections.abc import Iterable, Mapping, Sequence
from datetime import date, datetime, timedelta
from functools import lru_cache
from typing import NamedTuple
from weakref import WeakKeyDictionary

from pyepi._data.columns import Column
from pyepi._data.errors import UnreadableError, excerpt
from pyepi._data.words import WEEKDAY, bare
from pyepi._language.conventions import Language
from pyepi._language.messages import Messages, Text, joined

_ = Messages(__name__)

HOUR, DAY = 3_600, 86_400
_START = datetime(1970, 1, 1)
_FIRST_DAY = _START.toordinal()
_LAST_MOMENT = (date.max.toordinal() - _FIRST_DAY + 1) * DAY - 1
# A leap year, in which no study has its dates.
STAND_IN_YEAR = 804
_STAND_INS = [(date(STAND_IN_YEAR + n, 1, 1).toordinal() - _FIRST_DAY) * DAY for n in (-2, 5)]
_LONGEST = 60
_TIMES_REMEMBERED = 24 * 60
# How a spreadsheet counts the days from 1927 to 2064.
_DAY_NUMBERS = (10_000, 60_000)
_DAY_FIRST_LANGUAGES = ("fr",)

_MONTH_NAMES = (
    "january janvier|february fevrier|march mars|april avril|may mai|june juin|july juillet|"
    "august aout|september septembre|october octobre|november novembre|december decembre"
)
# Any three letters or more that start a name, but for `jui`, which starts two.
_MONTHS = {
    name[:length]: number
    for number, names in enumerate(_MONTH_NAMES.split("|"), 1)
    for name in names.split()
    for length in range(3, len(name) + 1)
    if name[:length] != "jui"
}
MONTHS_IN_FULL = (
    *(_("January"), _("February"), _("March"), _("April"), _("May"), _("June"), _("July")),
    *(_("August"), _("September"), _("October"), _("November"), _("December")),
)
_IN_FIGURES = re.compile(r"(\d{4}|\d\d?)([-/.])(\d\d?)\2(\d{4}|\d\d?)(?!\d)(.*)", re.ASCII)
_DAY = r"(?P<day>\d\d?)(?:er|st|nd|rd|th)?"
_MONTH = r"(?P<month>[a-z]{3,9})\.?"
_YEAR = r"(?P<year>\d{4}|\d\d(?![:h]))(?!\d)(?P<rest>.*)"
_IN_WORDS = (
    re.compile(rf"{WEEKDAY}{_DAY}[-/. ]?{_MONTH},?[-/ ]?{_YEAR}", re.ASCII),
    re.compile(rf"{WEEKDAY}{_MONTH}[-/ ]?{_DAY}(?:, ?|[-/ ]){_YEAR}", re.ASCII),
)
_YEARLESS_FIGURES = re.compile(
    rf"{WEEKDAY}(?P<iso>--)?(?P<day>\d\d?)(?:[-/]|\.(?=\d\d?\.))(?P<month>\d\d?)\.?(?P<rest>.*)",
    re.ASCII,
)
_ENGLISH_NAMES = [names.split()[0] for names in _MONTH_NAMES.split("|")]
_ENGLISH_MONTH = "|".join(
    start for start in _MONTHS if any(name.startswith(start) for name in _ENGLISH_NAMES)
)
_YEARLESS_WORDS = (
    re.compile(rf"(?:le )?{WEEKDAY}{_DAY}[-/. ]?{_MONTH}(?P<rest>.*)", re.ASCII),
    # Not Apr-19, which is how a spreadsheet shows April 2019, nor avril 19, which means the same.
    re.compile(rf"{WEEKDAY}(?=(?:{_ENGLISH_MONTH})\b){_MONTH} {_DAY}(?P<rest>.*)", re.ASCII),
)
_DATE_HEADING = re.compile(r"date|onset|debut|(?<![a-z])(?:jour|day)(?![a-z])")
_TIME = re.compile(
    r"(?:t|:|,? (?:a |at |- )?)(\d\d?)"
    r"(?::(\d\d)(?::(\d\d(?:[.,]\d+)?))?| ?h ?(\d\d)?|(?= ?[ap]))"
    r"(?: ?([ap])\.?m\.?)?( ?(?:z|utc|[-+]\d\d:?\d\d))?",
    re.ASCII,
)


class DateError(UnreadableError):
    """A column that cannot be used as dates.

    `needs_order` says that `date_order` would settle it; `holds_dates`, that its cells all have the
    shape of a date.
    """

    def __init__(
        self, message: Text, *, needs_order: bool = False, holds_dates: bool = True
    ) -> None:
        super().__init__(message)
        self.needs_order = needs_order
        self.holds_dates = holds_dates

    @property
    def field(self) -> str:
        return "date_order" if self.needs_order else "data"


class Dates(NamedTuple):
    """`order` is None if no cell depends on it. `notes` tell what was guessed."""

    moments: "array[float]"
    order: str | None
    notes: Sequence[Text]


class Written(NamedTuple):
    """A date as it is written. If it `is_unordered`, `day` is only the first of two numbers.

    `seconds` is None with no time of day, and NaN for a time that does not exist.
    """

    year: int
    month: int
    day: int
    is_unordered: bool
    has_short_year: bool
    seconds: float | None
    has_zone: bool

    @property
    def order_shown(self) -> str | None:
        if self.is_unordered and (self.day > 12) != (self.month > 12):
            return "dmy" if self.day > 12 else "mdy"
        return None

    @property
    def lacks_year(self) -> bool:
        return self.year == STAND_IN_YEAR

    @property
    def depends_on_order(self) -> bool:
        return self.is_unordered and self.day != self.month

    def moment(self, order: str | None, today: date) -> float:
        """NaN if there is no such day or time."""
        year, month, day, is_unordered, has_short_year, seconds, _has_zone = self
        if is_unordered and order == "mdy":
            month, day = day, month
        if has_short_year:
            latest = today.year + 1
            year = latest - (latest - year) % 100
            if (year, month, day) > (latest, today.month, today.day):
                year -= 100
        try:
            moment = moment_of_day(year, month, day) + (seconds or 0.0)
        except ValueError:
            return math.nan
        return math.nan if moment > _LAST_MOMENT else moment


@lru_cache(_TIMES_REMEMBERED)
def _time(text: str) -> tuple[float, bool] | None:
    found = _TIME.fullmatch(text)
    if not found:
        return None
    hours, minutes, seconds, french_minutes, half, zone = found.groups()
    hour, minute = int(hours), int(minutes or french_minutes or 0)
    second = float(seconds.replace(",", ".")) if seconds else 0.0
    exists = minute < 60 and second < 60 and not (half and hour > 12)
    if half:
        hour = hour % 12 + (12 if half == "p" else 0)
    # Rounded, since a spreadsheet's 14:30 may be stored as 14:29:59.999997.
    total = hour * HOUR + minute * 60 + round(second, 3)
    return total if exists and total <= DAY else math.nan, bool(zone)


def time_of_day(text: str) -> float | None:
    """The seconds since midnight in 14:30, 14h30 or 2:30 PM. NaN if there is no such time."""
    time = _time(f" {bare(text)}") if len(text) <= _LONGEST else None
    return time and time[0]


def moment_of_day(year: int, month: int, day: int) -> int:
    return (date(year, month, day).toordinal() - _FIRST_DAY) * DAY


def has_year(moment: float) -> bool:
    """If not, neither its year nor its day of the week is known."""
    return not _STAND_INS[0] <= moment < _STAND_INS[1]


def usual_order(lang: Language) -> str | None:
    return "dmy" if lang.code in _DAY_FIRST_LANGUAGES else None


def written_date(text: str) -> Written | None:
    """The parts of a text that has the shape of a date, whether or not that day exists."""
    if len(text) > _LONGEST:
        return None
    text = text.lower() if text.isascii() else bare(text)
    if found := _IN_FIGURES.fullmatch(text):
        day, _mark, middle, year, rest = found.groups()
        month, is_unordered = int(middle), len(day) < 4
        if not is_unordered:
            day, year = year, day
        if len(day) > 2 or len(year) < 2:
            return None
    elif (found := _IN_WORDS[0].fullmatch(text) or _IN_WORDS[1].fullmatch(text)) and (
        found["month"] in _MONTHS
    ):
        day, year, rest = found.group("day", "year", "rest")
        month, is_unordered = _MONTHS[found["month"]], False
    else:
        return None
    time = _time(rest) if rest else (None, False)
    return (
        Written(int(year), month, int(day), is_unordered, len(year) == 2, *time) if time else None
    )


def written_day(text: str) -> Written | None:
    """Like `written_date`, but the year may be lacking."""
    if (written := written_date(text)) or len(text) > _LONGEST:
        return written
    text = text.lower() if text.isascii() else bare(text)
    if found := _YEARLESS_FIGURES.fullmatch(text):
        day, month, is_unordered = int(found["day"]), int(found["month"]), not found["iso"]
        if found["iso"]:
            day, month = month, day
    else:
        matches = (pattern.fullmatch(text) for pattern in _YEARLESS_WORDS)
        if not (found := next((m for m in matches if m and m["month"] in _MONTHS), None)):
            return None
        day, month, is_unordered = int(found["day"]), _MONTHS[found["month"]], False
    time = _time(found["rest"]) if found["rest"] else (None, False)
    return Written(STAND_IN_YEAR, month, day, is_unordered, False, *time) if time else None


def clear_moment(text: str, order: str | None, *, needs_year: bool = True) -> float | None:
    """The moment of one typed date, if its own numbers or `order` leave it a single reading."""
    written = written_date(text) if needs_year else written_day(text)
    # With a short year, 24-03-05 could also have its year first.
    if written is None or written.has_short_year:
        return None
    order = written.order_shown or order
    moment = written.moment(order, date.today())
    return moment if moment == moment and (order or not written.depends_on_order) else None


class _Cells(NamedTuple):
    """The distinct cells of a column of dates, and the first that shows each order."""

    written: Mapping[str, Written]
    orders: Mapping[str, str]
    lacks_year: bool
    read: dict[tuple[str | None, date], "array[float]"]


_known: WeakKeyDictionary[Column, _Cells | None] = WeakKeyDictionary()


def _parsed(column: Column) -> _Cells | None:
    words = column.words or ()
    if not written_day(next(filter(None, words), "")) or not all(map(math.isnan, column.numbers)):
        return None
    written: dict[str, Written] = {}
    orders: dict[str, str] = {}
    for text in filter(None, dict.fromkeys(words)):
        if (cell := written_day(text)) is None:
            return None
        written[text] = cell
        if order := cell.order_shown:
            orders.setdefault(order, text)
    return _Cells(written, orders, any(cell.lacks_year for cell in written.values()), {})


def _cells(column: Column) -> _Cells | None:
    if column.words and column not in _known:
        _known[column] = _parsed(column)
    return _known.get(column)


def holds_dates(column: Column) -> bool:
    """Whether every cell that is not missing has the shape of a date, and there is one at least."""
    cells = _cells(column)
    return cells is not None and not cells.lacks_year


def lacks_year(column: Column) -> bool:
    """Whether it has the shape of dates, but some have no year. So have scores such as 3/10."""
    cells = _cells(column)
    return cells is not None and cells.lacks_year


def holds_yearless_dates(column: Column) -> bool:
    """Whether the heading, or the name of a month, shows that these are no scores."""
    cells = _cells(column)
    if cells is None or not cells.lacks_year:
        return False
    is_plain = not all(cell.is_unordered and cell.lacks_year for cell in cells.written.values())
    return is_plain or _DATE_HEADING.search(bare(column.name[:200])) is not None


def as_datetime(moment: float) -> datetime:
    return _START + timedelta(seconds=round(moment, 3))


def iso_moment(moment: float) -> str:
    """2024-03-05T14:30:00, or with no year --03-05T14:30:00."""
    text = as_datetime(round(moment)).isoformat()
    return text if has_year(moment) else f"-{text[4:]}"


def iso_date(moment: float) -> str:
    """2024-03-05, or 2024-03-05T14:30, with seconds only if there are some. "" for NaN."""
    if math.isnan(moment):
        return ""
    return iso_moment(moment).removesuffix("T00:00:00").removesuffix(":00")


def day_and_month(moment: float, months: Sequence[Text] = MONTHS_IN_FULL) -> Text:
    day = as_datetime(moment)
    # The first of a month has a form of its own in French.
    return joined([_("1") if day.day == 1 else str(day.day), months[day.month - 1]], "\u00a0")


def date_text(moment: float) -> Text:
    """The day of a moment, for a sentence: 2024-03-25, or 25/03/2024 in French."""
    if not has_year(moment):
        return day_and_month(moment)
    year, month, day = iso_date(moment)[:10].split("-")
    return _("{year}-{month}-{day}", year=year, month=month, day=day)


def _place(column: Column, text: str) -> dict[str, Text]:
    row = column.row_number((column.words or ()).index(text))
    return {"row": str(row), "column": excerpt(column.name, 60), "text": excerpt(text)}


def _not_dates(column: Column) -> DateError:
    texts = map(column.text, range(len(column)))
    row, text = next((at, text) for at, text in enumerate(texts) if text and not written_day(text))
    message = _(
        "Row {row}, column “{column}”: “{text}” is not a date such as 2024-03-25 or 25/03/2024.",
        row=str(column.row_number(row)),
        column=excerpt(column.name, 60),
        text=excerpt(text),
    )
    if _DAY_NUMBERS[0] < column.numbers[row] < _DAY_NUMBERS[1]:
        remedy = _("If it is a spreadsheet's number for a day, give the cell a date format there.")
        return DateError(joined([message, remedy], " "), holds_dates=False)
    return DateError(message, holds_dates=False)


def _no_year(column: Column, cells: _Cells) -> DateError:
    text = next(text for text, cell in cells.written.items() if cell.lacks_year)
    message = _(
        "Row {row}, column “{column}”: “{text}” has no year, and one is needed here.",
        **_place(column, text),
    )
    return DateError(message, holds_dates=False)


def _no_such_date(column: Column, text: str) -> DateError:
    cell, place = written_day(text), _place(column, text)
    if cell and math.isnan(cell.seconds or 0):
        fault = _("the time of day in “{text}” does not exist", text=place["text"])
    else:
        fault = _("the date “{text}” does not exist", text=place["text"])
    return DateError(
        _(
            "Row {row}, column “{column}”: {fault}. Correct it.",
            row=place["row"],
            column=place["column"],
            fault=fault,
        )
    )


def _both_orders(column: Column, orders: Mapping[str, str]) -> DateError:
    other = _place(column, orders["mdy"])
    return DateError(
        _(
            "Column “{column}” has the day first in “{text}” (row {row}), but the month first in "
            "“{other}” (row {other_row}). Write all its dates in one way.",
            **_place(column, orders["dmy"]),
            other=other["text"],
            other_row=other["row"],
        )
    )


def _sole_order(columns: Iterable[Column]) -> str | None:
    """The order that these columns show. One that shows both says nothing."""
    shown = [cells.orders for cells in map(_cells, columns) if cells and len(cells.orders) == 1]
    orders = {order for each in shown for order in each}
    return orders.pop() if len(orders) == 1 else None


def _guessed_order(
    column: Column, text: str, others: Iterable[Column], lang: Language
) -> tuple[str, Text]:
    parts = {"column": excerpt(column.name, 60), "text": excerpt(text)}
    is_yearless = lacks_year(column)
    order = _sole_order(
        each for each in others if holds_dates(each) or (is_yearless and holds_yearless_dates(each))
    )
    if order == "dmy":
        return order, _(
            "Column “{column}”: dates such as “{text}” were read with the day first, like the "
            "other dates of the file.",
            **parts,
        )
    if order == "mdy":
        return order, _(
            "Column “{column}”: dates such as “{text}” were read with the month first, like the "
            "other dates of the file.",
            **parts,
        )
    if order := usual_order(lang):
        return order, _(
            "Column “{column}”: dates such as “{text}” were read with the day first, as is usual "
            "in French.",
            **parts,
        )
    message = _(
        "Column “{column}”: in “{text}”, the day or the month could come first. Choose the order "
        "of dates (in a program, “date_order” is dmy or mdy).",
        **parts,
    )
    raise DateError(message, needs_order=True)


def _moments(column: Column, cells: _Cells, order: str | None) -> "array[float]":
    today = date.today()
    if (order, today) not in cells.read:
        moments = {text: cell.moment(order, today) for text, cell in cells.written.items()}
        for text in (text for text, moment in moments.items() if math.isnan(moment)):
            raise _no_such_date(column, text)
        moments[""] = math.nan
        cells.read[order, today] = array("d", map(moments.__getitem__, column.words or ()))
    return cells.read[order, today]


def _other_guesses(column: Column, cells: _Cells, moments: "array[float]") -> Iterable[Text]:
    name, words = excerpt(column.name, 60), column.words or ()
    if short := {text for text, cell in cells.written.items() if cell.has_short_year}:
        found = [moment for moment, word in zip(moments, words, strict=True) if word in short]
        yield _(
            "Column “{column}” has years of two digits. These dates were read as running from "
            "{first} to {last}.",
            column=name,
            first=date_text(min(found)),
            last=date_text(max(found)),
        )
    if any(cell.has_zone for cell in cells.written.values()):
        yield _("Column “{column}”: times were read as written, without their zone.", column=name)


def read_dates(
    column: Column,
    given_order: str | None,
    earlier: Iterable[Column],
    others: Iterable[Column],
    lang: Language,
    *,
    needs_year: bool = True,
) -> Dates:
    """`earlier` is the same column before rows were taken out, and `others` are those of its file.

    Both are gone through only if the column leaves the order open. Raises `DateError`.
    """
    cells = _cells(column)
    if cells is None:
        if len(column.missing) < len(column):
            raise _not_dates(column)
        return Dates(column.numbers, None, ())
    if needs_year and cells.lacks_year:
        raise _no_year(column, cells)
    shown = next(iter(cells.orders), None)
    if len(cells.orders) > 1:
        for each, text in cells.orders.items():
            # 45/03/2024 is a slip of the finger, and not another order.
            if math.isnan(cells.written[text].moment(each, date.today())):
                raise _no_such_date(column, text)
        raise _both_orders(column, cells.orders)
    # A day that exists in neither order is refused first, since no order would settle it.
    moments = _moments(column, cells, shown)
    if shown and given_order not in (None, shown):
        message = _(
            "Row {row}, column “{column}”: “{text}” is not a date in the order that was chosen. "
            "Change the order of dates, or correct the cell.",
            **_place(column, cells.orders[shown]),
        )
        raise DateError(message, needs_order=True)
    order = shown
    notes: list[Text] = []
    unclear = (text for text, cell in cells.written.items() if cell.depends_on_order)
    if not shown and (text := next(unclear, "")):
        order = given_order or _sole_order(earlier)
        if order is None:
            order, note = _guessed_order(column, text, others, lang)
            notes.append(note)
        moments = _moments(column, cells, order)
    return Dates(moments, order, [*notes, *_other_guesses(column, cells, moments)])
