"""Questions on the size of a study."""

import math
from collections.abc import Iterator, Mapping, Sequence

from pyepi._exercises.exercise import SIZE, Approach, MultipleChoice, Numeric, Question, Sequel
from pyepi._exercises.questions.common import (
    NO_CORRECTION,
    USUAL,
    ConfidenceLevel,
    level_of,
    other_inputs,
    other_result,
    percent,
)
from pyepi._exercises.solution import ResultKey, Solution, at
from pyepi._language.messages import Messages, Text, joined
from pyepi._language.numerals import GENERAL, Number, Style
from pyepi._stats.critical_values import critical_value

_ = Messages(__name__)

_UNROUNDED = other_result(
    "unrounded-size",
    _("Some notes round to the nearest, but only rounding up is sure to meet the aim."),
    "{}.unrounded",
)
_NO_POWER = other_inputs(
    "no-power",
    _("The term for the power is missing: this size would find the difference one time in two."),
    power=0.5,
)
_EQUAL_GROUPS = other_inputs(
    "equal-groups", _("This is for two groups of the same size, which these are not."), ratio=1
)


def _other_margin(solution: Solution, asked: ResultKey) -> float | None:
    inputs = solution.given
    margins = {
        "margin": None,
        "precision": inputs.get("relative_precision"),
        "relative_precision": inputs.get("precision"),
    }
    return asked.found_in(solution.changed(**margins))


def _whole_width(solution: Solution, asked: ResultKey) -> float | None:
    names = [name for name in ("precision", "relative_precision") if name in solution.given]
    return asked.found_in(solution.changed(**{n: 2 * solution.given[n] for n in names}))


def _rounded_down(solution: Solution, asked: ResultKey) -> float | None:
    """The course rounds to the nearest, which is allowed unless it leaves a single digit."""
    size = asked.under(f"{asked.key}.unrounded").of(solution)
    return math.floor(size) if size % 1 > 0.5 or size < 10 else None


def _with_z_from_table(solution: Solution, asked: ResultKey) -> float | None:
    """Just under a whole number, z to four digits can tip the size over it."""
    z = level_of(solution).z
    size = asked.under(f"{asked.key}.unrounded").of(solution)
    rounded_up = math.ceil(size * (float(f"{z:.4g}") / z) ** 2)
    is_next = rounded_up == asked.of(solution) + 1 and size * SIZE.tolerance < 1
    return rounded_up if is_next and "sampling_variance" not in solution.given else None


def _left_unrounded(mistake: Approach) -> Approach:
    return mistake._replace(
        work=lambda solution, asked: mistake.work(solution, asked.under(f"{asked.key}.unrounded"))
    )


