"""One variable, described in each group and compared between them."""

import math
from bisect import bisect_right
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import chain, filterfalse
from typing import Literal, TypeAlias

from pyepi._data.columns import Column, ColumnError, picked
from pyepi._data.looks import FEW_VALUES, MOST_LEVELS
from pyepi._stats.results import Result
from pyepi._stats.summary_table import comparing
from pyepi._stats.summary_table.comparing import VariableTest
from pyepi._stats.summary_table.numbers import NumericSummary, skewness, summarise

Wish: TypeAlias = Literal["categories", "mean", "median"] | None

MOST_GROUPS = 50
_MOST_SKEWNESS, _ROUNDING = 1, 1e-12
_SMALLEST, _LARGEST = 1e-30, 1e30


class LimitError(ValueError):
    """A table that cannot be made. `argument` is the one to correct."""

    def __init__(
        self,
        reason: Literal["groups", "levels", "size", "no_group", "none", "variables"],
        argument: str,
        column: str = "",
    ) -> None:
        super().__init__(reason, argument, column)
        self.reason, self.argument, self.column = reason, argument, column

    def __str__(self) -> str:
        return {
            "groups": f"{self.column!r} has more than {MOST_GROUPS} groups",
            "levels": f"{self.column!r} has more than {MOST_LEVELS} categories",
            "size": f"the values of {self.column!r} must be from 1e-30 to 1e30 in size",
            "no_group": f"no row has a value of {self.column!r}",
            "none": "there is no column to describe",
            "variables": "there are too many variables for one table",
        }[self.reason]


@dataclass(frozen=True, slots=True, repr=False)
class NumericVariable(Result):
    """A measurement in a `SummaryTable`. `shown` is the summary that suits it, or was asked for.

    `skewness` is over all groups. `values` are the different values, if there are 12 at most.
    `test` is None without two groups or more, or if no test was wanted.

    >>> import pyepi
    >>> days = pyepi.summary_table({"days": [2, 3, 3, 4, 5, 30]}).variables["days"]
    >>> days.shown, round(days.skewness, 2), days.overall.median
    ('median', 1.75, 3.5)
    """

    shown: Literal["mean", "median"]
    overall: NumericSummary
    groups: tuple[NumericSummary, ...]
    skewness: float | None
    values: tuple[float, ...] | None
    test: VariableTest | None


@dataclass(frozen=True, slots=True, repr=False)
class CategoricalSummary(Result):
    """The `n` known values of one group, with a count and a share of `n` for each level.

    >>> import pyepi
    >>> sex = pyepi.summary_table({"sex": ["F", "M", None, "F", "F"]}).variables["sex"].overall
    >>> sex.n, sex.missing, sex.counts, sex.shares
    (4, 1, (3, 1), (0.75, 0.25))
    """

    n: int
    missing: int
    counts: tuple[int, ...]
    shares: tuple[float | None, ...]


@dataclass(frozen=True, slots=True, repr=False)
class CategoricalVariable(Result):
    """Categories in a `SummaryTable`. `test` is as for a `NumericVariable`.

    >>> import pyepi
    >>> data = {"sex": ["F", "M", "F", "M", "M"], "ill": [0, 0, 0, 1, 1]}
    >>> sex = pyepi.summary_table(data, group="ill").variables["sex"]
    >>> sex.levels, [group.counts for group in sex.groups], sex.test.name
    (('F', 'M'), [(2, 1), (0, 2)], 'fisher')
    """

    levels: tuple[str, ...]
    overall: CategoricalSummary
    groups: tuple[CategoricalSummary, ...]
    test: VariableTest | None


Variable: TypeAlias = NumericVariable | CategoricalVariable


def is_skewed(value: float | None) -> bool:
    return value is not None and abs(value) > _MOST_SKEWNESS + _ROUNDING


