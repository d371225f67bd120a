"""The inputs of a ROC curve."""

from typing import Literal

from pyepi._inputs.data.data_field import DATA
from pyepi._inputs.data.fields import Level, OneColumn
from pyepi._inputs.fields import CONFIDENCE, Choice
from pyepi._inputs.layout import Form, More
from pyepi._language.messages import Messages

_ = Messages(__name__)

MARKER = OneColumn("marker", _("Test result"), holds="numbers")
OUTCOME = OneColumn("outcome", _("True status"), holds="two_levels")
EVENT = Level("event", _("Status that means diseased"), of=OUTCOME)
DIRECTION = Choice[Literal["higher", "lower"]](
    "direction",
    _("Disease is suggested by"),
    {"higher": _("High values"), "lower": _("Low values")},
    default="higher",
)

FORM = Form(DATA, MARKER, DIRECTION, OUTCOME, EVENT, More(CONFIDENCE))
