"""A proportion, counted from a data set."""

from pyepi._calculators.shared.from_data.parts.fields import COUNT
from pyepi._calculators.shared.from_data.parts.tables import counting_code, crossed, splits_of
from pyepi._calculators.shared.from_data.parts.telling import Counted, telling
from pyepi._calculators.shared.from_data.parts.words import counted_table, labels, rows_used, title
from pyepi._calculators.shared.population import POPULATION_SIZE
from pyepi._calculators.shared.surveys import drawn_one_by_one, to_survey_estimate
from pyepi._data.design_columns import likely_cluster
from pyepi._inputs.data.data_field import DATA
from pyepi._inputs.data.fields import OneColumn, columns_in_use
from pyepi._inputs.data.levels import YesValues
from pyepi._inputs.fields import CONFIDENCE
from pyepi._inputs.items import Inputs
from pyepi._language.messages import Messages, Text, joined, on_screen
from pyepi._report.blocks import Sentence

_ = Messages(__name__)

TRAIT = OneColumn("outcome", _("Trait"), holds="levels")
PRESENT = YesValues("event", _("Value that means the trait is present"), TRAIT)
ITEMS = (DATA, TRAIT, PRESENT, COUNT)

_AFTER = "[[events, others]] = counted.counts\nn = events + others"


def _design(inputs: Inputs, n: int) -> tuple[list[Sentence], list[Text]]:
    """A line for the answer, or a caution if a column looks like the clusters."""
    if n == inputs.get(POPULATION_SIZE):
        return [], []
    # The other calculator would take a row of counts for one subject.
    link = (
        to_survey_estimate()
        if inputs.get(COUNT)
        else to_survey_estimate(DATA, TRAIT, PRESENT, CONFIDENCE, entry="data")
    )
    name = likely_cluster(inputs[DATA], columns_in_use(inputs))
    if name is None:
        return [drawn_one_by_one(link)], []
    fault = _(
        "The data have a column “{column}”. If subjects were drawn in such groups, this interval "
        "ignores it, and may be far too narrow.",
        column=title(inputs, name),
    )
    remedy = _("Use {link}, with that column as the clusters.", link=link)
    return [], [joined([fault, on_screen(joined([" ", remedy], ""))], "")]


@telling
def tell(inputs: Inputs) -> Counted:
    (trait,) = splits_of(inputs, PRESENT)
    table = crossed(inputs, [], [trait])
    ((events, others),), columns = table.counts, labels(inputs, trait)
    notes = [_("With the trait: {values}.", values=columns[0]), rows_used(inputs, len(table.rows))]
    told, cautions = _design(inputs, events + others)
    return Counted(
        {"events": events, "n": events + others},
        [events, events + others],
        len(table.rows),
        [counted_table(["", *columns], [_("Subjects")], table.counts, notes), *told],
        counting_code(inputs, [], [trait], _AFTER, {"events": "events", "n": "n"}),
        cautions,
    )
