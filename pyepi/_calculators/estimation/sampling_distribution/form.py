"""The population, and how it is sampled."""

from typing import NamedTuple

from pyepi._calculators.shared.population import POPULATION_SIZE, require_within_population
from pyepi._calculators.shared.sampling import POPULATION_VALUES, REPLACEMENT, is_binary
from pyepi._inputs.fields import MEASURED, Proportion, Real, Whole
from pyepi._inputs.items import Inputs
from pyepi._inputs.layout import Either, Form, Row, Way, When
from pyepi._inputs.sliders import SHARES, FittedSlider, sizes
from pyepi._language.messages import Messages

_ = Messages(__name__)

MEAN = Real("mean", _("Mean μ"), unit=MEASURED)
SD = Real("sd", _("Standard deviation σ"), unit=MEASURED, at_least=0)
PROPORTION = Proportion("proportion", _("Proportion π"), slider=SHARES)
_LARGEST_ON_SLIDER = 1000


def _sample_sizes(inputs: Inputs) -> list[float]:
    size = len(inputs.get(POPULATION_VALUES) or ()) or inputs.get(POPULATION_SIZE)
    return sizes(1, size if size and not inputs.get(REPLACEMENT) else _LARGEST_ON_SLIDER)


N = Whole("n", _("Sample size n"), at_least=1, slider=FittedSlider(_sample_sizes))
KNOWN_BY = Either(
    "known_by",
    _("The population is known by"),
    Way("values", _("All its values"), POPULATION_VALUES),
    Way("mean", _("Mean and SD"), Row(MEAN, SD)),
    Way("proportion", _("A proportion"), PROPORTION),
)

FORM = Form(KNOWN_BY, When(KNOWN_BY, ("mean", "proportion"), POPULATION_SIZE), N, REPLACEMENT)


class SamplingPlan(NamedTuple):
    """`size` is None for an infinite population, and `listed` when its values are not given."""

    listed: list[float] | None
    size: int | None
    is_binary: bool
    n: int
    replacement: bool

    @property
    def depleted_size(self) -> int | None:
        """The size of the population if drawing depletes it, and so calls for the correction."""
        return None if self.replacement else self.size


def read_plan(inputs: Inputs) -> SamplingPlan:
    listed = inputs.get(POPULATION_VALUES)
    plan = SamplingPlan(
        listed,
        len(listed) if listed else inputs.get(POPULATION_SIZE),
        is_binary(listed) if listed else inputs[KNOWN_BY] == "proportion",
        inputs[N],
        inputs[REPLACEMENT],
    )
    require_within_population(plan.n, plan.depleted_size, N)
    return plan
