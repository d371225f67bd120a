"""The strata, and the sample to be shared between them."""

import math
from typing import Any, NamedTuple

from pyepi._calculators.sampling.shared.listing import MOST_STRATA, STRATUM, require_one_per_stratum
from pyepi._calculators.shared.population import require_within_population
from pyepi._calculators.shared.sampling import SAMPLE_SIZE
from pyepi._inputs.fields import MEASURED, Proportion, Real, Whole
from pyepi._inputs.grids import Grid
from pyepi._inputs.items import Inputs
from pyepi._inputs.layout import Either, Form, Way
from pyepi._inputs.sequences import Many, Names, require_same_length
from pyepi._language.messages import Messages
from pyepi._stats.sampling.stratified import StratifiedDesign, stratified_design

_ = Messages(__name__)

SIZES = Many(Whole("sizes", _("Size N"), at_least=1), at_least=2, at_most=MOST_STRATA)
PROPORTIONS = Many(Proportion("proportions", _("Proportion π")))
MEANS = Many(Real("means", _("Mean μ"), unit=MEASURED))
SDS = Many(Real("sds", _("SD σ"), unit=MEASURED, at_least=0))
ALLOCATION = Many(Whole("allocation", _("Subjects taken"), at_least=1))
NAMES = Names("names", _("Names of the strata"))


def _strata(*columns: Many[Any]) -> Grid:
    return Grid(_("Strata"), [SIZES, *columns], row=STRATUM, add=_("Add a stratum"), names=NAMES)


def _sample(*columns: Many[Any]) -> Either:
    return Either(
        "size_as",
        _("Give the sample as"),
        Way("n", _("A total to share"), _strata(*columns), SAMPLE_SIZE),
        Way("allocation", _("Your own allocation"), _strata(*columns, ALLOCATION)),
    )


FORM = Form(
    Either(
        "estimate",
        _("The survey estimates"),
        Way("proportion", _("A proportion"), _sample(PROPORTIONS)),
        Way("mean", _("A mean"), _sample(MEANS, SDS)),
    )
)


class StratifiedSurvey(NamedTuple):
    """`arguments` are those that gave `design`; a proportion is the mean of a 0/1 trait."""

    design: StratifiedDesign
    arguments: dict[str, Any]
    names: list[str]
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


def read_survey(inputs: Inputs) -> StratifiedSurvey:
    lists = (SIZES, PROPORTIONS, MEANS, SDS, ALLOCATION)
    require_same_length(inputs, *lists)
    sizes = inputs[SIZES]
    if allocation := inputs.get(ALLOCATION):
        _require_room(allocation, sizes)
    else:
        require_one_per_stratum(inputs[SAMPLE_SIZE], len(sizes), SAMPLE_SIZE)
        require_within_population(inputs[SAMPLE_SIZE], sum(sizes), SAMPLE_SIZE)
    keys = (field.name for field in (*lists, SAMPLE_SIZE))
    arguments: dict[str, Any] = {key: inputs.values[key] for key in keys if key in inputs.values}
    means = inputs.get(PROPORTIONS) or inputs[MEANS]
    sds = inputs.get(SDS) or [math.sqrt(share * (1 - share)) for share in means]
    names = NAMES.of(inputs, len(sizes))
    return StratifiedSurvey(stratified_design(**arguments), arguments, names, sizes, means, sds)
