"""Chapter 1: estimation."""

from pyepi._exercises.exercise import MEAN, SHARE, Exercise, Question
from pyepi._exercises.generator import Dice, Generator
from pyepi._exercises.questions import estimates as ask
from pyepi._exercises.questions.common import ALPHA, yes_or_no
from pyepi._language.messages import Messages, joined

_ = Messages(__name__)

_WEIGHTS = [48, 49, 53, 55, 60]
_FIVE_PEOPLE = _(
    "A whole population is made up of five people. Their weights in kg are: {weights}.",
    weights=joined(_WEIGHTS),
)
_PAIRS: list[Question] = [
    ask.SAMPLES,
    ask.expected_mean(MEAN),
    ask.SAMPLING_VARIANCE,
    ask.VARIANCE_RULE,
]

EXERCISES = (
    Exercise(
        "describe-five-weights",
        _("Five weights"),
        [_FIVE_PEOPLE],
        "describe",
        {"values": _WEIGHTS},
        [ask.MEAN_OF_VALUES, ask.POPULATION_VARIANCE],
    ),
    Exercise(
        "describe-seropositive",
        _("The mean of zeros and ones"),
        [
            _(
                "In a population of 50 people, the 10 who are seropositive are coded 1 and the "
                "others 0. Describe this variable."
            )
        ],
        "describe",
        {"values": [0, 1], "counts": [40, 10]},
        [ask.MEAN_OF_VALUES._replace(kind=SHARE), ask.POPULATION_VARIANCE],
    ),
    Exercise(
        "sampling-distribution-weights-replaced",
        _("Pairs drawn with replacement"),
        [
            _FIVE_PEOPLE,
            _(
                "One is drawn and put back, then a second is drawn. List the mean weight for "
                "every possible draw, taking the order into account."
            ),
        ],
        "sampling-distribution",
        {"values": _WEIGHTS, "n": 2, "replacement": True},
        _PAIRS,
    ),
    Exercise(
        "sampling-distribution-weights-not-replaced",
        _("Pairs drawn without replacement"),
        [
            _FIVE_PEOPLE,
            _("Two different people are drawn together. List the mean weight of every pair."),
        ],
        "sampling-distribution",
        {"values": _WEIGHTS, "n": 2},
        _PAIRS,
    ),
    Exercise(
        "sampling-distribution-ages",
        _("Mean age in a sample"),
        [
            _(
                "Among 500 people, age has a mean of 20 years and a standard deviation of 3. A "
                "sample of 50 is drawn without replacement."
            )
        ],
        "sampling-distribution",
        {"population_size": 500, "mean": 20, "sd": 3, "n": 50},
        [ask.expected_mean(MEAN), ask.SAMPLING_VARIANCE, ask.UNCORRECTED_VARIANCE],
    ),
    Exercise(
        "sampling-distribution-prevalence",
        _("How much a prevalence varies"),
        [
            _(
                "In a population of 1,000, 15% have a disease. A sample of 200 is drawn without "
                "replacement to estimate this prevalence."
            )
        ],
        "sampling-distribution",
        {"population_size": 1000, "proportion": 0.15, "n": 200},
        [ask.SAMPLING_ERROR],
    ),
    Exercise(
        "sampling-distribution-seropositive",
        _("Five people out of fifty"),
        [
            _(
                "Of 50 people, 10 are seropositive. Five different people are drawn, and the "
                "share of positives among them is noted."
            )
        ],
        "sampling-distribution",
        {"population_size": 50, "proportion": 0.2, "n": 5},
        [ask.expected_mean(SHARE), ask.SAMPLING_ERROR],
    ),
    Exercise(
        "mean-ci-cholesterol",
        _("Mean cholesterol"),
        [
            _(
                "In 100 people drawn from a very large population, cholesterol has a mean of "
                "2.5 g/L and a standard deviation of 0.75 g/L."
            )
        ],
        "mean-ci",
        {"mean": 2.5, "sd": 0.75, "n": 100},
        ask.MEAN_INTERVAL,
    ),
    Exercise(
        "proportion-ci-poll",
        _("A poll on smoking"),
        [
            _(
                "A poll questions 160 people drawn from a population of 1,200, and finds that 35% "
                "smoke. Ten years earlier, 48% of this population smoked."
            )
        ],
        "proportion-ci",
        {"proportion": 0.35, "n": 160, "population_size": 1200, "reference": 0.48},
        [
            *ask.PROPORTION_INTERVAL,
            yes_or_no(
                "chance",
                _("At the 5% level, can the luck of the draw explain the fall?"),
                lambda solution: solution["z.p"] >= ALPHA,
                _("See whether the old figure lies inside the interval."),
            ),
        ],
    ),
)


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
        "new-mean", _("A mean and its interval"), [story], "mean-ci", inputs, ask.MEAN_INTERVAL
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
        ask.PROPORTION_INTERVAL,
    )


GENERATORS = (Generator(_mean), Generator(_prevalence))
