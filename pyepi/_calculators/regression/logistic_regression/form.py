"""The inputs of a logistic regression."""

from pyepi._calculators.shared.models.comparison import CRUDE
from pyepi._calculators.shared.models.fitting import (
    FOCUS,
)
from pyepi._inputs.data.data_field import DATA
from pyepi._inputs.data.fields import Level, OneColumn
from pyepi._inputs.data.model_fields import CATEGORICAL, PREDICTORS, REFERENCE, Profile
from pyepi._inputs.fields import CONFIDENCE, Choice
from pyepi._inputs.layout import Form, More
from pyepi._language.messages import Messages

_ = Messages(__name__)

OUTCOME = OneColumn(
    "outcome", _("Outcome"), holds="two_levels", hint=_("Two values, such as yes and no.")
)
EVENT = Level("event", _("Value that means the event"), of=OUTCOME)
PEOPLE = OneColumn(
    "count",
    _("Number of subjects"),
    holds="counts",
    optional=True,
    hint=_("Only if each row stands for a group."),
)
METHOD = Choice(
    "method",
    _("Method"),
    {"maximum-likelihood": _("Maximum likelihood"), "firth": _("Firth")},
    default="maximum-likelihood",
    hint=_("Firth's method suits small samples, and levels in which nobody has the event."),
)
PROFILE = Profile()

FORM = Form(
    DATA,
    OUTCOME,
    EVENT,
    PREDICTORS,
    PEOPLE,
    CRUDE,
    More(CATEGORICAL, REFERENCE, PROFILE, METHOD, FOCUS, CONFIDENCE),
)
