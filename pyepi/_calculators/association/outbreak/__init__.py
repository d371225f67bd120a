"""The likely source of an outbreak, among several exposures."""

from pyepi._calculators.association.outbreak.form import FORM, FROM_DATA
from pyepi._calculators.association.outbreak.report import tell
from pyepi._framework.calculator import Calculator, Example, Method
from pyepi._language.messages import Messages

_ = Messages(__name__)


CALCULATOR = Calculator(
    id="outbreak",
    title=_("Outbreak investigation"),
    summary=_("Which dish made people ill: attack rates and a ratio for each exposure, ranked."),
    keywords=_("food poisoning foodborne epidemic attack rate source vehicle meal suspect"),
    form=FORM,
    examples=(
        Example(
            _("Food poisoning in a canteen"),
            {
                "tables": [[59, 18, 12, 31], [62, 42, 9, 7], [61, 39, 10, 10]],
                "design": "case-control",
                "names": [_("Tuna"), _("Chicken"), _("Peas")],
            },
            _(
                "A canteen meal made 751 people ill. Only 71 of them were asked what they had "
                "eaten, with 49 who stayed well, so this is a case-control study."
            ),
        ),
        Example(
            _("A banquet"),
            {
                "tables": [[20, 22, 15, 23], [31, 9, 4, 36], [10, 25, 25, 20]],
                "names": [_("Rice"), _("Mousse"), _("Salad")],
            },
            _(
                "All 80 guests of an imaginary banquet were asked, so they form a cohort, and "
                "attack rates can be worked out."
            ),
        ),
    ),
    tell=FROM_DATA.telling(tell),
    about=(
        _(
            "The attack rate is the share of a group who fall ill during the outbreak. It can be "
            "worked out only if everyone was asked, or a sample drawn without regard to illness. "
            "If the ill and the well were sampled apart, use the odds ratio."
        ),
        _(
            "The likely source has a high ratio and was eaten by most of the ill. The second "
            "point is not enough: nearly everyone may have eaten the bread."
        ),
        _(
            "Dishes eaten together confound one another, and the more exposures are tested, the "
            "likelier a chance finding. The laboratory and the inspection of the kitchen must "
            "confirm the suspicion."
        ),
    ),
    method=Method(
        _(
            "A 2 × 2 table for each exposure, with Katz or Woolf intervals, or score or exact ones "
            "for small counts. Among the exposures with a ratio above 1 and a significant "
            "Fisher's test, the suspect is the one with the smallest p."
        ),
        (
            "Katz, Baptista, Azen, Pike (1978), Biometrics 34:469",
            "Woolf (1955), Ann Hum Genet 19:251",
        ),
        "R: fisher.test, chisq.test",
    ),
)
