"""A model's refusals, in words and beside the input to correct."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager

from pyepi._data.errors import InputError, excerpt
from pyepi._data.naming import some_of
from pyepi._inputs.data.bad_cells import refusing_bad_cells
from pyepi._inputs.items import Inputs
from pyepi._language.messages import Message, Messages, Text
from pyepi._stats.models.errors import ModelDataError

_ = Messages(__name__)

# Each takes its parts from the `details` of the error.
_WORDING: Mapping[str, Message] = {
    "no_predictor": _("Choose at least one column as a predictor."),
    "bad_interaction": _(
        "For the interaction “{name}”, choose both of its columns as predictors too."
    ),
    "outcome_as_predictor": _(
        "“{column}” is what the model explains, so it cannot be a predictor."
    ),
    "repeated_term": _("Two terms would be called “{name}”. Rename the column."),
    "too_many_terms": _(
        "These predictors make {count} terms; for these data the limit is {limit}."
    ),
    "too_many_for_firth": _("Firth's method takes at most {limit} terms, and there are {count}."),
    "identifier": _(
        "“{column}” has a different value in each row, like an identifier. Remove it from the "
        "predictors."
    ),
    "too_many_levels": _(
        "“{column}” has {count} categories; the limit is {limit}. Merge some, or remove it."
    ),
    "nothing_varies": _("No predictor varies among the subjects compared: {names}."),
    "no_usable_row": _("No row can be used: each lacks a value, or stands for no subject."),
    "extreme_numbers": _(
        "The numbers in “{column}” are too large or too small. Change their unit."
    ),
    "events_without_time": _("Row {row}, column “{column}”: this row has events but no time."),
    "no_count": _("Every count in “{column}” is 0, so there is no rate to explain."),
    "constant_outcome": _("“{column}” is the same in every row, so there is nothing to explain."),
    "no_error_df": _(
        "A model needs more rows than coefficients. Rows used: {rows}. Coefficients: "
        "{coefficients}."
    ),
    "no_residual_df": _(
        "Quasi-Poisson needs more rows than coefficients, to estimate the dispersion."
    ),
    "no_convergence": _(
        "The fit does not settle. Look for extreme values, or use fewer predictors."
    ),
    "reference_of_no_factor": _(
        "“{column}” is not a predictor with categories, so it has no reference."
    ),
    "stray_in_profile": _("“{name}” is not in the model. Give a value for: {choices}."),
    "incomplete_profile": _("Give a value for {names} too."),
    "profile_not_a_number": _("“{column}” needs a number of ordinary size, not “{text}”."),
    "extreme_profile": _("These values are too large to compute with."),
    "unknown_term": _("“{name}” is not a term of the model. The terms are: {choices}."),
}


def _part(name: str, detail: object) -> Text:
    if isinstance(detail, list | tuple):
        return some_of(list(detail))
    return detail if isinstance(detail, int) and name != "row" else excerpt(detail)


@contextmanager
def refusing_model_faults(
    inputs: Inputs,
    wording: Mapping[str, Message] | None = None,
    fields: Mapping[str, str] | None = None,
) -> Iterator[None]:
    """Word a `ModelDataError` or a `ColumnError`, at the input named like its argument.

    `wording` has the reasons that belong to one model, and `fields` the inputs named otherwise.
    """
    try:
        with refusing_bad_cells(inputs):
            yield
    except ModelDataError as error:
        template = {**_WORDING, **(wording or {})}[error.reason]
        parts = {name: _part(name, detail) for name, detail in error.details.items()}
        field = (fields or {}).get(error.argument, error.argument)
        raise InputError(field, Message(template.domain, template.source, parts)) from None
