"""What holds between a teacher's numbers, and must hold between a student's."""

from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from itertools import pairwise
from typing import Any, NamedTuple

from pyepi._exercises.files.shown_data import applying
from pyepi._exercises.generator import Dice
from pyepi._exercises.solution import Solution
from pyepi._exercises.varying.quantities import Place
from pyepi._inputs.grids import Crosstab, Grid
from pyepi._inputs.sequences import OneOrMany

Numbers = dict[Place, float]
Rule = Callable[[Mapping[Place, float]], object]

_LONGEST_ORDERED = 6
_TENTHS = (8, 9, 10, 11, 12)
_FEWEST_ROUND_TOTALS = 3
# The gap between these is the effect of the study.
_COMPARED = (
    ("proportion1", "proportion2"),
    ("reference", "proportion"),
    ("risk_unexposed", "risk_exposed"),
    ("exposure_controls", "exposure_cases"),
)
_ORDERED = (
    *_COMPARED,
    *(("sd1", "sd2"), ("sensitivity", "specificity"), ("observed", "expected")),
    *(("events1", "events2"), ("person_time1", "person_time2"), ("mean", "x")),
    *(("events", "n"), ("positives", "tested"), ("n", "population_size")),
    *(("n1", "n2"), ("n_exposed", "n_unexposed"), ("n_cases", "n_controls")),
)
_IN_PROPORTION = (
    ("n1", "n2"),
    ("n_exposed", "n_unexposed"),
    ("n_cases", "n_controls"),
    ("sd1", "sd2"),
)
_SHARES_OF = (
    *((share, "population_size") for share in ("proportion", "prevalence", "fraction")),
    *(("proportion", "n"), ("proportions", "sizes")),
)
_DIVIDING = (("n", "population_size"), ("cluster_size", "population_size"), ("cluster_size", "n"))
_DRAWING = ("draw-sample", "systematic-sampling", "cluster-sampling")
_COUNTING = (
    "proportion-ci",
    "sampling-distribution",
    "stratified-sampling",
    "detect-disease",
    "draw-sample",
)


def _sign(number: float) -> int:
    return (number > 0) - (number < 0)


def is_whole(number: float) -> bool:
    return abs(number - round(number)) < 1e-6


def _pairs(names: Sequence[tuple[str, str]], numbers: Numbers) -> Iterator[tuple[Place, Place]]:
    """Two inputs, or their entries in the same row."""
    for first, second in names:
        for place in numbers:
            if place[0] == first and (other := (second, *place[1:])) in numbers:
                yield place, other


def ordered_lists(solution: Solution, numbers: Numbers) -> list[list[Place]]:
    """The short lists, each from its smallest entry to its largest."""
    lists: dict[str, list[Place]] = {}
    for place in numbers:
        if len(place) == 2:
            lists.setdefault(place[0], []).append(place)
    return [
        sorted(places, key=numbers.__getitem__)
        for name, places in lists.items()
        if len(places) <= _LONGEST_ORDERED or isinstance(solution.as_read.fields[name], OneOrMany)
    ]


def multiples(
    numbers: Numbers, lists: Sequence[Sequence[Place]]
) -> Iterator[tuple[Place, Place, int]]:
    """Equal entries stay equal, and three controls for each case stay three."""
    for pair in _pairs(_IN_PROPORTION, numbers):
        small, large = sorted(pair, key=numbers.__getitem__)
        if numbers[small] and is_whole(times := numbers[large] / numbers[small]):
            yield large, small, round(times)
    for places in lists:
        for first, second in pairwise(places):
            if numbers[first] == numbers[second]:
                yield second, first, 1


def counted_shares(solution: Solution, numbers: Numbers) -> list[tuple[Place, Place]]:
    """Each share that makes a whole number of subjects, with the size that it is a share of."""
    pairs = _pairs(_SHARES_OF if solution.calculator in _COUNTING else (), numbers)
    return [(share, size) for share, size in pairs if is_whole(numbers[share] * numbers[size])]


