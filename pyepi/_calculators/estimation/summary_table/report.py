"""The report on a summary table."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from copy import copy
from typing import Any

from pyepi._calculators.estimation.summary_table.answer import answer, pictures
from pyepi._calculators.estimation.summary_table.cautions import cautions
from pyepi._calculators.estimation.summary_table.form import (
    CATEGORICAL,
    GROUP,
    MEANS,
    MEDIANS,
    VARIABLES,
    WITHOUT_TESTS,
)
from pyepi._calculators.estimation.summary_table.results import SummaryStudy, results
from pyepi._calculators.estimation.summary_table.working import working
from pyepi._calculators.shared.data import snippet_data
from pyepi._calculators.shared.labels import with_labels
from pyepi._data.columns import Column, ColumnError, complete_rows
from pyepi._data.dataset import distinct
from pyepi._data.errors import InputError, excerpt
from pyepi._data.looks import MOST_LEVELS
from pyepi._inputs.data.bad_cells import refusing_bad_cells
from pyepi._inputs.data.data_field import DATA
from pyepi._inputs.items import Field, Inputs
from pyepi._language.messages import Messages, Text, on_screen
from pyepi._report.blocks import Findings
from pyepi._report.snippets import Snippet, call_source, literal
from pyepi._stats.summary_table.table import MOST_VARIABLES, SummaryTable, summary_table
from pyepi._stats.summary_table.variables import MOST_GROUPS, LimitError, NumericVariable

_ = Messages(__name__)

_VARIABLES_PRINTED = 3


def _limit(error: LimitError) -> Text:
    column = excerpt(error.column)
    return {
        "groups": _(
            "“{column}” has more than {most} different values. Choose a column of categories, or "
            "cut this one into classes.",
            column=column,
            most=MOST_GROUPS,
        ),
        "levels": _(
            "“{column}” has more than {most} different values, too many to list. Leave it out.",
            column=column,
            most=MOST_LEVELS,
        ),
        "size": _(
            "The values of “{column}” must be from 10⁻³⁰ to 10³⁰ in size. Change their unit.",
            column=column,
        ),
        "no_group": _("No row has a value of “{column}”.", column=column),
        "none": _(
            "No column is left to describe once the group, dates, identifiers, free text and "
            "columns that are empty or mix numbers and text are passed over. Choose the variables."
        ),
        "variables": _("Choose at most {most} variables.", most=MOST_VARIABLES),
    }[error.reason]


@contextmanager
def _refusing(inputs: Inputs) -> Iterator[None]:
    data, group = inputs[DATA], inputs.get(GROUP)
    if group in (inputs.get(VARIABLES) or ()):
        raise VARIABLES.refuse(
            _("“{column}” makes the groups, so it cannot be described too.", column=excerpt(group))
        )
    with refusing_bad_cells(inputs, complete_rows([data[group]]) if group else range(data.rows)):
        try:
            yield
        except LimitError as error:
            raise InputError(error.argument, _limit(error)) from None
        except ColumnError as error:
            if error.argument not in (MEANS.name, MEDIANS.name):
                raise
            message = _(
                "“{column}” holds words, which have no mean or median.",
                column=excerpt(error.column),
            )
            raise InputError(error.argument, message) from None


def _refuse_clashing_keys(names: Sequence[str]) -> None:
    for name in names:
        if (twin := f"{name}.overall") in names:
            raise VARIABLES.refuse(
                _(
                    "The results of “{twin}” would have the same names as those of “{column}”. "
                    "Rename one of these columns.",
                    twin=excerpt(twin),
                    column=excerpt(name),
                )
            )


def _options(inputs: Inputs) -> dict[str, Any]:
    fields: list[Field[Any]] = [GROUP, CATEGORICAL, MEANS, MEDIANS, WITHOUT_TESTS]
    return {field.name: value for field in fields if (value := inputs.get(field))}


def _declared_in_data(inputs: Inputs, names: Sequence[str]) -> Iterator[str]:
    """Codes that a data frame holds as categories. Written out, they would be measurements."""
    data = inputs[DATA]
    for name in names:
        if data[name].is_categorical and data.fact(name, Column.kind) != "text":
            yield name


def _snippet(inputs: Inputs, table: SummaryTable) -> Snippet:
    """It names the variables, since it may not read the whole file."""
    names, named = list(table.variables), copy(inputs)
    named.values = {**inputs.values, VARIABLES.name: names}
    options = _options(inputs)
    options["categorical"] = [*options.get("categorical", ()), *_declared_in_data(inputs, names)]
    for field in (CATEGORICAL, MEANS, MEDIANS):
        given = options.pop(field.name, ())
        if own := [name for name in names if name in given]:
            options[field.name] = own
    shows = {"rows_used": "table.rows_used"}
    for name in names[:_VARIABLES_PRINTED]:
        variable, place = table.variables[name], f"table.variables[{literal(name)}]"
        key = variable.shown if isinstance(variable, NumericVariable) else "counts"
        shows[f"{key}.{name}.overall"] = f"{place}.overall.{key}"
        if variable.test:
            shows[f"p.{name}"] = f"{place}.test.p"
    call = call_source("summary_table", options, "data", "variables")
    code = f"data = {{data}}\nvariables = {{variables}}\ntable = {call}"
    data = snippet_data(named, [*names, inputs.get(GROUP)])
    return Snippet(code, shows, data=data, variables=names, **options)


@with_labels
def tell(inputs: Inputs) -> Findings:
    data, group = inputs[DATA], inputs.get(GROUP)
    with _refusing(inputs):
        table = summary_table(data, inputs.get(VARIABLES) or None, **_options(inputs))
    _refuse_clashing_keys(list(table.variables))
    is_tested = bool(group) and not inputs[WITHOUT_TESTS]
    study = SummaryStudy(
        table, results(table, has_tests=is_tested), group, is_tested and len(table.groups) > 1
    )
    doubts = distinct(note for name in table.variables for note in data.notes_on(name))
    return Findings(
        study.values,
        answer=list(answer(study)),
        cautions=[
            *(on_screen(note) for note in doubts if note not in inputs.cautions),
            *cautions(study, inputs),
        ],
        pictures=list(pictures(study)),
        working=list(working(study)),
        folds=[],
        python=_snippet(inputs, table),
    )
