"""A question for each numeric result that a calculator's report shows."""

from pyepi._exercises.exercise import MEASURE, Numeric
from pyepi._exercises.solution import Solution, at


def displayed(solution: Solution) -> dict[str, Numeric]:
    """By name, in the order of the report."""
    return {
        key: Numeric(key, at(key), MEASURE, None)
        for key, value in solution.values.items()
        if isinstance(value, float)
    }
