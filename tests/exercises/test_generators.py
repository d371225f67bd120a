import hashlib
import json

import pytest
from support.exercises import GENERATORS

from pyepi._exercises import catalogue
from pyepi._exercises.exercise import MultipleChoice
from pyepi._exercises.marking import mark, right_answer
from pyepi._framework.calculator import Example
from pyepi._framework.chapters import CHAPTERS_WITH_CALCULATORS
from pyepi._language.conventions import language
from pyepi._language.messages import plain

ENGLISH, FRENCH = language("en"), language("fr")
SEEDS = range(1, 201)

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
        for question in exercise.questions:
            shown = plain(right_answer(question, solution), FRENCH)
            text = question.answer(solution) if isinstance(question, MultipleChoice) else shown
            assert mark(question, solution, text, FRENCH).status == "right", (seed, question.name)
    # A critical value has only three levels and nine numbers of degrees of freedom to vary.
    assert len(problems) >= (20 if name == "new-critical-value" else 150)


@pytest.mark.parametrize("name", GENERATORS)
def test_published_seeds_replay(name):
    draws = "".join(drawn(name, seed) for seed in (1, 2, 3, 999_999))
    assert hashlib.sha256(draws.encode()).hexdigest()[:8] == PINNED[name]
