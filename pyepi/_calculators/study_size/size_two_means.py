"""The groups needed to compare two means."""

from collections.abc import Iterator
from functools import partial

from pyepi._calculators.study_size.shared.comparison import Methods, PlannedComparison
from pyepi._calculators.study_size.shared.groups import NUMBERED_GROUPS, method_field
from pyepi._calculators.study_size.shared.power import (
    AS_IN_COURSE,
    NO_DIFFERENCE,
    ONE_SIDED,
    SMALLEST_EFFECT,
    TWO_RISKS,
    variance_steps,
)
from pyepi._calculators.study_size.shared.quantiles import SMALL_SAMPLE
from pyepi._calculators.study_size.shared.rounding import FORMULA_IN_R
from pyepi._calculators.study_size.shared.stops import fractions_of_sd
from pyepi._framework.calculator import Calculator, Example, Lapse, Method
from pyepi._inputs.fields import MEASURED, Real
from pyepi._inputs.items import Inputs
from pyepi._inputs.layout import Form
from pyepi._inputs.sliders import FittedSlider
from pyepi._language.messages import Messages, Text
from pyepi._language.numerals import EXACT, Number
from pyepi._report.blocks import Block, Findings, Sentence
from pyepi._report.steps import Step
from pyepi._stats.study_size.actual import t_test_power
from pyepi._stats.study_size.equation import Equation
from pyepi._stats.study_size.means import PlannedTTest, course_equation, two_means_test

_ = Messages(__name__)

_METHODS = {"course": AS_IN_COURSE, "normal": _("Usual normal formula"), "t": _("t test")}
_SOFTWARE = _(
    "The usual normal formula, which OpenEpi uses, keeps each group's own standard deviation under "
    "H₀: with equal ones it is the course's. The t test allows for estimating them from the data, "
    "as R's power.t.test does; it is Welch's test if they differ."
)

SD1 = Real("sd1", _("Standard deviation in group 1, σ₁"), unit=MEASURED, above=0)
DIFFERENCE = Real(
    "difference",
    _("Difference of means Δ"),
    unit=MEASURED,
    hint=_("The smallest that would matter, in the unit of the measurement."),
    slider=FittedSlider(lambda inputs: fractions_of_sd(inputs.get(SD1))),
)
SD2 = Real(
    "sd2",
    _("Standard deviation in group 2, σ₂"),
    unit=MEASURED,
    above=0,
    optional=True,
    hint=_("Leave it empty if it is the same as in group 1."),
)
METHOD = method_field(
    "normal",
    _METHODS["normal"],
    _("The two agree if the standard deviations do. Choose the course's to redo an exercise."),
)


def _answer(plan: PlannedComparison, difference: float, sd1: float, sd2: float) -> Iterator[Block]:
    gap, first, second = (Number(value, EXACT) for value in (abs(difference), sd1, sd2))
    yield from plan.answer(_("the true means differ by {gap}", gap=gap))
    if sd1 != sd2:
        yield plan.beside_the_course(_("the usual normal formula"))
    else:
        yield Sentence(
            _("With equal standard deviations, the course's formula and the usual one agree.")
        )
    if sd1 == sd2:
        method = _("normal approximation, with a standard deviation of {sd}", sd=first)
    elif plan.method == "normal":
        method = _(
            "normal approximation, with standard deviations of {first} and {second}",
            first=first,
            second=second,
        )
    else:
        method = _(
            "normal approximation, with standard deviations of {first} and {second}, and that of "
            "group 1 under H₀",
            first=first,
            second=second,
        )
    yield plan.protocol(_("a difference of {gap} between the means", gap=gap), method)


def _cautions(plan: PlannedComparison) -> Iterator[Text]:
    yield from plan.power_cautions()
    if min(plan.sizes) < SMALL_SAMPLE and not plan.promise.is_untrue:
        yield _(
            "With under 30 subjects in a group, the normal table is too optimistic. Planning for "
            "the t test gives {result}.",
            result=plan.result_by("t"),
        )


