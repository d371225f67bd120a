"""Tests on ranks: Mann-Whitney, Wilcoxon's signed-rank test and Kruskal-Wallis."""

from pyepi._calculators.estimation.rank_test.examples import EXAMPLES
from pyepi._calculators.estimation.rank_test.form import FORM
from pyepi._calculators.estimation.rank_test.report import tell
from pyepi._calculators.shared.two_series import from_lists_or_columns
from pyepi._framework.calculator import Calculator, Method
from pyepi._language.messages import Messages

_ = Messages(__name__)


CALCULATOR = Calculator(
    id="rank-test",
    title=_("Rank tests"),
    summary=_("Compare skewed measurements or scores: Mann-Whitney, Wilcoxon, Kruskal-Wallis."),
    keywords=_(
        "non-parametric nonparametric Mann-Whitney U Wilcoxon signed-rank rank-sum Kruskal-Wallis "
        "medians ordinal score skewed outlier Hodges-Lehmann"
    ),
    form=FORM,
    examples=EXAMPLES,
    tell=from_lists_or_columns(tell),
    about=(
        _(
            "A rank test replaces each value by its place in the order. It needs no normal law, "
            "and an extreme value counts only as the largest. It suits small skewed samples and "
            "scores, and loses little power on normal data."
        ),
        _(
            "It asks whether the values of one group tend to be the larger. That is a comparison "
            "of medians only if the distributions have the same shape. Give each group's median "
            "and quartiles with it."
        ),
        _(
            "Use Mann-Whitney for two independent groups, Wilcoxon's signed-rank test for pairs, "
            "and Kruskal-Wallis for three groups or more. Choose between means and ranks from the "
            "nature of the data, never from the p-values."
        ),
    ),
    method=Method(
        _(
            "Mann-Whitney and signed-rank tests: exact with no ties and under 50 values, otherwise "
            "normal with corrections for ties and continuity. Kruskal-Wallis test. Hodges-Lehmann "
            "shifts, with the intervals that invert the tests."
        ),
        (
            "Wilcoxon (1945), Biometrics Bulletin 1:80",
            "Mann and Whitney (1947), Ann Math Statist 18:50",
            "Kruskal and Wallis (1952), JASA 47:583",
            "Hodges and Lehmann (1963), Ann Math Statist 34:598",
        ),
        "R 4.2: wilcox.test, kruskal.test",
    ),
    in_course=False,
)
