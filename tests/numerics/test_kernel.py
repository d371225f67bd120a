import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest

from pyepi._numerics.kernel import choose_kernel
from pyepi._numerics.linear_algebra import Cholesky, SingularMatrixError
from pyepi._numerics.progress import as_part, listening, report_progress


def test_vectors_combine_with_numbers_on_either_side(kernel):
    x = kernel.vector([1, -2, 4])
    assert ((1 - x) * 2 + 8 / x - abs(-x) / 2).tolist() == [7.5, 1.0, -6.0]


def test_matrix_products_hold_across_blocks_of_rows(kernel):
    random = np.random.default_rng(0)
    columns, weights = random.normal(size=(3, 5000)), random.random(5000)
    matrix = kernel.matrix(map(kernel.vector, columns))
    vector = kernel.vector(weights)
    assert np.allclose(kernel.gram(matrix, vector), columns * weights @ columns.T)
    assert np.allclose(kernel.dots(matrix, vector), columns @ weights)
    assert np.allclose(kernel.combine(matrix, [1, 2, 3]).tolist(), columns.T @ [1, 2, 3])


def test_order_is_stable_and_empty_groups_sum_to_zero(kernel):
    x = kernel.vector([2, 1, 2, 1])
    assert list(kernel.order(x)) == [1, 3, 0, 2]
    assert kernel.group_sums(x, [0, 2, 2, 0], 4).tolist() == [3, 0, 3, 0]


@pytest.mark.parametrize(("function", "value"), [("exp", 1000), ("log", 0), ("log", -1)])
def test_both_forms_raise_an_arithmetic_error(kernel, function, value):
    with pytest.raises(ArithmeticError), kernel.guard():
        getattr(kernel, function)(kernel.vector([value]))


def test_a_small_fit_does_not_import_numpy():
    code = (
        "import sys; from pyepi._stats.models.logistic import logistic_regression as fit;"
        "fit({'x': [1, 2, 3, 4] * 25, 'y': [0, 1, 0, 1] * 25}, outcome='y', predictors='x');"
        "print('numpy' in sys.modules)"
    )
    root = Path(__file__).parents[2]
    assert subprocess.check_output([sys.executable, "-c", code], cwd=root).strip() == b"False"


def test_a_large_fit_uses_numpy_only_if_it_can_be_imported(monkeypatch):
    assert type(choose_kernel(100_000, 10)).__name__ == "NumpyKernel"
    monkeypatch.delitem(sys.modules, "pyepi._numerics.kernel_numpy")
    monkeypatch.setitem(sys.modules, "numpy", None)
    assert type(choose_kernel(100_000, 10)).__name__ == "PlainKernel"


def test_cholesky_solves_and_inverts():
    matrix, vector = [[4, 2, 1], [2, 5, 3], [1, 3, 6]], [1, -2, 3]
    factor, solution = Cholesky(matrix), np.linalg.solve(matrix, vector)
    assert np.allclose(factor.solve(vector), solution)
    assert np.allclose(factor.inverse(), np.linalg.inv(matrix))
    assert factor.inverse_form(vector) == pytest.approx(solution @ vector)
    with pytest.raises(SingularMatrixError):
        Cholesky([[1, 2], [2, 4]])


def test_progress_never_goes_back_and_stops_with_its_block():
    heard = []
    with listening(heard.append):
        for fraction in (0.2, 0.6, 0.4, 1.5):
            report_progress(fraction)
    report_progress(0.1)
    assert heard == [0.2, 0.6, 0.6, 1.0]


def test_a_part_s_progress_stays_within_its_share_of_the_whole():
    heard = []
    with listening(heard.append):
        for done in (0, 1):
            with as_part(done, 4):
                report_progress(0.5)
                report_progress(2)
    assert heard == [0, 0.125, 0.25, 0.25, 0.375, 0.5]
