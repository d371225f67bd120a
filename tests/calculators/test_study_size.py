"""What the study size reports say, and that extreme inputs never break them."""

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import reports

import pyepi

TESTS = {
    "size-one-proportion": ({"reference": 0.2, "proportion": 0.25}, ["n"]),
    "size-two-proportions": ({"proportion1": 0.25, "proportion2": 0.15, "ratio": 4}, ["n1", "n2"]),
    "size-two-means": ({"difference": -5, "sd1": 8, "sd2": 14, "ratio": 0.5}, ["n1", "n2"]),
    "size-cohort": (
        {"risk_unexposed": 0.05, "odds_ratio": 0.5, "ratio": 3},
        ["n_exposed", "n_unexposed"],
    ),
    "size-case-control": (
        {"exposure_controls": 0.14, "odds_ratio": 3, "ratio": 4},
        ["n_cases", "n_controls"],
    ),
}


def told(name, lang="en", **inputs):
    return " ".join(pyepi.run(name, inputs, lang).to_text().split())


@pytest.mark.parametrize("name", TESTS)
def test_a_size_fed_back_in_gives_the_power_asked_for(name):
    inputs, keys = TESTS[name]
    sizes = pyepi.run(name, inputs | {"power": 0.9}).values
    values = pyepi.run(name, inputs | {key: sizes[key] for key in keys}).values
    assert 0.9 <= values["power"] < 0.905
    assert "total" not in values


def test_the_courses_figure_stands_beside_the_exact_one():
    text = told("size-two-proportions", proportion1=0.03, proportion2=0.02, power=0.9)
    assert "In each group: 5,711 (5,710.1 before rounding up)" in text
    assert "1.96 and 1.28, as in a hand calculation, this gives 5,705.0." in text
    assert "which gives 5,121 subjects in each group" in text


def test_the_protocol_gives_each_group_its_own_size():
    inputs = TESTS["size-case-control"][0] | {"power": 0.9}
    assert "needs 62 cases and 248 controls" in told("size-case-control", **inputs)
    assert "inclure 62 cas et 248 témoins" in told("size-case-control", "fr", **inputs)
    text = told("size-cohort", risk_unexposed=0.05, odds_ratio=2, ratio=3, power=0.9)
    assert "needs 444 exposed subjects and 1,330 unexposed subjects" in text


def test_a_weak_study_is_told_what_it_would_take():
    plan = {"reference": 0.2, "proportion": 0.25}
    assert "Reaching 80% would take 528 subjects" in told("size-one-proportion", **plan, n=527)
    assert "Caution" not in told("size-one-proportion", **plan, n=528)


def test_a_protocol_never_promises_certainty():
    text = told("size-two-means", difference=5, sd1=1, n1=500, n2=500)
    assert "between the means is over 99.9%" in text


def test_small_groups_are_pointed_to_the_t_test():
    text = told("size-two-means", difference=1, sd1=1)
    assert "needs 16 subjects in each group" in text
    assert "t test gives 17 subjects in each group" in text


def test_a_search_that_cannot_succeed_offers_no_protocol():
    text = told("detect-disease", prevalence=0.02, population_size=50, sensitivity=0.7)
    assert "even testing the whole population falls short of 95%" in text
    assert "protocol" not in text


def one_of(*values):
    return st.sampled_from(values)


def merged(*parts):
    return st.tuples(*parts).map(lambda dicts: {k: v for d in dicts for k, v in d.items()})


def fields(**strategies):
    return st.fixed_dictionaries(strategies)


share = one_of(0.3, 1e-30, 1e-8, 0.01, 0.3000001, 0.5, 0.99, 1 - 1e-16)
amount = one_of(1, 1e-30, 0.01, 7, 1e30)
effect = one_of(2, 1e-6, 0.5, 1, 1.000001, 1e6)
count = one_of(30, 2, 3, 1500, 10**9)
alpha = fields(alpha=one_of(0.05, 1e-15, 0.999999))
power = fields(power=one_of(0.8, 0.5, 1 - 1e-16))
for_groups = merged(power, fields(ratio=one_of(1, 0.001, 3, 1000)))
EXTREMES = {
    "size-one-proportion": merged(
        fields(reference=share, proportion=share), alpha, power | fields(n=count)
    ),
    "size-two-proportions": merged(
        fields(proportion1=share, proportion2=share), alpha, for_groups | fields(n1=count, n2=count)
    ),
    "size-two-means": merged(
        fields(difference=amount, sd1=amount, sd2=amount),
        alpha,
        for_groups | fields(n1=count, n2=count),
    ),
    "size-cohort": merged(
        fields(risk_unexposed=share),
        fields(risk_ratio=effect) | fields(odds_ratio=effect) | fields(risk_exposed=share),
        alpha,
        for_groups | fields(n_exposed=count, n_unexposed=count),
    ),
    "size-case-control": merged(
        fields(exposure_controls=share),
        fields(odds_ratio=effect) | fields(exposure_cases=share),
        alpha,
        for_groups | fields(n_cases=count, n_controls=count),
    ),
    "detect-disease": merged(
        fields(
            prevalence=share,
            population_size=one_of(None, 1, 2, 200, 10**5, 10**12),
            sensitivity=one_of(1, 0.01, 0.9),
        ),
        fields(confidence=one_of(0.95, 1e-6, 1 - 1e-16)) | fields(n=count),
    ),
}


@pytest.mark.parametrize("name", EXTREMES)
@given(data=st.data(), lang=one_of("en", "fr"))
def test_extreme_inputs_give_a_report_or_a_refusal(name, data, lang):
    inputs = data.draw(EXTREMES[name])
    try:
        report = pyepi.run(name, inputs, lang)
    except pyepi.InputError as error:
        assert error.field in inputs
    else:
        reports.assert_reads_cleanly(report)
        reports.assert_snippet_gives_the_figures(report)
