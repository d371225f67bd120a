"""Why a model cannot be fitted to the data given."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any


class ModelDataError(ValueError):
    """The data do not allow this model.

    `reason` is a short code such as "mixed_column", `argument` names the argument to correct,
    and `details` holds what a message needs: the column, the row, the limit.
    """

    def __init__(self, reason: str, argument: str, **details: Any) -> None:
        super().__init__(reason, argument)
        self.reason = reason
        self.argument = argument
        self.details = details

    def __str__(self) -> str:
        details = "".join(f", {name} {value!r}" for name, value in self.details.items())
        return f"{self.argument}: {self.reason.replace('_', ' ')}{details}"


@contextmanager
def refusing_lost_precision() -> Iterator[None]:
    """Weights so uneven that rounding makes a matrix singular are a fault of the data."""
    try:
        yield
    except ArithmeticError as error:
        raise ModelDataError("no_convergence", "data") from error
