"""The inputs of the statistical tables."""

from collections.abc import Callable
from typing import Any, NamedTuple

from pyepi._inputs.fields import (
    LARGEST_SIZE,
    MEASURED,
    SMALLEST_SIZE,
    Choice,
    Proportion,
    Real,
    Whole,
)
from pyepi._inputs.items import Inputs
from pyepi._inputs.layout import Either, Form, Row, Way, When
from pyepi._inputs.sequences import OneOrMany, listed
from pyepi._inputs.sliders import SHARES, FittedSlider, Slider, even, logarithmic, sizes
from pyepi._language.messages import Messages, Text
from pyepi._stats.distributions import Distribution, Tail
from pyepi._stats.results import Interval

_ = Messages(__name__)

_FEWEST_DF, _LARGEST_PARAMETER = 0.01, 1e9
FAR = 1e100
_SEVERAL = _("One value, or several with semicolons between them.")


class Family(NamedTuple):
    name: Text
    make: Callable[..., Distribution]
    parameters: tuple[str, ...]
    symbol: str
    is_symmetric: bool = False
    counts: bool = False


FAMILIES = {
    "normal": Family(_("Normal"), Distribution.normal, ("mean", "sd"), "X", is_symmetric=True),
    "chi-square": Family(_("Chi-square"), Distribution.chi_square, ("df",), "χ²"),
    "t": Family(_("Student's t"), Distribution.t, ("df",), "T", is_symmetric=True),
    "f": Family(_("Fisher's F"), Distribution.f, ("df", "df2"), "F"),
    "binomial": Family(
        _("Binomial"), Distribution.binomial, ("n", "probability"), "X", counts=True
    ),
    "poisson": Family(_("Poisson"), Distribution.poisson, ("mean",), "X", counts=True),
}

DISTRIBUTION = Choice("distribution", _("Distribution"), {k: f.name for k, f in FAMILIES.items()})
MEAN = Real("mean", _("Mean μ"), unit=MEASURED, optional=True)
EXPECTED = Real(
    "mean",
    _("Mean number of events μ"),
    at_least=0,
    at_most=_LARGEST_PARAMETER,
    slider=Slider(logarithmic(0.1, 100)),
)
SD = Real("sd", _("Standard deviation σ"), unit=MEASURED, default=1, above=0)


def bulk(law: Distribution, family: Family) -> Interval:
    """Where nearly all of a distribution lies, short of a very long tail."""
    low, quarter, three_quarters, high = (
        max(-FAR, min(FAR, law.quantile(area, tail="lower"))) for area in (5e-4, 0.25, 0.75, 0.9995)
    )
    if family.counts:
        return low, high
    reach = 4 * (three_quarters - quarter)
    return max(low, quarter - reach), min(high, three_quarters + reach)


def _degrees(label: Text) -> OneOrMany[float]:
    return OneOrMany(
        Real(
            "df",
            label,
            at_least=_FEWEST_DF,
            at_most=_LARGEST_PARAMETER,
            hint=_SEVERAL,
            slider=Slider(range(1, 31), sizes(30, 100)),
        )
    )


DF = _degrees(_("Degrees of freedom"))
DF2 = Real(
    "df2",
    _("Degrees of freedom of the denominator"),
    at_least=_FEWEST_DF,
    at_most=_LARGEST_PARAMETER,
)
N = Whole("n", _("Number of trials"), slider=Slider(sizes(1, 200)))
PROBABILITY = Proportion(
    "probability", _("Probability of success"), as_percent=False, slider=SHARES
)


def _usual_values(inputs: Inputs) -> list[float]:
    """Across the bulk of the distribution; that of the first degrees of freedom, if several."""
    family = FAMILIES.get(inputs.get(DISTRIBUTION) or "")
    given = {"mean": 0} | inputs.values
    if family is None or not given.keys() >= set(family.parameters):
        return []
    law = family.make(**{name: listed(given[name])[0] for name in family.parameters})
    low, high = bulk(law, family)
    if not family.is_symmetric and low < (high - low) / 4:
        low = 0
    stops = even(low, high) if high - low > SMALLEST_SIZE else []
    return [
        stop
        for stop in stops
        if (isinstance(stop, int) or not family.counts)
        and (not stop or SMALLEST_SIZE <= abs(stop) <= LARGEST_SIZE)
    ]


X = OneOrMany(
    Real("x", _("Value x"), unit=MEASURED, hint=_SEVERAL, slider=FittedSlider(_usual_values))
)
AREA = OneOrMany(
    Proportion(
        "area",
        _("Area (probability)"),
        smallest=1e-300,
        as_percent=False,
        hint=_SEVERAL,
        slider=Slider(logarithmic(0.001, 0.1), even(0.1, 0.95, 0.05), (0.975, 0.99)),
    )
)
TAIL = Choice[Tail](
    "tail",
    _("Where the area lies"),
    {"upper": _("On the right"), "lower": _("On the left"), "both": _("Both sides")},
    default="upper",
)

FORM = Form(
    DISTRIBUTION,
    When(DISTRIBUTION, "normal", Row(MEAN, SD)),
    When(DISTRIBUTION, ("chi-square", "t"), DF),
    When(DISTRIBUTION, "f", _degrees(_("Degrees of freedom of the numerator")), DF2),
    When(DISTRIBUTION, "poisson", EXPECTED),
    When(DISTRIBUTION, "binomial", Row(N, PROBABILITY)),
    Either(
        "given",
        _("Start from"),
        Way("area", _("An area"), AREA, TAIL, spare=[TAIL]),
        Way("x", _("A value"), X),
    ),
)


class Lookup(NamedTuple):
    """One reading of a table: a distribution, and the value or the area looked up in it."""

    parameters: dict[str, Any]
    law: Distribution
    at: float


class Query(NamedTuple):
    """`tail` is None when values are looked up; `varying` names the input that is a list."""

    family: Family
    tail: Tail | None
    lookups: list[Lookup]
    varying: OneOrMany[float] | None


def read_query(inputs: Inputs) -> Query:
    family, tail = FAMILIES[inputs[DISTRIBUTION]], inputs.get(TAIL)
    start = X if tail is None else AREA
    if tail == "both" and not family.is_symmetric:
        raise TAIL.refuse(
            _("“Both sides” is only for the normal and t distributions: choose one side.")
        )
    if family.counts and not all(x.is_integer() for x in listed(inputs.get(X) or 0.0)):
        raise X.refuse(_("This distribution counts events: type whole numbers."))
    lists = [field for field in (DF, start) if isinstance(inputs.get(field), list)]
    if len(lists) > 1 and all(len(listed(inputs[field])) > 1 for field in lists):
        raise start.refuse(_("Give several values here or several degrees of freedom, not both."))
    fixed = {name: inputs.values.get(name, 0) for name in family.parameters}
    variants = [{**fixed, "df": df} for df in listed(inputs[DF])] if "df" in fixed else [fixed]
    lookups = [
        Lookup(parameters, family.make(**parameters), at)
        for parameters in variants
        for at in listed(inputs[start])
    ]
    varying = max(lists, key=lambda field: len(listed(inputs[field])), default=None)
    return Query(family, tail, lookups, varying)
