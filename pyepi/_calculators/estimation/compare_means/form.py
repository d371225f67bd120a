"""The inputs of a comparison of means, brought to one shape whichever way they were given."""

from collections.abc import Sequence
from functools import partial
from typing import Any, NamedTuple

from pyepi._calculators.shared.data import snippet_data
from pyepi._calculators.shared.from_data.compare_means import FIRST, SECOND
from pyepi._calculators.shared.from_data.parts.fields import COUNT
from pyepi._calculators.shared.from_data.parts.measurements import repeated
from pyepi._calculators.shared.from_data.parts.tables import subjects
from pyepi._calculators.shared.from_data.parts.telling import (
    refuse_a_column_used_twice,
    rows_left_out,
)
from pyepi._calculators.shared.from_data.way import FROM_MY_DATA
from pyepi._calculators.shared.measurements import LIST_HINT, MEAN, STANDARD_DEVIATION
from pyepi._data.columns import complete_rows
from pyepi._data.counting import subjects_in
from pyepi._data.errors import excerpt
from pyepi._data.objects import as_column
from pyepi._inputs.data.bad_cells import refusing_bad_cells
from pyepi._inputs.data.data_field import DATA
from pyepi._inputs.data.fields import OneColumn, columns_in_use
from pyepi._inputs.fields import (
    CONFIDENCE,
    LARGEST_SIZE,
    MEASURED,
    SMALLEST_SIZE,
    Flag,
    Label,
    Real,
    Whole,
)
from pyepi._inputs.grids import Grid
from pyepi._inputs.items import Field, Inputs
from pyepi._inputs.layout import Either, Form, More, Row, Way, When
from pyepi._inputs.measurements import Measurements, complete
from pyepi._inputs.sequences import Many, Names, require_same_empty_lines, require_same_length
from pyepi._language.messages import Messages, Text
from pyepi._report.snippets import Call
from pyepi._stats.means import GroupSummary, paired_differences, split_by_group

_ = Messages(__name__)

MOST_GROUPS = 100
GROUP_LABEL, SIZE_LABEL = _("Group"), _("Subjects")


def _numbered(number: int) -> Text:
    return _("Group {n}", n=number)


MEANS = Many(Real("means", MEAN, unit=MEASURED), at_most=MOST_GROUPS)
SDS = Many(Real("sds", STANDARD_DEVIATION, unit=MEASURED, at_least=0), at_most=MOST_GROUPS)
SIZES = Many(Whole("sizes", SIZE_LABEL, at_least=2), at_most=MOST_GROUPS)
NAMES = Names("names", _("Names of the groups"))
VALUES1 = Measurements("values1", _("First series"), hint=LIST_HINT, at_least=2)
VALUES2 = Measurements("values2", _("Second series"), at_least=2)
NAME1 = Label("name1", _("Name of the first series"), default=_numbered(1))
NAME2 = Label("name2", _("Name of the second series"), default=_numbered(2))
OUTCOME = OneColumn("outcome", _("Measurement"), holds="numbers")
GROUP = OneColumn("group", GROUP_LABEL, holds="levels")
PAIRED = Flag(
    "paired",
    _("Paired measurements"),
    hint=_(
        "The same subjects twice, or matched pairs. Give two series in the same order, two "
        "columns, or one row that summarises the differences."
    ),
)
ENTRY = Either(
    "entry",
    _("The data are"),
    Way(
        "summary",
        _("Means and standard deviations"),
        Grid(_("Groups"), [MEANS, SDS, SIZES], row=GROUP_LABEL, add=_("Add a group"), names=NAMES),
    ),
    Way("lists", _("Two series of values"), VALUES1, VALUES2, Row(NAME1, NAME2)),
    Way(
        "data",
        FROM_MY_DATA,
        DATA,
        When(PAIRED, "false", OUTCOME, GROUP),
        When(PAIRED, "true", FIRST, SECOND),
        COUNT,
    ),
)


def _check_pairing(inputs: Inputs) -> None:
    """Columns of the other kind are a slip about `paired`, which comes before any other fault."""
    if inputs.get(ENTRY) != "data" or PAIRED.name not in inputs.values:
        return
    if inputs[PAIRED] and GROUP.name in inputs.given:
        message = _("For paired measurements, choose a column for each of the two.")
    elif not inputs[PAIRED] and FIRST.name in inputs.given:
        message = _("Two columns of measurements are compared only as pairs.")
    else:
        return
    inputs.errors.insert(0, PAIRED.refuse(message))


FORM = Form(PAIRED, ENTRY, More(CONFIDENCE), check=_check_pairing)
_SPLITTING = "groups = pyepi.split_by_group(\n    outcome=data[{outcome}], group=data[{group}]\n)"
_REPEATING = """counts = [int(n or 0) for n in data[{count}]]
data = {{
    name: [cell for cell, n in zip(data[name], counts) for _ in range(n)]
    for name in ({outcome}, {group})
}}
"""


class Study(NamedTuple):
    """If paired, the one group is that of the differences, and `names` are those of the series.

    `series` has the values where they were typed, then their differences if paired. `code` is
    Python that sets `groups`, or `differences` if paired, from the `literals`. `left_out` tells of
    incomplete rows or pairs. `columns` are the measurement and the group, in a data set.
    """

    names: list[Text]
    groups: list[GroupSummary]
    code: str
    literals: dict[str, object]
    series: list[list[float]] | None = None
    left_out: Text = None
    columns: tuple[str, str] | None = None


