"""Telling how several 2 × 2 tables are pooled by the inverse of their variances."""

from collections.abc import Iterator, Sequence

from pyepi._language.messages import Messages, Text
from pyepi._language.numerals import GENERAL, STATISTIC, Number
from pyepi._report.steps import Step
from pyepi._report.values import Values

_ = Messages(__name__)


def mean_steps(effects: Sequence[float], weights: Sequence[float], mean: float) -> Iterator[Step]:
    total = sum(weights)
    yield Step(_("Add up the weights"), "W = sum(w)", Number(total, GENERAL), w=weights)
    yield Step(
        _("Take the weighted mean"),
        "y_bar = sum(w * y) / W",
        Number(mean, GENERAL),
        w=weights,
        y=effects,
        W=total,
    )


def mean_error_step(values: Values, key: str, weights: Sequence[float]) -> Step:
    return Step(
        _("Standard error of the weighted mean"),
        "SE = 1 / sqrt(W)",
        values.show(f"{key}.se", GENERAL),
        W=sum(weights),
    )


def spread_step(
    values: Values,
    key: str,
    symbol: str,
    effects: Sequence[float],
    weights: Sequence[float],
    mean: float,
    note: Text,
) -> Step:
    """The test of homogeneity whose results are under `key`."""
    return Step(
        _("Add up the weighted squared gaps to the mean"),
        f"{symbol} = sum(w * (y - y_bar)**2)",
        values.show(f"{key}.stat", STATISTIC),
        note=note,
        w=weights,
        y=effects,
        y_bar=mean,
    )
