"""Confidence limits, tests and the mistakes that come up in every chapter."""

import math
from collections.abc import Callable, Mapping, Sequence

from pyepi._exercises.exercise import RATIO, RATIO_LIMIT, Approach, Kind, MultipleChoice, Numeric
from pyepi._exercises.solution import Result, Solution
from pyepi._language.messages import Messages, Text
from pyepi._language.numerals import LEVEL, Number

_ = Messages(__name__)

ALPHA = 0.05
YES_OR_NO: Mapping[str, Text] = {"yes": _("Yes"), "no": _("No")}


def percent(share: float) -> Number:
    return Number(share, LEVEL)


def other_result(name: str, remark: Text, key: str) -> Approach:
    """The method of giving the result under `key`, in which {} stands for the key asked for."""
    return Approach(
        name, remark, lambda solution, asked: asked.under(key.format(asked.key)).found_in(solution)
    )


def other_inputs(name: str, remark: Text, **changes: object) -> Approach:
    return Approach(
        name, remark, lambda solution, asked: asked.found_in(solution.changed(**changes))
    )


def transformed(name: str, remark: Text, change: Callable[[float], float]) -> Approach:
    return Approach(name, remark, lambda solution, asked: change(asked.of(solution)))


def _other_limit(solution: Solution, asked: Result) -> float:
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
    inputs = solution.inputs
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
_NO_Z = other_inputs(
    "no-z",
    _("This is one standard error away from the estimate. Multiply the standard error by 1.96."),
    confidence=math.erf(math.sqrt(0.5)),
)
_ONE_SIDED = other_inputs(
    "one-sided-limit",
    _("This uses z = 1.645. A 95% interval leaves 2.5% on each side, so z is 1.96."),
    confidence=0.9,
)


def limits(
    interval: Result,
    kind: Kind,
    hint: Text,
    mistakes: Sequence[Approach] = (),
    also: Sequence[Approach] = (),
    prompt: Text = None,
) -> list[Numeric]:
    """The two limits. With no `prompt` for the first, they come just after their estimate."""
    lower = prompt or _("What is the lower limit of its 95% confidence interval?")
    slips = (*mistakes, _OTHER_LIMIT, _NO_Z, _ONE_SIDED)
    return [
        Numeric(words, interval._replace(path=(*interval.path, side)), kind, hint, slips, also)
        for side, words in enumerate((lower, _("And the upper limit?")))
    ]


def ratio(prompt: Text, asked: Result, hint: Text, *mistakes: Approach) -> Numeric:
    return Numeric(prompt, asked, RATIO, hint, (INVERTED, *mistakes))


def ratio_limits(estimate: Result, hint: Text, *mistakes: Approach) -> list[Numeric]:
    interval = estimate.under(f"{estimate.key}.ci")
    return limits(interval, RATIO_LIMIT, hint, (LOG_SCALE, *mistakes, _LIMIT_OF_INVERSE))


def yes_or_no(
    name: str, prompt: Text, holds: Callable[[Solution], bool], hint: Text
) -> MultipleChoice:
    return MultipleChoice(
        name, prompt, YES_OR_NO, lambda solution: "yes" if holds(solution) else "no", hint
    )


def significant(test: str, prompt: Text, hint: Text) -> MultipleChoice:
    return yes_or_no(f"{test}.p", prompt, lambda solution: solution[f"{test}.p"] < ALPHA, hint)


def direction(key: str) -> MultipleChoice:
    """What the interval of the ratio under `key` shows."""

    def shown(solution: Solution) -> str:
        low, high = solution[f"{key}.ci"]
        return "higher" if low > 1 else "lower" if high < 1 else "none"

    return MultipleChoice(
        f"{key}.direction",
        _("What does this interval show?"),
        {
            "higher": _("The exposure goes with a higher risk"),
            "lower": _("The exposure goes with a lower risk"),
            "none": _("No link is shown, though there may be one"),
            "proof": _("The exposure is proved to have no effect"),
        },
        shown,
        _("See where 1 lies. An interval that includes 1 also includes other values."),
    )


def is_clear_of_one(solution: Solution, key: str) -> bool:
    """Whether a ratio's interval leads to the same conclusion however it is rounded."""
    return all(abs(limit - 1) > 0.04 for limit in solution[f"{key}.ci"])
