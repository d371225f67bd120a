"""The noncentral t law, which gives the power of a t test."""

import math
from itertools import pairwise

from pyepi._numerics.incomplete_gamma import gamma_log_kernel
from pyepi._numerics.quadrature import integrate
from pyepi._numerics.special import normal_upper


def noncentral_t_upper(x: float, df: float, noncentrality: float) -> float:
    """P(T > x) for df >= 1, to an absolute accuracy of 1e-10.

    T = (Z + noncentrality) / S with df S² a chi-square, so this is the mean over S of
    P(Z > x S - noncentrality): Johnson, Kotz and Balakrishnan (1995), Continuous Univariate
    Distributions 2, chapter 31. The integral runs over S - 1, which keeps its digits at any df.

    >>> round(noncentral_t_upper(2.0, 10, 2.5), 5)
    0.69304
    """
    if math.isinf(x):
        return float(x < 0)
    if x == 0 or math.isinf(noncentrality) or math.isinf(df):
        return normal_upper(x - noncentrality)
    shape = df / 2

    def integrand(offset: float) -> float:
        s = 1 + offset
        log_kernel = gamma_log_kernel(shape, shape * s * s, -shape * offset * (2 + offset))
        return 2 * math.exp(log_kernel) / s * normal_upper(x - noncentrality + x * offset)

    panels = pairwise(_panel_edges(x, df, noncentrality))
    return min(1.0, sum(integrate(integrand, low, high) for low, high in panels))


def _panel_edges(x: float, df: float, noncentrality: float) -> list[float]:
    """Values of S - 1 between which both the density of S and the normal tail are smooth."""
    reach = 8 / math.sqrt(df)
    edges = [reach * step / 3 for step in range(-2, 3)]
    edges += [(noncentrality - x + z) / x for z in (-8, -4, 0, 4, 8)]
    lowest = -reach
    if reach > 0.9:
        # The density goes as S^(df - 1), which no polynomial follows near 0: shrink towards it.
        s = 1.0
        while s**df > 1e-14:
            s /= 4
            edges.append(s - 1)
        lowest = s - 1
    return sorted({lowest, reach, *(edge for edge in edges if lowest < edge < reach)})
