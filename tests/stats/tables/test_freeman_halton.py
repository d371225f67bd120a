from collections import Counter
from random import Random

import pytest
from scipy.stats import chisquare, hypergeom

from pyepi import freeman_halton_test
from pyepi._numerics.progress import listening
from pyepi._stats.tables import freeman_halton


@pytest.mark.parametrize(
    ("table", "from_r"),
    [
        ([[22, 17, 28], [17, 10, 8], [8, 12, 11], [3, 3, 1]], 0.257903066888805),
        ([[300, 420, 280], [350, 400, 250]], 0.0491624885002),
        ([[6, 16, 30, 35], [18994, 25484, 30970, 20165]], 2.46308109821e-05),
        ([[22, 14, 9, 15], [11, 25, 18, 6], [8, 12, 27, 19]], 6.07975563179e-05),
        # MASS::birthwt, visits by race; survival::lung, Karnofsky score by status.
        ([[43, 14, 43], [29, 6, 12], [18, 4, 8], [4, 1, 2], [2, 1, 1], [0, 0, 1]], 0.419504992434),
        ([[1, 5], [3, 16], [3, 29], [20, 47], [25, 49], [11, 18]], 0.0566841621824),
    ],
)
def test_it_is_exact_within_its_effort(table, from_r):
    test = freeman_halton_test(table)
    assert (test.p, test.margin, test.draws) == (pytest.approx(from_r, rel=1e-8), None, None)


@pytest.mark.parametrize(
    ("table", "from_r"),
    [
        # From 200,000 draws.
        ([[29, 19, 14, 15], [19, 20, 20, 16], [13, 17, 18, 19], [16, 19, 31, 22]], 0.1496),
        ([[40, 35, 30, 44]] * 3 + [[30, 44, 41, 35]] * 2, 0.4161),
    ],
)
def test_past_its_effort_it_is_estimated_within_its_margin_and_always_alike(table, from_r):
    test = freeman_halton_test(table, draws=2000)
    assert abs(test.p - from_r) < test.margin < 0.025
    assert test == freeman_halton_test(table, draws=2000)


def test_the_estimate_counts_tables_that_tie(monkeypatch):
    table = [[3, 1, 0], [1, 2, 1], [0, 1, 3]]
    exact = freeman_halton_test(table).p
    monkeypatch.setattr(freeman_halton, "_MOST_WORK", 0)
    estimate = freeman_halton_test(table)
    assert estimate.draws == 10_000
    assert abs(estimate.p - exact) < estimate.margin


@pytest.mark.parametrize(("marked", "total", "size"), [(1, 2, 1), (7, 10, 8), (2, 500, 200)])
def test_cells_are_drawn_from_the_hypergeometric_law(marked, total, size):
    uniform, law = Random(1).random, hypergeom(total, marked, size)
    drawn = Counter(
        freeman_halton._hypergeometric(uniform, marked, total, size) for _ in range(5000)
    )
    possible = range(law.support()[0], law.support()[1] + 1)
    assert chisquare([drawn[k] for k in possible], 5000 * law.pmf(possible)).pvalue > 0.01


def test_drawing_tables_tells_its_progress():
    heard = []
    with listening(heard.append):
        freeman_halton_test([[40, 35, 30, 44]] * 3 + [[30, 44, 41, 35]] * 2, draws=4)
    assert heard == [0, 0.25, 0.5, 0.75]
