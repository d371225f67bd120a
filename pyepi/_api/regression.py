"""Regression."""

from pyepi._stats.models.basis import ModelDesign
from pyepi._stats.models.calibration import RiskGroup
from pyepi._stats.models.crude import CrudeFit, OutcomeSummary
from pyepi._stats.models.design import ModelTerm
from pyepi._stats.models.finite import FiniteEstimates
from pyepi._stats.models.inference import Coefficient, FitCriteria, ModelPrediction
from pyepi._stats.models.linear import LinearFit, ResidualView, VariationSource, linear_regression
from pyepi._stats.models.logistic import LogisticFit, logistic_regression
from pyepi._stats.models.poisson import PoissonFit, poisson_regression
from pyepi._stats.models.published import PublishedModel, PublishedPrediction, published_model
from pyepi._stats.survival.conditional_logistic import (
    ConditionalLogisticFit,
    conditional_logistic_regression,
)

__all__ = [
    "Coefficient",
    "ConditionalLogisticFit",
    "CrudeFit",
    "FiniteEstimates",
    "FitCriteria",
    "LinearFit",
    "LogisticFit",
    "ModelDesign",
    "ModelPrediction",
    "ModelTerm",
    "OutcomeSummary",
    "PoissonFit",
    "PublishedModel",
    "PublishedPrediction",
    "ResidualView",
    "RiskGroup",
    "VariationSource",
    "conditional_logistic_regression",
    "linear_regression",
    "logistic_regression",
    "poisson_regression",
    "published_model",
]
