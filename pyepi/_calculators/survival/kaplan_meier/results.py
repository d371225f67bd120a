"""The Kaplan-Meier results under their keys, and the way to each group's own."""

from collections.abc import Sequence
from typing import NamedTuple

from pyepi._calculators.shared.data import setting
from pyepi._calculators.shared.labels import in_unit, labelled, titled
from pyepi._calculators.survival.shared.follow_up import DURATION, as_an_estimate, limits_text
from pyepi._language.messages import Messages, Text, joined
from pyepi._language.numerals import Number, Style
from pyepi._report.names import whole_level
from pyepi._report.values import Values
from pyepi._stats.survival.kaplan_meier import KaplanMeierCurve, KaplanMeierFit, SurvivalTable

_ = Messages(__name__)

SURVIVAL = Style(3, decimals=3, landmark=0.5)

_LIMITS = ("low", "high", "low.log", "high.log", "low.plain", "high.plain")
_COLUMNS = ("time", "at_risk", "survival", "se", *_LIMITS)


def key_of(name: str, curve: KaplanMeierCurve) -> str:
    """`median`, or `median[Placebo]` when there are groups."""
    return name if curve.group is None else f"{name}[{curve.group}]"


def _put_table(values: Values, key: str, table: SurvivalTable, columns: Sequence[str]) -> None:
    for column in columns:
        values[f"{key}.{column}"] = getattr(table, column.replace(".", "_"))


def results(fit: KaplanMeierFit, *, from_data: bool) -> Values:
    values = Values()
    if from_data:
        values.update(rows_read=fit.rows_read, rows_used=fit.rows_used, event=fit.event)
    if fit.curves[0].group is not None:
        values["groups"] = [curve.group for curve in fit.curves]
    for position, curve in enumerate(fit.curves):
        values[key_of("subjects", curve)] = curve.subjects
        values[key_of("events", curve)] = curve.events
        values[key_of("censored_times", curve)] = curve.censored_times
        _put_table(values, key_of("table", curve), curve.table, [*_COLUMNS, "events"])
        if curve.at_times.time:
            _put_table(values, key_of("at_times", curve), curve.at_times, _COLUMNS)
        median = key_of("median", curve)
        values[median] = curve.median.estimate
        values[f"{median}.first"] = curve.median.first
        values[f"{median}.ci"] = curve.median.ci
        values[f"{median}.ci.log"] = curve.median.ci_log
        values[f"{median}.ci.plain"] = curve.median.ci_plain
        values[key_of("expected", curve)] = fit.expected and fit.expected[position]
    values.put_test("log_rank", fit.log_rank)
    return values


class CurveGroup(NamedTuple):
    """One curve, and its results for display. `column` and `time` are None for typed times."""

    curve: KaplanMeierCurve
    values: Values
    column: str | None
    time: str | None

    @property
    def name(self) -> Text:
        return _("All subjects") if self.curve.group is None else whole_level(self.curve.group)

    @property
    def label(self) -> Text:
        """The name with its column's, as in sex = 2, where a level alone would say nothing."""
        level = self.curve.group
        return self.name if self.column is None or level is None else setting(self.column, level)

    def titled(self, title: Text) -> Text:
        return title if self.curve.group is None else joined([title, self.label], " · ")

    def show(self, key: str, style: Style, *path: int) -> Number:
        """As `Values.show`, for a key written without its group, such as `table.survival`."""
        name, dot, rest = key.partition(".")
        return self.values.show(key_of(name, self.curve) + dot + rest, style, *path)

    def duration(self, key: str, *path: int) -> Text:
        return in_unit(as_an_estimate(self.show(key, DURATION, *path)), self.time)

    def limits(self, table: str, row: int, style: Style, method: str = "") -> Text:
        low, high = (self.show(f"{table}.{end}{method}", style, row) for end in ("low", "high"))
        return limits_text(low, high)

    @property
    def median(self) -> Text:
        return (
            _("Not reached")
            if self.curve.median.estimate is None
            else as_an_estimate(self.show("median", DURATION))
        )

    def median_limits(self, method: str = "") -> Text:
        ends = (self.show(f"median.ci{method}", DURATION, end) for end in (0, 1))
        low, high = map(as_an_estimate, ends)
        if low.value is None:
            return None if high.value is None else _("{high} or less", high=high)
        if high.value is None:
            return _("{low} or more", low=low)
        return _("{low} to {high}", low=low, high=high)


class SurvivalStudy(NamedTuple):
    fit: KaplanMeierFit
    values: Values
    time: str | None
    confidence: float
    column: str | None

    @property
    def time_label(self) -> Text:
        return _("Time") if self.time is None else titled(self.time)

    @property
    def group_heading(self) -> Text:
        return _("Group") if self.column is None else labelled(self.column)

    @property
    def groups(self) -> list[CurveGroup]:
        return [CurveGroup(curve, self.values, self.column, self.time) for curve in self.fit.curves]
