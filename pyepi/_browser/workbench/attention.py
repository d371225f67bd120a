"""What looks wrong in a data set, each with the change that would mend it."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import suppress
from datetime import date
from functools import reduce
from typing import NamedTuple

from pyepi._browser.workbench.profiles import profile_of
from pyepi._browser.workbench.step_list import place_to_mend
from pyepi._data.columns import Column
from pyepi._data.dataset import DataSet
from pyepi._data.dates import DateError, iso_date, written_date
from pyepi._data.doubts import doubtful_in, rows_of
from pyepi._data.errors import UnreadableError, excerpt
from pyepi._data.lookalikes import lookalikes
from pyepi._data.looks import may_name_an_identifier
from pyepi._data.missing import could_be_code, likely_codes
from pyepi._data.naming import in_quotes, with_rows
from pyepi._data.preparing.cells import cells_of, keys_of
from pyepi._data.study import Step
from pyepi._data.typed.numbers import parse_number
from pyepi._data.words import plain_number
from pyepi._language.conventions import SOURCE_LANGUAGE, language
from pyepi._language.messages import Messages, Text, first_few, joined, listed
from pyepi._language.numerals import EXACT, Number

_ = Messages(__name__)

_SHARE_UNIQUE = 0.8
_FEWEST_IDENTIFIERS = 5
_MOST_NAMED = 12
_WITH_UNIT = r"([0-9][0-9.,]*) ?([^\W\d][^\d]{0,9})"


class Remedy(NamedTuple):
    """The page's script does `action` with `value`."""

    label: Text
    action: str
    value: object


class Point(NamedTuple):
    """`key` names it once it has been set aside."""

    key: str
    text: Text
    remedies: Sequence[Remedy] = ()


def _mending(data: DataSet, label: Text, step: Step) -> Remedy:
    return Remedy(label, "insert-step", {"at": place_to_mend(data, step["column"]), "step": step})


def _as_missing(data: DataSet, name: str, values: Sequence[object]) -> Remedy:
    step = {"step": "missing", "column": name, "values": values}
    return _mending(data, _("Count as missing"), step)


def _by_hand(data: DataSet, name: str, label: Text) -> Remedy:
    picks = {"kind": ["recode"], "column": [name], "before": [str(place_to_mend(data, name))]}
    return Remedy(label, "draft", picks)


def _column(name: str) -> Text:
    return excerpt(name, 60)


def _all_of(levels: Sequence[str]) -> Text:
    return listed(list(map(in_quotes, levels)))


def _one_after_another(first: Text, second: Text) -> Text:
    return _("{first}; {second}", first=first, second=second)


def _spellings(data: DataSet, name: str) -> Iterator[Point]:
    profile = profile_of(data, name)
    counts = {level.text: level.rows for level in profile.levels}
    if profile.kind == "numbers" or data[name].order or 2 * len(counts) > max(data.rows, 8):
        return
    if groups := lookalikes(counts):
        told: list[Text] = [
            _("{others} for {usual}", others=_all_of(others), usual=in_quotes(usual))
            for usual, *others in groups
        ]
        values = {other: usual for usual, *others in groups for other in others}
        yield Point(
            f"spellings {name} {sorted(values)}",
            _(
                "“{column}” seems to spell one category in several ways: {groups}.",
                column=_column(name),
                groups=reduce(_one_after_another, told),
            ),
            [
                _mending(
                    data, _("Merge them"), {"step": "recode", "column": name, "values": values}
                ),
                _by_hand(data, name, _("Choose myself")),
            ],
        )


def _codes(data: DataSet, name: str) -> Iterator[Point]:
    profile, column = profile_of(data, name), data[name]
    ends = (min(profile.numbers), max(profile.numbers)) if profile.numbers else ()
    if any(map(could_be_code, ends)) and (codes := data.fact(name, _likely_codes)):
        yield Point(
            f"codes {name} {codes}",
            _(
                "“{column}” has {cells}, far from its other values. It may stand for “unknown”.",
                column=_column(name),
                cells=with_rows(rows_of(column, codes)),
            ),
            [_as_missing(data, name, codes)],
        )
    if profile.kind == "categories" and (
        words := doubtful_in(column, [each.text for each in profile.levels])
    ):
        yield Point(
            f"unknown {name} {words}",
            _.plural(
                "“{column}” has {cells}, which counts as a category. It may mean “missing”.",
                "“{column}” has {cells}, which count as categories. They may mean “missing”.",
                len(words),
                column=_column(name),
                cells=with_rows(rows_of(column, words)),
            ),
            [_as_missing(data, name, words)],
        )


def _likely_codes(column: Column) -> list[float]:
    return likely_codes(column.numbers)


def _without_units(data: DataSet, name: str, strays: Sequence[str]) -> Iterator[Remedy]:
    """Only where all have the same unit: 72 kg and 500 g are not both to be taken at their word."""
    found = [match for stray in strays if (match := re.fullmatch(_WITH_UNIT, stray))]
    typed = {match[0]: parse_number(match[1], data.lang) for match in found}
    values = {text: each.value for text, each in typed.items() if each and not each.doubtful_mark}
    if values and len({match[2].lower() for match in found}) == 1:
        numbers = [Number(value, EXACT) for value in values.values()]
        label = _("Read as {numbers}", numbers=first_few(numbers, 3))
        yield _mending(data, label, {"step": "recode", "column": name, "values": values})


