"""The predictions of a fit, and its data frame."""

import math
from array import array
from bisect import bisect_right
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import MISSING, fields
from importlib import import_module
from typing import Any

from pyepi._data.columns import Column, Factor, complete_rows
from pyepi._data.objects import as_column, column_of, key_of
from pyepi._data.words import plain_number
from pyepi._numerics.special import exp_or_infinity
from pyepi._stats.models.binomial import expit
from pyepi._stats.models.errors import ModelDataError
from pyepi._stats.models.fit import Fit
from pyepi._stats.models.inference import Coefficient
from pyepi._stats.models.likelihood_fit import LikelihoodFit
from pyepi._stats.models.linear import LinearFit
from pyepi._stats.models.logistic import LogisticFit
from pyepi._stats.models.rows import LARGEST_NUMBER, Sample
from pyepi._stats.survival.kaplan_meier import KaplanMeierFit, SurvivalTable
from pyepi._stats.survival.near_times import NearTimes

Predictions = list[float | None]


class _Predicted(tuple[float | None, ...]):
    """What a copied or pickled fit keeps of its rows: their predictions, and not the data."""


def _source(fit: Fit) -> tuple[Sample | _Predicted, Mapping[str, Factor]]:
    source: tuple[Sample | _Predicted, Mapping[str, Factor]] | None = getattr(fit, "_source", None)
    if source is None:
        raise ValueError("this fit was not made from data by this version of pyepi: fit it again")
    return source


def _is_single(value: object) -> bool:
    return isinstance(value, str) or not isinstance(value, Iterable)


def _columns(data: Any, names: Sequence[str]) -> dict[str, Column]:
    """A single value stands for every row."""
    if not hasattr(data, "keys"):
        raise TypeError(f"data must be a mapping or a data frame with the columns {list(names)}")
    keys = {name: key_of(data.keys(), name) for name in names}
    single = {n: data[key] for n, key in keys.items() if key is not None and _is_single(data[key])}
    columns = {name: column_of(data, name, "data") for name in names if name not in single}
    size = max(map(len, columns.values()), default=1)
    return columns | {name: as_column([value] * size, name) for name, value in single.items()}


def _levels(column: Column, rows: Sequence[int], known: Factor) -> list[str]:
    """Each row's level, as the fit spells it."""
    own = column.factor(rows)
    spelt = []
    for level, number in zip(own.levels, own.values, strict=True):
        is_known_number = number is not None and number in known.values
        at = known.values.index(number) if is_known_number else known.find(level, "data")
        spelt.append(known.levels[at])
    return [spelt[code] for code in own.codes]


def _numbers(column: Column, rows: Sequence[int]) -> Sequence[float]:
    numbers = column.numeric(rows, "data")
    if max(map(abs, numbers), default=0) > LARGEST_NUMBER:
        raise ModelDataError("extreme_numbers", "data", column=column.name)
    return numbers


def _linear_predictors(
    fit: LinearFit | LikelihoodFit, sample: Sample, factors: Mapping[str, Factor]
) -> Sequence[float]:
    values: dict[str, Sequence[Any]] = {
        name: _levels(sample.columns[name], sample.rows, factors[name])
        if name in factors
        else _numbers(sample.columns[name], sample.rows)
        for name in _predictors(fit)
    }
    slopes = {term.name for term in fit.design.terms}
    intercept = sum(each.estimate for name, each in fit.coefficients.items() if name not in slopes)
    sums = array("d", [intercept]) * len(sample.rows)
    for term in fit.design.terms:
        parts = [
            values[name] if level is None else [own == level for own in values[name]]
            for name, level in term.parts
        ]
        slope = fit.coefficients[term.name].estimate
        for row, product in enumerate(map(math.prod, zip(*parts, strict=True))):
            sums[row] += slope * product
    return sums


def _predictors(fit: LinearFit | LikelihoodFit) -> list[str]:
    terms = (*fit.design.terms, *fit.design.dropped)
    return list(dict.fromkeys(name for term in terms for name, _level in term.parts))


def _for_rows(
    fit: Fit, data: Any, names: Sequence[str], work: Callable[[Sample], Iterable[float | None]]
) -> Predictions:
    """`work` is given the rows fitted, or those of `data` that have a value in every column."""
    if data is None:
        sample = _source(fit)[0]
        return list(sample if isinstance(sample, _Predicted) else work(sample))
    columns = _columns(data, names)
    sample = Sample(columns, complete_rows(columns.values()))
    found = dict(zip(sample.rows, work(sample), strict=True))
    return list(map(found.get, range(sample.rows_read)))


