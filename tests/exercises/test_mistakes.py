"""Each mistake, made here by hand, is recognised."""

from math import ceil, exp, log, sqrt

import pytest
from support.exercises import EXERCISES, GENERATORS, solved, verdict

from pyepi._exercises.exercise import Numeric

PARVO = "parvovirus-interferon"
PARVO_RR, PARVO_VARIANCE = (5 / 47) / (18 / 53), 1 / 5 - 1 / 47 + 1 / 18 - 1 / 53
STRATA, AGES = "stratified-sampling-heart-defect", "heart-disease-pressure-age"
PAIRS, SERIES = "sampling-distribution-weights-not-replaced", "survival-series-7"
ANGIOGRAPHY, LOGIT = "angiography-complications", -5.9277 + 0.1831 + 75 * 0.0402 + 0.6402
ANOMALY, MEANS = "size-proportion-anomaly-absolute", "size-two-means-cholesterol"
POOLED = (74 * 52**2 + 26 * 70**2) / 100
DOGS = [
    (seen, sum(row) * column / 181)
    for row in ((39, 26), (27, 16), (55, 18))
    for seen, column in zip(row, (121, 60), strict=True)
]

MISTAKES = [
    ("inverted", PARVO, "risk_ratio", 1 / PARVO_RR),
    ("odds-for-risks", PARVO, "risk_ratio", 5 * 35 / (42 * 18)),
    ("risks-for-odds", "factor-f-case-control", "odds_ratio", (20 / 30) / (30 / 120)),
    ("rows-for-columns", PARVO, "risk_ratio", (5 / 23) / (42 / 77)),
    ("other-outcome", PARVO, "risk_ratio", (42 / 47) / (35 / 53)),
    ("log-scale", PARVO, "risk_ratio.ci.0", log(PARVO_RR) - 1.96 * sqrt(PARVO_VARIANCE)),
    ("other-limit", PARVO, "risk_ratio.ci.0", PARVO_RR * exp(1.96 * sqrt(PARVO_VARIANCE))),
    ("no-z", PARVO, "risk_ratio.ci.1", PARVO_RR * exp(sqrt(PARVO_VARIANCE))),
    ("one-sided-limit", PARVO, "risk_ratio.ci.1", PARVO_RR * exp(1.645 * sqrt(PARVO_VARIANCE))),
    ("variance-in-limit", PARVO, "risk_ratio.ci.1", PARVO_RR * exp(1.96 * PARVO_VARIANCE)),
    ("rate-variance", PARVO, "risk_ratio.ci.1", "0.84"),
    ("test-based", "canteen-tuna", "odds_ratio.ci.0", "3.8"),
    ("test-based", "canteen-outbreak", "odds_ratio.ci.0.1", "19"),
    ("test-based", "parvovirus-placebo", "risk_ratio.ci.0", "1.39"),
    ("yates", PARVO, "chi_square.stat", 100 * (581 - 50) ** 2 / (47 * 53 * 23 * 77)),
    ("population-fraction", "infarction-aspirin", "prevented_fraction_exposed", 0.45 / 2),
    ("exposed-fraction", "road-deaths-seat-belt", "attributable_fraction_population", 6.9 / 7.9),
    ("sample-variance", "describe-five-weights", "population_variance", 94 / 4),
    ("rooted", "describe-five-weights", "population_variance", sqrt(94 / 5)),
    ("not-rooted", "mean-ci-cholesterol", "mean.se", 0.75**2 / 100),
    ("sd-for-se", "mean-ci-cholesterol", "mean.se", 0.75),
    ("sd-in-limit", "mean-ci-cholesterol", "mean.ci.1", 2.5 + 1.96 * 0.75),
    ("no-correction", "proportion-ci-poll", "proportion.se", sqrt(0.35 * 0.65 / 160)),
    ("no-correction", PAIRS, "sampling_variance", 18.8 / 2),
    ("no-correction", STRATA, "variance.given", (0.05 * 0.95 + 0.15 * 0.85 + 0.25) / 90),
    ("no-correction", "systematic-sampling-infarction", "variance.simple", 0.45 * 0.55 / 4),
    ("no-correction", "size-mean-target-variance", "n", ceil(10 / 0.45)),
    ("replacement", PAIRS, "samples", 5 * 5),
    ("population-variance", PAIRS, "sampling_variance", 18.8),
    ("proportional", STRATA, "allocation.optimal.2", 10),
    ("by-variance", STRATA, "allocation.optimal.2", round(30 * 0.25 / 0.425)),
    ("unweighted", "new-strata", "population_mean", (0.03 + 0.15 + 0.48) / 3),
    ("one-step-more", "systematic-sampling-cattle", "last", 14 + 25_000 * 20),
    ("subjects-for-clusters", "draw-sample-cattle-herds", "clusters", 25_000),
    ("between-only", "cluster-sampling-three-clusters", "variance.cluster", 2 * 0.25**2 / 3),
    ("other-margin", "size-proportion-anomaly-relative", "n.0", ceil(1.96**2 * 0.0475 / 0.1**2)),
    ("whole-width", ANOMALY, "n.0", ceil(1.96**2 * 0.0475 / 0.01**2)),
    ("one-sided-size", ANOMALY, "n.0", ceil(1.645**2 * 0.0475 / 0.005**2)),
    ("no-power", MEANS, "n2", ceil(1.96**2 * 0.85**2 * 1.25 / 0.12**2)),
    ("equal-groups", MEANS, "n2", ceil(3.24**2 * 0.85**2 * 2 / 0.12**2)),
    ("other-group", MEANS, "n2", 2636),
    ("crude", AGES, "mh_odds_ratio", 45 * 405 / (66 * 116)),
    ("risk-ratio-in-strata", AGES, "stratum_odds_ratio.0", (9 / 26) / (36 / 183)),
    ("total-df", "citalopram", "subjects", 4 + 25),
    ("z-inverted", "citalopram", "coefficient.dose.stat", 0.012522 / 0.054184),
    ("sign", "citalopram", "coefficient.vitamins.stat", 0.528653 / 0.281295),
    ("not-squared", ANGIOGRAPHY, "coefficient.stent.chi_square", 0.6402 / 0.2218),
    ("margin-on-ratio", ANGIOGRAPHY, "odds_ratio.stent.ci.0", exp(0.6402) - 1.96 * 0.2218),
    ("no-intercept", ANGIOGRAPHY, "linear_predictor", LOGIT + 5.9277),
    ("complement", ANGIOGRAPHY, "prediction.complement", 1 / (1 + exp(-LOGIT))),
    ("odds-for-probability", ANGIOGRAPHY, "prediction.complement", exp(-LOGIT)),
    ("logit", ANGIOGRAPHY, "prediction.complement", LOGIT),
    ("separate-samples", "creatine-kinase", "ppv_at_prevalence.0", 387 / (387 + 46)),
    ("test-for-disease", "creatine-kinase", "specificity", 454 / (454 + 13)),
    ("opposite-measure", "creatine-kinase", "sensitivity", 454 / 500),
    ("accuracy", "arthritis-community-b", "youden", (1485 + 3465) / 5500),
    ("apparent-prevalence", "arthritis-community-b", "sample_prevalence", (1485 + 385) / 5500),
    ("censored-as-events", SERIES, "table.survival.1", 7 / 13),
    ("censored-as-events", "leukaemia-6mp", "median[6-MP]", 16),
    ("censored-dropped", SERIES, "table.survival.1", 4 / 7),
    ("censored-kept", SERIES, "table.survival.1", 10 / 13),
    ("censored-too-soon", SERIES, "table.survival.1", 10 / 11 * 7 / 9),
    ("one-factor", SERIES, "table.survival.1", 8 / 10),
    ("limit-of-inverse", PARVO, "risk_ratio.ci.0", exp(-1.96 * sqrt(PARVO_VARIANCE)) / PARVO_RR),
    ("rows-for-columns", "factor-e-cohort", "risk_unexposed", 28 / 47),
    ("over-everyone", "factor-e-cohort", "risk_exposed", 19 / 900),
    ("difference", "factor-e-cohort", "risk_ratio", 19 / 225 - 28 / 675),
    ("risks-for-odds", "canteen-outbreak", "odds_ratio.0", (59 / 77) / (12 / 43)),
    ("excess-risk", "infarction-placebo", "attributable_fraction_exposed", 0.818),
    ("margin-alone", "mean-ci-cholesterol", "mean.ci.0", 1.96 * 0.075),
    (
        "correction-not-rooted",
        "proportion-ci-poll",
        "proportion.se",
        sqrt(0.35 * 0.65 / 160) * 1040 / 1199,
    ),
    (
        "needless-correction",
        "sampling-distribution-weights-replaced",
        "sampling_variance",
        9.4 * 3 / 4,
    ),
    ("sample-of-means", PAIRS, "sampling_variance", 70.5 / 9),
    ("no-correction", "size-proportion-smokers-tenth", "n", round(1.96**2 * 0.1875 / 0.075**2)),
    ("rounded-down", "size-proportion-smokers-tenth", "n", 113),
    ("rounded-down", "size-mean-systolic-both", "n", 1),
    ("base-ten", "citalopram", "prediction.original_scale", 10**4.2745),
    ("ratio-for-coefficient", "stent-table", "coefficient.stent", 32 * 1559 / (331 * 80)),
    ("df-for-value", "new-critical-value", "quantile", 3),
    ("both-tails", "new-normal", "upper", 2 * 0.0287),
    ("cells-for-df", "new-critical-value", "quantile", 14.07),
    ("other-tail", "new-critical-value", "quantile", 0.352),
    ("halved-alpha", "new-critical-value", "quantile", 9.35),
    ("mean-for-median", "new-description", "median", 25.1 / 6),
    ("by-n", "new-description", "variance", (106.17 - 25.1**2 / 6) / 6),
    ("unscaled", "new-rate", "rate", 114 / (5 * 810 + 2.5 * 314)),
    ("second-less-first", "new-two-means", "difference", 780 - 830),
    ("errors-added", "new-two-means", "difference.se", 52 / sqrt(75) + 70 / sqrt(27)),
    ("pooled", "new-two-means", "welch.stat", 50 / sqrt(POOLED / 75 + POOLED / 27)),
    ("sd-of-differences", "new-paired-means", "difference.se", sqrt((628 - 50**2 / 8) / 7)),
    ("unpaired", "new-paired-means", "difference.se", sqrt((295.5 + 574) / 7 / 8)),
    ("whole-cluster", "new-clusters", "design_effect", 1 + 13 * 0.16),
    (
        "over-observed",
        "new-fit",
        "chi_square.stat",
        9.94**2 / 119 + 1.92**2 / 137 + 9.3**2 / 40 + 1.28**2 / 11,
    ),
    ("unpaired-df", "new-paired-means", "paired.df", 14),
    ("times-effect", "new-clusters", "effective_n", 520 * (1 + 12 * 0.16)),
    ("odds-ratio-on-share", "new-controls-size", "exposure_cases", 3.1 * 0.28),
    ("one-expected", "new-detection", "n.binomial", 100),
    ("by-share-exposed", "new-impact", "attributable_fraction_population.0", 2.8 / 3.8 * 0.06),
    ("other-rate", "new-rates", "rate1", 69 / 18.6),
    ("groups-exchanged", "new-rates", "rate_difference", 69 / 18.6 - 50 / 5.5),
    ("events-alone", "new-rates", "rate_ratio", 50 / 69),
    ("observed-count", "new-chi-square", "expected.0.0", 39),
    ("over-observed", "new-chi-square", "chi_square.stat", sum((o - e) ** 2 / o for o, e in DOGS)),
    ("concordant", "new-pairs", "discordant", 62),
    ("unmatched", "new-pairs", "odds_ratio", (74 / 45) / (45 / 74)),
    ("corrected", "new-pairs", "mcnemar.stat", 28**2 / 57),
    ("other-attack-rate", "new-outbreak", "attack_rate_exposed.0", 23 / 55),
    ("unweighted-rates", "new-direct", "crude_rate", (22 / 15 + 166 / 23 + 1238 / 28) / 3),
    ("crude-rate", "new-direct", "direct_rate", 1426 / 66),
    ("observed", "new-indirect", "expected", 80),
    ("expected-over-observed", "new-indirect", "smr", (7.9 * 1.1 + 5.9 * 8.7 + 39.2) / 80),
    ("well-over-ill", "new-bayes", "likelihood_ratio_positive", 0.04 / 0.84),
    ("uncorrected-prevalence", "new-true-prevalence", "true_prevalence", 115 / 360),
    ("se-for-sp", "new-true-prevalence", "true_prevalence", (115 / 360 - 0.08) / 0.85),
    ("missed-only", "new-true-prevalence", "true_prevalence", 115 / 360 / 0.92),
    ("observed-agreement", "new-kappa", "kappa", 138 / 158),
    ("beyond-chance", "new-kappa", "kappa", 138 / 158 - (42 * 36 + 116 * 122) / 158**2),
    ("one-order", "new-binomial", "density", 0.24 * 0.76**12),
    ("bound-left-out", "new-binomial", "lower", 0.76**13),
]


