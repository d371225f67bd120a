"""Each simulation shows what it claims."""

import math
from statistics import fmean

import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats
from support.reports import assert_sound

import pyepi
from pyepi._data.errors import InputError
from pyepi._framework.chapters import SIMULATIONS, load
from pyepi._framework.typed_text import example_texts
from pyepi._language.conventions import language
from pyepi._report.report import Report
from pyepi._stats.simulation import Calves

CONFOUNDED = {"among_exposed": 0.7, "among_unexposed": 0.2, "factor_ratio": 4, "risk_ratio": 1}
DESIGNS = ["simple", "stratified", "cluster", "convenience"]


def simulate(name, lang="en", **given):
    simulation, conventions = load(name), language(lang)
    inputs = simulation.form.read(given, conventions)
    if inputs.errors:
        raise inputs.errors[0]
    return Report(name, simulation.title, simulation.tell(inputs), conventions, inputs.notes)


def test_simulations_are_not_among_the_calculators():
    assert not SIMULATIONS.keys() & set(pyepi.calculators())


@pytest.mark.parametrize("name", SIMULATIONS)
def test_examples_are_told_in_full_and_alike_in_both_languages(name):
    for example in load(name).examples:
        english, french = (
            simulate(name, lang, **example_texts(load(name), example, language(lang)))
            for lang in ("en", "fr")
        )
        assert english.values == french.values
        assert_sound(french)


@pytest.mark.parametrize("name", SIMULATIONS)
def test_a_seed_replays_and_another_does_not(name):
    inputs = load(name).examples[0].inputs
    first, again, other = (simulate(name, **inputs, seed=seed).to_html() for seed in (7, 7, 8))
    assert first == again != other


@pytest.mark.parametrize(("n", "confidence"), [(100, 0.95), (400, 0.95), (100, 0.8)])
def test_intervals_cover_at_their_confidence_level_whatever_n(n, confidence):
    found = simulate("coverage", prevalence=0.3, n=n, confidence=confidence, samples=1000).values
    long_run = found["long_run_coverage"]
    assert long_run == pytest.approx(confidence, abs=0.02)
    assert abs(found["coverage"] - long_run) < 3 * math.sqrt(long_run * (1 - long_run) / 1000)


def test_long_run_coverage_agrees_with_scipy():
    limits = (stats.binomtest(k, 50).proportion_ci(method="wilson") for k in range(51))
    holding = [k for k, (low, high) in enumerate(limits) if low <= 0.03 <= high]
    found = simulate("coverage", prevalence=0.03, n=50, method="wilson").values
    assert found["long_run_coverage"] == pytest.approx(stats.binom.pmf(holding, 50, 0.03).sum())


def test_wald_fails_for_a_rare_disease_and_says_so():
    report = simulate("coverage", prevalence=0.03, n=50)
    assert report.values["long_run_coverage"] < 0.8
    assert "Try Wilson" in report.to_text()


def test_a_larger_biased_survey_covers_less():
    small, large = (simulate("coverage", prevalence=0.3, n=n, missed=0.25) for n in (100, 2000))
    assert large.values["prevalence_reached"] == pytest.approx(22.5 / 92.5)
    assert large.values["covered"] < 3 < 50 < small.values["covered"]
    assert "biased" in large.to_text()


def test_every_interval_is_drawn_and_the_misses_stand_out():
    report = simulate("coverage", prevalence=0.3, n=100, confidence=0.8)
    holding, missing = report._findings.pictures[0].marks[:2]
    for mark, holds in ((holding, True), (missing, False)):
        limits = zip(mark.points[::2], mark.points[1::2], strict=True)
        assert {low <= 0.3 <= high for (_, low), (_, high) in limits} == {holds}
    assert len(holding.points) / 2 == report.values["covered"] == 100 - len(missing.points) / 2


@pytest.mark.parametrize("share", [0, 0.6, 1])
def test_theory_agrees_with_the_sampling_calculators(share):
    calves = Calves.with_share_between_herds(share)
    design = pyepi.cluster_design(calves.weights(), cluster_size=10, n=40, clusters=4)
    assert (design.population_mean, design.population_variance) == pytest.approx((40, 25))
    assert design.between == pytest.approx(25 * share)
    assert calves.standard_error("cluster", 40) ** 2 == pytest.approx(design.variance)
    assert calves.standard_error("simple", 40) ** 2 == pytest.approx(design.simple_variance)
    strata = pyepi.cluster_design(calves.weights(), cluster_size=200, n=40)
    assert calves.standard_error("stratified", 40) ** 2 == pytest.approx(strata.stratified_variance)
    assert calves.bias("convenience") == pytest.approx(fmean(calves.weights()[:1000]) - 40)


