"""The terms that a fit has besides its own: the crude ones, and those that remain finite."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import Any, TypeAlias

from pyepi._calculators.shared.models.results import PrefixedValues, put_terms
from pyepi._calculators.shared.models.terms import Preferred, Terms, degrees_of_freedom
from pyepi._calculators.shared.models.units import with_useful_units
from pyepi._data.dataset import DataSet
from pyepi._data.terms import INTERCEPT
from pyepi._report.snippets import literal
from pyepi._report.values import Values
from pyepi._stats.models.basis import ModelDesign
from pyepi._stats.models.crude import CrudeFit
from pyepi._stats.models.finite import FiniteEstimates

# From a fit, or a part of one, to the tests and intervals to trust over its own.
Prefer: TypeAlias = Callable[[Any], Preferred | None]


def _part(whole: Terms, prefix: str, estimates: FiniteEstimates, prefer: Prefer | None) -> Terms:
    return whole._replace(
        values=PrefixedValues(whole.values, prefix),
        coefficients=estimates.coefficients,
        unbounded=estimates.unbounded,
        df=degrees_of_freedom(estimates.coefficients) or whole.df,
        preferred=prefer and prefer(estimates),
    )


def _put(terms: Terms, estimates: FiniteEstimates) -> None:
    put_terms(terms)
    for term, goal in terms.unbounded.items():
        terms.values[f"unbounded.{term}"] = goal
    for predictor, test in estimates.effects.items():
        terms.values.put_test(f"effect.{predictor}", test)


def finite_terms(
    whole: Terms, estimates: FiniteEstimates, data: DataSet, prefer: Prefer | None
) -> Terms:
    """Their results are put among those of `whole`, after `finite.`."""
    terms = with_useful_units(_part(whole, "finite.", estimates, prefer), data)
    terms.values["rows_used"] = estimates.rows_used
    terms.values["terms"], terms.values["unbounded"] = [*terms.coefficients], [*terms.unbounded]
    _put(terms, estimates)
    return terms._replace(path=".finite")


def crude_terms(
    whole: Terms,
    fits: Mapping[str, CrudeFit],
    steps: Mapping[str, tuple[float, ...]],
    data: DataSet,
    prefer: Prefer | None,
) -> dict[str, Terms]:
    """Likewise after `crude.`, by predictor. A term is told for its adjusted `steps`, if any."""
    told = {}
    for column, fit in fits.items():
        slopes = replace(
            fit,
            coefficients={name: b for name, b in fit.coefficients.items() if name != INTERCEPT},
            unbounded={name: goal for name, goal in fit.unbounded.items() if name != INTERCEPT},
        )
        terms = _part(whole, "crude.", slopes, prefer)
        terms = with_useful_units(terms._replace(design=_alone(whole.design, column)), data)
        told[column] = terms._replace(
            path=f".crude[{literal(column)}]",
            steps={**terms.steps, **steps},
            has_settled=fit.converged,
        )
        _put(told[column], slopes)
        _put_outcomes(terms.values, column, fit)
    return told


def _alone(design: ModelDesign | None, predictor: str) -> ModelDesign | None:
    """With the terms of one predictor, even those that the full model dropped."""
    if design is None:
        return None
    own = tuple(term for term in (*design.terms, *design.dropped) if term.predictor == predictor)
    return replace(design, terms=own, dropped=(), constant=())


def _put_outcomes(values: Values, column: str, fit: CrudeFit) -> None:
    """Lists with an item for each level, if the column has levels."""
    if fit.levels:
        values[f"levels.{column}"] = list(fit.levels)
        for field in ("subjects", "events", "person_time", "mean"):
            if getattr(fit.overall, field) is not None:
                values[f"{field}.{column}"] = [getattr(own, field) for own in fit.levels.values()]
