"""A diagnostic test's table, counted from a data set."""

from pyepi._calculators.shared.from_data.parts.fields import COUNT
from pyepi._calculators.shared.from_data.parts.fourfold import count_fourfold
from pyepi._calculators.shared.from_data.parts.tables import check_both_occur, splits_of
from pyepi._calculators.shared.from_data.parts.telling import Counted, telling
from pyepi._calculators.shared.from_data.parts.words import labels
from pyepi._inputs.data.data_field import DATA
from pyepi._inputs.data.fields import OneColumn
from pyepi._inputs.data.levels import YesValues
from pyepi._inputs.items import Inputs
from pyepi._language.messages import Messages

_ = Messages(__name__)

TEST = OneColumn("test", _("Test result"), holds="two_levels")
POSITIVE = YesValues("positive", _("Result that means positive"), TEST)
STATUS = OneColumn("outcome", _("True status"), holds="two_levels")
DISEASED = YesValues("event", _("Status that means diseased"), STATUS)
ITEMS = (DATA, TEST, POSITIVE, STATUS, DISEASED, COUNT)

_CELLS = ("true_positives", "false_positives", "false_negatives", "true_negatives")


@telling
def tell(inputs: Inputs) -> Counted:
    (test,), (status,) = splits_of(inputs, POSITIVE), splits_of(inputs, DISEASED)
    note = _(
        "Positive: {positive}. Diseased: {diseased}.",
        positive=labels(inputs, test)[0],
        diseased=labels(inputs, status)[0],
    )
    counted = count_fourfold(inputs, test, status, _CELLS, [note])
    a, b, c, d = counted.counts or ()
    check_both_occur(DISEASED, status, a + c, b + d)
    return counted
