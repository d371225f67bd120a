"""The meta-analysis of 2 × 2 tables."""

from pyepi._calculators.calculator import Calculator, Example, Method
from pyepi._calculators.confounding.meta_analysis.answer import answer, cautions, forest
from pyepi._calculators.confounding.meta_analysis.form import FORM, read_review, results
from pyepi._calculators.confounding.meta_analysis.working import folds, working
from pyepi._inputs.items import Inputs
from pyepi._language.messages import Messages
from pyepi._report.blocks import Findings
from pyepi._report.snippets import Snippet

_ = Messages(__name__)

# Colditz and others (1994), JAMA 271:698-702.
_BCG_TRIALS = {
    "Aronson 1948": [4, 119, 11, 128],
    "Ferguson 1949": [6, 300, 29, 274],
    "Stein 1953": [180, 1361, 372, 1079],
    "Rosenthal 1960": [3, 228, 11, 209],
    "Rosenthal 1961": [17, 1699, 65, 1600],
    "Coetzee 1968": [29, 7470, 45, 7232],
    "Comstock 1969": [5, 2493, 3, 2338],
    "Frimodt-Møller 1973": [33, 5036, 47, 5761],
    "Vandiviere 1973": [8, 2537, 10, 619],
    "Comstock 1974": [186, 50448, 141, 27197],
    "Comstock 1976": [27, 16886, 29, 17825],
    "Hart 1977": [62, 13536, 248, 12619],
    "Madras 1980": [505, 87886, 499, 87892],
}


def _tell(inputs: Inputs) -> Findings:
    review = read_review(inputs)
    values = results(review)
    python = Snippet(
        """
        # [a, b, c, d]
        tables = {tables}
        result = pyepi.meta_analysis(tables, measure={measure}, confidence={confidence})""",
        {
            "random": "result.random.estimate",
            "random.ci": "result.random.ci",
            "fixed": "result.fixed.estimate",
            "i_squared": "result.i_squared",
        },
        tables=review.tables,
        measure=review.measure,
        confidence=review.confidence,
    )
    return Findings(
        values,
        answer=list(answer(review, values)),
        cautions=list(cautions(review, values)),
        pictures=[forest(review, values)],
        working=list(working(review, values)),
        folds=folds(review, values),
        python=python,
    )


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
                "tables": list(_BCG_TRIALS.values()),
                "names": list(_BCG_TRIALS),
                "measure": "risk-ratio",
            },
            _(
                "Thirteen trials of the vaccine, gathered by Colditz and others in 1994. Does it "
                "protect as well everywhere?"
            ),
        ),
    ),
    tell=_tell,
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
