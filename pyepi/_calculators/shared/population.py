"""The size of the population, and the correction for sampling a finite one."""

from pyepi._inputs.fields import Whole
from pyepi._inputs.items import Field, Inputs
from pyepi._language.messages import Messages, Text
from pyepi._language.numerals import GENERAL, PERCENT, Number
from pyepi._report.steps import Step

_ = Messages(__name__)

LARGEST_POPULATION = 10**12
NEGLIGIBLE_FRACTION = 0.10
CORRECTION = GENERAL._replace(landmark=1)

UNCORRECTED = _("Without the finite population correction")
CENSUS = _(
    "The whole population was examined, so this is its exact value: there is no sampling error."
)

_LABEL = _("Population size N")
POPULATION_SIZE = Whole(
    "population_size",
    _LABEL,
    at_least=1,
    at_most=LARGEST_POPULATION,
    optional=True,
    hint=_("Leave it empty if the population is very large or its size unknown."),
)
REQUIRED_POPULATION_SIZE = Whole("population_size", _LABEL, at_least=1, at_most=LARGEST_POPULATION)


def require_within_population(n: int, population_size: int | None, blamed: Field[int]) -> None:
    """Refuse, beside `blamed`, a sample that is larger than its population."""
    if population_size is not None and n > population_size:
        raise blamed.refuse(
            _("A sample of {n} cannot come from a population of {size}.", n=n, size=population_size)
        )


def population_holding(inputs: Inputs, n: int) -> int | None:
    """The optional population size, once it is known to hold a sample of `n`."""
    size = inputs.get(POPULATION_SIZE)
    require_within_population(n, size, POPULATION_SIZE)
    return size


def _weight_of_correction(n: int, population_size: int) -> Text:
    fraction = Number(n / population_size, PERCENT._replace(trim=True))
    if n == population_size:
        return _("The sample is the whole population, so there is no sampling error.")
    if n / population_size < NEGLIGIBLE_FRACTION:
        return _(
            "The sampling fraction n/N is {fraction}: under 10%, the correction could be dropped.",
            fraction=fraction,
        )
    return _(
        "The sampling fraction n/N is {fraction}: from 10% on, the correction matters.",
        fraction=fraction,
    )


def correction_steps(correction: Number, n: int, population_size: int | None) -> list[Step]:
    """The step that gives the correction c; none for an infinite population."""
    if population_size is None:
        return []
    title, note = _("Finite population correction"), _weight_of_correction(n, population_size)
    if population_size == 1:
        return [Step(title, "c", correction, note=note)]
    return [Step(title, "c = (N - n) / (N - 1)", correction, note=note, N=population_size, n=n)]