@pytest.mark.parametrize(("mistake", "name", "question", "answer"), MISTAKES)
def test_a_mistake_is_recognised(mistake, name, question, answer):
    result = verdict(name, question, answer)
    assert (result.status, result.method) == ("wrong", mistake)


def test_every_mistake_is_tried_above():
    declared = {
        mistake.name
        for name in (*EXERCISES, *GENERATORS)
        for question in solved(name)[0].questions
        if isinstance(question, Numeric)
        for mistake in question.mistakes
    }
    assert declared == {mistake for mistake, *_rest in MISTAKES}


@pytest.mark.parametrize(
    ("name", "question", "text"),
    [
        ("breast-cancer-reserpine", "mh_odds_ratio", "1"),
        ("survival-series-6", "table.survival.1", "0.75"),
        ("size-mean-systolic-both", "n", "2"),
        ("arthritis-community-b", "sensitivity", "0.9"),
    ],
)
def test_nothing_is_said_when_a_mistake_gives_the_right_answer(name, question, text):
    result = verdict(name, question, text)
    assert (result.status, result.method) == ("right", None)


def test_a_third_digit_tells_the_odds_ratio_from_the_risk_ratio():
    assert verdict("infarction-placebo", "risk_ratio", "1.82").status == "right"
    assert verdict("infarction-placebo", "risk_ratio", "1.83").method == "odds-for-risks"
    either = verdict("infarction-placebo", "risk_ratio", "1.8")
    assert (either.status, either.method) == ("wrong", None)
    assert "Give three significant digits" in either.message


def test_a_mistake_is_only_called_likely_where_rounding_could_give_its_figure():
    assert "likely cause" in verdict("infarction-aspirin", "odds_ratio", "0.550").message
    assert "likely cause" not in verdict("infarction-aspirin", "odds_ratio", "1.83").message
