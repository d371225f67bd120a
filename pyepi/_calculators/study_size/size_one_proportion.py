"""The sample needed to test a proportion against a reference value."""

from collections.abc import Iterator

from pyepi._calculators.study_size.shared.actual import size_reaching
from pyepi._calculators.study_size.shared.calls import call_snippet, size_snippet
from pyepi._calculators.study_size.shared.power import (
    ONE_SIDED,
    POWER,
    POWER_LABEL,
    SMALLEST_EFFECT,
    TWO_RISKS,
    difference_step,
    require_difference,
    risks_asked,
    size_or_power,
    steps_to_power,
    steps_to_size,
    variance_steps,
)
from pyepi._calculators.study_size.shared.promise import Promise
from pyepi._calculators.study_size.shared.rounding import (
    FORMULA_IN_R,
    SAMPLE_SIZE,
    SUBJECTS,
    counted,
    put_size,
    require_feasible,
    rounding_step,
    size_figure,
    subjects,
)
from pyepi._calculators.study_size.shared.shares import expected_share, small_count_cautions
from pyepi._calculators.study_size.shared.stops import STUDY_SIZES
from pyepi._framework.calculator import Calculator, Example, Method
from pyepi._inputs.fields import ALPHA, Whole
from pyepi._inputs.items import Inputs
from pyepi._inputs.layout import Form, More
from pyepi._language.messages import Messages, Text
from pyepi._language.numerals import COUNT, LEVEL, Number
from pyepi._report.blocks import Block, Findings, Fold, Sentence, Table
from pyepi._report.steps import Step
from pyepi._report.values import Values
from pyepi._stats.study_size.actual import z_test_power
from pyepi._stats.study_size.equation import Equation
from pyepi._stats.study_size.proportions import one_proportion_equation
from pyepi._stats.study_size.sizes import SampleSize, whole_subjects

_ = Messages(__name__)

_POWERS = (0.8, 0.9, 0.95)
_ALPHAS = (0.05, 0.01)

REFERENCE = expected_share(
    "reference", _("Reference proportion π₀"), _("The value that the study puts to the test (H₀).")
)
PROPORTION = expected_share(
    "proportion", _("True proportion π₁"), _("The value that the study should not miss (H₁).")
)
N = Whole("n", SAMPLE_SIZE, at_least=1, slider=STUDY_SIZES)


def _actual_power(inputs: Inputs, n: int) -> float:
    return z_test_power(inputs[REFERENCE], inputs[PROPORTION], n, inputs[ALPHA])


def _answer(promise: Promise, size: Number) -> Iterator[Block]:
    inputs, values = promise.inputs, promise.values
    shares = {
        "reference": Number(inputs[REFERENCE], LEVEL),
        "proportion": Number(inputs[PROPORTION], LEVEL),
    }
    if "n" in values:
        yield size_figure(SAMPLE_SIZE, values, "n")
    truth = _("the true proportion is {proportion} and not {reference}", **shares)
    yield from promise.blocks(truth)
    effect = _("a proportion of {proportion} against a reference of {reference}", **shares)
    yield promise.protocol(subjects(size), effect, _("normal approximation"))


def _cautions(equation: Equation, promise: Promise, n: int) -> Iterator[Text]:
    inputs = promise.inputs

    def size_for(power: float) -> Text:
        start = max(n + 1, whole_subjects(equation.size(inputs[ALPHA], power)))
        size = size_reaching(power, lambda size: _actual_power(inputs, size), start)
        return None if size is None else subjects(Number(size, COUNT))

    yield from promise.cautions(size_for)
    rarest = min(min(p, 1 - p) for p in (inputs[REFERENCE], inputs[PROPORTION]))
    yield from small_count_cautions(n * rarest)


def _working(equation: Equation, inputs: Inputs, values: Values) -> Iterator[Step]:
    shares = {"pi_0": inputs[REFERENCE], "pi_1": inputs[PROPORTION]}
    yield difference_step("abs(pi_1 - pi_0)", equation, **shares)
    yield from variance_steps(equation, "pi_0 * (1 - pi_0)", "pi_1 * (1 - pi_1)", **shares)
    if "n" in values:
        yield from steps_to_size(equation, inputs, values, "n", "n")
        yield rounding_step(values, "n")
    else:
        yield from steps_to_power(equation, inputs, values, inputs[N], "n", "power")


def _other_risks(equation: Equation) -> Fold:
    table = Table(
        _("Subjects needed at the usual risks"),
        [POWER_LABEL, *(_("α = {alpha}", alpha=Number(alpha, LEVEL)) for alpha in _ALPHAS)],
        [
            [Number(power, LEVEL), *(whole_subjects(equation.size(a, power)) for a in _ALPHAS)]
            for power in _POWERS
        ],
    )
    software = _(
        "R's pwr.p.test works on the arcsine scale, and some programs use the exact binomial "
        "test: their sizes differ a little from these."
    )
    return Fold(_("Other risks, and other software"), [table, Sentence(software)])


def _tell(inputs: Inputs) -> Findings:
    reference, proportion, alpha = inputs[REFERENCE], inputs[PROPORTION], inputs[ALPHA]
    require_difference(reference, proportion, PROPORTION)
    equation, values = one_proportion_equation(reference, proportion), Values()
    arguments = {"reference": reference, "proportion": proportion, **risks_asked(inputs)}
    if (n := inputs.get(N)) is None:
        size = equation.size(alpha, inputs[POWER])
        require_feasible(size, PROPORTION)
        put_size(values, "n", SampleSize(size))
        shown, python = values.show("n", COUNT), size_snippet("size_one_proportion", arguments)
    else:
        size, shown = n, Number(n, COUNT)
        values["power"] = equation.power(n, alpha)
        python = call_snippet(
            "power", "power_one_proportion", arguments | {"n": n}, {"power": "power"}
        )
    values["actual_power"] = _actual_power(inputs, counted(shown))
    promise = Promise(inputs, values, _("uncorrected z test"))
    curve = promise.curve(lambda n: equation.power(n, alpha), size, shown, SUBJECTS)
    return Findings(
        values,
        answer=list(_answer(promise, shown)),
        cautions=list(_cautions(equation, promise, counted(shown))),
        pictures=[curve],
        working=list(_working(equation, inputs, values)),
        folds=[_other_risks(equation)],
        python=python,
    )


CALCULATOR = Calculator(
    id="size-one-proportion",
    title=_("Sample size to test a proportion"),
    summary=_("How many subjects it takes to show that a proportion differs from a given value."),
    keywords=_("sample size power one sample test reference value alpha beta"),
    form=Form(REFERENCE, PROPORTION, size_or_power([], N), More(ALPHA)),
    examples=(
        Example(
            _("Is case fatality really 20%?"),
            {"reference": 0.2, "proportion": 0.25},
            _(
                "An illness is said to kill 20% of patients. If the truth is 25%, the study "
                "should have an 80% chance of rejecting that claim."
            ),
        ),
        Example(
            _("Only 300 patients"),
            {"reference": 0.2, "proportion": 0.25, "n": 300},
            _(
                "The same question about a case fatality of 20%, when only 300 patients can be "
                "found."
            ),
        ),
    ),
    tell=_tell,
    about=(TWO_RISKS, SMALLEST_EFFECT, ONE_SIDED),
    method=Method(
        _("The normal approximation, with the variance under each hypothesis."),
        ("Fleiss, Levin and Paik (2003), Statistical Methods for Rates and Proportions",),
        FORMULA_IN_R,
    ),
)
