"""Questions on rates: one, two compared, or standardised."""

from collections.abc import Iterator

from pyepi._calculators.shared.rates import TIME_UNIT, RateUnit
from pyepi._exercises.exercise import MEASURE, RATIO, RATIO_LIMIT, Approach, Numeric, Question
from pyepi._exercises.questions.common import (
    GROUPS_EXCHANGED,
    LOG_SCALE,
    exact_interval,
    level_of,
    limits,
    other_result,
    ratio,
    transformed,
)
from pyepi._exercises.solution import ResultKey, Solution, at
from pyepi._language.conventions import SOURCE_LANGUAGE, language
from pyepi._language.messages import Message, Messages, Text

_ = Messages(__name__)

_RATE_HINT = _("Divide the events by the person-time, then multiply to reach the unit asked for.")
_UNSCALED = Approach(
    "unscaled",
    _("This is for one unit of person-time. Multiply it to reach the unit asked for."),
    lambda solution, asked: asked.of(solution) / solution.given["per"],
)


def _rate(
    solution: Solution, question: Text, asked: ResultKey, hint: Text, *slips: Approach
) -> Numeric:
    given = solution.inputs.get(TIME_UNIT.name)
    unit = RateUnit.of(solution.read(language(SOURCE_LANGUAGE)))
    if isinstance(given, Message):
        unit = unit._replace(name=given)
    prompt = _("{question} Give it {unit}.", question=question, unit=unit.phrase)
    return Numeric(prompt, asked, MEASURE, hint, (*slips, _UNSCALED))


def rate_ci(solution: Solution) -> Iterator[Question]:
    yield _rate(solution, _("What is the incidence rate?"), at("rate"), _RATE_HINT)


def _from_counts(solution: Solution, _asked: ResultKey) -> float:
    return float(solution.given["events1"] / solution.given["events2"])


def compare_rates(solution: Solution) -> Iterator[Question]:
    given, level = solution.given, level_of(solution)
    other = _("This is the rate of the other group.")
    for prompt, key, other_key in (
        (_("What is the rate in the exposed group?"), "rate1", "rate2"),
        (_("What is the rate in the unexposed group?"), "rate2", "rate1"),
    ):
        yield _rate(
            solution, prompt, at(key), _RATE_HINT, other_result("other-rate", other, other_key)
        )
    yield _rate(
        solution,
        _("What is the rate difference, exposed less unexposed?"),
        at("rate_difference"),
        _("Work out the two rates in the same unit, then subtract."),
        GROUPS_EXCHANGED,
    )
    if not (given["events1"] and given["events2"]):
        return
    remark = _("This compares the numbers of events. Divide each by its own person-time first.")
    yield ratio(
        _("What is the rate ratio?"),
        at("rate_ratio"),
        _("Divide the rate in the exposed by the rate in the unexposed."),
        Approach("events-alone", remark, _from_counts),
    )
    yield from limits(
        at("rate_ratio.ci.wald"),
        _("the rate ratio"),
        RATIO_LIMIT,
        _(
            "Multiply the ratio by exp(±{z} × SE), where SE² = 1/a + 1/c, for a and c events.",
            z=level.z_shown,
        ),
        level,
        [LOG_SCALE],
        [exact_interval("rate_ratio.ci"), exact_interval("rate_ratio.ci.midp")],
    )


def _plain_average(solution: Solution, _asked: ResultKey) -> float:
    return float(sum(solution["rates"]) / len(solution["rates"]))


def standardisation(solution: Solution) -> Iterator[Question]:
    if solution["rates"]:
        unweighted = Approach(
            "unweighted-rates",
            _("This is the plain average of the rates, but the strata do not weigh the same."),
            _plain_average,
        )
        yield _rate(
            solution,
            _("What is the crude rate?"),
            at("crude_rate"),
            _("Add up the events, and divide by all the person-time."),
            unweighted,
        )
        crude = _("This is the crude rate, where each stratum weighs as it does in the study.")
        yield _rate(
            solution,
            _("What is the directly standardised rate?"),
            at("direct_rate"),
            _("Weight the rate of each stratum by its share of the standard population."),
            other_result("crude-rate", crude, "crude_rate"),
            unweighted,
        )
        yield Numeric(
            _("How many events are expected at the reference rates?"),
            at("expected"),
            MEASURE,
            _("Apply each reference rate to the person-time of its stratum, and add up."),
            [other_result("observed", _("This is the number observed."), "observed")],
        )
    yield Numeric(
        _("What is the standardised ratio (SMR)?"),
        at("smr"),
        RATIO,
        _("Divide the events observed by those expected."),
        [
            transformed(
                "expected-over-observed",
                _("The ratio is upside down: the expected events go in the denominator."),
                lambda smr: 1 / smr,
            )
        ],
        [transformed("out-of-100", _("You gave it out of 100."), lambda smr: 100 * smr)],
    )
