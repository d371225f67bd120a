"""Statistical tables."""

from pyepi._stats.distributions import Distribution

__all__ = ["Distribution"]
