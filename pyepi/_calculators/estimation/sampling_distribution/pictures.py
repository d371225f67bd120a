"""The distribution of the sample mean, and how it narrows as the sample grows."""

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import pairwise

from pyepi._calculators.estimation.sampling_distribution.form import SamplingPlan
from pyepi._calculators.shared.sampling import mean_style
from pyepi._language.messages import Messages, Text, joined
from pyepi._language.numerals import Number
from pyepi._numerics.continuous import Normal
from pyepi._numerics.discrete import Binomial, Hypergeometric
from pyepi._report.plots.axes import Axis
from pyepi._report.plots.canvas import Point
from pyepi._report.plots.chart import Chart
from pyepi._report.plots.marks import Area, Callout, Guide, Line, Mark, UprightBars
from pyepi._report.values import Values
from pyepi._stats.finite_population import finite_population_correction

_ = Messages(__name__)

_MOST_COLUMNS, _CLASSES, _POINTS, _REACH = 60, 25, 80, 4
# Below this share of the mean, a spread cannot be told from it on an axis.
_FINEST = 1e-8
# Room above the tallest column for the label of the centre.
_HEADROOM = 1.2


def mean_name(plan: SamplingPlan) -> Text:
    return _("Proportion in the sample") if plan.is_binary else _("Mean of the sample")


def _chart(
    plan: SamplingPlan, values: Values, title: Text, y: Axis, marks: Sequence[Mark]
) -> Chart:
    mean = values["population_mean"]
    centre = Number(mean, mean_style(mean, values["sampling_variance"]))
    description = _(
        "The estimates centre on {mean}, with a standard error of {error}.",
        mean=centre,
        error=values.show("standard_error"),
    )
    guide = Guide(joined(["π" if plan.is_binary else "μ", centre], " = "), x=mean)
    peak = max(height or 0 for mark in marks for height in mark.extent()[1])
    y = y._replace(high=peak * _HEADROOM)
    return Chart(
        title, description, x=Axis(mean_name(plan)), y=y, marks=[*marks, guide], height=150
    )


def _tallied(means: Sequence[float], frequencies: Sequence[int]) -> UprightBars:
    """A column for each mean if they stand far enough apart, else for each class of means."""
    span = means[-1] - means[0]
    gap = min(right - left for left, right in pairwise(means))
    if gap * _MOST_COLUMNS >= span:
        return UprightBars(list(zip(means, frequencies, strict=True)), min(gap * 0.8, span / 8))
    width = span / _CLASSES
    classes: Counter[int] = Counter()
    for mean, frequency in zip(means, frequencies, strict=True):
        classes[round((mean - means[0]) / width)] += frequency
    return UprightBars([(means[0] + k * width, total) for k, total in classes.items()], width * 0.9)


def _law_of_count(plan: SamplingPlan, proportion: float) -> Binomial | Hypergeometric | None:
    if plan.depleted_size is None:
        return Binomial(plan.n, proportion)
    marked = proportion * plan.depleted_size
    if abs(marked - round(marked)) > 1e-6:
        return None
    return Hypergeometric(plan.depleted_size, round(marked), plan.n)


def _exact_columns(plan: SamplingPlan, mean: float, error: float) -> UprightBars | None:
    law = _law_of_count(plan, mean) if plan.is_binary else None
    centre, reach = mean * plan.n, _REACH * error * plan.n + 1
    if law is None or 2 * reach > _MOST_COLUMNS:
        return None
    counts = range(max(0, math.ceil(centre - reach)), min(plan.n, math.floor(centre + reach)) + 1)
    return UprightBars([(k / plan.n, law.density(k)) for k in counts], 0.8 / plan.n)


def _bell(mean: float, error: float) -> list[Point]:
    scores = (_REACH * (2 * i / _POINTS - 1) for i in range(_POINTS + 1))
    return [(mean + z * error, Normal().density(z) / error) for z in scores]


def _distribution(plan: SamplingPlan, values: Values) -> Chart:
    mean, error = values["population_mean"], values["standard_error"]
    if len(values["distinct_means"] or ()) > 1:
        columns = _tallied(values["distinct_means"], values["frequencies"])
        y = Axis(_("Number of samples"), low=0, whole=True)
        return _chart(plan, values, _("The estimates from all the possible samples"), y, [columns])
    if exact := _exact_columns(plan, mean, error):
        y = Axis(_("Share of the samples"), low=0, percent=True)
        return _chart(plan, values, _("The estimates from all the possible samples"), y, [exact])
    bell = _bell(mean, error)
    title = _("The estimates from all the possible samples, by the normal approximation")
    return _chart(plan, values, title, Axis(_("Density"), low=0), [Area(bell), Line(bell)])


def _error_against_size(plan: SamplingPlan, values: Values) -> Chart:
    last = min(max(4 * plan.n, 10), plan.depleted_size or 4 * plan.n + 10)
    first = max(1, plan.n // 4)
    sizes = sorted({plan.n, *(first + (last - first) * i // _POINTS for i in range(_POINTS + 1))})

    def error(n: int) -> float:
        correction = finite_population_correction(n=n, population_size=plan.depleted_size)
        return math.sqrt(values["population_variance"] / n * correction)

    description = _(
        "The standard error falls from {high} with n = {first} to {low} with n = {last}.",
        high=error(first),
        first=first,
        low=error(last),
        last=last,
    )
    return Chart(
        _("The larger the sample, the smaller the error"),
        description,
        x=Axis(_("Sample size n"), whole=True),
        y=Axis(_("Standard error"), low=0),
        marks=[
            Line([(n, error(n)) for n in sizes]),
            Callout((plan.n, error(plan.n)), _("this sample")),
        ],
        height=120,
    )


def pictures(plan: SamplingPlan, values: Values) -> Iterator[Chart]:
    if values["standard_error"] > _FINEST * abs(values["population_mean"]):
        yield _distribution(plan, values)
    if values["population_variance"] and plan.depleted_size != 1:
        yield _error_against_size(plan, values)
