"""The whole table: its variables, chosen or not, in the rows that have a group."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from pyepi._data.columns import Column, ColumnError
from pyepi._data.counting import values_in
from pyepi._data.dataset import DataSet, keeper_of
from pyepi._data.errors import UnreadableError
from pyepi._data.objects import as_column, key_of
from pyepi._numerics.progress import as_part
from pyepi._stats.results import Result
from pyepi._stats.summary_table.choosing import PassedOver, why_passed_over
from pyepi._stats.summary_table.variables import (
    CategoricalVariable,
    Grouping,
    LimitError,
    NumericVariable,
    Wish,
)

MOST_VARIABLES = 300


@dataclass(frozen=True, slots=True, repr=False)
class SummaryTable(Result):
    """Each variable by its name. Without a group, `groups` and `group_sizes` are empty.

    `rows_complete` are the rows used in which no variable is missing. If no variables were named,
    `passed_over` has the other columns, each with the reason.

    >>> import pyepi
    >>> data = {"id": [1, 2, 3, 4], "age": [31, 35, None, 52], "arm": ["A", "B", "A", None]}
    >>> table = pyepi.summary_table(data, group="arm")
    >>> table.group_sizes, table.rows_used, table.rows_complete, table.passed_over
    ((2, 1), 3, 2, {'id': 'identifier'})
    """

    groups: tuple[str, ...]
    group_sizes: tuple[int, ...]
    variables: Mapping[str, NumericVariable | CategoricalVariable]
    passed_over: Mapping[str, PassedOver]
    rows_read: int
    rows_used: int
    rows_complete: int


class _Columns:
    """Those of any table, each read once."""

    def __init__(self, data: Any) -> None:
        self._data, self._keys = data, {str(key): key for key in data}
        self._read: dict[str, Column] = {}

    def names(self, given: object, argument: str) -> list[str]:
        """As the table spells them."""
        found = {str(name): key_of(self._keys, str(name)) for name in values_in(given)}
        for name, key in found.items():
            if key is None:
                raise ColumnError("unknown_column", name, "", None, list(self._keys), argument)
        return list(dict.fromkeys(key for key in found.values() if key is not None))

    def __getitem__(self, name: str) -> Column:
        if name not in self._read:
            column = self._read[name] = as_column(self._data[self._keys[name]], name)
            if len(column) != len(next(iter(self._read.values()))):
                raise ColumnError("unequal_lengths", name, argument="data")
        return self._read[name]

    def passed_over(self, categorical: Sequence[str]) -> dict[str, PassedOver | None]:
        return {name: self._reason(name, name in categorical) for name in self._keys}

    def _reason(self, name: str, is_declared: bool) -> PassedOver | None:
        try:
            column = self[name]
        except UnreadableError:
            return "unreadable"
        is_declared = is_declared or bool(column.order)
        if isinstance(self._data, DataSet):
            return self._data.fact(name, why_passed_over, is_declared)
        return why_passed_over(column, is_declared)


def _complete(rows: Sequence[int], columns: Iterable[Column]) -> int:
    lacking = set[int]().union(*(column.missing for column in columns))
    return len(rows) - len(lacking if isinstance(rows, range) else lacking.intersection(rows))


def summary_table(
    data: Any,
    variables: str | Iterable[str] | None = None,
    *,
    group: str | None = None,
    categorical: str | Iterable[str] = (),
    means: str | Iterable[str] = (),
    medians: str | Iterable[str] = (),
    without_tests: bool = False,
) -> SummaryTable:
    """Describe each variable, overall and in each group: the “Table 1” of a study.

    Rows with no group are left out. Any other missing cell is counted, and leaves that variable
    alone. Words are categories, and so is a column of 0 and 1. A measurement is shown by its mean,
    unless its skewness m₃ / m₂^1.5 is beyond ±1, when the median suits it better.

    Means are compared by Welch's t test, or by analysis of variance for more than two groups;
    medians by the Mann-Whitney or Kruskal-Wallis test; categories by Pearson's chi-square test, or
    by Fisher's if an expected count is under 5. For the table laid out as in a journal, use
    `run("summary-table", ...)`.

    - `data`: a data set, a data frame or a mapping of columns.
    - `variables`: the columns to describe. By default, all but the group, dates, identifiers, free
      text, empty columns and those that mix numbers and words.
    - `group`: a column that splits the subjects into at most 50 groups.
    - `categorical`: columns whose numbers are the codes of categories.
    - `means`, `medians`: columns to show in that way whatever their skewness.
    - `without_tests`: describe only, as for the baseline table of a randomised trial.

    >>> data = {
    ...     "age": [34, 41, 45, 52, 58, 63, None, 70],
    ...     "smoker": ["no", "no", "yes", "no", "yes", "yes", "no", "yes"],
    ...     "ill": ["no"] * 4 + ["yes"] * 4,
    ... }
    >>> table = summary_table(data, group="ill")
    >>> age, smoker = table.variables.values()
    >>> age.groups[0].mean, age.overall.missing, age.test.name, round(age.test.p, 3)
    (43.0, 1, 'welch', 0.01)
    >>> smoker.levels, smoker.groups[1].shares, smoker.test.name
    (('no', 'yes'), (0.25, 0.75), 'fisher')
    """
    columns = _Columns(data)
    by = None if group is None else columns.names(str(group), "group")[0]
    declared = columns.names(categorical, "categorical")
    wishes: dict[str, Wish] = dict.fromkeys(columns.names(means, "means"), "mean")
    wishes.update(dict.fromkeys(columns.names(medians, "medians"), "median"))
    wishes.update(dict.fromkeys(declared, "categories"))
    passed_over: dict[str, PassedOver] = {}
    if variables is None:
        reasons = {name: why for name, why in columns.passed_over(declared).items() if name != by}
        passed_over = {name: why for name, why in reasons.items() if why}
        names = [name for name in reasons if name not in passed_over]
    else:
        names = columns.names(variables, "variables")
    if by in names:
        raise ValueError(f"variables must not include the group, {by!r}")
    if not 0 < len(names) <= MOST_VARIABLES:
        raise LimitError("variables" if names else "none", "variables")
    size = len(columns[names[0]])
    grouping = keeper_of(data).fit(
        (Grouping, by), lambda: Grouping(size, None if by is None else columns[by])
    )
    described = {}
    for done, name in enumerate(names):
        with as_part(done, len(names)):
            described[name] = grouping.variable(
                name, columns[name], wishes.get(name), not without_tests
            )
    return SummaryTable(
        grouping.names,
        grouping.sizes,
        described,
        passed_over,
        size,
        len(grouping.rows),
        _complete(grouping.rows, (columns[name] for name in names)),
    )
