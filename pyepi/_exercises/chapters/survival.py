"""Chapter 8: survival."""

from collections.abc import Sequence

from pyepi._exercises.chapters.listing import listing
from pyepi._exercises.exercise import Exercise
from pyepi._exercises.generator import Dice, Generator
from pyepi._exercises.questions import models
from pyepi._exercises.questions import survival as ask
from pyepi._exercises.questions.common import is_clear_of_one
from pyepi._exercises.solution import Solution
from pyepi._language.messages import Messages, Text, joined

_ = Messages(__name__)

_PROTOCOL, _STAGE = (
    models.AskedTerm("protocol", _("protocol")),
    models.AskedTerm("stage", _("stage")),
)


def _curve(story: Text, listed: Sequence[str]) -> Exercise:
    """The number at risk and the survival early in the curve, the survival later, the median."""
    events = sorted({int(time) for time in listed if not time.endswith("*")})
    early, late = 1, len(events) - 2
    return Exercise(
        "new-survival",
        _("A Kaplan-Meier curve"),
        [story, joined(listed)],
        "kaplan-meier",
        {"times": ", ".join(listed)},
        [
            ask.at_risk(early, events[early]),
            *(ask.survival(row, events[row]) for row in (early, late)),
            ask.median(),
        ],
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
    return _curve(story, listed)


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


def _cox(dice: Dice) -> Exercise:
    story = _(
        "In an invented trial in dogs with lymphoma, a Cox model explains the time to death by the "
        "new protocol and by an advanced stage, each coded 1 or 0."
    )
    figures = [
        (dice.between(-9500, -2000) / 1e4, dice.between(1700, 3000) / 1e4),
        (dice.between(5000, 12000) / 1e4, dice.between(2000, 3000) / 1e4),
    ]
    shown, typed = listing((_PROTOCOL.label, _STAGE.label), figures)
    return Exercise(
        "new-cox",
        _("Reading a Cox model"),
        [story, shown],
        "read-model",
        {"model": "cox", "focus": _PROTOCOL.label, "table": typed},
        [
            *models.with_limits("hazard_ratio", _PROTOCOL),
            models.wald(_PROTOCOL),
            models.is_significant(_PROTOCOL),
            models.with_limits("hazard_ratio", _STAGE)[0],
        ],
    )


GENERATORS = (
    Generator(_follow_up, _has_clear_median),
    Generator(_cox, lambda solution: is_clear_of_one(solution, "hazard_ratio.protocol")),
)
