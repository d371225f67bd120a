import numpy as np
import pandas as pd
import pytest
from scipy import stats

from pyepi import direct_standardisation, expected_events, incidence_rate, standardised_ratio


@pytest.mark.parametrize("events", [[0, 0, 0], [1, 0, 0], [4, 19, 60]])
def test_a_population_that_is_its_own_standard_keeps_its_crude_rate(events):
    times = pd.Series([900.0, 450.5, 120.0])
    direct = direct_standardisation(
        events=np.array(events), person_time=times, standard_population=times, per=100
    )
    crude = incidence_rate(events=sum(events), person_time=times.sum(), per=100)
    assert (direct.estimate, direct.se, *direct.ci) == pytest.approx(
        (crude.estimate, crude.se, *crude.ci)
    )


def test_a_stratum_of_no_weight_counts_for_nothing():
    direct = direct_standardisation(
        events=[5, 900], person_time=[10, 1], standard_population=[7, 0]
    )
    assert direct.ci == pytest.approx(incidence_rate(events=5, person_time=10).ci)


@pytest.mark.parametrize(("observed", "expected"), [(0, 4.2), (7, 3.8), (12, 30.5), (3, 3.0)])
def test_the_exact_test_adds_the_counts_that_are_no_likelier(observed, expected):
    chances = stats.poisson(expected).pmf(np.arange(300))
    wanted = chances[chances <= chances[observed] * (1 + 1e-7)].sum()
    assert standardised_ratio(observed=observed, expected=expected).exact_p == pytest.approx(wanted)


def test_refusals():
    with pytest.raises(ValueError, match="same length"):
        expected_events(person_time=[1, 2], reference_rates=[1])
    with pytest.raises(ValueError, match="sum of standard_population"):
        direct_standardisation(events=[1], person_time=[1], standard_population=[0])
