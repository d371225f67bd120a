"""Chapter 3: study size."""

from collections.abc import Mapping

from pyepi._exercises.exercise import Exercise, MultipleChoice, Question
from pyepi._exercises.generator import Dice, Generator
from pyepi._exercises.questions import sizes as ask
from pyepi._exercises.questions.common import percent
from pyepi._exercises.solution import Solution
from pyepi._language.messages import Messages, Text

_ = Messages(__name__)

_PREVALENCES = [0.05, 0.06, 0.07, 0.08, 0.09, 0.1]
_ANOMALY = _(
    "In a large population, the prevalence of a genetic anomaly lies somewhere from 5% to 10%."
)
_AT_EACH_PREVALENCE: list[Question] = [
    *(
        ask.for_proportion(
            _("How many subjects are needed for a prevalence of {p}?", p=percent(p)), row
        )
        for row, p in enumerate(_PREVALENCES)
    ),
    MultipleChoice(
        "safest",
        _("Which prevalence should the survey be planned for, to be safe?"),
        {"lowest": _("The lowest"), "highest": _("The highest")},
        lambda solution: "lowest" if solution["n"][0] > solution["n"][-1] else "highest",
        _("Plan for the case that needs the most subjects."),
    ),
]

_TOWN = _(
    "In a population of 1,000, about 75% smoke. Systolic pressure has a mean of about 165 mmHg "
    "and a standard deviation of 15 mmHg. A survey is planned, with 95% confidence."
)
_SMOKERS = {"proportion": 0.75, "population_size": 1000}
_PRESSURE = {"sd": 15, "population_size": 1000}
_SMOKERS_TOO = {**_SMOKERS, "relative_precision": 0.15}
_PRESSURE_TOO = {**_PRESSURE, "mean": 165, "relative_precision": 0.15}
_TWO_AIMS = _(
    "Both the share of smokers and the mean pressure are wanted to within 15% of their values."
)
_FOUR_TO_ONE = _(
    "The study will have four French subjects (group 1) for each Belgian (group 2). It should "
    "have a power of 90%, with a two-sided test at the 5% level."
)


def _more_demanding(_solution: Solution) -> str:
    smoking, pressure = (
        Solution("size-proportion", _SMOKERS_TOO),
        Solution("size-mean", _PRESSURE_TOO),
    )
    return "smoking" if smoking["n"] > pressure["n"] else "pressure"


_WHICH_DECIDES = MultipleChoice(
    "decides",
    _("Which of the two aims sets the size of the survey?"),
    {"smoking": _("The share of smokers"), "pressure": _("The mean pressure")},
    _more_demanding,
    _("Work out the size for each aim. Only the larger one meets both."),
)


def _smokers(name: str, title: Text, aim: Text, inputs: Mapping[str, float]) -> Exercise:
    return Exercise(name, title, [_TOWN, aim], "size-proportion", inputs, [ask.for_proportion()])


