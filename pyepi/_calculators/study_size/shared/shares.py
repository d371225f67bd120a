"""Expected proportions: how they are typed, shown and checked."""

from collections.abc import Iterator

from pyepi._inputs.fields import Proportion
from pyepi._inputs.sliders import Slider, even
from pyepi._language.messages import Messages, Text
from pyepi._language.numerals import GENERAL, PERCENT, Number

_ = Messages(__name__)

SHARE = PERCENT._replace(digits=4, trim=True)
IMPLIED_SHARE = PERCENT._replace(trim=True)
LEAST_EXPECTED = 5
EXPECTED_SHARES = Slider((0.001, 0.002, 0.005), even(0.01, 0.99, 0.01))


def expected_share(
    name: str, label: Text, hint: Text = None, slider: Slider = EXPECTED_SHARES
) -> Proportion:
    return Proportion(name, label, zero=False, one=False, hint=hint, slider=slider)


def small_count_cautions(count: float) -> Iterator[Text]:
    if count < LEAST_EXPECTED:
        yield _(
            "The smallest expected count is {count}, under 5: the normal approximation is poor, "
            "and the formula only a rough guide.",
            count=Number(count, GENERAL._replace(digits=2, landmark=LEAST_EXPECTED)),
        )
