"""Each size calculator's promise, as its report words it, against many simulated studies."""

import re

import numpy as np
import pytest
from pytest import approx
from scipy import stats

import pyepi

STUDIES = 40_000
# Three standard errors of the simulation, and half a point of rounding.
CLOSE = 0.0125
# A report states the formula's own figure while that is within two points.
ROUGH = 0.02 + CLOSE
STATED = re.compile(r"(?:result is|positive test is|about|In about) (?:over )?([\d.]+)%")


@pytest.fixture
def rng():
    return np.random.default_rng(2024)


def stated(name, inputs):
    """The report's results, its words, and the chance that its first sentence states."""
    report = pyepi.run(name, inputs)
    text = " ".join(report.to_text().split())
    return report.values, text, float(STATED.search(text)[1]) / 100


def sizes_after(opening, text):
    """The one or two sizes that follow, in the order in which they are named."""
    found = re.search(opening + r" ([\d,]+)(?: [a-z 1]+? and ([\d,]+))?", text)
    return [int(size.replace(",", "")) for size in (found[1], found[2] or found[1])]


def protocol_sizes(text):
    return sizes_after("protocol: (?:With|.*?needs)", text)


def remedy(text):
    return sizes_after("would take about", text)


def chi_square_wins(rng, p1, p2, n1, n2, alpha=0.05):
    x1, x2 = rng.binomial(n1, p1, STUDIES), rng.binomial(n2, p2, STUDIES)
    pooled = (x1 + x2) / (n1 + n2)
    error = np.sqrt(pooled * (1 - pooled) * (1 / n1 + 1 / n2))
    return np.mean(np.sign(p2 - p1) * (x2 / n2 - x1 / n1) > stats.norm.isf(alpha / 2) * error)


def t_wins(rng, difference, sd1, sd2, n1, n2):
    s1, s2 = (
        sd * np.sqrt(rng.chisquare(n - 1, STUDIES) / (n - 1)) for sd, n in ((sd1, n1), (sd2, n2))
    )
    gap = rng.normal(difference, np.sqrt(sd1**2 / n1 + sd2**2 / n2), STUDIES)
    test = stats.ttest_ind_from_stats(gap, s1, n1, 0, s2, n2, equal_var=sd1 == sd2)
    return np.mean((test.pvalue < 0.05) & (gap > 0))


def assert_power_is_told(values, text, chance, inputs, wins, key="actual_power"):
    """`wins(first, second)` simulates the sizes that the report names, in that order."""
    simulated = wins(*protocol_sizes(text))
    assert values[key] == approx(simulated, abs=CLOSE)
    assert chance == approx(simulated, abs=CLOSE if "Actual power" in text else ROUGH)
    wanted = inputs.get("power", 0.8)
    if simulated < wanted - ROUGH:
        assert "% power, in a two-sided" not in text
        assert wins(*remedy(text)) > wanted - ROUGH


@pytest.mark.parametrize("method", ["fleiss", "course"])
@pytest.mark.parametrize(
    ("p1", "p2", "more"),
    [
        (0.05, 0.2, {}),
        (0.2, 0.05, {}),
        (0.03, 0.02, {"power": 0.9}),
        (0.5, 0.45, {"alpha": 0.01}),
        (0.95, 0.05, {}),
        (0.3, 0.8, {"power": 0.99}),
        (2e-5, 1e-5, {}),
        (0.01, 0.2, {"ratio": 10}),
        (0.01, 0.2, {"ratio": 0.1}),
        (0.999, 0.9, {"ratio": 3}),
        (0.05, 0.2, {"n1": 44, "n2": 44}),
        (0.02, 0.3, {"n1": 8, "n2": 60}),
    ],
)
def test_two_proportions(rng, method, p1, p2, more):
    inputs = {"proportion1": p1, "proportion2": p2, "method": method, **more}
    assert_power_is_told(
        *stated("size-two-proportions", inputs),
        inputs,
        lambda n1, n2: chi_square_wins(rng, p1, p2, n1, n2, more.get("alpha", 0.05)),
        "actual_power" if method == "course" else "actual_power.fleiss",
    )


@pytest.mark.parametrize("method", ["normal", "course"])
@pytest.mark.parametrize(
    ("difference", "sd1", "sd2", "more"),
    [
        (5, 5, 10, {}),
        (5, 10, 5, {}),
        (1, 1.8, 1.8, {"power": 0.9}),
        (2, 1, 1, {}),
        (3, 1, 2, {"power": 0.95}),
        (4, 1, 3, {"ratio": 10}),
        (4, 3, 1, {"ratio": 0.2}),
        (5, 2, 1, {"n1": 2, "n2": 30}),
        (5, 1, 2, {"n1": 2, "n2": 30}),
        (3, 2, 5, {"n1": 12, "n2": 25}),
    ],
)
def test_two_means(rng, method, difference, sd1, sd2, more):
    inputs = {"difference": difference, "sd1": sd1, "sd2": sd2, "method": method, **more}
    assert_power_is_told(
        *stated("size-two-means", inputs),
        inputs,
        lambda n1, n2: t_wins(rng, difference, sd1, sd2, n1, n2),
        "actual_power" if method == "course" else "actual_power.normal",
    )


def test_groups_of_one_have_no_power():
    _values, text, chance = stated("size-two-means", {"difference": 10, "sd1": 1})
    assert (protocol_sizes(text), chance, remedy(text)) == ([1, 1], 0, [2, 2])


