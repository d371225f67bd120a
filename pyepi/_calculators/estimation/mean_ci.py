"""The standard error and confidence interval of a mean."""

from collections.abc import Iterator
from typing import NamedTuple

from pyepi._calculators.shared import population
from pyepi._calculators.shared.from_data.way import FromData
from pyepi._calculators.shared.intervals import OTHER_INTERVALS, methods_table, wald_step
from pyepi._calculators.shared.measurements import (
    LIST_HINT,
    MEAN,
    STANDARD_DEVIATION,
    STANDARD_ERROR,
    mean_step,
    resolving,
    spread_steps,
    t_step,
)
from pyepi._calculators.shared.surveys import drawn_one_by_one, to_survey_estimate
from pyepi._framework.calculator import Calculator, Example, Method
from pyepi._inputs.fields import CONFIDENCE, MEASURED, Real, Whole
from pyepi._inputs.items import Inputs
from pyepi._inputs.layout import Either, Form, More, Row, Way
from pyepi._inputs.measurements import Measurements, complete
from pyepi._language.messages import Messages, Text
from pyepi._language.numerals import LEVEL, Number, Style
from pyepi._report.blocks import Block, Figure, Findings, Fold, Sentence
from pyepi._report.plots.axes import Axis
from pyepi._report.plots.rows import Forest, ForestRow, Measure
from pyepi._report.snippets import Snippet
from pyepi._report.steps import Step
from pyepi._report.values import NO_INTERVAL, Values
from pyepi._stats.descriptive import describe
from pyepi._stats.finite_population import finite_population_correction
from pyepi._stats.one_sample import estimate_mean
from pyepi._stats.results import wald_interval

_ = Messages(__name__)

SAMPLE_MEAN = Real("mean", MEAN, unit=MEASURED)
SD = Real("sd", STANDARD_DEVIATION, unit=MEASURED, at_least=0)
N = Whole("n", _("Sample size n"), at_least=2)
VALUES = Measurements("values", _("Values"), hint=LIST_HINT, at_least=2)
FROM_DATA = FromData("mean_ci")
ENTRY = Either(
    "entry",
    _("The data are"),
    Way("summary", _("A mean and a standard deviation"), Row(SAMPLE_MEAN, SD), N),
    Way("list", _("A list of values"), VALUES),
    FROM_DATA,
)

_LARGE_SAMPLE = 30


class _MeanSample(NamedTuple):
    mean: float
    sd: float
    n: int
    population_size: int | None
    confidence: float
    numbers: list[float] | None

    @property
    def is_small(self) -> bool:
        return self.n < _LARGE_SAMPLE

    @property
    def interval_key(self) -> str:
        return "mean.ci.t" if self.is_small else "mean.ci"

    @property
    def has_interval(self) -> bool:
        """With no spread the interval is a point, which is right only for a census."""
        return bool(self.sd) or self.n == self.population_size


def _read_sample(inputs: Inputs) -> _MeanSample:
    numbers = complete(inputs, VALUES)[0] if inputs.get(VALUES) else None
    if numbers:
        summary = describe(numbers)
        mean, sd, n = summary.mean, summary.sd or 0.0, summary.n
    else:
        mean, sd, n = inputs[SAMPLE_MEAN], inputs[SD], inputs[N]
    size = population.population_holding(inputs, n)
    return _MeanSample(mean, sd, n, size, inputs[CONFIDENCE], numbers)


def _results(sample: _MeanSample) -> Values:
    mean, sd, n, size, confidence, _numbers = sample
    found = estimate_mean(mean=mean, sd=sd, n=n, population_size=size, confidence=confidence)
    uncorrected = estimate_mean(mean=mean, sd=sd, n=n, confidence=confidence)
    values = Values(sd=sd, n=n, correction=finite_population_correction(n=n, population_size=size))
    values.put_estimate("mean", found)
    values["mean.ci.t"] = found.ci_t
    values["mean.se.uncorrected"] = uncorrected.se
    values["mean.ci.uncorrected"] = uncorrected.ci
    return values


def _conclusion(sample: _MeanSample, values: Values, style: Style) -> Text:
    if sample.n == sample.population_size:
        return population.CENSUS
    if not sample.sd:
        return _(
            "No variation was seen between subjects, so no interval can be given. That does not "
            "prove that the population has none."
        )
    return _(
        "With {level} confidence, the population's mean lies in the range {limits}. This range is "
        "for the mean: individual subjects spread more widely.",
        level=Number(sample.confidence, LEVEL),
        limits=values.show(sample.interval_key, style),
    )


def _assumption(sample: _MeanSample, inputs: Inputs) -> Iterator[Block]:
    """With a data set it is told by the code that reads it, which can take the data along."""
    if sample.n != sample.population_size and FROM_DATA.key not in inputs.values:
        yield drawn_one_by_one(to_survey_estimate())


def _cautions(sample: _MeanSample, values: Values) -> Iterator[Text]:
    if sample.is_small and values["mean.se"]:
        yield _(
            "With fewer than 30 subjects, the interval with z is too narrow. The answer gives "
            "Student's t interval instead, which assumes a variable that is close to normal."
        )


