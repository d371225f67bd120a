"""The inputs that simulations share."""

from pyepi._inputs.fields import Seed, Whole
from pyepi._inputs.sliders import Slider, sizes
from pyepi._language.messages import Messages

_ = Messages(__name__)

SEED = Seed("seed", _("Seed"), default=3, hint=_("Another seed draws other subjects."))


def samples_field(default: int) -> Whole:
    return Whole(
        "samples",
        _("Number of samples"),
        default=default,
        at_least=10,
        at_most=1000,
        slider=Slider(sizes(10, 1000)),
    )
