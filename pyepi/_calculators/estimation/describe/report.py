"""The report on a described series."""

from collections.abc import Iterator
from typing import NamedTuple

from pyepi._calculators.estimation.describe.form import COUNTS, VALUES
from pyepi._calculators.estimation.describe.picture import MEDIAN, picture
from pyepi._calculators.shared.measurements import (
    MEAN,
    STANDARD_DEVIATION,
    mean_step,
    resolving,
    spread_steps,
)
from pyepi._inputs.fields import CONFIDENCE
from pyepi._inputs.items import Inputs
from pyepi._inputs.measurements import complete
from pyepi._language.messages import Messages, Text
from pyepi._language.numerals import COUNT, EXACT, GENERAL, LEVEL, PERCENT, Number, Style
from pyepi._report.blocks import Block, Figure, Findings, Fold, Sentence, Table
from pyepi._report.snippets import Snippet
from pyepi._report.steps import Step
from pyepi._report.values import Values
from pyepi._stats.descriptive import Description, Ranking, describe

_ = Messages(__name__)

# Mean and median this many standard deviations apart are a sign of skewness.
_SKEWED, _FEWEST_FOR_SHAPE = 0.25, 8


class _Series(NamedTuple):
    numbers: list[float]
    counts: list[int] | None
    confidence: float
    ranking: Ranking
    summary: Description

    @property
    def style(self) -> Style:
        return resolving(self.summary.mean, self.summary.sd)

    @property
    def is_binary(self) -> bool:
        return set(self.ranking.values) <= {0, 1}


def _read_sample(inputs: Inputs) -> _Series:
    numbers, *others = complete(inputs, VALUES, *([COUNTS] if inputs.get(COUNTS) else ()))
    counts, confidence = next(iter(others), None), inputs[CONFIDENCE]
    if counts and not any(counts):
        raise COUNTS.refuse(_("At least one count must be above 0."))
    summary = describe(numbers, counts=counts, confidence=confidence)
    return _Series(numbers, counts, confidence, Ranking(numbers, counts), summary)


def _results(sample: _Series) -> Values:
    summary, interval = sample.summary, sample.summary.median_interval
    keys = (
        "n sum mean variance sd population_variance population_sd median quartiles minimum maximum"
    )
    values = Values({key: getattr(summary, key) for key in keys.split()})
    values["median.ci"] = interval and interval.limits
    values["median.ci.ranks"] = interval and interval.ranks
    values["median.ci.coverage"] = interval and interval.coverage
    values["proportion"] = summary.mean if sample.is_binary else None
    return values


def _reading(sample: _Series, values: Values) -> Text:
    if values["n"] == 1:
        return _("A single value has a centre, but tells nothing about spread.")
    if not values["sd"]:
        return _("All {n} values are equal, so there is no spread.", n=values.show("n", COUNT))
    if sample.is_binary:
        return _(
            "The values are all 0 or 1, so their mean is the proportion of ones: {share} of {n}.",
            share=values.show("proportion", PERCENT),
            n=values.show("n", COUNT),
        )
    return _(
        "The {n} values run from {minimum} to {maximum}, and their middle half from {quartiles}.",
        n=values.show("n", COUNT),
        minimum=values.show("minimum", EXACT),
        maximum=values.show("maximum", EXACT),
        quartiles=values.show("quartiles", sample.style),
    )


def _answer(sample: _Series, values: Values) -> Iterator[Block]:
    yield Figure(MEAN, values.show("mean", sample.style), _("n = {n}", n=values.show("n", COUNT)))
    if sample.is_binary:
        yield Figure(_("Variance"), values.show("population_variance"), _("with divisor n"))
    else:
        detail = _("with divisor n − 1") if values["n"] > 1 else _("needs two values")
        yield Figure(STANDARD_DEVIATION, values.show("sd"), detail)
        yield values.figure(MEDIAN, "median", sample.style, sample.confidence)
    yield Sentence(_reading(sample, values))


def _cautions(sample: _Series) -> Iterator[Text]:
    summary = sample.summary
    if sample.is_binary or not summary.sd or summary.n < _FEWEST_FOR_SHAPE:
        return
    if abs(summary.mean - summary.median) > _SKEWED * summary.sd:
        yield _(
            "The mean is far from the median, a sign of skewed data or of extreme values. The "
            "median and the quartiles may describe them better."
        )


