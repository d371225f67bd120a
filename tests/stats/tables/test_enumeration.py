"""Exact tests by enumeration, against R and against sums of exact fractions."""

from random import Random

import pytest
from support import oracles

from pyepi import exact_goodness_of_fit_p, exact_independence_p, exact_trend_p


@pytest.mark.parametrize(
    ("table", "from_r"),
    [
        ([[4, 0, 2], [1, 6, 3]], 0.0228521478521),
        ([[5, 3, 2], [2, 6, 2], [1, 2, 7]], 0.0648678811528),
        ([[300, 400, 2], [350, 300, 3]], 0.000111944548193),
        ([[1, 18994], [2, 25484], [3, 30970], [9, 20165]], 0.0102998497105),
        ([[3, 1, 2, 0], [1, 4, 0, 2], [2, 2, 3, 1], [0, 1, 1, 5]], 0.0619634413963),
    ],
)
def test_a_table_of_any_size_agrees_with_fisher_test(table, from_r):
    assert exact_independence_p(table) == pytest.approx(from_r)


@pytest.mark.parametrize("seed", range(30))
def test_each_test_sums_the_right_tables(seed):
    draw = Random(seed)
    table = [[draw.randint(0, 3) for _column in range(3)] for _row in range(draw.randint(2, 3))]
    assert exact_independence_p(table) == pytest.approx(oracles.fisher_p(table))

    levels = [[draw.randint(0, 3), draw.randint(1, 3)] for _level in range(4)]
    scores, (cases, non_cases) = draw.sample(range(-3, 9), 4), zip(*levels, strict=True)
    tenths = [score / 10 for score in scores]
    found = exact_trend_p(cases=cases, non_cases=non_cases, scores=tenths)
    assert found == pytest.approx(oracles.trend_p(levels, scores))

    observed = [draw.randint(1, 3), *(draw.randint(0, 3) for _class in range(draw.randint(1, 3)))]
    weights = [draw.randint(1, 3) for _class in observed]
    found = exact_goodness_of_fit_p(observed, proportions=weights)
    assert found == pytest.approx(oracles.multinomial_p(observed, weights))


def test_too_many_tables_give_none():
    assert exact_independence_p([[40] * 6] * 6) is None
    assert exact_independence_p([[10**9, 1], [10**9, 2], [5, 0]]) is None
    assert exact_goodness_of_fit_p([900] * 5) is None
    assert exact_trend_p(cases=[500] * 5, non_cases=[500] * 5) is None


@pytest.mark.parametrize(
    "call",
    [
        lambda: exact_independence_p([[1, 2, 3]]),
        lambda: exact_goodness_of_fit_p([0, 0, 0]),
        lambda: exact_goodness_of_fit_p([1, 2, 3], proportions=[1, 1]),
        lambda: exact_trend_p(cases=[1, 2], non_cases=[2, 1], scores=[1, 1]),
    ],
)
def test_refusals(call):
    with pytest.raises(ValueError, match="must"):
        call()
