"""A model once its rows have been gone over, ready for any confidence level and any profile."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, Generic, TypeVar

from pyepi._stats.models.crude import CrudeFit
from pyepi._stats.models.design import Coding, Design, ModelTerm
from pyepi._stats.models.errors import ModelDataError
from pyepi._stats.models.finite import FiniteEstimates, FiniteSolution
from pyepi._stats.models.inference import Wald
from pyepi._stats.models.rows import Sample

F = TypeVar("F", bound=Any)

# With many terms on few rows, the search for those that stay finite is long and finds little.
_MANY_TERMS, _LEAST_ROWS_PER_TERM = 50, 3


@dataclass(frozen=True, slots=True)
class Fitted(Generic[F]):
    """`fit` still lacks its coefficients and its prediction. With no estimate, `wald` is None."""

    fit: F
    coding: Coding
    sample: Sample
    wald: Wald | None = None
    finite: FiniteSolution[FiniteEstimates] | None = None
    crude: Mapping[str, FiniteSolution[CrudeFit]] = field(default_factory=dict)

    def at(
        self,
        confidence: float,
        profile: Mapping[str, object] | None = None,
        inverse_link: Callable[[float], float] = float,
    ) -> F:
        person = None if profile is None else self.coding.read_profile(profile)
        crude = {name: alone.at(confidence) for name, alone in self.crude.items()}
        fit: F = replace(self.fit, crude=crude)
        if self.finite is not None:
            fit = replace(fit, finite=self.finite.at(confidence))
        if self.wald is None:
            return self.with_rows(fit)
        fit = replace(fit, coefficients=self.wald.coefficients(confidence))
        if person is not None:
            fit = replace(fit, prediction=self.wald.predict(person, inverse_link, confidence))
        return self.with_rows(fit)

    def with_rows(self, fit: F) -> F:
        fit._remember(self.sample, self.coding.factors)
        return fit


def finite_part(
    solve: Callable[[Design], FiniteSolution[FiniteEstimates]],
    design: Design,
    terms: Sequence[ModelTerm],
) -> FiniteSolution[FiniteEstimates] | None:
    """What remains finite of these terms. Not finding it takes nothing from the rest of a fit."""
    if len(terms) > max(_MANY_TERMS, len(design.sample.rows) / _LEAST_ROWS_PER_TERM):
        return None
    try:
        return solve(design.with_terms(terms))
    except (ModelDataError, ArithmeticError):
        return None
