"""Cox's proportional hazards model."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from functools import partial
from typing import Any, NamedTuple, SupportsFloat

from pyepi._data.columns import Factor
from pyepi._data.dataset import keeper_of
from pyepi._data.words import respelt
from pyepi._stats.checks import open_proportion
from pyepi._stats.models.crude import Observed, crude_fits
from pyepi._stats.models.design import Coding, Design, Formula, read_formula
from pyepi._stats.models.errors import ModelDataError
from pyepi._stats.models.fitted import Fitted, finite_part
from pyepi._stats.models.generalised import Summit, climb
from pyepi._stats.models.rows import select_rows
from pyepi._stats.results import HypothesisTest
from pyepi._stats.survival.cox_curves import CoxBaseline, CoxPrediction, CumulativeHazards
from pyepi._stats.survival.follow_up import chosen_times, event_indicator
from pyepi._stats.survival.near_times import NearTimes
from pyepi._stats.survival.partial_likelihood import (
    TIES,
    PartialLikelihood,
    PartialLikelihoodFit,
    maximise_partial_likelihood,
    shared_fields,
)
from pyepi._stats.survival.partial_limit import solve, solve_in_the_limit
from pyepi._stats.survival.proportional_hazards import proportional_hazards_tests
from pyepi._stats.survival.risk_sets import FollowUp, RiskSets, RunningRisk
from pyepi._stats.survival.ties_efron import Denominators, EfronLikelihood


@dataclass(frozen=True, slots=True, kw_only=True, repr=False)
class CoxFit(PartialLikelihoodFit):
    """A fitted Cox model; a coefficient's `ratio` is a hazard ratio.

    `event` is the status that was counted as an event, and `censored_as` are the others.
    `tied_events` fell at the same time as another in their stratum. There is a baseline for each
    stratum with an event. A test of proportional hazards is left out if event times are too few.

    >>> import pyepi
    >>> data = {"days": [2, 3, 5, 8, 9], "died": [1, 1, 0, 1, 1], "x": [1, 0, 1, 1, 0]}
    >>> fit = pyepi.cox_regression(data, time="days", status="died", predictors="x")
    >>> fit.events, fit.censored, fit.ties
    (4, 1, 'efron')
    """

    ties: str
    event: str
    censored_as: tuple[str, ...]
    events: int
    censored: int
    tied_events: int
    baselines: tuple[CoxBaseline, ...] = field(default=(), repr=False)
    prediction: CoxPrediction | None = None
    proportional_hazards: HypothesisTest | None = None
    proportional_hazards_by_predictor: Mapping[str, HypothesisTest] = field(default_factory=dict)

    @property
    def censored_fraction(self) -> float:
        return self.censored / (self.events + self.censored)


class _CoxModel(NamedTuple):
    fitted: Fitted[CoxFit]
    near: NearTimes
    strata: Factor | None
    hazards: CumulativeHazards | None = None


def cox_regression(
    data: Any,
    *,
    time: str,
    status: str,
    predictors: str | Iterable[str],
    event: object = None,
    strata: str | None = None,
    ties: str = "efron",
    categorical: str | Iterable[str] | None = None,
    reference: Mapping[str, object] | None = None,
    profile: Mapping[str, object] | None = None,
    at_times: Iterable[SupportsFloat] | None = None,
    crude: bool = False,
    confidence: float = 0.95,
) -> CoxFit:
    """Hazard ratios from censored times: h(t) = h0(t) exp(x'b).

    Times that are equal but for rounding are tied.

    `ties` is "efron" (R's default), "breslow" (SAS's default), "exact" (all orders of the tied
    failures: SAS's EXACT) or "discrete" (SAS's DISCRETE, which R calls "exact"). For up to six
    terms, "exact" is limited to 100,000 tied events, and "discrete" to 5 million for the product of
    the largest tie and the number at risk; in a browser, both limits are ten times lower.
    Cox (1972), JRSS B 34:187-220; Therneau and Grambsch (2000), Modeling Survival Data.

    - `data`: a mapping of columns, a data frame or a `DataTable`. Rows that miss a value are left
      out.
    - `time`, `status`: the columns of the length of follow-up, and of how it ended.
    - `predictors`: the names of columns, and `a:b` for an interaction.
    - `event`: the status that means the event; by default the one that clearly does, such as 1 or
      dead.
    - `strata`: a column, each of whose levels has its own h0. A `profile` then names its level too.
    - `ties`: "efron", "breslow", "exact" or "discrete".
    - `categorical`: columns of numbers to take as categories, as columns of text are.
    - `reference`: by column, the level against which the others are coded 0/1; by default the
      first.
    - `profile`: the value of each predictor for a person to predict for.
    - `at_times`: when to give the profile's survival; by default at every event time.
    - `crude`: whether to fit each predictor alone too, on the same rows and strata. The results
      are in the fit's `crude`, by predictor.
    - `confidence`: the level of the intervals, such as 0.95.

    >>> import pyepi
    >>> data = {
    ...     "months": [1, 1, 6, 6, 8, 9],
    ...     "died": [1, 0, 1, 1, 0, 1],
    ...     "exposed": [1, 1, 1, 0, 0, 0],
    ... }
    >>> fit = pyepi.cox_regression(data, time="months", status="died", predictors=["exposed"])
    >>> round(fit.coefficients["exposed"].ratio, 3)
    5.349
    """
    confidence, wanted = open_proportion("confidence", confidence), chosen_times(at_times)
    if ties not in TIES:
        raise ValueError(f"ties must be one of {TIES}, not {ties!r}")
    formula = read_formula(data, predictors, categorical, reference)
    keeper, given = keeper_of(data), (formula, time, status, event, strata, ties, crude)
    fitted, _near, factor, hazards = keeper.fit(
        (_fit, given),
        partial(_fit, data, *given, profile, wanted),
        lambda model: model.near.suits(wanted),
    )
    fit = fitted.at(confidence)
    if profile is None:
        return fit
    person, code = _read_profile(fitted.coding, profile, factor)
    if hazards is None:
        return fit
    stratum = code, factor.levels[code] if factor else None
    prediction = hazards.predict(person, stratum, wanted, confidence, keeper)
    return fitted.with_rows(replace(fit, prediction=prediction))


def _fit(
    data: Any,
    formula: Formula,
    time: str,
    status: str,
    event: object,
    strata: str | None,
    ties: str,
    crude: bool,
    profile: Mapping[str, object] | None,
    wanted: tuple[float, ...],
) -> _CoxModel:
    sample = select_rows(data, {"time": time, "status": status, "strata": strata}, formula.columns)
    outcome = event_indicator(sample.columns[status], sample.rows, event)
    times = sample.durations(time, "time")
    near = NearTimes(times, wanted)
    times = near.tied(times)
    events = round(sum(outcome.indicator))
    if not events:
        raise ModelDataError("no_event", "event", column=status, level=outcome.event)
    factor = None if strata is None else sample.columns[strata].factor(sample.rows)
    follow_up = FollowUp(times, outcome.indicator, factor.codes if factor else [0] * len(times))
    design = Design(sample, formula)
    factor = factor and replace(factor, codes=[])
    if profile is not None:
        # A bad profile is refused before time is spent on the fit.
        _read_profile(design.coding, profile, factor)

    sets = RiskSets(design.kernel, follow_up, follow_up.rows_at_risk())
    shared, summit, wald = maximise_partial_likelihood(design, sets, ties, events)
    fit = CoxFit(
        **shared_fields(shared),
        ties=ties,
        event=outcome.event,
        censored_as=outcome.others,
        events=events,
        censored=len(times) - events,
        tied_events=events - sets.events.count(1),
    )
    observed = Observed(design.kernel.vector(outcome.indicator))
    alone = crude_fits(design, observed, partial(solve, follow_up, sets, ties)) if crude else {}
    if summit is None:
        finite = finite_part(
            partial(solve_in_the_limit, follow_up, sets, ties), design, fit.design.terms
        )
        return _CoxModel(Fitted(fit, design.coding, sample, None, finite, alone), near, factor)

    sums = _risk_sums(sets, summit, breslow=ties != "efron")
    hazards = CumulativeHazards(sets, sums[-1], summit, follow_up.last_times())
    fit = replace(fit, baselines=hazards.baselines(factor.levels if factor else (None,)))
    if ties in ("exact", "discrete"):
        summit = _refit_by_efron(sets, summit)
        sums = _risk_sums(sets, summit, breslow=False)
    overall, by_predictor = proportional_hazards_tests(follow_up, *sums, summit)
    fit = replace(fit, proportional_hazards=overall, proportional_hazards_by_predictor=by_predictor)
    return _CoxModel(Fitted(fit, design.coding, sample, wald, crude=alone), near, factor, hazards)


def _read_profile(
    coding: Coding, profile: Mapping[str, object], strata: Factor | None
) -> tuple[dict[str, float | str], int]:
    if strata is None:
        return coding.read_profile(profile), 0
    given = respelt(dict(profile), [*coding.columns, strata.name])
    if strata.name not in given:
        raise ModelDataError("incomplete_profile", "profile", names=[strata.name])
    stratum = strata.find(given[strata.name], "profile")
    if strata.name not in coding.columns:
        del given[strata.name]
    return coding.read_profile(given), stratum


def _risk_sums(
    sets: RiskSets, summit: Summit, *, breslow: bool
) -> tuple[EfronLikelihood, RunningRisk, Denominators]:
    likelihood = EfronLikelihood(sets, summit.basis.matrix, breslow)
    risk = RunningRisk(sets, summit.basis.matrix, summit.maximum.coefficients)
    return likelihood, risk, likelihood.denominators(risk)


def _refit_by_efron(sets: RiskSets, summit: Summit) -> Summit:
    """Its maximum is finite whenever the exact one is: it ranks those who fail together too."""
    efron, start = PartialLikelihood(sets, "efron"), [0.0] * len(summit.basis.matrix)
    at_start = efron(summit.basis.matrix, start)
    return climb(sets.kernel, summit.basis, efron, start, at_start, lambda: False) or summit