def _working(plan: PlannedComparison, equation: Equation, sd1: float, sd2: float) -> Iterator[Step]:
    yield from plan.ratio_steps()
    true = "sigma_1**2 / k + sigma_2**2"
    yield from variance_steps(
        equation,
        "sigma_1**2 * (1 + 1 / k)" if plan.method == "course" else true,
        true,
        sigma_1=sd1,
        sigma_2=sd2,
        k=plan.ratio,
    )
    yield from plan.solving_steps(equation)


def _tell(inputs: Inputs) -> Findings:
    difference, sd1 = inputs[DIFFERENCE], inputs[SD1]
    sd2 = inputs.get(SD2) or sd1
    if difference == 0:
        raise DIFFERENCE.refuse(NO_DIFFERENCE)
    methods = Methods(
        _METHODS,
        "normal",
        inputs[METHOD],
        partial(two_means_test, difference, sd1, sd2),
        partial(t_test_power, difference, sd1, sd2),
        _("Student's t test") if sd1 == sd2 else _("Welch's t test"),
    )
    plan = PlannedComparison(NUMBERED_GROUPS, inputs, methods, DIFFERENCE)
    test = PlannedTTest(abs(difference), sd1, sd2, plan.ratio)
    equation = course_equation(*test) if plan.method == "course" else test.normal_equation()
    return Findings(
        plan.values,
        answer=list(_answer(plan, difference, sd1, sd2)),
        cautions=list(_cautions(plan)),
        pictures=[plan.curve(equation)],
        working=list(_working(plan, equation, sd1, sd2)),
        folds=[plan.methods_fold(_SOFTWARE)],
        python=plan.snippet("two_means", {"difference": difference, "sd1": sd1, "sd2": sd2}),
    )


CALCULATOR = Calculator(
    id="size-two-means",
    title=_("Sample size to compare two means"),
    summary=_("How many subjects each group needs to reveal a difference between two means."),
    keywords=_("sample size power clinical trial two groups average Student Welch t test"),
    form=Form(DIFFERENCE, SD1, SD2, *NUMBERED_GROUPS.items(METHOD)),
    examples=(
        Example(
            _("Weaning weight"),
            {"difference": 5, "sd1": 12},
            _(
                "In an invented trial, a feed supplement would be worth its cost if it added 5 kg "
                "to the weaning weight of calves, whose standard deviation is 12 kg."
            ),
        ),
        Example(
            _("A gap of one unit"),
            {"difference": 1, "sd1": 1.8, "power": 0.9, "method": "course"},
            _(
                "A measurement has a standard deviation of 1.8 in both groups. The study should "
                "have a 90% chance of revealing a gap of one unit."
            ),
        ),
        Example(
            _("Cholesterol"),
            {"difference": 0.12, "sd1": 0.85, "ratio": 4, "power": 0.9, "method": "course"},
            _(
                "Mean cholesterol is put at 1.78 g/L in France (group 1) and 1.66 in Belgium, with "
                "a standard deviation of 0.85. Four French subjects will be recruited for each "
                "Belgian."
            ),
        ),
        Example(
            _("The power of a small trial"),
            {"difference": 1, "sd1": 1.8, "n1": 20, "n2": 30},
            _("A gap of one unit is sought, but the groups have only 20 and 30 subjects."),
        ),
    ),
    tell=_tell,
    lapse=Lapse([METHOD], with_data=[DIFFERENCE, SD1, SD2]),
    about=(
        TWO_RISKS,
        _(
            "The measurement is taken to be normal, and the groups independent. Only the ratio of "
            "Δ to σ counts: a more precise measurement, or subjects who are more alike, allow a "
            "smaller study."
        ),
        SMALLEST_EFFECT,
        ONE_SIDED,
    ),
    method=Method(
        _(
            "The normal distribution, with each group's own variance (the usual formula) or with "
            "that of group 1 under H₀ (the course). The actual power is that of the t test, from "
            "the noncentral t distribution."
        ),
        (
            "Lachin (1981), Controlled Clinical Trials 2:93-113",
            "Satterthwaite (1946), Biometrics Bulletin 2:110-114",
        ),
        FORMULA_IN_R,
    ),
)
