"""The inputs of a search for disease."""

from typing import NamedTuple

from pyepi._calculators.shared.population import POPULATION_SIZE
from pyepi._calculators.study_size.shared.rounding import SAMPLE_SIZE, SOLVE_FOR
from pyepi._inputs.fields import CONFIDENCE, Proportion, Whole
from pyepi._inputs.items import Inputs
from pyepi._inputs.layout import Either, Form, Way
from pyepi._inputs.sliders import LEVELS, PREVALENCES, FittedSlider, sizes
from pyepi._language.messages import Messages
from pyepi._stats.study_size.detection import detection_probability

_ = Messages(__name__)

DETECTION = _("Chance of detection")
PREVALENCE = Proportion(
    "prevalence",
    _("Design prevalence p"),
    zero=False,
    one=False,
    smallest=1e-8,
    hint=_("The lowest prevalence that the survey should not miss."),
    slider=PREVALENCES,
)
# The terms of the exact sum multiply as the sensitivity falls, hence its floor.
SENSITIVITY = Proportion(
    "sensitivity", _("Sensitivity of the test, Se"), default=1.0, zero=False, smallest=0.01
)
N = Whole(
    "n",
    SAMPLE_SIZE,
    at_least=1,
    slider=FittedSlider(lambda inputs: sizes(1, inputs.get(POPULATION_SIZE) or 10_000)),
)
_CONFIDENCE = CONFIDENCE.with_hint(
    _("The chance of detection that the sample must reach.")
).with_slider(LEVELS)
FORM = Form(
    PREVALENCE,
    POPULATION_SIZE,
    SENSITIVITY,
    Either(
        "solve_for",
        SOLVE_FOR,
        Way("size", SAMPLE_SIZE, _CONFIDENCE, gives_way=True),
        Way("detection", DETECTION, N),
    ),
)


class DiseaseSearch(NamedTuple):
    prevalence: float
    population_size: int | None
    sensitivity: float

    @classmethod
    def read(cls, inputs: Inputs) -> "DiseaseSearch":
        return cls(inputs[PREVALENCE], inputs.get(POPULATION_SIZE), inputs[SENSITIVITY])

    def detection(self, n: float) -> float:
        return detection_probability(n=round(n), **self._asdict())

    def arguments(self) -> dict[str, object]:
        return {name: value for name, value in self._asdict().items() if value is not None}
