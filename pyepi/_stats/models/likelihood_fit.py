"""The results that every model fitted by maximum likelihood has."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from pyepi._stats.models.basis import ModelDesign
from pyepi._stats.models.crude import CrudeFit
from pyepi._stats.models.finite import FiniteEstimates
from pyepi._stats.models.fit import RegressionFit
from pyepi._stats.models.inference import Coefficient, FitCriteria
from pyepi._stats.results import HypothesisTest


@dataclass(frozen=True, slots=True, kw_only=True, repr=False)
class LikelihoodFit(RegressionFit):
    """`null` is the model with no predictor. The defaults are those of a fit with no estimate."""

    design: ModelDesign
    null: FitCriteria | None
    score: HypothesisTest | None
    separating: tuple[str, ...] = ()
    coefficients: Mapping[str, Coefficient] = field(default_factory=dict)
    effects: Mapping[str, HypothesisTest] = field(default_factory=dict)
    criteria: FitCriteria | None = None
    likelihood_ratio: HypothesisTest | None = None
    wald: HypothesisTest | None = None
    finite: FiniteEstimates | None = None
    crude: Mapping[str, CrudeFit] = field(default_factory=dict)
