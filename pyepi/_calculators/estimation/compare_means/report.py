"""The report on a comparison of means."""

from pyepi._calculators.estimation.compare_means.form import (
    ENTRY,
    MeansStudy,
    read_study,
)
from pyepi._calculators.estimation.compare_means.pairs import tell_pairs
from pyepi._calculators.estimation.compare_means.several_groups import tell_several_groups
from pyepi._calculators.estimation.compare_means.two_groups import tell_two_groups
from pyepi._calculators.estimation.shared.groups import PAIRED, rows_used, with_the_same_inputs
from pyepi._calculators.shared.from_data.paired_columns import tell as tell_paired_columns
from pyepi._inputs.data.data_field import DATA
from pyepi._inputs.fields import CONFIDENCE
from pyepi._inputs.items import Inputs
from pyepi._language.messages import Messages, Text, joined
from pyepi._report.blocks import Findings
from pyepi._stats.means import compare_means

_ = Messages(__name__)

_IN_GROUPS = {
    "few_values": _(
        "The measurement takes only a few distinct values. If it is a score or a grade, its order "
        "may mean more than its mean."
    ),
    "outlier": _(
        "A value lies far from the rest of its group, and weighs heavily on the mean and the "
        "standard deviation. Check that it is not a mistake."
    ),
    "skew": _(
        "The values are skewed, and with fewer than 30 subjects in a group the p-value may be off."
    ),
}
_IN_PAIRS = _IN_GROUPS | {
    "outlier": _(
        "A difference lies far from the rest, and weighs heavily on the mean and the standard "
        "deviation. Check that it is not a mistake."
    ),
    "skew": _("The differences are skewed, and with fewer than 30 pairs the p-value may be off."),
}


def _towards_ranks(study: MeansStudy, inputs: Inputs) -> list[Text]:
    if not study.misfit:
        return []
    if inputs[PAIRED]:
        test = _("Wilcoxon's signed-rank test")
    elif len(study.groups) == 2:
        test = _("the Mann-Whitney test")
    else:
        test = _("the Kruskal-Wallis test")
    advice = _(
        "For such data, consider a test on ranks: {test}.",
        test=with_the_same_inputs(test, "rank-test", inputs),
    )
    return [joined([(_IN_PAIRS if inputs[PAIRED] else _IN_GROUPS)[study.misfit], advice], " ")]


def _compare(study: MeansStudy, inputs: Inputs) -> Findings:
    confidence = inputs[CONFIDENCE]
    if inputs[PAIRED]:
        return tell_pairs(study, confidence)
    found = compare_means(study.groups, confidence=confidence)
    if found.welch and found.student:
        return tell_two_groups(study, found, found.welch, found.student, confidence)
    return tell_several_groups(study, found, confidence)


def tell(inputs: Inputs) -> Findings:
    if inputs[ENTRY] == "data" and inputs[PAIRED]:
        return tell_paired_columns(inputs, tell)
    study = read_study(inputs)
    findings = _compare(study, inputs)
    cautions = [*study.cautions, *_towards_ranks(study, inputs), *findings.cautions]
    findings = findings._replace(cautions=cautions)
    if inputs[ENTRY] == "data":
        rows = {"rows_read": inputs[DATA].rows, "rows_used": len(rows_used(inputs))}
        return findings._replace(values={"groups": study.names, **rows, **findings.values})
    return findings
