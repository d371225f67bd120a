"""Routes from the working: each step is a formula, whose numbers may be earlier results."""

import ast
import math
import re
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from functools import cached_property, partial

from pyepi._exercises.carrying.route import Route
from pyepi._exercises.report_blocks import blocks_of, entries_of
from pyepi._exercises.solution import ResultKey, Solution
from pyepi._report.formulas.arithmetic import names_in, work_out
from pyepi._report.steps import Step

_LONGEST_LIST = 100
_NOT_A_RESULT = "#"
# A step's numbers are bare. A round one could be anything, so its symbol must suit the key too.
_KEYS_OF_SYMBOLS = {
    r"V(_\w+)?|variance": r"(\w+_)?variance(\.\w+)*",
    r"s(_\w)?": r"sds?",
    r"x_bar(_\w)?|mu(_i)?": r"(\w+_)?means?|bias|difference",
    r"SE": r".+\.se|standard_error",
    r"b": r"(\w+\.)?coefficient\..+",
    r"L|y_hat": r"linear_predictor",
    r"E": r"expected(\[.*\])?",
    r"n": r"n|subjects|sizes",
    r"n_\w": r"sizes",
    r"X": r"chi_square\.stat",
    r"df": r"(.+\.)?df",
    r"SS_\w+": r".+\.sum_of_squares",
    r"MS_\w+": r".+\.mean_square",
    r"OR(_\w+)?": r"\w*odds_ratio",
    r"[RP]R(_\w+)?": r"\w*risk_ratio",
    r"R_\w": r"rank_sums",
    r"I_i": r"rates",
    r"w_i": r"weights",
    r"T": r"apparent_prevalence",
    r"p|pi": r"proportion|population_mean",
}
# Where a number stands in a step: its symbol, and its place if that is a list.
_Slot = tuple[str, int | None]


def _digits(value: float) -> str:
    return f"{value:.10e}"


def _is_round(value: float) -> bool:
    return value % 1 == 0 or math.isclose(value, float(f"{value:.3e}"), rel_tol=1e-12)


def _suits(symbol: str, key: str) -> bool:
    pairs = _KEYS_OF_SYMBOLS.items()
    return any(re.fullmatch(s, symbol) and re.fullmatch(k, key) for s, k in pairs)


def _numbers_in(result: ResultKey, value: object) -> Iterator[tuple[ResultKey, float]]:
    if isinstance(value, list | tuple):
        for index, item in enumerate(value[:_LONGEST_LIST]):
            yield from _numbers_in(result._replace(path=(*result.path, index)), item)
    elif isinstance(value, int | float) and not isinstance(value, bool) and abs(value) < 1e300:
        yield result, value


def _slots(step: Step) -> Iterator[tuple[_Slot, float]]:
    for symbol in sorted(names_in(step.members[-1]) & step.numbers.keys()):
        value = step.numbers[symbol]
        if not isinstance(value, Sequence):
            yield (symbol, None), value
        elif len(value) <= _LONGEST_LIST:
            yield from (((symbol, index), item) for index, item in enumerate(value))


def _redone(step: Step, slots: Sequence[_Slot], side: int, *values: float) -> float:
    numbers = dict(step.numbers)
    for (symbol, index), value in zip(slots, values, strict=True):
        items = numbers[symbol]
        if index is not None and isinstance(items, Sequence):
            numbers[symbol] = [*items[:index], value, *items[index + 1 :]]
        else:
            numbers[symbol] = value
    return work_out(step.members[-1], numbers)[side]


class StepRoutes:
    """A step whose result has no key gets one here, so that an error can pass through it."""

    def __init__(self, solution: Solution) -> None:
        self._solution = solution
        steps = (block for block in blocks_of(solution.told) if isinstance(block, Step))
        self._steps = [step for step in steps if step.is_arithmetic]
        self._entries = [
            entries_of(step.result, f"{_NOT_A_RESULT}{place}") if step.result else []
            for place, step in enumerate(self._steps)
        ]
        self.values: Mapping[ResultKey, float] = {
            result: value for entries in self._entries for result, value in entries
        }

    @cached_property
    def _by_value(self) -> Mapping[str, Sequence[ResultKey]]:
        found: dict[str, list[ResultKey]] = {}
        for key, whole in self._solution.values.items():
            for result, value in _numbers_in(ResultKey(key), whole):
                found.setdefault(_digits(value), []).append(result)
        return found

    def _origins(self, symbol: str, value: float, place: int) -> list[ResultKey]:
        """What this number of a step may be, the likeliest first."""
        named, unnamed = list[ResultKey](), list[ResultKey]()
        for step, entries in zip(self._steps[:place], self._entries, strict=False):
            first = step.members[0]
            for result, worked in entries:
                if math.isclose(worked, value, rel_tol=1e-10):
                    is_named = isinstance(first, ast.Name) and first.id == symbol
                    (named if is_named else unnamed).append(result)
        equal = self._by_value.get(_digits(value), ())
        keyed = [result for result in named[::-1] if not result.key.startswith(_NOT_A_RESULT)]
        suited = [result for result in equal if _suits(symbol, result.key)]
        if _is_round(value):
            return keyed[:1] or suited or named[-1:]
        return keyed[:1] or suited or [*equal, *named[::-1], *unnamed[::-1]]

    def routes(self, target: ResultKey) -> Iterator[Route]:
        for place, (step, entries) in enumerate(zip(self._steps, self._entries, strict=True)):
            results = [result for result, _value in entries]
            if target not in results:
                continue
            links: dict[_Slot, ResultKey] = {}
            seen = Counter[tuple[str, float]]()
            for slot, value in _slots(step):
                origins = [r for r in self._origins(slot[0], value, place) if r not in results]
                if origins:
                    # Equal terms of a list stand for as many results.
                    links[slot] = origins[seen[slot[0], value] % len(origins)]
                    seen[slot[0], value] += 1
            work = partial(_redone, step, list(links), results.index(target))
            yield Route(list(links.values()), work)
