import numpy as np
from scipy.optimize import linprog

from pyepi._numerics.cone import can_escape, tight_rows


def most_positive_rows(rows):
    """By SciPy: maximise the sum of t, with 0 ≤ t ≤ 1 and t ≤ A v."""
    count, size = rows.shape
    solved = linprog(
        np.r_[np.zeros(size), -np.ones(count)],
        A_ub=np.c_[-rows, np.eye(count)],
        b_ub=np.zeros(count),
        bounds=[(None, None)] * size + [(0, 1)] * count,
    )
    return round(-solved.fun)


def test_agrees_with_scipy_on_tied_rows_in_any_units(kernel):
    random = np.random.default_rng(5)
    kinds = set()
    for _ in range(120):
        size = random.integers(1, 6)
        rows = random.integers(-1, 2, size=(random.integers(1, 5 * size), size)).astype(float)
        units = 10.0 ** random.integers(-7, 10, size)
        matrix = kernel.matrix(map(kernel.vector, (rows * units).T))
        expected = most_positive_rows(rows)
        assert len(matrix[0]) - len(tight_rows(kernel, matrix)) == expected
        assert can_escape(kernel, matrix) == (expected > 0)
        kinds.add((expected > 0) + (expected == len(rows)))
    assert kinds == {0, 1, 2}


def test_one_contrary_row_among_thousands_closes_the_cone(kernel):
    rows = np.random.default_rng(6).normal(size=(4000, 3))
    rows *= np.sign(rows.sum(axis=1))[:, None]
    assert len(rows) - len(tight_rows(kernel, kernel.matrix(map(kernel.vector, rows.T)))) == 4000
    rows[1234] = -1e-6
    assert not can_escape(kernel, kernel.matrix(map(kernel.vector, rows.T)))
