"""Ratios across ordered levels of exposure, and the test for trend."""

from pyepi._calculators.association.dose_response.form import FORM, FROM_DATA
from pyepi._calculators.association.dose_response.report import tell
from pyepi._framework.calculator import Calculator, Example, Method
from pyepi._language.messages import Messages

_ = Messages(__name__)


CALCULATOR = Calculator(
    id="dose-response",
    title=_("Dose-response"),
    summary=_("Whether risk climbs with exposure: a ratio for each level, and a test for trend."),
    keywords=_("dose effect gradient trend Cochran Armitage ordered levels reference group"),
    form=FORM,
    examples=(
        Example(
            _("The pill and cervical cancer"),
            {
                "cases": [6, 16, 30, 35],
                "non_cases": [18994, 25484, 30970, 20165],
                "names": [_("Never"), _("Up to 1 year"), _("1 to 3 years"), _("4 years or more")],
            },
            _(
                "A cohort of 95,700 women is split by length of oral contraception. Does the risk "
                "of cervical cancer grow with it?"
            ),
        ),
        Example(
            _("Alcohol and oesophageal cancer"),
            {
                "cases": [29, 75, 51, 45],
                "non_cases": [386, 280, 87, 22],
                "design": "case-control",
                "names": [_("Under 40 g"), _("40 to 79 g"), _("80 to 119 g"), _("120 g or more")],
            },
            _(
                "In Ille-et-Vilaine, 200 cases and 775 controls reported their daily alcohol. "
                "Those who drank least serve as the reference."
            ),
        ),
        Example(
            _("A U-shaped relation"),
            {
                "cases": [30, 10, 30],
                "non_cases": [70, 90, 70],
                "names": [_("Low"), _("Medium"), _("High")],
            },
            _(
                "Imaginary counts in which both extremes are at risk. See which of the two tests "
                "notices."
            ),
        ),
    ),
    tell=FROM_DATA.telling(tell),
    about=(
        _(
            "Each level is compared with one reference group, usually the least exposed, whose "
            "ratio is 1 by definition. The factor under study is the variable, such as length of "
            "use, not one of its levels."
        ),
        _(
            "The overall chi-square asks whether the levels differ at all, in any order. The "
            "trend test looks for a slope: it is more powerful when there is one, and can miss a "
            "U shape."
        ),
        _(
            "A ratio that climbs with dose is one of Bradford Hill's criteria of causality. A "
            "confounder that also climbs with dose can produce one too."
        ),
    ),
    method=Method(
        _(
            "Katz and Woolf intervals against a reference level, Pearson's chi-square, and the "
            "Cochran-Armitage test (whose variance divides by n, not n − 1). Exact tests, and "
            "score or exact intervals, when the counts are small."
        ),
        ("Cochran (1954), Biometrics 10:417", "Armitage (1955), Biometrics 11:375"),
        "R: prop.trend.test, chisq.test",
    ),
)
