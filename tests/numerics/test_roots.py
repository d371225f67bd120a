import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

from pyepi._numerics.roots import find_root, least_integer, solve_increasing, solve_with_slope

SHAPES = {
    "line": lambda gap: gap,
    "falling": lambda gap: -math.atan(gap),
    "steep": lambda gap: math.cbrt(gap),
    "jump": lambda gap: math.copysign(1, gap),
    "infinite": lambda gap: gap if abs(gap) < 1 else math.copysign(math.inf, gap),
}


@given(st.sampled_from(list(SHAPES)), st.floats(-1e6, 1e6))
def test_a_bracketed_root_is_found_to_machine_precision(shape, root):
    found = find_root(lambda x: SHAPES[shape](x - root), -2e6, 3e6)
    assert found == pytest.approx(root, rel=1e-15, abs=1e-299)


def test_a_smooth_root_takes_few_evaluations():
    trials = []
    root = find_root(lambda x: trials.append(x) or math.exp(x) - 5, -10, 10)
    assert root == pytest.approx(math.log(5), rel=1e-15, abs=0)
    assert len(trials) <= 15


def test_a_root_may_be_an_end_and_the_ends_in_either_order():
    assert find_root(lambda x: x - 1, 1, 2) == 1
    assert find_root(lambda x: x - 1, 2, 1) == 1


def test_a_bracket_may_span_every_float():
    assert find_root(lambda x: x - 3, -1.7e308, 1.7e308) == pytest.approx(3, rel=1e-15, abs=0)


def test_a_tolerance_is_met():
    assert find_root(lambda x: x**3, -1, 2, tolerance=1e-3) == pytest.approx(0, abs=1e-3)


def test_a_bracket_without_a_root_is_refused():
    with pytest.raises(ValueError, match="does not change sign"):
        find_root(lambda x: x * x + 1, -1, 1)


def test_an_undefined_value_is_refused():
    with pytest.raises(ValueError, match="undefined"):
        find_root(lambda x: x if abs(x) == 1 else math.nan, -1, 1)


@given(st.floats(-1e300, 1e300), st.floats(-1e20, 1e20))
def test_the_bracket_grows_to_any_root(root, start):
    found = solve_increasing(lambda x: x - root, start)
    assert found == pytest.approx(root, rel=1e-15, abs=1e-299)


def test_a_function_that_never_reaches_zero_has_an_infinite_root():
    assert solve_increasing(lambda x: math.atan(x) - 2, 0) == math.inf
    assert solve_increasing(lambda x: math.atan(x) + 2, 0) == -math.inf


@given(st.floats(-500, 500), st.sampled_from([0, 1e-9, 1e15, math.inf, math.nan]))
def test_newton_survives_a_useless_slope(root, slope):
    found = solve_with_slope(lambda x: (x - root, slope), 600, -1000, 1000)
    assert found == pytest.approx(root, abs=1e-6)


@given(st.integers(-50, 50), st.integers(0, 10**20), st.booleans())
def test_the_least_integer_is_found(low, distance, bounded):
    high = low + 2 * distance if bounded else None
    assert least_integer(lambda k: k >= low + distance, low, high) == low + distance


def test_a_condition_that_never_holds_ends_the_search():
    assert least_integer(lambda k: False, 0, 10) == 10
    with pytest.raises(ValueError, match="no integer"):
        least_integer(lambda k: False, 0)
