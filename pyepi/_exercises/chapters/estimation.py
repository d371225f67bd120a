"""Chapter 1: estimation."""

from pyepi._exercises.exercise import Exercise
from pyepi._exercises.generator import Dice, Generator
from pyepi._exercises.questions import estimates as ask
from pyepi._language.messages import Messages

_ = Messages(__name__)


def _mean(dice: Dice) -> Exercise:
    n = dice.between(40, 120)
    size = n * dice.between(30, 60) // 100 * 10 + 100
    mean, sd = dice.between(220, 340) / 10, dice.between(35, 75) / 10
    story = _(
        "In an invented survey, {n} cows are drawn from the {size} of a cooperative. Their daily "
        "milk yield has a mean of {mean} litres and a standard deviation of {sd} litres.",
        n=n,
        size=size,
        mean=mean,
        sd=sd,
    )
    inputs = {"mean": mean, "sd": sd, "n": n, "population_size": size}
    return Exercise(
        "new-mean", _("A mean and its interval"), [story], "mean-ci", inputs, ask.mean_interval()
    )


def _prevalence(dice: Dice) -> Exercise:
    n = dice.between(120, 400, 5)
    size, events = n * dice.between(25, 60) // 100 * 10, round(n * dice.share(12, 45))
    story = _(
        "In an invented survey, {n} pupils are drawn from the {size} of a town. In the sample, "
        "{events} have tooth decay.",
        n=n,
        size=size,
        events=events,
    )
    return Exercise(
        "new-prevalence",
        _("A prevalence and its interval"),
        [story],
        "proportion-ci",
        {"events": events, "n": n, "population_size": size},
        ask.proportion_interval(),
    )


GENERATORS = (Generator(_mean), Generator(_prevalence))
