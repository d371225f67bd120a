"""The inputs of a Poisson regression."""

from pyepi._calculators.shared.models.comparison import CRUDE
from pyepi._calculators.shared.models.fitting import (
    FOCUS,
)
from pyepi._inputs.data.data_field import DATA
from pyepi._inputs.data.fields import OneColumn
from pyepi._inputs.data.model_fields import CATEGORICAL, PREDICTORS, REFERENCE, Profile
from pyepi._inputs.fields import CONFIDENCE, Choice
from pyepi._inputs.layout import Form, More
from pyepi._language.messages import Messages

_ = Messages(__name__)

OUTCOME = OneColumn("outcome", _("Number of events"), holds="counts")
PERSON_TIME = OneColumn(
    "person_time",
    _("Person-time"),
    holds="times",
    optional=True,
    hint=_("Leave it out if every row was observed for the same time."),
)
METHOD = Choice(
    "method",
    _("Method"),
    {"maximum-likelihood": _("Poisson"), "quasi-poisson": _("Quasi-Poisson")},
    default="maximum-likelihood",
    hint=_("Quasi-Poisson allows for counts that vary more than Poisson counts do."),
)
PROFILE = Profile()

FORM = Form(
    DATA,
    OUTCOME,
    PERSON_TIME,
    PREDICTORS,
    CRUDE,
    More(CATEGORICAL, REFERENCE, PROFILE, METHOD, FOCUS, CONFIDENCE),
)
