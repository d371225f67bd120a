"""Confidence limits, tests and the mistakes that come up in every chapter."""

import math
from collections.abc import Callable, Mapping, Sequence
from typing import Any, NamedTuple

from pyepi._exercises.exercise import (
    RATIO,
    RATIO_LIMIT,
    Approach,
    Kind,
    MultipleChoice,
    Numeric,
    Sequel,
)
from pyepi._exercises.solution import ResultKey, Solution
from pyepi._language.messages import Messages, Text
from pyepi._language.numerals import GENERAL, LEVEL, Number
from pyepi._stats.critical_values import critical_value

_ = Messages(__name__)

# Of the strata, terms or times of a long list, only the first are asked about.
MOST_ROWS = 20
YES_OR_NO: Mapping[str, Text] = {"yes": _("Yes"), "no": _("No")}


def percent(share: float) -> Number:
    return Number(share, LEVEL)


class ConfidenceLevel(NamedTuple):
    """The confidence of an exercise's intervals, which also sets the level of its tests."""

    confidence: float

    @property
    def alpha(self) -> float:
        return round(1 - self.confidence, 15)

    @property
    def z(self) -> float:
        return critical_value(self.confidence)

    @property
    def z_shown(self) -> Number:
        return Number(self.z, GENERAL)

    @property
    def one_sided(self) -> "ConfidenceLevel | None":
        """The level whose z a one-sided test would take."""
        return ConfidenceLevel(round(1 - 2 * self.alpha, 15)) if self.alpha < 0.5 else None


USUAL = ConfidenceLevel(0.95)


def level_of(solution: Solution) -> ConfidenceLevel:
    given = solution.given
    return ConfidenceLevel(given.get("confidence") or 1 - given.get("alpha", USUAL.alpha))


def agrees(found: float | None, by_hand: float) -> bool:
    """Whether a result is what the formula of its hint gives."""
    return found is not None and math.isclose(found, by_hand, rel_tol=1e-7)


def other_result(name: str, remark: Text, key: str) -> Approach:
    """The method of giving the result under `key`, in which {} stands for the key asked for."""
    return Approach(
        name,
        remark,
        lambda solution, asked: asked.under(key.replace("{}", asked.key)).found_in(solution),
    )


def other_inputs(name: str, remark: Text, **changes: object) -> Approach:
    return Approach(
        name, remark, lambda solution, asked: asked.found_in(solution.changed(**changes))
    )


def transformed(name: str, remark: Text, change: Callable[[float], float]) -> Approach:
    return Approach(name, remark, lambda solution, asked: change(asked.of(solution)))


def _other_limit(solution: Solution, asked: ResultKey) -> float:
    return asked._replace(path=(*asked.path[:-1], 1 - asked.path[-1])).of(solution)


INVERTED = transformed(
    "inverted",
    _("The ratio is upside down: the group that serves as the reference goes in the denominator."),
    lambda ratio: 1 / ratio,
)
LOG_SCALE = transformed(
    "log-scale", _("This is still on the logarithmic scale. Take its exponential."), math.log
)
COMPLEMENT = transformed(
    "complement",
    _("This is the probability of the opposite event. Take it away from 1."),
    lambda share: 1 - share,
)
GROUPS_EXCHANGED = transformed(
    "groups-exchanged",
    _("The sign is wrong: take the unexposed away from the exposed."),
    lambda difference: -difference,
)
NOT_ROOTED = transformed(
    "not-rooted", _("This is the variance. Take its square root."), lambda sd: sd * sd
)
ROOTED = transformed(
    "rooted",
    _("This is the square root of the variance. The variance itself is asked for."),
    math.sqrt,
)


def _is_small_sample(solution: Solution) -> bool:
    """Whether less than a tenth of the population is drawn, or of each stratum if that is given."""
    inputs = solution.given
    if "allocation" in inputs:
        samples = zip(inputs["allocation"], inputs["sizes"], strict=True)
        return all(10 * n < size for n, size in samples)
    size = inputs.get("population_size") or sum(inputs.get("sizes", ()))
    size = size or len(inputs.get("values", ()))
    return bool(size) and 10 * (inputs.get("n") or solution["n"]) < size


_SMALL_SAMPLE = _(
    "You left out the finite population correction, as you may: the sample is less than a tenth "
    "of the population."
)
NO_CORRECTION = other_inputs(
    "no-correction",
    _("The finite population correction is missing: the sample comes from a limited population."),
    population_size=None,
)._replace(excuse=lambda solution: _SMALL_SAMPLE if _is_small_sample(solution) else None)
MARGIN_ALONE = Approach(
    "margin-alone",
    _("This is the margin. The limits lie this far below and above the estimate."),
    lambda solution, asked: abs(asked.of(solution) - asked.estimate.of(solution)),
)
_LIMIT_OF_INVERSE = Approach(
    "limit-of-inverse",
    INVERTED.remark,
    lambda solution, asked: 1 / _other_limit(solution, asked),
)
_OTHER_LIMIT = Approach("other-limit", _("This is the other limit of the interval."), _other_limit)