def _from_summaries(inputs: Inputs) -> Study:
    require_same_length(inputs, MEANS, SDS, SIZES)
    rows = list(zip(inputs[MEANS], inputs[SDS], inputs[SIZES], strict=True))
    groups = [GroupSummary(mean=mean, sd=sd, n=n) for mean, sd, n in rows]
    calls = [Call("pyepi.GroupSummary", mean=mean, sd=sd, n=n) for mean, sd, n in rows]
    if inputs[PAIRED]:
        if len(rows) > 1:
            raise MEANS.refuse(
                _(
                    "For paired measurements, give one row: the mean of the differences, their "
                    "standard deviation and the number of pairs. The summaries of the two series "
                    "are not enough."
                )
            )
        return Study([], groups, "differences = {summary}", {"summary": calls[0]})
    if len(rows) < 2:
        raise MEANS.refuse(_("Give two groups or more."))
    names = [
        _numbered(number) if name == str(number) else name
        for number, name in enumerate(NAMES.of(inputs, len(rows)), 1)
    ]
    return Study(names, groups, "groups = {summaries}", {"summaries": calls})


def _pairs_left_out(count: int) -> Text:
    return (
        _.plural("{n} incomplete pair was left out.", "{n} incomplete pairs were left out.", count)
        if count
        else None
    )


def _from_lists(inputs: Inputs) -> Study:
    first, second = series = [*complete(inputs, VALUES1), *complete(inputs, VALUES2)]
    compared, use, left_out = series, "groups = [first, second]", None
    if inputs[PAIRED]:
        require_same_empty_lines(inputs, VALUES1, VALUES2)
        first, second = complete(inputs, VALUES1, VALUES2)
        if len(first) < 2:
            raise VALUES1.refuse(_("Give at least two complete pairs."))
        left_out = _pairs_left_out(len(inputs[VALUES1]) - len(first))
        compared = [paired_differences(first, second)]
        series = [first, second, *compared]
        use = "differences = pyepi.paired_differences(first, second)"
    return Study(
        [inputs[NAME1], inputs[NAME2]],
        list(map(GroupSummary.of, compared)),
        "first = {first}\nsecond = {second}\n" + use,
        {"first": first, "second": second},
        series,
        left_out,
    )


def _check_groups(groups: dict[str, list[float]]) -> None:
    if not 2 <= len(groups) <= MOST_GROUPS:
        raise GROUP.refuse(
            _(
                "Choose a column that defines from 2 to {most} groups. In the rows with a "
                "measurement, this one defines {found}.",
                most=MOST_GROUPS,
                found=len(groups),
            )
        )
    for name, values in groups.items():
        if len(values) < 2:
            raise GROUP.refuse(
                _("“{name}” has one subject. Each group needs two or more.", name=excerpt(name))
            )
        if not all(SMALLEST_SIZE <= abs(value) <= LARGEST_SIZE for value in values if value):
            raise OUTCOME.refuse(_("Some values are too large or too small. Change their unit."))


def rows_used(inputs: Inputs) -> Sequence[int]:
    data = inputs[DATA]
    return data.keeper.result(complete_rows, [data[name] for name in columns_in_use(inputs)])


def _summarise(inputs: Inputs) -> dict[str, GroupSummary]:
    data = inputs[DATA]
    with refusing_bad_cells(inputs):
        outcome, group = data[inputs[OUTCOME]], data[inputs[GROUP]]
        if (count := subjects(inputs)) is None:
            groups = split_by_group(outcome=outcome, group=group)
        else:
            rows = rows_used(inputs)
            counts = subjects_in(count, rows)
            values = repeated(outcome.numeric(rows, OUTCOME.name), counts)
            labels = as_column(repeated(list(map(group.text, rows)), counts))
            labels.order = group.order
            groups = split_by_group(outcome=values, group=labels)
    _check_groups(groups)
    return {name: GroupSummary.of(values) for name, values in groups.items()}


def _from_data(inputs: Inputs) -> Study:
    data, outcome, group = inputs[DATA], inputs[OUTCOME], inputs[GROUP]
    refuse_a_column_used_twice(inputs)
    count = inputs.get(COUNT)
    groups = data.keeper.fit((_summarise, outcome, group, count), partial(_summarise, inputs))
    left_out = rows_left_out(inputs, len(rows_used(inputs)))
    code = "data = {data}\n" + (_REPEATING if count else "") + _SPLITTING
    if count and data[group].order:
        code += "\ngroups = {{name: groups[name] for name in {names}}}"
    literals = {"outcome": outcome, "group": group, "count": count, "names": list(groups)}
    return Study(
        list(groups),
        list(groups.values()),
        code,
        {"data": snippet_data(inputs, [outcome, group, count]), **literals},
        left_out=left_out[0] if left_out else None,
        columns=(outcome, group),
    )


def read_study(inputs: Inputs) -> Study:
    read = {"summary": _from_summaries, "lists": _from_lists, "data": _from_data}
    spread: dict[str, Field[Any]] = {"summary": SDS, "lists": VALUES2, "data": OUTCOME}
    study = read[inputs[ENTRY]](inputs)
    if not any(group.sd for group in study.groups):
        raise spread[inputs[ENTRY]].refuse(
            _("The differences do not vary, so the part played by chance cannot be measured.")
            if inputs[PAIRED]
            else _("No group varies, so the part played by chance cannot be measured.")
        )
    return study
