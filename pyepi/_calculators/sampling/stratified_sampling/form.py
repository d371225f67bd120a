"""The strata, and the sample to be shared between them."""

import math
from typing import Any, NamedTuple

from pyepi._calculators.sampling.listing import MOST_STRATA, require_one_per_stratum
from pyepi._calculators.shared.population import require_within_population
from pyepi._calculators.shared.sampling import SAMPLE_SIZE
from pyepi._inputs.fields import Proportion, Real, Whole
from pyepi._inputs.items import Inputs
from pyepi._inputs.layout import Either, Form, Way
from pyepi._inputs.sequences import Many, require_same_length
from pyepi._language.messages import Messages
from pyepi._stats.sampling.stratified import StratifiedDesign, stratified_design

_ = Messages(__name__)

SIZES = Many(
    Whole(
        "sizes",
        _("Size of each stratum"),
        at_least=1,
        hint=_("Separate them with semicolons, and keep this order in the lists below."),
    ),
    at_least=2,
    at_most=MOST_STRATA,
)
PROPORTIONS = Many(Proportion("proportions", _("Proportion π in each stratum")))
MEANS = Many(Real("means", _("Mean μ in each stratum")))
SDS = Many(Real("sds", _("Standard deviation σ in each stratum"), at_least=0))
ALLOCATION = Many(Whole("allocation", _("Subjects taken in each stratum"), at_least=1))

FORM = Form(
    SIZES,
    Either(
        "estimate",
        _("The survey estimates"),
        Way("proportion", _("A proportion"), PROPORTIONS),
        Way("mean", _("A mean"), MEANS, SDS),
    ),
    Either(
        "size_as",
        _("Give the sample as"),
        Way("n", _("A total to share"), SAMPLE_SIZE),
        Way("allocation", _("Your own allocation"), ALLOCATION),
    ),
)


class Survey(NamedTuple):
    """`arguments` are those that gave `design`; a proportion is the mean of a 0/1 trait."""

    design: StratifiedDesign
    arguments: dict[str, Any]
    sizes: list[int]
    means: list[float]
    sds: list[float]

    @property
    def is_binary(self) -> bool:
        return PROPORTIONS.name in self.arguments


def _require_room(allocation: list[int], sizes: list[int]) -> None:
    for i, (taken, size) in enumerate(zip(allocation, sizes, strict=True)):
        if taken > size:
            message = _(
                "Stratum {stratum} cannot give {taken} subjects: it has {size}.",
                stratum=i + 1,
                taken=taken,
                size=size,
            )
            raise ALLOCATION.refuse(message, (i, 0))


def read_survey(inputs: Inputs) -> Survey:
    lists = (SIZES, PROPORTIONS, MEANS, SDS, ALLOCATION)
    require_same_length(inputs, *lists)
    sizes = inputs[SIZES]
    if allocation := inputs.get(ALLOCATION):
        _require_room(allocation, sizes)
    else:
        require_one_per_stratum(inputs[SAMPLE_SIZE], len(sizes), SAMPLE_SIZE)
        require_within_population(inputs[SAMPLE_SIZE], sum(sizes), SAMPLE_SIZE)
    names = (field.name for field in (*lists, SAMPLE_SIZE))
    arguments: dict[str, Any] = {
        name: inputs.values[name] for name in names if name in inputs.values
    }
    means = inputs.get(PROPORTIONS) or inputs[MEANS]
    sds = inputs.get(SDS) or [math.sqrt(share * (1 - share)) for share in means]
    return Survey(stratified_design(**arguments), arguments, sizes, means, sds)
