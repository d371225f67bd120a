"""Questions on the size of a study."""

import math
from collections.abc import Sequence

from pyepi._exercises.exercise import SIZE, Approach, Numeric
from pyepi._exercises.questions.common import NO_CORRECTION, other_inputs, other_result
from pyepi._exercises.solution import Result, Solution, at
from pyepi._language.messages import Messages, Text

_ = Messages(__name__)

_UNROUNDED = other_result(
    "unrounded-size",
    _("Some notes round to the nearest, but only rounding up is sure to meet the aim."),
    "{}.unrounded",
)
_ONE_SIDED = other_inputs(
    "one-sided-size",
    _("This uses z = 1.645. A two-sided risk of 5% calls for 1.96."),
    alpha=0.1,
)
_NO_POWER = other_inputs(
    "no-power",
    _("The term for the power is missing: this size would find the difference one time in two."),
    power=0.5,
)
_EQUAL_GROUPS = other_inputs(
    "equal-groups", _("This is for two groups of the same size, which these are not."), ratio=1
)


def _other_margin(solution: Solution, asked: Result) -> float | None:
    inputs = solution.inputs
    margins = {
        "precision": inputs.get("relative_precision"),
        "relative_precision": inputs.get("precision"),
    }
    return asked.found_in(solution.changed(**margins))


def _whole_width(solution: Solution, asked: Result) -> float | None:
    names = [name for name in ("precision", "relative_precision") if name in solution.inputs]
    return asked.found_in(solution.changed(**{n: 2 * solution.inputs[n] for n in names}))


def _other_group(solution: Solution, asked: Result) -> float | None:
    return asked.under(asked.key.translate(str.maketrans("12", "21"))).of(solution)


def _rounded_down(solution: Solution, asked: Result) -> float | None:
    """The course rounds to the nearest, which is allowed unless it leaves a single digit."""
    size = asked.under(f"{asked.key}.unrounded").of(solution)
    return math.floor(size) if size % 1 > 0.5 or size < 10 else None


def _left_unrounded(mistake: Approach) -> Approach:
    return mistake._replace(
        work=lambda solution, asked: mistake.work(solution, asked.under(f"{asked.key}.unrounded"))
    )


def _from_group_2(key: str) -> Approach:
    return Approach(
        "from-group-2",
        _("You rounded group 2 first, which keeps the ratio exact."),
        lambda solution, asked: (
            solution.inputs["ratio"] * round(solution[key]) if asked.key == "n1" else None
        ),
    )


_OTHER_MARGIN = Approach(
    "other-margin",
    _("A margin in points and a margin relative to the proportion itself have been mixed up."),
    _other_margin,
)
_WHOLE_WIDTH = Approach(
    "whole-width",
    _("This uses the whole width of the interval. The margin is half of it."),
    _whole_width,
)
_ROUNDED_DOWN = Approach(
    "rounded-down", _("This was rounded down, which misses the aim. Round up."), _rounded_down
)
_HOW_MANY = _("How many subjects are needed?")


def _size(
    prompt: Text, asked: Result, hint: Text, *mistakes: Approach, also: Sequence[Approach] = ()
) -> Numeric:
    mistakes = (*mistakes, _ONE_SIDED)
    slips = (_ROUNDED_DOWN, *mistakes, *map(_left_unrounded, mistakes))
    return Numeric(prompt, asked, SIZE, hint, slips, (_UNROUNDED, *also))


def for_proportion(prompt: Text = _HOW_MANY, *path: int) -> Numeric:
    hint = _(
        "n₀ = 1.96² × p(1 − p)/Δ², where Δ is the margin (0.02 for 2 points; 0.1 × p for "
        "a tenth of p). In a population of N, n = n₀N/(N − 1 + n₀)."
    )
    return _size(prompt, at("n", *path), hint, NO_CORRECTION, _OTHER_MARGIN, _WHOLE_WIDTH)


FOR_MEAN = _size(
    _HOW_MANY,
    at("n"),
    _("n₀ = 1.96² × σ²/Δ², where Δ is the margin. In a population of N, n = n₀N/(N − 1 + n₀)."),
    NO_CORRECTION,
    _WHOLE_WIDTH,
)
FOR_VARIANCE = _size(
    _HOW_MANY,
    at("n"),
    _("n₀ = σ²/V, where V is the variance aimed at. In a population of N, n = n₀N/(N − 1 + n₀)."),
    NO_CORRECTION,
)
FOR_ONE_PROPORTION = _size(
    _HOW_MANY,
    at("n"),
    _(
        "√n = (1.96 √(p₀(1 − p₀)) + 0.84 √(p₁(1 − p₁)))/Δ, where p₀ is the figure claimed, p₁ the "
        "true one and Δ their difference."
    ),
    _NO_POWER,
)


def _for_two_groups(hint: Text, *also: Approach) -> list[Numeric]:
    other = Approach("other-group", _("This is the size of the other group."), _other_group)
    also = (*also, _from_group_2("n2"), _from_group_2("n2.unrounded"))
    return [
        _size(prompt, at(key), hint, other, _EQUAL_GROUPS, _NO_POWER, also=also)
        for prompt, key in (
            (_("How many subjects are needed in group 2?"), "n2"),
            (_("And in group 1?"), "n1"),
        )
    ]


_POOLED = _("You pooled the two proportions under H₀, as Fleiss and most software do.")
FOR_TWO_PROPORTIONS = _for_two_groups(
    _(
        "Δ√n₂ = 1.96 √(p₁q₁(1 + 1/k)) + z √(p₁q₁/k + p₂q₂), with Δ = p₁ − p₂, q = 1 − p and n₁ = k "
        "× n₂. For a power of 80%, z is 0.84; for 90%, 1.28."
    ),
    other_result("fleiss", _POOLED, "{}.fleiss"),
    other_result("fleiss", _POOLED, "{}.fleiss.unrounded"),
    _from_group_2("n2.fleiss"),
)
FOR_TWO_MEANS = _for_two_groups(
    _(
        "n₂ = (1.96 + z)² × σ²(1 + 1/k)/Δ², where Δ is the difference between the means and n₁ = k "
        "× n₂. For a power of 80%, z is 0.84; for 90%, 1.28."
    )
)
