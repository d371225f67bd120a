"""Times pasted with their status, and perhaps their group, in columns side by side."""

import re

from pyepi._data.errors import UnreadableError, excerpt
from pyepi._data.events import event_of_status, is_named_for_censoring
from pyepi._data.naming import numbered, some_of
from pyepi._data.objects import as_column
from pyepi._data.rows_above import Body
from pyepi._data.summaries import find_summaries
from pyepi._data.totals import is_note
from pyepi._data.typed.lists import (
    filled_line_numbers,
    filled_lines,
    has_strong_separator,
    with_decimal_commas,
)
from pyepi._data.typed.numbers import Reading
from pyepi._data.typed.series import is_gap, take_heading
from pyepi._language.messages import Messages

_ = Messages(__name__)


def _cells(line: str, *, at_commas: bool) -> list[str]:
    if is_note(line):
        return [line]
    separator = "[\t;]" if has_strong_separator(line) else "," if at_commas else ",? +"
    return [cell.strip() for cell in re.split(separator, line.strip(" "))]


def _event(name: str, statuses: list[str], reading: Reading) -> list[bool]:
    factor = as_column(statuses).factor()
    if set(factor.values) <= {0, 1}:
        event, events = "1", [factor.values[code] == 1 for code in factor.codes]
    elif (choice := event_of_status(name, factor.levels)) and choice.is_clear:
        event, events = factor.levels[choice.position], [c == choice.position for c in factor.codes]
    else:
        raise UnreadableError(
            _(
                "There are several columns here, but the second ({values}) does not say which "
                "times are events. Code it 1 for an event and 0 for a censored time, or give the "
                "columns as a data set.",
                values=some_of(factor.levels),
            )
        )
    reading.changes.append(
        _(
            "The first column was read as times and the second as their status: “{event}” is an "
            "event, and any other value a censored time.",
            event=excerpt(event),
        )
    )
    if event == "1" and is_named_for_censoring(name):
        reading.changes.append(
            _("In a column named “{name}”, 1 often means censored. Check it.", name=excerpt(name))
        )
    return events


def _is_typed(line: str) -> bool:
    """Whether a line has a censoring mark, or starts with the name of a group and a colon."""
    return re.search(r"\*|\d\+|^[^\t;]*:", line) is not None


def _is_follow_up(lines: list[str], rows: list[list[str]]) -> bool:
    if len(rows) < 2 or max(map(len, rows)) not in (2, 3) or any(map(_is_typed, lines)):
        return False
    if all(map(has_strong_separator, lines)):
        return any(len(row) > 1 and row[1] for row in rows)
    return len(set(map(len, rows))) == 1 and all(
        row[1] in ("0", "1") or row[1][:1].isalpha() for row in rows
    )


def times_by_columns(text: str, reading: Reading) -> list[tuple[str | None, str]] | None:
    """Each group and time, starred if censored. None for a plain list."""
    lines, own = filled_lines(text), Reading(reading.lang)
    heading = take_heading(lines, own) if len(lines) > 1 else ""
    at_commas = bool(re.search(r",\S", heading)) or any(
        re.search(r",[^\W\d]|\.\d+,\d", each) for each in lines
    )
    rows = [_cells(line, at_commas=at_commas) for line in lines]
    if len(rows) > 2 and 1 < len(rows[0]) <= 3 and not _is_typed(lines[0]):
        summaries = find_summaries(Body(filled_line_numbers(text)[-len(rows) :], rows.__getitem__))
        own.changes += summaries.notes
        for at in reversed(summaries.rows):
            del lines[at], rows[at]
    if not _is_follow_up(lines, rows):
        if len(lines) > 2 and all(re.fullmatch(r"[\d.]+,[01]", line.strip()) for line in lines):
            reading.changes.append(
                _(
                    "“{text}” was read as a decimal number. For a time and its status, put a "
                    "semicolon between them.",
                    text=excerpt(lines[0]),
                )
            )
        return None
    reading.changes += own.changes
    width = 3 if any(row[2:3] not in ([], [""]) for row in rows) else 2
    rows = [[*row, "", ""][:width] for row in rows]
    gaps = {
        at
        for at, row in enumerate(rows)
        if any(not c or is_gap(c) for c in row[:2]) or not all(row)
    }
    if gaps:
        reading.changes.append(
            _(
                "Subjects left out, for lack of a value: {lines}.",
                lines=numbered([at + 1 for at in sorted(gaps)]),
            )
        )
    rows = [row for at, row in enumerate(rows) if at not in gaps]
    name = "".join(_cells(heading, at_commas=at_commas)[1:2])
    events = _event(name, [row[1] for row in rows], reading)
    times = with_decimal_commas([row[0] for row in rows], reading)
    return [
        (row[2] if width == 3 else None, time if is_event else f"{time}*")
        for row, time, is_event in zip(rows, times, events, strict=True)
    ]
