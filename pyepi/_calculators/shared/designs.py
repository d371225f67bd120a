"""The study design, and the headings of a table of exposure against disease."""

from typing import Literal

from pyepi._inputs.fields import Choice
from pyepi._inputs.grids import Swap
from pyepi._language.messages import Messages, Text

_ = Messages(__name__)

Design = Literal["cohort", "case-control", "cross-sectional"]

DESIGNS: dict[Design, Text] = {
    "cohort": _("Cohort or trial"),
    "case-control": _("Case-control"),
    "cross-sectional": _("Cross-sectional"),
}
DESIGN = Choice[Design](
    "design",
    _("Study design"),
    DESIGNS,
    default="cohort",
    hint=_("Were subjects chosen by their exposure, by their disease, or by neither?"),
)

MOST_DOSES = 40

CELL_HEADINGS = (
    _("Exposed, ill"),
    _("Exposed, well"),
    _("Unexposed, ill"),
    _("Unexposed, well"),
)
SWAPS = (
    Swap(_("Swap exposed and unexposed"), (2, 3, 0, 1)),
    Swap(_("Swap ill and well"), (1, 0, 3, 2)),
)
NO_RISK_IN_CASE_CONTROL = _(
    "A case-control study gives no risks: the investigator chose how many cases and controls to "
    "take."
)
