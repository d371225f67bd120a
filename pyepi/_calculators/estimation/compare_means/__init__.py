"""The comparison of means: t tests and one-way analysis of variance."""

from pyepi._calculators.calculator import Calculator, Method
from pyepi._calculators.estimation.compare_means.examples import EXAMPLES
from pyepi._calculators.estimation.compare_means.form import ENTRY, FORM, PAIRED, read_study
from pyepi._calculators.estimation.compare_means.pairs import tell_pairs
from pyepi._calculators.estimation.compare_means.several_groups import tell_several_groups
from pyepi._calculators.estimation.compare_means.two_groups import tell_two_groups
from pyepi._inputs.fields import CONFIDENCE
from pyepi._inputs.items import Inputs
from pyepi._language.messages import Messages
from pyepi._report.blocks import Findings
from pyepi._stats.means import compare_means

_ = Messages(__name__)


def _tell(inputs: Inputs) -> Findings:
    study, confidence = read_study(inputs), inputs[CONFIDENCE]
    if inputs[PAIRED]:
        return tell_pairs(study, confidence)
    found = compare_means(study.groups, confidence=confidence)
    if found.welch and found.student:
        findings = tell_two_groups(study, found, found.welch, found.student, confidence)
    else:
        findings = tell_several_groups(study, found, confidence)
    if inputs[ENTRY] == "data":
        return findings._replace(values={"groups": study.names, **findings.values})
    return findings


CALCULATOR = Calculator(
    id="compare-means",
    title=_("Comparison of means"),
    summary=_("Whether means differ beyond chance: t tests, paired or not, and ANOVA."),
    keywords=_("t test Student Welch paired ANOVA analysis of variance F difference averages"),
    form=FORM,
    examples=EXAMPLES,
    tell=_tell,
    about=(
        _(
            "Student's test and the analysis of variance assume that the groups have the same "
            "variance. Welch's tests do not, and lose little power when the variances are equal. "
            "All of them need a variable that is close to normal, or else large groups."
        ),
        _(
            "When each subject is measured twice, or matched with another, work on the difference "
            "within each pair. That removes the variation between subjects."
        ),
        _(
            "Two means can differ significantly although their intervals overlap: judge by the "
            "interval of the difference. With three groups or more, one overall test avoids the "
            "false alarms that testing every pair would bring."
        ),
    ),
    method=Method(
        _("Welch's, Student's and the paired t test; Fisher's and Welch's analysis of variance."),
        (
            "Student (1908), Biometrika 6:1",
            "Welch (1947), Biometrika 34:28",
            "Welch (1951), Biometrika 38:330",
        ),
        "R: t.test, oneway.test",
    ),
    in_course=False,
)
