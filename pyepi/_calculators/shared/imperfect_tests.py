"""Correcting a share of positives for the errors of a test whose Se and Sp are known."""

from collections.abc import Iterator
from typing import Any, NamedTuple

from pyepi._calculators.shared import intervals
from pyepi._inputs.items import Field
from pyepi._language.messages import Messages, Text
from pyepi._language.numerals import PERCENT, Number, Style
from pyepi._report.blocks import Sentence
from pyepi._report.steps import Step
from pyepi._report.values import Values
from pyepi._stats.results import Interval

_ = Messages(__name__)

_SHARE = Style(4, percent=True, trim=True, landmark=1)
APPARENT, TRUE = _("Apparent prevalence"), _("True prevalence")
NOT_ESTIMATED = _("cannot be estimated")
NO_FIT = Sentence(
    _(
        "No prevalence would be likely to give this share of positives with such a test. "
        "Check the sensitivity and the specificity: they do not fit these data."
    )
)


def check_accuracy(se: float, sp: float, field: Field[Any]) -> None:
    if se + sp <= 1:
        raise field.refuse(
            _(
                "Sensitivity and specificity must add up to more than 100%, or the test does no "
                "better than chance."
            )
        )


class Correction(NamedTuple):
    """`raw` and `raw_ci` are the corrected `apparent` and `ci`, which may lie outside 0 to 100%.

    The methods read `true_prevalence`, its `.ci` and `true_prevalence_raw` among the values.
    """

    se: float
    sp: float
    apparent: float
    ci: Interval | None
    raw: float
    raw_ci: Interval | None

    @property
    def is_impossible(self) -> bool:
        """Whether the whole interval lies outside 0 to 100%."""
        return self.raw_ci is not None and (self.raw_ci[1] <= 0 or self.raw_ci[0] >= 1)

    def finding(self, values: Values) -> Text:
        return _(
            "Once the errors of the test are allowed for, the prevalence is estimated at {p}.",
            p=values.show("true_prevalence", PERCENT),
        )

    def cautions(self, values: Values) -> Iterator[Text]:
        raw = values.show("true_prevalence_raw", PERCENT)
        if self.raw < 0:
            yield _(
                "The formula gives {raw}, brought back to 0: even with nobody diseased, {share} "
                "would test positive. The specificity given may be too low for these data.",
                raw=raw,
                share=Number(1 - self.sp, _SHARE),
            )
        if self.raw > 1:
            yield _(
                "The formula gives {raw}, brought back to 100%: even with everybody diseased, only "
                "{share} would test positive. The sensitivity given may be too low for these data.",
                raw=raw,
                share=Number(self.se, _SHARE),
            )
        if self.is_impossible:
            yield _(
                "Sampling error is unlikely to explain this: the whole interval is out of range."
            )

    def estimate_step(self, values: Values) -> Step:
        return Step(
            _("Correct it for the errors of the test (Rogan and Gladen)"),
            "p = (T + Sp - 1) / (Se + Sp - 1)",
            values.show("true_prevalence_raw", PERCENT),
            note=_("This is T = p × Se + (1 − p)(1 − Sp), solved for p."),
            T=self.apparent,
            Se=self.se,
            Sp=self.sp,
        )

    def limits_steps(self, values: Values) -> Iterator[Step]:
        if self.ci and self.raw_ci:
            shown = values.show("true_prevalence.ci", PERCENT)
            limits, note = intervals.clipping(shown, self.raw_ci)
            yield Step(
                _("Correct both limits in the same way"),
                "CI = ((T_1 + Sp - 1) / (Se + Sp - 1), (T_2 + Sp - 1) / (Se + Sp - 1))",
                limits,
                note=note,
                T_1=self.ci[0],
                T_2=self.ci[1],
                Se=self.se,
                Sp=self.sp,
            )
