"""What the sizes for estimating a proportion and a mean have in common."""

from collections.abc import Callable, Iterator, Sequence
from typing import Any, NamedTuple

from pyepi._calculators.shared.population import POPULATION_SIZE
from pyepi._calculators.study_size.shared.actual import ACTUAL, falls_short, is_far
from pyepi._calculators.study_size.shared.rounding import (
    SUBJECTS,
    chance_in_words,
    for_protocol,
    put_size,
    require_feasible,
    rounding_step,
    subjects,
    unrounded,
    value_at,
)
from pyepi._inputs.fields import ALPHA, Real
from pyepi._inputs.items import Field, Inputs
from pyepi._inputs.layout import More
from pyepi._language.messages import Messages, Text, joined, listed
from pyepi._language.numerals import COUNT, EXACT, LEVEL, Number
from pyepi._report.blocks import Fold, Quotation, Sentence, Table
from pyepi._report.steps import Step
from pyepi._report.values import Values
from pyepi._stats.finite_population import corrected_size
from pyepi._stats.study_size.sizes import SampleSize

_ = Messages(__name__)

DESIGN_EFFECT = Real(
    "design_effect",
    _("Design effect"),
    default=1.0,
    above=0,
    sizes=(1e-6, 1e6),
    hint=_("1 for a simple random sample; often about 2 for a sample of clusters."),
)
_ALPHA = ALPHA.with_hint(_("5% for 95% confidence; 1% for 99%."))
SURVEY_FIELDS = (POPULATION_SIZE, More(_ALPHA, DESIGN_EFFECT))
PRECISION_GIVEN_AS = _("Precision wanted")
MARGIN = _("Margin of error Δ")
RELATIVE_MARGIN = _("Relative margin")
FOURFOLD = _(
    "In a large population, halving the margin takes four times as many subjects. The size of the "
    "population matters only once the sample is more than about a tenth of it."
)
ABSOLUTE, RELATIVE = _("Absolute"), _("Relative")
SMALL_POPULATION = _("A population of 1,000")
_OTHER_ALPHAS = (0.1, 0.05, 0.01)


class PlannedSurvey(NamedTuple):
    population_size: int | None
    design_effect: float
    alpha: float

    @classmethod
    def read(cls, inputs: Inputs) -> "PlannedSurvey":
        return cls(inputs.get(POPULATION_SIZE), inputs[DESIGN_EFFECT], inputs[ALPHA])

    @property
    def confidence(self) -> Number:
        return Number(1 - self.alpha, LEVEL)

    def unlimited(self) -> "PlannedSurvey":
        return self._replace(population_size=None)

    def arguments(self) -> dict[str, Any]:
        """The arguments of a size function that differ from its defaults."""
        defaults = PlannedSurvey(None, 1.0, 0.05)._asdict()
        return {name: value for name, value in self._asdict().items() if value != defaults[name]}


def survey_values(
    survey: PlannedSurvey, uncorrected: SampleSize | Sequence[SampleSize], blamed: Field[Any]
) -> Values:
    def corrected(size: SampleSize) -> SampleSize:
        require_feasible(size.unrounded, blamed)
        return SampleSize(corrected_size(size.unrounded, survey.population_size))

    values = Values()
    if isinstance(uncorrected, Sequence):
        put_size(values, "n", [corrected(size) for size in uncorrected])
    else:
        put_size(values, "n", corrected(uncorrected))
    put_size(values, "n.uncorrected", uncorrected)
    return values


def population_sentences(survey: PlannedSurvey, values: Values, *path: int) -> Iterator[Sentence]:
    """What knowing the size of the population changes."""
    n = value_at(values, "n", *path)
    if n == survey.population_size:
        yield Sentence(_("This precision takes the whole population: the survey is a census."))
    elif n < value_at(values, "n.uncorrected", *path):
        yield Sentence(
            _(
                "A very large population would need {n}.",
                n=subjects(values.show("n.uncorrected", COUNT, *path)),
            )
        )


def share_of_samples(survey: PlannedSurvey, values: Values) -> Number:
    """How many samples keep to the margin: the confidence level, unless that is far from true."""
    if is_far(values["actual_confidence"], 1 - survey.alpha):
        return values.show("actual_confidence", ACTUAL)
    return survey.confidence


def survey_protocol(
    survey: PlannedSurvey, values: Values, size: Number, assumption: Text, aim: Text
) -> Quotation:
    assumptions = [assumption]
    if survey.population_size is not None:
        assumptions.append(_("a population of {size}", size=survey.population_size))
    if survey.design_effect != 1:
        assumptions.append(
            _("a design effect of {effect}", effect=Number(survey.design_effect, EXACT))
        )
    sentence = _(
        "Assuming {assumptions}, a random sample of {size} is needed to estimate {aim}.",
        assumptions=listed(assumptions),
        size=subjects(size),
        aim=aim,
    )
    if not falls_short(values["actual_confidence"], 1 - survey.alpha):
        return for_protocol(sentence)
    shortfall = _(
        "This is by the normal approximation: the actual confidence is {actual}.",
        actual=chance_in_words(values, "actual_confidence", ACTUAL),
    )
    return for_protocol(joined([sentence, shortfall], " "))


def size_steps(
    survey: PlannedSurvey, values: Values, formula: str, *path: int, **numbers: Any
) -> Iterator[Step]:
    """From `formula`, the size of a simple sample of an infinite population, to the whole size."""
    if survey.design_effect != 1:
        formula, numbers = f"deff * ({formula})", {**numbers, "deff": survey.design_effect}
    is_finite = survey.population_size is not None
    yield Step(
        _("Size for a very large population"),
        f"{'n_0' if is_finite else 'n'} = {formula}",
        unrounded(values, "n.uncorrected", *path),
        note=None if survey.design_effect == 1 else _("deff is the design effect."),
        **numbers,
    )
    if is_finite:
        yield Step(
            _("Correct for the finite population"),
            "n = n_0 * N / (N - 1 + n_0)",
            unrounded(values, "n", *path),
            n_0=value_at(values, "n.uncorrected.unrounded", *path),
            N=survey.population_size,
        )
    yield rounding_step(values, "n", *path)


def plus_or_minus(margin: Number) -> Text:
    return joined(["±\u00a0", margin], "")


def relative_margin_step(formula: str, margin: float, **numbers: Any) -> Step:
    return Step(
        _("Turn the relative margin r into an absolute one"), formula, Number(margin), **numbers
    )


def confidence_fold(survey: PlannedSurvey, size_of: Callable[[PlannedSurvey], SampleSize]) -> Fold:
    levels = [
        survey._replace(alpha=alpha)
        for alpha in sorted({*_OTHER_ALPHAS, survey.alpha}, reverse=True)
    ]
    table = Table(
        _("The same margin at other confidence levels"),
        [_("Confidence"), SUBJECTS],
        [[level.confidence, size_of(level).n] for level in levels],
    )
    software = _(
        "OpenEpi applies the design effect after the correction for a finite population, not "
        "before. When both apply, its size differs from this one, and can exceed the population. "
        "A hand calculation with z = 1.96 can differ slightly from one with the exact quantile, "
        "used here."
    )
    return Fold(_("Other confidence levels, and other software"), [table, Sentence(software)])
