"""Chapter 2: sampling."""

from collections.abc import Sequence

from pyepi._exercises.exercise import STATISTIC, Approach, Exercise, Numeric
from pyepi._exercises.generator import Dice, Generator, StoryMethods
from pyepi._exercises.questions import designs as ask
from pyepi._exercises.questions.common import percent
from pyepi._exercises.solution import at
from pyepi._language.messages import Messages
from pyepi._report.blocks import Table

_ = Messages(__name__)

_STRATA = "ABC"
_OPTIMAL = [ask.optimal_share(stratum, name) for stratum, name in enumerate(_STRATA)]


def _strata(sizes: Sequence[float], proportions: Sequence[float]) -> Table:
    rows = zip(_STRATA, sizes, map(percent, proportions), strict=True)
    return Table(None, [_("Stratum"), _("Size"), _("Prevalence")], list(rows))


def _stratified(dice: Dice) -> Exercise:
    sizes = [dice.between(*span, 50) for span in ((600, 1200), (300, 700), (200, 400))]
    proportions = [dice.share(*span) for span in ((2, 8), (12, 25), (35, 55))]
    n = dice.between(120, 300, 10)
    story = _(
        "In an invented region, the prevalence of foot rot differs between three kinds of flock. "
        "The budget allows {n} sheep to be examined.",
        n=n,
    )
    return Exercise(
        "new-strata",
        _("Sharing a sample between strata"),
        [story, _strata(sizes, proportions)],
        "stratified-sampling",
        {"sizes": sizes, "proportions": proportions, "n": n},
        [ask.OVERALL_PREVALENCE, *_OPTIMAL, ask.SIMPLE_VARIANCE],
    )


def _systematic(dice: Dice) -> Exercise:
    n, step = dice.between(40, 250, 10), dice.between(6, 40)
    start = dice.between(1, step)
    story = _(
        "A hospital has {size} numbered files. An audit takes {n} of them at regular steps, "
        "starting from number {start}.",
        size=n * step,
        n=n,
        start=start,
    )
    return Exercise(
        "new-systematic",
        _("A systematic sample"),
        [story],
        "systematic-sampling",
        {"population_size": n * step, "n": n, "start": start},
        [ask.STEP, ask.LAST],
    )


def _clusters(dice: Dice) -> Exercise:
    herds, size, icc = dice.between(20, 50, 5), dice.between(10, 30), dice.share(3, 20)
    story = _(
        "An invented survey draws {herds} herds, and tests {size} cows in each. The intraclass "
        "correlation is {icc}.",
        herds=herds,
        size=size,
        icc=icc,
    )
    worth = Numeric(
        _("What size of simple random sample would be as precise?"),
        at("effective_n"),
        STATISTIC,
        _("Divide the number of cows tested by the design effect."),
        [
            Approach(
                "times-effect",
                _("Clusters lose precision: divide by the design effect, do not multiply."),
                lambda solution, _asked: herds * size * solution["design_effect"],
            )
        ],
    )
    inputs = {"cluster_size": size, "icc": icc, "n": herds * size}
    title = _("The cost of clusters")
    return Exercise("new-clusters", title, [story], "cluster-sampling", inputs, [worth])


_WHOLE_SIZE = Approach(
    "whole-cluster",
    _("Multiply the correlation by the size of a cluster less one."),
    lambda solution, asked: asked.of(solution) + solution.given["icc"],
)

GENERATORS = (
    Generator(_stratified),
    Generator(_systematic),
    Generator(
        _clusters,
        asks="design_effect",
        amend={"design_effect": StoryMethods(mistakes=[_WHOLE_SIZE])},
    ),
)
