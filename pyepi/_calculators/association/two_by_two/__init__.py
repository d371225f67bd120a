"""The 2 × 2 table of exposure against disease."""

from pyepi._calculators.association.two_by_two.examples import EXAMPLES
from pyepi._calculators.association.two_by_two.form import FORM, FROM_DATA
from pyepi._calculators.association.two_by_two.report import tell
from pyepi._framework.calculator import Calculator, Method
from pyepi._language.messages import Messages

_ = Messages(__name__)


CALCULATOR = Calculator(
    id="two-by-two",
    title=_("2 × 2 table"),
    summary=_("Risk ratio, odds ratio and risk difference between the exposed and the unexposed."),
    keywords=_(
        "2x2 relative risk RR OR cohort case-control Fisher attributable fraction NNT Katz Woolf"
    ),
    form=FORM,
    examples=EXAMPLES,
    tell=FROM_DATA.telling(tell),
    about=(
        _(
            "The design depends on how the subjects were chosen, not on the calendar. Chosen by "
            "exposure and followed, even through old files, they form a cohort. Chosen by "
            "disease, they form a case-control study, in which only the odds ratio can be "
            "estimated."
        ),
        _(
            "A test says only whether chance could explain the gap, and its statistic grows with "
            "the number of subjects. A ratio and its interval also give the direction and the "
            "strength: 0.1 is as strong as 10."
        ),
        _(
            "With the exposed in the first row and the ill in the first column, an interval above "
            "1 points to a risk factor, and one below 1 to a protective factor."
        ),
        _(
            "The odds ratio is the same for the exposure as for the disease, which is why it "
            "survives case-control sampling. Swapping the rows or the columns inverts it; "
            "swapping the columns does not invert the risk ratio."
        ),
        _("An association is not a cause: bias, chance and confounding must be weighed first."),
    ),
    method=Method(
        _(
            "Logarithmic intervals for the ratios, score intervals for proportions and their "
            "difference, and exact inference given the margins."
        ),
        (
            "Katz, Baptista, Azen, Pike (1978), Biometrics 34:469",
            "Woolf (1955), Ann Hum Genet 19:251",
            "Koopman (1984), Biometrics 40:513",
            "Newcombe (1998), Stat Med 17:873",
            "Altman (1998), BMJ 317:1309",
        ),
        "R: chisq.test, fisher.test, prop.test, vcd::assocstats",
    ),
)
