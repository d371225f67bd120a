"""The inputs of Kaplan-Meier curves."""

from pyepi._calculators.survival.shared.follow_up import AT_TIMES, EVENT, STATUS, TIME
from pyepi._inputs.data.data_field import DATA
from pyepi._inputs.data.fields import OneColumn
from pyepi._inputs.fields import CONFIDENCE
from pyepi._inputs.layout import Either, Form, More, Way
from pyepi._inputs.survival_times import SurvivalTimes
from pyepi._language.messages import Messages

_ = Messages(__name__)

TIMES = SurvivalTimes(
    "times",
    _("Survival times"),
    hint=_(
        "Put a star after a censored time: 7, 9, 29*. For groups, start each line with a name and "
        "a colon."
    ),
)
GROUP = OneColumn("group", _("Groups to compare"), holds="levels", optional=True)
SOURCE = Either(
    "source",
    _("The data are"),
    Way("times", _("A list of times"), TIMES),
    Way("data", _("A data set"), DATA, TIME, STATUS, EVENT, GROUP),
)

FORM = Form(SOURCE, AT_TIMES, More(CONFIDENCE))