@pytest.mark.parametrize("design", DESIGNS)
def test_simulated_means_centre_and_spread_as_theory_says(design):
    found = simulate("repeated-samples", n=40, design=design).values
    error = found["standard_error"]
    assert found["sd_of_means"] == pytest.approx(error, rel=0.07)
    assert abs(found["mean_of_means"] - 40 - found["bias"]) < 3 * error / math.sqrt(1000)
    assert (found["bias"] < -3) if design == "convenience" else (found["bias"] == 0)


def test_size_and_design_change_the_spread():
    def spread(**inputs):
        return simulate("repeated-samples", **inputs).values["sd_of_means"]

    simple = spread(n=40)
    assert spread(n=10) / simple == pytest.approx(2, rel=0.1)
    assert spread(n=40, design="stratified") < 0.8 * simple < spread(n=40, design="cluster") / 2
    assert spread(n=40, design="cluster", between=0) == 0


def test_confounding_misleads_the_crude_ratio_and_not_the_adjusted_one():
    report = simulate("confounding", **CONFOUNDED, n=100_000)
    assert report.values["long_run_crude_risk_ratio"] == pytest.approx(3.1 / 1.6)
    assert report.values["crude_risk_ratio"] == pytest.approx(3.1 / 1.6, rel=0.04)
    assert report.values["mh_risk_ratio"] == pytest.approx(1, rel=0.04)
    assert "Confounding:" in report.to_text()


@pytest.mark.parametrize(
    "cut", [{"among_exposed": 0.2}, {"factor_ratio": 1}, {"randomised": True}], ids=str
)
def test_confounding_vanishes_when_either_link_is_cut(cut):
    report = simulate("confounding", **CONFOUNDED | cut | {"risk_ratio": 2}, n=100_000)
    assert report.values["long_run_crude_risk_ratio"] == 2
    assert report.values["crude_risk_ratio"] == pytest.approx(2, rel=0.05)
    assert "No confounding:" in report.to_text()


def test_the_confounding_examples_bear_out_their_stories():
    found = [simulate("confounding", **e.inputs).values for e in load("confounding").examples]
    harmful, *cleared, reversed_effect = found
    assert harmful["crude_risk_ratio.ci"][0] > 1
    assert harmful["mh_risk_ratio.ci"][0] < 1 < harmful["mh_risk_ratio.ci"][1]
    assert all(v["crude_risk_ratio.ci"][0] < 1 < v["crude_risk_ratio.ci"][1] for v in cleared)
    assert reversed_effect["mh_risk_ratio.ci"][1] < 1 < reversed_effect["crude_risk_ratio.ci"][0]


def test_groups_with_no_stratum_in_common_are_refused():
    with pytest.raises(InputError) as refusal:
        simulate("confounding", **CONFOUNDED | {"among_exposed": 1, "among_unexposed": 0})
    assert refusal.value.field == "among_exposed"


SHARES = st.sampled_from([0, 1e-30, 1e-6, 0.01, 0.5, 0.99, 1 - 1e-15, 1])
EXTREMES = {
    "coverage": {
        "prevalence": SHARES,
        "missed": SHARES,
        "confidence": SHARES,
        "n": st.sampled_from([2, 3, 50]),
        "samples": st.just(10),
        "method": st.sampled_from(["wald", "wilson"]),
    },
    "repeated-samples": {
        "between": SHARES,
        "design": st.sampled_from(DESIGNS),
        "n": st.sampled_from([10, 160]),
        "samples": st.just(10),
    },
    "confounding": {
        "among_exposed": SHARES,
        "among_unexposed": SHARES,
        "factor_ratio": st.sampled_from([0.2, 1, 5]),
        "risk_ratio": st.sampled_from([0.2, 1, 4]),
        "n": st.just(100),
    },
}


@pytest.mark.parametrize("name", SIMULATIONS)
@given(data=st.data())
def test_extreme_inputs_give_a_report_or_a_refusal(name, data):
    inputs = data.draw(st.fixed_dictionaries(EXTREMES[name] | {"seed": st.integers(0, 99)}))
    try:
        assert_sound(simulate(name, **inputs))
    except InputError as refusal:
        assert refusal.field in inputs
