"""Fields for a column of dates, and for one date that goes with it."""

import math
from datetime import date
from typing import Unpack

from pyepi._data.dates import (
    DateError,
    date_text,
    day_and_month,
    iso_moment,
    usual_order,
    written_day,
)
from pyepi._data.errors import InputError, UnreadableError, excerpt
from pyepi._data.onsets import holds_times
from pyepi._data.typed.numbers import Reading
from pyepi._inputs.data.data_field import DATA
from pyepi._inputs.data.fields import OneColumn
from pyepi._inputs.items import Field, FieldOptions, Inputs
from pyepi._language.conventions import SOURCE_LANGUAGE, Language, language
from pyepi._language.messages import Messages, Text, plain

_ = Messages(__name__)


class DateColumn(OneColumn):
    """Its dates are read as it is picked, and what was guessed is among the cautions.

    They may lack a year. With `or_times`, the column may hold times of day instead.
    """

    def __init__(
        self, name: str, label: Text, *, or_times: bool = False, **options: Unpack[FieldOptions]
    ) -> None:
        super().__init__(name, label, holds="dates_or_times" if or_times else "dates", **options)

    def pick(self, raw: object, inputs: Inputs, reading: Reading) -> str:
        name = super().pick(raw, inputs, reading)
        if self.holds == "dates_or_times" and holds_times(inputs[DATA][name]):
            return name
        try:
            notes = inputs[DATA].read_dates(name, needs_year=False).notes
        except DateError as error:
            raise InputError(error.field, error.message) from None
        inputs.cautions += [note for note in notes if note not in inputs.cautions]
        return name


class DateAndTime(Field[str]):
    """Read in the order of the column `like`, as 2024-03-25 20:00, 2024-03-25 or 25 March 20:00."""

    def __init__(
        self, name: str, label: Text, *, like: DateColumn, **options: Unpack[FieldOptions]
    ) -> None:
        super().__init__(name, label, **options)
        self.like = like

    def _order(self, inputs: Inputs) -> str | None:
        data, column = inputs.get(DATA), inputs.get(self.like)
        of_column = data.read_dates(column, needs_year=False).order if data and column else None
        return (data.date_order if data else None) or of_column or usual_order(inputs.lang)

    def read_among(self, raw: object, inputs: Inputs, reading: Reading) -> str:
        text = " ".join(str(raw).split())
        written = written_day(text)
        order = written and (written.order_shown or self._order(inputs))
        moment = written.moment(order, date.today()) if written else math.nan
        if written is None or math.isnan(moment):
            raise UnreadableError(
                _("“{text}” is not a date and time such as 2024-03-25 20:00.", text=excerpt(text))
            )
        if written.depends_on_order and not order and written.lacks_year:
            raise UnreadableError(
                _(
                    "In “{text}”, the day or the month could come first. Type the month in "
                    "letters, as in 5 March 20:00.",
                    text=excerpt(text),
                )
            )
        if written.depends_on_order and not order:
            raise UnreadableError(
                _(
                    "In “{text}”, the day or the month could come first. Type the year first, as "
                    "in 2024-03-25 20:00.",
                    text=excerpt(text),
                )
            )
        if written.has_short_year:
            reading.told.append(_("The date was read as {date}.", date=date_text(moment)))
        elif written.depends_on_order and not written.order_shown:
            is_day_first = order == "dmy"
            reading.told.append(
                _("Read with the day first.") if is_day_first else _("Read with the month first.")
            )
        if written.has_zone:
            reading.told.append(_("The time was read as written, without its zone."))
        day, _mark, time = iso_moment(math.floor(moment)).partition("T")
        if written.lacks_year:
            day = " ".join(plain(day_and_month(moment), language(SOURCE_LANGUAGE)).split())
        return day if written.seconds is None else f"{day} {time.removesuffix(':00')}"

    def read_into(self, inputs: Inputs) -> None:
        self.read_by(lambda raw, reading: self.read_among(raw, inputs, reading), inputs)

    def write(self, value: str, lang: Language | None) -> str:
        return value
