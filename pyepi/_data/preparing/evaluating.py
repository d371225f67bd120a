"""Working out a formula, a whole column at a time."""

import math
import operator
from array import array
from collections.abc import Callable, Iterable, Sequence
from typing import Any, Literal, NamedTuple

from pyepi._data.columns import Column
from pyepi._data.dataset import DataSet
from pyepi._data.dates import (
    DAY,
    clear_moment,
    has_year,
    holds_dates,
    holds_yearless_dates,
    iso_date,
    lacks_year,
    written_date,
    written_day,
)
from pyepi._data.errors import UnreadableError, excerpt
from pyepi._data.preparing.cells import (
    MISSING,
    Cell,
    cell_of,
    cells_of,
    column_from,
    heading_in,
    key_in,
    keys_of,
    numbers_of,
)
from pyepi._data.preparing.formulas import (
    Arithmetic,
    ColumnName,
    Comparison,
    Constant,
    FunctionCall,
    Junction,
    Node,
    Not,
)
from pyepi._data.preparing.sentences import not_found
from pyepi._data.words import spell_number
from pyepi._data.yearless import on_one_calendar
from pyepi._language.conventions import Language
from pyepi._language.messages import Messages, Text

_ = Messages(__name__)

NAN = math.nan
_MOST_DECIMALS, _BEYOND_PRECISION = 300, 2.0**53
_COMPARISONS: dict[str, Callable[[Any, Any], bool]] = {
    "=": operator.eq,
    "!=": operator.ne,
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
}


def _power(base: float, exponent: float) -> float:
    # Python gives 1 for NaN to the power 0, and for 1 to the power NaN.
    return math.pow(base, exponent) if base == base and exponent == exponent else NAN


def _rounded(number: float, decimals: float = 0.0) -> float:
    """As R: to the nearer in floating point, else to the even one. Python differs on 1.05."""
    if not (decimals.is_integer() and abs(decimals) <= _MOST_DECIMALS):
        return NAN
    scale = math.pow(10, decimals)
    if not abs(scaled := number * scale) < _BEYOND_PRECISION:
        return number
    down, up = math.floor(scaled), math.ceil(scaled)
    below, above = number - down / scale, up / scale - number
    steps = down if below < above or (below == above and down % 2 == 0) else up
    return steps / scale if decimals >= 0 else steps * math.pow(10, -decimals)


_OPERATIONS: dict[str, Callable[..., float]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": operator.truediv,
    "^": _power,
    "ln": math.log,
    "log10": math.log10,
    "exp": math.exp,
    "sqrt": math.sqrt,
    "abs": abs,
    "round": _rounded,
    "min": lambda a, b: a if a <= b else b if b < a else NAN,
    "max": lambda a, b: a if a >= b else b if b > a else NAN,
}


def _worked(name: str, *operands: Sequence[float]) -> list[float]:
    """An operation on each row, with NaN where it is undefined or overflows."""
    results: list[float] = []
    rows = map(_OPERATIONS[name], *operands)
    while len(results) < len(operands[0]):
        try:
            # After an error, the same iterator goes on from the next row.
            for result in rows:
                results.append(result)
        except (ArithmeticError, ValueError):
            results.append(NAN)
    if any(map(math.isinf, results)):
        return [NAN if math.isinf(result) else result for result in results]
    return results


class _Values(NamedTuple):
    """A value for each row: a number or a moment (NaN where missing), or else a cell.

    `column` or `constant` is set where the values are simply those of one.
    """

    kind: Literal["numbers", "dates", "cells"]
    items: Sequence[Any]
    column: Column | None = None
    constant: float | str | None = None


