"""The inputs of a conditional logistic regression."""

from pyepi._calculators.shared.models.comparison import CRUDE
from pyepi._calculators.shared.models.fitting import (
    FOCUS,
)
from pyepi._inputs.data.data_field import DATA
from pyepi._inputs.data.fields import Level, OneColumn
from pyepi._inputs.data.model_fields import CATEGORICAL, PREDICTORS, REFERENCE
from pyepi._inputs.fields import CONFIDENCE
from pyepi._inputs.layout import Form, More
from pyepi._language.messages import Messages

_ = Messages(__name__)

OUTCOME = OneColumn("outcome", _("Case or control"), holds="two_levels")
EVENT = Level("event", _("Value that means a case"), of=OUTCOME)
MATCHED_SET = OneColumn(
    "matched_set",
    _("Matched set"),
    holds="sets",
    hint=_("The column that gives a case and its controls the same number or name."),
)

FORM = Form(
    DATA,
    OUTCOME,
    EVENT,
    MATCHED_SET,
    PREDICTORS,
    CRUDE,
    More(CATEGORICAL, REFERENCE, FOCUS, CONFIDENCE),
)
