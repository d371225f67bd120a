"""Telling Wilcoxon's signed-rank test."""

from collections import Counter
from collections.abc import Iterator
from operator import sub

from pyepi._calculators.estimation.rank_test import common
from pyepi._calculators.estimation.rank_test.picture import BoxPlot
from pyepi._calculators.estimation.shared.rank_steps import signed_rank_steps
from pyepi._calculators.shared.labels import with_unit
from pyepi._calculators.shared.two_series import Pairs
from pyepi._language.messages import Messages, Text, joined
from pyepi._language.numerals import EXACT, P_VALUE, Number
from pyepi._report.abridging import long_table
from pyepi._report.blocks import Block, Figure, Findings, Fold, Sentence
from pyepi._report.plots.axes import Axis
from pyepi._report.steps import Step
from pyepi._report.values import Values
from pyepi._stats.descriptive import Ranking
from pyepi._stats.means import paired_differences
from pyepi._stats.rank_shift import pseudomedian
from pyepi._stats.ranks import SignedRank, mid_ranks, signed_rank_test

_ = Messages(__name__)

_FEWEST_FOR_NORMAL = 10
_DIFFERENCE = _("Difference")
_CODE = """differences = pyepi.paired_differences(first, second)
found = pyepi.signed_rank_test(differences)
shift = pyepi.pseudomedian(differences, confidence={confidence})"""
_SHOWS = {
    "signed_rank.stat": "found.test.stat",
    "signed_rank.p": "found.test.p",
    "shift": "shift.estimate",
    "shift.ci": "shift.ci",
}


def _signs(pairs: Pairs, found: SignedRank) -> Text:
    parts = {
        "first": pairs.names[0],
        "second": pairs.names[1],
        "higher": found.positives,
        "lower": found.negatives,
        "n": len(pairs.first),
    }
    if found.zeros:
        return _(
            "Of {n} pairs, “{first}” is above “{second}” in {higher}, below it in {lower} and "
            "equal to it in {equal}.",
            equal=found.zeros,
            **parts,
        )
    return _(
        "Of {n} pairs, “{first}” is above “{second}” in {higher} and below it in {lower}.", **parts
    )


def _cautions(found: SignedRank) -> Iterator[Text]:
    if found.zeros:
        yield _.plural(
            "{n} pair with no difference counts in neither the test nor the shift.",
            "{n} pairs with no difference count in neither the test nor the shift.",
            found.zeros,
        )
    if not found.exact and found.positives + found.negatives < _FEWEST_FOR_NORMAL:
        yield _(
            "Because of ties or zeros, the p-value comes from the normal law. With under 10 pairs "
            "that differ, it is only a rough one."
        )


def _ranking(pairs: Pairs, differences: list[float], values: Values) -> Iterator[Block]:
    rank_of = mid_ranks(Counter(abs(each) for each in differences if each))
    columns = pairs.first, pairs.second, differences

    def row(at: int) -> list[Text]:
        rank = rank_of.get(abs(differences[at]))
        shown = (common.exactly(column[at]) for column in columns)
        return [at + 1, *shown, rank and common.exactly(rank)]

    yield long_table(
        _("Take the difference within each pair, and rank their sizes"),
        [_("Pair"), *pairs.names, joined(pairs.names, " − "), common.RANK],
        row,
        len(differences),
        joined(
            [_("Signs are ignored, and a difference of 0 has no rank."), common.SHARED_RANKS], " "
        ),
    )
    title, total = (
        _("Add up the ranks of the positive differences"),
        values.show("signed_rank.stat", EXACT),
    )
    if positive := [rank_of[each] for each in differences if each > 0]:
        yield Step(title, "V = sum(r_i)", total, r_i=positive)
    else:
        yield Step(title, "V", total, note=_("No difference is positive."))


def _other_programs(pairs: Pairs, found: SignedRank) -> Fold:
    notes: list[Text] = [
        _(
            "Printed tables take the smaller of the two sums of ranks: here {positive} for the "
            "positive differences, and {negative} for the negative. SPSS uses the normal law with "
            "no correction for continuity.",
            positive=common.exactly(found.positive_ranks),
            negative=common.exactly(found.negative_ranks),
        )
    ]
    in_binary = signed_rank_test(list(map(sub, pairs.first, pairs.second))).test
    if in_binary and in_binary != found.test:
        notes.append(
            _(
                "Differences that are equal on paper are tied here. R subtracts in binary, where "
                "3.3 − 3.2 is not quite 1.1 − 1.0, and gives V = {stat}, with a p-value of {p}. "
                "With the option digits.rank = 7, it keeps such ties.",
                stat=common.exactly(in_binary.stat),
                p=Number(in_binary.p, P_VALUE),
            )
        )
    return Fold(common.OTHER_PROGRAMS, list(map(Sentence, notes)))


def tell_pairs(pairs: Pairs, confidence: float) -> Findings:
    differences = paired_differences(pairs.first, pairs.second)
    found, shift = signed_rank_test(differences), pseudomedian(differences, confidence=confidence)
    values = common.described([Ranking(pairs.first), Ranking(pairs.second)])
    common.put_test(values, "signed_rank", found)
    common.put_shift(values, shift)
    conclusion = common.conclusion_of(values, "signed_rank", confidence)
    subtraction = joined(pairs.names, " − ")
    meaning = _(
        "The shift is the typical difference, “{first}” minus “{second}”.",
        first=pairs.names[0],
        second=pairs.names[1],
    )
    averages = _(
        "Take the mean of every two differences other than 0, and of each with itself. Put these "
        "means in order: there are {n}.",
        n=shift.count,
    )
    return Findings(
        values,
        answer=[
            common.shift_figure(values, shift, pairs.column, confidence),
            Figure(_("Wilcoxon's V"), values.show("signed_rank.stat", EXACT), conclusion.p_text),
            Sentence(joined([_signs(pairs, found), meaning], " ")),
            Sentence(common.verdict(conclusion)),
            common.medians_table(values, _("Series"), pairs.names, None),
        ],
        cautions=[*pairs.cautions, *_cautions(found), *common.shift_cautions(shift, conclusion)],
        pictures=[
            BoxPlot(
                _("The differences within pairs, against 0"),
                [subtraction],
                [Ranking(differences)],
                Axis(with_unit(_DIFFERENCE, pairs.column)),
                marks_zero=True,
            )
        ],
        working=[
            *_ranking(pairs, differences, values),
            *signed_rank_steps(found, conclusion.p_text),
            common.shift_working(values, shift, averages),
        ],
        folds=[_other_programs(pairs, found)],
        python=pairs.snippet(_CODE, _SHOWS, confidence),
    )
