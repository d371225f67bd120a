"""The inputs of a summary table."""

from pyepi._data.columns import Column
from pyepi._data.dataset import DataSet
from pyepi._inputs.data.data_field import DATA
from pyepi._inputs.data.fields import Columns, OneColumn
from pyepi._inputs.data.suiting import Holds
from pyepi._inputs.fields import Flag
from pyepi._inputs.items import Inputs
from pyepi._inputs.layout import Form, More
from pyepi._language.messages import Messages

_ = Messages(__name__)

GROUP = OneColumn("group", _("Groups to compare"), holds="levels", optional=True)


class Variables(Columns):
    """A column that becomes the group is unticked by the page."""

    def columns_used(self, inputs: Inputs) -> dict[str, Holds]:
        data = inputs[DATA]
        declared = CATEGORICAL.given(data, inputs)
        return {
            name: "levels" if name in declared or data[name].is_categorical else "predictor"
            for name in inputs[self]
        }

    def chosen(self, data: DataSet, inputs: Inputs) -> list[str]:
        group = GROUP.chosen(data, inputs)
        return [name for name in super().chosen(data, inputs) if name != group]


class Treatment(Columns):
    """Those of the variables with numbers that are to be described in a certain way."""

    def columns_used(self, inputs: Inputs) -> dict[str, Holds]:
        return {}

    def options(self, data: DataSet, inputs: Inputs) -> list[str]:
        given = self.given(data, inputs)
        variables = VARIABLES.chosen(data, inputs) or VARIABLES.options(data, inputs)
        return [name for name in variables if name in given or _has_numbers(data, name)]


def _has_numbers(data: DataSet, name: str) -> bool:
    column = data.readable(name)
    return bool(column and not column.is_categorical and data.fact(name, Column.kind) != "text")


VARIABLES = Variables(
    "variables",
    _("Variables to describe"),
    hint=_("They appear in the order of ticking. Tick none to have all that can be described."),
    optional=True,
)
CATEGORICAL = Treatment(
    "categorical",
    _("Numbers that stand for categories"),
    hint=_("Such as a stage coded 1, 2, 3."),
    optional=True,
)
MEANS = Treatment("means", _("Always give the mean of"), optional=True)
MEDIANS = Treatment("medians", _("Always give the median of"), optional=True)
WITHOUT_TESTS = Flag(
    "without_tests",
    _("Leave out the p-values"),
    hint=_("As for the baseline table of a randomised trial."),
)

FORM = Form(DATA, GROUP, VARIABLES, WITHOUT_TESTS, More(CATEGORICAL, MEANS, MEDIANS))
