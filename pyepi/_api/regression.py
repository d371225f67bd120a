"""Regression."""

from pyepi._stats.models.inference import Coefficient
from pyepi._stats.models.linear import LinearFit, linear_regression
from pyepi._stats.models.logistic import LogisticFit, logistic_regression
from pyepi._stats.models.poisson import PoissonFit, poisson_regression
from pyepi._stats.models.published import PublishedModel, published_model

__all__ = [
    "Coefficient",
    "LinearFit",
    "LogisticFit",
    "PoissonFit",
    "PublishedModel",
    "linear_regression",
    "logistic_regression",
    "poisson_regression",
    "published_model",
]
