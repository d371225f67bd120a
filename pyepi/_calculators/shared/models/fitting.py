"""From a form to a fitted model and its terms, and the Python that repeats the fit.

arguments = model_arguments(inputs, OUTCOME, EVENT)
with refusing_model_faults():
    fit = logistic_regression(inputs[DATA], **arguments)
terms = fitted_terms(inputs, fit, ODDS)
shows = term_shows(terms, focus_term(inputs, terms))
python = model_snippet(inputs, "logistic_regression", arguments, shows)
"""

from collections.abc import Mapping
from typing import Any, Protocol

from pyepi._calculators.shared.data import snippet_data
from pyepi._calculators.shared.models.refusals import refusing_model_faults
from pyepi._calculators.shared.models.results import put_design, put_terms
from pyepi._calculators.shared.models.terms import EffectScale, Terms
from pyepi._data.columns import Column
from pyepi._inputs.data.data_field import DATA
from pyepi._inputs.data.fields import OneColumn
from pyepi._inputs.data.model_fields import CATEGORICAL, PREDICTORS, REFERENCE, Term
from pyepi._inputs.fields import CONFIDENCE
from pyepi._inputs.items import Field, Inputs
from pyepi._language.messages import Messages
from pyepi._numerics.kernel import choose_kernel
from pyepi._report.snippets import Snippet, call_source, literal
from pyepi._report.values import Values
from pyepi._stats.models.basis import ModelDesign
from pyepi._stats.models.design import find_term
from pyepi._stats.models.inference import Coefficient
from pyepi._stats.results import HypothesisTest

_ = Messages(__name__)


FOCUS = Term("focus", _("Term to work by hand"), optional=True)


class Fit(Protocol):
    @property
    def design(self) -> ModelDesign: ...
    @property
    def coefficients(self) -> Mapping[str, Coefficient]: ...
    @property
    def effects(self) -> Mapping[str, HypothesisTest]: ...


def model_arguments(inputs: Inputs, *own: Field[Any]) -> dict[str, Any]:
    """The model's `own` inputs, then the shared ones, by name; defaults and blanks are left out."""
    fields: list[Field[Any]] = [*own, PREDICTORS, CATEGORICAL, REFERENCE, CONFIDENCE]
    return {
        field.name: value
        for field in fields
        if (value := inputs.get(field)) not in (None, field.default, {})
    }


def _is_indicator(column: Column) -> bool:
    """Whether every number in the column is 0 or 1."""
    kernel = choose_kernel(len(column), 0)
    numbers = kernel.vector(column.numbers)
    return len(kernel.where(numbers - kernel.above(numbers, 0.5))) == len(column.missing)


def fitted_terms(
    inputs: Inputs, fit: Fit, scale: EffectScale, *, intercept: bool = True, df: int | None = None
) -> Terms:
    """The terms of a fit. Their `values` already hold its rows, terms and joint tests."""
    data, design = inputs[DATA], fit.design
    numeric = {column for term in design.terms for column, level in term.parts if level is None}
    indicators = {column for column in numeric if _is_indicator(data[column])}
    terms = Terms(Values(), scale, fit.coefficients, inputs[CONFIDENCE], design, indicators, df)
    put_design(terms.values, design, fit.effects, intercept=intercept)
    put_terms(terms)
    return terms


def focus_term(inputs: Inputs, terms: Terms) -> str:
    """The slope that leads the report, of a model that has estimates."""
    name = inputs.get(FOCUS)
    with refusing_model_faults():
        return terms.slopes[0] if name is None else find_term(terms.slopes, name)


def term_shows(terms: Terms, term: str, model: str = "fit") -> dict[str, str]:
    """For a snippet, the expressions that give one term's effect and interval."""
    coefficient, key = f"{model}.coefficients[{literal(term)}]", terms.effect_key(term)
    estimate, limits = ("ratio", "ratio_ci") if terms.scale.ratio else ("estimate", "ci")
    return {key: f"{coefficient}.{estimate}", f"{key}.ci": f"{coefficient}.{limits}"}


def model_snippet(
    inputs: Inputs, function: str, arguments: Mapping[str, Any], shows: Mapping[str, str]
) -> Snippet:
    """`fit = pyepi.function(data, **arguments)`, on the columns that the form picked."""
    picked = [inputs.get(field) for field in inputs.fields.values() if isinstance(field, OneColumn)]
    columns = [*picked, *inputs[PREDICTORS], *(inputs.get(CATEGORICAL) or ())]
    code = f"data = {{data}}\nfit = {call_source(function, arguments, 'data')}"
    return Snippet(code, shows, data=snippet_data(inputs, columns), **arguments)
