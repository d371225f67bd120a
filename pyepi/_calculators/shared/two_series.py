"""Two series of measurements, typed or taken from two columns."""

from collections.abc import Callable
from typing import NamedTuple

from pyepi._calculators.shared.from_data.paired_columns import FIRST, SECOND
from pyepi._calculators.shared.from_data.paired_columns import tell as tell_columns
from pyepi._calculators.shared.from_data.parts.fields import COUNT
from pyepi._calculators.shared.from_data.way import FROM_MY_DATA, Tell
from pyepi._calculators.shared.labels import unit_of, with_labels
from pyepi._calculators.shared.measurements import LIST_HINT
from pyepi._inputs.data.data_field import DATA
from pyepi._inputs.fields import CONFIDENCE, Label
from pyepi._inputs.items import Inputs
from pyepi._inputs.layout import Either, Form, More, Row, Way
from pyepi._inputs.measurements import Measurements, complete
from pyepi._inputs.sequences import require_same_empty_lines
from pyepi._language.messages import Messages, Text
from pyepi._report.blocks import Findings
from pyepi._report.snippets import Snippet

_ = Messages(__name__)

VALUES1 = Measurements("values1", _("First series"), hint=LIST_HINT, at_least=2)
VALUES2 = Measurements("values2", _("Second series"), at_least=2)
SERIES_CODE = "first = {first}\nsecond = {second}\n"
ENTRY_LABEL = _("The data are")


def name_fields(first: Text, second: Text) -> tuple[Label, Label]:
    return (
        Label("name1", _("Name of the first series"), default=first),
        Label("name2", _("Name of the second series"), default=second),
    )


def typed_way(names: tuple[Label, Label], second: Measurements = VALUES2) -> Way:
    return Way("lists", _("Two series of values"), VALUES1, second, Row(*names))


_NAMES = name_fields(_("Series {n}", n=1), _("Series {n}", n=2))
PAIRS_FORM = Form(
    Either(
        "entry",
        ENTRY_LABEL,
        typed_way(_NAMES, VALUES2.with_hint(_("The same subjects, in the same order."))),
        Way("data", FROM_MY_DATA, DATA, FIRST, SECOND, COUNT),
    ),
    More(CONFIDENCE),
)


class Pairs(NamedTuple):
    """The complete pairs. `column` is one whose unit is that of both series, if there is one."""

    names: tuple[Text, Text]
    first: list[float]
    second: list[float]
    column: str | None
    cautions: list[Text]

    def snippet(self, code: str, shows: dict[str, str], confidence: float) -> Snippet:
        series = {"first": self.first, "second": self.second}
        return Snippet(SERIES_CODE + code, shows, confidence=confidence, **series)


def units_differ(inputs: Inputs) -> list[Text]:
    """A caution, for an analysis that subtracts one series from the other."""
    first, second = (unit_of(inputs.get(field)) for field in (FIRST, SECOND))
    caution = _(
        "The two columns are in different units ({first}, {second}), so their differences mean "
        "nothing. Convert one of them first.",
        first=first,
        second=second,
    )
    return [caution] if first and second and first.casefold() != second.casefold() else []


def read_pairs(inputs: Inputs, *, fewest: int) -> Pairs:
    require_same_empty_lines(inputs, VALUES1, VALUES2)
    first, second = complete(inputs, VALUES1, VALUES2)
    if len(first) < fewest:
        raise VALUES1.refuse(_("Give at least {n} complete pairs.", n=fewest))
    lost = len(inputs[VALUES1]) - len(first)
    left_out = _.plural(
        "{n} incomplete pair was left out.", "{n} incomplete pairs were left out.", lost
    )
    column = inputs.get(FIRST)
    return Pairs(
        (inputs[_NAMES[0]], inputs[_NAMES[1]]),
        first,
        second,
        column if unit_of(column) == unit_of(inputs.get(SECOND)) else None,
        [left_out] if lost else [],
    )


def from_lists_or_columns(tell_lists: Tell) -> Callable[[Inputs], Findings]:
    """Two columns are told as if they had been typed."""

    @with_labels
    def tell(inputs: Inputs) -> Findings:
        return tell_columns(inputs, tell_lists) if inputs.get(FIRST) else tell_lists(inputs)

    return tell
