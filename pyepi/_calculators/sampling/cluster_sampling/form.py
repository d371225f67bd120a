"""The clusters, and how many of them and of their subjects are drawn."""

from typing import NamedTuple

from pyepi._calculators.shared.population import LARGEST_POPULATION
from pyepi._calculators.shared.sampling import POPULATION_VALUES, SAMPLE_SIZE
from pyepi._inputs.fields import LARGEST_COUNT, Proportion, Real, Whole
from pyepi._inputs.items import Inputs
from pyepi._inputs.layout import Either, Form, Row, Way
from pyepi._inputs.sliders import SHARES
from pyepi._language.messages import Messages

_ = Messages(__name__)

CLUSTER_SIZE = Whole(
    "cluster_size",
    _("Cluster size m"),
    at_least=2,
    hint=_("The first m values are the first cluster, and so on."),
)
CLUSTERS = Whole("clusters", _("Clusters drawn k"), default=1, at_least=1)
MEAN_SIZE = Real(
    "cluster_size", _("Subjects taken per cluster m, on average"), at_least=1, at_most=LARGEST_COUNT
)
ICC = Proportion(
    "icc",
    _("Intraclass correlation (ICC)"),
    as_percent=False,
    hint=_("From 0, if subjects of one cluster are no more alike than others, to 1."),
    slider=SHARES,
)
PLANNED_SIZE = Whole("n", SAMPLE_SIZE.label, at_least=1, at_most=LARGEST_POPULATION, optional=True)
KNOWN_BY = Either(
    "known_by",
    _("The clusters are known by"),
    Way(
        "values", _("All their values"), POPULATION_VALUES, CLUSTER_SIZE, Row(CLUSTERS, SAMPLE_SIZE)
    ),
    Way("icc", _("Their correlation"), ICC, MEAN_SIZE, PLANNED_SIZE),
)

FORM = Form(KNOWN_BY)


class ClusterPlan(NamedTuple):
    """`drawn` clusters of `size` subjects give `n` subjects in all."""

    listed: list[float]
    size: int
    drawn: int
    n: int

    @property
    def available(self) -> int:
        return len(self.listed) // self.size


def read_plan(inputs: Inputs) -> ClusterPlan:
    plan = listed, size, drawn, n = ClusterPlan(
        inputs[POPULATION_VALUES], inputs[CLUSTER_SIZE], inputs[CLUSTERS], inputs[SAMPLE_SIZE]
    )
    if len(listed) % size or plan.available < 2:
        raise CLUSTER_SIZE.refuse(
            _(
                "The values must fill two whole clusters or more. Values given: {count}.",
                count=len(listed),
            )
        )
    if drawn > plan.available:
        raise CLUSTERS.refuse(_("There are only {count} clusters.", count=plan.available))
    if n > drawn * size:
        raise SAMPLE_SIZE.refuse(
            _(
                "The clusters drawn hold only {most} subjects. Take fewer, or draw more clusters.",
                most=drawn * size,
            )
        )
    if n % drawn:
        raise SAMPLE_SIZE.refuse(
            _("Each cluster gives the same number of subjects: type a multiple of {k}.", k=drawn)
        )
    return plan
