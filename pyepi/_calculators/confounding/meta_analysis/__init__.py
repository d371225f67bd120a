"""The meta-analysis of 2 × 2 tables."""

from pyepi._calculators.confounding.meta_analysis.examples import BCG_TRIALS
from pyepi._calculators.confounding.meta_analysis.form import FORM
from pyepi._calculators.confounding.meta_analysis.report import tell
from pyepi._framework.calculator import Calculator, Example, Method
from pyepi._language.messages import Messages

_ = Messages(__name__)


CALCULATOR = Calculator(
    id="meta-analysis",
    title=_("Meta-analysis"),
    summary=_("Pool several studies, measure how much they disagree, and draw their forest plot."),
    keywords=_(
        "forest plot fixed random effects heterogeneity I2 Cochran DerSimonian Laird review"
    ),
    form=FORM,
    examples=(
        Example(
            _("Five trials"),
            {
                "tables": [
                    [12, 88, 20, 80],
                    [30, 170, 28, 172],
                    [4, 46, 15, 35],
                    [55, 445, 90, 410],
                    [9, 31, 6, 34],
                ],
                "names": [_("Trial {letter}", letter=letter) for letter in "ABCDE"],
            },
            _(
                "Five invented trials of one treatment, which do not all point the same way. What "
                "do they say together?"
            ),
        ),
        Example(
            _("BCG and tuberculosis"),
            {
                "tables": list(BCG_TRIALS.values()),
                "names": list(BCG_TRIALS),
                "measure": "risk-ratio",
            },
            _(
                "Thirteen trials of the vaccine, gathered by Colditz and others in 1994. Does it "
                "protect as well everywhere?"
            ),
        ),
    ),
    tell=tell,
    about=(
        _(
            "The fixed-effect model assumes that every study measures one true effect. The "
            "random-effects model assumes a spread of true effects, and estimates their mean: its "
            "interval is that of the mean, not the range of effects."
        ),
        _(
            "Cochran's test has little power with few studies. I² is the share of the variation "
            "between studies that chance does not explain."
        ),
        _(
            "Pooling makes an estimate more precise, not less biased. It cures neither the flaws "
            "of the studies nor the absence of those that were never published (publication bias)."
        ),
    ),
    method=Method(
        _(
            "Inverse-variance weights, with the DerSimonian-Laird variance between studies, "
            "Cochran's Q and I²."
        ),
        (
            "Cochran (1954), Biometrics 10:101",
            "DerSimonian, Laird (1986), Control Clin Trials 7:177",
            "Higgins, Thompson (2002), Stat Med 21:1539",
        ),
        "R: metafor::rma",
    ),
    in_course=False,
)
