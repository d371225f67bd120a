"""The report on a comparison of means."""

from pyepi._calculators.estimation.compare_means.form import (
    ENTRY,
    PAIRED,
    Study,
    read_study,
    rows_used,
)
from pyepi._calculators.estimation.compare_means.pairs import tell_pairs
from pyepi._calculators.estimation.compare_means.several_groups import tell_several_groups
from pyepi._calculators.estimation.compare_means.two_groups import tell_two_groups
from pyepi._calculators.shared.from_data.compare_means import tell as tell_paired_columns
from pyepi._inputs.data.data_field import DATA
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
    if inputs[ENTRY] == "data" and inputs[PAIRED]:
        return tell_paired_columns(inputs, tell)
    study = read_study(inputs)
    findings = _compare(study, inputs)
    if study.left_out:
        findings = findings._replace(cautions=[study.left_out, *findings.cautions])
    if inputs[ENTRY] == "data":
        rows = {"rows_read": inputs[DATA].rows, "rows_used": len(rows_used(inputs))}
        return findings._replace(values={"groups": study.names, **rows, **findings.values})
    return findings
