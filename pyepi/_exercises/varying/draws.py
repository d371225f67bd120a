"""Drawing other inputs. Whether they make as good a problem is judged in `likeness.py`."""

from collections.abc import Mapping
from typing import Any

from pyepi._exercises.files.data_sets import as_text, columns_of
from pyepi._exercises.files.figures import readings
from pyepi._exercises.files.inputs import in_all_languages
from pyepi._exercises.files.plain_values import plain_value
from pyepi._exercises.files.shown_data import are_paired
from pyepi._exercises.generator import Dice
from pyepi._exercises.solution import Solution
from pyepi._exercises.varying import relations
from pyepi._exercises.varying.bounds import Wish, listed_series
from pyepi._exercises.varying.quantities import (
    Limits,
    Place,
    Quantity,
    holds_quantities,
    is_held,
    is_series,
    quantities_of,
)
from pyepi._exercises.varying.ranges import Range
from pyepi._exercises.varying.relations import Numbers
from pyepi._exercises.varying.rows import Rows, measured_columns, rows_of
from pyepi._exercises.varying.series import Series
from pyepi._inputs.data.data_field import DATA
from pyepi._language.messages import Messages

_ = Messages(__name__)

_MOST_TRIES = 60


def _has_room(found: Range, wish: Wish | None) -> Range:
    if wish and not found.size:
        raise wish.entry.fault(
            _("No number with the decimals of this input lies between these bounds.")
        )
    return found


def _filled(value: Any, place: Place, numbers: Numbers) -> Any:
    """An input, with the `numbers` drawn for it."""
    if isinstance(value, list):
        return [_filled(item, (*place, index), numbers) for index, item in enumerate(value)]
    if hasattr(value, "estimates"):
        rows = {term: row for row, term in enumerate(value.estimates)}
        return value._make(
            {term: numbers[*place, rows[term], at] for term in column}
            for at, column in enumerate(value)
        )
    return numbers.get(place, value)


def _in_order(before: list[Any], after: list[Any]) -> list[Any]:
    return sorted(after) if None not in before and before == sorted(before) else after


