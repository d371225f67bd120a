"""Which columns a page offers for each part in an analysis. Python and the command take any."""

import re
from itertools import islice
from typing import Literal

from pyepi._data.columns import Column
from pyepi._data.dataset import DataSet
from pyepi._data.dates import holds_dates, holds_yearless_dates, time_of_day, written_day
from pyepi._data.looks import FEW_VALUES, MOST_LEVELS, USUAL_LEVELS, Looks, looks_of
from pyepi._data.words import is_date

Holds = Literal[
    "sets",
    "numbers",
    "times",
    "counts",
    "levels",
    "two_levels",
    "predictor",
    "dates",
    "times_of_day",
    "dates_or_times",
]
Fit = Literal["suits", "nearly", "no"]

_WORDS_TRIED = 300


def _as_numbers(looks: Looks, holds: Holds) -> Fit:
    fitting = looks.whole if holds == "counts" else looks.numbers
    if fitting == looks.known:
        return "nearly" if looks.is_row_number else "suits"
    if looks.classes > looks.known / 4:
        return "no"
    fitting += looks.figures - looks.numbers
    return "nearly" if fitting > looks.known * (0.8 if holds == "counts" else 0.5) else "no"


def _as_levels(looks: Looks, holds: Holds) -> Fit:
    is_numbers = looks.numbers > looks.known / 2
    if looks.distinct <= 2:
        return "suits" if looks.distinct == 2 else "nearly"
    if is_numbers and not looks.repeats and not looks.is_serial:
        # A short table of counts has a row for each dose.
        return "nearly" if holds == "levels" and looks.distinct <= FEW_VALUES else "no"
    if holds == "two_levels":
        return "nearly" if looks.distinct <= FEW_VALUES else "no"
    if looks.distinct <= (FEW_VALUES if is_numbers else USUAL_LEVELS):
        return "suits"
    if is_numbers and looks.whole < looks.numbers:
        return "no"
    is_measured = is_numbers and not (looks.is_serial or looks.is_scattered)
    most = USUAL_LEVELS if is_measured else MOST_LEVELS
    return "nearly" if looks.repeats and looks.distinct <= most else "no"


def _on_the_calendar(column: Column, holds: Holds) -> Fit:
    words = list(islice(dict.fromkeys(filter(None, column.words or ())), _WORDS_TRIED))
    if holds == "dates":
        if holds_dates(column) or holds_yearless_dates(column):
            return "suits"
        dates = sum(bool(is_date(word) or written_day(word)) for word in words)
        return "nearly" if dates > len(words) / 2 else "no"
    if times := sum(time_of_day(word) is not None for word in words):
        return "suits" if times == len(words) else "nearly" if times > len(words) / 2 else "no"
    return "nearly" if re.search("(?i)hour|heure", column.name) else "no"


def fit_of(data: DataSet, name: str, holds: Holds) -> Fit:
    """A column that cannot be read is nearly suitable: choosing it says what to mend."""
    if data.readable(name) is None:
        return "nearly"
    looks = data.fact(name, looks_of)
    if not looks.known:
        return "no"
    if holds == "dates_or_times":
        fits = [fit_of(data, name, "dates"), fit_of(data, name, "times_of_day")]
        return "suits" if "suits" in fits else "nearly" if "nearly" in fits else "no"
    if holds in ("dates", "times_of_day"):
        return data.fact(name, _on_the_calendar, holds)
    if holds == "sets":
        is_possible = looks.repeats and looks.whole == looks.numbers
        return "no" if not is_possible else "nearly" if looks.is_dates else "suits"
    if looks.is_identifier or looks.is_remark:
        return "no"
    if looks.is_dates:
        is_few = looks.repeats and looks.distinct <= FEW_VALUES
        return "nearly" if is_few and holds in ("levels", "predictor") else "no"
    if holds == "predictor":
        return "suits"
    if holds in ("levels", "two_levels"):
        return _as_levels(looks, holds)
    if data[name].is_categorical:
        return "nearly" if looks.numbers == looks.known else "no"
    return _as_numbers(looks, holds)
