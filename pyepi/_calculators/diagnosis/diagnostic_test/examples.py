"""What the examples of a diagnostic test are made from."""

from pyepi._calculators.diagnosis.diagnostic_test.form import (
    CELLS,
)


def counts(*counts: int) -> dict[str, object]:
    return {cell.name: count for cell, count in zip(CELLS, counts, strict=True)}
