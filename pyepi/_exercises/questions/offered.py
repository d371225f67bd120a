"""The catalogue: the ready questions that suit a calculator and its inputs."""

from pyepi._exercises.exercise import Numeric, Question
from pyepi._exercises.questions import tables
from pyepi._exercises.solution import Solution


def offered(solution: Solution) -> dict[str, Question]:
    """By name, in the order in which a teacher would ask them."""
    listed: list[Question] = []
    if solution.calculator == "two-by-two":
        listed = [tables.DESIGN, *tables.RISKS, *tables.RISK_RATIO, *tables.ODDS_RATIO]
    return {
        each.name: each
        for each in listed
        if not isinstance(each, Numeric) or each.asked.found_in(solution) is not None
    }
