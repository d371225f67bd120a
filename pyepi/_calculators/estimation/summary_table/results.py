"""A summary table's results under their keys, and the decimals that suit each variable."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from pyepi._language.messages import Messages, Text
from pyepi._language.numerals import COUNT, JOURNAL_SHARE, Number, Style
from pyepi._report.names import whole_level
from pyepi._report.values import Values
from pyepi._stats.summary_table.numbers import NumericSummary
from pyepi._stats.summary_table.table import SummaryTable
from pyepi._stats.summary_table.variables import (
    CategoricalSummary,
    CategoricalVariable,
    NumericVariable,
    Variable,
)
from pyepi._stats.tables.freeman_halton import FreemanHaltonTest

_ = Messages(__name__)

EVERYONE = _("All")
_MOST_DECIMALS = 8
_SMALL_SPREAD = 100


def _put(values: Values, key: str, name: str, field: str, variable: Variable) -> None:
    values[f"{key}.{name}"] = [getattr(group, field) for group in variable.groups]
    values[f"{key}.{name}.overall"] = getattr(variable.overall, field)


def _put_variable(values: Values, name: str, variable: Variable) -> None:
    _put(values, "missing", name, "missing", variable)
    if isinstance(variable, NumericVariable):
        for key in ("mean", "sd", "median", "quartiles"):
            _put(values, key, name, key, variable)
        values[f"skewness.{name}"], values[f"shown.{name}"] = variable.skewness, variable.shown
        return
    values[f"levels.{name}"] = variable.levels
    for key in ("counts", "shares"):
        _put(values, key, name, key, variable)
        by_group = values[f"{key}.{name}"]
        values[f"{key}.{name}"] = [
            [group[level] for group in by_group] for level in range(len(variable.levels))
        ]


def results(table: SummaryTable, *, has_tests: bool) -> Values:
    values = Values(
        rows_read=table.rows_read,
        rows_used=table.rows_used,
        rows_complete=table.rows_complete,
        groups=table.groups,
        group_sizes=table.group_sizes,
        variables=list(table.variables),
        passed_over=list(table.passed_over),
    )
    for name, variable in table.variables.items():
        _put_variable(values, name, variable)
        if has_tests:
            test = variable.test
            values[f"test.{name}"], values[f"p.{name}"] = test and test.name, test and test.p
            if test and isinstance(test.details, FreemanHaltonTest) and test.details.draws:
                values[f"p_margin.{name}"] = test.details.margin
    return values


def _spread(summary: NumericSummary, shown: str) -> float:
    low, high = summary.quartiles or (0, 0)
    return (high - low if shown == "median" else 0) or summary.sd or 0


def _decimals_of(figures: Sequence[float]) -> int:
    """The fewest that show them all exactly."""
    exact = (
        decimals
        for decimals in range(_MOST_DECIMALS)
        if all(math.isclose(round(x, decimals), x, rel_tol=1e-12) for x in figures)
    )
    return next(exact, _MOST_DECIMALS + 1)


def style_of(variable: NumericVariable, shown: str) -> Style:
    """Two digits of the spread within groups, and one decimal at least unless that is wide.

    Quartiles have no more decimals than they need: whole days stay whole.
    """
    summaries = [variable.overall, *variable.groups]
    spread = max((_spread(group, shown) for group in variable.groups), default=0)
    spread = spread or _spread(variable.overall, shown)
    needed = _decimals_of([x for s in summaries for x in (s.median or 0, *(s.quartiles or ()))])
    decimals = needed
    if spread:
        decimals = max(1 - math.floor(math.log10(spread)), int(spread < _SMALL_SPREAD))
        decimals = min(decimals, needed) if shown == "median" else decimals
    return Style(4) if decimals > _MOST_DECIMALS else Style(4, decimals, fixed=True)


class GroupColumn(NamedTuple):
    """A column of the table. `at` is None for all the subjects."""

    name: Text
    at: int | None


class SummaryStudy(NamedTuple):
    """`group` is the name of the column that makes the groups."""

    table: SummaryTable
    values: Values
    group: str | None
    has_tests: bool

    @property
    def groups(self) -> list[GroupColumn]:
        return [GroupColumn(whole_level(name), at) for at, name in enumerate(self.table.groups)]

    @property
    def columns(self) -> list[GroupColumn]:
        """A sole group would only repeat the figures of all."""
        return self.groups if len(self.groups) == 1 else [GroupColumn(EVERYONE, None), *self.groups]

    def size(self, group: GroupColumn) -> Number:
        if group.at is None:
            return self.values.show("rows_used", COUNT)
        return self.values.show("group_sizes", COUNT, group.at)

    def show(self, key: str, name: str, group: GroupColumn, style: Style, *end: int) -> Number:
        """A figure of a variable in a group. `end` picks one of the quartiles."""
        if group.at is None:
            return self.values.show(f"{key}.{name}.overall", style, *end)
        return self.values.show(f"{key}.{name}", style, group.at, *end)

    def show_level(self, key: str, name: str, level: int, group: GroupColumn) -> Number:
        style = JOURNAL_SHARE if key == "shares" else COUNT
        if group.at is None:
            return self.values.show(f"{key}.{name}.overall", style, level)
        return self.values.show(f"{key}.{name}", style, level, group.at)


def numbers_in(variable: NumericVariable, group: GroupColumn) -> NumericSummary:
    return variable.overall if group.at is None else variable.groups[group.at]


def categories_in(variable: CategoricalVariable, group: GroupColumn) -> CategoricalSummary:
    return variable.overall if group.at is None else variable.groups[group.at]


def anchor_of(position: int) -> str:
    return f"variable-{position + 1}"
