"""The inputs of a proportion's interval, and its results."""

from typing import NamedTuple

from pyepi._calculators.shared.from_data.way import FromData
from pyepi._calculators.shared.population import POPULATION_SIZE, population_holding
from pyepi._inputs.fields import CONFIDENCE, Proportion, Whole
from pyepi._inputs.items import Inputs
from pyepi._inputs.layout import Either, Form, More, Way, When
from pyepi._language.messages import Messages
from pyepi._numerics.discrete import Binomial
from pyepi._report.values import Values
from pyepi._stats.finite_population import finite_population_correction
from pyepi._stats.one_sample import estimate_proportion, proportion_z_test
from pyepi._stats.proportions import exact_proportion_interval, wilson_limits

_ = Messages(__name__)

EVENTS = Whole("events", _("Subjects with the trait"))
PROPORTION = Proportion("proportion", _("Proportion observed"))
N = Whole("n", _("Sample size n"), at_least=1)
REFERENCE = Proportion(
    "reference",
    _("Reference proportion π₀"),
    zero=False,
    one=False,
    optional=True,
    hint=_("A value to test the sample against, such as a target."),
)
FROM_DATA = FromData("proportion_ci")
ENTRY = Either(
    "entry",
    _("The result is given as"),
    Way("count", _("A count"), EVENTS),
    Way("proportion", _("A proportion"), PROPORTION),
    FROM_DATA,
)
FORM = Form(
    ENTRY,
    When(ENTRY, ("count", "proportion"), N),
    POPULATION_SIZE,
    REFERENCE,
    More(CONFIDENCE),
)

_WHOLE_WITHIN = 1e-6


class ProportionSurvey(NamedTuple):
    """`events` is None if the proportion typed matches no whole count."""

    share: float
    events: int | None
    is_counted: bool
    n: int
    population_size: int | None
    reference: float | None
    confidence: float


def read_survey(inputs: Inputs) -> ProportionSurvey:
    n, counted = inputs[N], inputs.get(EVENTS)
    if counted is not None and counted > n:
        raise EVENTS.refuse(_("This cannot exceed the sample size, {n}.", n=n))
    share = inputs[PROPORTION] if counted is None else counted / n
    events = round(share * n) if abs(share * n - round(share * n)) <= _WHOLE_WITHIN else None
    size = population_holding(inputs, n)
    return ProportionSurvey(
        share, events, counted is not None, n, size, inputs.get(REFERENCE), inputs[CONFIDENCE]
    )


def results(survey: ProportionSurvey) -> Values:
    share, events, _is_counted, n, size, reference, confidence = survey
    values = Values(correction=finite_population_correction(n=n, population_size=size))
    values.put_estimate(
        "proportion",
        estimate_proportion(proportion=share, n=n, population_size=size, confidence=confidence),
    )
    uncorrected = estimate_proportion(proportion=share, n=n, confidence=confidence)
    values["proportion.se.uncorrected"] = uncorrected.se
    values["proportion.ci.uncorrected"] = uncorrected.ci
    values["proportion.ci.wilson"] = wilson_limits(share, n, confidence)
    for method, mid_p in (("exact", False), ("midp", True)):
        values[f"proportion.ci.{method}"] = (
            None
            if events is None
            else exact_proportion_interval(events, n, confidence=confidence, mid_p=mid_p)
        )
    if reference is not None:
        test = proportion_z_test(proportion=share, n=n, reference=reference, population_size=size)
        values["z.stat"], values["z.p"] = test and test.stat, test and test.p
        values["exact.p"] = None if events is None else Binomial(n, reference).no_likelier(events)
    return values
