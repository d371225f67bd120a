"""The table that describes the subjects of a study."""

from pyepi._calculators.estimation.summary_table.examples import EXAMPLES
from pyepi._calculators.estimation.summary_table.form import FORM
from pyepi._calculators.estimation.summary_table.report import tell
from pyepi._framework.calculator import Calculator, Method
from pyepi._language.messages import Messages

_ = Messages(__name__)


CALCULATOR = Calculator(
    id="summary-table",
    title=_("Summary table (Table 1)"),
    summary=_(
        "Describe the subjects of a study, overall and by group, as a thesis or a journal does."
    ),
    keywords=_(
        "table 1 one baseline characteristics descriptive population sample thesis demographics "
        "missing values gtsummary tableone"
    ),
    form=FORM,
    examples=EXAMPLES,
    tell=tell,
    about=(
        _(
            "Describe before you test. A reader first needs to know who was studied. Give the mean "
            "and standard deviation of a symmetric variable, the median and quartiles of a skewed "
            "one, and the count and percentage of each category."
        ),
        _(
            "Say how many values are missing for each variable. Percentages are of the known "
            "values, and can mislead if those who did not answer differ from those who did."
        ),
        _(
            "The baseline table of a randomised trial needs no p-values: any difference between "
            "its arms is due to chance, by design. Ask instead whether it is large enough to "
            "matter."
        ),
        _(
            "Of 20 tests between groups that do not differ, one on average gives p < 0.05. These "
            "comparisons are also crude: a p-value does not tell whether a variable is a "
            "confounder."
        ),
    ),
    method=Method(
        _(
            "Mean and standard deviation, or median and quartiles (type 7) if the skewness is "
            "beyond ±1. Welch's t test or analysis of variance; the Mann-Whitney or Kruskal-Wallis "
            "test; Pearson's chi-square test, or Fisher's if an expected count is under 5."
        ),
        (
            "Welch (1947), Biometrika 34:28",
            "Mann, Whitney (1947), Ann Math Stat 18:50",
            "Kruskal, Wallis (1952), J Am Stat Assoc 47:583",
            "Freeman, Halton (1951), Biometrika 38:141",
            "Altman (1985), Statistician 34:125",
        ),
        "R: oneway.test, wilcox.test, kruskal.test, chisq.test, fisher.test",
    ),
    in_course=False,
)
