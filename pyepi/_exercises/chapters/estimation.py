"""Chapter 1: estimation."""

from pyepi._exercises.chapters.rates import INCIDENCE
from pyepi._exercises.exercise import Approach, Exercise
from pyepi._exercises.generator import Dice, Generator, StoryMethods
from pyepi._exercises.questions import estimates as ask
from pyepi._exercises.questions.common import is_clear_of_level, transformed
from pyepi._exercises.solution import Solution
from pyepi._language.messages import Messages, joined, listed
from pyepi._language.numerals import Number, Style
from pyepi._report.blocks import Table

_ = Messages(__name__)

_TENTHS = Style(1, decimals=1)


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


def _description(dice: Dice) -> Exercise:
    weights = [dice.between(28, 52) / 10 for _lamb in range(dice.between(6, 8))]
    story = _(
        "In an invented survey, a sample of {n} lambs have these birth weights, in kg: {weights}.",
        n=len(weights),
        weights=joined(Number(weight, _TENTHS) for weight in weights),
    )
    title = _("Summing up a sample")
    return Exercise("new-description", title, [story], "describe", {"values": weights}, ())


def _pairs(dice: Dice) -> Exercise:
    ages = sorted(dice.between(18, 70) for _person in range(dice.between(4, 5)))
    story = _(
        "A whole population is made up of {size} people, aged {ages}. Two different people are "
        "drawn together, and their mean age is taken.",
        size=len(ages),
        ages=listed(ages),
    )
    title, inputs = _("All the possible samples"), {"values": ages, "n": 2}
    return Exercise("new-samples", title, [story], "sampling-distribution", inputs, ())


def _two_means(dice: Dice) -> Exercise:
    names = [_("New feed"), _("Usual feed")]
    usual = dice.between(780, 860)
    # The larger comes first, so that a course that takes |t| finds the same.
    means = [usual + dice.between(10, 60), usual]
    sds = [dice.between(45, 60), dice.between(70, 95)]
    sizes = [dice.between(50, 80), dice.between(25, 40)]
    story = _(
        "In an invented trial, some pigs are drawn by lot to have a new feed. Here is the daily "
        "weight gain, in grams."
    )
    rows = list(zip(names, sizes, means, sds, strict=True))
    table = Table(None, ["", _("Pigs"), _("Mean"), _("Standard deviation")], rows)
    inputs = {"names": names, "means": means, "sds": sds, "sizes": sizes}
    title = _("Comparing two means")
    return Exercise("new-two-means", title, [story, table], "compare-means", inputs, ())


def _before_and_after(dice: Dice) -> Exercise:
    before = [dice.between(138, 172) for _patient in range(dice.between(6, 8))]
    after = [pressure - dice.between(-6, 16) for pressure in before]
    story = _(
        "In an invented study, {n} patients have their systolic pressure taken, in mmHg, before "
        "and after a month on less salt.",
        n=len(before),
    )
    names = [_("Before"), _("After")]
    rows = list(zip(range(1, len(before) + 1), before, after, strict=True))
    table = Table(None, [_("Patient"), *names], rows)
    inputs = {"values1": before, "values2": after, "paired": True}
    title = _("Before and after")
    return Exercise("new-paired-means", title, [story, table], "compare-means", inputs, ())


def _is_skewed(solution: Solution) -> bool:
    return bool(abs(solution["mean"] - solution["median"]) > 0.08 and solution["sd"] < 0.9)


def _has_one_verdict(solution: Solution) -> bool:
    tests = solution["welch.p"], solution["student.p"]
    return bool(max(tests) < 0.03 or min(tests) > 0.08)


_POOLED = Approach(
    "pooled",
    _("You pooled the two variances, as Student's test does. It is safer not to when they differ."),
    lambda solution, _asked: solution["difference"] / solution["student.stat"],
)
_UNPAIRED = Approach(
    "unpaired",
    _("This is for two separate groups. Work on the difference within each pair."),
    lambda solution, asked: asked.found_in(solution.changed(paired=False)),
)
_UNPAIRED_T = _UNPAIRED._replace(
    work=lambda solution, _asked: solution.changed(paired=False)["welch.stat"]
)
_ANY_SIGN = transformed(
    "second-less-first",
    _("You took the second less the first: only the sign changes."),
    lambda t: -t,
)

GENERATORS = (
    Generator(_mean),
    Generator(_prevalence),
    Generator(_description, _is_skewed, "mean median variance sd"),
    Generator(
        _pairs,
        lambda solution: solution["sampling_variance"] > 5,
        "samples expected_mean sampling_variance",
    ),
    INCIDENCE,
    Generator(
        _two_means,
        _has_one_verdict,
        "difference difference.se welch.stat welch.significant",
        {
            "difference.se": StoryMethods(also=[_POOLED]),
            "welch.stat": StoryMethods(also=[_ANY_SIGN]),
        },
    ),
    Generator(
        _before_and_after,
        lambda solution: solution["difference"] > 1 and is_clear_of_level(solution["paired.p"]),
        "difference difference.se paired.stat paired.df paired.significant",
        {
            "difference.se": StoryMethods(mistakes=[_UNPAIRED]),
            "paired.stat": StoryMethods([_ANY_SIGN], [_UNPAIRED_T]),
        },
    ),
)
