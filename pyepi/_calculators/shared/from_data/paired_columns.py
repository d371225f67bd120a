"""Paired measurements, taken from two columns of a data set."""

from pyepi._calculators.shared.from_data.parts.measurements import measured, repeated
from pyepi._calculators.shared.from_data.parts.telling import Code, Counted, telling
from pyepi._calculators.shared.from_data.parts.words import rows_used, title
from pyepi._inputs.data.fields import OneColumn
from pyepi._inputs.items import Inputs
from pyepi._language.messages import Messages
from pyepi._report.blocks import Sentence

_ = Messages(__name__)

FIRST = OneColumn("first", _("First measurement"), holds="numbers", hint=_("Each row is a pair."))
SECOND = OneColumn("second", _("Second measurement"), holds="numbers")

_REPEATING = (
    "\npairs = [(x, y) for x, y, n in zip(first, second, counts) for _ in range(int(n))]"
    "\nfirst, second = zip(*pairs)"
)


@telling
def tell(inputs: Inputs) -> Counted:
    found = measured(inputs, first=FIRST, second=SECOND)
    first, second = (repeated(series, found.counts) for series in found.series)
    if len(first) < 2:
        raise FIRST.refuse(_("At least two complete pairs are needed."))
    name1, name2 = (title(inputs, inputs[field]) for field in (FIRST, SECOND))
    code = found.code + (_REPEATING if found.counts else "")
    return Counted(
        {"entry": "lists", "values1": first, "values2": second, "name1": name1, "name2": name2},
        None,
        len(found.rows),
        [Sentence(rows_used(inputs, len(found.rows)))],
        Code(code, found.literals, {"first": "first", "second": "second"}),
    )
