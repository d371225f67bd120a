"""The inputs of a linear regression."""

from pyepi._calculators.shared.models.comparison import CRUDE
from pyepi._calculators.shared.models.fitting import (
    FOCUS,
)
from pyepi._inputs.data.data_field import DATA
from pyepi._inputs.data.fields import OneColumn
from pyepi._inputs.data.model_fields import CATEGORICAL, PREDICTORS, REFERENCE, Profile
from pyepi._inputs.fields import CONFIDENCE
from pyepi._inputs.layout import Form, More
from pyepi._language.messages import Messages

_ = Messages(__name__)

OUTCOME = OneColumn(
    "outcome", _("Outcome"), holds="numbers", hint=_("The measurement to be explained.")
)
PROFILE = Profile()

FORM = Form(
    DATA, OUTCOME, PREDICTORS, CRUDE, More(CATEGORICAL, REFERENCE, PROFILE, FOCUS, CONFIDENCE)
)
