"""Chapter 2: sampling."""

from collections.abc import Sequence

from pyepi._exercises.exercise import COUNT, MEASURE, SHARE, Exercise, MultipleChoice, Numeric
from pyepi._exercises.generator import Dice, Generator
from pyepi._exercises.questions import designs as ask
from pyepi._exercises.questions.common import ROOTED, other_result, percent
from pyepi._exercises.solution import at
from pyepi._language.messages import Messages, joined
from pyepi._report.blocks import Table

_ = Messages(__name__)

_STRATA = "ABC"
_LAMENESS = _("A survey of lameness is to examine 5% of the 500,000 cattle of Wallonia.")
_CATTLE = {"population_size": 500_000, "fraction": 0.05, "seed": 1}
_INFARCTIONS = [0, 1, 0, 0, 1, 0, 0, 0, 1, 1, 0, 1, 0, 1, 0, 0, 1, 1, 0, 1]
_HEART_DEFECT: dict[str, list[float]] = {"sizes": [100, 100, 100], "proportions": [0.05, 0.15, 0.5]}
_OPTIMAL = [ask.optimal_share(stratum, name) for stratum, name in enumerate(_STRATA)]


def _strata(sizes: Sequence[float], proportions: Sequence[float]) -> Table:
    rows = zip(_STRATA, sizes, map(percent, proportions), strict=True)
    return Table(None, [_("Stratum"), _("Size"), _("Prevalence")], list(rows))


