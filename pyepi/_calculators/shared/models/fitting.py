"""The skeleton of every fitted model's report: from the form to the fit, and on to the findings.

call = ModelCall(inputs, logistic_regression, OUTCOME, EVENT)
terms = call.terms(ODDS)
return call.findings(terms, answer=..., working=..., closing=..., cautions=..., ...)
"""

from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any, Generic, NamedTuple, Protocol, TypeVar

from pyepi._calculators.shared.data import snippet_data
from pyepi._calculators.shared.models.cautions import design_cautions
from pyepi._calculators.shared.models.comparison import (
    CRUDE,
    CrudeAndAdjusted,
    Setting,
)
from pyepi._calculators.shared.models.crude_table import crude_table
from pyepi._calculators.shared.models.crude_working import crude_working
from pyepi._calculators.shared.models.forest import forest_plots
from pyepi._calculators.shared.models.parts import Prefer, crude_terms, finite_terms
from pyepi._calculators.shared.models.preferred import by_likelihood_ratio, preference_cautions
from pyepi._calculators.shared.models.refusals import refusing_model_faults
from pyepi._calculators.shared.models.respelling import Respelling
from pyepi._calculators.shared.models.results import (
    put_design,
    put_terms,
)
from pyepi._calculators.shared.models.sentences import term_figures
from pyepi._calculators.shared.models.tables import effects_folds
from pyepi._calculators.shared.models.terms import EffectScale, Terms
from pyepi._calculators.shared.models.unbounded import (
    finite_answer,
    finite_working,
    no_estimate_answer,
)
from pyepi._calculators.shared.models.units import with_useful_units
from pyepi._data.columns import Column
from pyepi._data.terms import INTERCEPT
from pyepi._inputs.data.data_field import DATA
from pyepi._inputs.data.fields import columns_in_use
from pyepi._inputs.data.model_fields import CATEGORICAL, PREDICTORS, REFERENCE, TermChoice
from pyepi._inputs.fields import CONFIDENCE
from pyepi._inputs.items import Field, Inputs
from pyepi._language.messages import Message, Messages, Text
from pyepi._numerics.kernel import choose_kernel
from pyepi._report.blocks import Block, Findings, Fold
from pyepi._report.snippets import Snippet, call_source, literal
from pyepi._report.values import Values
from pyepi._stats.models.basis import ModelDesign
from pyepi._stats.models.crude import CrudeFit
from pyepi._stats.models.design import find_term, term_named
from pyepi._stats.models.inference import Coefficient
from pyepi._stats.results import HypothesisTest

_ = Messages(__name__)

FOCUS = TermChoice("focus", _("Term to work by hand"), optional=True)


class FittedModel(Protocol):
    @property
    def design(self) -> ModelDesign: ...
    @property
    def coefficients(self) -> Mapping[str, Coefficient]: ...
    @property
    def effects(self) -> Mapping[str, HypothesisTest]: ...
    @property
    def crude(self) -> Mapping[str, CrudeFit]: ...


F = TypeVar("F", bound=FittedModel)


class Unbounded(NamedTuple):
    """What is told in place of estimates that do not exist. `shows` is for the snippet."""

    culprits: Sequence[str] = ()
    working: Iterable[Block] = ()
    shows: Mapping[str, str] = {"score.p": "fit.score.p"}


def _is_indicator(column: Column) -> bool:
    """Whether every number in the column is 0 or 1."""
    kernel = choose_kernel(len(column), 0)
    numbers = kernel.vector(column.numbers)
    return len(kernel.where(numbers - kernel.above(numbers, 0.5))) == len(column.missing)


def focus_term(inputs: Inputs, terms: Terms) -> str:
    """The slope that leads the report, of a model that has estimates."""
    name = inputs.get(FOCUS)
    with refusing_model_faults(inputs):
        return terms.slopes[0] if name is None else find_term(terms.slopes, name)


