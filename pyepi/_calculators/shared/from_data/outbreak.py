"""A 2 × 2 table for each exposure, counted from a line list."""

from collections.abc import Iterator, Sequence
from functools import partial

from pyepi._calculators.shared.designs import CELL_HEADINGS
from pyepi._calculators.shared.from_data.parts.fields import COUNT, EVENT, OUTCOME
from pyepi._calculators.shared.from_data.parts.suspects import offers_to_stratify
from pyepi._calculators.shared.from_data.parts.tables import (
    check_subjects,
    splits_of,
    subjects,
    yes_in_snippet,
)
from pyepi._calculators.shared.from_data.parts.telling import Code, Counted, telling
from pyepi._calculators.shared.from_data.parts.words import (
    counted_table,
    event_is,
    exposed_are,
    labels,
    rows_used,
    title,
)
from pyepi._data.columns import complete_rows
from pyepi._data.counting import Split, tally
from pyepi._data.errors import excerpt
from pyepi._data.naming import rows_named, with_rows
from pyepi._inputs.data.data_field import DATA
from pyepi._inputs.data.fields import Columns
from pyepi._inputs.data.levels import YesValues
from pyepi._inputs.items import Inputs
from pyepi._inputs.sequences import MOST_ROWS
from pyepi._language.messages import Messages, Text, joined
from pyepi._report.blocks import Sentence

_ = Messages(__name__)

EXPOSURES = Columns(
    "exposures",
    _("Exposures"),
    holds="two_levels",
    hint=_("A column for each dish, drink or place."),
)
EXPOSED = YesValues("exposed", _("Value that means exposed"), EXPOSURES)
ITEMS = (DATA, OUTCOME, EVENT, EXPOSURES, EXPOSED, COUNT)

_CODE = """exposed = {exposed}
counted = [
    pyepi.count_table(
        data,
        columns=[name, {outcome}],
        yes={{name: values, {outcome}: {event}}},
        count={count},
    )
    for name, values in exposed.items()
]"""


def _left_out(inputs: Inputs) -> Iterator[Text]:
    data, count = inputs[DATA], subjects(inputs)
    outcome = data[inputs[OUTCOME]]
    kept = set(complete_rows([outcome] if count is None else [outcome, count]))
    if dropped := [outcome.row_number(row) for row in range(data.rows) if row not in kept]:
        yield _.plural(
            "{n} row with a missing value was left out for every exposure: {rows}.",
            "{n} rows with a missing value were left out for every exposure: {rows}.",
            len(dropped),
            rows=rows_named(dropped),
        )
    gaps = [
        (title(inputs, name), rows)
        for name in inputs[EXPOSURES]
        if (rows := [outcome.row_number(row) for row in data[name].missing if row in kept])
    ]
    if gaps:
        yield _(
            "A row that lacks one exposure was left out for that one alone: {rows}.",
            rows=with_rows(gaps),
        )


def _exposed(inputs: Inputs, exposures: Sequence[Split]) -> Text:
    return exposed_are(joined([labels(inputs, each)[0] for each in exposures], " · "))


@telling
def tell(inputs: Inputs) -> Counted:
    if len(inputs[EXPOSURES]) > MOST_ROWS:
        raise EXPOSURES.refuse(_("Choose at most {n} columns.", n=MOST_ROWS))
    (outcome,), exposures = splits_of(inputs, EVENT), splits_of(inputs, EXPOSED)
    tallies = [tally([each.factor, outcome.factor], subjects(inputs)) for each in exposures]
    counts = [each.fourfold() for each in tallies]
    used = sorted({row for each in tallies for row in each.rows})
    check_subjects(inputs, used, [count for row in counts for count in row])
    for name, row in zip(inputs[EXPOSURES], counts, strict=True):
        if not any(row):
            raise EXPOSURES.refuse(
                _(
                    "No subject has a value for both “{column}” and the outcome.",
                    column=excerpt(name),
                )
            )
    names = [title(inputs, name) for name in inputs[EXPOSURES]]
    notes = [
        _exposed(inputs, exposures),
        event_is(labels(inputs, outcome)[0]),
        rows_used(inputs, len(used)),
    ]
    literals = {
        "exposed": {each.factor.name: yes_in_snippet(inputs, each) for each in exposures},
        "outcome": inputs[OUTCOME],
        "event": yes_in_snippet(inputs, outcome),
        "count": inputs.get(COUNT),
    }
    return Counted(
        {"tables": counts, "names": names},
        counts,
        len(used),
        [Sentence(joined(notes, " "))],
        Code(_CODE, literals, {"tables": "[each.counts[0] for each in counted]"}),
        left_out=list(_left_out(inputs)),
        working=[counted_table(["", *CELL_HEADINGS], names, counts, (), adds_up=False)],
        onward=partial(offers_to_stratify, exposures),
    )
