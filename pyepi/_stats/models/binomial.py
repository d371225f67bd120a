"""The likelihood of a 0/1 outcome whose logit is linear, plain and with Firth's penalty."""

import math
from collections.abc import Sequence
from itertools import chain

from pyepi._numerics.kernel import Kernel, Matrix, Positions, Vector
from pyepi._numerics.linear_algebra import Cholesky, SingularMatrixError, invert_lower
from pyepi._stats.models.finite import Inference
from pyepi._stats.models.generalised import Summit
from pyepi._stats.models.newton import Likelihood

_LARGEST_EXPONENT = 700.0
# Rows × coefficients³ up to which the penalty's exact curvature is cheap, and at all affordable.
_CHEAP = 1e6
_AFFORDABLE = 1e9


def expit(logit: float) -> float:
    odds = math.exp(-abs(logit))
    return 1 / (1 + odds) if logit >= 0 else odds / (1 + odds)


def probabilities(kernel: Kernel, logits: Vector) -> Vector:
    return 1 / (1 + kernel.exp(-kernel.maximum(logits, -_LARGEST_EXPONENT)))


class BinomialFamily:
    """`events` is 1 or 0 in each row, and `counts` the people that each row stands for."""

    def __init__(self, kernel: Kernel, events: Vector, counts: Vector) -> None:
        self.kernel = kernel
        self.events = events
        self.counts = counts
        self.signs = 2 * events - 1
        self._against = -self.signs
        self._signed_counts = self.signs * counts

    def likelihood(self, matrix: Matrix, coefficients: Sequence[float]) -> Likelihood:
        """Works from the odds against what happened, which stay accurate near 0 and 1."""
        kernel = self.kernel
        log_odds = kernel.combine(matrix, coefficients) * self._against
        beyond = 0.0
        if kernel.largest(log_odds) > _LARGEST_EXPONENT:
            capped = -kernel.maximum(-log_odds, -_LARGEST_EXPONENT)
            log_odds, beyond = capped, kernel.dot(self.counts, log_odds - capped)
        odds = kernel.exp(log_odds)
        whole = odds + 1.0
        miss = odds / whole
        return Likelihood(
            -kernel.dot(self.counts, kernel.log1p(odds)) - beyond,
            kernel.dots(matrix, miss * self._signed_counts),
            kernel.gram(matrix, miss / whole * self.counts),
        )

    def null_intercept(self) -> float:
        events, others = (self.kernel.dot(self.counts, y) for y in (self.events, 1 - self.events))
        return math.log(events / others)

    def constrain(self, column: Vector) -> Vector:
        return self.signs * column

    def among(self, rows: Positions) -> "BinomialFamily":
        take = self.kernel.take
        return BinomialFamily(self.kernel, take(self.events, rows), take(self.counts, rows))

    def inference(self, summit: Summit) -> Inference:
        return Inference(summit.wald())


class Firth:
    """log L plus half the log determinant of the information. Firth (1993), Biometrika 80:27-38."""

    def __init__(self, binomial: BinomialFamily) -> None:
        self._binomial = binomial
        self._calls = 0

    def likelihood(self, matrix: Matrix, coefficients: Sequence[float]) -> Likelihood:
        kernel = self._binomial.kernel
        plain = self._binomial.likelihood(matrix, coefficients)
        factor = Cholesky(plain.information)
        logits = kernel.combine(matrix, coefficients)
        risk, spared = probabilities(kernel, logits), probabilities(kernel, -logits)
        variance, tilt = risk * spared, spared - risk
        weights = variance * self._binomial.counts
        whitened = kernel.matrix(kernel.combine(matrix, row) for row in invert_lower(factor.lower))
        leverage = weights * kernel.combine([u * u for u in whitened], [1.0] * len(matrix))
        pull = kernel.dots(matrix, leverage * tilt)

        # Any positive curvature climbs; the exact one, where it is positive, does so in few steps.
        self._calls += 1
        curvature = None
        if len(logits) * len(matrix) ** 3 <= (_CHEAP if self._calls < 12 else _AFFORDABLE):
            direct = weights - leverage * (0.5 - 3 * variance)
            curvature = _exact_curvature(kernel, matrix, whitened, direct, weights * tilt)
        return Likelihood(
            plain.value + sum(map(math.log, factor.pivots())) / 2,
            [score + extra / 2 for score, extra in zip(plain.score, pull, strict=True)],
            curvature or kernel.gram(matrix, weights + leverage * variance),
        )


def _exact_curvature(
    kernel: Kernel, matrix: Matrix, whitened: Matrix, direct: Vector, weight_slopes: Vector
) -> list[list[float]] | None:
    changes = [
        kernel.vector(list(chain.from_iterable(kernel.gram(whitened, weight_slopes * column))))
        for column in matrix
    ]
    curvature = [
        [item + extra / 2 for item, extra in zip(row, kernel.dots(changes, one), strict=True)]
        for row, one in zip(kernel.gram(matrix, direct), changes, strict=True)
    ]
    try:
        Cholesky(curvature)
    except SingularMatrixError:
        return None
    return curvature
