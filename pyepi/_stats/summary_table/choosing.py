"""Which columns a summary table describes when none is named."""

from typing import Literal, TypeAlias

from pyepi._data.columns import Column
from pyepi._data.looks import MOST_LEVELS, USUAL_LEVELS, Looks, looks_of

PassedOver: TypeAlias = Literal[
    "empty", "dates", "identifier", "free_text", "mixed", "too_many_levels", "unreadable"
]

_FEWEST_NAMES = 6


def _is_identifier(looks: Looks) -> bool:
    # A file may have several rows for each subject, whose number then repeats.
    is_repeated = looks.is_named_as_identifier and looks.distinct > USUAL_LEVELS
    return looks.is_identifier or looks.is_row_number or is_repeated


def why_passed_over(column: Column, is_declared: bool) -> PassedOver | None:
    """`is_declared` says that the user made it a column of categories."""
    looks = looks_of(column)
    if not looks.known:
        return "empty"
    if not is_declared:
        if looks.is_dates:
            return "dates"
        if _is_identifier(looks):
            return "identifier"
        if looks.numbers == looks.known:
            return None
        never_repeats = not looks.figures and looks.distinct == looks.known >= _FEWEST_NAMES
        if looks.is_remark or never_repeats:
            return "free_text"
        if looks.numbers:
            return "mixed"
    return "too_many_levels" if looks.distinct > MOST_LEVELS else None
