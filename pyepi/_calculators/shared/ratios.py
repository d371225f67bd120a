"""Naming, interpreting and working out a risk ratio or an odds ratio."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from pyepi._calculators.shared.designs import Design
from pyepi._language.messages import Messages, Text
from pyepi._language.numerals import GENERAL, RATIO, Number
from pyepi._report.steps import Step
from pyepi._report.values import Values, interval_label
from pyepi._stats.critical_values import critical_value
from pyepi._stats.results import Estimate
from pyepi._stats.tables.two_by_two import TwoByTwo

_ = Messages(__name__)


class Ratio(NamedTuple):
    """A kind of ratio: its usual key among the results, its name, and its symbol in formulas."""

    key: str
    name: Text
    symbol: str


RISK_RATIO = Ratio("risk_ratio", _("Risk ratio"), "RR")
PREVALENCE_RATIO = Ratio("risk_ratio", _("Prevalence ratio"), "PR")
ODDS_RATIO = Ratio("odds_ratio", _("Odds ratio"), "OR")
# The ratio that each design leads with.
RATIO_OF: Mapping[Design, Ratio] = {
    "cohort": RISK_RATIO,
    "case-control": ODDS_RATIO,
    "cross-sectional": PREVALENCE_RATIO,
}

KATZ_VARIANCE = "b / (a * (a + b)) + d / (c * (c + d))"
WOOLF_VARIANCE = "1 / a + 1 / b + 1 / c + 1 / d"
RATIO_AXIS_LABEL = _("Log scale; 1 means no association")


def cells_of(table: TwoByTwo) -> dict[str, Any]:
    return dict(zip("abcd", table.cells, strict=True))


def log_interval_step(
    values: Values,
    key: str,
    symbol: str,
    confidence: float,
    *,
    ci: str = "ci",
    note: Text = None,
    at: tuple[int, ...] = (),
) -> Step:
    """ratio × exp(±z SE), from the results `key`, `key.se` and `key.ci`, or their entry `at`."""
    ratio, error = (values.show(name, GENERAL, *at).value for name in (key, f"{key}.se"))
    return Step(
        _("{label}, built on the log scale", label=interval_label(confidence)),
        f"CI = {symbol} * exp(0 ± z * SE)",
        values.show(f"{key}.{ci}", RATIO, *at),
        note=note,
        words=None,
        **{symbol: ratio, "z": critical_value(confidence), "SE": error},
    )


def _katz_error(table: TwoByTwo, result: Number) -> Step:
    formula = f"SE = sqrt({KATZ_VARIANCE})"
    return Step(_("Standard error of the logarithm (Katz)"), formula, result, **cells_of(table))


def woolf_error_step(table: TwoByTwo, result: Number) -> Step:
    formula = f"SE = sqrt({WOOLF_VARIANCE})"
    return Step(_("Standard error of the logarithm (Woolf)"), formula, result, **cells_of(table))


def katz_steps(
    values: Values, key: str, symbol: str, table: TwoByTwo, confidence: float
) -> list[Step]:
    """The standard error and interval of a ratio of proportions, if they exist."""
    if values[f"{key}.se"] is None:
        return []
    error = _katz_error(table, values.show(f"{key}.se", GENERAL))
    return [error, log_interval_step(values, key, symbol, confidence)]


def ratio_step(title: Text, ratio: Ratio, table: TwoByTwo, result: Number) -> Step:
    formula = "(a * d) / (b * c)" if ratio is ODDS_RATIO else "(a // (a + b)) / (c // (c + d))"
    return Step(title, f"{ratio.symbol} = {formula}", result, **cells_of(table))


def cross_product_step(title: Text, table: TwoByTwo, result: Number) -> Step:
    return ratio_step(title, ODDS_RATIO, table, result)


def woolf_steps(values: Values, key: str, table: TwoByTwo, confidence: float) -> list[Step]:
    """The standard error and interval of an odds ratio, if they exist."""
    if values[f"{key}.se"] is None:
        return []
    error = woolf_error_step(table, values.show(f"{key}.se", GENERAL))
    return [error, log_interval_step(values, key, "OR", confidence)]


def put_ratios(values: Values, key: str, results: Sequence[Estimate]) -> None:
    """The lists `key`, `key.se` and `key.ci`, with an entry for each result."""
    values[key] = [result.estimate for result in results]
    values[f"{key}.se"] = [result.se for result in results]
    values[f"{key}.ci"] = [result.ci for result in results]


def entry_steps(
    values: Values, ratio: Ratio, at: int, table: TwoByTwo, confidence: float
) -> list[Step]:
    """One entry of the lists that `put_ratios` made, worked from its table up to its interval."""
    steps = [ratio_step(ratio.name, ratio, table, values.show(ratio.key, RATIO, at))]
    if values[f"{ratio.key}.se"][at] is not None:
        error = (woolf_error_step if ratio is ODDS_RATIO else _katz_error)(
            table, values.show(f"{ratio.key}.se", GENERAL, at)
        )
        steps += [error, log_interval_step(values, ratio.key, ratio.symbol, confidence, at=(at,))]
    return steps
