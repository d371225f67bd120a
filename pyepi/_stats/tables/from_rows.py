"""A table of counts from a data set with a row for each subject."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any

from pyepi._data.columns import Factor
from pyepi._data.counting import Split, cross, cross_square, split, split_at, values_in
from pyepi._data.objects import column_of
from pyepi._stats.results import Result


@dataclass(frozen=True, slots=True, repr=False)
class CountedTable(Result):
    """`counts` has a list for each row of the table.

    Each entry of `row_values` and `column_values` has a value for each column that was crossed.

    >>> import pyepi
    >>> table = pyepi.count_table({"sex": ["F", "M", "F", None]}, columns="sex")
    >>> table.column_values, table.counts, table.rows_used
    ([('F',), ('M',)], [[2, 1]], 3)
    """

    counts: list[list[int]]
    row_values: list[tuple[str, ...]]
    column_values: list[tuple[str, ...]]
    rows_read: int
    rows_used: int


def count_table(
    data: Any,
    *,
    rows: str | Iterable[str] = (),
    columns: str | Iterable[str] = (),
    yes: Mapping[str, object] | None = None,
    count: str | None = None,
    square: bool = False,
) -> CountedTable:
    """Count the subjects of a data set into a table. Those who lack a value are left out.

    - `data`: a data set, a data frame or a mapping of columns.
    - `rows`, `columns`: the name of a column of `data`, or several, which are crossed.
    - `yes`: for some of those columns, the value or values that mean yes, or None for the one that
      clearly does. Such a column gives "yes", then "no" for every other value.
    - `count`: a column with the number of subjects that each row stands for.
    - `square`: give one column in `rows` and one in `columns` the values of either, as for kappa.

    >>> data = {"smoker": ["no", "former", "current", "no"], "ill": [0, 1, 1, 1]}
    >>> yes = {"smoker": ["former", "current"], "ill": 1}
    >>> count_table(data, rows="smoker", columns="ill", yes=yes).counts
    [[2, 0], [1, 1]]
    """
    sides: dict[str, list[Any]] = {"rows": values_in(rows), "columns": values_in(columns)}
    names, meanings = [*sides["rows"], *sides["columns"]], yes or {}
    if not names:
        raise ValueError("rows or columns must name a column")
    read = {name: column_of(data, name, side) for side, own in sides.items() for name in own}
    if not meanings.keys() <= set(names):
        raise ValueError("yes must name only columns that are in rows or columns")
    if square and (meanings or any(len(side) != 1 for side in sides.values())):
        raise ValueError("square needs one name in rows, one in columns, and no yes")

    def variable(name: Any) -> Factor | Split:
        factor = read[name].factor()
        if name not in meanings:
            return factor
        is_none = meanings[name] is not None and not values_in(meanings[name])
        return split_at(factor, set()) if is_none else split(factor, meanings[name], "yes")

    subjects = None if count is None else column_of(data, count, "count")
    if square:
        first, second = (read[name] for name in names)
        found = cross_square(first, second, subjects)
    else:
        down, across = (list(map(variable, own)) for own in sides.values())
        found = cross(down, across, subjects)
    size = len(read[names[0]])
    return CountedTable(found.counts, found.row_values, found.column_values, size, len(found.rows))
