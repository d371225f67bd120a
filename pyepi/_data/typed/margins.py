"""Recognising the totals of a table of counts, checking them, and leaving them out."""

import math
from collections.abc import Sequence
from itertools import zip_longest
from typing import Any, NamedTuple, SupportsFloat

from pyepi._data.errors import UnreadableError, excerpt
from pyepi._data.totals import names_a_total, summary_named
from pyepi._data.typed.labels import Labelled
from pyepi._data.typed.numbers import Reading, parse_number
from pyepi._language.messages import Messages, Text
from pyepi._language.numerals import EXACT, Number

_ = Messages(__name__)

_Lines = Sequence[Sequence[float | None]]
# Below this grand total, small counts nearly add up by chance.
_FEWEST_FOR_A_SLIP = 40


class Shape(NamedTuple):
    """What a table must be: 0 for any height or width. `is_additive` is false where some columns
    have no meaningful sum, as means do.
    """

    height: int = 0
    width: int = 0
    is_square: bool = False
    is_additive: bool = True


def _number(cell: Any, reading: Reading) -> float | None:
    if isinstance(cell, str):
        typed = parse_number(cell, reading.lang)
        return typed.value if typed else None
    try:
        return float(cell) if isinstance(cell, SupportsFloat) else None
    except (TypeError, ValueError, OverflowError):
        return None


def _checks(total: Sequence[float | None], parts: _Lines) -> list[tuple[float, float]]:
    """What a line shows and what the others sum to, wherever both are known."""
    return [
        (shown, sum(part for part in column if part))
        for shown, *column in zip(total, *parts, strict=True)
        if shown is not None and None not in column
    ]


def _misses(checks: list[tuple[float, float]]) -> list[tuple[float, float]]:
    return [pair for pair in checks if not math.isclose(*pair, rel_tol=1e-12)]


def _slips_in_last(lines: _Lines) -> float:
    """In how many places the last line fails to be the sum of the others."""
    checks = _checks(lines[-1], lines[:-1]) if len(lines) > 2 else []
    if len(checks) < max(1, len(lines[-1]) - 1) or sum(map(any, lines[:-1])) < 2:
        return math.inf
    return len(_misses(checks))


def _labelled(lines: _Lines, names: Sequence[str], *, is_additive: bool) -> set[int]:
    """The lines named as totals that are. One that plainly should be, and is not, is refused."""
    named = {at for at, name in enumerate(names[: len(lines)]) if names_a_total(name)}
    parts = [line for at, line in enumerate(lines) if at not in named]
    found = set()
    for at in sorted(named) if parts else ():
        checks = _checks(lines[at], parts)
        misses = _misses(checks)
        if len(misses) < (1 if is_additive else len(checks)) and checks:
            found.add(at)
        elif misses and len(parts) > 1 and summary_named(names[at]) == "total":
            if _is_exceeded(lines[at], parts):
                continue
            raise UnreadableError(
                _(
                    "“{name}” shows {shown} where the counts add up to {sum}. Correct the table or "
                    "remove its totals. If this is a category, give it another name.",
                    name=excerpt(names[at]),
                    shown=Number(misses[0][0], EXACT),
                    sum=Number(misses[0][1], EXACT),
                )
            )
    return found


def _is_exceeded(total: Sequence[float | None], parts: _Lines) -> bool:
    """No total is smaller than its parts nearly everywhere: this is a category called Total."""
    columns = zip(total, *parts, strict=True)
    smaller = [(shown or 0) < max(part or 0 for part in column) for shown, *column in columns]
    return 2 * sum(smaller) > len(smaller)


def _kept(items: Sequence[Any], dropped: set[int]) -> list[Any]:
    return [item for at, item in enumerate(items) if at not in dropped]


def _turned(lines: _Lines) -> _Lines:
    return list(zip(*lines, strict=True))


def _left_out(rows: bool, columns: bool) -> Text:
    if rows and columns:
        return _("A row and a column of totals were checked, and left out.")
    if rows:
        return _("A row of totals was checked, and left out.")
    return _("A column of totals was checked, and left out.")


def _doubt(row_slips: float, column_slips: float, grand_total: float) -> Text:
    if row_slips == column_slips == 0:
        return _(
            "The last row and the last column add up the others, but have names of their own and "
            "were read as data. If they are totals, remove them."
        )
    if row_slips == 0:
        return _(
            "The last row is the sum of the others, and was read as data. If it is a total, "
            "remove it."
        )
    if column_slips == 0:
        return _(
            "The last column is the sum of the others, and was read as data. If it is a total, "
            "remove it."
        )
    if row_slips == column_slips == 1 and grand_total >= _FEWEST_FOR_A_SLIP:
        return _(
            "The last row and the last column would be totals but for one count, and were read as "
            "data. If they are totals, correct the count or remove them."
        )
    return None


def _unlabelled(
    table: Labelled, lines: _Lines, shape: Shape, known: tuple[bool, bool], reading: Reading
) -> tuple[bool, bool]:
    """Whether the last row, and the last column, are totals. `known` says which were by name."""
    height, width = len(lines), len(lines[0])
    is_row_settled = (
        known[0] or height == shape.height or (width < 2 and not shape.height and height < 4)
    )
    row_slips = math.inf if is_row_settled else _slips_in_last(lines)
    column_slips = math.inf if known[1] or width <= shape.width else _slips_in_last(_turned(lines))
    extra_row = height - 1 == (width if shape.is_square else shape.height)
    extra_column = width - 1 == (height if shape.is_square else shape.width)
    names = [names[-1] if names else "" for names in (table.row_names, table.column_names)]
    are_categories = all(names) and not any(map(names_a_total, names)) and not shape.width
    are_both = row_slips == column_slips == 0 and not are_categories
    is_row = row_slips == 0 and (are_both or extra_row or known[1])
    is_column = column_slips == 0 and (are_both or extra_column or known[0])
    left = (math.inf if is_row else row_slips, math.inf if is_column else column_slips)
    if doubt := _doubt(*left, lines[-1][-1] or 0):
        reading.changes.append(doubt)
    return is_row, is_column


def take_totals(table: Labelled, reading: Reading, shape: Shape) -> Labelled:
    columns = zip_longest(*table.cells)
    lines = _turned([[_number(cell, reading) for cell in column] for column in columns])
    if not lines:
        return table
    rows_out = _labelled(lines, table.row_names or (), is_additive=shape.is_additive)
    is_wide = len(lines[0]) > shape.width
    names = table.column_names if is_wide and table.column_names else ()
    columns_out = _labelled(_turned(lines), names, is_additive=True)
    rest = [_kept(line, columns_out) for line in _kept(lines, rows_out)]
    is_row, is_column = _unlabelled(
        table, rest, shape, (bool(rows_out), bool(columns_out)), reading
    )
    rows_out |= {len(lines) - 1} if is_row else set()
    columns_out |= {len(lines[0]) - 1} if is_column else set()
    if not rows_out and not columns_out:
        return table
    reading.changes.append(_left_out(bool(rows_out), bool(columns_out)))
    return Labelled(
        [_kept(row, columns_out) for row in _kept(table.cells, rows_out)],
        table.row_names and _kept(table.row_names, rows_out),
        table.column_names and _kept(table.column_names, columns_out),
    )
