"""A student has what they need to answer, and the same answer always gets the same mark."""

import pytest
from support.varied import EN, FR, task_of

from pyepi._exercises.as_html import ExerciseWriter
from pyepi._exercises.marking import mark
from pyepi._exercises.questions.offered import offered
from pyepi._exercises.solution import ResultKey, Solution
from pyepi._language.messages import plain

CALVES = {"a": 46, "b": 54, "c": 30, "d": 70}


def story(calculator, inputs, *questions):
    return ExerciseWriter(EN).story(task_of(calculator, inputs, questions).exercise(1))


@pytest.mark.parametrize(("replacement", "said"), [(True, "With r"), (False, "Without r")])
def test_the_data_say_whether_subjects_are_put_back(replacement, said):
    inputs = {"values": [1, 4, 6, 9], "n": 2, "replacement": replacement}
    assert said in story("sampling-distribution", inputs, "samples")


def test_the_data_say_which_group_is_the_exposed_one():
    names = {"exposed_label": "Farm B", "unexposed_label": "Farm A", "outcome_label": "Alive"}
    shown = story("two-by-two", CALVES | names, "risk_exposed")
    assert "Exposed group: Farm B" in shown
    assert "Outcome: Alive" in shown
    assert "Exposed group" not in story("two-by-two", CALVES, "risk_exposed")


def test_a_choice_asked_under_another_id_is_not_given_away():
    assert "Cohort" in story("two-by-two", CALVES, "risk_ratio")
    assert "Cohort" not in story("two-by-two", CALVES, {"ask": "design", "id": "kind"})


@pytest.mark.parametrize("typed", ["1,500", "1,533", "1,530", "153,300 %", "1,533/1,000", "1,5"])
@pytest.mark.parametrize("lang", [EN, FR])
def test_the_answer_that_is_kept_earns_what_the_typed_one_does(typed, lang):
    """The risk ratio is 1.533."""
    solution = Solution("two-by-two", CALVES)
    question = offered(solution)["risk_ratio"]
    verdict = mark(question, solution, typed, lang)
    kept = {mark(question, solution, verdict.neutral, other).status for other in (EN, FR)}
    assert kept == {verdict.status}


def test_no_conclusion_is_asked_that_depends_on_the_sound_method_chosen():
    """Woolf's interval starts above 1, and the exact one under 1."""
    solution = Solution("two-by-two", {"a": 7, "b": 3, "c": 2, "d": 7, "design": "case-control"})
    assert solution["odds_ratio.ci.exact"][0] < 1 < solution["odds_ratio.ci"][0]
    assert "odds_ratio.ci.0" in offered(solution)
    assert "odds_ratio.direction" not in offered(solution)
    assert "odds_ratio.direction" in offered(solution.changed(a=9, b=1))


def test_a_term_whose_name_starts_with_ci_is_no_interval():
    ratio = ResultKey("odds_ratio.cigarettes")
    assert ratio.estimate == ratio == ResultKey("odds_ratio.cigarettes.ci", (0,)).estimate


@pytest.mark.parametrize(
    ("typed", "status"), [("174", "unreadable"), ("174,1", "right"), ("175", "wrong")]
)
def test_three_right_digits_cost_no_try_where_more_are_needed(typed, status):
    """The upper limit is 173.9 + 1.96 × 4/√1600 = 174.096."""
    solution = Solution("mean-ci", {"mean": 173.9, "sd": 4, "n": 1600})
    assert mark(offered(solution)["mean.ci.1"], solution, typed, FR).status == status


def test_a_step_that_is_rounded_up_says_how():
    """8059/300 = 26.86, which many courses round down."""
    solution = Solution("systematic-sampling", {"population_size": 8059, "n": 300})
    assert "nearest" in plain(offered(solution)["step"].prompt, EN)
