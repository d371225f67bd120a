"""Questions on a table of any size, and on matched pairs."""

from collections.abc import Iterator, Sequence
from itertools import islice

from pyepi._exercises.exercise import (
    COUNT,
    MEASURE,
    RATIO,
    RATIO_LIMIT,
    STATISTIC,
    Approach,
    Numeric,
    Question,
)
from pyepi._exercises.questions.common import (
    INVERTED,
    LOG_SCALE,
    MOST_ROWS,
    by_any_way,
    exact_interval,
    level_of,
    limits,
    other_result,
    percent,
    significant,
)
from pyepi._exercises.questions.labels import row_names
from pyepi._exercises.questions.tables import CHI_SQUARE, link_is_significant, one_degree_hint
from pyepi._exercises.solution import ResultKey, Solution, at
from pyepi._language.messages import Messages

_ = Messages(__name__)


def _observed(solution: Solution) -> Sequence[Sequence[int]]:
    return list(solution.given.get("table") or solution["counts"])


def _cells(solution: Solution) -> list[tuple[float, float]]:
    """Each observed count, with the expected one."""
    if "observed" in solution.given:
        return list(zip(solution.given["observed"], solution["expected"], strict=True))
    rows = zip(_observed(solution), solution["expected"], strict=True)
    return [cell for pair in rows for cell in zip(*pair, strict=True)]


def over_observed(solution: Solution, _asked: ResultKey) -> float:
    return sum((seen - expected) ** 2 / seen for seen, expected in _cells(solution))


OVER_OBSERVED = Approach(
    "over-observed",
    _("Each square was divided by the observed count. Divide by the expected one."),
    over_observed,
)


def _expected_counts(solution: Solution) -> Iterator[Numeric]:
    table = _observed(solution)
    rows = row_names(solution, len(table), "row_names").values()
    columns = row_names(solution, len(table[0]), "column_names").values()
    observed = Approach(
        "observed-count",
        _("This is the count observed."),
        lambda _solution, asked: table[asked.path[0]][asked.path[1]],
    )
    for i, row in enumerate(rows):
        for j, column in enumerate(columns):
            yield Numeric(
                _(
                    "What is the expected count in row “{row}”, column “{column}”?",
                    row=row,
                    column=column,
                ),
                at("expected", i, j),
                MEASURE,
                _("Multiply the row's total by the column's, and divide by the grand total."),
                [observed],
            )


def chi_square(solution: Solution) -> Iterator[Question]:
    level, table = level_of(solution), _observed(solution)
    # The calculator leaves out an empty row or column, which a student would count.
    if not all(map(sum, [*table, *zip(*table, strict=True)])):
        return
    if "table" in solution.given:
        yield from islice(_expected_counts(solution), MOST_ROWS)
    yield CHI_SQUARE._replace(
        hint=_("Add up (O − E)²/E over all the cells, where E = row total × column total / n."),
        mistakes=[*CHI_SQUARE.mistakes, OVER_OBSERVED],
    )
    remark = _("The degrees of freedom are not the number of cells, nor that number less one.")
    cells = len(table) * len(table[0])
    yield Numeric(
        _("How many degrees of freedom does the test have?"),
        at("chi_square.df"),
        COUNT,
        _("There are (rows − 1) × (columns − 1) degrees of freedom."),
        [
            Approach("cells-for-df", remark, lambda _solution, _asked: cells),
            Approach("cells-for-df", remark, lambda _solution, _asked: cells - 1),
        ],
    )
    yield Numeric(
        _("What is the critical value at the {alpha} level?", alpha=percent(level.alpha)),
        at("critical_value"),
        MEASURE,
        _("Read the chi-square table, on the line of the test's degrees of freedom."),
    )
    if solution["conditions"] == "met":
        hint = _("It is if the statistic is above the critical value.")
        right = by_any_way(
            solution,
            lambda found: found["chi_square.p"] < level.alpha,
            lambda found: found["chi_square.stat"] > found["critical_value"],
        )
        yield link_is_significant(level)._replace(hint=hint, right=right)


def _as_if_unmatched(solution: Solution, _asked: ResultKey) -> float:
    first, second = solution["proportion_first"], solution["proportion_second"]
    return float(first * (1 - second) / (second * (1 - first)))


def matched_pairs(solution: Solution) -> Iterator[Question]:
    level = level_of(solution)
    yield Numeric(
        _("How many pairs are discordant?"),
        at("discordant"),
        COUNT,
        _("Count the pairs that are positive on one side only."),
        [
            Approach(
                "concordant",
                _("These are the concordant pairs, whose two sides agree."),
                lambda found, _asked: found["pairs"] - found["discordant"],
            )
        ],
    )
    if solution["odds_ratio.se"]:
        unmatched = _("This ignores the matching. Only the discordant pairs count.")
        yield Numeric(
            _("What is the odds ratio of the pairs, for the first against the second?"),
            at("odds_ratio"),
            RATIO,
            _("Divide the pairs positive on the first only by those positive on the second only."),
            [INVERTED, Approach("unmatched", unmatched, _as_if_unmatched)],
        )
        hint = _(
            "It is OR × exp(±{z} × SE), where SE² = 1/b + 1/c, for b and c discordant pairs.",
            z=level.z_shown,
        )
        interval, exact = at("odds_ratio.ci.wald"), exact_interval("odds_ratio.ci")
        yield from limits(
            interval, _("the odds ratio"), RATIO_LIMIT, hint, level, [LOG_SCALE], [exact]
        )
    corrected = _("This has the continuity correction in it.")
    yield Numeric(
        _("What is McNemar's chi-square, with no continuity correction?"),
        at("mcnemar.stat"),
        STATISTIC,
        _("It is (b − c)²/(b + c), where b and c are the two counts of discordant pairs."),
        [other_result("corrected", corrected, "mcnemar_corrected.stat")],
    )
    if solution["conditions"] == "met" and solution["mcnemar.p"] is not None:
        prompt = _(
            "Is McNemar's test significant at the {alpha} level?", alpha=percent(level.alpha)
        )
        yield significant("mcnemar", prompt, one_degree_hint(level), level)