class Evaluation:
    """Notes the `columns` that a formula uses, the `notes` on their dates, and any `remarks`."""

    def __init__(self, data: DataSet, lang: Language) -> None:
        self._data, self._lang = data, lang
        self.columns: dict[str, _Values] = {}
        self._column_keys: dict[Column, Sequence[Cell]] = {}
        self.notes: list[Text] = []
        self.remarks: list[Text] = []

    def condition(self, node: Node) -> Sequence[float]:
        """1 where it holds, 0 where it does not, and NaN where that is not known."""
        if isinstance(node, Comparison):
            return self._compared(node)
        if isinstance(node, Junction):
            return self._joined(node)
        if isinstance(node, Not):
            return [1.0 - truth for truth in self.condition(node.operand)]
        values = self._values(node)
        if values.kind != "numbers" or any(x == x for x in set(values.items) - {0.0, 1.0}):
            raise UnreadableError(
                _(
                    "A condition is needed, on each side of “and” or “or” too. Write a whole "
                    'comparison, such as [age] >= 18 or [sex] = "F".'
                )
            )
        return values.items

    def column(self, node: Node, name: str) -> Column:
        values, rows = self._values(node), self._data.row_numbers
        if values.kind == "numbers":
            return Column(name, array("d", values.items), row_numbers=rows)
        return column_from(name, self._cells(values), rows)

    def _values(self, node: Node) -> _Values:
        if isinstance(node, Constant):
            if isinstance(node.value, str):
                cells = [cell_of(node.value, self._lang)] * self._data.rows
                return _Values("cells", cells, constant=node.value)
            return _Values("numbers", [node.value] * self._data.rows, constant=node.value)
        if isinstance(node, ColumnName):
            column = self._data[heading_in(self._data, node.name)]
            if column.name not in self.columns:
                self.columns[column.name] = (
                    _Values("cells", cells_of(column), column)
                    if column.words
                    else _Values("numbers", column.numbers, column)
                )
            return self.columns[column.name]
        if isinstance(node, Arithmetic):
            result = self._numbers(self._values(node.operands[0]))
            for sign, operand in zip(node.operators, node.operands[1:], strict=True):
                result = _worked(sign, result, self._numbers(self._values(operand)))
            return _Values("numbers", result)
        if isinstance(node, FunctionCall):
            return self._called(node.function, node.arguments)
        return _Values("numbers", self.condition(node))

    def _numbers(self, values: _Values) -> Sequence[float]:
        if values.kind == "numbers":
            return values.items
        if _are_dates(values):
            raise UnreadableError(
                _(
                    "Dates cannot be used as numbers. For the time between two dates, add a "
                    "duration step."
                )
            )
        if values.column:
            return numbers_of(values.column)
        for cell in values.items:
            if cell and isinstance(cell, str):
                raise UnreadableError(_("“{text}” is a text, not a number.", text=excerpt(cell)))
        return [NAN if cell == MISSING else cell for cell in values.items]

    def _cells(self, values: _Values) -> Sequence[Cell]:
        if values.kind == "dates":
            texts = {moment: iso_date(moment) for moment in set(values.items) if moment == moment}
            return [texts.get(moment, MISSING) for moment in values.items]
        if values.kind == "numbers":
            return [number if number == number else MISSING for number in values.items]
        return values.items

    def _moments(self, values: _Values, order: str | None = None) -> Sequence[float]:
        if values.kind == "dates":
            return values.items
        if values.column:
            dates = self._data.read_dates(values.column.name)
            self.notes += dates.notes
            return dates.moments
        cells = self._cells(values)
        moments = {cell: self._typed_moment(cell, order) for cell in dict.fromkeys(cells)}
        return list(map(moments.__getitem__, cells))

    def _typed_moment(self, cell: Cell, order: str | None) -> float:
        """`order` is that of the column with which the date is compared."""
        if cell == MISSING:
            return NAN
        text = cell if isinstance(cell, str) else spell_number(cell)
        if (moment := clear_moment(text, order or self._data.date_order)) is not None:
            return moment
        raise UnreadableError(
            _(
                '“{text}” is not a clear date. Write it with the year first, as in "2024-03-25".',
                text=excerpt(text),
            )
        )

    def _joined(self, node: Junction) -> Sequence[float]:
        """As in R, one false operand settles `and`, and one true operand settles `or`."""
        sure = float(node.operator == "or")
        result = self.condition(node.operands[0])
        for operand in node.operands[1:]:
            pairs = zip(result, self.condition(operand), strict=True)
            result = [sure if a == sure or b == sure else a * b for a, b in pairs]
        return result

    def _called(self, function: str, arguments: Sequence[Node]) -> _Values:
        if function == "if":
            return self._chosen(self.condition(arguments[0]), *map(self._values, arguments[1:]))
        first = self._values(arguments[0])
        if function == "missing":
            return _Values("numbers", [float(x != x or x == MISSING) for x in first.items])
        if function not in ("min", "max"):
            operands = [first, *map(self._values, arguments[1:])]
            return _Values("numbers", _worked(function, *map(self._numbers, operands)))
        for second in map(self._values, arguments[1:]):
            if _are_dates(first) or _are_dates(second):
                first = _Values("dates", _worked(function, *map(self._moments, (first, second))))
            else:
                first = _Values("numbers", _worked(function, *map(self._numbers, (first, second))))
        return first

    def _chosen(self, condition: Sequence[float], yes: _Values, no: _Values) -> _Values:
        def among(first: Iterable[Cell], second: Iterable[Cell], unknown: Cell) -> list[Cell]:
            rows = zip(condition, first, second, strict=True)
            return [a if truth == 1 else b if truth == 0 else unknown for truth, a, b in rows]

        if _are_dates(yes) or _are_dates(no):
            return _Values("dates", among(self._moments(yes), self._moments(no), NAN))
        if yes.kind == no.kind == "numbers":
            return _Values("numbers", among(yes.items, no.items, NAN))
        chosen = _Values("cells", among(self._cells(yes), self._cells(no), MISSING))
        return chosen if _has_words(chosen) else _Values("numbers", self._numbers(chosen))

    def _compared(self, node: Comparison) -> list[float]:
        sides = left, right = self._values(node.left), self._values(node.right)
        is_equality = node.operator in ("=", "!=")
        if any(side.constant is not None and side.items[0] == MISSING for side in sides):
            raise UnreadableError(_("To test for a missing value, write missing([column])."))
        if not is_equality and _are_yearless(left, right):
            first, second = self._yearless_moments(left, right)
        elif any(map(_are_dates, sides)) or (not is_equality and _names_a_date(left, right)):
            first, second = self._moments_against(left, right), self._moments_against(right, left)
        elif left.kind == right.kind == "numbers":
            first, second = left.items, right.items
        elif is_equality:
            first, second = self._keys_against(left, right), self._keys_against(right, left)
        else:
            first, second = self._ranks(left, right)
        holds = _COMPARISONS[node.operator]
        pairs = zip(first, second, strict=True)
        return [(1.0 if holds(a, b) else 0.0) if a == a and b == b else NAN for a, b in pairs]

    def _yearless_moments(self, *sides: _Values) -> Sequence[Sequence[Any]]:
        columns = [side.column.name for side in sides if side.column]
        read = {name: self._data.read_dates(name, needs_year=False) for name in columns}
        order = self._data.date_order or next((at.order for at in read.values() if at.order), None)

        def typed(cell: Cell) -> float:
            moment = NAN if cell == MISSING else clear_moment(str(cell), order, needs_year=False)
            if moment is None or (cell != MISSING and has_year(moment)):
                raise UnreadableError(
                    _(
                        "“{column}” has no years. Compare it with a day and a month, such as "
                        '"19 April".',
                        column=excerpt(columns[0]),
                    )
                )
            return moment

        def moments(side: _Values) -> Sequence[float]:
            if side.column:
                return read[side.column.name].moments
            cells = self._cells(side)
            return list(map({cell: typed(cell) for cell in set(cells)}.__getitem__, cells))

        series, guesses = on_one_calendar(list(map(moments, sides)))
        self.notes += [*(note for dates in read.values() for note in dates.notes), *guesses]
        days = (written_day(side.constant) for side in sides if isinstance(side.constant, str))
        if any(day and day.seconds is None for day in days):
            return [[at - at % DAY for at in each] for each in series]
        return series

    def _moments_against(self, values: _Values, other: _Values) -> Sequence[Any]:
        """Against a day with no time, only the day counts: noon on the 5th is not after it."""
        order = self._data.read_dates(other.column.name).order if other.column else None
        moments = self._moments(values, order)
        day = written_date(other.constant.strip()) if isinstance(other.constant, str) else None
        return [m - m % DAY for m in moments] if day and day.seconds is None else moments

    def _keys(self, values: _Values, other: _Values) -> Sequence[Any]:
        if values.constant is not None:
            return [key_in(other.column, values.constant, self._lang)] * self._data.rows
        if values.kind == "numbers":
            return values.items
        if values.column in self._column_keys:
            return self._column_keys[values.column]
        keys = [NAN if key == MISSING else key for key in keys_of(values.items)]
        if values.column:
            self._column_keys[values.column] = keys
        return keys

    def _keys_against(self, values: _Values, other: _Values) -> Sequence[Any]:
        keys = self._keys(values, other)
        if values.constant is not None and other.column:
            if values.kind == "numbers" and other.column.kind() == "text":
                numbers_of(other.column)
            if keys[0] not in self._keys(other, values):
                self.remarks.append(not_found([values.constant], other.column.name))
        return keys

    def _ranks(self, left: _Values, right: _Values) -> tuple[Sequence[Any], Sequence[Any]]:
        """What sorts as levels do: by the order that a step set, by value, or else by text."""
        sides = self._keys(left, right), self._keys(right, left)
        ordered = [side.column for side in (left, right) if side.column and side.column.order]
        if ordered and not any(isinstance(side.constant, float) for side in (left, right)):
            ranks = {key: rank for rank, key in enumerate(ordered[0].order)}
            for key in (key for keys in sides for key in keys if key == key and key not in ranks):
                raise UnreadableError(
                    _(
                        "“{text}” has no place in the order of the levels of “{column}”.",
                        text=excerpt(key if isinstance(key, str) else spell_number(key)),
                        column=excerpt(ordered[0].name),
                    )
                )
            return [ranks.get(key, NAN) for key in sides[0]], [ranks.get(k, NAN) for k in sides[1]]
        if all(isinstance(key, str) or key != key for keys in sides for key in set(keys)):
            return sides
        return self._numbers(left), self._numbers(right)


def _are_dates(values: _Values) -> bool:
    return values.kind == "dates" or bool(values.column and holds_dates(values.column))


def _are_yearless(*sides: _Values) -> bool:
    columns = [side.column for side in sides if side.column]
    is_unordered = all(lacks_year(column) and not column.order for column in columns)
    return is_unordered and any(map(holds_yearless_dates, columns))


def _has_words(values: _Values) -> bool:
    return any(cell and isinstance(cell, str) for cell in set(values.items))


def _names_a_date(*sides: _Values) -> bool:
    """Whether dates are meant, so that a stray word among them is refused and not sorted."""
    cells = (cell for side in sides if side.kind == "cells" for cell in set(side.items))
    return any(isinstance(cell, str) and written_date(cell) for cell in cells)
