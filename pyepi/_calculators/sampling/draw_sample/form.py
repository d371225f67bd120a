"""The inputs of each way of drawing."""

from typing import Any

from pyepi._calculators.sampling.shared.listing import MOST_STRATA
from pyepi._calculators.sampling.shared.named import BY_NAME, SUBJECTS
from pyepi._calculators.shared.population import LARGEST_POPULATION, REQUIRED_POPULATION_SIZE
from pyepi._calculators.shared.sampling import REPLACEMENT
from pyepi._inputs.fields import Choice, Proportion, Seed, Whole
from pyepi._inputs.items import Field, Inputs
from pyepi._inputs.layout import Either, Form, Way, When
from pyepi._inputs.measurements import Quantities
from pyepi._language.messages import Messages

_ = Messages(__name__)

MOST_DRAWN = 1_000_000


METHOD = Choice[str](
    "method",
    _("What to draw"),
    {
        "simple": _("A simple random sample"),
        "systematic": _("A systematic sample"),
        "stratified": _("A stratified sample"),
        "cluster": _("Whole clusters"),
        "two-stage": _("Clusters, then subjects in each"),
        "allocation": _("Subjects into groups"),
        "digits": _("Random digits"),
    },
    default="simple",
)
SEED = Seed(
    "seed",
    _("Seed"),
    at_most=10**15 - 1,
    optional=True,
    hint=_("The same seed gives the same draw. Leave it empty to have one picked."),
)
N = Whole("n", _("Sample size n"), at_least=1, at_most=MOST_DRAWN)
FRACTION = Proportion("fraction", _("Sampling fraction n/N"), zero=False, smallest=1e-12)
ALLOCATED = Whole("n", _("Subjects"), at_least=2, at_most=MOST_DRAWN)
GROUPS = Whole("groups", _("Groups"), default=2, at_least=2)
DIGITS = Whole("n", _("Number of digits"), at_least=1, at_most=MOST_DRAWN)
START = Whole(
    "start",
    _("Start"),
    at_least=1,
    at_most=LARGEST_POPULATION,
    optional=True,
    hint=_("Leave it empty to have it drawn."),
)
_IN_ORDER = _("In the order of the list: subjects are numbered straight through.")
STRATUM_SIZES = Quantities(
    Whole("sizes", _("Size of each stratum"), at_least=1, hint=_IN_ORDER), at_most=MOST_STRATA
)
CLUSTER_SIZES = Quantities(Whole("sizes", _("Size of each cluster"), at_least=1, hint=_IN_ORDER))
CLUSTER_SIZE = Whole("cluster_size", _("Cluster size"), at_least=1)
PER_CLUSTER = Whole("per_cluster", _("Subjects drawn in each cluster"), at_least=1)
_KNOWN_BY = Either(
    "known_by",
    _("The subjects have"),
    Way("numbers", _("Numbers from 1")),
    Way("subjects", BY_NAME, SUBJECTS),
)
_SAMPLES = ("simple", "systematic", "stratified", "cluster", "two-stage")
_LENGTH = When(_KNOWN_BY, "numbers", REQUIRED_POPULATION_SIZE)

FORM = Form(
    METHOD,
    When(METHOD, (*_SAMPLES, "allocation"), _KNOWN_BY),
    When(METHOD, ("simple", "systematic"), _LENGTH),
    When(METHOD, "stratified", STRATUM_SIZES),
    When(
        METHOD,
        ("cluster", "two-stage"),
        Either(
            "cluster_frame",
            _("The clusters are"),
            Way("equal", _("Of one size"), _LENGTH, CLUSTER_SIZE),
            Way("listed", _("Of various sizes"), CLUSTER_SIZES),
        ),
    ),
    When(
        METHOD,
        _SAMPLES,
        Either(
            "size_as",
            _("Give the sample as"),
            Way("n", _("A count"), N),
            Way("fraction", _("A sampling fraction"), FRACTION),
        ),
    ),
    When(METHOD, "simple", REPLACEMENT),
    When(METHOD, "systematic", START),
    When(METHOD, "two-stage", PER_CLUSTER),
    When(METHOD, "allocation", When(_KNOWN_BY, "numbers", ALLOCATED), GROUPS),
    When(METHOD, "digits", DIGITS),
    SEED,
)


def size_field(inputs: Inputs) -> Field[Any]:
    return N if inputs.get(FRACTION) is None else FRACTION


def require_drawable(size: int, inputs: Inputs) -> None:
    if size > MOST_DRAWN:
        raise size_field(inputs).refuse(
            _("This draws {size} subjects; the limit is {limit}.", size=size, limit=MOST_DRAWN)
        )
