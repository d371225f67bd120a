"""Questions on a Kaplan-Meier curve, from times typed as "7, 9, 29*"."""

from collections.abc import Callable, Sequence

from pyepi._exercises.exercise import COUNT, SHARE, Approach, Numeric
from pyepi._exercises.questions.common import COMPLEMENT, other_result
from pyepi._exercises.solution import Result, Solution, at
from pyepi._language.messages import Messages, Text

_ = Messages(__name__)

Rewrite = Callable[[str], str | None]


def _rewritten(times: str, rewrite: Rewrite) -> str:
    """The times with each censored one, less its star, put through `rewrite`."""
    lines = []
    for line in times.splitlines():
        label, colon, listed = line.rpartition(": ")
        items = (rewrite(t[:-1]) if t.endswith("*") else t for t in listed.split(", "))
        lines.append(label + colon + ", ".join(item for item in items if item))
    return "\n".join(lines)


def _mishandled(name: str, remark: Text, rewrite: Rewrite) -> Approach:
    def work(solution: Solution, asked: Result) -> float | None:
        times = _rewritten(solution.inputs["times"], rewrite)
        if asked.key.startswith("median"):
            return at(f"{asked.key}.first").found_in(solution.changed(times=times))
        curve = solution.changed(times=times, at_times=[asked.under("table.time").of(solution)])
        return at(asked.key.replace("table", "at_times"), 0).found_in(curve)

    return Approach(name, remark, work)


def _one_factor(solution: Solution, asked: Result) -> float:
    events, at_risk = (asked.under(f"table.{key}").of(solution) for key in ("events", "at_risk"))
    return 1 - events / at_risk


_AS_DEATHS = _mishandled(
    "censored-as-events",
    _("The censored times were counted as events. They only leave the group at risk."),
    lambda time: time,
)
_DROPPED = _mishandled(
    "censored-dropped",
    _("The censored subjects were left out. They are at risk as long as they are followed."),
    lambda _time: None,
)
_KEPT = _mishandled(
    "censored-kept",
    _("The censored subjects were kept at risk to the end. They leave after their last time."),
    lambda _time: "1000000*",
)
_LEFT_EARLY = _mishandled(
    "censored-too-soon",
    _("A subject censored at the very time of an event still counts as at risk at that time."),
    lambda time: f"{int(time) - 0.5}*",
)
_ONE_FACTOR = Approach(
    "one-factor",
    _("This is the chance of getting past this one time. Multiply it by the survival just before."),
    _one_factor,
)


def event_times(times: str) -> list[int]:
    return sorted({int(time) for time in times.split(", ") if not time.endswith("*")})


def median(prompt: Text, key: str = "median") -> Numeric:
    first = _("You gave the first time at 50%. Where the curve stays at 50%, software goes midway.")
    return Numeric(
        prompt,
        at(key),
        COUNT,
        _("Read off the first time at which the curve is at 50% or below."),
        (_AS_DEATHS, _DROPPED, _KEPT),
        [other_result("first-time", first, "{}.first")],
    )


def curve(times: str) -> Sequence[Numeric]:
    """The number at risk and the survival early in the curve, the survival later, the median."""
    events = event_times(times)
    early, late = 1, len(events) - 2
    survival = (
        Numeric(
            _("What is the estimated survival just after time {t}?", t=events[row]),
            at("table.survival", row),
            SHARE,
            _(
                "Multiply the factors (1 − events/number at risk), for every event time up to and"
                " including this one."
            ),
            (_AS_DEATHS, _DROPPED, _KEPT, _LEFT_EARLY, _ONE_FACTOR, COMPLEMENT),
        )
        for row in (early, late)
    )
    return [
        Numeric(
            _("How many subjects are at risk at time {t}?", t=events[early]),
            at("table.at_risk", early),
            COUNT,
            _("Count those whose time, censored or not, is this one or later."),
            (_DROPPED, _KEPT, _LEFT_EARLY),
        ),
        *survival,
        median(_("What is the median survival time?")),
    ]
