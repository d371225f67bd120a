"""Correlation and the agreement of measurements, against R's cor.test and psych::ICC."""

import math

import pytest
from pytest import approx

import pyepi

X, Y = [1, 2, 2, 3, 5, 5, 8, 40], [9, 7, 8, 7, 3, 4, 4, 1]


@pytest.mark.parametrize(("scale", "offset"), [(1, 0), (1e-25, 0), (1e25, 0), (1, 1e12)])
def test_correlation_with_ties_is_as_in_r_in_any_unit(scale, offset):
    found = pyepi.correlation([x * scale + offset for x in X], Y, confidence=0.9)
    pearson, spearman = found.pearson, found.spearman
    assert (pearson.estimate, pearson.test.p) == approx((-0.74228296688713, 0.034947700458646))
    assert found.pearson_ci == approx((-0.934292966946328, -0.216464476843564))
    assert (spearman.estimate, spearman.test.p) == approx((-0.926829268292683, 0.000926422142911))


def test_a_straight_line_of_decimals_is_perfect():
    found = pyepi.correlation([0.1, 0.2, 0.3, 0.7], [0.9, 0.6, 0.3, -0.9])
    assert (found.pearson.estimate, found.pearson.test.stat) == (-1, -math.inf)
    assert found.pearson_ci == (-1, -1)


@pytest.mark.parametrize(
    ("first", "second", "confidence", "in_r"),
    [
        (X, Y, 0.95, (-0.342258174775, -0.974711027361, 0.483611051129)),
        (
            [236, 281, 302, 342, 361, 402, 431, 473],
            [212, 248, 275, 301, 326, 354, 390, 418],
            0.9,
            (0.879412694903, 0.023905850884, 0.975366116069),
        ),
        ([10, 14, 18], [11, 14, 20], 0.95, (0.955752212389, 0.336960791698, 0.998832109030)),
        ([1, 5, 6, 9], [3, 7, 8, 11], 0.95, (0.84516129032258, 0.00627667847928, 0.98960629995946)),
    ],
)
def test_the_intraclass_correlation_is_as_in_r(first, second, confidence, in_r):
    icc = pyepi.measurement_agreement(first, second, confidence=confidence).icc
    assert (icc.estimate, *icc.ci) == approx(in_r)


def test_a_constant_difference_of_decimals_has_no_spread():
    found = pyepi.measurement_agreement([3.3, 1.1, 7.7], [3.2, 1.0, 7.6])
    assert (found.sd, found.bias.ci, found.limits, found.trend) == (0, None, (0.1, 0.1), None)