@pytest.mark.parametrize(
    ("name", "baseline", "implied"),
    [
        ("size-cohort", "risk_unexposed", "risk_exposed"),
        ("size-case-control", "exposure_controls", "exposure_cases"),
    ],
)
@pytest.mark.parametrize(
    ("p1", "odds_ratio", "ratio"),
    [(0.05, 2, 1), (0.4, 2, 4), (0.001, 20, 10), (0.3, 0.1, 4), (0.02, 15, 0.25), (0.9, 0.05, 1.5)],
)
def test_cohorts_and_case_control_studies(rng, name, baseline, implied, p1, odds_ratio, ratio):
    inputs = {baseline: p1, "odds_ratio": odds_ratio, "ratio": ratio}
    values, text, chance = stated(name, inputs)
    assert_power_is_told(
        values,
        text,
        chance,
        inputs,
        lambda n2, n1: chi_square_wins(rng, p1, values[implied], n1, n2),
    )


@pytest.mark.parametrize(
    ("reference", "p", "more"),
    [
        (0.2, 0.25, {}),
        (0.5, 0.9, {}),
        (0.01, 0.1, {}),
        (0.1, 0.01, {"power": 0.9}),
        (0.001, 0.003, {}),
        (0.2, 0.25, {"n": 300}),
        (0.05, 0.001, {"n": 70}),
    ],
)
def test_one_proportion(rng, reference, p, more):
    def wins(n, _same):
        gap = np.sign(p - reference) * (rng.binomial(n, p, STUDIES) / n - reference)
        return np.mean(gap > stats.norm.isf(0.025) * np.sqrt(reference * (1 - reference) / n))

    inputs = {"reference": reference, "proportion": p, **more}
    assert_power_is_told(*stated("size-one-proportion", inputs), inputs, wins)


@pytest.mark.parametrize(
    ("p", "margin", "size"),
    [
        (0.3, 0.04, None),
        (0.3, 0.04, 1000),
        (0.5, 0.2, 40),
        (0.01, 0.05, None),
        (0.5, 0.3, None),
        (0.1, 0.1, 30),
        (0.02, 0.03, 200),
        (0.2, 0.25, 20),
    ],
)
def test_the_margin_of_a_proportion(rng, p, margin, size):
    def within(n):
        if size is None:
            cases = rng.binomial(n, p, STUDIES)
        else:
            cases = rng.hypergeometric(round(p * size), size - round(p * size), n, STUDIES)
        return np.mean(abs(cases / n - p) <= margin + 1e-12)

    inputs = {"proportion": p, "precision": margin, "population_size": size}
    values, text, chance = stated("size-proportion", inputs)
    simulated = within(values["n"])
    assert values["actual_confidence"] == approx(simulated, abs=CLOSE)
    assert chance == approx(simulated, abs=ROUGH)
    assert ("the actual confidence is" in text) == (values["actual_confidence"] < 0.93)
    if "the actual confidence is" in text:
        assert within(remedy(text)[0]) > 0.95 - CLOSE


@pytest.mark.parametrize(("margin", "size"), [(2, None), (24, None), (5, 60), (2, 12), (9, 200)])
def test_the_margin_of_a_mean(rng, margin, size):
    values, _text, chance = stated(
        "size-mean", {"sd": 15, "precision": margin, "population_size": size}
    )
    if size is None:
        samples = rng.normal(0, 15, (STUDIES // 4, values["n"]))
    else:
        population = 15 * stats.zscore(stats.norm.ppf((np.arange(size) + 0.5) / size))
        samples = rng.permuted(np.tile(population, (STUDIES // 4, 1)), axis=1)[:, : values["n"]]
    simulated = np.mean(abs(samples.mean(axis=1)) <= margin)
    assert values["actual_confidence"] == approx(simulated, abs=CLOSE)
    assert chance == approx(simulated, abs=ROUGH)


def test_a_design_effect_makes_up_for_pairs_that_are_alike(rng):
    inputs = {"proportion": 0.3, "precision": 0.04, "design_effect": 2}
    values, _text, chance = stated("size-proportion", inputs)
    pairs = values["n"] // 2
    simulated = np.mean(abs(rng.binomial(pairs, 0.3, STUDIES) / pairs - 0.3) <= 0.04)
    assert chance == approx(simulated, abs=CLOSE)


@pytest.mark.parametrize(
    ("prevalence", "size", "sensitivity", "more"),
    [
        (0.05, 200, 1, {}),
        (0.001, None, 0.6, {}),
        (0.1, 30, 0.8, {"confidence": 0.99}),
        (0.02, 60, 0.9, {"n": 20}),
        (0.8, None, 1, {}),
    ],
)
def test_detecting_a_disease(rng, prevalence, size, sensitivity, more):
    inputs = {"prevalence": prevalence, "population_size": size, "sensitivity": sensitivity}
    values, _text, chance = stated("detect-disease", inputs | more)
    n, diseased = more.get("n") or values["n"], values["diseased"]
    if size is None:
        drawn = rng.binomial(n, prevalence, STUDIES)
    else:
        drawn = rng.hypergeometric(diseased, size - diseased, n, STUDIES)
    assert chance == approx(np.mean(rng.binomial(drawn, sensitivity) > 0), abs=CLOSE)
    assert "n" in more or chance >= more.get("confidence", 0.95)
