"""The sample needed to estimate a proportion."""

from collections.abc import Iterator
from typing import Any, NamedTuple

from pyepi._calculators.study_size.shared.actual import falls_short, size_reaching, with_remedy
from pyepi._calculators.study_size.shared.calls import size_snippet
from pyepi._calculators.study_size.shared.curves import precision_curve
from pyepi._calculators.study_size.shared.quantiles import alpha_step
from pyepi._calculators.study_size.shared.rounding import (
    FORMULA_IN_R,
    SAMPLE_SIZE,
    SUBJECTS,
    UNROUNDED,
    size_figure,
    subjects,
    unrounded,
    value_at,
)
from pyepi._calculators.study_size.shared.shares import EXPECTED_SHARES, SHARE, small_count_cautions
from pyepi._calculators.study_size.shared.stops import RELATIVE_MARGINS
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
from pyepi._inputs.fields import Proportion
from pyepi._inputs.items import Inputs
from pyepi._inputs.layout import Either, Form, Way
from pyepi._inputs.sequences import OneOrMany, listed
from pyepi._inputs.sliders import Slider, logarithmic
from pyepi._language.messages import Messages, Text
from pyepi._language.numerals import COUNT, LEVEL, Number
from pyepi._report.blocks import Block, Findings, Sentence, Table
from pyepi._report.plots.axes import Axis
from pyepi._report.snippets import Snippet
from pyepi._report.steps import Step
from pyepi._report.values import Values
from pyepi._stats.critical_values import two_sided_z
from pyepi._stats.study_size.actual import mean_within, proportion_within
from pyepi._stats.study_size.precision import size_proportion
from pyepi._stats.study_size.sizes import SampleSize

_ = Messages(__name__)


_EXPECTED = _("Expected proportion π")
PROPORTION = OneOrMany(
    Proportion(
        "proportion",
        _EXPECTED,
        zero=False,
        one=False,
        hint=_(
            "With no idea, take 50%, the safest for an absolute margin. Separate several guesses "
            "with semicolons."
        ),
        slider=EXPECTED_SHARES,
    ),
    at_most=50,
)
PRECISION = Proportion(
    "precision",
    MARGIN,
    zero=False,
    one=False,
    hint=_("In points: 4% around 30% is from 26% to 34%."),
    slider=Slider(logarithmic(0.005, 0.2, fine=True)),
)
RELATIVE_PRECISION = Proportion(
    "relative_precision",
    RELATIVE_MARGIN,
    zero=False,
    hint=_("As a share of π: 10% of 30% is from 27% to 33%."),
    slider=RELATIVE_MARGINS,
)
FORM = Form(
    PROPORTION,
    Either(
        "margin",
        PRECISION_GIVEN_AS,
        Way("absolute", ABSOLUTE, PRECISION),
        Way("relative", RELATIVE, RELATIVE_PRECISION),
    ),
    *SURVEY_FIELDS,
)


class _Aim(NamedTuple):
    """One guess at the proportion, and the margin as it was typed."""

    proportion: float
    typed_margin: float
    is_relative: bool

    @property
    def margin(self) -> float:
        return self.typed_margin * (self.proportion if self.is_relative else 1)

    def arguments(self, survey: PlannedSurvey) -> dict[str, Any]:
        return {"proportion": self.proportion, "precision": self.margin, **survey.arguments()}

    def size(self, survey: PlannedSurvey) -> SampleSize:
        return size_proportion(**self.arguments(survey))

    def chance(self, survey: PlannedSurvey, n: int) -> float:
        """That a sample of `n` keeps to the margin. A design effect leaves only the normal law."""
        if survey.design_effect == 1:
            return proportion_within(self.proportion, self.margin, n, survey.population_size)
        uncorrected = self.size(survey.unlimited()).unrounded
        return mean_within(uncorrected, n, survey.population_size, survey.alpha)


def _plus_or_minus(margin: float) -> Text:
    return plus_or_minus(Number(margin, SHARE))


def _guesses_table(aims: list[_Aim], values: Values) -> Table:
    rows: list[list[Text]] = [
        [
            Number(aim.proportion, LEVEL),
            _plus_or_minus(aim.margin),
            values.show("n", COUNT, index),
            unrounded(values, "n", index),
        ]
        for index, aim in enumerate(aims)
    ]
    return Table(
        _("Size for each guess"),
        ["π", "Δ", SUBJECTS, UNROUNDED],
        rows,
        note=_("The largest size covers every guess, so it is the one worked out here."),
    )


def _answer(aim: _Aim, survey: PlannedSurvey, values: Values, *path: int) -> Iterator[Block]:
    expected = Number(aim.proportion, LEVEL)
    limits = (max(0.0, aim.proportion - aim.margin), min(1.0, aim.proportion + aim.margin))
    yield size_figure(SAMPLE_SIZE, values, "n", *path)
    yield Sentence(
        _(
            "If the true proportion is {expected}, about {confidence} of such samples will give a "
            "proportion in the range {limits}.",
            expected=expected,
            confidence=share_of_samples(survey, values),
            limits=Number(limits, SHARE),
        )
    )
    yield from population_sentences(survey, values, *path)
    yield survey_protocol(
        survey,
        values,
        values.show("n", COUNT, *path),
        _("a proportion of {expected}", expected=expected),
        _(
            "this proportion with an absolute margin of {margin} and {confidence} confidence",
            margin=_plus_or_minus(aim.margin),
            confidence=survey.confidence,
        ),
    )


