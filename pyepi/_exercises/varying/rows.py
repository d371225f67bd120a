"""Another data set like the teacher's: its measurements move, and some of its rows are redrawn."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from pyepi._exercises.files.data_sets import columns_of
from pyepi._exercises.generator import Dice
from pyepi._exercises.varying.quantities import Limits
from pyepi._exercises.varying.series import Series, numbers_in, series_of
from pyepi._inputs.data.data_field import DATA
from pyepi._inputs.data.fields import columns_in_use
from pyepi._inputs.data.model_fields import PREDICTORS
from pyepi._inputs.items import Inputs

Columns = Sequence[Sequence[Any]]

_MEASURED = ("numbers", "predictor", "times", "counts")
# The inputs that name the columns of a study's design.
_DESIGN = ("group", "cluster", "strata", "weight", "matched_set")
_PERCENT_REDRAWN, _PERCENT_LOST_OR_DOUBLED = 20, 15
_MOST_PARTNERS, _MOST_CHOSEN = 8, 6


def _places(inputs: Inputs, names: Sequence[Any]) -> set[int]:
    return {place for place, name in enumerate(inputs[DATA]) if name in names}


def _picked(inputs: Inputs, *fields: str) -> set[int]:
    return _places(inputs, [inputs.values.get(field) for field in fields])


def _is_measured(numbers: Sequence[float], is_predictor: bool) -> bool:
    """A few values that come back again and again, such as doses, were chosen by the study."""
    distinct = len(set(numbers))
    is_chosen = is_predictor and distinct <= _MOST_CHOSEN and len(numbers) >= 3 * distinct
    return distinct > 2 and not is_chosen


def _predictors(inputs: Inputs) -> list[str]:
    return inputs.get(PREDICTORS) or []


def measured_columns(inputs: Inputs) -> dict[int, str]:
    """Those whose numbers move, by position. In grouped data, only the numbers of subjects do."""
    data, holds = inputs[DATA], columns_in_use(inputs)
    if counts := _picked(inputs, "count"):
        return {place: list(data)[place] for place in counts}
    design = _picked(inputs, *_DESIGN)
    return {
        place: name
        for place, (name, cells) in enumerate(columns_of(data).items())
        if holds.get(name) in _MEASURED
        and place not in design
        and not data[name].words
        and _is_measured(numbers_in(cells), name in _predictors(inputs))
    }


def series_in(inputs: Inputs, place: int, limits: Limits | None = None) -> Series:
    columns = list(columns_of(inputs[DATA]).values())
    others = [other for other in measured_columns(inputs) if other != place][:_MOST_PARTNERS]
    series = series_of(columns[place], [columns[other] for other in others], limits)
    if place not in _picked(inputs, "count"):
        return series
    # A group of subjects changes by a share of its size, however alike the groups are.
    counts = numbers_in(columns[place])
    wide = series_of(counts, (), limits or (min(min(counts), 1), max(max(counts) * 1.3, 2)))
    return wide._replace(margin=int(max(counts)))


class Rows(NamedTuple):
    """A row may take the values of another that is `alike`, but for the columns that are `kept`.

    So groups keep their sizes, matched sets their make-up, and missing values their places.
    A `line_list` of cases has no such values: it loses some rows, and has others twice.
    """

    series: Mapping[int, Series]
    kept: set[int]
    alike: Mapping[int, Sequence[int]]
    line_list: bool

    def _sources(self, count: int, dice: Dice, reach: int) -> list[tuple[int, int]]:
        """Each row of the new data, with the row whose values it takes."""
        if self.line_list:
            chance = _PERCENT_LOST_OR_DOUBLED * reach
            rolls = (dice.between(1, 10_000) for _row in range(count))
            copies = [(roll > chance) + (roll > 10_000 - chance) for roll in rolls]
            return [
                (row, row) for row in range(count) for _copy in range(copies[row] if row else 1)
            ]
        return [
            (row, dice.pick(self.alike[row]))
            if row in self.alike and dice.between(1, 10_000) <= _PERCENT_REDRAWN * reach
            else (row, row)
            for row in range(count)
        ]

    def drawn(self, versions: Sequence[Columns], dice: Dice, reach: int) -> list[Columns]:
        """The same draw on each of the `versions`, whose words are in different languages."""
        sources = self._sources(len(versions[0][0]), dice, reach)
        redrawn = [
            [
                [cells[own if place in self.kept else other] for own, other in sources]
                for place, cells in enumerate(columns)
            ]
            for columns in versions
        ]
        for place, series in self.series.items():
            moved = series.moved(redrawn[0][place], dice, reach)
            for columns in redrawn:
                columns[place] = moved
        return list(redrawn)


def _groups(inputs: Inputs, categories: set[int]) -> set[int]:
    """The columns whose counts a story is likely to give: the groups, or the cases and controls."""
    outcome = [name for name, holds in columns_in_use(inputs).items() if holds == "two_levels"]
    compared = _places(inputs, outcome or _predictors(inputs)[:1]) & categories
    return _picked(inputs, *_DESIGN) | compared


def rows_of(inputs: Inputs, limits: Mapping[int, Limits | None], *, may_redraw: bool) -> Rows:
    """`limits` has the columns that move, with any bounds that the teacher set."""
    columns = list(columns_of(inputs[DATA]).values())
    series = {place: series_in(inputs, place, its) for place, its in limits.items()}
    categories = set(range(len(columns))) - measured_columns(inputs).keys()
    groups = _groups(inputs, categories)
    rows = list(zip(*columns, strict=True))
    # A table with a row for each combination of categories has no subjects to redraw.
    is_table = len({tuple(row[at] for at in categories) for row in rows}) == len(rows)
    is_table = "count" in inputs.values or (is_table and not _picked(inputs, "matched_set"))
    alike: dict[int, list[int]] = {}
    if categories - groups and may_redraw and not is_table:
        matched, peers = groups - _picked(inputs, "matched_set"), dict[Any, list[int]]()
        for number, row in enumerate(rows):
            if None not in row:
                alike[number] = peers.setdefault(tuple(row[at] for at in sorted(matched)), [])
                alike[number].append(number)
    return Rows(series, groups, alike, may_redraw and "onset" in inputs.values)
