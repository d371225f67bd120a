"""Telling a test on the ranks of independent groups."""

from collections import Counter
from collections.abc import Sequence
from functools import cache
from heapq import merge
from itertools import chain, islice, repeat
from typing import NamedTuple

from pyepi._calculators.estimation.rank_test import common
from pyepi._calculators.estimation.rank_test.picture import BoxPlot
from pyepi._calculators.estimation.shared.groups import GROUP_LABEL, Splitting
from pyepi._calculators.estimation.shared.rank_steps import kruskal_wallis_steps, mann_whitney_steps
from pyepi._calculators.shared.data import setting
from pyepi._calculators.shared.labels import labelled, titled
from pyepi._calculators.shared.significance import level_of
from pyepi._calculators.shared.verdicts import Conclusion
from pyepi._language.messages import Messages, Text, joined
from pyepi._language.numerals import COUNT, EXACT, GENERAL, PERCENT, STATISTIC
from pyepi._report.abridging import MOST_ROWS_SHOWN, long_table, shortened
from pyepi._report.blocks import Block, Figure, Findings, Fold, Sentence, Table
from pyepi._report.plots.axes import Axis
from pyepi._report.snippets import Snippet
from pyepi._report.steps import Step
from pyepi._report.values import Values
from pyepi._stats.descriptive import Ranking
from pyepi._stats.rank_shift import median_shift
from pyepi._stats.ranks import (
    KruskalWallis,
    MannWhitney,
    kruskal_wallis_test,
    mann_whitney_test,
    mid_ranks,
)

_ = Messages(__name__)

_FEWEST_FOR_CHI_SQUARE, _FEWEST_FOR_NORMAL = 5, 8
_TWO_GROUPS_CODE = """
found = pyepi.mann_whitney_test(first, second)
shift = pyepi.median_shift(first, second, confidence={confidence})"""


class Groups(NamedTuple):
    """`python` sets `first` and `second`, or with more groups `groups`.

    `outcome` and `by` are the columns, in a data set.
    """

    names: Sequence[Text]
    series: list[list[float]]
    python: Splitting
    outcome: str | None = None
    by: str | None = None

    @property
    def heading(self) -> Text:
        return labelled(self.by) if self.by else GROUP_LABEL

    @property
    def full_names(self) -> Sequence[Text]:
        """sex = 1, since a level alone may say nothing."""
        return [setting(self.by, str(name)) for name in self.names] if self.by else self.names


def _ranks_table(groups: Groups) -> Table:
    rank_of = mid_ranks(Counter(chain.from_iterable(groups.series)))
    count = sum(map(len, groups.series))

    @cache
    def in_order(length: int) -> list[tuple[float, int]]:
        each = (zip(sorted(values), repeat(at)) for at, values in enumerate(groups.series))
        return list(islice(merge(*each), length))

    def row(place: int) -> list[Text]:
        value, at = in_order(MOST_ROWS_SHOWN if place < MOST_ROWS_SHOWN else count)[place]
        return [groups.names[at], common.exactly(value), common.exactly(rank_of[value])]

    return long_table(
        _("Put all the values in order, and rank them"),
        [groups.heading, common.VALUE, common.RANK],
        row,
        count,
        common.SHARED_RANKS if len(rank_of) < count else None,
    )


def _ranking(groups: Groups, values: Values) -> list[Block]:
    styles = {"sizes": COUNT, "rank_sums": EXACT, "mean_ranks": GENERAL}
    rows = [
        [name, *(values.show(key, style, at) for key, style in styles.items())]
        for at, name in enumerate(groups.names)
    ]
    header = [groups.heading, "n", _("Sum of ranks R"), _("Mean rank")]
    return [_ranks_table(groups), shortened(Table(_("Add up each group's ranks"), header, rows))]


def _described(groups: Groups, found: KruskalWallis) -> tuple[Values, Table, BoxPlot]:
    series = list(map(Ranking, groups.series))
    values = common.described(series)
    values.update(rank_sums=found.rank_sums, mean_ranks=found.mean_ranks)
    values.put_test("kruskal_wallis", found.test)
    title: Text = _("The values of each group")
    axis = Axis(common.VALUE)
    if groups.outcome:
        title = _(
            "“{outcome}” by “{group}”", outcome=labelled(groups.outcome), group=groups.heading
        )
        axis = Axis(titled(groups.outcome))
    table = common.medians_table(values, groups.heading, groups.names, groups.outcome)
    return values, table, BoxPlot(title, groups.names, series, axis)


def _snippet(groups: Groups, code: str, shows: dict[str, str], confidence: float) -> Snippet:
    lines = groups.python.code.rstrip() + code
    return Snippet(lines, shows, confidence=confidence, **groups.python.literals)


def _direction(groups: Groups, values: Values, found: MannWhitney) -> Text:
    first, second = groups.full_names
    share: Text = _(
        "Take one subject from each group: that of “{first}” has the higher value in {share} of "
        "such pairs.",
        first=first,
        share=values.show("superiority", PERCENT),
    )
    if not set(groups.series[0]).isdisjoint(groups.series[1]):
        share = joined([share, _("Ties count as a half.")], " ")
    if found.superiority == 0.5:
        return joined([_("Neither group ranks above the other."), share], " ")
    higher, lower = (first, second) if found.superiority > 0.5 else (second, first)
    tendency = _(
        "In this sample, values tend to be higher in “{higher}” than in “{lower}”.",
        higher=higher,
        lower=lower,
    )
    return joined([tendency, share], " ")


