"""The steps that read the normal table."""

from pyepi._language.messages import Messages
from pyepi._language.numerals import Number, Style
from pyepi._report.steps import Step
from pyepi._stats.critical_values import two_sided_z
from pyepi._stats.study_size.equation import power_z

_ = Messages(__name__)

QUANTILE = Style(4, decimals=3)
# Under this size, the normal table is a poor stand-in for the t table.
SMALL_SAMPLE = 30


def alpha_step(alpha: float) -> Step:
    return Step(
        _("Read the normal table for a two-sided risk\u00a0α"),
        "z_alpha = Q[G](1 - alpha // 2)",
        Number(two_sided_z(alpha), QUANTILE),
        note=_("Q(p) is the value that leaves an area p on its left; G stands for Gauss."),
        alpha=alpha,
    )


def beta_step(power: float) -> Step:
    return Step(
        _("Read the normal table for the power, 1 − β"),
        "z_beta = Q[G](1 - beta)",
        Number(power_z(power), QUANTILE),
        beta=float(f"{1 - power:.10g}"),
    )
