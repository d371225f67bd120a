"""The ready questions, on inputs that the course never uses."""

# ruff: noqa: E501
import re
from math import ceil, exp, sqrt
from random import Random

import pytest

from pyepi._data.errors import InputError
from pyepi._exercises.exercise import Numeric
from pyepi._exercises.marking import mark
from pyepi._exercises.questions.offered import CALCULATORS, offered
from pyepi._exercises.scheme import Scheme
from pyepi._exercises.solution import Solution
from pyepi._framework.chapters import load
from pyepi._inputs.fields import Choice
from pyepi._language.conventions import language
from pyepi._language.messages import plain
from tools import questions as listing

ENGLISH, FRENCH = language("en"), language("fr")
SETTINGS = {
    "confidence": (0.9, 0.99, 0.4),
    "alpha": (0.01, 0.2, 0.6),
    "power": (0.5, 0.85, 0.99),
    "design_effect": (1, 2.5),
    "ratio": (0.3, 1, 3),
}


def untidy(value, dice):
    if isinstance(value, list):
        return [untidy(item, dice) for item in value]
    if isinstance(value, bool) or not isinstance(value, int | float) or dice.random() < 0.6:
        return value
    if isinstance(value, float) and value < 1:
        return dice.choice([0.0, 1.0, 0.5, 1e-6, 0.999, round(dice.random(), 3)])
    return dice.choice([0, 0, 1, 2, value + 1, value * 7, -value, value * dice.choice([1, 0.37])])


def untidy_solutions(name, count):
    """Each example, then seeded changes to them that the calculator accepts."""
    calculator, dice = load(name), Random(name)
    fields = {field.name: field for field in calculator.form.fields()}
    for _attempt in range(40 * count):
        inputs = dict(dice.choice(calculator.examples).inputs)
        inputs = {key: untidy(value, dice) for key, value in inputs.items()}
        inputs |= {key: dice.choice(SETTINGS[key]) for key in SETTINGS if key in fields}
        if isinstance(fields.get("design"), Choice):
            inputs["design"] = dice.choice(list(fields["design"].options))
        if isinstance(inputs.get("times"), str):
            times = ["0", "0*", "0.25", "0.25*", "1.5", "3", "3*", "1200.5", "2000000*"]
            inputs["times"] = ", ".join(dice.choices(times, k=dice.randint(1, 9)))
        solution = Solution(name, inputs)
        try:
            solution["n"]
        except InputError:
            continue
        yield solution
        if not (count := count - 1):
            return
    raise AssertionError(f"{name} accepts too few of these inputs")


def words(question, lang):
    others = (
        [each.remark for each in (*question.mistakes, *question.also)]
        if isinstance(question, Numeric)
        else question.options.values()
    )
    return " ".join(plain(t, lang) for t in (question.prompt, question.hint, *others) if t)


def check(solution, most):
    questions = list(offered(solution).values())
    for question in questions:
        text = words(question, ENGLISH)
        assert not re.search(r"1\.96\b|95% (conf|int)|[^.\d]5% level|3\.84|[{}]|None", text), text
        assert words(question, FRENCH) != text
    for question in Random(0).sample(questions, min(most, len(questions))):
        if isinstance(question, Numeric):
            assert Scheme(question, solution).bands
            right = repr(question.asked.of(solution))
        else:
            right = question.answer(solution)
        assert mark(question, solution, right, ENGLISH).status == "right", question.name


@pytest.mark.parametrize("name", CALCULATORS)
def test_untidy_inputs_give_questions_that_follow_the_level_and_can_be_marked(name):
    is_fitted = all("data" in example.inputs for example in load(name).examples)
    for solution in untidy_solutions(name, 1 if is_fitted else 6):
        check(solution, 3 if is_fitted else 8)


def asked(name, **inputs):
    return offered(Solution(name, inputs))


def cells(*counts, **more):
    return {**dict(zip("abcd", counts, strict=True)), **more}


def told(name, inputs, question, answer):
    solution = Solution(name, inputs)
    return mark(offered(solution)[question], solution, f"{answer:.6g}", ENGLISH)


def fleiss(p1, p2, k):
    p = (k * p1 + p2) / (k + 1)
    under_h1 = sqrt(p1 * (1 - p1) / k + p2 * (1 - p2))
    return ((2.576 * sqrt(p * (1 - p) * (1 + 1 / k)) + 1.036 * under_h1) / (p1 - p2)) ** 2