def predict(fit: LinearFit | LikelihoodFit, data: Any, scale: str) -> Predictions:
    if scale not in ("response", "link"):
        raise ValueError(f'scale must be "response" or "link", not {scale!r}')
    if not fit.coefficients:
        raise ValueError("this model has no finite estimate, and so predicts nothing")
    factors = _source(fit)[1]
    linear = _for_rows(
        fit, data, _predictors(fit), lambda sample: _linear_predictors(fit, sample, factors)
    )
    if scale == "link" or isinstance(fit, LinearFit):
        return linear
    inverse = expit if isinstance(fit, LogisticFit) else exp_or_infinity
    return [None if value is None else inverse(value) for value in linear]


def _survivals(fit: KaplanMeierFit, sample: Sample) -> Predictions:
    times = sample.durations("time", "data")
    near = NearTimes([*times, *(time for curve in fit.curves for time in curve.times)], ())
    curves = {str(curve.group): curve for curve in fit.curves}
    steps = {name: near.tied(curve.table.time) for name, curve in curves.items()}
    ends = dict(zip(curves, near.tied([curve.times[-1] for curve in fit.curves]), strict=True))
    groups = list(curves) * len(times) if fit.curves[0].group is None else _groups(sample, curves)

    def survival(group: str, time: float) -> float | None:
        step = bisect_right(steps[group], time)
        share = curves[group].table.survival[step - 1] if step else 1.0
        return None if time > ends[group] and share else share

    return list(map(survival, groups, near.tied(times)))


def _groups(sample: Sample, known: Iterable[str]) -> list[str]:
    names = tuple(known)
    numbers = tuple(plain_number(name.replace(",", ".")) for name in names)
    return _levels(sample.columns["group"], sample.rows, Factor("group", names, numbers, []))


def predict_survival(fit: KaplanMeierFit, data: Any) -> Predictions:
    names = ["time"] if fit.curves[0].group is None else ["time", "group"]
    is_times = not hasattr(data, "keys") or getattr(data, "ndim", 0) == 1
    if data is not None and is_times and names == ["time"]:
        data = {"time": data}
    return _for_rows(fit, data, names, lambda sample: _survivals(fit, sample))


def _restored(kind: type[Fit], values: Mapping[str, object]) -> Fit:
    fit = object.__new__(kind)
    # A fit pickled by an earlier version lacks the later fields.
    for item in fields(kind):  # type: ignore[arg-type]
        default = item.default if item.default_factory is MISSING else item.default_factory()
        object.__setattr__(fit, item.name, default)
    for name, value in values.items():
        object.__setattr__(fit, name, value)
    return fit


def reduced(fit: Any) -> tuple[object, ...]:
    """For `pickle` and `copy`."""
    values = {item.name: getattr(fit, item.name) for item in fields(fit)}
    if hasattr(fit, "_source"):
        if isinstance(fit, KaplanMeierFit):
            own = predict_survival(fit, None)
        else:
            own = predict(fit, None, "link") if fit.coefficients else []
        values["_source"] = _Predicted(own), _source(fit)[1]
    return _restored, (type(fit), values)


def main_table(fit: Any) -> dict[str, list[Any]]:
    """The columns of `to_frame`."""
    if isinstance(fit, KaplanMeierFit):
        groups = [curve.group for curve in fit.curves for _time in curve.table.time]
        columns = {
            item.name: [value for curve in fit.curves for value in getattr(curve.table, item.name)]
            for item in fields(SurvivalTable)
        }
        return columns if fit.curves[0].group is None else {"group": groups, **columns}
    return coefficient_columns(fit.coefficients, has_ratios=not isinstance(fit, LinearFit))


def coefficient_columns(
    coefficients: Mapping[str, Coefficient], *, has_ratios: bool
) -> dict[str, list[Any]]:
    names = ["term", "estimate", "se", "low", "high", "stat", "p"]
    names += ["ratio", "ratio_low", "ratio_high"] if has_ratios else []
    unknown = (None, None)
    rows = [
        (
            *(term, each.estimate, each.se, *(each.ci or unknown)),
            *((each.test.stat, each.test.p) if each.test else unknown),
            *(each.ratio, *(each.ratio_ci or unknown)),
        )
        for term, each in coefficients.items()
    ]
    return {name: [row[at] for row in rows] for at, name in enumerate(names)}


def to_frame(fit: Fit) -> Any:
    try:
        pandas = import_module("pandas")
    except ImportError as error:
        advice = "to_frame() needs pandas: install it, or on the Python page write `import pandas`"
        raise ModuleNotFoundError(advice, name="pandas") from error
    columns = main_table(fit)
    kinds = dict.fromkeys(columns.keys() - {"term", "group", "at_risk", "events"}, float)
    frame = pandas.DataFrame(columns).astype(kinds)
    return frame.set_index("term") if "term" in columns else frame
