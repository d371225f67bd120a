"""The correlation of two measurements."""

from pyepi._calculators.estimation.correlation.report import tell
from pyepi._calculators.shared.two_series import PAIRS_FORM, from_lists_or_columns
from pyepi._framework.calculator import Calculator, Example, Method
from pyepi._language.messages import Messages

_ = Messages(__name__)


CALCULATOR = Calculator(
    id="correlation",
    title=_("Correlation"),
    summary=_("How closely two measurements vary together: Pearson's and Spearman's coefficients."),
    keywords=_("correlation coefficient Pearson r Spearman rho scatter plot linear relationship"),
    form=PAIRS_FORM,
    examples=(
        Example(
            _("Age and blood pressure"),
            {
                "values1": [34, 41, 45, 50, 53, 58, 62, 66, 71, 75],
                "values2": [121, 116, 134, 125, 142, 129, 151, 138, 144, 159],
                "name1": _("Age (years)"),
                "name2": _("Systolic pressure (mmHg)"),
            },
            _("Invented data. The age and the systolic pressure of ten adults."),
        ),
        Example(
            _("One point makes the line"),
            {
                "values1": [22, 35, 41, 28, 53, 47, 31, 58, 39, 240],
                "values2": [6, 4, 7, 5, 4, 6, 8, 5, 3, 21],
                "name1": _("Cows in the herd"),
                "name2": _("Cases of mastitis"),
            },
            _(
                "Invented data. Cases of mastitis in a year in ten herds, one of them very large. "
                "Remove the last pair, and see what is left of Pearson's r."
            ),
        ),
        Example(
            _("Correlated, yet in disagreement"),
            {
                "values1": [212, 248, 275, 301, 326, 354, 390, 418],
                "values2": [236, 281, 302, 342, 361, 402, 431, 473],
                "name1": _("Scales (kg)"),
                "name2": _("Weigh tape (kg)"),
            },
            _(
                "Invented data. Eight heifers are weighed on scales, then with a tape. r is nearly "
                "1, yet the tape is always more than 20 kg too high."
            ),
        ),
    ),
    tell=from_lists_or_columns(tell),
    about=(
        _(
            "Pearson's r runs from −1 to 1, and measures how close the points lie to a straight "
            "line. Spearman's coefficient is the same r on the ranks: it suits scores, skewed "
            "values and curves that keep rising or falling. Always look at the plot: one point can "
            "make a correlation, and a U-shaped relation can give 0."
        ),
        _(
            "Correlation is not cause. A third factor, such as age, may drive both measurements, "
            "or the second may act on the first."
        ),
        _(
            "Correlation is not agreement. A device that always reads double correlates perfectly "
            "with the true value. To compare two methods, study their differences, as Bland and "
            "Altman do."
        ),
    ),
    method=Method(
        _(
            "Pearson's coefficient, with its t test and its interval by Fisher's z. Spearman's "
            "coefficient, with the same t test on the ranks."
        ),
        ("Spearman (1904), Am J Psychol 15:72", "Fisher (1921), Metron 1:3"),
        "R: cor.test",
    ),
)
