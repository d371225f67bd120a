"""The ill and the well at each level of exposure, counted from a data set."""

from pyepi._calculators.shared.designs import MOST_DOSES
from pyepi._calculators.shared.from_data.parts.fields import COUNT, EVENT, EXPOSURE, OUTCOME
from pyepi._calculators.shared.from_data.parts.tables import (
    check_both_occur,
    check_size,
    counting_code,
    crossed,
    factor_of,
    splits_of,
)
from pyepi._calculators.shared.from_data.parts.telling import Counted, telling
from pyepi._calculators.shared.from_data.parts.words import (
    counted_table,
    event_is,
    labels,
    level_names,
    order_cautions,
    rows_used,
    title,
)
from pyepi._data.errors import InputError
from pyepi._inputs.data.data_field import DATA
from pyepi._inputs.items import Inputs
from pyepi._language.messages import Messages

_ = Messages(__name__)

ITEMS = (DATA, EXPOSURE, OUTCOME, EVENT, COUNT)

_AFTER = "ill, well = zip(*counted.counts)"


@telling
def tell(inputs: Inputs) -> Counted:
    dose, (outcome,) = factor_of(inputs, inputs[EXPOSURE]), splits_of(inputs, EVENT)
    table = crossed(inputs, [dose], [outcome])
    check_size(EXPOSURE, len(table.counts), MOST_DOSES)
    cases, non_cases = map(list, zip(*table.counts, strict=True))
    check_both_occur(EVENT, outcome, sum(cases), sum(non_cases))
    scores = inputs.values.get("scores")
    if isinstance(scores, list) and len(scores) != len(cases):
        raise InputError("scores", _("Give a score for each of the {n} levels.", n=len(cases)))
    levels = [level for (level,) in table.row_values]
    names, columns = level_names(levels), labels(inputs, outcome)
    notes = [event_is(columns[0]), rows_used(inputs, len(table.rows))]
    return Counted(
        {"cases": cases, "non_cases": non_cases, "names": names},
        table.counts,
        len(table.rows),
        [counted_table([title(inputs, dose.name), *columns], names, table.counts, notes)],
        counting_code(inputs, [dose], [outcome], _AFTER, {"cases": "ill", "non_cases": "well"}),
        list(order_cautions(inputs, [inputs[DATA][dose.name]], levels)),
    )
