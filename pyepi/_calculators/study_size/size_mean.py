"""The sample needed to estimate a mean."""

from collections.abc import Iterator
from typing import Any

from pyepi._calculators.study_size.shared.calls import size_snippet
from pyepi._calculators.study_size.shared.curves import precision_curve
from pyepi._calculators.study_size.shared.quantiles import SMALL_SAMPLE, alpha_step
from pyepi._calculators.study_size.shared.rounding import FORMULA_IN_R, SAMPLE_SIZE, size_figure
from pyepi._calculators.study_size.shared.stops import RELATIVE_MARGINS, fractions_of_sd
from pyepi._calculators.study_size.shared.survey import (
    ABSOLUTE,
    FOURFOLD,
    MARGIN,
    PRECISION_GIVEN_AS,
    RELATIVE,
    RELATIVE_MARGIN,
    SMALL_POPULATION,
    SURVEY_FIELDS,
    PlannedSurvey,
    confidence_fold,
    plus_or_minus,
    population_sentences,
    relative_margin_step,
    share_of_samples,
    size_steps,
    survey_protocol,
    survey_values,
)
from pyepi._framework.calculator import Calculator, Example, Method
from pyepi._inputs.fields import MEASURED, Proportion, Real
from pyepi._inputs.items import Inputs
from pyepi._inputs.layout import Either, Form, Row, Way
from pyepi._inputs.sliders import FittedSlider
from pyepi._language.messages import Messages, Text, joined
from pyepi._language.numerals import COUNT, EXACT, Number
from pyepi._report.blocks import Block, Findings, Sentence
from pyepi._report.plots.axes import Axis
from pyepi._report.steps import Step
from pyepi._report.values import Values
from pyepi._stats.critical_values import two_sided_z
from pyepi._stats.study_size.actual import mean_within
from pyepi._stats.study_size.precision import size_mean
from pyepi._stats.study_size.sizes import SampleSize

_ = Messages(__name__)


SD = Real(
    "sd",
    _("Standard deviation σ"),
    unit=MEASURED,
    above=0,
    hint=_("From an earlier study, or about a quarter of the usual range."),
)
VARIANCE = Real("variance", _("Variance σ²"), above=0)


def _margins(inputs: Inputs) -> list[float]:
    sd = inputs.get(SD) or (inputs.get(VARIANCE) or 0) ** 0.5
    return fractions_of_sd(sd)


PRECISION = Real(
    "precision",
    MARGIN,
    unit=MEASURED,
    above=0,
    hint=_("Half the width of the confidence interval, in the unit of the measurement."),
    slider=FittedSlider(_margins),
)
RELATIVE_PRECISION = Proportion(
    "relative_precision", RELATIVE_MARGIN, zero=False, slider=RELATIVE_MARGINS
)
MEAN = Real("mean", _("Expected mean μ"), unit=MEASURED)
SAMPLING_VARIANCE = Real("sampling_variance", _("Variance V of the sample mean"), above=0)
FORM = Form(
    Either(
        "spread",
        _("Spread of the measurement"),
        Way("sd", _("Standard deviation"), SD),
        Way("variance", _("Variance"), VARIANCE),
    ),
    Either(
        "margin",
        PRECISION_GIVEN_AS,
        Way("absolute", ABSOLUTE, PRECISION),
        Way("relative", RELATIVE, Row(RELATIVE_PRECISION, MEAN), spare=[MEAN]),
        Way("variance", _("As a variance"), SAMPLING_VARIANCE),
    ),
    *SURVEY_FIELDS,
)


def _aim(inputs: Inputs) -> tuple[Real, str, float]:
    """The field that sets the precision, the argument that it becomes, and its value."""
    for field in (PRECISION, SAMPLING_VARIANCE):
        if (value := inputs.get(field)) is not None:
            return field, field.name, value
    if inputs[MEAN] == 0:
        raise MEAN.refuse(_("A margin cannot be relative to a mean of 0. Give an absolute one."))
    return RELATIVE_PRECISION, PRECISION.name, inputs[RELATIVE_PRECISION] * abs(inputs[MEAN])


def _plus_or_minus(margin: float) -> Text:
    return plus_or_minus(Number(margin))


def _variance_of(variance: float) -> Text:
    return joined(["V\u00a0=\u00a0", Number(variance)], "")


