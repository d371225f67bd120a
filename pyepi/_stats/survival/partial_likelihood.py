"""The fit that Cox and conditional logistic regression share."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass, fields, replace
from typing import Any, NamedTuple

from pyepi._numerics.kernel import Matrix
from pyepi._numerics.linear_algebra import Cholesky, SingularMatrixError
from pyepi._stats.models.basis import Basis, make_basis
from pyepi._stats.models.design import Design
from pyepi._stats.models.errors import ModelDataError
from pyepi._stats.models.generalised import Summit, climb
from pyepi._stats.models.inference import (
    FitCriteria,
    Wald,
    fit_criteria,
    likelihood_ratio_test,
    score_test,
)
from pyepi._stats.models.likelihood_fit import LikelihoodFit
from pyepi._stats.models.newton import Likelihood
from pyepi._stats.results import HypothesisTest
from pyepi._stats.survival.monotone import RiskSetEscape
from pyepi._stats.survival.risk_sets import RiskSets
from pyepi._stats.survival.ties_discrete import DiscreteLikelihood
from pyepi._stats.survival.ties_efron import EfronLikelihood
from pyepi._stats.survival.ties_exact import ExactLikelihood

TIES = ("efron", "breslow", "exact", "discrete")
# The methods by which those who fail together also count among each other's rivals.
COMPETING_TIES = ("efron", "breslow")
# Each column of a basis has variance 1, so a null information this small is rounding.
_NO_INFORMATION = 1e-11


@dataclass(frozen=True, slots=True, kw_only=True, repr=False)
class PartialLikelihoodFit(LikelihoodFit):
    """What Cox and conditional logistic models both report. Neither has an intercept.

    With `monotone_likelihood` there is no finite estimate: `separating` names the predictors at
    fault, `coefficients` is empty, and what depends on them is None. The terms that can still be
    estimated are then in `finite`.
    """

    null: FitCriteria
    score: HypothesisTest
    monotone_likelihood: bool = False


class PartialLikelihood:
    """The likelihood of one method for ties, on whichever basis the search has reached."""

    def __init__(self, sets: RiskSets, ties: str) -> None:
        self.sets, self.ties = sets, ties
        self._prepared: tuple[Matrix, Callable[[Sequence[float]], Likelihood]] | None = None

    def __call__(self, matrix: Matrix, coefficients: Sequence[float]) -> Likelihood:
        if self._prepared is None or self._prepared[0] is not matrix:
            self._prepared = matrix, self._on(matrix)
        return self._prepared[1](coefficients)

    def _on(self, matrix: Matrix) -> Callable[[Sequence[float]], Likelihood]:
        if self.ties == "exact":
            return ExactLikelihood(self.sets, matrix)
        if self.ties == "discrete":
            return DiscreteLikelihood(self.sets, matrix)
        return EfronLikelihood(self.sets, matrix, self.ties == "breslow")


class Search(NamedTuple):
    null: Likelihood
    escape: RiskSetEscape
    summit: Summit | None


def search(design: Design, basis: Basis, sets: RiskSets, ties: str) -> Search:
    likelihood = PartialLikelihood(sets, ties)
    null = _null(likelihood, basis)
    escape = RiskSetEscape(design, basis.design.terms, sets, ties in COMPETING_TIES)
    start = [0.0] * len(basis.matrix)
    return Search(null, escape, climb(sets.kernel, basis, likelihood, start, null, escape.exists))


def maximise_partial_likelihood(
    design: Design, sets: RiskSets, ties: str, bic_size: int | None
) -> tuple[PartialLikelihoodFit, Summit | None, Wald | None]:
    basis = make_basis(design, intercept=False, rows=sets.rows, blocks=sets.blocks)
    (null, escape, summit), slopes = search(design, basis, sets, ties), len(basis.matrix)
    fit = PartialLikelihoodFit(
        design=basis.design,
        null=fit_criteria(null.value, 0, bic_size),
        score=score_test(null, slopes),
    )
    if summit is None:
        return replace(fit, monotone_likelihood=True, separating=escape.culprits()), None, None
    top, wald = summit.maximum, summit.wald()
    fit = replace(
        fit,
        effects=wald.effects(),
        criteria=fit_criteria(top.log_likelihood, slopes, bic_size),
        likelihood_ratio=likelihood_ratio_test(top.log_likelihood, null.value, slopes),
        wald=wald.overall(),
    )
    return fit, summit, wald


def shared_fields(fit: PartialLikelihoodFit) -> dict[str, Any]:
    return {item.name: getattr(fit, item.name) for item in fields(PartialLikelihoodFit)}


def _null(likelihood: PartialLikelihood, basis: Basis) -> Likelihood:
    """`exact` and `discrete` learn nothing from a stratum in which everyone fails at once."""
    sets = likelihood.sets
    if likelihood.ties in COMPETING_TIES or sets.split != sets.first:
        null = likelihood(basis.matrix, [0.0] * len(basis.matrix))
        with suppress(SingularMatrixError):
            if min(Cholesky(null.information).pivots()) > _NO_INFORMATION:
                return null
    raise ModelDataError("nobody_survives", "ties")
