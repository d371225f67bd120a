"""What every fit can do besides holding its figures."""

from collections.abc import Mapping
from typing import Any, Literal

from pyepi._data.columns import Factor
from pyepi._stats import on_demand
from pyepi._stats.models.rows import Sample
from pyepi._stats.results import Result


class Fit(Result):
    """`_source` is not a field, so that it is in no comparison and no `dataclasses.asdict`."""

    __slots__ = ("_source",)

    def _remember(self, sample: Sample, factors: Mapping[str, Factor]) -> None:
        object.__setattr__(self, "_source", (sample, factors))

    def __reduce__(self) -> Any:
        return on_demand.fits().reduced(self)

    def to_frame(self) -> Any:
        """The main table as a pandas data frame, which needs pandas.

        A regression has a row for each term: `estimate`, `se`, `low`, `high`, `stat` and `p`, and
        unless it is linear, `ratio`, `ratio_low` and `ratio_high`. Survival curves have a row for
        each group and event time, with the columns of a `SurvivalTable`.
        """
        return on_demand.fits().to_frame(self)


class RegressionFit(Fit):
    __slots__ = ()

    def predict(
        self, data: Any = None, *, scale: Literal["response", "link"] = "response"
    ) -> tuple[float | None, ...]:
        """A prediction for each row, or None where a predictor is missing.

        The response is the mean (linear), the probability of the event (logistic), or the rate
        for one unit of person-time (Poisson). For a Cox or a conditional logistic model it is the
        hazard or the odds relative to someone whose terms are all 0, like R's `reference = "zero"`.

        - `data`: columns of the predictors, or a single value for any of them. By default, the
          rows that were used, in their order.
        - `scale`: "response", or "link" for the linear predictor.
        """
        return tuple(on_demand.fits().predict(self, data, scale))
