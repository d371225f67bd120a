"""Chapter 8: survival."""

from pyepi._calculators.survival.shared.example_data import LEUKAEMIA
from pyepi._exercises.exercise import Exercise, MultipleChoice
from pyepi._exercises.generator import Dice, Generator
from pyepi._exercises.questions import survival as ask
from pyepi._exercises.solution import Solution
from pyepi._language.messages import Messages, Text, joined

_ = Messages(__name__)

_SERIES = (
    "5, 5*, 6, 7, 8, 8, 8*, 10, 11*, 25, 26*",
    "7*, 7*, 8*, 9, 9, 10, 11, 11, 18, 18*, 19, 20, 20*, 27",
    "10, 11*, 12, 16, 16*, 20, 21, 22, 30, 32*, 34*, 42*, 50*",
    "12, 7, 12, 15, 14*, 17, 6*, 20*, 24, 23, 32*, 36, 37, 40",
    "10, 10, 10, 10, 10, 15, 20, 20*, 30, 30, 35, 35, 40*, 50, 50",
    "100, 106, 110, 110, 120, 50, 45, 30, 30, 110, 120, 140",
    "20, 30, 30, 40, 50, 60, 70, 20*, 20*, 30*, 60*, 70*, 80*",
    "34, 21, 21*, 21, 33, 18, 21, 22*, 24, 10*, 10*, 8*, 7, 21",
)


def _listed(times: str) -> Text:
    return joined(times.split(", "))


def _curve(name: str, title: Text, story: Text, times: str) -> Exercise:
    return Exercise(
        name, title, [story, _listed(times)], "kaplan-meier", {"times": times}, ask.curve(times)
    )


EXERCISES = (
    *(
        _curve(
            f"survival-series-{number}",
            _("Survival times, series {number}", number=number),
            _(
                "Here are the survival times of one group. A star marks a censored time. Sort them "
                "if need be, then work out and draw the Kaplan-Meier curve."
            ),
            times,
        )
        for number, times in enumerate(_SERIES, 1)
    ),
    Exercise(
        "leukaemia-6mp",
        _("Remission in leukaemia"),
        [
            _(
                "Freireich's trial gave either 6-mercaptopurine (6-MP) or a placebo to children "
                "with leukaemia, 21 in each arm. Here are the weeks until relapse; a star marks a "
                "child still in remission when last seen. Draw both curves on one graph."
            ),
            *(
                _("{arm}: {times}", arm=arm, times=_listed(times))
                for arm, times in LEUKAEMIA.items()
            ),
        ],
        "kaplan-meier",
        {"times": "\n".join(f"{arm}: {times}" for arm, times in LEUKAEMIA.items())},
        [
            ask.median(_("What is the median time to relapse on placebo?"), "median[Placebo]"),
            ask.median(_("And on 6-MP?"), "median[6-MP]"),
            MultipleChoice(
                "sooner",
                _("Which arm relapses sooner?"),
                {arm: arm for arm in LEUKAEMIA},
                lambda solution: min(LEUKAEMIA, key=lambda arm: solution[f"median[{arm}]"]),
                _("See which curve drops faster."),
            ),
        ],
        _(
            "Printed notes give these times in months. In the paper by Freireich and others "
            "(Blood, 1963) they are weeks; the numbers are the same."
        ),
    ),
)


def _follow_up(dice: Dice) -> Exercise:
    time = dice.between(1, 4)
    times: list[str] = []
    for _subject in range(dice.between(10, 14)):
        time += dice.between(0, 2 + len(times) // 2)
        times.append(f"{time}{dice.pick(('', '', '*'))}")
    # Three plain times more, so that any draw has enough events to ask about.
    listed = sorted(
        [*times, "2", str(time // 2 + 3), str(time + 6)], key=lambda t: (int(t.rstrip("*")), t)
    )
    story = _(
        "In an invented study, {n} cats are followed after surgery for a tumour. Here are the "
        "months until death; a star marks a cat that was alive when last seen.",
        n=len(listed),
    )
    return _curve("new-survival", _("A Kaplan-Meier curve"), story, ", ".join(listed))


def _has_clear_median(solution: Solution) -> bool:
    """Censoring must bear on the curve, and no step may be so near 50% that rounding decides."""
    survival, censored = solution["table.survival"], solution["censored_times"]
    return bool(
        len(survival) >= 6
        and len(censored) >= 3
        and censored[0] < solution["table.time"][2]
        and all(abs(share - 0.5) > 0.015 for share in survival)
        and survival[-2] < 0.5
    )


GENERATORS = (Generator(_follow_up, _has_clear_median),)
