"""Each predictor fitted alone, on the rows of the model that has them all."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, fields, replace
from typing import NamedTuple

from pyepi._numerics.kernel import Vector
from pyepi._stats.models.design import Design
from pyepi._stats.models.errors import ModelDataError
from pyepi._stats.models.finite import FiniteEstimates, FiniteSolution, solution
from pyepi._stats.results import Result


@dataclass(frozen=True, slots=True, repr=False)
class OutcomeSummary(Result):
    """The outcome in some of a model's rows. In a Poisson model each row counts as one subject.

    A linear model has the `mean`, and the others have `events`.

    >>> import pyepi
    >>> data = {"smoker": ["no", "no", "yes", "yes"], "ill": [1, 0] * 2, "n": [5, 20, 10, 10]}
    >>> roles = {"outcome": "ill", "predictors": "smoker", "count": "n"}
    >>> fit = pyepi.logistic_regression(data, **roles, crude=True)
    >>> fit.crude["smoker"].levels["no"]
    OutcomeSummary(subjects=25, events=5, person_time=None, mean=None)
    """

    subjects: int
    events: int | None = None
    person_time: float | None = None
    mean: float | None = None


@dataclass(frozen=True, slots=True, kw_only=True, repr=False)
class CrudeFit(FiniteEstimates):
    """One predictor alone, with the rows, method, and strata or sets of the full model.

    `levels` sums up the outcome in each level, the reference first; a column of only 0 and 1 has
    the levels "0" and "1", and a measurement has none. `overall` does so for all the rows.
    A term is in `coefficients`, or in `unbounded`, or else does not vary among the subjects
    compared. If the fit has not `converged`, there are no estimates.

    >>> import pyepi
    >>> data = {"age": [30, 40, 50, 60], "weight": [60, 75, 70, 85], "bp": [118, 126, 130, 142]}
    >>> fit = pyepi.linear_regression(data, outcome="bp", predictors=["age", "weight"], crude=True)
    >>> [round(model.coefficients["age"].estimate, 2) for model in (fit.crude["age"], fit)]
    [0.76, 0.55]
    """

    levels: Mapping[str, OutcomeSummary]
    overall: OutcomeSummary
    converged: bool = True


class Observed(NamedTuple):
    """An item for each row: its events or its measurement, its subjects, and its person-time."""

    outcome: Vector
    subjects: Vector | None = None
    time: Vector | None = None
    is_measured: bool = False


def crude_fits(
    design: Design, observed: Observed, solve: Callable[[Design], FiniteSolution[FiniteEstimates]]
) -> dict[str, FiniteSolution[CrudeFit]]:
    everyone = design.kernel.constant(1, len(design.sample.rows))
    overall, fits = _summary(design, observed, everyone), {}
    for name in design.formula.columns:
        alone = design.with_terms(term for term in design.terms if term.predictor == name)
        try:
            found, converged = solve(alone), True
        except (ModelDataError, ArithmeticError) as error:
            found = solution(alone, None, len(everyone), {})
            converged = isinstance(error, ModelDataError) and error.reason == "nothing_varies"
        levels = _levels(alone, name, everyone)
        fit = CrudeFit(
            **{item.name: getattr(found.estimates, item.name) for item in fields(FiniteEstimates)},
            levels={level: _summary(design, observed, own) for level, own in levels.items()},
            overall=overall,
            converged=converged,
        )
        fits[name] = FiniteSolution(fit, found.wald)
    return fits


def _levels(design: Design, name: str, everyone: Vector) -> dict[str, Vector]:
    """For each level, 1 in its rows and 0 elsewhere."""
    if name in design.levels:
        return {level: design.part(name, level) for level in design.levels[name]}
    kernel, values = design.kernel, design.part(name, None)
    is_indicator = not len(kernel.where(values - kernel.above(values, 0.5)))
    both = {"0": everyone - values, "1": values}
    return both if is_indicator and all(map(kernel.total, both.values())) else {}


def _summary(design: Design, observed: Observed, among: Vector) -> OutcomeSummary:
    kernel = design.kernel
    weights = among if observed.subjects is None else among * observed.subjects
    subjects, total = round(kernel.total(weights)), kernel.dot(weights, observed.outcome)
    if observed.is_measured:
        return OutcomeSummary(subjects, mean=total / subjects)
    summary = OutcomeSummary(subjects, round(total))
    if observed.time is None:
        return summary
    return replace(summary, person_time=kernel.dot(among, observed.time))
