import hashlib
import json
import math

import pytest
from support.exercises import GENERATORS, verdict

from pyepi._exercises import catalogue
from pyepi._exercises.exercise import MultipleChoice
from pyepi._exercises.marking import mark, right_answer
from pyepi._framework.calculator import Example
from pyepi._framework.chapters import CHAPTERS_WITH_CALCULATORS
from pyepi._language.conventions import language
from pyepi._language.messages import plain

ENGLISH, FRENCH = language("en"), language("fr")
SEEDS, MARKED_SEEDS = range(1, 201), 50

# What a teacher would expect of each kind of problem.
RANGES = {
    "new-mean": {"mean": (20, 35), "correction": (0.5, 0.9)},
    "new-prevalence": {"proportion": (0.1, 0.5), "correction": (0.5, 0.9)},
    "new-strata": {"population_mean": (0.05, 0.35), "design_effect.optimal": (0.4, 1)},
    "new-systematic": {"step": (5, 40), "size": (40, 250)},
    "new-survey-size": {"n": (100, 1000)},
    "new-trial-size": {"n2": (50, 700)},
    "new-cohort": {
        "risk_ratio": (1.25, 3.5),
        "risk_exposed": (0.05, 0.6),
        "expected_minimum": (5, 200),
    },
    "new-case-control": {"odds_ratio": (1, 5), "expected_minimum": (5, 200)},
    "new-confounding": {"mh_odds_ratio": (1.1, 3.6), "interaction.p": (0.2, 1)},
    "new-logistic": {"odds_ratio.smoker": (1.2, 3.4), "prediction": (0.02, 0.45)},
    "new-test": {"sensitivity": (0.65, 0.95), "ppv": (0.15, 0.95)},
    "new-screening": {"sensitivity": (0.65, 0.95), "specificity": (0.75, 0.97)},
    "new-survival": {"subjects": (13, 17), "events": (6, 14), "median": (3, 60)},
    "new-normal": {"upper": (0.005, 0.4)},
    "new-critical-value": {"quantile": (2.7, 27)},
    "new-description": {"mean": (3, 5), "sd": (0.1, 0.9)},
    "new-samples": {"samples": (6, 10), "sampling_variance": (5, 250)},
    "new-rate": {"rate": (1, 90)},
    "new-two-means": {"welch.stat": (0, 6)},
    "new-paired-means": {"difference": (1, 16), "paired.df": (5, 7)},
    "new-clusters": {"design_effect": (1.2, 7)},
    "new-mean-size": {"n": (19, 900)},
    "new-reference-size": {"n": (70, 1000)},
    "new-means-size": {"n2": (15, 1200)},
    "new-cohort-size": {"risk_exposed": (0.05, 0.46), "n_exposed": (30, 2600)},
    "new-controls-size": {"n_cases": (40, 450)},
    "new-detection": {"n.binomial": (18, 460)},
    "new-risks-and-odds": {"risk_ratio": (1.4, 2.5), "odds_ratio": (1.6, 8)},
    "new-trial": {"risk_ratio": (0.4, 0.85), "nnt": (5, 40)},
    "new-impact": {},
    "new-rates": {"rate_ratio": (1.3, 3.4)},
    "new-chi-square": {"expected_minimum": (5, 60)},
    "new-fit": {"expected_minimum": (5, 30)},
    "new-pairs": {"discordant": (20, 95), "odds_ratio": (1.2, 3.3)},
    "new-outbreak": {},
    "new-scattered-outbreak": {},
    "new-direct": {"crude_rate": (10, 32), "direct_rate": (6, 15)},
    "new-indirect": {"smr": (0.5, 2.2)},
    "new-linear": {"linear_predictor": (105, 175)},
    "new-bayes": {"likelihood_ratio_positive": (6, 50)},
    "new-true-prevalence": {"true_prevalence": (0.03, 0.45)},
    "new-kappa": {"kappa": (0.2, 0.92)},
    "new-cox": {"hazard_ratio.protocol": (0.35, 0.85), "hazard_ratio.stage": (1.6, 3.4)},
    "new-binomial": {"density": (0.03, 0.45)},
}
# These draw only two or three round figures.
FEW_PROBLEMS = {
    "new-critical-value": 20,
    "new-detection": 40,
    "new-mean-size": 80,
    "new-means-size": 80,
    "new-reference-size": 120,
    "new-cohort-size": 120,
    "new-binomial": 120,
}
PINNED = {
    "new-mean": "a0c1120c",
    "new-prevalence": "d01b2719",
    "new-strata": "6c89743c",
    "new-systematic": "85594184",
    "new-survey-size": "2705d76f",
    "new-trial-size": "b1d14671",
    "new-cohort": "150707a7",
    "new-case-control": "95345e52",
    "new-confounding": "0e2ed94c",
    "new-logistic": "a458ce7b",
    "new-test": "6402ac37",
    "new-screening": "88650d98",
    "new-survival": "1191ddc4",
    "new-normal": "1b1889a8",
    "new-critical-value": "dfae53ce",
    "new-description": "38cd5cc5",
    "new-samples": "22fe6749",
    "new-rate": "ba396d63",
    "new-two-means": "39dbf8d2",
    "new-paired-means": "be64848d",
    "new-clusters": "1af8ad93",
    "new-mean-size": "a010a5b3",
    "new-reference-size": "8834525a",
    "new-means-size": "e4d02576",
    "new-cohort-size": "c1946e81",
    "new-controls-size": "e7c65dfd",
    "new-detection": "b3fea479",
    "new-risks-and-odds": "acb6c1aa",
    "new-trial": "4da5679a",
    "new-impact": "606c67ab",
    "new-rates": "c8ade042",
    "new-chi-square": "5ef1e6a8",
    "new-fit": "dd5af590",
    "new-pairs": "e78f913c",
    "new-outbreak": "30495d5b",
    "new-scattered-outbreak": "147baa6e",
    "new-direct": "ea8a690b",
    "new-indirect": "5736d076",
    "new-linear": "abae45ee",
    "new-bayes": "5921e926",
    "new-true-prevalence": "2a2a117d",
    "new-kappa": "876baa5f",
    "new-cox": "ed7b0902",
    "new-binomial": "e2c89b05",
}


