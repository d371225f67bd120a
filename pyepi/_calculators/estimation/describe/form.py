"""The inputs of a described series."""

from pyepi._calculators.shared.from_data.way import FromData
from pyepi._calculators.shared.measurements import (
    LIST_HINT,
)
from pyepi._inputs.fields import CONFIDENCE, Whole
from pyepi._inputs.grids import Grid
from pyepi._inputs.layout import Either, Form, More, Way
from pyepi._inputs.measurements import Measurements
from pyepi._inputs.sequences import Many
from pyepi._language.messages import Messages

_ = Messages(__name__)

VALUES = Measurements("values", _("Values"), hint=LIST_HINT)
COUNTS = Many(Whole("counts", _("Counts")))
FROM_DATA = FromData("describe")
ENTRY = Either(
    "entry",
    _("The data are"),
    Way("list", _("A list of values"), VALUES),
    Way(
        "table",
        _("Values with their counts"),
        Grid(_("Frequency table"), [VALUES, COUNTS], add=_("Add a value")),
    ),
    FROM_DATA,
)
FORM = Form(ENTRY, More(CONFIDENCE))
