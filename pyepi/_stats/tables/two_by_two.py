"""The 2 × 2 table of exposure against disease."""

from collections.abc import Iterable
from dataclasses import dataclass, fields

from pyepi._stats.checks import count


@dataclass(frozen=True, slots=True, kw_only=True)
class TwoByTwo:
    """Four counts, named so that the table cannot be read sideways.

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
    def from_cells(cls, cells: Iterable[int]) -> "TwoByTwo":
        """From a, b, c, d: exposed ill, exposed well, unexposed ill, unexposed well."""
        a, b, c, d = cells
        return cls(exposed_cases=a, exposed_non_cases=b, unexposed_cases=c, unexposed_non_cases=d)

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
