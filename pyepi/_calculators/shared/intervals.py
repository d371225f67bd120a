"""Working out an interval of the form estimate ± z SE, and setting intervals side by side."""

from collections.abc import Mapping

from pyepi._language.messages import Messages, Text
from pyepi._language.numerals import Number, Style
from pyepi._report.blocks import Table
from pyepi._report.plots.rows import ForestRow, Measure
from pyepi._report.steps import Step
from pyepi._report.values import Values, interval_label
from pyepi._stats.checks import critical_z
from pyepi._stats.results import wald_interval

_ = Messages(__name__)

OTHER_INTERVALS = _("Other intervals")
WALD = _("Wald (± z SE)")
MID_P = _("Mid-p")
EXACT_METHOD = _("Exact")


def wald_step(
    values: Values, key: str, symbol: str, style: Style, confidence: float, ci: str = "ci"
) -> Step:
    """estimate ± z SE, from the results `key`, `key.se` and `key.ci` (perhaps clipped)."""
    limits, note = values.show(f"{key}.{ci}", style), None
    unclipped = wald_interval(values[key], values[f"{key}.se"], confidence)
    if unclipped != limits.value:
        note = _("An impossible limit is brought back within range: {limits}.", limits=limits)
        limits = Number(unclipped, style)
    return Step(
        _("{label}: z standard errors on each side", label=interval_label(confidence)),
        f"CI = {symbol} ± z * SE",
        limits,
        note=note,
        **{symbol: values[key], "z": critical_z(confidence), "SE": values[f"{key}.se"]},
    )


def methods_table(
    values: Values,
    caption: Text,
    methods: Mapping[str, Text],
    style: Style,
    confidence: float,
    note: Text,
) -> Table:
    """The intervals that exist among `methods`, which gives the name for each key."""
    rows = [[name, values.show(key, style)] for key, name in methods.items() if values.get(key)]
    return Table(caption, [_("Method"), interval_label(confidence)], rows, note=note)


def method_rows(
    values: Values, key: str, methods: Mapping[str, Text], style: Style
) -> list[ForestRow]:
    """The estimate under `key`, once with each of the intervals that exist among `methods`."""
    return [
        ForestRow(name, Measure(values.show(key, style), values.show(interval, style)))
        for interval, name in methods.items()
        if values.get(interval)
    ]
