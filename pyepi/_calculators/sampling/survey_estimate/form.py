"""The inputs of a survey's estimate: counts by cluster, or a row for each subject."""

from pyepi._calculators.shared.from_data.way import FROM_MY_DATA
from pyepi._data.dataset import DataSet
from pyepi._data.looks import FEW_VALUES, looks_of
from pyepi._inputs.data.data_field import DATA
from pyepi._inputs.data.fields import OneColumn
from pyepi._inputs.data.levels import YesValues
from pyepi._inputs.fields import CONFIDENCE, Proportion, Whole
from pyepi._inputs.grids import Grid, Swap
from pyepi._inputs.items import Inputs
from pyepi._inputs.layout import Either, Form, More, Row, Way
from pyepi._inputs.sequences import Many, Names
from pyepi._language.messages import Messages, plain

_ = Messages(__name__)

_CODINGS = ({0}, {1}, {0, 1}, {1, 2})


def is_measurement(data: DataSet, name: str) -> bool:
    """What a column is taken for when no event is given. Its words may then be slips."""
    looks = data.fact(name, looks_of)
    if data[name].is_categorical or looks.figures <= looks.known / 2:
        return False
    if looks.numbers < looks.known:
        return looks.distinct > FEW_VALUES
    levels = data.listed_levels(name)
    return not levels or set(levels.values) not in _CODINGS


class _Event(YesValues):
    def offer(self, data: DataSet, inputs: Inputs) -> dict[str, object]:
        offered = super().offer(data, inputs)
        if any(data.readable(name) and is_measurement(data, name) for name in self.columns(inputs)):
            offered["blank"] = plain(_("None: estimate the mean"), inputs.lang)
        return offered


POSITIVES = Many(Whole("positives", _("Positive")))
TESTED = Many(Whole("tested", _("Tested")))
NAMES = Names("names", _("Names of the clusters"))

OUTCOME = OneColumn("outcome", _("Trait or measurement"), holds="predictor")
EVENT = _Event("event", _("Value that means the trait is present"), OUTCOME)
CLUSTER = OneColumn(
    "cluster",
    _("Clusters"),
    holds="sets",
    optional=True,
    hint=_("Groups of which only some were drawn: herds, villages, schools."),
)
STRATA = OneColumn(
    "strata",
    _("Strata"),
    holds="levels",
    optional=True,
    hint=_("Groups that each had a draw of their own, such as regions."),
)
WEIGHT = OneColumn(
    "weight",
    _("Sampling weight"),
    holds="numbers",
    optional=True,
    hint=_("How many subjects of the population each row stands for."),
)
POSITIVES_COLUMN = OneColumn("positives_column", _("Number positive"), holds="counts")
TESTED_COLUMN = OneColumn("tested_column", _("Number tested"), holds="counts")
SIZE_COLUMN = OneColumn(
    "size_column",
    _("Size of the herd or village"),
    holds="counts",
    optional=True,
    hint=_(
        "So that each counts by its size, and not by its number tested. Choose none if the large "
        "ones had more chance of being drawn."
    ),
)
SENSITIVITY = Proportion("sensitivity", _("Sensitivity"), optional=True)
SPECIFICITY = Proportion("specificity", _("Specificity"), optional=True)

_ROWS = Either(
    "row_is",
    _("A row of the data is"),
    Way("subject", _("One subject"), OUTCOME, EVENT, WEIGHT),
    Way(
        "counts",
        _("A herd or village, with its counts"),
        POSITIVES_COLUMN,
        TESTED_COLUMN,
        SIZE_COLUMN,
    ),
)

FORM = Form(
    Either(
        "entry",
        _("The results are given"),
        Way(
            "typed",
            _("By cluster"),
            Grid(
                _("Counts in each cluster"),
                (POSITIVES, TESTED),
                row=_("Cluster"),
                add=_("Add a cluster"),
                names=NAMES,
                swaps=[Swap(_("Swap the two columns"), (1, 0))],
                hint=_(
                    "One row for each herd, village or school that was drawn. For a file, or a "
                    "table with other columns, choose “From my data”."
                ),
            ),
        ),
        Way("data", FROM_MY_DATA, DATA, _ROWS, CLUSTER, STRATA),
    ),
    Row(SENSITIVITY, SPECIFICITY, label=_("If the test is imperfect")),
    More(CONFIDENCE),
)
