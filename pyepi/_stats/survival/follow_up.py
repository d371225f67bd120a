"""How each follow-up ended, and the times at which a curve is to be read."""

from collections.abc import Iterable
from dataclasses import replace
from typing import SupportsFloat

from pyepi._data.columns import Column, Outcome, Rows, event_positions, outcome_of
from pyepi._data.events import event_of_status
from pyepi._stats.checks import each, non_negative
from pyepi._stats.models.errors import ModelDataError


def event_indicator(column: Column, rows: Rows, event: object, name: object = "") -> Outcome:
    """The level `event` against all others, which are censored.

    In a column of only 0 and 1 the event is 1 unless told otherwise, and need not occur. In
    any other it is the level that means yes, given the column's `name`.
    """
    factor = column.factor(rows)
    if set(factor.values) <= {0, 1}:
        absent = tuple(code for code in (0, 1) if code not in factor.values)
        factor = replace(
            factor,
            levels=factor.levels + tuple(map(str, absent)),
            values=factor.values + absent,
        )
        event = 1 if event is None else event
    elif event is None:
        choice = event_of_status(str(name or column.name), factor.levels)
        if choice is None or not choice.is_clear:
            raise ModelDataError(
                "event_not_named", "event", column=column.name, choices=factor.levels
            )
        return outcome_of(factor, choice.position)
    return outcome_of(factor, *event_positions(factor, event))


def chosen_times(at_times: Iterable[SupportsFloat] | None) -> tuple[float, ...]:
    return () if at_times is None else tuple(each(non_negative, "at_times", at_times))
