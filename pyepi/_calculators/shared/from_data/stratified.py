"""A 2 × 2 table for each stratum, counted from a data set."""

from pyepi._calculators.shared.designs import CELL_HEADINGS
from pyepi._calculators.shared.from_data.parts.fields import (
    COUNT,
    EVENT,
    EXPOSED,
    EXPOSURE,
    OUTCOME,
)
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
    exposed_are,
    labels,
    level_names,
    rows_used,
    title,
)
from pyepi._inputs.data.data_field import DATA
from pyepi._inputs.data.fields import Columns
from pyepi._inputs.items import Inputs
from pyepi._inputs.sequences import MOST_ROWS
from pyepi._language.messages import Messages

_ = Messages(__name__)

STRATA = Columns(
    "strata",
    _("Third factor"),
    holds="levels",
    hint=_("With several columns, each combination of their values is a stratum."),
)
ITEMS = (DATA, EXPOSURE, EXPOSED, OUTCOME, EVENT, STRATA, COUNT)


@telling
def tell(inputs: Inputs) -> Counted:
    (exposure,), (outcome,) = splits_of(inputs, EXPOSED), splits_of(inputs, EVENT)
    strata = [factor_of(inputs, name) for name in inputs[STRATA]]
    table = crossed(inputs, strata, [exposure, outcome])
    check_size(STRATA, len(table.counts), MOST_ROWS)
    a, b, c, d = map(sum, zip(*table.counts, strict=True))
    check_both_occur(EXPOSED, exposure, a + b, c + d)
    check_both_occur(EVENT, outcome, a + c, b + d)
    if not any(all([a + b, c + d, a + c, b + d]) for a, b, c, d in table.counts):
        raise STRATA.refuse(
            _(
                "No stratum has both exposed and unexposed subjects, and both ill and well ones. "
                "Choose fewer or wider strata."
            )
        )
    names = [" · ".join(level_names(values)) for values in table.row_values]
    factor = " × ".join(title(inputs, name) for name in inputs[STRATA])
    notes = [
        exposed_are(labels(inputs, exposure)[0]),
        event_is(labels(inputs, outcome)[0]),
        rows_used(inputs, len(table.rows)),
    ]
    return Counted(
        {"tables": table.counts, "names": names, "factor_label": factor},
        table.counts,
        len(table.rows),
        [counted_table([factor, *CELL_HEADINGS], names, table.counts, notes)],
        counting_code(inputs, strata, [exposure, outcome], "", {"tables": "counted.counts"}),
    )
