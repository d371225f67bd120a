"""Chapter 2: sampling."""

from collections.abc import Sequence

from pyepi._exercises.exercise import Exercise
from pyepi._exercises.generator import Dice, Generator
from pyepi._exercises.questions import designs as ask
from pyepi._exercises.questions.common import percent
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


GENERATORS = (Generator(_stratified), Generator(_systematic))
