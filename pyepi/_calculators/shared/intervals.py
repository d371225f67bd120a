"""Working out an interval by Wald's or Wilson's method, and setting intervals side by side."""

from collections.abc import Mapping

from pyepi._language.messages import Messages, Text
from pyepi._language.numerals import PERCENT, Number, Style
from pyepi._report.blocks import Table
from pyepi._report.plots.rows import ForestRow, Measure
from pyepi._report.steps import Step
from pyepi._report.values import Values, interval_label
from pyepi._stats.critical_values import critical_value
from pyepi._stats.results import Interval, wald_interval

_ = Messages(__name__)

OTHER_INTERVALS = _("Other intervals")
WALD = _("Wald (± z SE)")
MID_P = _("Mid-p")
EXACT_METHOD = _("Exact")
WILSON = _("Wilson (score)")
NO_WIDTH = _(
    "The standard error is 0 for these data, so no interval is given: it would shrink to a point, "
    "and hide the uncertainty."
)


def clipping(limits: Number, unclipped: Interval) -> tuple[Number, Text]:
    """The result of a step that gives `unclipped`, and a note if `limits` were cut from it."""
    if unclipped == limits.value:
        return limits, None
    note = _("An impossible limit is brought back within range: {limits}.", limits=limits)
    return Number(unclipped, limits.style), note


def wald_step(
    values: Values, key: str, symbol: str, style: Style, confidence: float, ci: str = "ci"
) -> Step:
    """estimate ± z SE, from the results `key`, `key.se` and `key.ci` (perhaps clipped)."""
    unclipped = wald_interval(values[key], values[f"{key}.se"], confidence)
    limits, note = clipping(values.show(f"{key}.{ci}", style), unclipped)
    return Step(
        _("{label}: z standard errors on each side", label=interval_label(confidence)),
        f"CI = {symbol} ± z * SE",
        limits,
        note=note,
        **{symbol: values[key], "z": critical_value(confidence), "SE": values[f"{key}.se"]},
    )


def wilson_step(
    values: Values, key: str, name: Text, x: float, n: int, confidence: float, ci: str = "ci"
) -> Step:
    """The result `key.ci`, for the proportion x/n."""
    return Step(
        _("{name}: {label} by Wilson's method", name=name, label=interval_label(confidence)),
        "CI = (x + z**2 / 2 ± z * sqrt((x * y) / n + z**2 / 4)) / (n + z**2)",
        values.show(f"{key}.{ci}", PERCENT),
        note=_("The proportion is x/n, and y is the remainder, n − x."),
        x=x,
        y=n - x,
        n=n,
        z=critical_value(confidence),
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
