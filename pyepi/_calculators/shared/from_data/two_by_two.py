"""The 2 × 2 table, counted from a data set."""

from pyepi._calculators.shared.from_data.parts.fields import (
    COUNT,
    EVENT,
    EXPOSED,
    EXPOSURE,
    OUTCOME,
)
from pyepi._calculators.shared.from_data.parts.fourfold import count_fourfold
from pyepi._calculators.shared.from_data.parts.tables import check_both_occur, splits_of
from pyepi._calculators.shared.from_data.parts.telling import Counted, telling
from pyepi._calculators.shared.from_data.parts.words import event_is, exposed_are, labels
from pyepi._inputs.data.data_field import DATA
from pyepi._inputs.items import Inputs

ITEMS = (DATA, EXPOSURE, EXPOSED, OUTCOME, EVENT, COUNT)

_LABELS = ("exposed_label", "unexposed_label", "outcome_label", "no_outcome_label")


@telling
def tell(inputs: Inputs) -> Counted:
    (exposure,), (outcome,) = splits_of(inputs, EXPOSED), splits_of(inputs, EVENT)
    names = (*labels(inputs, exposure), *labels(inputs, outcome))
    notes = [exposed_are(names[0]), event_is(names[2])]
    counted = count_fourfold(inputs, exposure, outcome, "abcd", notes)
    a, b, c, d = counted.counts or ()
    if inputs.values["design"] == "case-control":
        check_both_occur(EVENT, outcome, a + c, b + d)
    else:
        check_both_occur(EXPOSED, exposure, a + b, c + d)
    return counted._replace(typed={**counted.typed, **dict(zip(_LABELS, names, strict=True))})
