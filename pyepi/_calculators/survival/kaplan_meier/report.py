"""The report on Kaplan-Meier curves."""

from collections.abc import Iterator
from typing import Any

from pyepi._calculators.shared.data import (
    MOST_CELLS_IN_SNIPPET,
    respelt_levels,
    snippet_data,
    snippet_event,
    snippet_level,
    with_incomplete_rows,
)
from pyepi._calculators.shared.labels import with_labels
from pyepi._calculators.shared.models.refusals import refusing_model_faults
from pyepi._calculators.survival.kaplan_meier.answer import answer, cautions, pictures
from pyepi._calculators.survival.kaplan_meier.form import GROUP, TIMES
from pyepi._calculators.survival.kaplan_meier.results import SurvivalStudy, key_of, results
from pyepi._calculators.survival.kaplan_meier.working import folds, working
from pyepi._calculators.survival.shared.follow_up import (
    AT_TIMES,
    EVENT,
    REFUSALS,
    STATUS,
    TIME,
    coding,
    coding_cautions,
)
from pyepi._data.dataset import keeper_of
from pyepi._inputs.data.data_field import DATA
from pyepi._inputs.fields import CONFIDENCE
from pyepi._inputs.items import Field, Inputs
from pyepi._inputs.survival_times import TimesByGroup
from pyepi._language.messages import Messages, Text
from pyepi._report.blocks import Findings, Sentence
from pyepi._report.snippets import Call, Snippet, call_source
from pyepi._stats.survival.kaplan_meier import KaplanMeierFit, product_limit

_ = Messages(__name__)


def _options(inputs: Inputs) -> dict[str, Any]:
    fields: list[Field[Any]] = [EVENT, AT_TIMES, CONFIDENCE]
    given = ((field, inputs.get(field)) for field in fields)
    return {field.name: value for field, value in given if value not in (None, field.default)}


def _typed_columns(groups: TimesByGroup) -> dict[str, Any]:
    subjects = [subject for times in groups.values() for subject in times]
    columns: dict[str, Any] = {
        "time": [int(t) if t.is_integer() and t < 1e15 else t for t, _censored in subjects],
        "status": [int(not censored) for _time, censored in subjects],
    }
    if None not in groups:
        columns["group"] = [label for label, times in groups.items() for _subject in times]
    return columns


def _snippet(inputs: Inputs, fit: KaplanMeierFit, data: object, names: dict[str, str]) -> Snippet:
    options = _options(inputs)
    if inputs.get(TIMES) and "group" in names:
        options["group_order"] = list(inputs[TIMES])
    if not inputs.get(TIMES) and respelt_levels(inputs, inputs[STATUS]):
        options["event"] = snippet_event(inputs, inputs[STATUS], fit.event)
    if (group := inputs.get(GROUP)) and inputs[DATA][group].words and respelt_levels(inputs, group):
        # Among words, numbers sort by their spelling.
        options["group_order"] = [snippet_level(inputs, group, str(c.group)) for c in fit.curves]
    columns = (f"{role}=data[{{{role}}}]" for role in names)
    shows = {
        key_of("median", curve): f"fit.curves[{i}].median.estimate"
        for i, curve in enumerate(fit.curves[:2])
    }
    if fit.log_rank:
        shows["log_rank.p"] = "fit.log_rank.p"
    elif len(fit.curves) == 1:
        shows[f"{key_of('table', fit.curves[0])}.survival"] = "fit.curves[0].table.survival"
    code = f"data = {{data}}\nfit = {call_source('kaplan_meier', options, *columns)}"
    return Snippet(code, shows, data=data, **names, **options)


def _data_cautions(fit: KaplanMeierFit, inputs: Inputs) -> Iterator[Text]:
    if left_out := fit.rows_read - fit.rows_used:
        caution = _.plural(
            "{n} row of {read} lacks a time, a status or a group, and was left out.",
            "{n} rows of {read} lack a time, a status or a group, and were left out.",
            left_out,
            read=fit.rows_read,
        )
        yield with_incomplete_rows(caution, inputs)
    yield from coding_cautions(inputs, fit.event, fit.censored_as)


@with_labels
def tell(inputs: Inputs) -> Findings:
    typed = inputs.get(TIMES)
    if typed:
        columns = _typed_columns(typed)
        names = {role: role for role in columns}
        is_short = len(columns["time"]) * len(columns) <= MOST_CELLS_IN_SNIPPET
        data: object = columns if is_short else Call("pyepi.read_data", "data.csv")
    else:
        names = {f.name: name for f in (TIME, STATUS, GROUP) if (name := inputs.get(f))}
        columns = {role: inputs[DATA][name] for role, name in names.items()}
        data = snippet_data(inputs, names.values())
    order = [label for label in typed or () if label is not None]
    with refusing_model_faults(inputs, REFUSALS):
        fit = product_limit(
            columns, keeper_of(inputs.get(DATA)), group_order=order, **_options(inputs)
        )
    study = SurvivalStudy(
        fit,
        results(fit, from_data=not typed),
        inputs.get(TIME),
        inputs[CONFIDENCE],
        inputs.get(GROUP),
    )
    coded = [] if typed else [Sentence(coding(inputs[STATUS], fit.event, fit.censored_as))]
    return Findings(
        study.values,
        answer=[*answer(study), *coded],
        cautions=[*(() if typed else _data_cautions(fit, inputs)), *cautions(study)],
        pictures=list(pictures(study)),
        working=list(working(study)),
        folds=list(folds(study)),
        python=_snippet(inputs, fit, data, names),
    )
