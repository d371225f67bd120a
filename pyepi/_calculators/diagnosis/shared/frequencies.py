"""Natural frequencies: what a test does to so many subjects in 100 000."""

from typing import NamedTuple

from pyepi._calculators.diagnosis.shared import measures
from pyepi._language.messages import Messages, Text, joined
from pyepi._language.numerals import PERCENT, Number, Style
from pyepi._report.plots.tree import Node, Tree

_ = Messages(__name__)

_CROWDS = (10**5, 10**6, 10**7, 10**8)
_FEWEST = 10
SHARE = Style(4, percent=True, trim=True, landmark=1)


class Crowd(NamedTuple):
    """Whole subjects, who add up to `size`."""

    size: int
    tp: int
    fp: int
    fn: int
    tn: int


def _crowd(se: float, sp: float, prevalence: float) -> Crowd | None:
    """A larger crowd for a rarer disease; None if even the largest has too few of either kind."""
    for size in _CROWDS:
        diseased = round(size * prevalence)
        if min(diseased, healthy := size - diseased) >= _FEWEST:
            tp, tn = round(diseased * se), round(healthy * sp)
            return Crowd(size, tp, healthy - tn, diseased - tp, tn)
    return None


def frequency_sentences(se: float, sp: float, prevalence: float) -> list[Text]:
    """The positives of the crowd in words, if there is a crowd."""
    crowd = _crowd(se, sp, prevalence)
    if crowd is None:
        return []
    return [
        _(
            "At a prevalence of {prevalence}, testing {size} subjects gives about {positives} "
            "positive results: {tp} in the diseased and {fp} in the healthy.",
            prevalence=Number(prevalence, SHARE),
            size=crowd.size,
            positives=crowd.tp + crowd.fp,
            tp=crowd.tp,
            fp=crowd.fp,
        )
    ]


def frequency_trees(se: float, sp: float, prevalence: float) -> list[Tree]:
    """The tree of the crowd, if there is a crowd."""
    crowd = _crowd(se, sp, prevalence)
    if crowd is None:
        return []
    leaves = [
        Node(crowd.tp, measures.TRUE_POSITIVES, share=Number(se, PERCENT), tone=1),
        Node(crowd.fn, measures.FALSE_NEGATIVES, share=Number(1 - se, PERCENT)),
        Node(crowd.fp, measures.FALSE_POSITIVES, share=Number(1 - sp, PERCENT), tone=1),
        Node(crowd.tn, measures.TRUE_NEGATIVES, share=Number(sp, PERCENT)),
    ]
    groups = [
        Node(crowd.tp + crowd.fn, measures.DISEASED, leaves[:2], Number(prevalence, SHARE)),
        Node(crowd.fp + crowd.tn, measures.HEALTHY, leaves[2:], Number(1 - prevalence, SHARE)),
    ]
    title = _(
        "Results expected in {size} subjects at a prevalence of {prevalence}. The shaded boxes "
        "hold all the positives.",
        size=crowd.size,
        prevalence=Number(prevalence, SHARE),
    )
    counts = [_("{label}: {n}", label=node.label, n=node.figure) for node in (*groups, *leaves)]
    return [Tree(title, joined(counts, ". "), Node(crowd.size, _("Subjects tested"), groups))]
