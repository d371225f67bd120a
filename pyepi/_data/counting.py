"""Counting the rows of a data set into tables."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from itertools import product
from typing import NamedTuple

from pyepi._data.columns import Column, ColumnError, Factor, complete_rows, is_several, picked
from pyepi._data.events import event_among, meaning_of
from pyepi._data.words import folded

_LARGEST_COUNT = 2**53
_MOST_CELLS = 1_000_000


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
    return list(given) if is_several(given) else [given]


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


def split_at(factor: Factor, yes: set[int]) -> Split:
    code = [int(at not in yes) for at in range(len(factor.levels))] + [-1]
    return Split(
        tuple(level for at, level in enumerate(factor.levels) if at in yes),
        tuple(level for at, level in enumerate(factor.levels) if at not in yes),
        Factor(factor.name, ("yes", "no"), (None, None), [code[at] for at in factor.codes]),
    )


def split(factor: Factor, given: object, argument: str) -> Split:
    """The values `given` against all the others. With None, the one that clearly means yes."""
    if given is not None and values_in(given):
        return split_at(factor, _named(factor, given, argument))
    yes = clear_yes(factor.levels)
    if yes is None:
        raise ColumnError("no_clear_level", factor.name, "", None, factor.levels, argument)
    return split_at(factor, yes)


def split_each(factors: Sequence[Factor], given: object, argument: str) -> list[Split]:
    """Like `split`, for columns that share a coding, though not all have every value.

    One that has none of the values that mean yes is refused, unless the others explain its own.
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
    meanings = {
        _key(factor, at): at in yes
        for factor, yes in zip(factors, found, strict=True)
        if yes
        for at in range(len(factor.levels))
    }

    def split_one(factor: Factor, yes: set[int] | None) -> Split:
        own = [meanings.get(_key(factor, at)) for at in range(len(factor.levels))]
        if not yes and None in own:
            return split(factor, values, argument)
        return split_at(factor, yes or {at for at, means_yes in enumerate(own) if means_yes})

    return list(map(split_one, factors, found))


def _key(factor: Factor, at: int) -> float | str:
    number = factor.values[at]
    return folded(factor.levels[at]) if number is None else number


def on_shared_levels(
    first: Factor, second: Factor, leading: Sequence[float | str] = ()
) -> tuple[Factor, Factor]:
    """Both with the levels of either, sorted as those of a column whose `order` is `leading`."""
    one, other = (
        {_key(factor, at): level for at, level in enumerate(factor.levels)}
        for factor in (first, second)
    )
    spelling = other | one
    has_words = any(isinstance(key, str) for key in spelling)
    order = sorted(spelling, key=lambda key: spelling[key].lower() if has_words else key)
    order.sort(key=lambda key: leading.index(key) if key in leading else len(leading))
    position = {key: at for at, key in enumerate(order)}
    levels = tuple(spelling[key] for key in order)
    values = tuple(None if isinstance(key, str) else key for key in order)

    def recoded(factor: Factor, own: Iterable[float | str]) -> Factor:
        code = [position[key] for key in own] + [-1]
        codes = [code[at] for at in factor.codes]
        return replace(factor, levels=levels, values=values, codes=codes)

    return recoded(first, one), recoded(second, other)


def subjects_in(count: Column, rows: Sequence[int]) -> list[int]:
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
    for key, subjects in zip(keys, subjects_in(count, rows), strict=True):
        counts[key] += subjects
    return Tally(counts, rows)


class Crossed(NamedTuple):
    """A table, the values that head its rows and its columns, and the rows of data in it."""

    counts: list[list[int]]
    row_values: list[tuple[str, ...]]
    column_values: list[tuple[str, ...]]
    rows: Sequence[int]


_Keys = list[tuple[int, ...]]


def _laid_out(
    found: Tally, rows: Sequence[Factor], columns: Sequence[Factor], down: _Keys, across: _Keys
) -> Crossed:
    def values(keys: _Keys, own: Sequence[Factor]) -> list[tuple[str, ...]]:
        return [tuple(f.levels[code] for f, code in zip(own, key, strict=True)) for key in keys]

    if len(down) * len(across) > _MOST_CELLS:
        widest = max([*rows, *columns], key=lambda factor: len(factor.levels))
        raise ColumnError("too_many_levels", widest.name)
    return Crossed(
        [[found.counts[row + each] for each in across] for row in down],
        values(down, rows),
        values(across, columns),
        found.rows,
    )


def cross(
    rows: Sequence[Factor | Split], columns: Sequence[Factor | Split], count: Column | None = None
) -> Crossed:
    """A row and a column for each combination of levels that has a subject.

    A split always has both its sides, yes first.
    """
    variables = [*rows, *columns]
    factors = [each.factor if isinstance(each, Split) else each for each in variables]
    found = tally(factors, count)

    def keys(places: range) -> _Keys:
        free = [at for at in places if not isinstance(variables[at], Split)]
        seen = {tuple(key[at] for at in free) for key in +found.counts} if free else {()}
        choices = (
            [(codes[free.index(at)],) if at in free else (0, 1) for at in places] for codes in seen
        )
        return sorted(key for choice in choices for key in product(*choice))

    down, across = keys(range(len(rows))), keys(range(len(rows), len(factors)))
    return _laid_out(found, factors[: len(rows)], factors[len(rows) :], down, across)


def cross_square(first: Column, second: Column, count: Column | None = None) -> Crossed:
    """Rows and columns both have the levels that either has in the rows used."""
    leading = max(first.order, second.order, key=len)
    factors = on_shared_levels(first.factor(), second.factor(), leading)
    found = tally(factors, count)
    keys: _Keys = sorted({(code,) for key in found.counts for code in key})
    return _laid_out(found, factors[:1], factors[1:], keys, keys)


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