def _answer(arguments: dict[str, Any], survey: PlannedSurvey, values: Values) -> Iterator[Block]:
    if "precision" in arguments:
        margin = arguments["precision"]
        aim = _(
            "the mean with a margin of {margin} and {confidence} confidence",
            margin=_plus_or_minus(margin),
            confidence=survey.confidence,
        )
    else:
        margin = two_sided_z(survey.alpha) * arguments["sampling_variance"] ** 0.5
        aim = _(
            "the mean with a sampling variance of at most {variance}",
            variance=Number(arguments["sampling_variance"], EXACT),
        )
    if "sd" in arguments:
        spread = _("a standard deviation of {sd}", sd=Number(arguments["sd"], EXACT))
    else:
        spread = _("a variance of {variance}", variance=Number(arguments["variance"], EXACT))
    yield size_figure(SAMPLE_SIZE, values, "n")
    yield Sentence(
        _(
            "In about {confidence} of such samples, the mean will differ from the true mean by "
            "no more than {margin}.",
            confidence=share_of_samples(survey, values),
            margin=Number(margin),
        )
    )
    yield from population_sentences(survey, values)
    yield survey_protocol(survey, values, values.show("n", COUNT), spread, aim)


def _cautions(survey: PlannedSurvey, n: int) -> Iterator[Text]:
    if n < SMALL_SAMPLE and n != survey.population_size:
        yield _(
            "With under 30 subjects the measurement must be close to normal. If σ is then "
            "estimated from the sample, the t interval will be wider than planned: add a few "
            "subjects."
        )


def _working(
    inputs: Inputs, arguments: dict[str, Any], survey: PlannedSurvey, values: Values
) -> Iterator[Step]:
    if "sd" in arguments:
        spread, numbers = "sigma**2", {"sigma": arguments["sd"]}
    else:
        spread, numbers = "variance", {"variance": arguments["variance"]}
    words = {"variance": "σ²"}
    if "sampling_variance" in arguments:
        yield from size_steps(
            survey,
            values,
            f"{spread} / V",
            words=words,
            V=arguments["sampling_variance"],
            **numbers,
        )
        return
    if inputs.get(MEAN) is not None:
        yield relative_margin_step(
            "Delta = r * abs(mu)",
            arguments["precision"],
            r=inputs[RELATIVE_PRECISION],
            mu=inputs[MEAN],
        )
    yield alpha_step(survey.alpha)
    numbers |= {"z_alpha": two_sided_z(survey.alpha), "Delta": arguments["precision"]}
    yield from size_steps(
        survey, values, f"z_alpha**2 * {spread} / Delta**2", words=words, **numbers
    )


def _tell(inputs: Inputs) -> Findings:
    survey = PlannedSurvey.read(inputs)
    spread = VARIANCE if inputs.get(SD) is None else SD
    field, name, aim = _aim(inputs)
    arguments: dict[str, Any] = {spread.name: inputs[spread], name: aim}

    def size(survey: PlannedSurvey, aim: float = aim) -> SampleSize:
        aimed: dict[str, Any] = {**arguments, name: aim}
        return size_mean(**aimed, **survey.arguments())

    values = survey_values(survey, size(survey.unlimited()), field)
    values["actual_confidence"] = mean_within(
        values["n.uncorrected.unrounded"], values["n"], survey.population_size, survey.alpha
    )
    is_margin = field is not SAMPLING_VARIANCE
    curve = precision_curve(
        lambda other: size(survey, other).unrounded,
        Axis(MARGIN if is_margin else field.label),
        aim,
        _plus_or_minus if is_margin else _variance_of,
    )
    return Findings(
        values,
        answer=list(_answer(arguments, survey, values)),
        cautions=list(_cautions(survey, values["n"])),
        pictures=[curve],
        working=list(_working(inputs, arguments, survey, values)),
        folds=[confidence_fold(survey, size)] if is_margin else [],
        python=size_snippet("size_mean", arguments | survey.arguments()),
    )


CALCULATOR = Calculator(
    id="size-mean",
    title=_("Sample size to estimate a mean"),
    summary=_("How many subjects a survey needs to give a mean within a chosen margin."),
    keywords=_("sample size survey average precision margin of error standard deviation"),
    form=FORM,
    examples=(
        Example(
            _("Blood pressure"),
            {"sd": 15, "precision": 2},
            _(
                "Systolic pressure has a standard deviation of about 15 mmHg, and its mean is "
                "wanted to within 2 mmHg."
            ),
        ),
        Example(
            SMALL_POPULATION,
            {"variance": 3.5, "precision": 0.8, "population_size": 1000},
            _(
                "Among 1,000 people, a measurement has a variance of 3.5. Its mean is wanted to "
                "within 0.8 units."
            ),
        ),
    ),
    tell=_tell,
    about=(
        _(
            "The measurement is taken to be normal, with a known standard deviation. In practice "
            "σ is a guess, and the size grows with its square: when in doubt, guess high."
        ),
        FOURFOLD,
        _("A survey with several aims works out a size for each, and takes the largest."),
    ),
    method=Method(
        _(
            "The normal distribution with a known variance, multiplied by the design effect, then "
            "corrected for a finite population."
        ),
        ("Cochran (1977), Sampling Techniques, chapter 4",),
        FORMULA_IN_R,
    ),
)