def drawn(name, seed):
    inputs = Example(None, GENERATORS[name].exercise(seed).inputs).given(ENGLISH)
    # Which formula leads the worked solution is not drawn, and changes no answer.
    leads = [("method", "course"), ("by_odds_ratio", True)]
    return json.dumps({key: v for key, v in inputs.items() if (key, v) not in leads})


def test_every_chapter_with_calculators_has_a_generator():
    assert all(catalogue.generators(chapter) for chapter in CHAPTERS_WITH_CALCULATORS)


@pytest.mark.parametrize("name", GENERATORS)
def test_200_seeds_give_sensible_problems(name):
    problems = set()
    for seed in SEEDS:
        exercise = GENERATORS[name].exercise(seed)
        solution = exercise.solution()
        problems.add(repr(exercise.inputs))
        assert exercise.id == name
        assert len({question.name for question in exercise.questions}) == len(exercise.questions)
        for key, (low, high) in RANGES[name].items():
            assert low <= solution[key] <= high, (seed, key)
        for question in exercise.questions if seed <= MARKED_SEEDS else ():
            shown = plain(right_answer(question, solution), FRENCH)
            text = question.answer(solution) if isinstance(question, MultipleChoice) else shown
            assert mark(question, solution, text, FRENCH).status == "right", (seed, question.name)
    assert len(problems) >= FEW_PROBLEMS.get(name, 150)


@pytest.mark.parametrize("name", GENERATORS)
def test_published_seeds_replay(name):
    draws = "".join(drawn(name, seed) for seed in (1, 2, 3, 999_999))
    assert hashlib.sha256(draws.encode()).hexdigest()[:8] == PINNED[name]


