"""Questions on Kaplan-Meier curves."""

from collections.abc import Callable, Iterator, Sequence
from itertools import pairwise

from pyepi._exercises.exercise import (
    COUNT,
    MEAN,
    SHARE,
    Approach,
    MultipleChoice,
    Numeric,
    Question,
)
from pyepi._exercises.questions.common import COMPLEMENT, MOST_ROWS
from pyepi._exercises.questions.labels import given_in, labels
from pyepi._exercises.solution import ResultKey, Solution, at
from pyepi._language.conventions import Language
from pyepi._language.messages import Messages, Text
from pyepi._language.numerals import EXACT, Number

_ = Messages(__name__)

# From a censored time and all the distinct times of its group, to what a student made of it.
Rewrite = Callable[[float, Sequence[float]], str | None]


def _group_of(asked: ResultKey) -> str:
    """`[Placebo]` in `table[Placebo].survival`, and nothing where there are no groups."""
    return asked.key[asked.key.find("[") : asked.key.rfind("]") + 1] if "[" in asked.key else ""


def _rewritten(solution: Solution, group: str, rewrite: Rewrite) -> str:
    """The times of one group, as they would be typed, with each censored one rewritten."""
    times, censored = solution[f"table{group}.time"], solution[f"censored_times{group}"]
    counted = zip(times, solution[f"table{group}.events"], strict=True)
    events = [repr(time) for time, count in counted for _event in range(count)]
    distinct = sorted({*times, *censored})
    return ", ".join(filter(None, [*events, *(rewrite(time, distinct) for time in censored)]))


def _mishandled(name: str, remark: Text, rewrite: Rewrite) -> Approach:
    def work(solution: Solution, asked: ResultKey) -> float | None:
        group = _group_of(asked)
        alone = {**dict.fromkeys(solution.inputs), "times": _rewritten(solution, group, rewrite)}
        if asked.key.startswith("median"):
            return at("median.first").found_in(solution.changed(**alone))
        alone["at_times"] = [asked.under(f"table{group}.time").of(solution)]
        column = asked.key.rpartition(".")[2]
        return at(f"at_times.{column}", 0).found_in(solution.changed(**alone))

    return Approach(name, remark, work)


def _one_factor(solution: Solution, asked: ResultKey) -> float:
    table = f"table{_group_of(asked)}"
    events, at_risk = (asked.under(f"{table}.{key}").of(solution) for key in ("events", "at_risk"))
    return 1 - events / at_risk


def _just_before(time: float, distinct: Sequence[float]) -> str:
    gap = min((later - sooner for sooner, later in pairwise(distinct)), default=time)
    return f"{time - min(gap, time) / 2!r}*"


_AS_DEATHS = _mishandled(
    "censored-as-events",
    _("The censored times were counted as events. They only leave the group at risk."),
    lambda time, _distinct: repr(time),
)
_DROPPED = _mishandled(
    "censored-dropped",
    _("The censored subjects were left out. They are at risk as long as they are followed."),
    lambda _time, _distinct: None,
)
_KEPT = _mishandled(
    "censored-kept",
    _("The censored subjects were kept at risk to the end. They leave after their last time."),
    lambda _time, distinct: f"{distinct[-1] + 1!r}*",
)
_LEFT_EARLY = _mishandled(
    "censored-too-soon",
    _("A subject censored at the very time of an event still counts as at risk at that time."),
    _just_before,
)
_ONE_FACTOR = Approach(
    "one-factor",
    _("This is the chance of getting past this one time. Multiply it by the survival just before."),
    _one_factor,
)


def median(group: str = "") -> Numeric:
    first = _("You gave the first time at 50%. Where the curve stays at 50%, software goes midway.")
    return Numeric(
        _("What is the median survival time?"),
        at(f"median{group}"),
        COUNT,
        _("Read off the first time at which the curve is at 50% or below."),
        (_AS_DEATHS, _DROPPED, _KEPT),
        [Approach("first-time", first, lambda found, _asked: found[f"median{group}.first"])],
    )


def at_risk(row: int, time: float, group: str = "") -> Numeric:
    return Numeric(
        _("How many subjects are at risk at time {t}?", t=Number(time, EXACT)),
        at(f"table{group}.at_risk", row),
        COUNT,
        _("Count those whose time, censored or not, is this one or later."),
        (_DROPPED, _KEPT, _LEFT_EARLY),
    )


def survival(row: int, time: float, group: str = "") -> Numeric:
    return Numeric(
        _("What is the estimated survival just after time {t}?", t=Number(time, EXACT)),
        at(f"table{group}.survival", row),
        SHARE,
        _(
            "Multiply the factors (1 − events/number at risk), for every event time up to and"
            " including this one."
        ),
        (_AS_DEATHS, _DROPPED, _KEPT, _LEFT_EARLY, _ONE_FACTOR, COMPLEMENT),
    )


def _of_curve(solution: Solution, group: str = "") -> Iterator[Numeric]:
    times = solution[f"table{group}.time"]
    for row, time in enumerate(times[:MOST_ROWS]):
        yield from (at_risk(row, time, group), survival(row, time, group))
    yield median(group)._replace(kind=MEAN if any(time % 1 for time in times) else COUNT)


def kaplan_meier(solution: Solution) -> Iterator[Question]:
    if not solution["groups"]:
        yield from _of_curve(solution)
        return
    names = list(map(str, solution["groups"]))

    def typed(lang: Language) -> Sequence[str]:
        return list(given_in(solution, lang).get("times", names))

    groups = dict(zip(names, labels(solution, names, typed), strict=True))
    for name, label in groups.items():
        for question in _of_curve(solution, f"[{name}]"):
            prompt = _("Group “{group}”. {question}", group=label, question=question.prompt)
            yield question._replace(prompt=prompt)
    medians = {name: solution[f"median[{name}]"] for name in names}
    if len(names) > 1 and None not in medians.values():
        first, second, *_later = sorted(medians, key=medians.__getitem__)
        if medians[first] < solution[f"median[{second}].first"]:
            yield MultipleChoice(
                "sooner",
                _("Which group has the shortest median survival?"),
                groups,
                lambda found: min(names, key=lambda name: found[f"median[{name}]"]),
                _("See which curve is the first to fall to 50%."),
            )