def rules(solution: Solution, numbers: Numbers, set_by_teacher: set[str]) -> Iterator[Rule]:
    """Each must give on a draw what it gives on the teacher's numbers."""

    def rule(first: Place, second: Place, test: Callable[[float, float], object]) -> Rule:
        return lambda drawn: test(drawn[first], drawn[second])

    def free(names: Sequence[tuple[str, str]]) -> list[tuple[str, str]]:
        return [pair for pair in names if set_by_teacher.isdisjoint(pair)]

    lists = [
        places for places in ordered_lists(solution, numbers) if places[0][0] not in set_by_teacher
    ]
    neighbours = [pair for places in lists for pair in pairwise(places)]
    for first, second in (*_pairs([*_COMPARED, *free(_ORDERED)], numbers), *neighbours):
        yield rule(first, second, lambda a, b: _sign(a - b))
    for first, second in _pairs(free(_COMPARED), numbers):
        gap = abs(numbers[first] - numbers[second])
        yield rule(first, second, lambda a, b, gap=gap: gap * 0.59 < abs(a - b) < gap * 1.61)  # type: ignore[misc]
    for first, second in counted_shares(solution, numbers):
        yield rule(first, second, lambda share, size: is_whole(share * size))
    for first, second in _pairs(_DIVIDING if solution.calculator in _DRAWING else (), numbers):
        yield rule(first, second, lambda part, whole: part > 0 and is_whole(whole / part))


class Totals(NamedTuple):
    """Groups of counts whose totals all change by one of these numbers of `tenths`."""

    groups: Sequence[Sequence[Place]]
    tenths: Sequence[int]
    are_round: bool = False

    def settle(self, drawn: Numbers, written: Numbers, free: set[Place], dice: Dice) -> None:
        """The largest count of each group that is `free` makes up its total."""
        tenths = dice.pick(self.tenths)
        for group in self.groups:
            if movable := [place for place in group if place in free]:
                largest = max(movable, key=written.__getitem__)
                total = (int(sum(written[place] for place in group)) * tenths + 5) // 10
                total = 5 * ((total + 2) // 5) if self.are_round else total
                drawn[largest] += total - sum(drawn[place] for place in group)


def _counts(solution: Solution) -> list[list[Place]]:
    inputs = solution.as_read
    for item in applying(solution.declared.form.children, inputs):
        if isinstance(item, Crosstab):
            a, b, c, d = ((cell.name,) for cell in item.cells)
            return [[a, b], [c, d]]
        if isinstance(item, Grid) and item.table:
            rows = enumerate(inputs[item.table])
            return [[(item.name, i, j) for j in range(len(row))] for i, row in rows]
    for names in (("cases", "non_cases"), ("observed",), ("counts",)):
        if isinstance(first := inputs.values.get(names[0]), list):
            return [[(name, i) for name in names] for i in range(len(first))]
    return []


def _groupings(rows: list[list[Place]], solution: Solution) -> list[Any]:
    """The ways in which the counts may add up to the sizes that the study chose."""
    everything = [[place for row in rows for place in row]]
    if "tables" in solution.given:
        by_row = [pair for row in rows for pair in (row[:2], row[2:])]
        by_column = [pair for row in rows for pair in (row[::2], row[1::2])]
        return [by_row, by_column, rows, everything]
    return [rows, list(zip(*rows, strict=True)), everything]


def totals(
    solution: Solution, numbers: Numbers, set_by_teacher: set[str], free: Collection[Place]
) -> Totals | None:
    """Round totals stay round, and equal ones equal, as an outbreak's ill and well always are."""
    if not (rows := _counts(solution)):
        return None
    groupings = _groupings(rows, solution)
    if solution.calculator == "outbreak" and len(rows) > 1:
        return Totals(groupings[1], _TENTHS)
    cells = [place for row in rows for place in row if numbers[place]]
    if any(place[0] in set_by_teacher or place not in free for place in cells):
        return None
    if solution.given.get("design") == "case-control":
        groupings[:2] = groupings[1::-1]
    for groups in groupings:
        sums = [int(sum(numbers[place] for place in group)) for group in groups]
        if len(groups[0]) > 1 and all(total % 10 == 0 for total in sums):
            stays_round = [k for k in _TENTHS if all(total * k % 50 == 0 for total in sums)]
            if len(groups) > 1 and len(stays_round) < _FEWEST_ROUND_TOTALS:
                return Totals(groups, _TENTHS)
            return Totals(groups, stays_round if len(groups) > 1 else _TENTHS, are_round=True)
        if len(groups[0]) > 1 and len(groups) > 1 and len(set(sums)) == 1:
            return Totals(groups, _TENTHS)
    return None
