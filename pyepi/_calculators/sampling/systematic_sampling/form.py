"""The list, and the walk down it."""

from typing import NamedTuple

from pyepi._calculators.sampling.shared.listing import require_start_within_step
from pyepi._calculators.sampling.shared.named import BY_NAME, SUBJECTS, list_length
from pyepi._calculators.shared.population import (
    LARGEST_POPULATION,
    REQUIRED_POPULATION_SIZE,
    require_within_population,
)
from pyepi._calculators.shared.sampling import POPULATION_VALUES, SAMPLE_SIZE
from pyepi._inputs.fields import Whole
from pyepi._inputs.items import Inputs
from pyepi._inputs.layout import Either, Form, More, Row, Way
from pyepi._language.messages import Messages
from pyepi._stats.sampling.systematic import nearest_step

_ = Messages(__name__)

START = Whole("start", _("Start"), default=1, at_least=1, at_most=LARGEST_POPULATION)
STEP = Whole(
    "step",
    _("Step"),
    at_least=1,
    at_most=LARGEST_POPULATION,
    optional=True,
    hint=_("Leave it empty for N/n, to the nearest whole number."),
)

FORM = Form(
    Either(
        "known_by",
        _("The list is known by"),
        Way("size", _("Its length"), REQUIRED_POPULATION_SIZE),
        Way("subjects", BY_NAME, SUBJECTS),
        Way("values", _("All its values"), POPULATION_VALUES),
    ),
    Row(SAMPLE_SIZE, START),
    More(STEP),
)


class Walk(NamedTuple):
    """`listed` is None unless the values of the list are known."""

    listed: list[float] | None
    subjects: int
    n: int
    step: int
    start: int
    names: list[str] | None


def read_walk(inputs: Inputs) -> Walk:
    listed, n = inputs.get(POPULATION_VALUES), inputs[SAMPLE_SIZE]
    subjects = len(listed) if listed else list_length(inputs)
    require_within_population(n, subjects, SAMPLE_SIZE)
    step = inputs.get(STEP) or nearest_step(subjects, n)
    if step > subjects:
        raise STEP.refuse(_("The step cannot exceed the length of the list, {n}.", n=subjects))
    require_start_within_step(inputs[START], step, START)
    return Walk(listed, subjects, n, step, inputs[START], inputs.get(SUBJECTS))
