"""Stratified 2 × 2 tables: confounding and interaction."""

from pyepi._calculators.confounding.stratified.form import FORM, FROM_DATA
from pyepi._calculators.confounding.stratified.report import tell
from pyepi._framework.calculator import Calculator, Example, Method
from pyepi._language.messages import Messages

_ = Messages(__name__)


CALCULATOR = Calculator(
    id="stratified",
    title=_("Stratified analysis"),
    summary=_("Hold a third factor constant, to tell confounding from interaction."),
    keywords=_(
        "Mantel-Haenszel Woolf adjusted odds ratio risk ratio confounder strata effect "
        "modification Breslow-Day Simpson"
    ),
    form=FORM,
    examples=(
        Example(
            _("Blood pressure, infarction and age"),
            {
                "tables": [[9, 115, 6, 73], [20, 596, 21, 1171]],
                "names": [_("Over 60"), _("60 or under")],
                "factor_label": _("Age"),
                "design": "case-control",
            },
            _(
                "A systolic pressure above 140 mmHg is more common in people who have had an "
                "infarction. But both come with age: what is left of the link at a given age?"
            ),
        ),
        Example(
            _("Heart disease in three age groups"),
            {
                "tables": [[9, 17, 36, 147], [14, 21, 35, 131], [22, 28, 45, 127]],
                "names": [_("45 to 49"), _("50 to 54"), _("55 to 59")],
                "factor_label": _("Age"),
            },
            _(
                "Men with and without raised blood pressure were followed for cardiovascular "
                "disease. Does adjusting for age change anything?"
            ),
        ),
        Example(
            _("Reserpine and breast cancer"),
            {
                "tables": [[16, 79984, 184, 919816], [4, 19996, 196, 979804]],
                "names": [_("High"), _("Low")],
                "factor_label": _("Social status"),
                "design": "cross-sectional",
            },
            _(
                "Reserpine is taken more often at the higher social level. Is one link enough to "
                "confound?"
            ),
        ),
        Example(
            _("Opposite effects"),
            {
                "tables": [[40, 10, 20, 30], [12, 38, 28, 22]],
                "names": [_("Men"), _("Women")],
                "factor_label": _("Sex"),
                "design": "case-control",
            },
            _(
                "Invented counts, in which the exposure harms men and protects women. What would "
                "one pooled odds ratio hide?"
            ),
        ),
    ),
    tell=FROM_DATA.telling(tell),
    about=(
        _(
            "A confounder is linked to both the disease and the exposure. Grey hair goes with "
            "dying only because both go with age: among people of one age, the link vanishes."
        ),
        _(
            "Check the two links, look at each stratum, test for interaction, and only then pool. "
            "Confounding is a bias to remove; interaction is a finding to report, stratum by "
            "stratum."
        ),
        _(
            "Judge confounding by the gap between the crude and adjusted ratios more than by "
            "p-values. The test of interaction has little power in small strata."
        ),
        _(
            "Do not adjust for a step on the path from the exposure to the disease: that would "
            "remove part of the very effect being measured."
        ),
    ),
    method=Method(
        _(
            "Mantel-Haenszel and Woolf estimates, the Cochran-Mantel-Haenszel test without "
            "correction, and the Woolf and Breslow-Day-Tarone tests of interaction. Where the "
            "design gives risks, their ratio leads, and Woolf's test is made on its logarithms."
        ),
        (
            "Mantel, Haenszel (1959), J Natl Cancer Inst 22:719",
            "Woolf (1955), Ann Hum Genet 19:251",
            "Robins, Breslow, Greenland (1986), Biometrics 42:311",
            "Greenland, Robins (1985), Biometrics 41:55",
            "Tarone (1985), Biometrika 72:91",
            "Sato (1989), Biometrics 45:1323",
        ),
        "R: metafor::rma.mh, metafor::rma.uni, chisq.test",
    ),
)