def term_shows(terms: Terms, term: str, spelt: str | None = None) -> dict[str, str]:
    """A snippet's expressions for the effect and interval of a term, as it is `spelt` there."""
    index, units = f"[{literal(spelt or term)}]", terms.units(term)
    per = "" if units == 1 else f".per({units:g})"
    estimate, limits = ("ratio", "ratio_ci") if terms.scale.ratio else ("estimate", "ci")
    shows, prefix = {}, getattr(terms.values, "prefix", "")
    own = f"fit{terms.path}.coefficients{index}"
    for key, scaling in ((terms.effect_key(term), ""), (terms.scaled_key(term), per)):
        shows[key] = f"{own}{scaling}.{estimate}"
        shows[f"{key}.ci"] = f"{own}{scaling}.{limits}"
    if terms.preferred and terms.preferred.source and term in terms.preferred.coefficients:
        key = f"{terms.scaled_key(term)}.ci{terms.trusted_suffix}"
        shows[key] = f"{terms.preferred.source.format(path=terms.path)}{index}{per}.{limits}"
    elif terms.preferred and not terms.preferred.source:
        shows[f"{terms.preferred.key}.p"] = f"fit.{terms.preferred.key}.p"
    return {prefix + key: code for key, code in shows.items()}


class ModelCall(Generic[F]):
    """`function` fitted to the form: to the model's `own` inputs, and to those that all share."""

    def __init__(
        self,
        inputs: Inputs,
        function: Callable[..., F],
        *own: Field[Any],
        refusals: Mapping[str, Message] | None = None,
    ) -> None:
        self._inputs, self._function = inputs, function.__name__
        self.finite: Terms | None = None
        self._crude: dict[str, Terms] = {}
        fields: list[Field[Any]] = [*own, PREDICTORS, CATEGORICAL, REFERENCE, CRUDE, CONFIDENCE]
        self.arguments = {
            field.name: value
            for field in fields
            if (value := inputs.get(field)) not in (None, field.default, {})
        }
        data = inputs[DATA]
        # The snippet's lists would not say that these numbers are categories.
        if factors := [
            n
            for n in columns_in_use(inputs)
            if data[n].is_categorical and not data[n].words and n in inputs[PREDICTORS]
        ]:
            self.arguments["categorical"] = [
                *dict.fromkeys([*(inputs.get(CATEGORICAL) or ()), *factors])
            ]
        with refusing_model_faults(inputs, refusals):
            self.fit = function(data, **self.arguments)

    def terms(
        self,
        scale: EffectScale,
        *,
        intercept: bool = True,
        df: int | None = None,
        prefer: Prefer | None = None,
    ) -> Terms:
        """The terms of the fit. Their `values` already hold its rows, terms and joint tests.

        They hold its crude estimates too, and those that remain finite. `prefer` is given each of
        these, and the fit itself.
        """
        inputs, fit, design = self._inputs, self.fit, self.fit.design
        numeric = {name for term in design.terms for name, level in term.parts if level is None}
        indicators = {name for name in numeric if inputs[DATA].fact(name, _is_indicator)}
        terms = Terms(Values(), scale, fit.coefficients, inputs[CONFIDENCE], design, indicators, df)
        preferred = (prefer and prefer(fit)) or by_likelihood_ratio(
            terms, getattr(fit, "likelihood_ratio", None)
        )
        terms = with_useful_units(terms, inputs[DATA])._replace(preferred=preferred)
        put_design(terms.values, design, fit.effects, intercept=intercept)
        put_terms(terms)
        if estimates := getattr(fit, "finite", None):
            self.finite = finite_terms(terms, estimates, inputs[DATA], prefer)
        steps = (self.finite or terms).steps
        self._crude = crude_terms(terms, fit.crude, steps, inputs[DATA], prefer)
        return terms

    @property
    def has_finite_slopes(self) -> bool:
        """Whether some can be given, although others have no finite estimate."""
        return bool(self.finite and self.finite.slopes)

    def _comparison(self, terms: Terms, setting: Setting, within: str | None) -> CrudeAndAdjusted:
        adjusted = self.finite or terms._replace(has_settled=bool(terms.coefficients))
        if adjusted.preferred and not adjusted.preferred.source:
            adjusted = adjusted._replace(preferred=None)
        return CrudeAndAdjusted(
            self.fit.design, self.fit.crude, (self._crude, adjusted), setting, within
        )

    def _crude_shows(self, focus: str | None, respelling: Respelling) -> dict[str, str]:
        """For the term worked by hand, or else for the first that has a crude estimate."""
        for term in sorted(self.fit.design.terms, key=lambda term: term.name != focus):
            if (crude := self._crude.get(term.predictor)) and term.name in crude.coefficients:
                return term_shows(crude, term.name, respelling.term(term.name))
        return {}

    def _snippet(
        self,
        shows: Mapping[str, str],
        respelling: Respelling,
        refit: tuple[str, Mapping[str, object]] | None,
    ) -> Snippet:
        inputs = self._inputs
        columns = [*columns_in_use(inputs), *(inputs.get(CATEGORICAL) or ())]
        arguments = respelling.arguments(self.arguments, getattr(self.fit, "event", None))
        code = f"data = {{data}}\nfit = {call_source(self._function, arguments, 'data')}"
        if refit:
            arguments |= refit[1]
            code += f"\n{refit[0]} = {call_source(self._function, arguments, 'data')}"
        return Snippet(code, shows, data=snippet_data(inputs, columns), **arguments)

    def findings(
        self,
        terms: Terms,
        *,
        answer: Iterable[Block],
        closing: Iterable[Block],
        cautions: Iterable[Text],
        pictures: Iterable[Block],
        working: Callable[[str], Iterable[Block]],
        folds: Iterable[Fold],
        unbounded: Unbounded,
        setting: Setting,
        shows: Mapping[str, str] | None = None,
        within: str | None = None,
        refit: tuple[str, Mapping[str, object]] | None = None,
    ) -> Findings:
        """`answer`, `working` and `shows` are drawn on only if there are estimates.

        `working` is given the term to work by hand. `closing` ends the answer in either case.
        `setting` is for the crude and adjusted table. `within` is the column of strata or matched
        sets. `refit` names a second fit in the snippet, and gives its further arguments.
        """
        respelling = Respelling(self._inputs, self.fit.design)
        finite, focus = self.finite, None
        if terms.coefficients:
            focus = focus_term(self._inputs, terms)
            opening, steps = [*term_figures(terms, focus), *answer], working(focus)
            shows = {**term_shows(terms, focus, respelling.term(focus)), **(shows or {})}
        elif finite and finite.slopes:
            focus = term_named(finite.slopes, self._inputs.get(FOCUS) or "") or finite.slopes[0]
            opening = finite_answer(terms, finite, focus, unbounded.culprits)
            has_intercept = INTERCEPT in terms.values["terms"]
            steps = [
                *unbounded.working,
                *finite_working(finite, focus, has_intercept=has_intercept),
            ]
            shows = term_shows(finite, focus, respelling.term(focus))
            pictures = [*forest_plots(finite), *pictures]
            folds = [*effects_folds(finite), *folds]
        else:
            opening = no_estimate_answer(terms, unbounded.culprits)
            steps, shows = unbounded.working, unbounded.shows
        if self._crude:
            comparison = self._comparison(terms, setting, within)
            opening = [crude_table(comparison), *opening]
            steps = [*steps, *crude_working(comparison)]
            shows = {**self._crude_shows(focus, respelling), **shows}
        return Findings(
            terms.values,
            answer=[*opening, *closing],
            cautions=[
                *design_cautions(self.fit.design, self._inputs, within=within),
                *preference_cautions(terms),
                *cautions,
            ],
            pictures=list(pictures),
            working=list(steps),
            folds=list(folds),
            python=self._snippet(shows, respelling, refit),
        )
