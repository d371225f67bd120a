"""The report on a test on ranks."""

from functools import partial
from typing import Any

from pyepi._calculators.estimation.rank_test.form import ENTRY
from pyepi._calculators.estimation.rank_test.independent import Groups, tell_groups
from pyepi._calculators.estimation.rank_test.pairs import tell_pairs
from pyepi._calculators.estimation.shared.groups import (
    GROUP,
    NAME1,
    NAME2,
    OUTCOME,
    PAIRED,
    Splitting,
    rows_used,
    splitting,
    values_by_group,
)
from pyepi._calculators.shared.from_data.paired_columns import SECOND
from pyepi._calculators.shared.from_data.parts.fields import COUNT
from pyepi._calculators.shared.from_data.parts.telling import (
    refuse_a_column_used_twice,
    rows_left_out,
)
from pyepi._calculators.shared.two_series import (
    SERIES_CODE,
    VALUES1,
    VALUES2,
    read_pairs,
    units_differ,
)
from pyepi._inputs.data.data_field import DATA
from pyepi._inputs.fields import CONFIDENCE
from pyepi._inputs.items import Field, Inputs
from pyepi._inputs.measurements import complete
from pyepi._language.messages import Messages
from pyepi._report.blocks import Findings
from pyepi._stats.means import paired_differences

_ = Messages(__name__)


def _refuse_equal_values(series: list[list[float]], field: Field[Any]) -> None:
    if min(map(min, series)) == max(map(max, series)):
        raise field.refuse(_("All the values are equal, so there is nothing to rank."))


def _from_pairs(inputs: Inputs) -> Findings:
    pairs = read_pairs(inputs, fewest=2)
    if not any(paired_differences(pairs.first, pairs.second)):
        field = SECOND if inputs.get(SECOND) else VALUES2
        raise field.refuse(_("Every difference is 0, so there is nothing to rank."))
    pairs = pairs._replace(cautions=[*pairs.cautions, *units_differ(inputs)])
    return tell_pairs(pairs, inputs[CONFIDENCE])


def _from_lists(inputs: Inputs) -> Findings:
    first, second = series = [*complete(inputs, VALUES1), *complete(inputs, VALUES2)]
    _refuse_equal_values(series, VALUES2)
    python = Splitting(SERIES_CODE, {"first": first, "second": second})
    return tell_groups(Groups([inputs[NAME1], inputs[NAME2]], series, python), inputs[CONFIDENCE])


def _from_data(inputs: Inputs) -> Findings:
    data, outcome, by = inputs[DATA], inputs[OUTCOME], inputs[GROUP]
    refuse_a_column_used_twice(inputs)
    key = (_from_data, outcome, by, inputs.get(COUNT))
    split = data.keeper.fit(key, partial(values_by_group, inputs, sort=True))
    names, series = list(split), list(split.values())
    _refuse_equal_values(series, OUTCOME)
    python = splitting(inputs, names, sort=True)
    if len(names) == 2:
        python = python._replace(code=f"{python.code}\nfirst, second = groups.values()")
    found = tell_groups(Groups(names, series, python, outcome, by), inputs[CONFIDENCE])
    used = len(rows_used(inputs))
    return found._replace(
        values={"groups": names, "rows_read": data.rows, "rows_used": used, **found.values},
        cautions=[*rows_left_out(inputs, used), *found.cautions],
    )


def tell(inputs: Inputs) -> Findings:
    if inputs[PAIRED]:
        return _from_pairs(inputs)
    return _from_data(inputs) if inputs[ENTRY] == "data" else _from_lists(inputs)
