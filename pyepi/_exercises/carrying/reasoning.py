"""Following a student's own figures through the routes, to the figure that they lead to."""

import math
import re
from collections.abc import Iterator, Mapping, Sequence
from itertools import islice, product
from typing import Any, NamedTuple

from pyepi._exercises.carrying.possible import is_possible
from pyepi._exercises.carrying.route import Route
from pyepi._exercises.carrying.rules import ruled_routes
from pyepi._exercises.carrying.steps import StepRoutes
from pyepi._exercises.solution import ResultKey, Solution

_MOST_READINGS, _MOST_COMBINATIONS, _LONGEST_CHAIN = 6, 32, 60
# A difference of two close figures would otherwise turn their rounding into a wide door.
_MOST_LEEWAY = 0.02


class Held(NamedTuple):
    """A figure that a student may be working with. `origins` names the wrong answers behind it.

    They may have kept more digits than they typed, so it is anywhere from `low` to `high`.
    """

    value: float
    low: float
    high: float
    origins: frozenset[str] = frozenset()


def exactly(value: float, origins: frozenset[str] = frozenset()) -> Held:
    return Held(value, value, value, origins)


def _followed(route: Route, figures: Sequence[Held]) -> Held | None:
    values = [figure.value for figure in figures]
    if (value := route.followed(values)) is None:
        return None
    below = above = 0.0
    for place, figure in enumerate(figures):
        for end in {figure.low, figure.high} - {figure.value}:
            moved = route.followed([*values[:place], end, *values[place + 1 :]])
            shift = 0 if moved is None else moved - value
            below, above = below + max(-shift, 0), above + max(shift, 0)
    most = _MOST_LEEWAY * abs(value)
    origins = frozenset[str]().union(*(figure.origins for figure in figures))
    return Held(value, value - min(below, most), value + min(above, most), origins)


class Reasoning:
    """Recomputes results from a student's figures, which the caller adds to `answered`."""

    def __init__(self, solution: Solution, answered: Mapping[ResultKey, Sequence[Held]]) -> None:
        self.solution, self._answered = solution, answered
        self._working = StepRoutes(solution)
        self._routes: dict[ResultKey, list[Route]] = {}
        self._known: dict[ResultKey, list[Held]] = {}

    def _true(self, result: ResultKey) -> float:
        """The true figure. NaN if there is none, which rules out any route that needs it."""
        if result in self._working.values:
            return self._working.values[result]
        try:
            return result.of(self.solution)
        except (LookupError, OverflowError, TypeError):
            return math.nan

    def _is_sound(self, route: Route, target: ResultKey) -> bool:
        value = route.followed([self._true(need) for need in route.needs])
        if value is None or not route.needs:
            return False
        return route.is_rough or math.isclose(value, self._true(target), rel_tol=1e-7)

    def _routes_to(self, target: ResultKey) -> list[Route]:
        if target not in self._routes:
            routes = (*self._working.routes(target), *ruled_routes(target, self.solution))
            self._routes[target] = [route for route in routes if self._is_sound(route, target)]
        return self._routes[target]

    def _derived(self, target: ResultKey, pending: frozenset[ResultKey]) -> Iterator[Held]:
        pending |= {target}
        for route in self._routes_to(target):
            if pending.intersection(route.needs):
                continue
            readings = [self._readings(need, pending) for need in route.needs]
            for figures in islice(product(*readings), _MOST_COMBINATIONS):
                held = any(figure.origins for figure in figures) and _followed(route, figures)
                if held and is_possible(target.key, held.value):
                    yield held

    def _distinct(self, target: ResultKey, pending: frozenset[ResultKey]) -> list[Held]:
        distinct: dict[str, Held] = {}
        for held in self._derived(target, pending) if len(pending) < _LONGEST_CHAIN else ():
            distinct.setdefault(f"{held.value:.9e}", held)
        return list(distinct.values())

    def _readings(self, result: ResultKey, pending: frozenset[ResultKey]) -> Sequence[Held]:
        """A figure that was not asked for may come from the student's errors, or from the data."""
        if result in self._answered:
            return self._answered[result]
        if result not in self._known:
            derived = self._distinct(result, pending)[:_MOST_READINGS]
            self._known[result] = [*derived, exactly(self._true(result))]
        return self._known[result]

    def sequels(self, target: ResultKey) -> list[Held]:
        """The values that this result takes if it is computed from the student's wrong answers."""
        self._known.clear()
        return self._distinct(target, frozenset())

    def held(self, result: ResultKey) -> Held | None:
        """The student's likeliest figure. None if they gave one that cannot be."""
        self._known.clear()
        return next(iter(self._readings(result, frozenset())), None)


class AsHeld(Solution):
    """The results as the student holds them. `origins` gathers the wrong answers that were read.

    Reading an impossible figure, or limits in the wrong order, raises `LookupError`.
    """

    def __init__(self, reasoning: Reasoning) -> None:
        vars(self).update(vars(reasoning.solution))
        self._reasoning = reasoning
        self.origins: set[str] = set()

    def _held(self, result: ResultKey, true: Any) -> Any:
        if isinstance(true, list | tuple):
            entries = (result._replace(path=(*result.path, i)) for i in range(len(true)))
            items = list(map(self._held, entries, true))
            is_interval = ".ci" in result.key and all(isinstance(x, float) for x in items)
            if is_interval and items != sorted(items):
                raise LookupError(f"the limits of {result.key} are in the wrong order")
            return items
        if isinstance(true, bool) or not isinstance(true, int | float):
            return true
        if (held := self._reasoning.held(result)) is None:
            raise LookupError(f"the answer for {result.key} is impossible")
        self.origins |= held.origins
        return held.value if held.origins else true

    def _significant(self, true: Sequence[str]) -> list[str]:
        """The terms of a model, less or plus those whose test the student has otherwise."""
        alpha, terms = 1 - self.given.get("confidence", 0.95), []
        for key, p in self.values.items():
            if (term := re.fullmatch(r"coefficient\.(.+)\.p", key)) and term[1] != "intercept":
                held = self._held(ResultKey(key), p)
                if term[1] in true if held == p else held < alpha:
                    terms.append(term[1])
        return terms

    def __getitem__(self, key: str) -> Any:
        if key == "significant":
            return self._significant(self.values.get(key) or ())
        return self._held(ResultKey(key), self._reasoning.solution[key])
