"""Questions on the difference between two means."""

import math
from collections.abc import Callable, Iterator

from pyepi._exercises.exercise import COUNT, MEASURE, STATISTIC, Approach, Numeric, Question
from pyepi._exercises.questions.common import (
    NOT_ROOTED,
    by_any_way,
    level_of,
    other_result,
    percent,
    significant,
    transformed,
)
from pyepi._exercises.solution import ResultKey, Solution, at
from pyepi._language.messages import Messages, Text

_ = Messages(__name__)

_SIGN = transformed(
    "second-less-first",
    _("The sign is wrong: take the second away from the first."),
    lambda value: -value,
)
_DIFFERENCE = Numeric(
    _("What is the difference between the means, the first less the second?"),
    at("difference"),
    MEASURE,
    _("Work out each mean, then subtract."),
    [_SIGN],
)


def _errors_added(solution: Solution, _asked: ResultKey) -> float:
    groups = zip(solution["sds"], solution["sizes"], strict=True)
    return float(sum(sd / math.sqrt(n) for sd, n in groups))


def _standard_error(hint: Text, *mistakes: Approach) -> Numeric:
    prompt = _("What is the standard error of the difference between the means?")
    return Numeric(prompt, at("difference.se"), MEASURE, hint, (NOT_ROOTED, *mistakes))


def _statistic(test: str, prompt: Text, hint: Text, *mistakes: Approach) -> Numeric:
    return Numeric(prompt, at(f"{test}.stat"), STATISTIC, hint, (_SIGN, *mistakes))


def _paired() -> Iterator[Question]:
    yield _standard_error(
        _("Take the difference within each pair. Divide their standard deviation by √n."),
        Approach(
            "sd-of-differences",
            _("This is the standard deviation of the differences. Divide it by √n."),
            lambda found, asked: asked.of(found) * math.sqrt(at("paired.df").of(found) + 1),
        ),
    )
    hint = _("Divide the difference between the means by its standard error.")
    yield _statistic("paired", _("What is the t of the paired test?"), hint)
    yield Numeric(
        _("How many degrees of freedom does the test have?"),
        at("paired.df"),
        COUNT,
        _("There is one less than there are pairs."),
        [
            transformed(
                "unpaired-df",
                _("These are for two separate groups. Here each pair gives one difference."),
                lambda df: 2 * df,
            )
        ],
    )


def _unpaired() -> Iterator[Question]:
    added = _("The two standard errors were added. Add their squares, then take the square root.")
    yield _standard_error(
        _("Without pooling the variances, it is √(s₁²/n₁ + s₂²/n₂)."),
        Approach("errors-added", added, _errors_added),
    )
    yield _statistic(
        "welch",
        _("What is Welch's t, which does not pool the variances?"),
        _("Divide the difference between the means by √(s₁²/n₁ + s₂²/n₂)."),
        other_result("pooled", _("This pools the two variances."), "student.stat"),
    )
    yield _statistic(
        "student",
        _("What is Student's t, with the pooled variance?"),
        _(
            "Divide the difference between the means by s √(1/n₁ + 1/n₂), where "
            "s² = ((n₁ − 1)s₁² + (n₂ − 1)s₂²)/(n₁ + n₂ − 2)."
        ),
        other_result("not-pooled", _("This does not pool the two variances."), "welch.stat"),
    )


def compare_means(solution: Solution) -> Iterator[Question]:
    if solution["difference"] is None:
        return
    level, is_paired = level_of(solution), solution.given["paired"]
    yield _DIFFERENCE
    yield from _paired() if is_paired else _unpaired()
    tests = ["paired"] if is_paired else ["welch", "student"]
    found = [solution[f"{test}.p"] for test in tests]

    def is_significant(test: str) -> Callable[[Solution], bool]:
        return lambda held: bool(held[f"{test}.p"] < level.alpha)

    # The verdict is asked for only if it does not depend on the test chosen.
    if None not in found and len({p < level.alpha for p in found}) == 1:
        yield significant(
            tests[0],
            _(
                "Do the means differ significantly, at the {alpha} level?",
                alpha=percent(level.alpha),
            ),
            _("Compare |t| with the two-sided critical value in the table of t."),
            level,
        )._replace(right=by_any_way(solution, *map(is_significant, tests)))
