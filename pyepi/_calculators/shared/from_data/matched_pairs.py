"""A table of pairs, counted from a data set with a row for each pair."""

from pyepi._calculators.shared.from_data.parts.fields import COUNT
from pyepi._calculators.shared.from_data.parts.fourfold import count_fourfold
from pyepi._calculators.shared.from_data.parts.tables import splits_of
from pyepi._calculators.shared.from_data.parts.telling import Counted, telling
from pyepi._calculators.shared.from_data.parts.words import labels, title
from pyepi._inputs.data.data_field import DATA
from pyepi._inputs.data.fields import OneColumn
from pyepi._inputs.data.levels import YesValues
from pyepi._inputs.items import Inputs
from pyepi._language.messages import Messages

_ = Messages(__name__)

FIRST = OneColumn(
    "first",
    _("First of the pair"),
    holds="two_levels",
    hint=_("Each row is a pair. In a matched case-control study, this is the case's exposure."),
)
SECOND = OneColumn("second", _("Second of the pair"), holds="two_levels")
POSITIVE = YesValues("event", _("Value that means positive"), FIRST, SECOND)
ITEMS = (
    DATA,
    FIRST,
    SECOND,
    POSITIVE,
    COUNT.with_hint(_("Only if a row stands for several pairs.")),
)

_CELLS = ("both", "first_only", "second_only", "neither")


@telling
def tell(inputs: Inputs) -> Counted:
    first, second = splits_of(inputs, POSITIVE)
    note = _(
        "Positive: {first}, and {second}.",
        first=labels(inputs, first)[0],
        second=labels(inputs, second)[0],
    )
    counted = count_fourfold(inputs, first, second, _CELLS, [note])
    names = {f"{field.name}_label": title(inputs, inputs[field]) for field in (FIRST, SECOND)}
    return counted._replace(typed={**counted.typed, **names})
