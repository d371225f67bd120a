"""Times typed as a course prints them: `7, 9, 29*`, with a labelled line for each group."""

import math
from collections.abc import Mapping
from itertools import compress
from typing import Any, NamedTuple

from pyepi._data.errors import UnreadableError, excerpt, within_limit
from pyepi._data.objects import as_column
from pyepi._data.typed.follow_up import times_by_columns
from pyepi._data.typed.numbers import Reading, parse_number
from pyepi._inputs.fields import Real, read_label
from pyepi._inputs.items import Field
from pyepi._inputs.measurements import (
    check_dashes,
    stands_for_missing,
    tell_gaps_and_codes,
    tell_summaries,
)
from pyepi._inputs.sequences import LONGEST_LIST, LONGEST_TEXT, Many
from pyepi._language.conventions import Language
from pyepi._language.messages import Messages, Text
from pyepi._stats.survival.kaplan_meier import MAX_GROUPS

_ = Messages(__name__)

_CENSORING_MARKS = ("*", "+")


class FollowUpTime(NamedTuple):
    time: float
    censored: bool


# The label is None when there are no groups.
TimesByGroup = dict[str | None, list[FollowUpTime]]


class _Time(Field[FollowUpTime]):
    def __init__(self, name: str, label: Text) -> None:
        super().__init__(name, label)
        self.number = Real(name, label, at_least=0)

    def read(self, raw: object, reading: Reading) -> FollowUpTime:
        if isinstance(raw, str) and raw.rstrip().endswith(_CENSORING_MARKS):
            return FollowUpTime(self.number.read(raw.rstrip()[:-1] or raw, reading), True)
        return FollowUpTime(self.number.read(raw, reading), False)

    def write(self, value: FollowUpTime, lang: Language | None) -> str:
        return self.number.write(value.time, lang) + "*" * value.censored


class _Times(Many[FollowUpTime]):
    def items(self, raw: object, reading: Reading) -> list[Any]:
        check_dashes(raw)
        items = super().items(raw, reading)
        is_known = [not stands_for_missing(item) for item in items]
        numbers = (parse_number(str(item).rstrip("*+"), reading.lang) for item in items)
        values = [number.value if number else math.nan for number in numbers]
        tell_gaps_and_codes(
            [v if known else None for v, known in zip(values, is_known, strict=True)], reading
        )
        tell_summaries(raw, [None if math.isnan(value) else value for value in values], reading)
        return list(compress(items, is_known))


def _labelled_lines(text: str) -> list[tuple[object, object]]:
    lines = [line.partition(":") for line in text.splitlines() if line.strip()]
    for label, colon, times in lines:
        if not colon or not label.strip():
            raise UnreadableError(
                _(
                    "“{line}” has no group. Start every line with a name and a colon.",
                    line=excerpt(label + colon + times),
                )
            )
    return [(label, times) for label, _colon, times in lines]


class SurvivalTimes(Field[TimesByGroup]):
    """Text, a list, or a mapping from each group's label to either. A label may come again."""

    widget = "list"

    def __init__(self, name: str, label: Text, *, hint: Text = None) -> None:
        super().__init__(name, label, hint=hint)
        self.many = _Times(_Time(name, label))

    def read(self, raw: object, reading: Reading) -> TimesByGroup:
        if isinstance(raw, Mapping) and raw:
            return self._groups(list(raw.items()), reading)
        if isinstance(raw, str) and (
            rows := times_by_columns(within_limit(raw, LONGEST_TEXT), reading)
        ):
            by_group: dict[object, list[str]] = {}
            for group, time in rows:
                by_group.setdefault(group, []).append(time)
            if None in by_group:
                return {None: self.many.read(by_group[None], reading)}
            reading.changes.append(_("The third column was read as the groups."))
            return self._groups(list(by_group.items()), reading)
        if isinstance(raw, str) and ":" in raw:
            return self._groups(_labelled_lines(raw), reading)
        return {None: self.many.read(raw, reading)}

    def _groups(self, lines: list[tuple[object, object]], reading: Reading) -> TimesByGroup:
        labels = [read_label(label) for label, _times in lines]
        factor = as_column(labels).factor()
        if len(factor.levels) > MAX_GROUPS:
            raise UnreadableError(_("Give at most {n} groups.", n=MAX_GROUPS))
        groups: TimesByGroup = {}
        count = 0
        for label, code, (_label, times) in zip(labels, factor.codes, lines, strict=True):
            if code < 0:
                raise UnreadableError(
                    _(
                        "“{label}” stands for a missing value. Give the group another name.",
                        label=label,
                    )
                )
            try:
                read = self.many.read(times, reading)
            except UnreadableError as error:
                message = _("Group “{label}”. {fault}", label=excerpt(label), fault=error.message)
                raise UnreadableError(message) from None
            groups.setdefault(factor.levels[code], []).extend(read)
            count += len(read)
            if count > LONGEST_LIST:
                raise UnreadableError(_("Give at most {n} times.", n=LONGEST_LIST))
        return groups

    def write(self, value: TimesByGroup, lang: Language | None) -> str:
        lines = []
        for label, times in value.items():
            text = self.many.write(times, lang)
            text = text if "," in text else text.replace(";", ",")
            lines.append(text if label is None else f"{label}: {text}")
        return "\n".join(lines)
