import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

import pyepi

quick = settings(max_examples=60, derandomize=True, deadline=None)
counts = st.integers(0, 30) | st.integers(0, 10**9)
weightings = st.sampled_from(["none", "linear", "quadratic"])


def squares(size):
    row = st.lists(counts, min_size=size, max_size=size)
    return st.lists(row, min_size=size, max_size=size).map(np.array).filter(np.any)


tables = st.integers(2, 5).flatmap(squares)


@quick
@given(tables, weightings)
def test_neither_the_order_of_observers_nor_the_direction_of_the_scale_matters(table, weights):
    kappa = pyepi.cohen_kappa(table.tolist(), weights=weights)
    assert pyepi.cohen_kappa(table.T, weights=weights) == kappa
    assert pyepi.cohen_kappa(pd.DataFrame(table[::-1, ::-1]), weights=weights) == kappa


@quick
@given(tables, st.randoms(use_true_random=False))
def test_without_weights_the_order_of_classes_is_irrelevant(table, random):
    order = random.sample(range(len(table)), len(table))
    assert pyepi.cohen_kappa(table[order][:, order]) == pyepi.cohen_kappa(table)


@quick
@given(squares(2), weightings)
def test_weights_change_nothing_with_two_classes(table, weights):
    assert pyepi.cohen_kappa(table, weights=weights) == pyepi.cohen_kappa(table)


def test_four_times_the_subjects_halve_the_standard_error():
    table = np.array([[9, 2, 0], [3, 7, 1], [1, 2, 5]])
    few, many = (pyepi.cohen_kappa(table * times, weights="linear") for times in (1, 4))
    assert (many.estimate, many.se, many.null_se) == approx(
        (few.estimate, few.se / 2, few.null_se / 2)
    )


def test_an_observer_who_uses_one_class_cannot_be_tested():
    kappa = pyepi.cohen_kappa([[7, 3], [0, 0]])
    assert (kappa.estimate, kappa.se, kappa.test) == (0, 0, None)


@pytest.mark.parametrize(
    ("thousandths", "band"),
    [(-5, "poor"), (-4, "slight"), (204, "slight"), (205, "fair"), (805, "almost-perfect")],
)
def test_bands_go_by_two_decimals_with_halves_rounded_outwards(thousandths, band):
    same, different = 1000 + thousandths, 1000 - thousandths
    kappa = pyepi.cohen_kappa([[same, different], [different, same]])
    assert (kappa.estimate, kappa.band) == (thousandths / 1000, band)


@pytest.mark.parametrize("table", [[[4]], [[1, 2, 3], [4, 5, 6]], [[0, 0], [0, 0]]])
def test_unusable_tables_are_refused(table):
    with pytest.raises(ValueError, match="table"):
        pyepi.cohen_kappa(table)