STRICT = {"alpha": 0.01, "power": 0.85, "ratio": 3}
RATES = {"events1": 48, "person_time1": 9600, "events2": 27, "person_time2": 13500, "per": 1000}
PAIRS = {"both": 40, "first_only": 25, "second_only": 10, "neither": 25}
AGES = {"events": [2, 30], "person_time": [4000, 1000], "standard_population": [1, 3], "per": 100}
MEANS = {"means": [12, 9], "sds": [2, 5], "sizes": [40, 10]}
PAIRED = {"values1": [5, 9, 7, 8], "values2": [4, 5, 4, 8], "paired": True}
SURVEY = {"positives": 60, "tested": 400, "sensitivity": 0.8, "specificity": 0.95}
FACTOR = {"risk_ratio": [4], "exposure_prevalence": [0.2]}
TABLE, RATED = {"table": [[20, 30, 10], [10, 90, 40]]}, {"table": [[20, 5], [10, 15]]}
CONTROLS = {"exposure_controls": 0.2, "odds_ratio": 3, **STRICT}
CLUSTERS = {"values": [1, 2, 6, 4, 4, 7, 0, 3, 3], "cluster_size": 3, "n": 4, "clusters": 2}
LOG_TEN = {
    "model": "linear",
    "table": "intercept; 0.5; 0.1\ndose; 0.02; 0.01",
    "profile": "dose = 40",
    "outcome_transform": "log10",
}
HALF_DAYS = {"times": "A: 0.5, 0.75*, 1.25, 1.25*, 2.5, 4\nB: 3, 6, 7"}
DESIGNED = {"proportion": 0.3, "precision": 0.05, "design_effect": 2, "population_size": 2000}
N0 = 1.96**2 * 0.21 / 0.05**2
STRATA = {"tables": [[10, 30, 5, 55], [40, 20, 15, 25]]}
MEAL = {"tables": [[30, 10, 5, 35], [20, 20, 15, 25]]}