def _strays(data: DataSet, name: str) -> Iterator[Point]:
    profile = profile_of(data, name)
    if not profile.strays:
        return
    counts = {level.text: level.rows for level in profile.levels}
    # Yes and no among 1 and 0 are spellings, and must not be lost as missing.
    merged = {level for group in lookalikes(counts) for level in group}
    if strays := [stray for stray in profile.strays if stray not in merged]:
        cells = [word if (number := plain_number(word)) is None else number for word in strays]
        parts = {"column": _column(name), "cells": with_rows(rows_of(data[name], cells))}
        is_of_numbers = 2 * profile.numbers.total() >= data.rows - profile.missing
        yield Point(
            f"strays {name} {strays}",
            _("“{column}” holds numbers, except {cells}.", **parts)
            if is_of_numbers
            else _("“{column}” holds dates, except {cells}.", **parts),
            [
                *_without_units(data, name, strays),
                _by_hand(data, name, _("Correct")),
                _as_missing(data, name, cells),
            ],
        )


def _repeated(column: Column) -> list[list[int]]:
    """The positions of each value that comes more than once."""
    keys = keys_of(cells_of(column))
    places: dict[object, list[int]] = {
        key: [] for key, n in Counter(keys).items() if n > 1 and key != ""
    }
    for row, key in enumerate(keys):
        if key in places:
            places[key].append(row)
    return list(places.values())


def _names_subjects(data: DataSet, name: str) -> bool:
    profile = profile_of(data, name)
    known = data.rows - profile.missing
    if not max(_SHARE_UNIQUE * known, _FEWEST_IDENTIFIERS) <= profile.distinct < known:
        return False
    if profile.kind == "dates" or not all(map(float.is_integer, profile.numbers)):
        return False
    is_first_of_words = name == next(iter(data)) and not profile.numbers
    return is_first_of_words or may_name_an_identifier(name)


def _duplicates(data: DataSet, name: str) -> Iterator[Point]:
    if not _names_subjects(data, name):
        return
    column, groups = data[name], data.fact(name, _repeated)
    others = [other for other in map(data.readable, data) if other is not None]
    are_copies = all(len({other[row] for row in rows}) == 1 for rows in groups for other in others)
    cells = [(column.text(rows[0]), list(map(column.row_number, rows))) for rows in groups]
    told = _("“{column}” repeats {cells}.", column=_column(name), cells=with_rows(cells))
    verdict = (
        _("These rows are exact copies.")
        if are_copies
        else _("These rows differ elsewhere: check that each is the same subject.")
    )
    step = {"step": "unique", "column": name}
    remedy = Remedy(
        _("Keep the first of each"), "insert-step", {"at": len(data.preparation), "step": step}
    )
    key = f"duplicates {name} {[text for text, _rows in cells[:_MOST_NAMED]]}"
    yield Point(key, joined([told, verdict], " "), [remedy])


def impossible_dates(column: Column) -> list[str]:
    dates = ((word, written_date(word)) for word in dict.fromkeys(column.words or ()))
    return [
        word
        for word, written in dates
        if written and all((m := written.moment(o, date.today())) != m for o in ("dmy", "mdy"))
    ]


def _orders() -> list[Remedy]:
    return [
        Remedy(_("Day first"), "change", {"date_order": "dmy"}),
        Remedy(_("Month first"), "change", {"date_order": "mdy"}),
    ]


def _dates(data: DataSet) -> Iterator[Point]:
    # French takes the day first, which is still worth confirming.
    unguessed, unclear = data.copy(), []
    unguessed.lang = language(SOURCE_LANGUAGE)
    for name in (name for name in data if profile_of(data, name).kind == "dates"):
        try:
            unguessed.read_dates(name)
        except DateError as error:
            if error.needs_order and not data.date_order:
                unclear.append(name)
            else:
                remedies = _orders() if error.needs_order else [_by_hand(data, name, _("Correct"))]
                yield Point(f"dates {name}", error.message, remedies)
    if unclear:
        words = filter(None, data[unclear[0]].words or ())
        text = next(word for word in words if (at := written_date(word)) and at.depends_on_order)
        told = _(
            "In {columns}, a date such as “{text}” could have the day or the month first.",
            columns=joined(map(in_quotes, unclear[:_MOST_NAMED])),
            text=excerpt(text),
        )
        try:
            data.read_dates(unclear[0])
        except DateError:
            yield Point("date order", told, _orders())
        else:
            yield Point("date order", joined([told, _("For now, the day does.")], " "), _orders())


def _has_short_years(column: Column) -> bool:
    return any(each.has_short_year for each in map(written_date, set(column.words or ())) if each)


def _short_years(data: DataSet, name: str) -> Iterator[Point]:
    with suppress(DateError):
        dates = data.read_dates(name) if profile_of(data, name).kind == "dates" else None
        if dates and dates.notes and data.fact(name, _has_short_years):
            known = [moment for moment in dates.moments if moment == moment]
            told = _(
                "“{column}” has years of two digits. Its dates were read as running from {first} "
                "to {last}. If a century is wrong, write that year in full.",
                column=_column(name),
                first=iso_date(min(known))[:4],
                last=iso_date(max(known))[:4],
            )
            yield Point(f"years {name}", told, [_by_hand(data, name, _("Correct"))])


def points_of_attention(data: DataSet) -> Iterator[Point]:
    for name in data:
        try:
            data[name]
        except UnreadableError as error:
            yield Point(f"unreadable {name}", error.message)
        else:
            for find in (_duplicates, _spellings, _strays, _codes, _short_years):
                yield from find(data, name)
    yield from _dates(data)
