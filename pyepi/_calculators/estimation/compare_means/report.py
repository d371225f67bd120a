"""The report on a comparison of means."""

from pyepi._calculators.estimation.compare_means.form import ENTRY, PAIRED, Study, read_study
from pyepi._calculators.estimation.compare_means.pairs import tell_pairs
from pyepi._calculators.estimation.compare_means.several_groups import tell_several_groups
from pyepi._calculators.estimation.compare_means.two_groups import tell_two_groups
from pyepi._inputs.fields import CONFIDENCE
from pyepi._inputs.items import Inputs
from pyepi._report.blocks import Findings
from pyepi._stats.means import compare_means


def _compare(study: Study, inputs: Inputs) -> Findings:
    confidence = inputs[CONFIDENCE]
    if inputs[PAIRED]:
        return tell_pairs(study, confidence)
    found = compare_means(study.groups, confidence=confidence)
    if found.welch and found.student:
        return tell_two_groups(study, found, found.welch, found.student, confidence)
    return tell_several_groups(study, found, confidence)


def tell(inputs: Inputs) -> Findings:
    study = read_study(inputs)
    findings = _compare(study, inputs)
    if study.left_out:
        findings = findings._replace(cautions=[study.left_out, *findings.cautions])
    if inputs[ENTRY] == "data":
        return findings._replace(values={"groups": study.names, **findings.values})
    return findings