# Each answer is worked as its hint says. With a name, it is that mistake.
BY_HAND = [
    ("two-by-two", cells(9, 41, 20, 30, confidence=0.9), "risk_ratio.ci.1", 0.45 * exp(1.645 * sqrt(41 / 450 + 30 / 1000)), None),
    ("two-by-two", cells(9, 41, 20, 30, confidence=0.99), "odds_ratio.ci.0", 27 / 82 * exp(-2.326 * sqrt(1 / 9 + 1 / 41 + 1 / 20 + 1 / 30)), "one-sided-limit"),
    ("two-by-two", cells("9", "41", "20", "30"), "risk_exposed", 9 / 100, "over-everyone"),
    ("two-by-two", cells(9, 41, 20, 30), "risk_difference", -0.22, None),
    ("two-by-two", cells(9, 41, 20, 30), "risk_difference", 0.22, "groups-exchanged"),
    ("two-by-two", cells(20, 10, 30, 90, design="case-control"), "attributable_fraction_exposed", 5 / 6, None),
    ("outbreak", MEAL, "risk_ratio.0", 30 * 35 / 50, "odds-for-risks"),
    ("outbreak", MEAL, "risk_ratio.ci.0.0", 6 * exp(-1.96 * sqrt(10 / 1200 + 35 / 200)), None),
    ("outbreak", MEAL, "attack_rate_exposed.1", 15 / 40, "other-attack-rate"),
    ("stratified", STRATA, "mh_risk_ratio", (10 * 60 + 40 * 40) / (5 * 40 + 15 * 60), None),
    ("stratified", STRATA, "stratum_risk_ratio.1", 40 * 25 / 300, "odds-ratio-in-strata"),
    ("compare-rates", RATES, "rate1", 0.005, "unscaled"),
    ("compare-rates", RATES, "rate_ratio", 48 / 27, "events-alone"),
    ("compare-rates", RATES, "rate_ratio.ci.wald.1", 2.5 * exp(1.96 * sqrt(1 / 48 + 1 / 27)), None),
    ("standardisation", AGES, "direct_rate", (0.05 + 3 * 3) / 4, None),
    ("standardisation", AGES, "direct_rate", 0.64, "crude-rate"),
    ("standardisation", AGES, "crude_rate", 1.525, "unweighted-rates"),
    ("standardisation", {"observed": 7, "expected": 4}, "smr", 4 / 7, "expected-over-observed"),
    ("chi-square", TABLE, "expected.1.2", 140 * 50 / 200, None),
    ("chi-square", TABLE, "chi_square.df", 5, "cells-for-df"),
    ("chi-square", TABLE, "chi_square.stat", 121 / 20 + 36 / 30 + 25 / 10 + 121 / 10 + 36 / 90 + 25 / 40, "over-observed"),
    ("matched-pairs", PAIRS, "odds_ratio", 65 / 35, "unmatched"),
    ("matched-pairs", PAIRS, "odds_ratio.ci.wald.0", 2.5 * exp(-1.96 * sqrt(0.14)), None),
    ("matched-pairs", PAIRS, "mcnemar.stat", 14**2 / 35, "corrected"),
    ("attributable-risk", FACTOR, "attributable_fraction_population.0", 0.6 / 1.6, None),
    ("attributable-risk", FACTOR, "attributable_fraction_population.0", 0.75 * 0.2, "by-share-exposed"),
    ("kappa", RATED, "expected_agreement", (25 * 30 + 25 * 20) / 50**2, None),
    ("kappa", RATED, "kappa", 0.2, "beyond-chance"),
    ("true-prevalence", SURVEY, "true_prevalence", 0.1 / 0.75, None),
    ("true-prevalence", SURVEY, "true_prevalence", 0.15 / 0.8, "missed-only"),
    ("compare-means", MEANS, "welch.stat", 3 / sqrt(2.6), None),
    ("compare-means", MEANS, "welch.stat", 3 / sqrt((39 * 4 + 9 * 25) / 48 / 8), "pooled"),
    ("compare-means", MEANS, "difference.se", 2 / sqrt(40) + 5 / sqrt(10), "errors-added"),
    ("compare-means", PAIRED, "difference.se", sqrt(10 / 3), "sd-of-differences"),
    ("mean-ci", {"values": [1, 2, 6], "confidence": 0.9}, "mean.ci.0", 3 - 1.645 * sqrt(7 / 3), None),
    ("proportion-ci", {"events": 6, "n": 20}, "proportion.ci.1", 0.3 + 1.96 * sqrt(0.21 / 20), None),
    ("describe", {"values": [1, 2, 6]}, "variance", 14 / 3, "by-n"),
    ("size-proportion", DESIGNED, "n", ceil(2 * N0 * 2000 / (1999 + 2 * N0)), None),
    ("size-proportion", DESIGNED, "n", ceil(N0 * 2000 / (1999 + N0)), "no-design-effect"),
    ("size-two-proportions", {"proportion1": 0.4, "proportion2": 0.3, **STRICT}, "n2.fleiss", ceil(fleiss(0.4, 0.3, 3)), None),
    ("size-two-means", {"difference": 1, "sd1": 2, "sd2": 4, **STRICT}, "n2.normal", ceil(3.612**2 * (4 / 3 + 16)), None),
    ("size-two-means", {"difference": 1, "sd1": 2, "sd2": 4, "method": "course", **STRICT}, "n2", ceil((2.576 * sqrt(16 / 3) + 1.036 * sqrt(4 / 3 + 16)) ** 2), None),
    ("size-mean", {"sd": 10.2042, "precision": 1}, "n", ceil(1.96**2 * 10.2042**2), "z-from-table"),
    ("size-cohort", {"risk_unexposed": 0.1, "risk_ratio": 2, **STRICT}, "n_exposed", ceil(fleiss(0.1, 0.2, 3)), None),
    ("size-case-control", CONTROLS, "n_cases", ceil(fleiss(0.2, 3 / 7, 3)), None),
    ("size-case-control", CONTROLS, "n_controls", ceil(fleiss(0.2, 3 / 7, 3)), "other-group"),
    ("size-case-control", CONTROLS, "exposure_cases", 0.6, "odds-ratio-on-share"),
    # The clusters have means of 3, 5 and 2, and variances of 14/3, 2 and 2.
    ("cluster-sampling", CLUSTERS, "variance.cluster", (14 / 9 / 2 + 26 / 9 / 4) / 2, None),
    ("cluster-sampling", {**CLUSTERS, "n": 6}, "variance.stratified", 26 / 3 / 4 / 9, None),
    ("read-model", LOG_TEN, "prediction.original_scale", exp(1.3), "base-e"),
    ("kaplan-meier", HALF_DAYS, "table[A].survival.1", 5 / 6 * 3 / 4, None),
    ("kaplan-meier", HALF_DAYS, "table[A].survival.1", 5 / 6 * 2 / 3, "censored-too-soon"),
    ("kaplan-meier", HALF_DAYS, "table[A].at_risk.1", 5, "censored-kept"),
]  # fmt: skip


