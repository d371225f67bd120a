"""Areas and quantiles of the usual distributions."""

from pyepi._calculators.statistical_tables.distributions.form import FORM
from pyepi._calculators.statistical_tables.distributions.printed import printed_tables
from pyepi._calculators.statistical_tables.distributions.report import tell
from pyepi._framework.calculator import Calculator, Example, Method
from pyepi._language.messages import Messages

_ = Messages(__name__)

CALCULATOR = Calculator(
    id="distributions",
    title=_("Distributions and their tables"),
    summary=_("Areas and critical values: normal, chi-square, t, F, binomial and Poisson."),
    keywords=_("table quantile critical value p-value z Gauss Student Fisher random digits"),
    form=FORM,
    examples=(
        Example(
            _("Where 1.96 comes from"),
            {"distribution": "normal", "mean": 0, "area": 0.05, "tail": "both"},
            _("The normal point that leaves 5% in the two tails together."),
        ),
        Example(
            _("The short normal table"),
            {
                "distribution": "normal",
                "mean": 0,
                "area": [0.05, 0.025, 0.01, 0.005, 0.5, 0.95, 0.975, 0.99, 0.995],
            },
            _("The point that leaves each of these areas on its right."),
        ),
        Example(
            _("Critical values of chi-square"),
            {"distribution": "chi-square", "df": list(range(1, 11)), "area": 0.05},
            _("The 5% points, from 1 to 10 degrees of freedom."),
        ),
        Example(
            _("Chi-square for a 2 × 2 table"),
            {
                "distribution": "chi-square",
                "df": 1,
                "area": [0.05, 0.02, 0.01, 0.001, 0.1, 0.2, 0.3, 0.5, 0.9],
            },
            _("The line of the table for 1 degree of freedom."),
        ),
        Example(
            _("Reading a table backwards"),
            {"distribution": "chi-square", "df": 3, "x": 0.584},
            _("How often does a chi-square with 3 degrees of freedom reach 0.584?"),
        ),
        Example(
            _("Six successes in twenty"),
            {"distribution": "binomial", "n": 20, "probability": 0.3, "x": 6},
            _("Twenty independent trials, each with 3 chances in 10 of success."),
        ),
    ),
    tell=tell,
    about=(
        _(
            "A table is read in two directions. From a statistic it gives the area beyond it, "
            "which is the p-value; from a risk α it gives the critical value."
        ),
        _(
            "The course writes Q(1 − α), with the index G for Gauss, for the normal point that "
            "leaves an area α above it. A two-sided test at 5% leaves 2.5% on each side, hence "
            "1.96."
        ),
        _("Printed tables are rounded and sometimes miscopied. These values are computed."),
    ),
    method=Method(
        _(
            "Incomplete gamma and beta functions, with each tail computed directly so that small "
            "areas keep their digits."
        ),
        ("NIST Digital Library of Mathematical Functions, ch. 8",),
        "R: pnorm, pchisq, pt, pf, pbinom, ppois, qnorm, qchisq, qt, qf, qbinom, qpois",
    ),
    appendix=printed_tables,
)
