"""Telling a sampling design: its population, and how it compares with simple random sampling."""

import math
from collections.abc import Mapping, Sequence

from pyepi._calculators.shared.measurements import resolving
from pyepi._calculators.shared.population import CORRECTION, LARGEST_POPULATION, correction_steps
from pyepi._inputs.fields import MEASURED, Flag, Real, Whole
from pyepi._inputs.measurements import Quantities
from pyepi._language.messages import Messages, Text
from pyepi._language.numerals import GENERAL, RATIO, Number, Style
from pyepi._report.blocks import Figure
from pyepi._report.plots.axes import Axis
from pyepi._report.plots.rows import BarGroup, Bars, Measure
from pyepi._report.steps import Step
from pyepi._report.values import Values
from pyepi._stats.finite_population import finite_population_correction

_ = Messages(__name__)

COCHRAN = "Cochran (1977), Sampling Techniques, 3rd ed."

POPULATION_VALUES = Quantities(
    Real(
        "values",
        _("Values of the whole population"),
        unit=MEASURED,
        hint=_("One for each subject. For a yes-or-no trait, type 1 and 0."),
    )
)
SAMPLE_SIZE = Whole("n", _("Sample size n"), at_least=1, at_most=LARGEST_POPULATION)
REPLACEMENT = Flag(
    "replacement",
    _("With replacement"),
    hint=_("Each subject drawn is put back, and may be drawn again."),
)

SIMPLE = _("Simple random")
WITHOUT_DESIGN = _("A simple random sample, for comparison")
POPULATION_MEAN = _("Mean of the population")
POPULATION_SHARE = _("Proportion in the population")
DESIGN_EFFECT = _("Design effect")
EFFECT_WORDS = {
    "deff": _("deff"),
    "simple": _("simple"),
    "strat": _("strat"),
    "syst": _("syst"),
    "cluster": _("cluster"),
}
_ABOUT_THE_SAME = 0.05


def is_binary(values: Sequence[float]) -> bool:
    return set(values) <= {0, 1}


def mean_style(mean: float, variance: float) -> Style:
    return resolving(mean, math.sqrt(variance))


def binary_variance_step(variance: Number, proportion: float) -> Step:
    title = _("Variance of the population, for a yes-or-no trait")
    return Step(title, "sigma**2 = pi * (1 - pi)", variance, pi=proportion)


def population_steps(values: Values, listed: Sequence[float]) -> list[Step]:
    """From the results `population_mean` and `population_variance`."""
    mean, size = values["population_mean"], len(listed)
    shown = values.show("population_mean", mean_style(mean, values["population_variance"]))
    variance = values.show("population_variance")
    if is_binary(listed):
        title, ones = POPULATION_SHARE, int(sum(listed))
        share = Step(
            title, "pi = ones / N", shown, words={"ones": _("number of 1s")}, ones=ones, N=size
        )
        return [share, binary_variance_step(variance, mean)]
    return [
        Step(POPULATION_MEAN, "mu = sum(x) / N", shown, x=listed, N=size),
        Step(
            _("Variance of the population"),
            "sigma**2 = sum((x - mu)**2) / N",
            variance,
            x=listed,
            mu=mean,
            N=size,
        ),
    ]


def simple_steps(values: Values, n: int, population_size: int) -> list[Step]:
    """From the results `population_variance` and `variance.simple`."""
    correction = finite_population_correction(n=n, population_size=population_size)
    return [
        *correction_steps(Number(correction, CORRECTION), n, population_size),
        Step(
            _("Variance of the estimate from a simple random sample"),
            "V_simple = variance / n * c",
            values.show("variance.simple"),
            words={"variance": "σ²", **EFFECT_WORDS},
            variance=values["population_variance"],
            n=n,
            c=correction,
        ),
    ]


def effect_steps(values: Values, effect: str, variance: str, index: str) -> list[Step]:
    """The result `effect`, if it exists: the result `variance`, written V_index, over V_simple."""
    if values[effect] is None:
        return []
    numbers = {f"V_{index}": values[variance], "V_simple": values["variance.simple"]}
    formula = f"deff = V_{index} / V_simple"
    return [Step(DESIGN_EFFECT, formula, values.show(effect, RATIO), words=EFFECT_WORDS, **numbers)]


def effect_figure(values: Values, key: str, design: Text = None) -> Figure:
    detail = (
        _("undefined: a simple sample has no variance")
        if values[key] is None
        else design or _("1 for a simple random sample")
    )
    return Figure(DESIGN_EFFECT, values.show(key, RATIO), detail)


def is_less_precise(effect: float | None) -> bool:
    return effect is not None and effect - 1 >= _ABOUT_THE_SAME


def comparison(values: Values, key: str) -> Text:
    """What the design effect under `key` says."""
    effect, shown = values[key], values.show(key, RATIO)
    if effect is None:
        return _(
            "A simple random sample has no error here, since it takes everyone or everyone has "
            "the same value: there is nothing to gain."
        )
    if effect == 0:
        return _(
            "Every possible sample gives the same estimate: this design has no sampling variance "
            "here."
        )
    if abs(effect - 1) < _ABOUT_THE_SAME:
        return _("This design is about as precise as a simple random sample of the same size.")
    if effect < 1:
        return _(
            "This design is more precise than a simple random sample of the same size: the "
            "variance is multiplied by {effect}.",
            effect=shown,
        )
    return _(
        "This design is less precise than a simple random sample of the same size: the variance "
        "is multiplied by {effect}.",
        effect=shown,
    )


def designs_compared(values: Values, designs: Mapping[str, Text]) -> Bars:
    """A bar for each of these variances that exists, after that of a simple random sample."""
    groups = [
        BarGroup(name, [Measure(values.show(key, GENERAL))])
        for key, name in {"variance.simple": SIMPLE, **designs}.items()
        if values.get(key) is not None
    ]
    title = _("The designs compared: the shorter the bar, the more precise")
    return Bars(title, groups, Axis(_("Variance of the estimate")))
