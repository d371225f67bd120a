"""What a report says of the power: the formula's figure, and the exact one if they differ."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

from pyepi._calculators.study_size.shared.actual import ACTUAL, falls_short, is_far, with_remedy
from pyepi._calculators.study_size.shared.curves import chance_curve
from pyepi._calculators.study_size.shared.power import POWER, POWER_LABEL, USUAL_POWER
from pyepi._calculators.study_size.shared.rounding import (
    chance_in_words,
    for_protocol,
)
from pyepi._inputs.fields import ALPHA
from pyepi._inputs.items import Inputs
from pyepi._language.messages import Messages, Text, joined
from pyepi._language.numerals import LEVEL, PERCENT, Number
from pyepi._report.blocks import Block, Figure, Quotation, Sentence
from pyepi._report.plots.chart import Chart
from pyepi._report.values import Values

_ = Messages(__name__)

_NOMINAL = _("Nominal power")
ACTUAL_POWER = _("Actual power")


class Promise(NamedTuple):
    """The results `power` and `actual_power`, each followed by the `suffix` of a method.

    `test` names the test that has the actual power, which `is_doubted` shows even when it is close.
    """

    inputs: Inputs
    values: Values
    test: Text
    suffix: str = ""
    is_doubted: bool = False

    @property
    def _wanted(self) -> float | None:
        return self.inputs.get(POWER)

    @property
    def _nominal(self) -> float:
        return self._wanted or float(self.values[f"power{self.suffix}"])

    @property
    def _actual(self) -> float:
        return float(self.values[f"actual_power{self.suffix}"])

    @property
    def is_untrue(self) -> bool:
        return is_far(self._actual, self._nominal)

    @property
    def falls_short(self) -> bool:
        return falls_short(self._actual, self._nominal)

    @property
    def _tells_actual(self) -> bool:
        return self.is_doubted or self.is_untrue

    def show_nominal(self) -> Number:
        if self._wanted:
            return Number(self._wanted, LEVEL)
        return self.values.show(f"power{self.suffix}", PERCENT)

    def _nominal_in_words(self) -> Text:
        if self._wanted:
            return self.show_nominal()
        return chance_in_words(self.values, f"power{self.suffix}")

    def actual_in_words(self) -> Text:
        return chance_in_words(self.values, f"actual_power{self.suffix}", ACTUAL)

    def blocks(self, truth: Text) -> Iterator[Block]:
        """The power and its meaning. `truth` is a clause: "the risk is doubled"."""
        if not self._wanted:
            yield Figure(_NOMINAL if self._tells_actual else POWER_LABEL, self.show_nominal())
        if self._tells_actual:
            actual = self.values.show(f"actual_power{self.suffix}", ACTUAL)
            yield Figure(ACTUAL_POWER, actual, self.test)
        meaning = _(
            "If {truth}, the chance that such a study gives a significant result is {power}.",
            truth=truth,
            power=self.actual_in_words() if self._tells_actual else self._nominal_in_words(),
        )
        gap = _(
            "The formula is an approximation: the power that it counts on, or nominal power, is "
            "{power}.",
            power=self._nominal_in_words(),
        )
        yield Sentence(joined([meaning, gap], " ") if self.is_untrue else meaning)

    def protocol(self, size: Text, effect: Text, method: Text) -> Quotation:
        parts = {
            "size": size,
            "effect": effect,
            "method": method,
            "power": self._nominal_in_words(),
            "alpha": Number(self.inputs[ALPHA], LEVEL),
        }
        if self.falls_short if self._wanted else self.is_untrue:
            sentence = _(
                "With {size}, the nominal power to detect {effect} is {power}, in a two-sided test "
                "at the {alpha} level ({method}). The actual power is {actual} ({test}).",
                actual=self.actual_in_words(),
                test=self.test,
                **parts,
            )
        elif self._wanted:
            sentence = _(
                "To detect {effect} with {power} power, in a two-sided test at the {alpha} level, "
                "the study needs {size} ({method}).",
                **parts,
            )
        else:
            sentence = _(
                "With {size}, the power to detect {effect} is {power}, in a two-sided test at the "
                "{alpha} level ({method}).",
                **parts,
            )
        return for_protocol(sentence)

    def cautions(self, size_for: Callable[[float], Text]) -> Iterator[Text]:
        """`size_for` words a larger size that has a given power, or is None if none is in reach."""
        if self._wanted and self.falls_short:
            warning, aim = _("This size falls short of the power wanted."), self._wanted
        elif not self._wanted and self._believed < USUAL_POWER:
            aim = USUAL_POWER
            warning = _(
                "The power is under the usual 80%: a result that is not significant would not "
                "rule out this effect."
            )
        else:
            return
        yield with_remedy(warning, aim, size_for(aim))

    @property
    def _believed(self) -> float:
        """The power that the answer's sentence states."""
        return round(self._actual, 2) if self._tells_actual else self._nominal

    def curve(
        self, power_at: Callable[[float], float], size: float, shown: Number, label: Text
    ) -> Chart:
        """The user's point is at `size`, unrounded, and is named by the whole size `shown`."""
        return chance_curve(
            power_at,
            size,
            (shown, self.show_nominal()),
            title=_("Size against nominal power") if self.is_untrue else _("Size against power"),
            chance_label=_NOMINAL if self.is_untrue else POWER_LABEL,
            size_label=label,
        )