def _cautions(aim: _Aim, survey: PlannedSurvey, n: int, chance: float) -> Iterator[Text]:
    if falls_short(chance, 1 - survey.alpha):
        enough = size_reaching(
            1 - survey.alpha, lambda size: aim.chance(survey, size), n, survey.population_size
        )
        warning = _("Counts are whole numbers, and this size falls short of the confidence wanted.")
        yield with_remedy(warning, 1 - survey.alpha, enough and subjects(Number(enough, COUNT)))
    rarer = min(aim.proportion, 1 - aim.proportion)
    if aim.margin >= rarer:
        yield _(
            "The margin reaches 0% or 100%, so the estimate would say little. Choose a smaller one."
        )
    if n != survey.population_size:
        yield from small_count_cautions(n * rarer)


def _working(aim: _Aim, survey: PlannedSurvey, values: Values, *path: int) -> Iterator[Step]:
    if aim.is_relative:
        yield relative_margin_step(
            "Delta = r * pi",
            aim.margin,
            r=aim.typed_margin,
            pi=aim.proportion,
        )
    yield alpha_step(survey.alpha)
    yield from size_steps(
        survey,
        values,
        "z_alpha**2 * pi * (1 - pi) / Delta**2",
        *path,
        z_alpha=two_sided_z(survey.alpha),
        pi=aim.proportion,
        Delta=aim.margin,
    )


def _snippet_for_guesses(aims: list[_Aim], survey: PlannedSurvey) -> Snippet:
    lines = ["proportion=p", "precision={margin}" + " * p" * aims[0].is_relative]
    lines += [f"{name}={{{name}}}" for name in survey.arguments()]
    call = "".join(f"        {line},\n" for line in lines)
    return Snippet(
        f"sizes = [\n    pyepi.size_proportion(\n{call}    )\n    for p in {{guesses}}\n]",
        {"n": "[size.n for size in sizes]"},
        margin=aims[0].typed_margin,
        guesses=[aim.proportion for aim in aims],
        **survey.arguments(),
    )


def _tell(inputs: Inputs) -> Findings:
    survey, guesses = PlannedSurvey.read(inputs), inputs[PROPORTION]
    is_relative, is_list = inputs.get(PRECISION) is None, isinstance(guesses, list)
    margin_field = RELATIVE_PRECISION if is_relative else PRECISION
    aims = [_Aim(guess, inputs[margin_field], is_relative) for guess in listed(guesses)]
    uncorrected = [aim.size(survey.unlimited()) for aim in aims]
    values = survey_values(survey, uncorrected if is_list else uncorrected[0], margin_field)
    largest = max(range(len(aims)), key=lambda index: uncorrected[index].unrounded)
    aim, path = aims[largest], (largest,) if is_list else ()
    values["actual_confidence"] = aim.chance(survey, value_at(values, "n", *path))
    curve = precision_curve(
        lambda margin: aim._replace(typed_margin=margin).size(survey).unrounded,
        Axis(margin_field.label, percent=True),
        aim.typed_margin,
        _plus_or_minus,
    )
    return Findings(
        values,
        answer=list(_answer(aim, survey, values, *path)),
        cautions=list(
            _cautions(aim, survey, value_at(values, "n", *path), values["actual_confidence"])
        ),
        pictures=[_guesses_table(aims, values), curve] if len(aims) > 1 else [curve],
        working=list(_working(aim, survey, values, *path)),
        folds=[confidence_fold(survey, aim.size)],
        python=_snippet_for_guesses(aims, survey)
        if is_list
        else size_snippet("size_proportion", aim.arguments(survey)),
    )


CALCULATOR = Calculator(
    id="size-proportion",
    title=_("Sample size to estimate a proportion"),
    summary=_("How many subjects a survey needs to give a prevalence within a chosen margin."),
    keywords=_("sample size survey prevalence precision margin of error design effect"),
    form=FORM,
    examples=(
        Example(
            _("A very large population"),
            {"proportion": 0.3, "precision": 0.04},
            _(
                "About 30% of a very large population are thought to be affected, and the survey "
                "should give the figure to within 4 points."
            ),
        ),
        Example(
            SMALL_POPULATION,
            {"proportion": 0.3, "precision": 0.04, "population_size": 1000},
            _(
                "The same proportion of about 30%, still to within 4 points, but among only 1,000 "
                "people."
            ),
        ),
        Example(
            _("An uncertain guess"),
            {"proportion": [0.05, 0.075, 0.1], "relative_precision": 0.1},
            _(
                "An anomaly affects somewhere from 5% to 10% of people. Its frequency is wanted "
                "to within a tenth of its value."
            ),
        ),
    ),
    tell=_tell,
    about=(
        _(
            "The size depends on the very proportion that is sought, so a guess is needed: from "
            "the literature, or from a pilot survey. For a margin in points, 50% asks for the "
            "most subjects and is the safest."
        ),
        _(
            "As the proportion falls below 50%, an absolute margin needs fewer subjects, but a "
            "relative margin needs more: measuring a rare disease well takes a very large sample."
        ),
        FOURFOLD,
    ),
    method=Method(
        _(
            "The normal approximation, multiplied by the design effect, then corrected for a "
            "finite population."
        ),
        ("Cochran (1977), Sampling Techniques, chapter 4",),
        FORMULA_IN_R,
    ),
)
