"""Kaplan-Meier curves, from typed times or from a data set."""

from pyepi._calculators.survival.kaplan_meier.examples import EXAMPLES
from pyepi._calculators.survival.kaplan_meier.form import FORM
from pyepi._calculators.survival.kaplan_meier.report import tell
from pyepi._framework.calculator import Calculator, Method
from pyepi._language.messages import Messages

_ = Messages(__name__)


CALCULATOR = Calculator(
    id="kaplan-meier",
    title=_("Kaplan-Meier curve"),
    summary=_(
        "Survival over time from censored data, its median, and the log-rank test between groups."
    ),
    keywords=_(
        "survival curve censored censoring life table product-limit median log-rank Greenwood"
    ),
    form=FORM,
    examples=EXAMPLES,
    tell=tell,
    about=(
        _(
            "S(t) is the probability of being still free of the event at time t. The event may be "
            "a death, a relapse or a cure. S(t) starts at 1 and never rises. Of two curves, the "
            "lower carries the higher risk."
        ),
        _(
            "A time is censored when follow-up ends before the event. It is a lower bound, and the "
            "subject still counts among those at risk until then. The method assumes that "
            "censoring is unrelated to prognosis: if the sickest drop out, the curve is too "
            "hopeful."
        ),
        _(
            "Durations are skewed to the right and the longest are often censored, so quote the "
            "median rather than the mean. The curve ends at 0 only if the last time is an event, "
            "and its tail rests on few subjects."
        ),
    ),
    method=Method(
        _(
            "The product-limit estimate, with Greenwood's standard error, log-log limits and the "
            "log-rank test."
        ),
        (
            "Kaplan, Meier (1958), J Am Stat Assoc 53:457",
            "Mantel (1966), Cancer Chemother Rep 50:163",
            "Brookmeyer, Crowley (1982), Biometrics 38:29",
        ),
        "R: survival::survfit, survival::survdiff",
    ),
)