def _from_group_2(key: str, first: str) -> Approach:
    return Approach(
        "from-group-2",
        _("You rounded group 2 first, which keeps the ratio exact."),
        lambda solution, asked: (
            solution.given["ratio"] * round(solution[key]) if asked.key == first else None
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
_Z_FROM_TABLE = Approach(
    "z-from-table", _("A rounded z gives one subject more."), _with_z_from_table
)
_USUAL_POWERS = (0.8, 0.9)
_HOW_MANY = _("How many subjects are needed?")


def _one_sided(level: ConfidenceLevel) -> Iterator[Approach]:
    if taken := level.one_sided:
        remark = _(
            "This uses z = {taken}. A two-sided risk of {alpha} calls for {z}.",
            taken=taken.z_shown,
            alpha=percent(level.alpha),
            z=level.z_shown,
        )
        yield other_inputs("one-sided-size", remark, alpha=taken.alpha)


def _size(
    prompt: Text,
    asked: ResultKey,
    hint: Text,
    level: ConfidenceLevel,
    *mistakes: Approach,
    also: Sequence[Approach] = (),
) -> Numeric:
    mistakes = (*mistakes, *_one_sided(level))
    slips = (_ROUNDED_DOWN, *mistakes, *map(_left_unrounded, mistakes))
    return Numeric(prompt, asked, SIZE, hint, slips, (_UNROUNDED, *also, _Z_FROM_TABLE))


def for_proportion(level: ConfidenceLevel = USUAL, prompt: Text = _HOW_MANY, *path: int) -> Numeric:
    hint = _(
        "n₀ = {z}² × p(1 − p)/Δ², where Δ is the margin (0.02 for 2 points; 0.1 × p for "
        "a tenth of p). In a population of N, n = n₀N/(N − 1 + n₀).",
        z=level.z_shown,
    )
    return _size(prompt, at("n", *path), hint, level, NO_CORRECTION, _OTHER_MARGIN, _WHOLE_WIDTH)


def _in_design(question: Numeric, solution: Solution) -> Numeric:
    if solution.given["design_effect"] == 1:
        return question
    more = _("Multiply n₀ by the design effect before any correction.")
    forgotten = other_inputs(
        "no-design-effect", _("The design effect is missing."), design_effect=1
    )
    return question._replace(
        hint=joined([question.hint, more], " "),
        mistakes=[*question.mistakes, forgotten, _left_unrounded(forgotten)],
    )


def size_proportion(solution: Solution) -> Iterator[Question]:
    level, sizes = level_of(solution), solution["n"]
    if not isinstance(sizes, list):
        yield _in_design(for_proportion(level), solution)
        return
    proportions = solution.given["proportion"]
    for row, p in enumerate(proportions):
        prompt = _("How many subjects are needed for a prevalence of {p}?", p=percent(p))
        yield _in_design(for_proportion(level, prompt, row), solution)
    lowest, highest = (proportions.index(end(proportions)) for end in (min, max))
    straddles_half = min(proportions) < 0.5 < max(proportions) and "precision" in solution.given
    if sizes[lowest] != sizes[highest] and not straddles_half:
        yield MultipleChoice(
            "safest",
            _("Which prevalence should the survey be planned for, to be safe?"),
            {"lowest": _("The lowest"), "highest": _("The highest")},
            lambda found: "lowest" if found["n"][lowest] > found["n"][highest] else "highest",
            _("Plan for the case that needs the most subjects."),
        )


def size_mean(solution: Solution) -> Iterator[Question]:
    level = level_of(solution)
    if "sampling_variance" in solution.given:
        hint = _(
            "n₀ = σ²/V, where V is the variance aimed at. In a population of N, "
            "n = n₀N/(N − 1 + n₀)."
        )
        yield _in_design(_size(_HOW_MANY, at("n"), hint, level, NO_CORRECTION), solution)
    else:
        hint = _(
            "n₀ = {z}² × σ²/Δ², where Δ is the margin. In a population of N, n = n₀N/(N − 1 + n₀).",
            z=level.z_shown,
        )
        question = _size(_HOW_MANY, at("n"), hint, level, NO_CORRECTION, _WHOLE_WIDTH)
        yield _in_design(question, solution)


def _z_of_power(power: float) -> Number:
    z = math.copysign(critical_value(abs(2 * power - 1)), power - 0.5) if power != 0.5 else 0
    return Number(z, Style(2, decimals=2) if power in _USUAL_POWERS else GENERAL)


def size_one_proportion(solution: Solution) -> Iterator[Question]:
    if solution.given["solve_for"] == "size":
        level = level_of(solution)
        hint = _(
            "√n = ({z} √(p₀(1 − p₀)) + {z_power} √(p₁(1 − p₁)))/Δ, where p₀ is the figure claimed, "
            "p₁ the true one and Δ their difference.",
            z=level.z_shown,
            z_power=_z_of_power(solution.given["power"]),
        )
        yield _size(_HOW_MANY, at("n"), hint, level, _NO_POWER)


def with_power(formula: Text, power: float) -> Text:
    if power in _USUAL_POWERS:
        return joined([formula, _("For a power of 80%, z is 0.84; for 90%, 1.28.")], " ")
    z = _("For a power of {power}, z is {z}.", power=percent(power), z=_z_of_power(power))
    return joined([formula, z], " ")


def for_groups(
    prompts: Mapping[str, Text], hint: Text, level: ConfidenceLevel, *also: Approach
) -> list[Numeric]:
    """`prompts` are by key: the group that the formula gives, then the one that is k times it."""
    second, first = prompts
    other = Approach(
        "other-group",
        _("This is the size of the other group."),
        lambda solution, asked: at(
            asked.key.replace(*((first, second) if first in asked.key else (second, first)))
        ).of(solution),
    )
    also = (*also, _from_group_2(second, first), _from_group_2(f"{second}.unrounded", first))
    return [
        _size(prompt, at(key), hint, level, other, _EQUAL_GROUPS, _NO_POWER, also=also)
        for key, prompt in prompts.items()
    ]


def _for_two_groups(
    hint: Text, level: ConfidenceLevel, *also: Approach, method: str = ""
) -> list[Numeric]:
    """`method` ends the keys of its sizes. Those with no ending are by the course's formula."""
    prompts = {
        f"n2{method}": _("How many subjects are needed in group 2?"),
        f"n1{method}": _("How many subjects are needed in group 1?"),
    }
    if method:
        remark = _("You gave both groups the variance of group 1 under H₀, as in the course.")
        also += (Approach("course", remark, lambda found, asked: found[asked.key[:2]]),)
    second, first = for_groups(prompts, hint, level, *also)
    return [second, first._replace(sequel=Sequel(second.name, _("And in group 1?")))]


def for_two_proportions(power: float, level: ConfidenceLevel = USUAL) -> list[Numeric]:
    """By the course's method."""
    formula = _(
        "Δ√n₂ = {z} √(p₁q₁(1 + 1/k)) + z √(p₁q₁/k + p₂q₂), with Δ = p₁ − p₂, q = 1 − p and n₁ = k "
        "× n₂.",
        z=level.z_shown,
    )
    pooled = _("You pooled the two proportions under H₀, as Fleiss and most software do.")
    return _for_two_groups(
        with_power(formula, power),
        level,
        other_result("fleiss", pooled, "{}.fleiss"),
        other_result("fleiss", pooled, "{}.fleiss.unrounded"),
        _from_group_2("n2.fleiss", "n1"),
    )


def fleiss_hint(solution: Solution) -> Text:
    formula = _(
        "Δ√n₂ = {z} √(pq(1 + 1/k)) + z √(p₁q₁/k + p₂q₂), with Δ = |p₁ − p₂|, n₁ = k × n₂, "
        "p = (kp₁ + p₂)/(k + 1) and q = 1 − p.",
        z=level_of(solution).z_shown,
    )
    return with_power(formula, solution.given["power"])


def with_correction(key: str) -> Approach:
    return other_result(
        "continuity", _("You added the continuity correction, which is sound."), key
    )


def size_two_proportions(solution: Solution) -> list[Numeric]:
    given, level = solution.given, level_of(solution)
    if given["solve_for"] != "size":
        return []
    if given["method"] == "course":
        return for_two_proportions(given["power"], level)
    return _for_two_groups(fleiss_hint(solution), level, with_correction("{}_cc"), method=".fleiss")


def size_two_means(solution: Solution) -> list[Numeric]:
    given, level = solution.given, level_of(solution)
    if given["solve_for"] != "size":
        return []
    method = ""
    if given.get("sd2", given["sd1"]) == given["sd1"]:
        formula = _(
            "n₂ = ({z} + z)² × σ²(1 + 1/k)/Δ², where Δ is the difference between the means and "
            "n₁ = k × n₂.",
            z=level.z_shown,
        )
    elif given["method"] == "course":
        formula = _(
            "Δ√n₂ = {z} √(σ₁²(1 + 1/k)) + z √(σ₁²/k + σ₂²), where Δ is the difference between the "
            "means and n₁ = k × n₂.",
            z=level.z_shown,
        )
    else:
        method = ".normal"
        formula = _(
            "n₂ = ({z} + z)² × (σ₁²/k + σ₂²)/Δ², where Δ is the difference between the means and "
            "n₁ = k × n₂.",
            z=level.z_shown,
        )
    return _for_two_groups(with_power(formula, given["power"]), level, method=method)