def _picture(sample: _MeanSample, values: Values, style: Style) -> Forest:
    subjects = Number(
        wald_interval(sample.mean, sample.sd, sample.confidence), resolving(sample.mean, sample.sd)
    )
    level, mean = Number(sample.confidence, LEVEL), values.show("mean", style)
    limits = values.show(sample.interval_key, style)
    rows = [
        ForestRow(_("The mean: {level} CI", level=level), Measure(mean, limits)),
        ForestRow(_("{level} of subjects (normal curve)", level=level), Measure(mean, subjects)),
    ]
    if not sample.has_interval:
        rows = [ForestRow(MEAN, Measure(mean))]
    return Forest(
        _("The precision of the mean, against the spread of the subjects"),
        rows,
        Axis(_("Value")),
        None,
    )


def _interval_step(sample: _MeanSample, values: Values, style: Style, *, by_student: bool) -> Step:
    if by_student:
        return t_step(values, "mean", "x_bar", style, sample.confidence, sample.n - 1, "ci.t")
    return wald_step(values, "mean", "x_bar", style, sample.confidence)


def _working(sample: _MeanSample, values: Values, style: Style) -> Iterator[Block]:
    mean, sd, n, size, _confidence, numbers = sample
    if numbers:
        yield mean_step(values.show("mean", style), numbers)
        yield from spread_steps(Number(sd**2), values.show("sd"), mean, numbers)
    yield from population.correction_steps(
        values.show("correction", population.CORRECTION), n, size
    )
    yield Step(
        _("Standard error: how the mean varies from sample to sample"),
        "SE = sqrt(s**2 / n * c)" if size else "SE = s / sqrt(n)",
        values.show("mean.se"),
        s=sd,
        c=values["correction"],
        n=n,
    )
    yield _interval_step(sample, values, style, by_student=sample.is_small)


def _other_intervals(sample: _MeanSample, values: Values, style: Style) -> Fold:
    methods: dict[str, Text] = {"mean.ci": _("Normal (z)"), "mean.ci.t": _("Student's t")}
    if sample.population_size:
        methods["mean.ci.uncorrected"] = population.UNCORRECTED
    note = _(
        "R's t.test and SAS give the t interval, with no finite population correction. It draws "
        "closer to the normal one as n grows."
    )
    return Fold(
        OTHER_INTERVALS,
        [
            methods_table(values, MEAN, methods, style, sample.confidence, note),
            _interval_step(sample, values, style, by_student=not sample.is_small),
        ],
    )


def _snippet(sample: _MeanSample) -> Snippet:
    code = "found = pyepi.estimate_mean(\n    mean={mean}, sd={sd}, n={n},\n"
    if sample.numbers:
        code = "values = {numbers}\nsample = pyepi.describe(values)\n"
        code += "found = pyepi.estimate_mean(\n    mean=sample.mean, sd=sample.sd, n=sample.n,\n"
    code += "    population_size={population_size}, confidence={confidence},\n)"
    shows = {"mean.se": "found.se", "mean.ci": "found.ci", "mean.ci.t": "found.ci_t"}
    return Snippet(code, shows, **sample._asdict())


def _tell(inputs: Inputs) -> Findings:
    sample = _read_sample(inputs)
    values = _results(sample)
    style = resolving(sample.mean, values["mean.se"])
    interval = values.show_interval(sample.interval_key, style, sample.confidence)
    return Findings(
        values,
        answer=[
            Figure(
                MEAN, values.show("mean", style), interval if sample.has_interval else NO_INTERVAL
            ),
            Figure(STANDARD_ERROR, values.show("mean.se")),
            Sentence(_conclusion(sample, values, style)),
            *_assumption(sample, inputs),
        ],
        cautions=list(_cautions(sample, values)),
        pictures=[_picture(sample, values, style)],
        working=list(_working(sample, values, style)),
        folds=[_other_intervals(sample, values, style)],
        python=_snippet(sample),
    )


CALCULATOR = Calculator(
    id="mean-ci",
    title=_("Confidence interval of a mean"),
    summary=_("How precisely a sample's mean estimates the mean of its population."),
    keywords=_("average standard error CI Student t finite population correction margin"),
    form=Form(ENTRY, population.POPULATION_SIZE, More(CONFIDENCE)),
    examples=(
        Example(
            _("Blood pressure"),
            {"mean": 165, "sd": 15, "n": 200, "population_size": 1000},
            _(
                "Of 1,000 people, 200 are drawn at random. Their systolic pressure has a mean of "
                "165 mmHg and a standard deviation of 15. What might the mean of all 1,000 be?"
            ),
        ),
        Example(
            _("A small sample"),
            {"values": [24.5, 31, 27.5, 22, 29, 26.5, 33, 25.5]},
            _("The daily milk yield of eight cows, in litres. With so few, Student's t is needed."),
        ),
    ),
    tell=FROM_DATA.telling(_tell),
    about=(
        _(
            "The standard deviation says how subjects differ from one another; it does not shrink "
            "as the sample grows. The standard error says how the mean would differ from one "
            "sample to the next; it takes four times as many subjects to halve it."
        ),
        _(
            "Of all the samples that could be drawn, 95% give a 95% interval that holds the "
            "population's mean. The interval allows for chance alone, not for bias."
        ),
        _(
            "The finite population correction can be dropped when the sample is under a tenth of "
            "the population."
        ),
    ),
    method=Method(
        _("Normal and Student intervals, with the finite population correction (N − n)/(N − 1)."),
        ("Student (1908), Biometrika 6:1", "Cochran (1977), Sampling Techniques, Wiley"),
        "R: t.test, qnorm",
    ),
)
