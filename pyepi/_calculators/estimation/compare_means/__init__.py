"""The comparison of means: t tests and one-way analysis of variance."""

from pyepi._calculators.estimation.compare_means.examples import EXAMPLES
from pyepi._calculators.estimation.compare_means.form import FORM
from pyepi._calculators.estimation.compare_means.report import tell
from pyepi._calculators.shared.labels import with_labels
from pyepi._framework.calculator import Calculator, Method
from pyepi._language.messages import Messages

_ = Messages(__name__)


CALCULATOR = Calculator(
    id="compare-means",
    title=_("Comparison of means"),
    summary=_("Whether means differ beyond chance: t tests, paired or not, and ANOVA."),
    keywords=_("t test Student Welch paired ANOVA analysis of variance F difference averages"),
    form=FORM,
    examples=EXAMPLES,
    tell=with_labels(tell),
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