def _wrong_z(level: ConfidenceLevel) -> list[Approach]:
    remark = _(
        "This is one standard error away from the estimate. Multiply the standard error by {z}.",
        z=level.z_shown,
    )
    slips = [other_inputs("no-z", remark, confidence=math.erf(math.sqrt(0.5)))]
    if one_sided := level.one_sided:
        remark = _(
            "This uses z = {taken}. A {level} interval leaves {tail} on each side, so z is {z}.",
            taken=one_sided.z_shown,
            level=percent(level.confidence),
            tail=percent(level.alpha / 2),
            z=level.z_shown,
        )
        slips.append(other_inputs("one-sided-limit", remark, confidence=one_sided.confidence))
    return slips


def limits(
    interval: ResultKey,
    subject: Text,
    kind: Kind,
    hint: Text,
    level: ConfidenceLevel,
    mistakes: Sequence[Approach] = (),
    also: Sequence[Approach] = (),
) -> list[Numeric]:
    """The two limits of an interval that is z standard errors wide on each side.

    `subject` names the estimate, as "the odds ratio".
    """
    slips = (*mistakes, _OTHER_LIMIT, *_wrong_z(level))
    parts = {"level": percent(level.confidence), "subject": subject}
    prompts = (
        _("What is the lower limit of the {level} confidence interval for {subject}?", **parts),
        _("What is the upper limit of the {level} confidence interval for {subject}?", **parts),
    )
    lower, upper = (
        Numeric(prompt, interval._replace(path=(*interval.path, side)), kind, hint, slips, also)
        for side, prompt in enumerate(prompts)
    )
    its = _("What is the lower limit of its {level} confidence interval?", level=parts["level"])
    return [
        lower._replace(sequel=Sequel(lower._replace(asked=lower.asked.estimate).name, its)),
        upper._replace(sequel=Sequel(lower.name, _("And the upper limit?"))),
    ]


def exact_interval(key: str) -> Approach:
    return other_result("exact", _("You used the exact method."), key)


def other_intervals(key: str, wilson: str = "") -> list[Approach]:
    """For the proportion under `key`. `wilson` ends the key of Wilson's interval."""
    return [
        other_result("wilson", _("You used Wilson's method, which is sound."), f"{key}.ci{wilson}"),
        exact_interval(f"{key}.ci.exact"),
    ]


def ratio(prompt: Text, asked: ResultKey, hint: Text, *mistakes: Approach) -> Numeric:
    return Numeric(prompt, asked, RATIO, hint, (INVERTED, *mistakes))


def ratio_limits(
    estimate: ResultKey, subject: Text, hint: Text, level: ConfidenceLevel, *mistakes: Approach
) -> list[Numeric]:
    interval = estimate.under(f"{estimate.key}.ci")
    slips = (LOG_SCALE, *mistakes, _LIMIT_OF_INVERSE)
    return limits(interval, subject, RATIO_LIMIT, hint, level, slips)


def yes_or_no(
    name: str, prompt: Text, holds: Callable[[Solution], bool], hint: Text
) -> MultipleChoice:
    return MultipleChoice(
        name, prompt, YES_OR_NO, lambda solution: "yes" if holds(solution) else "no", hint
    )


def significant(test: str, prompt: Text, hint: Text, level: ConfidenceLevel) -> MultipleChoice:
    return yes_or_no(
        f"{test}.significant", prompt, lambda solution: solution[f"{test}.p"] < level.alpha, hint
    )


def by_any_way(solution: Solution, *ways: Callable[[Solution], bool]) -> Callable[[Solution], str]:
    """A yes or no that the true figures give by each of these ways.

    A student's own figures lead to the other answer if they do so by one of them.
    """
    is_so = ways[0](solution)

    def answer(found: Solution) -> str:
        is_overturned = any(way(found) != is_so for way in ways)
        return "yes" if is_so != is_overturned else "no"

    return answer


def link_shown(interval: Sequence[Any]) -> str:
    low, high = interval
    return "higher" if low > 1 else "lower" if high < 1 else "none"


def direction(key: str, subject: Text, level: ConfidenceLevel) -> MultipleChoice:
    """What the interval of the ratio under `key` shows."""
    return MultipleChoice(
        f"{key}.direction",
        _(
            "What does the {level} confidence interval for {subject} show?",
            level=percent(level.confidence),
            subject=subject,
        ),
        {
            "higher": _("The exposure goes with a higher risk"),
            "lower": _("The exposure goes with a lower risk"),
            "none": _("No link is shown, though there may be one"),
            "proof": _("The exposure is proved to have no effect"),
        },
        lambda solution: link_shown(solution[f"{key}.ci"]),
        _("See where 1 lies. An interval that includes 1 also includes other values."),
        sequel=Sequel(f"{key}.ci.1", _("What does this interval show?")),
    )


def is_clear_of_level(p: float) -> bool:
    """Whether a test at the 5% level has the same verdict from a printed table."""
    return abs(p - USUAL.alpha) > 0.01


def is_clear_of_one(solution: Solution, key: str) -> bool:
    """Whether a ratio's interval leads to the same conclusion however it is rounded."""
    return all(abs(limit - 1) > 0.04 for limit in solution[f"{key}.ci"])