EXERCISES = (
    Exercise(
        "size-proportion-anomaly-absolute",
        _("An anomaly: absolute precision"),
        [_ANOMALY, _("Its prevalence is wanted to within 0.5 points, with 95% confidence.")],
        "size-proportion",
        {"proportion": _PREVALENCES, "precision": 0.005},
        _AT_EACH_PREVALENCE,
    ),
    Exercise(
        "size-proportion-anomaly-relative",
        _("An anomaly: relative precision"),
        [
            _ANOMALY,
            _("Its prevalence is wanted to within a tenth of its own value, with 95% confidence."),
        ],
        "size-proportion",
        {"proportion": _PREVALENCES, "relative_precision": 0.1},
        _AT_EACH_PREVALENCE,
    ),
    _smokers(
        "size-proportion-smokers-tenth",
        _("Smokers: relative precision"),
        _("The share of smokers is wanted to within a tenth of its own value."),
        {**_SMOKERS, "relative_precision": 0.1},
    ),
    _smokers(
        "size-proportion-smokers-ten-points",
        _("Smokers: absolute precision"),
        _("The share of smokers is wanted to within 10 percentage points."),
        {**_SMOKERS, "precision": 0.1},
    ),
    Exercise(
        "size-mean-systolic-third",
        _("Mean systolic pressure"),
        [_TOWN, _("The mean pressure is wanted to within a third of a standard deviation.")],
        "size-mean",
        {**_PRESSURE, "precision": 5},
        [ask.FOR_MEAN],
    ),
    Exercise(
        "size-proportion-smokers-both",
        _("One survey, two aims: smoking"),
        [_TOWN, _TWO_AIMS],
        "size-proportion",
        _SMOKERS_TOO,
        [
            ask.for_proportion(_("How many subjects would the share of smokers need on its own?")),
            _WHICH_DECIDES,
        ],
    ),
    Exercise(
        "size-mean-systolic-both",
        _("One survey, two aims: pressure"),
        [_TOWN, _TWO_AIMS],
        "size-mean",
        _PRESSURE_TOO,
        [
            ask.FOR_MEAN._replace(
                prompt=_("How many subjects would the mean pressure need on its own?")
            ),
            _WHICH_DECIDES,
        ],
    ),
    Exercise(
        "size-mean-target-variance",
        _("Aiming at a variance"),
        [
            _(
                "A variable has a variance of 10 in a population of 200. The variance of the "
                "sample mean is to be no more than 0.45."
            )
        ],
        "size-mean",
        {"variance": 10, "sampling_variance": 0.45, "population_size": 200},
        [ask.FOR_VARIANCE],
    ),
    Exercise(
        "size-one-proportion-mortality",
        _("Testing a claim about mortality"),
        [
            _(
                "An illness is said to kill 20% of patients. If the true figure is 25%, a study "
                "should have an 80% chance of rejecting the claim, with a two-sided test at the "
                "5% level."
            )
        ],
        "size-one-proportion",
        {"reference": 0.2, "proportion": 0.25, "power": 0.8},
        [ask.FOR_ONE_PROPORTION],
    ),
    Exercise(
        "size-two-proportions-four-to-one",
        _("Two risks, in unequal groups"),
        [
            _(
                "Over ten years, 25% of the French and 15% of Belgians are expected to have a "
                "cardiovascular event."
            ),
            _FOUR_TO_ONE,
        ],
        "size-two-proportions",
        {"proportion1": 0.25, "proportion2": 0.15, "ratio": 4, "power": 0.9, "method": "course"},
        ask.FOR_TWO_PROPORTIONS,
    ),
    Exercise(
        "size-two-means-cholesterol",
        _("Two means, in unequal groups"),
        [
            _(
                "Mean cholesterol is put at 1.78 g/L in France and 1.66 g/L in Belgium, with a "
                "standard deviation of 0.85 g/L in both."
            ),
            _FOUR_TO_ONE,
        ],
        "size-two-means",
        {"difference": 0.12, "sd1": 0.85, "ratio": 4, "power": 0.9, "method": "course"},
        ask.FOR_TWO_MEANS,
    ),
)


def _survey(dice: Dice) -> Exercise:
    size, prevalence, points = dice.between(600, 4000, 100), dice.share(15, 45), dice.between(3, 6)
    story = _(
        "About {p} of the {size} goats of an invented valley are thought to carry antibodies to "
        "Q fever. This prevalence is wanted to within {points} points, with 95% confidence.",
        p=percent(prevalence),
        size=size,
        points=points,
    )
    return Exercise(
        "new-survey-size",
        _("The size of a survey"),
        [story],
        "size-proportion",
        {"proportion": prevalence, "precision": points / 100, "population_size": size},
        [ask.for_proportion()],
    )


def _trial(dice: Dice) -> Exercise:
    usual = dice.between(25, 50)
    first, second = usual / 100, (usual - dice.between(8, 16)) / 100
    ratio, power = dice.between(2, 3), dice.pick((0.8, 0.9))
    story = _(
        "In an invented trial, {first} of patients are expected to relapse on the usual treatment "
        "(group 1), and {second} on a new one (group 2). Group 1 will have {ratio} patients for "
        "each one in group 2. The power is to be {power}, with a two-sided test at the 5% level.",
        first=percent(first),
        second=percent(second),
        ratio=ratio,
        power=percent(power),
    )
    return Exercise(
        "new-trial-size",
        _("The size of a trial"),
        [story],
        "size-two-proportions",
        {
            "proportion1": first,
            "proportion2": second,
            "ratio": ratio,
            "power": power,
            "method": "course",
        },
        ask.FOR_TWO_PROPORTIONS,
    )


def _is_clear_of_whole_numbers(size: float) -> bool:
    """Whether the size is rounded up to the same number when z is read from a table."""
    return 0.1 < size % 1 < 0.9


GENERATORS = (
    Generator(_survey, lambda solution: _is_clear_of_whole_numbers(solution["n.unrounded"])),
    Generator(_trial, lambda solution: _is_clear_of_whole_numbers(solution["n2.unrounded"])),
)
