"""The ratio that a stratified analysis leads with: its keys among the results, and its words."""

from collections.abc import Callable, Mapping
from typing import NamedTuple

from pyepi._calculators.shared.designs import Design
from pyepi._calculators.shared.ratios import ODDS_RATIO, PREVALENCE_RATIO, RISK_RATIO, Ratio
from pyepi._language.messages import Messages, Text
from pyepi._stats.tables.pooling import log_odds_ratio, log_risk_ratio
from pyepi._stats.tables.two_by_two import TwoByTwo

_ = Messages(__name__)


class RatioScale(NamedTuple):
    """Each ratio has its own test of interaction: one can differ between strata and another not."""

    ratio: Ratio
    interaction: str
    change: str
    logarithm: Callable[[TwoByTwo], tuple[float, float]]
    symbol: Text
    the_ratio: Text
    the_ratios: Text
    crude: Text
    adjusted: Text

    def key(self, prefix: str) -> str:
        return f"{prefix}_{self.ratio.key}"


ODDS = RatioScale(
    ODDS_RATIO,
    "interaction",
    "crude_change",
    log_odds_ratio,
    "OR",
    _("the odds ratio"),
    _("the odds ratios"),
    _("Crude odds ratio"),
    _("Adjusted odds ratio (Mantel-Haenszel)"),
)
RISKS = RatioScale(
    RISK_RATIO,
    "risk_ratio_interaction",
    "crude_risk_ratio_change",
    log_risk_ratio,
    "RR",
    _("the risk ratio"),
    _("the risk ratios"),
    _("Crude risk ratio"),
    _("Adjusted risk ratio (Mantel-Haenszel)"),
)
SCALE_OF: Mapping[Design, RatioScale] = {
    "cohort": RISKS,
    "case-control": ODDS,
    "cross-sectional": RISKS._replace(
        ratio=PREVALENCE_RATIO,
        symbol=_("PR"),
        the_ratio=_("the prevalence ratio"),
        the_ratios=_("the prevalence ratios"),
        crude=_("Crude prevalence ratio"),
        adjusted=_("Adjusted prevalence ratio (Mantel-Haenszel)"),
    ),
}
