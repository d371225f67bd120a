"""The inputs of a Cox model."""

from collections.abc import Mapping

from pyepi._calculators.shared.models.comparison import CRUDE
from pyepi._calculators.shared.models.fitting import (
    FOCUS,
)
from pyepi._calculators.survival.shared.follow_up import AT_TIMES, EVENT, STATUS, TIME
from pyepi._inputs.data.data_field import DATA
from pyepi._inputs.data.fields import OneColumn
from pyepi._inputs.data.model_fields import CATEGORICAL, PREDICTORS, REFERENCE, Profile
from pyepi._inputs.fields import CONFIDENCE, Choice
from pyepi._inputs.layout import Form, More
from pyepi._language.messages import Messages, Text

_ = Messages(__name__)

TIE_METHODS: Mapping[str, Text] = {
    "efron": _("Efron"),
    "breslow": _("Breslow"),
    "exact": _("Exact"),
    "discrete": _("Discrete"),
}

STRATA = OneColumn(
    "strata",
    _("Strata"),
    holds="levels",
    optional=True,
    hint=_("Each stratum has its own baseline hazard."),
)
TIES = Choice(
    "ties",
    _("Method for tied times"),
    TIE_METHODS,
    default="efron",
    hint=_("R uses Efron's unless told otherwise, and SAS Breslow's."),
)
PROFILE = Profile(also=STRATA)

FORM = Form(
    DATA,
    TIME,
    STATUS,
    EVENT,
    PREDICTORS,
    CRUDE,
    More(CATEGORICAL, REFERENCE, STRATA, PROFILE, AT_TIMES, TIES, FOCUS, CONFIDENCE),
)