def _counted(codes: Sequence[int], levels: int) -> CategoricalSummary:
    tally = Counter(codes)
    n, counts = len(codes) - tally[-1], tuple(tally[level] for level in range(levels))
    return CategoricalSummary(n, tally[-1], counts, tuple(k / n if n else None for k in counts))


class Grouping:
    """The `rows` that have a group, and the variables described in them so far."""

    def __init__(self, size: int, group: Column | None) -> None:
        self.rows: Sequence[int] = range(size)
        self.names: tuple[str, ...] = ()
        self._members: list[list[int]] = []
        self._described: dict[tuple[str, Wish, bool], Variable] = {}
        if group is None:
            return
        if group.has_more_values_than(MOST_GROUPS):
            raise LimitError("groups", "group", group.name)
        if group.missing:
            self.rows = list(filterfalse(set(group.missing).__contains__, self.rows))
        if not self.rows:
            raise LimitError("no_group", "data", group.name)
        factor = group.factor(self.rows)
        self.names, self._members = factor.levels, [[] for _level in factor.levels]
        for position, code in enumerate(factor.codes):
            self._members[code].append(position)

    @property
    def sizes(self) -> tuple[int, ...]:
        return tuple(map(len, self._members))

    def variable(self, name: str, column: Column, wish: Wish, tests: bool) -> Variable:
        key = name, wish, tests
        if key not in self._described:
            self._described[key] = self._variable(column, wish, tests and len(self.names) > 1)
        return self._described[key]

    def _variable(self, column: Column, wish: Wish, tests: bool) -> Variable:
        if wish == "categories" or column.is_categorical:
            return self._categories(column, tests)
        if column.kind(self.rows) == "text":
            if wish and (word := column.first_text(self.rows)):
                raise ColumnError("not_a_number", column.name, word.text, word.row, (), f"{wish}s")
            return self._categories(column, tests)
        numbers = column.numeric(self.rows, "data")
        if all(map((0.0, 1.0).__contains__, filterfalse(math.isnan, numbers))):
            return self._categories(column, tests)
        return self._numbers(column.name, numbers.tolist(), wish, tests)

    def _categories(self, column: Column, tests: bool) -> CategoricalVariable:
        if column.has_more_values_than(MOST_LEVELS):
            raise LimitError("levels", "variables", column.name)
        factor = column.factor(self.rows)
        size = len(factor.levels)
        groups = tuple(_counted(picked(factor.codes, rows), size) for rows in self._members)
        counts = list(zip(*(group.counts for group in groups), strict=True))
        found = comparing.compare_by_counts(counts) if tests else None
        overall = _counted(factor.codes, size)
        return CategoricalVariable(factor.levels, overall, groups, found)

    def _numbers(self, name: str, numbers: list[float], wish: Wish, tests: bool) -> NumericVariable:
        parts = [picked(numbers, rows) for rows in self._members]
        known = [sorted(filterfalse(math.isnan, part)) for part in parts]
        every = sorted(chain(*known) if known else filterfalse(math.isnan, numbers))
        if not _SMALLEST <= max(-every[0], every[-1]) <= _LARGEST:
            raise LimitError("size", "data", name)
        overall = summarise(every, len(numbers) - len(every))
        groups = tuple(
            summarise(own, len(part) - len(own)) for own, part in zip(known, parts, strict=True)
        )
        skew = skewness(every, overall)
        by_ranks = wish == "median" or (wish != "mean" and is_skewed(skew))
        found = None
        if tests:
            found = (
                comparing.compare_by_ranks(known)
                if by_ranks
                else comparing.compare_by_means(groups)
            )
        shown: Literal["mean", "median"] = "median" if by_ranks else "mean"
        return NumericVariable(shown, overall, groups, skew, _few_values(every), found)


def _few_values(ordered: Sequence[float]) -> tuple[float, ...] | None:
    values: list[float] = []
    at = 0
    while at < len(ordered) and len(values) < FEW_VALUES:
        values.append(ordered[at])
        at = bisect_right(ordered, ordered[at], at)
    return tuple(values) if at == len(ordered) else None
