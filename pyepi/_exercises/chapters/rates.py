"""Rates, for chapters 1, 4 and 5: one, two compared, or standardised."""

from collections.abc import Sequence
from typing import Any

from pyepi._exercises.exercise import Exercise
from pyepi._exercises.generator import Dice, Generator
from pyepi._exercises.questions.common import percent
from pyepi._language.messages import Messages, Text
from pyepi._report.blocks import Table

_ = Messages(__name__)

_AGES = [_("Under 45"), _("45 to 64"), _("65 and over")]
_AGE, _DEATHS, _TIME = _("Age"), _("Deaths"), _("Person-years")


def _incidence(dice: Dice) -> Exercise:
    years, whole = dice.between(3, 6), dice.between(400, 1100, 10)
    # Enough of each for a rate that counts them in full, or not at all, to be marked wrong.
    cases, lost = dice.between(50, 120, 2), dice.between(60, 200, 10)
    story = _(
        "An invented cohort of {n} adults without diabetes is followed for {years} years. {cases} "
        "develop diabetes and {lost} others are lost to follow-up; both are counted for half of "
        "the period. The rest are followed to the end.",
        n=whole + cases + lost,
        years=years,
        cases=cases,
        lost=lost,
    )
    inputs = {"events": cases, "person_time": years * (whole + (cases + lost) // 2), "per": 1000}
    return Exercise("new-rate", _("An incidence rate"), [story], "rate-ci", inputs, ())


def _two_rates(dice: Dice) -> Exercise:
    times = dice.between(3000, 9000, 100), dice.between(11000, 24000, 100)
    rate = dice.between(20, 50) / 10_000
    events = round(times[0] * rate * dice.share(140, 320)), round(times[1] * rate)
    story = _("An invented cohort of workers counts new cases of deafness. The exposure is noise.")
    rows = list(zip((_("Exposed"), _("Unexposed")), events, times, strict=True))
    table = Table(None, ["", _("New cases"), _TIME], rows)
    inputs = {
        "events1": events[0],
        "person_time1": times[0],
        "events2": events[1],
        "person_time2": times[1],
        "per": 1000,
    }
    title = _("Comparing two rates")
    return Exercise("new-rates", title, [story, table], "compare-rates", inputs, ())


def _by_age(
    method: str, deaths: list[int], times: list[int], heading: Text, last_column: Sequence[Text]
) -> tuple[Table, dict[str, Any]]:
    """The table and the inputs that both methods of standardisation start from."""
    rows = list(zip(_AGES, deaths, times, last_column, strict=True))
    inputs = {"method": method, "names": _AGES, "events": deaths, "person_time": times}
    return Table(None, [_AGE, _DEATHS, _TIME, heading], rows), inputs


def _direct(dice: Dice) -> Exercise:
    times = [dice.between(*span, 1000) for span in ((12000, 22000), (14000, 24000), (16000, 28000))]
    rates = [dice.between(*span) / 10_000 for span in ((8, 16), (50, 90), (350, 520))]
    deaths = [round(time * rate) for time, rate in zip(times, rates, strict=True)]
    young, old = dice.between(50, 60, 5), dice.between(15, 20, 5)
    standard = [young, 100 - young - old, old]
    story = _(
        "An invented seaside town has many retired people. Its death rate is to be standardised "
        "for age."
    )
    shares = [percent(share / 100) for share in standard]
    table, inputs = _by_age("direct", deaths, times, _("Standard population"), shares)
    inputs |= {"standard_population": standard, "per": 1000}
    title = _("Direct standardisation")
    return Exercise("new-direct", title, [story, table], "standardisation", inputs, ())


def _indirect(dice: Dice) -> Exercise:
    times = [dice.between(*span, 100) for span in ((6000, 12000), (3000, 7000), (600, 1800))]
    reference = [dice.between(*span) / 10 for span in ((10, 20), (55, 90), (300, 450))]
    excess = dice.pick((dice.share(60, 85), dice.share(120, 190)))
    deaths = [
        round(time * rate / 1000 * excess * dice.share(85, 115))
        for time, rate in zip(times, reference, strict=True)
    ]
    story = _("The deaths in an invented cohort of miners are compared with those of the country.")
    table, inputs = _by_age("indirect", deaths, times, _("National rate, per 1,000"), reference)
    inputs |= {"reference_rates": reference, "per": 1000}
    title = _("Indirect standardisation")
    return Exercise("new-indirect", title, [story, table], "standardisation", inputs, ())


INCIDENCE = Generator(_incidence, asks="rate")
TWO_RATES = Generator(
    _two_rates,
    asks="rate1 rate2 rate_difference rate_ratio rate_ratio.ci.wald.0 rate_ratio.ci.wald.1",
)
STANDARDISED = (
    Generator(_direct, asks="crude_rate direct_rate"),
    Generator(_indirect, lambda solution: abs(solution["smr"] - 1) > 0.1, "expected smr"),
)
