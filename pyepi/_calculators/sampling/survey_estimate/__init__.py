"""A prevalence or a mean from a survey with clusters, strata or weights."""

from pyepi._calculators.sampling.survey_estimate.examples import EXAMPLES
from pyepi._calculators.sampling.survey_estimate.form import FORM
from pyepi._calculators.sampling.survey_estimate.report import tell
from pyepi._framework.calculator import Calculator, Method
from pyepi._language.messages import Messages

_ = Messages(__name__)

CALCULATOR = Calculator(
    id="survey-estimate",
    title=_("Estimate from a survey"),
    summary=_("A prevalence or a mean whose interval allows for clusters, strata and weights."),
    keywords=_(
        "complex survey cluster herd village seroprevalence stratified weighted sampling weights "
        "design effect deff ICC confidence interval svymean"
    ),
    form=FORM,
    examples=EXAMPLES,
    tell=tell,
    about=(
        _(
            "Analyse a survey as it was drawn. Subjects of one herd or village are alike, so each "
            "adds less than a subject drawn alone. Ignoring this usually gives an interval that is "
            "too narrow."
        ),
        _(
            "Precision comes mostly from the number of clusters: 30 herds of 10 tell more than 10 "
            "herds of 30. With several stages, the cluster is what was drawn first."
        ),
        _(
            "A weight is the number of subjects of the population that one subject stands for: 1 "
            "over the chance of being drawn. Weights change the estimate itself, whereas clusters "
            "and strata change only its interval."
        ),
        _(
            "Taking the same number of animals in every herd favours small herds, unless herds "
            "were drawn in proportion to their size. Weights correct this."
        ),
    ),
    method=Method(
        _(
            "The weighted mean, with its linearised variance for clusters drawn with replacement "
            "within strata. Student's interval, on the logit scale for a proportion. The "
            "intraclass correlation by analysis of variance."
        ),
        (
            "Lumley (2004), J Stat Softw 9(8):1",
            "Kish (1965), Survey Sampling",
            "Korn, Graubard (1999), Analysis of Health Surveys",
            "Ridout, Demétrio, Firth (1999), Biometrics 55:137",
        ),
        "R: survey::svymean",
    ),
    in_course=False,
)
