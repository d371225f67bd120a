"""The columns and values that several calculators count."""

from pyepi._inputs.data.fields import OneColumn
from pyepi._inputs.data.levels import YesValues
from pyepi._language.messages import Messages

_ = Messages(__name__)

EXPOSURE = OneColumn("exposure", _("Exposure"), holds="levels")
EXPOSED = YesValues("exposed", _("Value that means exposed"), EXPOSURE)
OUTCOME = OneColumn("outcome", _("Outcome"), holds="two_levels")
EVENT = YesValues("event", _("Value that means the event"), OUTCOME)
MEASUREMENT = OneColumn("outcome", _("Measurement"), holds="numbers")
COUNT = OneColumn(
    "count",
    _("Number of subjects"),
    holds="counts",
    optional=True,
    hint=_("Only if a row stands for several subjects."),
)
