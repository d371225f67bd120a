"""The 2 × 2 table of exposure against disease."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, fields
from itertools import islice
from typing import Any, TypeAlias

from pyepi._stats import on_demand
from pyepi._stats.checks import count
from pyepi._stats.results import Result


@dataclass(frozen=True, slots=True, kw_only=True, repr=False)
class TwoByTwo(Result):
    """Four counts, named so that the table cannot be read sideways.

    - `exposed_cases`, `exposed_non_cases`: a and b, the exposed with and without the disease.
    - `unexposed_cases`, `unexposed_non_cases`: c and d, the unexposed with and without it.

    >>> table = TwoByTwo(
    ...     exposed_cases=171, exposed_non_cases=3264, unexposed_cases=117, unexposed_non_cases=4320
    ... )
    >>> table.exposed, table.cases, table.total
    (3435, 288, 7872)
    """

    exposed_cases: int
    exposed_non_cases: int
    unexposed_cases: int
    unexposed_non_cases: int

    def __post_init__(self) -> None:
        for field in fields(self):
            object.__setattr__(self, field.name, count(field.name, getattr(self, field.name)))

    @classmethod
    def from_cells(cls, cells: Iterable[Any]) -> "TwoByTwo":
        """From a, b, c, d: exposed ill, exposed well, unexposed ill, unexposed well.

        - `cells`: the four counts, the rows `[[a, b], [c, d]]`, or a `pandas.crosstab` of the
          exposure (rows) against the outcome (columns), which is put in order by its labels.
        """
        if isinstance(cells, Iterator):
            cells = list(islice(cells, 5))
        if not (isinstance(cells, list | tuple) and len(cells) == 4):
            cells = on_demand.count_tables().four_cells(cells, "cells")
        a, b, c, d = cells
        return cls(exposed_cases=a, exposed_non_cases=b, unexposed_cases=c, unexposed_non_cases=d)

    @classmethod
    def from_data(
        cls,
        data: Any,
        *,
        exposure: str,
        outcome: str,
        exposed: object = None,
        event: object = None,
        count: str | None = None,
    ) -> "TwoByTwo":
        """From a row for each subject. Rows that miss a value are left out.

        - `data`: a mapping of columns, a data frame or a `DataTable`.
        - `exposure`, `outcome`: the names of the two columns.
        - `exposed`, `event`: the value, or a list of the values, that mean exposed and ill. All
          others mean the opposite. By default it is the one that clearly means yes, such as 1.
        - `count`: a column of numbers of subjects, if a row stands for several.

        >>> data = {"smoker": ["yes", "yes", "no", "no", "ex"], "ill": [1, 0, 0, 0, 1]}
        >>> TwoByTwo.from_data(data, exposure="smoker", outcome="ill", exposed=["yes", "ex"]).rows
        ((2, 1), (0, 2))
        """
        tables = on_demand.count_tables()
        return cls.from_cells(tables.counted(data, exposure, outcome, exposed, event, count))

    @property
    def cells(self) -> tuple[int, int, int, int]:
        """The counts a, b, c, d, in the order of `from_cells`."""
        return (*self.rows[0], *self.rows[1])

    @property
    def rows(self) -> tuple[tuple[int, int], tuple[int, int]]:
        """The exposed, then the unexposed; cases first in each."""
        return (
            (self.exposed_cases, self.exposed_non_cases),
            (self.unexposed_cases, self.unexposed_non_cases),
        )

    @property
    def exposed(self) -> int:
        return self.exposed_cases + self.exposed_non_cases

    @property
    def unexposed(self) -> int:
        return self.unexposed_cases + self.unexposed_non_cases

    @property
    def cases(self) -> int:
        return self.exposed_cases + self.unexposed_cases

    @property
    def non_cases(self) -> int:
        return self.exposed_non_cases + self.unexposed_non_cases

    @property
    def total(self) -> int:
        return self.exposed + self.unexposed

    @property
    def has_empty_margin(self) -> bool:
        """Whether a row or a column holds nobody."""
        return 0 in (self.exposed, self.unexposed, self.cases, self.non_cases)


AnyTwoByTwo: TypeAlias = TwoByTwo | Iterable[int] | Iterable[Iterable[int]]


def as_two_by_two(table: AnyTwoByTwo, layout: str = "exposure") -> TwoByTwo:
    """`layout` says what a crosstab has in its rows: "exposure", "test" or "pairs"."""
    if isinstance(table, TwoByTwo):
        return table
    cells = on_demand.count_tables().four_cells(table, "table", layout)
    return TwoByTwo.from_cells([count("table", cell) for cell in cells])


def four_counts(table: AnyTwoByTwo | None, layout: str, **named: int | None) -> Iterable[int]:
    """The cells of a table, or else the same counts given by name, row by row."""
    given = {name: value for name, value in named.items() if value is not None}
    if table is not None and given:
        raise TypeError(f"table cannot be given together with {', '.join(given)}")
    if table is not None:
        return as_two_by_two(table, layout).cells
    if lacking := [name for name in named if name not in given]:
        raise TypeError(f"{lacking[0]} is needed: give all four counts, or a table")
    return [count(name, value) for name, value in given.items()]