@pytest.mark.parametrize(
    ("name", "question", "by_hand"),
    [
        ("new-rate", "rate", 1000 * 60 / (5 * 950 + 2.5 * 140)),
        ("new-rates", "rate_ratio", (42 / 5500) / (74 / 21700)),
        ("new-outbreak", "risk_ratio.0", (44 / 79) / (21 / 48)),
        ("new-scattered-outbreak", "odds_ratio.2", (26 / 5) / (28 / 65)),
        ("new-direct", "direct_rate", 0.55 * 10 / 13 + 0.25 * 116 / 17 + 0.2 * 699 / 16),
        ("new-indirect", "smr", 56 / (10.2 * 1.7 + 4.9 * 8.8 + 0.6 * 44.9)),
        ("new-kappa", "kappa", 2 * (46 * 82 - 16 * 7) / (62 * 98 + 53 * 89)),
        ("new-cox", "hazard_ratio.protocol", math.exp(-0.3508)),
        ("new-pairs", "odds_ratio", 32 / 20),
        ("new-clusters", "effective_n", 25 * 22 / (1 + 21 * 0.14)),
        ("new-detection", "n.binomial", math.ceil(math.log(0.01) / math.log(0.97))),
        ("new-binomial", "density", 78 * 0.24**2 * 0.76**11),
    ],
)
def test_the_story_s_own_figures_give_the_answer(name, question, by_hand):
    """The figures are those that the story of seed 3 shows."""
    exercise = GENERATORS[name].exercise(3)
    (asked,) = (each.asked for each in exercise.questions if each.name == question)
    assert asked.of(exercise.solution()) == pytest.approx(by_hand)


@pytest.mark.parametrize("name", ["new-outbreak", "new-scattered-outbreak"])
def test_the_source_of_an_outbreak_stands_out_at_any_place(name):
    solutions = [GENERATORS[name].exercise(seed).solution() for seed in range(1, 31)]
    for solution in solutions:
        *others, strongest = sorted(solution["odds_ratio"])
        assert strongest > 2 * max(others)
    assert len({solution["suspect"] for solution in solutions}) == 3


@pytest.mark.parametrize("name", ["new-cohort-size", "new-controls-size"])
def test_a_size_is_right_by_each_formula_that_courses_teach_but_not_one_sided(name):
    for seed in range(1, 13):
        exercise = GENERATORS[name].exercise(seed)
        solution, (share, size) = exercise.solution(), exercise.questions
        given = solution.given
        p1 = given.get("risk_unexposed") or given["exposure_controls"]
        p2, z = share.asked.of(solution), {0.8: 0.84, 0.9: 1.28}[given["power"]]
        apart = math.sqrt(p1 * (1 - p1) + p2 * (1 - p2))
        pooled = math.sqrt((p1 + p2) * (1 - (p1 + p2) / 2))
        roots = [
            (1.96 * math.sqrt(2 * p1 * (1 - p1)) + z * apart) / (p2 - p1),
            (1.96 * math.sqrt(2 * p2 * (1 - p2)) + z * apart) / (p2 - p1),
            (1.96 + z) * pooled / (p2 - p1),
            (1.96 + z) * apart / (p2 - p1),
            (1.96 + z) / math.sqrt(2) / (math.asin(p2**0.5) - math.asin(p1**0.5)),
            (1.645 * pooled + z * apart) / (p2 - p1),
        ]
        marks = [mark(size, solution, str(math.ceil(root**2)), FRENCH).status for root in roots]
        assert marks == ["right"] * 5 + ["wrong"], seed


@pytest.mark.parametrize(
    ("name", "question", "by_hand"),
    [
        ("new-two-means", "difference.se", math.sqrt((74 * 52**2 + 26 * 70**2) / 100 * 102 / 2025)),
        ("new-two-means", "welch.stat", -50 / math.sqrt(52**2 / 75 + 70**2 / 27)),
        ("new-paired-means", "paired.stat", -2.633),
    ],
)
def test_what_a_prompt_leaves_open_is_accepted(name, question, by_hand):
    assert verdict(name, question, by_hand).status == "right"
