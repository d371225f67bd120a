"""The inputs of a standardisation."""

from typing import Any, NamedTuple

from pyepi._calculators.shared.rates import PER, RATE_UNIT, TIME_LABEL, RateUnit
from pyepi._inputs.fields import CONFIDENCE, Real, Whole
from pyepi._inputs.grids import Grid
from pyepi._inputs.items import Inputs
from pyepi._inputs.layout import Either, Form, More, Row, Way, When
from pyepi._inputs.sequences import Many, Names, require_same_length
from pyepi._language.messages import Messages, joined
from pyepi._language.numerals import EXACT, Number

_ = Messages(__name__)

MOST_STRATA = 120
STRATUM = _("Stratum")

EVENTS = Many(Whole("events", _("Cases")), at_most=MOST_STRATA)
PERSON_TIME = Many(Real("person_time", TIME_LABEL, above=0), at_most=MOST_STRATA)
STANDARD = Many(
    Real("standard_population", _("Standard population"), unit="share", fractions=True, at_least=0),
    at_most=MOST_STRATA,
)
REFERENCE_RATES = Many(
    Real("reference_rates", _("Reference rate"), unit="rate", at_least=0), at_most=MOST_STRATA
)
NAMES = Names("names", _("Names of the strata"))
OBSERVED = Whole("observed", _("Observed cases"))
EXPECTED = Real("expected", _("Expected cases"), above=0)


def _strata(*standards: Many[Any]) -> Grid:
    hints = {
        STANDARD: _("The standard population may be given as sizes or as shares."),
        REFERENCE_RATES: _("Reference rates are in the unit chosen below."),
    }
    return Grid(
        _("Strata"),
        [EVENTS, PERSON_TIME, *standards],
        row=STRATUM,
        add=_("Add a stratum"),
        names=NAMES,
        hint=joined((hints[standard] for standard in standards), " "),
    )


def _check_unit_of_rates(inputs: Inputs) -> None:
    signs = inputs.percents.get(REFERENCE_RATES.name, {}).get("rate", ())
    if True in signs and (per := inputs.get(PER)) and per != 1:
        message = _(
            "These rates are per {per}. Type them in that unit, without a % sign.",
            per=Number(per, EXACT),
        )
        inputs.withdraw(REFERENCE_RATES, message)


METHOD = Either(
    "method",
    _("Standardisation"),
    Way("direct", _("Direct: with a standard population"), _strata(STANDARD)),
    Way("indirect", _("Indirect: with reference rates"), _strata(REFERENCE_RATES)),
    Way("both", _("Direct and indirect"), _strata(STANDARD, REFERENCE_RATES)),
    Way("totals", _("From observed and expected totals"), Row(OBSERVED, EXPECTED)),
)
FORM = Form(
    METHOD,
    When(METHOD, ("direct", "indirect", "both"), RATE_UNIT, ignore=True),
    More(CONFIDENCE),
    check=_check_unit_of_rates,
)


class Strata(NamedTuple):
    names: list[str]
    events: list[int]
    times: list[float]
    standard: list[float] | None
    reference_rates: list[float] | None
    unit: RateUnit


def read_strata(inputs: Inputs) -> Strata | None:
    """The strata, or None if only totals were given."""
    if inputs[METHOD] == "totals":
        return None
    require_same_length(inputs, EVENTS, PERSON_TIME, STANDARD, REFERENCE_RATES)
    for field in (STANDARD, REFERENCE_RATES):
        if (numbers := inputs.get(field)) and not any(numbers):
            raise field.refuse(_("At least one of these values must be above 0."))
    events = inputs[EVENTS]
    return Strata(
        NAMES.of(inputs, len(events)),
        events,
        inputs[PERSON_TIME],
        inputs.get(STANDARD),
        inputs.get(REFERENCE_RATES),
        RateUnit.of(inputs),
    )
