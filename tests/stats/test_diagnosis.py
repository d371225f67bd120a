import numpy as np
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st
from pytest import approx

import pyepi

quick = settings(max_examples=60, derandomize=True, deadline=None)
counts = st.integers(1, 60) | st.integers(1, 10**6)
tables = st.tuples(counts, counts, counts, counts)
hundredths = st.integers(1, 99)


def measured(tp, fp, fn, tn, **options):
    return pyepi.diagnostic_test(
        true_positives=tp, false_positives=fp, false_negatives=fn, true_negatives=tn, **options
    )


@quick
@given(tables)
def test_exchanging_disease_and_health_mirrors_the_measures(cells):
    test, mirror = measured(*cells), measured(*reversed(cells))
    assert (test.sensitivity, test.ppv) == (mirror.specificity, mirror.npv)
    assert test.youden.ci == approx(mirror.youden.ci)
    low, high = mirror.likelihood_ratio_negative.ci
    assert test.likelihood_ratio_positive.ci == approx((1 / high, 1 / low))
    assert test.at_prevalence(0.25).ppv_ci == approx(mirror.at_prevalence(0.75).npv_ci)


@quick
@given(tables)
def test_bayes_at_the_prevalence_of_the_sample_gives_the_table_back(cells):
    test = measured(*np.array(cells))
    found = test.at_prevalence(test.sample_prevalence.estimate)
    assert (found.ppv, found.npv) == approx((test.ppv.estimate, test.npv.estimate))


@quick
@given(tables, hundredths)
def test_intervals_of_predictive_values_nest(cells, percent):
    narrow, wide = (
        measured(*cells, confidence=c).at_prevalence(percent / 100) for c in (0.9, 0.99)
    )
    assert wide.ppv_ci[0] < narrow.ppv_ci[0] < narrow.ppv < narrow.ppv_ci[1] < wide.ppv_ci[1]
    assert wide.npv_ci[0] < narrow.npv_ci[0] < narrow.npv < narrow.npv_ci[1] < wide.npv_ci[1]


@quick
@given(hundredths, hundredths, hundredths)
def test_true_prevalence_undoes_the_errors_of_the_test(se, sp, p):
    assume(se + sp > 100)
    qualities = {"sensitivity": se / 100, "specificity": sp / 100}
    apparent = pyepi.predictive_values(**qualities, prevalence=p / 100).apparent_prevalence
    found = pyepi.true_prevalence(round(apparent * 10**4), 10**4, **qualities)
    assert found.estimate == approx(p / 100)
    assert found.ci[0] < found.estimate < found.ci[1]


def test_rates_that_cancel_leave_no_residue():
    for se in range(1, 100):
        qualities = {"sensitivity": se / 100, "specificity": (100 - se) / 100}
        assert pyepi.predictive_values(**qualities, prevalence=0.1).youden == 0
        assert pyepi.true_prevalence(se, 100, **qualities | {"sensitivity": 1}).raw == 0
        with pytest.raises(ValueError, match="more than 1"):
            pyepi.true_prevalence(1, 10, **qualities)


def test_a_table_needs_both_groups_and_a_known_sampling():
    with pytest.raises(ValueError, match="healthy"):
        measured(3, 0, 2, 0)
    with pytest.raises(ValueError, match="sampling"):
        measured(3, 1, 2, 4, sampling="paired")