@pytest.mark.parametrize(("name", "inputs", "question", "answer", "mistake"), BY_HAND)
def test_the_hint_leads_to_the_answer_and_a_mistake_is_known(
    name, inputs, question, answer, mistake
):
    verdict = told(name, inputs, question, answer)
    status = "right" if mistake in (None, "z-from-table") else "wrong"
    assert (verdict.status, verdict.method) == (status, mistake)


@pytest.mark.parametrize(
    ("name", "inputs", "withheld", "kept"),
    [
        ("two-by-two", cells(0, 40, 9, 31), "risk_ratio odds_ratio.ci.0 nnt", "risk_exposed"),
        ("two-by-two", cells(3, 4, 1, 9), "chi_square.significant why_prevented", "risk_ratio"),
        ("two-by-two", cells(9, 4, 5, 9, design="case-control"), "risk_exposed", "odds_ratio"),
        ("two-by-two", cells(9, 4, 5, 9, design="cross-sectional"), "has_risk_ratio", "design"),
        (
            "stratified",
            {"tables": [[0, 9, 4, 6], [5, 5, 2, 8]]},
            "woolf_odds_ratio",
            "mh_odds_ratio",
        ),
        ("proportion-ci", {"events": 1, "n": 30}, "proportion.ci.0", "proportion.ci.1"),
        ("true-prevalence", {**SURVEY, "positives": 5}, "true_prevalence", "apparent_prevalence"),
        ("size-proportion", {"proportion": [0.2, 0.5, 0.7], "precision": 0.1}, "safest", "n.1"),
        ("sampling-distribution", {"values": [1, 5, 6], "n": 1}, "rule", "sampling_variance"),
    ],
)
def test_a_question_is_withheld_where_its_words_would_be_false(name, inputs, withheld, kept):
    names = asked(name, **inputs).keys()
    assert kept in names
    assert not names & withheld.split()


def test_a_survey_is_asked_about_prevalence():
    questions = asked("two-by-two", **cells(9, 4, 5, 9, design="cross-sectional"))
    prompts = [plain(question.prompt, ENGLISH) for question in questions.values()]
    assert "What is the prevalence ratio?" in prompts
    assert not [prompt for prompt in prompts if "risk" in prompt]


@pytest.mark.parametrize(
    ("name", "columns", "question", "answer", "mistake"),
    [
        ("two-by-two", {"exposure": "x", "outcome": "y"}, "risk_ratio", 2 / 3 / 0.75 * 0.5, "other-outcome"),
        ("outbreak", {"exposures": ["x"], "outcome": "y"}, "risk_ratio.0", 6, "odds-for-risks"),
        ("matched-pairs", {"first": "x", "second": "y"}, "discordant", 50, "concordant"),
        ("chi-square", {"rows": "x", "columns": "y"}, "chi_square.df", 4, "cells-for-df"),
        ("stratified", {"exposure": "x", "outcome": "y", "strata": ["z"]}, "mh_risk_ratio", 6, "odds-ratio-in-strata"),
    ],
)  # fmt: skip
def test_mistakes_are_known_on_counts_from_a_data_set(name, columns, question, answer, mistake):
    rows = [f"{row},{z}" for row in ["1,1", "1,1", "1,0", "0,1", *["0,0"] * 3] * 5 for z in "ab"]
    inputs = {"data": "\n".join(["x,y,z", *rows]), **columns}
    assert told(name, inputs, question, answer).method == mistake


def test_a_small_table_may_be_given_its_exact_interval():
    # R: fisher.test(matrix(c(3, 1, 1, 3), 2))$conf.int
    verdict = told("two-by-two", cells(3, 1, 1, 3), "odds_ratio.ci.0", 0.2117)
    assert (verdict.status, verdict.method) == ("right", "exact")


def test_the_list_for_teachers_is_that_of_the_catalogue():
    assert listing.PAGE.read_text("utf-8") == listing.page(), "Run python -m tools.questions"
