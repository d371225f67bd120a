"""A model once its rows have been gone over, ready for any confidence level and any profile."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from typing import Any, Generic, TypeVar

from pyepi._stats.models.design import Coding
from pyepi._stats.models.inference import Wald
from pyepi._stats.models.rows import Sample

F = TypeVar("F", bound=Any)


@dataclass(frozen=True, slots=True)
class Fitted(Generic[F]):
    """`fit` still lacks its coefficients and its prediction. With no estimate, `wald` is None."""

    fit: F
    coding: Coding
    sample: Sample
    wald: Wald | None = None

    def at(
        self,
        confidence: float,
        profile: Mapping[str, object] | None = None,
        inverse_link: Callable[[float], float] = float,
    ) -> F:
        person = None if profile is None else self.coding.read_profile(profile)
        if self.wald is None:
            return self.with_rows(self.fit)
        fit: F = replace(self.fit, coefficients=self.wald.coefficients(confidence))
        if person is not None:
            fit = replace(fit, prediction=self.wald.predict(person, inverse_link, confidence))
        return self.with_rows(fit)

    def with_rows(self, fit: F) -> F:
        fit._remember(self.sample, self.coding.factors)
        return fit
