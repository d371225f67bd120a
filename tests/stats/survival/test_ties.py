"""Each likelihood against its definition, written out in high precision and differentiated."""

import math
import random
from itertools import combinations, permutations

import mpmath
import pytest

from pyepi._stats.models.errors import ModelDataError
from pyepi._stats.survival.risk_sets import FollowUp, RiskSets
from pyepi._stats.survival.ties_discrete import DiscreteLikelihood
from pyepi._stats.survival.ties_efron import EfronLikelihood
from pyepi._stats.survival.ties_exact import ExactLikelihood

LIKELIHOODS = {
    "efron": lambda sets, columns: EfronLikelihood(sets, columns, breslow=False),
    "breslow": lambda sets, columns: EfronLikelihood(sets, columns, breslow=True),
    "exact": ExactLikelihood,
    "discrete": DiscreteLikelihood,
}

# Unsorted, with ties of two and three, censoring at an event time, a last time at which everyone
# fails, a row that is never at risk, and a stratum without events.
AWKWARD = FollowUp(
    times=[3, 1, 2, 2, 5, 2, 2, 5, 0.5, 4, 1, 1, 2, 3, 3, 7],
    failed=[1, 1, 1, 1, 1, 0, 1, 1, 0, 0, 1, 1, 0, 1, 0, 0],
    strata=[0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1, 1, 1, 1, 1, 2],
)
COLUMNS = [
    [0.3, -1.2, 2.0, 0.1, -0.4, 1.1, 0.9, -2.0, 5.0, 0.0, 1.5, -0.7, 0.2, 0.8, -1.0, 3.0],
    [1, 0, 1, 1, 0, 0, 0, 1, 1, 0, 0, 1, 1, 0, 1, 0],
]


def evaluate(kernel, ties, follow_up, columns, coefficients):
    sets = RiskSets(kernel, follow_up, follow_up.rows_at_risk())
    arranged = kernel.matrix(kernel.take(kernel.vector(column), sets.rows) for column in columns)
    with kernel.guard():
        return LIKELIHOODS[ties](sets, arranged)(coefficients)


def factor_by_definition(ties, failing, surviving):
    d, top, rest = len(failing), mpmath.fprod(failing), sum(surviving)
    if ties == "breslow":
        return top / (rest + sum(failing)) ** d
    if ties == "efron":
        return top / mpmath.fprod(rest + sum(failing) * (d - k) / d for k in range(d))
    if ties == "discrete":
        return top / sum(map(mpmath.fprod, combinations(failing + surviving, d)))
    return sum(
        top / mpmath.fprod(rest + sum(order[k:]) for k in range(d))
        for order in permutations(failing)
    )


def log_likelihood_by_definition(ties, b1, b2):
    risks = [mpmath.exp(b1 * x1 + b2 * x2) for x1, x2 in zip(*COLUMNS, strict=True)]
    rows = list(zip(*AWKWARD, risks, strict=True))
    total = 0
    for stratum, time in {(s, t) for t, failed, s, _ in rows if failed}:
        present = [(t == time and f, w) for t, f, s, w in rows if s == stratum and t >= time]
        failing = [w for fails, w in present if fails]
        surviving = [w for fails, w in present if not fails]
        total += mpmath.log(factor_by_definition(ties, failing, surviving))
    return total


@pytest.mark.parametrize("ties", LIKELIHOODS)
@pytest.mark.parametrize("point", [(0.0, 0.0), (0.7, -1.3), (6.0, 4.0), (-400.0, 3.0)])
def test_value_score_and_information_follow_the_definition(kernel, ties, point):
    got = evaluate(kernel, ties, AWKWARD, COLUMNS, point)

    def derivative(*orders):
        with mpmath.workdps(30):
            value = mpmath.diff(lambda *b: log_likelihood_by_definition(ties, *b), point, orders)
        return pytest.approx(float(value), rel=1e-11, abs=1e-11)

    assert got.value == derivative(0, 0)
    assert got.score == [derivative(1, 0), derivative(0, 1)]
    assert [[-item for item in row] for row in got.information] == [
        [derivative(2, 0), derivative(1, 1)],
        [derivative(1, 1), derivative(0, 2)],
    ]


@pytest.mark.parametrize("failures", [2, 3, 10, 60, 700])
@pytest.mark.parametrize("log_ratio", [-30, -6, -2, 0, 1.5, 5, 30])
def test_the_integral_keeps_full_precision_however_many_fail_together(kernel, failures, log_ratio):
    """With d equal risks r against one survivor, the sum over orders is Π kr / (1 + kr)."""
    follow_up = FollowUp([1] * (failures + 1), [1] * failures + [0], [0] * (failures + 1))
    got = evaluate(kernel, "exact", follow_up, [follow_up.failed], [log_ratio])
    odds = [k * math.exp(log_ratio) for k in range(1, failures + 1)]
    want = (
        -math.fsum(math.log1p(1 / x) for x in odds),
        math.fsum(1 / (1 + x) for x in odds),
        math.fsum(x / (1 + x) ** 2 for x in odds),
    )
    assert (got.value, *got.score) == pytest.approx(want[:2], rel=1e-12, abs=1e-11)
    assert got.information[0][0] == pytest.approx(want[2], rel=1e-9, abs=1e-12 * failures**2)


def test_subsets_too_many_for_a_float_give_the_hypergeometric_moments(kernel):
    size, cases, exposed = 1100, 550, 300
    exposure = [1] * exposed + [0] * (size - exposed)
    random.Random(1).shuffle(exposure)
    follow_up = FollowUp([1] * size, [1] * cases + [0] * (size - cases), [0] * size)
    got = evaluate(kernel, "discrete", follow_up, [exposure], [0.0])
    variance = cases * (size - cases) * exposed * (size - exposed) / (size**2 * (size - 1))
    assert got.value == pytest.approx(-math.log(math.comb(size, cases)), rel=1e-12)
    assert got.score == pytest.approx([sum(exposure[:cases]) - cases * exposed / size], abs=1e-8)
    assert got.information[0] == pytest.approx([variance], rel=1e-7)


def test_discrete_ties_past_the_limit_are_refused(kernel):
    size = 6000
    follow_up = FollowUp([1] * size, [1, 0] * (size // 2), [0] * size)
    with pytest.raises(ModelDataError, match="too many ties"):
        evaluate(kernel, "discrete", follow_up, [range(size)], [0.0])
