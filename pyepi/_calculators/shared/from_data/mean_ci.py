"""The sample whose mean is estimated, taken from a data set."""

from pyepi._calculators.shared.from_data.parts.drawing import how_drawn
from pyepi._calculators.shared.from_data.parts.fields import COUNT, MEASUREMENT
from pyepi._calculators.shared.from_data.parts.measurements import measured
from pyepi._calculators.shared.from_data.parts.telling import Code, Counted, telling
from pyepi._calculators.shared.from_data.parts.words import column_used
from pyepi._inputs.data.data_field import DATA
from pyepi._inputs.items import Inputs
from pyepi._language.messages import Messages
from pyepi._stats.descriptive import describe

_ = Messages(__name__)

ITEMS = (DATA, MEASUREMENT, COUNT)

_SUMMARY = ("mean", "sd", "n")


@telling
def tell(inputs: Inputs) -> Counted:
    found = measured(inputs, values=MEASUREMENT)
    (values,) = found.series
    n = sum(found.counts or [len(values)])
    if n < 2:
        raise MEASUREMENT.refuse(_("At least two subjects with a value are needed."))
    typed: dict[str, object] = {"values": values}
    code = Code(found.code, found.literals, {"numbers": "values"})
    if found.counts:
        summary = describe(values, counts=found.counts)
        typed = {name: getattr(summary, name) for name in _SUMMARY}
        lines = f"{found.code}\nsample = pyepi.describe(values, counts=counts)"
        code = Code(lines, found.literals, {name: f"sample.{name}" for name in _SUMMARY})
    shown = column_used(inputs, inputs[MEASUREMENT], len(found.rows))
    told, cautions = how_drawn(inputs, n, MEASUREMENT)
    return Counted(typed, None, len(found.rows), [shown, *told], code, cautions)