def _median_step(sample: _Series, values: Values) -> Step:
    n, result = sample.ranking.n, values.show("median", sample.style)
    words = {"M": _("median")}
    if n % 2:
        title = _("Sort the values, and take the middle one: rank {rank}", rank=n // 2 + 1)
        return Step(title, "M", result, words=words)
    return Step(
        _(
            "Sort the values, and average the middle two: ranks {low} and {high}",
            low=n // 2,
            high=n // 2 + 1,
        ),
        "M = (a + b) / 2",
        result,
        words=words,
        a=sample.ranking.at(n // 2),
        b=sample.ranking.at(n // 2 + 1),
    )


def _working(sample: _Series, values: Values) -> Iterator[Block]:
    yield mean_step(values.show("mean", sample.style), sample.numbers, sample.counts)
    if sample.is_binary:
        yield Step(
            _("Variance of a variable that is 0 or 1, whose mean is the proportion p"),
            "V = p * (1 - p)",
            values.show("population_variance"),
            p=values["proportion"],
        )
        return
    if values["n"] > 1:
        shown = values.show("variance"), values.show("sd")
        yield from spread_steps(*shown, values["mean"], sample.numbers, sample.counts)
        yield Step(
            _("If these values are a whole population, its variance divides by n instead"),
            "sigma**2 = V * ((n - 1) / n)",
            values.show("population_variance"),
            words={"V": "s²"},
            V=values["variance"],
            n=values["n"],
        )
    yield _median_step(sample, values)


def _median_interval(sample: _Series, values: Values) -> Text:
    level = Number(sample.confidence, LEVEL)
    if values["median.ci"] is None:
        return _(
            "With so few values, even the smallest and the largest do not enclose the "
            "population's median with {level} confidence.",
            level=level,
        )
    return _(
        "Each value has one chance in two of falling below the population's median. By the "
        "binomial distribution, the values of ranks {low} and {high} enclose it with a confidence "
        "of {coverage}: {limits}. No narrower symmetric pair of ranks reaches {level}.",
        low=values.show("median.ci.ranks", COUNT, 0),
        high=values.show("median.ci.ranks", COUNT, 1),
        coverage=values.show("median.ci.coverage", PERCENT),
        limits=values.show("median.ci", sample.style),
        level=level,
    )


def _folds(sample: _Series, values: Values) -> list[Fold]:
    spread = Table(
        _("A sample, or the whole population?"),
        [_("The values are"), _("Variance"), STANDARD_DEVIATION],
        [
            [_("A sample (s, divisor n − 1)"), values.show("variance"), values.show("sd")],
            [
                _("The population (σ, divisor N)"),
                values.show("population_variance"),
                values.show("population_sd"),
            ],
        ],
        note=_("R and SAS divide by n − 1; NumPy divides by n unless told otherwise."),
    )
    positions = Table(
        _("Quartiles, extremes and sum"),
        [_("Statistic"), _("Value")],
        [
            [_("Minimum"), values.show("minimum", EXACT)],
            [_("First quartile"), values.show("quartiles", sample.style, 0)],
            [MEDIAN, values.show("median", sample.style)],
            [_("Third quartile"), values.show("quartiles", sample.style, 1)],
            [_("Maximum"), values.show("maximum", EXACT)],
            [_("Sum"), values.show("sum", GENERAL._replace(digits=10))],
        ],
        note=_(
            "Quartiles are interpolated as in R and Excel. SAS, SPSS and school textbooks use "
            "other rules, which differ in small samples."
        ),
    )
    return [
        Fold(_("All the statistics"), [spread, positions]),
        Fold(_("The median's interval"), [Sentence(_median_interval(sample, values))]),
    ]


def _snippet(sample: _Series) -> Snippet:
    shows = {key: f"summary.{key}" for key in ("mean", "sd", "median", "quartiles")}
    if sample.summary.median_interval:
        shows["median.ci"] = "summary.median_interval.limits"
    code = "values = {values}\nsummary = pyepi.describe(values, confidence={confidence})"
    if sample.counts:
        code = "counts = {counts}\n" + code.replace("(values,", "(values, counts=counts,")
    return Snippet(
        code, shows, values=sample.numbers, counts=sample.counts, confidence=sample.confidence
    )


def tell(inputs: Inputs) -> Findings:
    sample = _read_sample(inputs)
    values = _results(sample)
    return Findings(
        values,
        answer=list(_answer(sample, values)),
        cautions=list(_cautions(sample)),
        pictures=[picture(sample.ranking, sample.summary)],
        working=list(_working(sample, values)),
        folds=_folds(sample, values),
        python=_snippet(sample),
    )
