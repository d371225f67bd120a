"""The results of a Cox model under their keys."""

from typing import NamedTuple

from pyepi._calculators.shared.models.results import put_likelihood
from pyepi._calculators.shared.models.terms import Terms
from pyepi._data.dataset import DataSet
from pyepi._numerics.keeping import Keeper
from pyepi._report.values import Values
from pyepi._stats.survival.cox import CoxFit
from pyepi._stats.survival.cox_curves import CoxBaseline


class CoxStudy(NamedTuple):
    """`time`, `status` and `strata` name columns of the data."""

    fit: CoxFit
    terms: Terms
    data: DataSet
    time: str
    status: str
    strata: str | None
    has_chosen_times: bool

    @property
    def baseline(self) -> CoxBaseline | None:
        """That of the profile's stratum, or else the first."""
        person = self.fit.prediction
        own = (b for b in self.fit.baselines if person is None or b.stratum == person.stratum)
        return next(own, None)


def baseline_key(baseline: CoxBaseline) -> str:
    return "baseline" if baseline.stratum is None else f"baseline[{baseline.stratum}]"


def _baseline_results(baselines: tuple[CoxBaseline, ...]) -> dict[str, tuple[float, ...]]:
    return {
        f"{baseline_key(baseline)}.{column}": getattr(baseline, column)
        for baseline in baselines
        for column in ("time", "cumulative_hazard", "survival")
    }


def put_results(fit: CoxFit, values: Values, keeper: Keeper) -> None:
    values.update(
        event=fit.event,
        events=fit.events,
        censored=fit.censored,
        censored_fraction=fit.censored_fraction,
        monotone_likelihood="yes" if fit.monotone_likelihood else "no",
    )
    put_likelihood(values, fit)
    values.put_test("proportional_hazards", fit.proportional_hazards)
    for predictor, test in fit.proportional_hazards_by_predictor.items():
        values.put_test(f"proportional_hazards.{predictor}", test)
    values.update(keeper.result(_baseline_results, fit.baselines))
    if fit.prediction:
        values["linear_predictor"] = fit.prediction.linear_predictor
        for column in ("time", "survival", "se", "low", "high"):
            values[f"prediction.{column}"] = getattr(fit.prediction, column)
