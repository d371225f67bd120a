"""Cox's proportional hazards model."""

from pyepi._calculators.survival.cox_regression.examples import EXAMPLES
from pyepi._calculators.survival.cox_regression.form import FORM
from pyepi._calculators.survival.cox_regression.report import tell
from pyepi._framework.calculator import Calculator, Method
from pyepi._language.messages import Messages

_ = Messages(__name__)


CALCULATOR = Calculator(
    id="cox-regression",
    title=_("Cox regression"),
    summary=_("Adjusted hazard ratios from censored times, with predicted survival curves."),
    keywords=_(
        "Cox model proportional hazards hazard ratio HR survival censored Schoenfeld PHREG coxph "
        "crude univariable"
    ),
    form=FORM,
    examples=EXAMPLES,
    tell=tell,
    about=(
        _(
            "The hazard is the instantaneous risk of the event among those who have not had it "
            "yet. Cox's model lets it vary freely with time, but assumes that the ratio of two "
            "subjects' hazards stays the same throughout: the hazards are proportional."
        ),
        _(
            "A positive coefficient b means a hazard ratio exp(b) above 1, and shorter survival. "
            "This ratio is tested and read much like an odds ratio: adjusted for the other "
            "predictors, for one unit of a measurement, or against the reference category."
        ),
        _(
            "Rows with a missing value are left out, so report the number of rows used. Power "
            "depends mainly on the number of events. Check which value of the status means the "
            "event: some files put 1 for a censored time."
        ),
    ),
    method=Method(
        _(
            "Maximum partial likelihood, with four methods for ties, Wald intervals, and the "
            "score test of proportional hazards. A monotone likelihood is detected exactly."
        ),
        (
            "Cox (1972), J R Stat Soc B 34:187",
            "Breslow (1974), Biometrics 30:89",
            "Efron (1977), J Am Stat Assoc 72:557",
            "DeLong, Guirguis, So (1994), Biometrika 81:607",
            "Grambsch, Therneau (1994), Biometrika 81:515",
            "Geyer (2009), Electron J Stat 3:259",
        ),
        "R: survival::coxph, survival::survfit, survival::cox.zph",
    ),
)
