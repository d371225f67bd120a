"""A proportion, counted from a data set."""

from pyepi._calculators.shared.from_data.parts.drawing import how_drawn
from pyepi._calculators.shared.from_data.parts.fields import COUNT
from pyepi._calculators.shared.from_data.parts.tables import counting_code, crossed, splits_of
from pyepi._calculators.shared.from_data.parts.telling import Counted, telling
from pyepi._calculators.shared.from_data.parts.words import counted_table, labels, rows_used
from pyepi._inputs.data.data_field import DATA
from pyepi._inputs.data.fields import OneColumn
from pyepi._inputs.data.levels import YesValues
from pyepi._inputs.items import Inputs
from pyepi._language.messages import Messages

_ = Messages(__name__)

TRAIT = OneColumn("outcome", _("Trait"), holds="levels")
PRESENT = YesValues("event", _("Value that means the trait is present"), TRAIT)
ITEMS = (DATA, TRAIT, PRESENT, COUNT)

_AFTER = "[[events, others]] = counted.counts\nn = events + others"


@telling
def tell(inputs: Inputs) -> Counted:
    (trait,) = splits_of(inputs, PRESENT)
    table = crossed(inputs, [], [trait])
    ((events, others),), columns = table.counts, labels(inputs, trait)
    notes = [_("With the trait: {values}.", values=columns[0]), rows_used(inputs, len(table.rows))]
    told, cautions = how_drawn(inputs, events + others, TRAIT, PRESENT)
    return Counted(
        {"events": events, "n": events + others},
        [events, events + others],
        len(table.rows),
        [counted_table(["", *columns], [_("Subjects")], table.counts, notes), *told],
        counting_code(inputs, [], [trait], _AFTER, {"events": "events", "n": "n"}),
        cautions,
    )
