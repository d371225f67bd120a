"""Drawing other inputs. Whether they make as good a problem is judged in `likeness.py`."""

from collections.abc import Collection, Mapping, Sequence
from typing import Any

from pyepi._exercises.files.data_sets import as_text, columns_of
from pyepi._exercises.files.figures import entries_of, readings
from pyepi._exercises.files.inputs import in_all_languages
from pyepi._exercises.files.plain_values import plain_value
from pyepi._exercises.files.shown_data import are_paired
from pyepi._exercises.generator import Dice
from pyepi._exercises.solution import Solution
from pyepi._exercises.varying import relations
from pyepi._exercises.varying.bounds import Wish, listed_series
from pyepi._exercises.varying.quantities import (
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


def _names_of(place: Place) -> list[str]:
    """The entry's own, then its row's, then its input's."""
    return [".".join(map(str, place[:end])) for end in range(len(place), 0, -1)]


class Draws:
    """Raises `FormatError` for bounds that hold no number.

    Unless the teacher has a wish for it, an input varies only if it is `shown`, where None is all.
    """

    def __init__(
        self, solution: Solution, wishes: Mapping[str, Wish], shown: Collection[str] | None
    ) -> None:
        self._solution, self._wishes, self._shown = solution, wishes, shown
        self._inputs, self._readings = solution.as_read, readings(solution)
        fields = self._inputs.fields.values()
        quantities = [
            quantity
            for field in fields
            if holds_quantities(field, self._inputs)
            for quantity in quantities_of(field, self._inputs)
        ]
        self._written = {each.place: each.value for each in quantities}
        self._ranges = {each.place: found for each in quantities if (found := self._range(each))}
        self._series = {
            field.name: series
            for field in fields
            if is_series(field, self._inputs) and (series := self._listed(field.name))
        }
        self._rows = self._data()
        self._relate()

    def _relate(self) -> None:
        """The teacher's own bounds come before the usual relations."""
        solution, written, ranges = self._solution, self._written, self._ranges
        own = {name.partition(".")[0] for name, wish in self._wishes.items() if wish.limits}
        lists = relations.ordered_lists(solution, written)
        multiples = [
            each
            for each in relations.multiples(written, lists)
            if own.isdisjoint((each[0][0], each[1][0]))
        ]
        for first, second, _times in (*multiples, *reversed(multiples)):
            if first not in ranges or second not in ranges:
                ranges.pop(first, None)
                ranges.pop(second, None)
        self._multiples = [each for each in multiples if each[0] in ranges]
        self._lists = [
            [place for place in each if place in ranges] for each in lists if each[0][0] not in own
        ]
        self._shares = relations.counted_shares(solution, written)
        self._totals = relations.totals(solution, written, own, ranges.keys())
        self._rules = [(rule, rule(written)) for rule in relations.rules(solution, written, own)]

    @property
    def are_all_alike(self) -> bool:
        return not (self._ranges or self._series or self._rows)

    def _is_shown(self, names: Sequence[str]) -> bool:
        return self._shown is None or any(name in self._shown for name in names)

    def _range(self, quantity: Quantity) -> Range | None:
        """Bounds on one number replace its default ones. Those on a whole list only cut them."""
        place, usual = quantity.place, quantity.within(quantity.usual)
        names = _names_of(place)
        name = next((name for name in names if name in self._wishes), "")
        wish = self._wishes.get(name)
        is_usual = not is_held(self._solution.calculator, place[0], self._inputs)
        if not (wish.varies if wish else is_usual and self._is_shown(names)):
            return None
        if not wish or not wish.limits:
            return usual if usual.size > 1 else None
        low, high = wish.limits
        is_alone = name == names[0] or len(self._solution.given[place[0]]) == 1 == len(place) - 1
        cut = quantity.within((max(low, usual.low), min(high, usual.high)))
        return cut if cut.size and not is_alone else _has_room(quantity.within(wish.limits), wish)

    def _listed(self, name: str) -> Series | None:
        """A story may show it whole, or else a group or a value at a time."""
        wish, count = self._wishes.get(name), len(entries_of(self._inputs.values[name]))
        parts = (self._is_shown([name, f"{name}.{index}"]) for index in range(count))
        if not (wish.varies if wish else all(parts)):
            return None
        series = listed_series(name, self._inputs, wish.limits if wish else None)
        _has_room(series.range, wish)
        return series

    def _data(self) -> Rows | None:
        is_shown = self._shown is None and DATA.name in self._inputs.values
        if not is_shown or DATA.name in self._wishes:
            return None
        wishes = {
            place: self._wishes.get(f"{DATA.name}.{name}")
            for place, name in measured_columns(self._inputs).items()
        }
        limits = {
            place: wish.limits if wish else None
            for place, wish in wishes.items()
            if not wish or wish.varies
        }
        holds_a_column = any(
            name.startswith(f"{DATA.name}.") and not wish.varies
            for name, wish in self._wishes.items()
        )
        rows = rows_of(self._inputs, limits, may_redraw=not holds_a_column)
        for place, series in rows.series.items():
            _has_room(series.range, wishes[place])
        self._columns = [list(columns_of(each[DATA]).values()) for each in self._readings]
        return rows

    def _multiply(self, drawn: Numbers) -> None:
        for place, other, times in self._multiples:
            drawn[place] = float(f"{drawn[other] * times:.12g}")

    def _numbers(self, dice: Dice, reach: int) -> Numbers | None:
        ranges = self._ranges
        for _try in range(_MOST_TRIES):
            drawn = self._written | {
                place: each.draw(dice, reach) for place, each in ranges.items()
            }
            for places in self._lists:
                drawn |= dict(zip(places, sorted(drawn[place] for place in places), strict=True))
            self._multiply(drawn)
            for share, size in self._shares:
                near = ranges[share].around(drawn[share]) if share in ranges else ()
                whole = (each for each in near if relations.is_whole(each * drawn[size]))
                drawn[share] = next(whole, drawn[share])
            self._multiply(drawn)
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
