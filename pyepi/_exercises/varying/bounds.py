"""What can vary in an exercise, and the bounds that its file sets."""

from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple

from pyepi._data.errors import UnreadableError
from pyepi._data.typed.numbers import Reading, read_value
from pyepi._exercises.files.entries import Entry
from pyepi._exercises.files.figures import item_of, style_of
from pyepi._exercises.files.shown_data import are_paired, labels_of
from pyepi._exercises.solution import Solution
from pyepi._exercises.varying.quantities import (
    Limits,
    holds_quantities,
    is_held,
    is_series,
    quantities_of,
)
from pyepi._exercises.varying.rows import measured_columns, series_in
from pyepi._exercises.varying.series import Series, series_of
from pyepi._inputs.data.data_field import DATA
from pyepi._inputs.fields import Real, Whole
from pyepi._inputs.items import Inputs
from pyepi._inputs.survival_times import SurvivalTimes
from pyepi._language.conventions import Language
from pyepi._language.messages import Messages, Text, joined

_ = Messages(__name__)

_MOST_NAMES_SHOWN = 20


class Bounds(NamedTuple):
    """`name` is the key in `vary`. Those of a list or a column hold for each of its entries.

    An input that `is_held` stays as it is, unless it is given bounds or `true`.
    """

    name: str
    label: Text
    low: float
    high: float
    is_percent: bool = False
    is_held: bool = False


def listed_series(name: str, inputs: Inputs, limits: Limits | None = None) -> Series:
    """That of a list of measurements, or of the survival times of all the groups."""
    values: Any = inputs.values
    if isinstance(inputs.fields[name], SurvivalTimes):
        times = [each.time for group in values[name].values() for each in group]
        series = series_of(times, (), limits)
        return series._replace(margin=series.margin * 2)
    other = "values2" if name == "values1" else "values1"
    return series_of(values[name], [values[other]] if are_paired(inputs) else (), limits)


def bounds_on_offer(solution: Solution, lang: Language | None = None) -> list[Bounds]:
    """Each input that can vary, with its default bounds. `lang` picks among translated labels."""
    if not solution.calculator:
        return []
    inputs, offer = solution.as_read, []
    labels = labels_of(solution, solution.read(lang) if lang else inputs)
    for name, field in inputs.fields.items():
        if name not in inputs.values:
            continue
        if field.takes_bytes:
            for place, column in measured_columns(inputs).items():
                found = series_in(inputs, place).range
                offer.append(Bounds(f"{name}.{column}", column, found.low, found.high))
        elif is_series(field, inputs):
            found = listed_series(name, inputs).range
            offer.append(Bounds(name, labels[name], found.low, found.high))
        elif holds_quantities(field, inputs):
            ranges = [each.within(each.usual) for each in quantities_of(field, inputs)]
            low, high = min(each.low for each in ranges), max(each.high for each in ranges)
            held = is_held(solution.calculator, name, inputs)
            offer.append(Bounds(name, labels[name], low, high, style_of(field).percent, held))
    return offer


class Wish(NamedTuple):
    """What the file says of one input or entry. With no `limits`, the default ones hold."""

    entry: Entry
    varies: bool
    limits: Limits | None = None


def _flattened(entry: Entry, prefix: str = "") -> Iterator[tuple[str, Entry]]:
    """TOML makes a table of `data.age = …`."""
    for key, each in entry.table().items():
        if isinstance(each.value, dict):
            yield from _flattened(each, f"{prefix}{key}.")
        else:
            yield f"{prefix}{key}", each


def _limit(entry: Entry, name: str, inputs: Inputs, lang: Language) -> float:
    """A number, or text as the input's own field would take it."""
    raw = entry.value if isinstance(entry.value, str) else entry.number()
    item = item_of(inputs.fields[name.partition(".")[0]])
    try:
        read = item.read if isinstance(item, Whole | Real) else read_value
        limit = read(raw, Reading(lang))
    except UnreadableError as error:
        raise entry.fault(error.message) from None
    return Entry(limit, entry.path).number()


def _wish(entry: Entry, name: str, inputs: Inputs, lang: Language) -> Wish:
    if isinstance(entry.value, bool):
        return Wish(entry, entry.value)
    if not isinstance(entry.value, list) or len(entry.value) != 2:
        raise entry.fault(
            _(
                "Give two bounds, such as {bounds}, or {fixed} to keep this as it is.",
                bounds="[20, 40]",
                fixed="false",
            )
        )
    low, high = (_limit(each, name, inputs, lang) for each in entry.items(2, 2))
    if low > high:
        raise entry.fault(_("The lower bound is above the upper one."))
    return Wish(entry, True, (low, high))


def _entry_names(inputs: Inputs) -> set[str]:
    fields = (field for field in inputs.fields.values() if holds_quantities(field, inputs))
    places = (each.place for field in fields for each in quantities_of(field, inputs))
    return {".".join(map(str, place[:end])) for place in places for end in (2, 3)}


def read_wishes(entry: Entry, solution: Solution, lang: Language) -> Mapping[str, Wish]:
    """From `vary`, by the name of an input, a column, a row or an entry. Raises `FormatError`."""
    if entry.value is True:
        return {}
    if not isinstance(entry.value, dict):
        raise entry.fault(_("This must be true, false, or a table of bounds."))
    inputs = solution.as_read
    names = [each.name for each in bounds_on_offer(solution)]
    known = {name: name for name in (*names, *_entry_names(inputs))}
    if "data" in inputs.values:
        # A column whose name is translated answers to that of the file's language too.
        own = (f"data.{name}" for name in measured_columns(solution.read(lang)).values())
        known |= dict(zip(own, (name for name in names if name.startswith("data.")), strict=True))
    columns = solution.read(lang).get(DATA)
    present = {*inputs.values, *(f"data.{name}" for name in columns or ())}
    wishes = {}
    for name, each in _flattened(entry):
        if name in known:
            wishes[known[name]] = _wish(each, name, inputs, lang)
        elif not (each.value is False and name in present):
            raise each.fault(
                _(
                    "This cannot vary. Those that can are: {names}.",
                    names=joined(names[:_MOST_NAMES_SHOWN], ", "),
                )
            )
        else:
            wishes[name] = Wish(each, False)
    return wishes
