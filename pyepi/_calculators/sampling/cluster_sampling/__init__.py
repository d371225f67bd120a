"""The precision of a cluster sample: exactly from a population, or planned from an ICC."""

from pyepi._calculators.sampling.cluster_sampling.form import FORM
from pyepi._calculators.sampling.cluster_sampling.report import tell
from pyepi._calculators.shared.sampling import COCHRAN
from pyepi._framework.calculator import Calculator, Example, Method
from pyepi._language.messages import Messages

_ = Messages(__name__)


CALCULATOR = Calculator(
    id="cluster-sampling",
    title=_("Cluster sampling"),
    summary=_("What drawing herds or households, rather than subjects, does to precision."),
    keywords=_("two-stage multistage herd household intraclass correlation ICC design effect"),
    form=FORM,
    examples=(
        Example(
            _("Three clusters of four people"),
            {"values": [1, 0, 0, 0, 0, 1, 1, 0, 0, 1, 1, 1], "cluster_size": 4, "n": 3},
            _(
                "The clusters hold one, two and three smokers, coded 1. Which is more precise: "
                "any three people, one from each cluster, or three from one cluster?"
            ),
        ),
        Example(
            _("Clusters that are uniform inside"),
            {
                "values": [0, 0, 0, 1, 1, 1, 0, 0, 0, 1, 1, 1],
                "cluster_size": 3,
                "n": 4,
                "clusters": 2,
            },
            _("In each of four pens, either all three calves are infected or none is."),
        ),
        Example(
            _("Clusters that resemble each other"),
            {"values": [1, 5, 9, 2, 5, 9, 1, 4, 9], "cluster_size": 3, "n": 3},
            _("Each of three invented families has children of much the same three ages."),
        ),
        Example(
            _("Planning 30 herds of 30"),
            {"cluster_size": 30, "icc": 0.05, "n": 900},
            _("Cows of one herd are a little alike. What is a sample of 900 cows worth?"),
        ),
    ),
    tell=tell,
    about=(
        _(
            "A cluster is a natural group: a herd, a household, a class. Clusters are cheap to "
            "survey, and need no list of all the subjects. They can be drawn in several stages: "
            "municipalities, then households, then people."
        ),
        _(
            "Clusters beat simple sampling when they resemble each other and are mixed inside, "
            "and lose when each is uniform. It is the reverse for strata, because every stratum "
            "is visited, but only some of the clusters."
        ),
        _(
            "To plan a cluster survey, multiply the size of a simple random sample by the design "
            "effect. Many clusters with few subjects in each keep it low."
        ),
    ),
    method=Method(
        _(
            "The exact variance of sampling clusters of equal size in one stage or two. For "
            "planning, Kish's design effect 1 + (m − 1) ICC."
        ),
        (COCHRAN, "Kish (1965), Survey Sampling"),
        _("The same formulas, written in R"),
    ),
)