class Draws:
    """Raises `FormatError` for bounds that hold no number."""

    def __init__(self, solution: Solution, wishes: Mapping[str, Wish]) -> None:
        self._solution, self._wishes, self._inputs = solution, wishes, solution.as_read
        self._readings = readings(solution)
        self._written: Numbers = {}
        self._ranges: dict[Place, Range] = {}
        self._series: dict[str, Series] = {}
        for name, field in self._inputs.fields.items():
            wish = wishes.get(name)
            if holds_quantities(field, self._inputs):
                for quantity in quantities_of(field, self._inputs):
                    self._written[quantity.place] = quantity.value
                    if found := self._range(quantity):
                        self._ranges[quantity.place] = found
            elif is_series(field, self._inputs) and (not wish or wish.varies):
                self._series[name] = listed_series(
                    name, self._inputs, wish.limits if wish else None
                )
                _has_room(self._series[name].range, wish)
        self._rows = self._data()
        own = {
            name.partition(".")[0]
            for name, wish in wishes.items()
            if wish.limits or not wish.varies
        }
        lists = relations.ordered_lists(solution, self._written)
        self._lists = [
            each for each in lists if each[0][0] not in own and set(each) <= self._ranges.keys()
        ]
        self._multiples = [
            each
            for each in relations.multiples(self._written, lists)
            if each[0] in self._ranges and each[0][0] not in own
        ]
        self._totals = relations.totals(solution, self._written, own)
        self._rules = [
            (rule, rule(self._written)) for rule in relations.rules(solution, self._written, own)
        ]

    @property
    def names(self) -> set[str]:
        """Those of the inputs that vary."""
        varied = {place[0] for place in self._ranges} | self._series.keys()
        return varied | {DATA.name} if self._rows else varied

    def _range(self, quantity: Quantity) -> Range | None:
        """Bounds on one number replace its default ones. Those on a whole list only cut them."""
        place, usual = quantity.place, quantity.within(quantity.usual)
        names = [".".join(map(str, place[:end])) for end in range(len(place), 0, -1)]
        name = next((name for name in names if name in self._wishes), None)
        wish = self._wishes.get(name or "")
        if not (
            wish.varies if wish else not is_held(self._solution.calculator, place[0], self._inputs)
        ):
            return None
        if not wish or not wish.limits:
            return usual if usual.size > 1 else None
        limits: Limits = wish.limits
        is_alone = name == names[0] or len(self._solution.given[place[0]]) == 1 == len(place) - 1
        cut = quantity.within((max(limits[0], usual.low), min(limits[1], usual.high)))
        return cut if cut.size and not is_alone else _has_room(quantity.within(limits), wish)

    def _data(self) -> Rows | None:
        if DATA.name not in self._inputs.values or DATA.name in self._wishes:
            return None
        wishes = {
            place: self._wishes.get(f"{DATA.name}.{name}")
            for place, name in measured_columns(self._inputs).items()
        }
        held = {place for place, wish in wishes.items() if wish and not wish.varies}
        limits = {
            place: wish and wish.limits for place, wish in wishes.items() if place not in held
        }
        rows = rows_of(self._inputs, limits, held)
        for place, series in rows.series.items():
            _has_room(series.range, wishes[place])
        self._columns = [list(columns_of(each[DATA]).values()) for each in self._readings]
        return rows

    def _numbers(self, dice: Dice, reach: int) -> Numbers | None:
        ranges = self._ranges
        for _try in range(_MOST_TRIES):
            drawn = self._written | {
                place: each.draw(dice, reach) for place, each in ranges.items()
            }
            for places in self._lists:
                drawn |= dict(zip(places, sorted(drawn[place] for place in places), strict=True))
            for place, other, times in self._multiples:
                drawn[place] = drawn[other] * times
            if self._totals:
                self._totals.settle(drawn, self._written, set(ranges), dice)
            if all(each.low <= drawn[place] <= each.high for place, each in ranges.items()) and all(
                rule(drawn) == expected for rule, expected in self._rules
            ):
                return drawn
        return None

    def _moved(self, name: str, dice: Dice, reach: int) -> list[Any]:
        """For each of the readings."""
        series, values = self._series[name], [each.values[name] for each in self._readings]
        first: Any = values[0]
        if not isinstance(first, dict):
            moved = series.moved(first, dice, reach)
            return [moved if are_paired(self._inputs) else _in_order(first, moved)] * len(values)
        groups = []
        for times in first.values():
            moved = series.moved([each.time for each in times], dice, reach)
            pairs = zip(times, moved, strict=True)
            groups.append(_in_order(times, [each._replace(time=time) for each, time in pairs]))
        return [dict(zip(value, groups, strict=True)) for value in values]  # type: ignore[call-overload]

    def inputs(self, dice: Dice, reach: int) -> dict[str, Any] | None:
        """`reach` is the percentage of each range in use. None if no numbers went together."""
        numbers = self._numbers(dice, reach)
        if numbers is None:
            return None
        values = {
            name: [_filled(each.values[name], (name,), numbers) for each in self._readings]
            for name in dict.fromkeys(place[0] for place in self._ranges)
        } | {name: self._moved(name, dice, reach) for name in self._series}
        plain = {
            name: [
                plain_value(each.fields[name], value, each.lang)
                for each, value in zip(self._readings, versions, strict=True)
            ]
            for name, versions in values.items()
        }
        if self._rows:
            drawn = zip(self._readings, self._rows.drawn(self._columns, dice, reach), strict=True)
            plain[DATA.name] = [
                as_text(dict(zip(each[DATA], columns, strict=True))) for each, columns in drawn
            ]
        codes = [each.lang.code for each in self._readings]
        return dict(self._solution.inputs) | {
            name: in_all_languages(name, dict(zip(codes, versions, strict=True)))
            for name, versions in plain.items()
        }
