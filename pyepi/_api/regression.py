"""Regression."""

from pyepi._stats.models.inference import Coefficient
from pyepi._stats.models.linear import LinearFit, linear_regression
from pyepi._stats.models.logistic import LogisticFit, logistic_regression
from pyepi._stats.models.poisson import PoissonFit, poisson_regression
from pyepi._stats.models.published import PublishedModel, published_model
from pyepi._stats.survival.conditional_logistic import (
    ConditionalLogisticFit,
    conditional_logistic_regression,
)

__all__ = [
    "Coefficient",
    "ConditionalLogisticFit",
    "LinearFit",
    "LogisticFit",
    "PoissonFit",
    "PublishedModel",
    "conditional_logistic_regression",
    "linear_regression",
    "logistic_regression",
    "poisson_regression",
    "published_model",
]