EXERCISES = (
    Exercise(
        "draw-sample-interviewers",
        _("Sharing out interviewers by lot"),
        [
            _(
                "Twenty interviewers, numbered from 1, are split by lot into two equal teams: one "
                "for Flanders, the other for Wallonia and Brussels. Each student in a large class "
                "makes a draw of their own."
            )
        ],
        "draw-sample",
        {"method": "allocation", "n": 20, "groups": 2, "seed": 1},
        [
            Numeric(
                _("How many interviewers does each draw send to Flanders?"),
                at("group_sizes", 0),
                COUNT,
                _("Chance decides who goes, not how many."),
            ),
            MultipleChoice(
                "interviewer",
                _("Across the class, where does interviewer 8 go?"),
                {
                    "same": _("Always to the same region"),
                    "exactly": _("To Flanders in exactly half of the draws"),
                    "about": _("To Flanders in about half of the draws"),
                },
                "about",
                _("For this interviewer, each student's draw is like the toss of a coin."),
            ),
        ],
    ),
    Exercise(
        "draw-sample-cattle-simple",
        _("Cattle from a register"),
        [
            _LAMENESS,
            _("Every animal has a number in a register, from which they are drawn at random."),
        ],
        "draw-sample",
        {"method": "simple", **_CATTLE},
        [
            Numeric(
                _("How many animals must be drawn?"),
                at("size"),
                COUNT,
                _("Multiply the size of the population by the sampling fraction."),
            )
        ],
    ),
    Exercise(
        "systematic-sampling-cattle",
        _("Cattle at regular steps"),
        [
            _LAMENESS,
            _("The 25,000 animals are taken from the register at regular steps, from number 14."),
        ],
        "systematic-sampling",
        {"population_size": 500_000, "n": 25_000, "start": 14},
        [ask.STEP, ask.LAST],
    ),
    Exercise(
        "draw-sample-cattle-herds",
        _("Cattle by whole herds"),
        [
            _LAMENESS,
            _(
                "There is only a list of farms, which have about 50 head each. Every animal on a "
                "farm that is drawn will be examined."
            ),
        ],
        "draw-sample",
        {"method": "cluster", "cluster_size": 50, **_CATTLE},
        [
            Numeric(
                _("How many farms must be drawn?"),
                at("clusters"),
                COUNT,
                _("Divide the number of animals wanted by the size of a herd."),
                [
                    other_result(
                        "subjects-for-clusters",
                        _("This is the number of animals. Each farm brings many of them."),
                        "size",
                    )
                ],
            )
        ],
    ),
    Exercise(
        "stratified-sampling-heart-defect",
        _("Three strata and a heart defect"),
        [
            _(
                "The prevalence of a heart defect differs between three strata of a population. "
                "The budget allows 30 people to be examined."
            ),
            _strata(**_HEART_DEFECT),
        ],
        "stratified-sampling",
        {**_HEART_DEFECT, "allocation": [10, 10, 10]},
        [
            *_OPTIMAL,
            ask.OVERALL_PREVALENCE,
            MultipleChoice(
                "unbiased",
                _("On average, which kind of sample gives exactly this prevalence?"),
                {
                    "simple": _("Only a simple random sample"),
                    "stratified": _("Only a sample of 10 people from each stratum"),
                    "both": _("Both"),
                },
                "both",
                _("See whether everyone has the same chance of being drawn."),
            ),
            ask.SIMPLE_VARIANCE,
            ask.stratified_variance(_("And with 10 people from each stratum?"), "given"),
            ask.beats_simple(
                _("Is this stratified sample more precise than the simple random one?"), "given"
            ),
        ],
    ),
    Exercise(
        "systematic-sampling-infarction",
        _("Every systematic sample of a list"),
        [
            _(
                "A systematic sample of four is to be taken from a list of twenty people. Here "
                "is the list, where 1 stands for a past infarction and 0 for none:"
            ),
            *(
                _(
                    "Numbers {first} to {last}: {values}",
                    first=start + 1,
                    last=start + 5,
                    values=joined(_INFARCTIONS[start : start + 5]),
                )
                for start in range(0, len(_INFARCTIONS), 5)
            ),
        ],
        "systematic-sampling",
        {"values": _INFARCTIONS, "n": 4},
        [
            Numeric(
                _("How many systematic samples are possible?"),
                at("samples"),
                COUNT,
                _("There is one for each possible start, from 1 up to the step."),
            ),
            *(
                Numeric(
                    _("What is the proportion in the sample that starts at number {n}?", n=row + 1),
                    at("sample_means", row),
                    SHARE,
                    _("Take that person, then move on by one step each time."),
                )
                for row in range(5)
            ),
            Numeric(
                _("What is the mean of the proportions in all these samples?"),
                at("expected_mean"),
                SHARE,
                _("Work out the proportion for each start, then average them."),
            ),
            Numeric(
                _("What is their variance?"),
                at("variance.systematic"),
                MEASURE,
                _("Average their squared distances from their mean: no other sample can occur."),
                [ROOTED],
            ),
            ask.SIMPLE_VARIANCE,
            ask.beats_simple(
                _("Is the systematic sample more precise than the simple random one?"), "systematic"
            ),
        ],
    ),
    Exercise(
        "cluster-sampling-three-clusters",
        _("Clusters, strata or neither"),
        [
            _(
                "Twelve people live in three groups of four. The first group has one smoker, the "
                "second two and the third three. We estimate how common smoking is from a sample "
                "of three."
            )
        ],
        "cluster-sampling",
        {"values": [1, 0, 0, 0, 0, 1, 1, 0, 0, 1, 1, 1], "cluster_size": 4, "n": 3},
        [
            ask.SIMPLE_VARIANCE,
            Numeric(
                _("And if one person is drawn from each group?"),
                at("variance.stratified"),
                MEASURE,
                _("The groups are then strata: average their three p(1 − p), and divide by 3."),
                [ROOTED],
            ),
            Numeric(
                _("And if one group is drawn, then three people in it?"),
                at("variance.cluster"),
                MEASURE,
                _(
                    "Add the variance between the three groups' proportions to the average "
                    "variance of a sample of three within a group."
                ),
                [
                    other_result(
                        "between-only",
                        _("This is the variance between groups. Drawing within one adds to it."),
                        "between_variance",
                    ),
                    ROOTED,
                ],
            ),
            ask.beats_simple(
                _("Is this two-stage sample more precise than the simple random one?"), "cluster"
            ),
        ],
    ),
)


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
