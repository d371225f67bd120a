"""The working of a variable's test, and of the choice of it."""

import math
from collections.abc import Iterator, Sequence
from typing import Any

from pyepi._calculators.estimation.shared.rank_steps import kruskal_wallis_steps, mann_whitney_steps
from pyepi._calculators.estimation.summary_table.footnotes import why_this_test
from pyepi._calculators.estimation.summary_table.results import (
    SummaryStudy,
)
from pyepi._calculators.shared.chi_square import EXPECTED, INITIALS, exact_test_meaning
from pyepi._language.messages import Messages, Text
from pyepi._language.numerals import EXACT, P_VALUE, STATISTIC, Number
from pyepi._report.abridging import quoted, shortened
from pyepi._report.blocks import Block, Sentence, Table
from pyepi._report.names import whole_level
from pyepi._report.steps import Step
from pyepi._stats.means import MeanDifference
from pyepi._stats.ranks import KruskalWallis, MannWhitney
from pyepi._stats.results import HypothesisTest
from pyepi._stats.summary_table.numbers import NumericSummary, variance_analysis
from pyepi._stats.summary_table.variables import (
    CategoricalVariable,
    NumericVariable,
    Variable,
)
from pyepi._stats.tables.chi_square import ChiSquareTest, expected_counts
from pyepi._stats.tables.freeman_halton import FreemanHaltonTest

_ = Messages(__name__)

_WORDS: dict[str, Text] = {"between": _("between"), "within": _("within")}
_MOST_FOR_ONE_TABLE = 1000


def _reading(df: Text, p: Text) -> Text:
    return _("With {df}\u00a0df, this corresponds to {p}.", df=df, p=p)


def _welch_steps(groups: list[NumericSummary], found: MeanDifference, p: Text) -> Iterator[Block]:
    first, second = groups
    spreads: dict[str, Any] = {"s_1": first.sd, "s_2": second.sd, "n_1": first.n, "n_2": second.n}
    yield Step(
        _("Standard error of the difference between the two means"),
        "SE = sqrt(s_1**2 / n_1 + s_2**2 / n_2)",
        Number(found.se),
        **spreads,
    )
    df = Number(found.test.df)
    yield Step(
        _("Degrees of freedom, by Welch and Satterthwaite's formula"),
        "df = SE**4 / ((s_1**2 // n_1)**2 / (n_1 - 1) + (s_2**2 // n_2)**2 / (n_2 - 1))",
        df,
        SE=found.se,
        **spreads,
    )
    yield Step(
        _("Measure the difference in standard errors"),
        "t_obs = (x_bar_1 - x_bar_2) / SE",
        Number(found.test.stat, STATISTIC),
        note=_reading(df, p),
        x_bar_1=first.mean,
        x_bar_2=second.mean,
        SE=found.se,
    )


def _anova_steps(groups: list[NumericSummary], p: Text) -> Iterator[Block]:
    found, sizes = variance_analysis(groups), [group.n for group in groups]
    n, k = sum(sizes), len(sizes)
    counts: dict[str, Any] = {"n_i": sizes, "n": n, "k": k, "words": _WORDS}
    yield Step(
        _("Variance between the k groups"),
        "V_between = sum(n_i * (x_bar_i - x_bar)**2) / (k - 1)",
        Number(found.between),
        x_bar_i=[group.mean for group in groups],
        x_bar=found.mean,
        **counts,
    )
    yield Step(
        _("Variance within the groups"),
        "V_within = sum((n_i - 1) * s_i**2) / (n - k)",
        Number(found.within),
        s_i=[group.sd or 0 for group in groups],
        **counts,
    )
    yield Step(
        _("Their ratio is near 1 if the true means are equal"),
        "F = V_between / V_within",
        Number(found.test.stat, STATISTIC),
        note=_reading(_("{first} and {second}", first=k - 1, second=n - k), p),
        words=_WORDS,
        V_between=found.between,
        V_within=found.within,
    )


def _rank_sums(study: SummaryStudy, variable: NumericVariable, sums: Sequence[float]) -> Table:
    known = [(g.name, own.n) for g, own in zip(study.groups, variable.groups, strict=True) if own.n]
    return Table(
        _("Rank all the values together, and add up the ranks of each group"),
        [_("Group"), "n", _("Sum of ranks R")],
        [[name, n, Number(total, EXACT)] for (name, n), total in zip(known, sums, strict=True)],
        note=_("Equal values share their mean rank."),
    )


