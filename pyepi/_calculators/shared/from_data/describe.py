"""A series to describe, taken from a data set."""

from pyepi._calculators.shared.from_data.parts.fields import COUNT, MEASUREMENT
from pyepi._calculators.shared.from_data.parts.measurements import measured
from pyepi._calculators.shared.from_data.parts.telling import Code, Counted, telling
from pyepi._calculators.shared.from_data.parts.words import column_used
from pyepi._inputs.data.data_field import DATA
from pyepi._inputs.items import Inputs

ITEMS = (DATA, MEASUREMENT, COUNT)


@telling
def tell(inputs: Inputs) -> Counted:
    found = measured(inputs, values=MEASUREMENT)
    return Counted(
        {"values": found.series[0], "counts": found.counts},
        None,
        len(found.rows),
        [column_used(inputs, inputs[MEASUREMENT], len(found.rows))],
        Code(found.code, found.literals, {"values": "values", "counts": "counts"}),
    )
