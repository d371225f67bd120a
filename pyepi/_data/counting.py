"""Counting the rows of a data set into tables."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from pyepi._data.columns import Column, ColumnError, Factor, complete_rows, picked
from pyepi._data.events import event_among, meaning_of
from pyepi._data.words import folded

_LARGEST_COUNT = 2**53


class Split(NamedTuple):
    """A column's values in two groups. In `factor`, the code 0 is for `yes` and 1 for `no`."""

    yes: tuple[str, ...]
    no: tuple[str, ...]
    factor: Factor


@dataclass(frozen=True, slots=True)
class Tally:
    """The number of subjects for each combination of codes that occurs, and the rows counted."""

    counts: Counter[tuple[int, ...]]
    rows: Sequence[int]

    def fourfold(self, *stratum: int) -> list[int]:
        """Yes and yes, yes and no, no and yes, no and no, after the codes of any stratum."""
        return [self.counts[(*stratum, first, second)] for first in (0, 1) for second in (0, 1)]


def values_in(given: object) -> list[object]:
    """One value or several, as a list."""
    if isinstance(given, Iterable) and not isinstance(given, str | bytes):
        return list(given)
    return [given]


def _position(factor: Factor, value: object) -> int | None:
    try:
        return factor.find(value)
    except ColumnError:
        return None


def _all_mean(levels: Iterable[str], meaning: bool) -> bool:
    return all(meaning_of(level) is meaning for level in levels)


def clear_yes(levels: Sequence[str]) -> set[int] | None:
    """The position of the level that clearly means yes, or no position if all clearly mean no."""
    choice = event_among(levels)
    if choice and choice.is_clear:
        return {choice.position}
    return set() if _all_mean(levels, False) else None


def _named(factor: Factor, given: object, argument: str) -> set[int]:
    """A value that does not occur is a slip, except for a yes where everyone said no."""
    values = values_in(given)
    if len(values) == 1 and _all_mean(factor.levels, False):
        text = str(int(values[0]) if isinstance(values[0], bool) else values[0])
        if meaning_of(text):
            return set()
    return {factor.find(value, argument) for value in values}


def _split_at(factor: Factor, yes: set[int]) -> Split:
    code = [int(at not in yes) for at in range(len(factor.levels))] + [-1]
    return Split(
        tuple(level for at, level in enumerate(factor.levels) if at in yes),
        tuple(level for at, level in enumerate(factor.levels) if at not in yes),
        Factor(factor.name, ("yes", "no"), (None, None), [code[at] for at in factor.codes]),
    )


def split(factor: Factor, given: object, argument: str) -> Split:
    """The values `given` against all the others. With None, the one that clearly means yes."""
    if given is not None and values_in(given):
        return _split_at(factor, _named(factor, given, argument))
    yes = clear_yes(factor.levels)
    if yes is None:
        raise ColumnError("no_clear_level", factor.name, "", None, factor.levels, argument)
    return _split_at(factor, yes)


def split_each(factors: Sequence[Factor], given: object, argument: str) -> list[Split]:
    """Like `split`, for columns that share a coding, though not all have every value.

    One that has none of the values that mean yes is refused, unless its own are known to mean no.
    """
    values = [] if given is None else values_in(given)
    for value in values:
        if all(_position(factor, value) is None for factor in factors):
            return [split(factor, values, argument) for factor in factors]
    found = [
        {at for value in values if (at := _position(factor, value)) is not None}
        if values
        else clear_yes(factor.levels)
        for factor in factors
    ]
    splits = [_split_at(factor, yes or set()) for factor, yes in zip(factors, found, strict=True)]
    known_no = {folded(level) for each in splits if each.yes for level in each.no}
    for factor, each in zip(factors, splits, strict=True):
        if not each.yes and not known_no.issuperset(map(folded, each.no)):
            split(factor, values, argument)
    return splits


def _key(factor: Factor, at: int) -> float | str:
    number = factor.values[at]
    return folded(factor.levels[at]) if number is None else number


def _in_default_order(levels: dict[float | str, str]) -> list[float | str]:
    if any(isinstance(key, str) for key in levels):
        return sorted(levels, key=lambda key: levels[key].lower())
    return sorted(levels)


def on_shared_levels(first: Factor, second: Factor) -> tuple[Factor, Factor]:
    """Both with the levels of either. An order that was given to one of them is kept."""
    one, other = (
        {_key(factor, at): level for at, level in enumerate(factor.levels)}
        for factor in (first, second)
    )
    spelling = other | one
    given = [list(own) for own in (one, other) if list(own) != _in_default_order(own)]
    order = given[0] if given else _in_default_order(spelling)
    for own in (*given, list(one), list(other)):
        for at, key in enumerate(own):
            if key not in order:
                later = (order.index(each) for each in own[at:] if each in order)
                order.insert(next(later, len(order)), key)
    position = {key: at for at, key in enumerate(order)}
    levels = tuple(spelling[key] for key in order)
    values = tuple(None if isinstance(key, str) else key for key in order)

    def recoded(factor: Factor, own: Iterable[float | str]) -> Factor:
        code = [position[key] for key in own] + [-1]
        codes = [code[at] for at in factor.codes]
        return replace(factor, levels=levels, values=values, codes=codes)

    return recoded(first, one), recoded(second, other)


def _subjects(count: Column, rows: Sequence[int]) -> list[int]:
    numbers = count.numeric(rows, "count")
    for row, number in zip(rows, numbers, strict=True):
        if not (0 <= number <= _LARGEST_COUNT and number.is_integer()):
            text, place = count.text(row), count.row_number(row)
            raise ColumnError("not_a_count", count.name, text, place, (), "count")
    return list(map(int, numbers))


def tally(factors: Sequence[Factor], count: Column | None = None) -> Tally:
    """Factors of whole columns, crossed. A row that lacks a value is left out.

    Each row is one subject, or as many as `count` says.
    """
    size = len(factors[0].codes)
    lengths = [(factor.name, len(factor.codes)) for factor in factors]
    for name, length in lengths if count is None else [*lengths, (count.name, len(count))]:
        if length != size:
            raise ColumnError("unequal_lengths", name)
    rows = range(size) if count is None else complete_rows([count])
    for codes in (factor.codes for factor in factors):
        if -1 in codes:
            rows = [row for row in rows if codes[row] >= 0]
    keys = zip(*(picked(factor.codes, rows) for factor in factors), strict=True)
    if count is None:
        return Tally(Counter(keys), rows)
    counts: Counter[tuple[int, ...]] = Counter()
    for key, subjects in zip(keys, _subjects(count, rows), strict=True):
        counts[key] += subjects
    return Tally(counts, rows)


class Fourfold(NamedTuple):
    """`cells` are a, b, c, d."""

    cells: list[int]
    exposure: Split
    outcome: Split
    rows: Sequence[int]


def count_two_by_two(
    exposure: Column,
    outcome: Column,
    *,
    exposed: object = None,
    event: object = None,
    count: Column | None = None,
) -> Fourfold:
    """`exposed` and `event` are each a value or several. Raises `ColumnError`."""
    rows = split(exposure.factor(), exposed, "exposed")
    columns = split(outcome.factor(), event, "event")
    found = tally([rows.factor, columns.factor], count)
    return Fourfold(found.fourfold(), rows, columns, found.rows)
