"""Chapter 3: study size."""

from pyepi._exercises.exercise import Exercise
from pyepi._exercises.generator import Dice, Generator
from pyepi._exercises.questions import sizes as ask
from pyepi._exercises.questions.common import percent
from pyepi._language.messages import Messages

_ = Messages(__name__)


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
        ask.for_two_proportions(power),
    )


def _is_clear_of_whole_numbers(size: float) -> bool:
    """Whether the size is rounded up to the same number when z is read from a table."""
    return 0.1 < size % 1 < 0.9


GENERATORS = (
    Generator(_survey, lambda solution: _is_clear_of_whole_numbers(solution["n.unrounded"])),
    Generator(_trial, lambda solution: _is_clear_of_whole_numbers(solution["n2.unrounded"])),
)
