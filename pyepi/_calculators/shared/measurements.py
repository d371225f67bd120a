"""Showing and working out the mean and the spread of a list of measurements."""

import math
from collections.abc import Sequence

from pyepi._language.messages import Messages
from pyepi._language.numerals import GENERAL, Number, Style
from pyepi._report.steps import Step
from pyepi._report.values import Values, interval_label
from pyepi._stats.critical_values import critical_value

_ = Messages(__name__)

MEAN = _("Mean")
STANDARD_DEVIATION = _("Standard deviation")
STANDARD_ERROR = _("Standard error")
LIST_HINT = _("Separate them with spaces or semicolons, or paste a column.")
_MOST_DIGITS = 12


def resolving(centre: float, spread: float | None) -> Style:
    """A style with enough digits for values within `spread` of `centre` to look different."""
    if not centre or not spread:
        return GENERAL._replace(digits=6)
    needed = math.floor(math.log10(abs(centre))) - math.floor(math.log10(spread)) + 2
    return GENERAL._replace(digits=min(max(needed, GENERAL.digits), _MOST_DIGITS))


def mean_step(
    result: Number, numbers: Sequence[float], counts: Sequence[int] | None = None
) -> Step:
    title = _("Add the values, and divide by their number")
    if counts is None:
        return Step(title, "x_bar = sum(x_i) / n", result, x_i=numbers, n=len(numbers))
    return Step(title, "x_bar = sum(n_i * x_i) / n", result, x_i=numbers, n_i=counts, n=sum(counts))


def spread_steps(
    variance: Number,
    sd: Number,
    mean: float,
    numbers: Sequence[float],
    counts: Sequence[int] | None = None,
) -> list[Step]:
    """The variance of a sample of two or more, then its square root."""
    title = _("Variance: the squared distances from the mean, over n − 1")
    if counts is None:
        formula = "s**2 = sum((x_i - x_bar)**2) / (n - 1)"
        first = Step(title, formula, variance, x_i=numbers, x_bar=mean, n=len(numbers))
    else:
        formula = "s**2 = sum(n_i * (x_i - x_bar)**2) / (n - 1)"
        first = Step(title, formula, variance, x_i=numbers, n_i=counts, x_bar=mean, n=sum(counts))
    root = _("Standard deviation: back to the unit of the values")
    return [first, Step(root, "s = sqrt(V)", sd, words={"V": "s²"}, V=variance.value)]


def t_step(
    values: Values,
    key: str,
    symbol: str,
    style: Style,
    confidence: float,
    df: float,
    ci: str = "ci",
) -> Step:
    """estimate ± t SE, from the results `key`, `key.se` and `key.ci`."""
    return Step(
        _("{label}, with Student's t for {df}\u00a0df", label=interval_label(confidence), df=df),
        f"CI = {symbol} ± t * SE",
        values.show(f"{key}.{ci}", style),
        **{symbol: values[key], "t": critical_value(confidence, df), "SE": values[f"{key}.se"]},
    )