def _other_programs(found: MannWhitney, values: Values) -> Fold:
    n1, n2 = found.sizes
    names = _(
        "R calls this U “W”. SPSS gives the smaller of U and n₁n₂ − U, here {smaller}, and calls a "
        "sum of ranks “W”. The test is the same.",
        smaller=common.exactly(min(found.u, n1 * n2 - found.u)),
    )
    uncorrected = _(
        "The normal law with no correction for continuity, as in the asymptotic result of SPSS, "
        "gives {p}. That is also the Kruskal-Wallis test on these two groups.",
        p=values.show_p("kruskal_wallis.p"),
    )
    return Fold(common.OTHER_PROGRAMS, [Sentence(names), Sentence(uncorrected)])


def _tell_two(groups: Groups, confidence: float) -> Findings:
    first, second = groups.series
    found = mann_whitney_test(first, second)
    shift = median_shift(first, second, confidence=confidence)
    values, medians, boxes = _described(groups, kruskal_wallis_test(groups.series))
    common.put_test(values, "mann_whitney", found)
    values["superiority"] = found.superiority
    common.put_shift(values, shift)
    conclusion = common.conclusion_of(values, "mann_whitney", confidence)
    cautions = list(common.shift_cautions(shift, conclusion))
    if min(found.sizes) < _FEWEST_FOR_NORMAL and not found.exact:
        cautions.append(
            _(
                "With ties, or 50 values or more in a group, the p-value comes from the normal "
                "law. Here a group has under 8 values, so it is only a rough one."
            )
        )
    meaning = _(
        "The shift is the median of the differences in these pairs, “{first}” minus “{second}”.",
        first=groups.full_names[0],
        second=groups.full_names[1],
    )
    differences = _(
        "Work out the difference in each pair, “{first}” minus “{second}”, and put them in order: "
        "there are {n}.",
        first=groups.full_names[0],
        second=groups.full_names[1],
        n=shift.count,
    )
    order = _(
        "Here the first group is “{first}”, and the second “{second}”. The other order would give "
        "the same p, and change the sign of the shift.",
        first=groups.full_names[0],
        second=groups.full_names[1],
    )
    superiority = Step(
        _("The share of pairs in which “{first}” has the higher value", first=groups.full_names[0]),
        "U / (n_1 * n_2)",
        values.show("superiority", PERCENT),
        U=found.u,
        n_1=found.sizes[0],
        n_2=found.sizes[1],
    )
    shows = {
        "mann_whitney.stat": "found.test.stat",
        "mann_whitney.p": "found.test.p",
        "superiority": "found.superiority",
        "shift": "shift.estimate",
        "shift.ci": "shift.ci",
    }
    return Findings(
        values,
        answer=[
            common.shift_figure(values, shift, groups.outcome, confidence),
            Figure(_("Mann-Whitney U"), values.show("mann_whitney.stat", EXACT), conclusion.p_text),
            Sentence(joined([_direction(groups, values, found), meaning], " ")),
            Sentence(common.verdict(conclusion)),
            medians,
        ],
        cautions=cautions,
        pictures=[boxes],
        working=[
            *_ranking(groups, values),
            Sentence(order),
            *mann_whitney_steps(found, conclusion.p_text),
            superiority,
            common.shift_working(values, shift, differences),
        ],
        folds=[_other_programs(found, values)],
        python=_snippet(groups, _TWO_GROUPS_CODE, shows, confidence),
    )


def _overall_verdict(conclusion: Conclusion) -> Text:
    alpha = level_of(conclusion.confidence)
    if conclusion.is_significant:
        return _(
            "The groups differ significantly at the {alpha} level: in one at least, values tend to "
            "be higher than in another. The test does not say which.",
            alpha=alpha,
        )
    return _(
        "The groups do not differ significantly at the {alpha} level. That does not prove that "
        "they are alike.",
        alpha=alpha,
    )


def _tell_several(groups: Groups, confidence: float) -> Findings:
    found = kruskal_wallis_test(groups.series)
    values, medians, boxes = _described(groups, found)
    conclusion = common.conclusion_of(values, "kruskal_wallis", confidence)
    detail = _("{df}\u00a0df, {p}", df=values.show("kruskal_wallis.df", COUNT), p=conclusion.p_text)
    rough = _(
        "A group has under 5 values, so the chi-square law gives only a rough p-value. Merge "
        "small groups if that makes sense."
    )
    shows = {"kruskal_wallis.stat": "found.test.stat", "kruskal_wallis.p": "found.test.p"}
    return Findings(
        values,
        answer=[
            Figure(_("Kruskal-Wallis H"), values.show("kruskal_wallis.stat", STATISTIC), detail),
            Sentence(_overall_verdict(conclusion)),
            medians,
        ],
        cautions=[rough] if min(found.sizes) < _FEWEST_FOR_CHI_SQUARE else [],
        pictures=[boxes],
        working=[*_ranking(groups, values), *kruskal_wallis_steps(found, conclusion.p_text)],
        folds=[],
        python=_snippet(groups, "\nfound = pyepi.kruskal_wallis_test(groups)", shows, confidence),
    )


def tell_groups(groups: Groups, confidence: float) -> Findings:
    return (_tell_two if len(groups.series) == 2 else _tell_several)(groups, confidence)