def _numeric_test(study: SummaryStudy, variable: NumericVariable, p: Text) -> Iterator[Block]:
    known = [group for group in variable.groups if group.n]
    match variable.test and variable.test.details:
        case MeanDifference() as welch:
            yield from _welch_steps(known, welch, p)
        case HypothesisTest():
            yield from _anova_steps(known, p)
        case MannWhitney() as ranks:
            yield _rank_sums(study, variable, ranks.rank_sums)
            yield from mann_whitney_steps(ranks, p)
        case KruskalWallis() as ranks:
            yield _rank_sums(study, variable, ranks.rank_sums)
            yield from kruskal_wallis_steps(ranks, p)


def _expected(study: SummaryStudy, variable: CategoricalVariable) -> Iterator[Block]:
    totals, sizes = variable.overall.counts, [group.n for group in variable.groups]
    expected = expected_counts(zip(*(group.counts for group in variable.groups), strict=True))
    rows: list[list[Text]] = [
        [whole_level(level), *(Number(count, EXPECTED) for count in row), total]
        for level, row, total in zip(variable.levels, expected, totals, strict=True)
    ]
    yield shortened(
        Table(
            _("Counts expected if the groups did not differ"),
            ["", *(group.name for group in study.groups), _("Total")],
            rows,
            [_("Total"), *sizes, sum(sizes)],
        )
    )
    yield Step(
        _("The smallest expected count has the smallest totals"),
        "E = (row * column) / n",
        Number(min(map(min, expected)), EXPECTED),
        words={**INITIALS, "row": _("row total"), "column": _("column total")},
        row=min(totals),
        column=min(sizes),
        n=sum(sizes),
    )


def _observed_chance(variable: CategoricalVariable) -> Iterator[Block]:
    sizes, totals = [group.n for group in variable.groups], variable.overall.counts
    if len(sizes) == len(totals) == 2 and sum(sizes) <= _MOST_FOR_ONE_TABLE:
        a, b = (group.counts[0] for group in variable.groups)
        ways = math.comb(sizes[0], a) * math.comb(sizes[1], b)
        yield Step(
            _("The probability of the observed table, given its totals"),
            "P_obs = (choose(n_1, a) * choose(n_2, b)) / choose(n, a + b)",
            Number(ways / math.comb(sum(sizes), a + b)),
            note=_("Here a and b are the counts of the first category in the two groups."),
            n_1=sizes[0],
            n_2=sizes[1],
            n=sum(sizes),
            a=a,
            b=b,
        )


def _categorical_test(
    study: SummaryStudy, name: str, variable: CategoricalVariable
) -> Iterator[Block]:
    p = study.values.show_p(f"p.{name}")
    match variable.test and variable.test.details:
        case ChiSquareTest() as found:
            levels = zip(*(group.counts for group in variable.groups), strict=True)
            yield Step(
                _("Square each gap, divide it by the expected count, and add up"),
                "chi**2 = sum((O - E)**2 / E)",
                Number(found.pearson.stat, STATISTIC),
                note=_reading(Number(found.pearson.df), p),
                words=INITIALS,
                O=[count for row in levels for count in row],
                E=[count for row in found.expected for count in row],
            )
        case FreemanHaltonTest(draws=None):
            yield from _observed_chance(variable)
            yield Sentence(exact_test_meaning(study.values, f"p.{name}"))
        case FreemanHaltonTest(estimate, _margin, int(draws)):
            yield Step(
                _("Of N random tables with these totals, k are no likelier than the one observed"),
                "p = (k + 1) / (N + 1)",
                study.values.show(f"p.{name}", P_VALUE),
                note=_("The observed table counts too. If k is 0, the exact p may be far smaller."),
                k=round(estimate * (draws + 1)) - 1,
                N=draws,
            )


def comparison(study: SummaryStudy, name: str, variable: Variable) -> Iterator[Block]:
    test = variable.test
    if test is None:
        return
    if test.details and isinstance(variable, CategoricalVariable):
        yield from _expected(study, variable)
    yield Sentence(why_this_test(test))
    empty = [group.name for at, group in enumerate(study.groups) if not variable.groups[at].n]
    if test.details and empty:
        told = _("Left out of the test, with no known value: {groups}.", groups=quoted(empty))
        yield Sentence(told)
    if isinstance(variable, NumericVariable):
        yield from _numeric_test(study, variable, study.values.show_p(f"p.{name}"))
    else:
        yield from _categorical_test(study, name, variable)
