"""The inputs of a comparison of means, brought to one shape whichever way they were given."""

from collections.abc import Sequence
from functools import partial
from typing import Any, NamedTuple

from pyepi._calculators.estimation.shared.groups import (
    COLUMNS,
    GROUP,
    GROUP_LABEL,
    LISTS,
    MOST_GROUPS,
    NAME1,
    NAME2,
    OUTCOME,
    PAIRED,
    SIZE_LABEL,
    check_pairing,
    numbered,
    rows_used,
    splitting,
    values_by_group,
)
from pyepi._calculators.shared.from_data.parts.fields import COUNT
from pyepi._calculators.shared.from_data.parts.telling import (
    refuse_a_column_used_twice,
    rows_left_out,
)
from pyepi._calculators.shared.measurements import MEAN, STANDARD_DEVIATION
from pyepi._calculators.shared.two_series import (
    ENTRY_LABEL,
    SERIES_CODE,
    VALUES1,
    VALUES2,
    read_pairs,
    units_differ,
)
from pyepi._data.errors import excerpt
from pyepi._inputs.data.data_field import DATA
from pyepi._inputs.fields import CONFIDENCE, MEASURED, Real, Whole
from pyepi._inputs.grids import Grid
from pyepi._inputs.items import Field, Inputs
from pyepi._inputs.layout import Either, Form, More, Way
from pyepi._inputs.measurements import complete
from pyepi._inputs.sequences import Many, Names, require_same_length
from pyepi._language.messages import Messages, Text
from pyepi._report.snippets import Call
from pyepi._stats.means import GroupSummary, paired_differences
from pyepi._stats.misfit import Misfit, misfit

_ = Messages(__name__)

MEANS = Many(Real("means", MEAN, unit=MEASURED), at_most=MOST_GROUPS)
SDS = Many(Real("sds", STANDARD_DEVIATION, unit=MEASURED, at_least=0), at_most=MOST_GROUPS)
SIZES = Many(Whole("sizes", SIZE_LABEL, at_least=2), at_most=MOST_GROUPS)
NAMES = Names("names", _("Names of the groups"))
ENTRY = Either(
    "entry",
    ENTRY_LABEL,
    Way(
        "summary",
        _("Means and standard deviations"),
        Grid(_("Groups"), [MEANS, SDS, SIZES], row=GROUP_LABEL, add=_("Add a group"), names=NAMES),
    ),
    LISTS,
    COLUMNS,
)
_PAIRED_HINT = _(
    "The same subjects twice, or matched pairs. Give two series in the same order, two "
    "columns, or one row that summarises the differences."
)
FORM = Form(PAIRED.with_hint(_PAIRED_HINT), ENTRY, More(CONFIDENCE), check=check_pairing)


class MeansStudy(NamedTuple):
    """If paired, the one group is that of the differences, and `names` are those of the series.

    `series` has the values where they were typed, then their differences if paired. `code` is
    Python that sets `groups`, or `differences` if paired, from the `literals`. `cautions` are about
    what was read. `columns` are the measurement and the group, in a data set.
    """

    names: list[Text]
    groups: list[GroupSummary]
    code: str
    literals: dict[str, object]
    series: list[list[float]] | None = None
    cautions: Sequence[Text] = ()
    misfit: Misfit | None = None
    columns: tuple[str, str] | None = None


def _from_summaries(inputs: Inputs) -> MeansStudy:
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
        return MeansStudy([], groups, "differences = {summary}", {"summary": calls[0]})
    if len(rows) < 2:
        raise MEANS.refuse(_("Give two groups or more."))
    names = [
        numbered(number) if name == str(number) else name
        for number, name in enumerate(NAMES.of(inputs, len(rows)), 1)
    ]
    return MeansStudy(names, groups, "groups = {summaries}", {"summaries": calls})


def _from_pairs(inputs: Inputs) -> MeansStudy:
    names, first, second, _column, cautions = read_pairs(inputs, fewest=2)
    differences = paired_differences(first, second)
    return MeansStudy(
        list(names),
        [GroupSummary.of(differences)],
        SERIES_CODE + "differences = pyepi.paired_differences(first, second)",
        {"first": first, "second": second},
        [first, second, differences],
        [*cautions, *units_differ(inputs)],
        misfit([differences], [first, second]),
    )


def _from_lists(inputs: Inputs) -> MeansStudy:
    if inputs[PAIRED]:
        return _from_pairs(inputs)
    first, second = series = [*complete(inputs, VALUES1), *complete(inputs, VALUES2)]
    return MeansStudy(
        [inputs[NAME1], inputs[NAME2]],
        list(map(GroupSummary.of, series)),
        SERIES_CODE + "groups = [first, second]",
        {"first": first, "second": second},
        series,
        misfit=misfit(series),
    )


def _summarise(inputs: Inputs) -> tuple[dict[str, GroupSummary], Misfit | None]:
    groups = values_by_group(inputs, sort=False)
    for name, values in groups.items():
        if len(values) < 2:
            raise GROUP.refuse(
                _("“{name}” has one subject. Each group needs two or more.", name=excerpt(name))
            )
    summaries = {name: GroupSummary.of(values) for name, values in groups.items()}
    return summaries, misfit(list(groups.values()))


def _from_data(inputs: Inputs) -> MeansStudy:
    data, outcome, group = inputs[DATA], inputs[OUTCOME], inputs[GROUP]
    refuse_a_column_used_twice(inputs)
    key = (_summarise, outcome, group, inputs.get(COUNT))
    groups, shape = data.keeper.fit(key, partial(_summarise, inputs))
    return MeansStudy(
        list(groups),
        list(groups.values()),
        *splitting(inputs, list(groups), sort=False),
        cautions=rows_left_out(inputs, len(rows_used(inputs))),
        misfit=shape,
        columns=(outcome, group),
    )


def read_study(inputs: Inputs) -> MeansStudy:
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
