"""The rows that a model uses, and the numbers that it reads from them."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from itertools import compress, filterfalse
from typing import Any

from pyepi._data.columns import Column, complete_rows
from pyepi._data.objects import column_of, key_of
from pyepi._stats.models.errors import ModelDataError

# Beyond these sizes, products of two columns and their variances leave the range of a float.
LARGEST_NUMBER = 1e40
SMALLEST_SCALE = 1e-40
_EXPLAINED = ("outcome", "time", "status")


@dataclass(frozen=True, slots=True)
class Sample:
    """The columns that a model names, and the positions of the rows that it keeps."""

    columns: Mapping[str, Column]
    rows: Sequence[int]

    @property
    def rows_read(self) -> int:
        return len(next(iter(self.columns.values())))

    @property
    def missing(self) -> dict[str, int]:
        """The number of missing cells in each column that has any."""
        return {name: len(cells.missing) for name, cells in self.columns.items() if cells.missing}

    def keeping(self, flags: Iterable[object]) -> "Sample":
        """Only the rows whose flag is true."""
        rows = list(compress(self.rows, flags))
        if not rows:
            raise ModelDataError("no_usable_row", "data", missing=self.missing)
        return self if len(rows) == len(self.rows) else Sample(self.columns, rows)

    def numbers(self, column: str, argument: str) -> Sequence[float]:
        return self.columns[column].numeric(self.rows, argument)

    def counts(self, column: str, argument: str) -> Sequence[float]:
        """Whole numbers, 0 or more."""
        return self._checked(column, argument, "not_a_count", is_count)

    def durations(self, column: str, argument: str) -> Sequence[float]:
        """Numbers, 0 or more."""
        return self._checked(column, argument, "negative_time", (0.0).__le__)

    def refusal(self, reason: str, argument: str, column: str, at: int) -> ModelDataError:
        """An error that names the cell of `column` in the kept row at position `at`."""
        cells, row = self.columns[column], self.rows[at]
        return ModelDataError(
            reason, argument, column=column, row=cells.row_number(row), text=cells.text(row)
        )

    def _checked(
        self, column: str, argument: str, reason: str, accepts: Callable[[float], bool]
    ) -> Sequence[float]:
        values = self.numbers(column, argument)
        for value in filterfalse(accepts, values):
            raise self.refusal(reason, argument, column, values.index(value))
        return values


def is_count(number: float) -> bool:
    return 0 <= number <= 2**53 and number.is_integer()


def select_rows(data: Any, roles: Mapping[str, str | None], predictors: Iterable[str]) -> Sample:
    """The rows with a value in every column used. `roles` maps an argument to its column."""
    columns = {
        name: column_of(data, name, role) for role, name in roles.items() if name is not None
    }
    explained = {key_of(data, name) for role, name in roles.items() if name and role in _EXPLAINED}
    for name in predictors:
        if key_of(data, name) in explained:
            raise ModelDataError("outcome_as_predictor", "predictors", column=name)
        columns[name] = column_of(data, name, "predictors")
    sample = Sample(columns, complete_rows(columns.values()))
    if not sample.rows:
        raise ModelDataError("no_usable_row", "data", missing=sample.missing)
    return sample


def check_scale(largest: float, column: str, argument: str) -> None:
    """Refuse a column, given its largest absolute value, that is too extreme to compute with."""
    if largest and not SMALLEST_SCALE <= largest <= LARGEST_NUMBER:
        raise ModelDataError("extreme_numbers", argument, column=column)
