"""A wrong answer, carried correctly into a later question. The figures are worked in comments."""

import pytest
from support.exercises import solved
from support.varied import task_of

from pyepi._exercises.files.loading import homework_from
from pyepi._exercises.marking import mark_all
from pyepi._language.conventions import language
from pyepi._language.messages import plain

# R1 = 45/150 = 0.3, R0 = 36/300 = 0.12, RR = 2.5, OR = 3.143, χ² = 21.95.
# SE(ln RR) = √(105/6750 + 264/10800) = 0.2, so the limits are RR × 0.6757 and RR × 1.480.
CALVES = "two-by-two", {"a": 45, "b": 105, "c": 36, "d": 264}
# Se = 0.9, Sp = 0.8.
TEST = (
    "diagnostic-test",
    {
        "true_positives": 90,
        "false_negatives": 10,
        "false_positives": 40,
        "true_negatives": 160,
        "sampling": "separate",
        "prevalence": [0.1],
    },
)
# Mean 5, variance 10, SE = √(10/5) = 1.414.
VALUES = {"values": [1, 3, 5, 7, 9]}
# S = 5/6, then 5/6 × 3/4 = 0.625, then × 2/3 = 0.4167.
SURVIVAL = "kaplan-meier", {"times": "2, 3*, 5, 7, 8*, 9*"}
# OR = 4 and 3, with weights bc/t = 100/60 and 200/80: MH = 3.4. Crude: 40 × 50/(30 × 20) = 3.333.
STRATA = "stratified", {"tables": [[20, 10, 10, 20], [20, 20, 10, 30]], "design": "case-control"}
# b = ln 3.143 = 1.145, SE = 0.2516.
LOGISTIC = (
    "logistic-regression",
    {"data": "x,y\n" + "1,1\n" * 45 + "1,0\n" * 105 + "0,1\n" * 36 + "0,0\n" * 264}
    | {"outcome": "y", "predictors": ["x"]},
)


def marked(problem, answers, lang="en", questions=None, **rules):
    calculator, inputs = problem
    written = {"title": "T", "calculator": calculator, "inputs": inputs}
    written["questions"] = questions or list(answers)
    head = {"format": "pyepi.homework", "version": 1, "language": "en", **rules}
    homework = homework_from({**head, "exercises": [written]})
    exercise = homework.tasks[0].exercise(1)
    return mark_all(exercise, exercise.solution(), answers, language(lang), homework.allowed)


def outcomes(verdicts):
    return " ".join("carried" if each.is_carried else each.status for each in verdicts.values())


def test_an_error_runs_from_a_risk_to_the_conclusion():
    # RR = 0.15/0.12 = 1.25; limits 0.8446 and 1.850; AF = 0.25/1.25; NNH = 1/0.03.
    answers = {
        "risk_exposed": "15%",
        "risk_unexposed": "0,12",
        "risk_ratio": "1,25",
        "risk_ratio.ci.0": "0,845",
        "risk_ratio.ci.1": "1,85",
        "risk_ratio.direction": "none",
        "attributable_fraction_exposed": "20",
        "risk_difference": "0,03",
        "nnh": "33,3",
    }
    verdicts = marked(CALVES, answers, "fr")
    assert outcomes(verdicts) == "wrong right" + " carried" * 7
    said = {name: plain(each.message, language("fr")) for name, each in verdicts.items()}
    assert "votre réponse à la question 1" in said["risk_ratio"]
    assert "votre réponse à la question 3" in said["risk_ratio.ci.1"]
    assert "vos réponses aux questions 4 et 5" in said["risk_ratio.direction"]
    assert "2,5" not in said["risk_ratio"]


@pytest.mark.parametrize(
    ("problem", "answers"),
    [
        # Odds for risks, kept with all their digits: (45/105)/(36/264) = 3.143, not 0.43/0.14.
        (CALVES, {"risk_exposed": "0.43", "risk_unexposed": "0.14", "risk_ratio": "3.14"}),
        (CALVES, {"risk_exposed": "0.43", "risk_unexposed": "0.14", "risk_ratio": "3.07"}),
        # The ratio is not asked: 0.24/0.12 × 1.480.
        (CALVES, {"risk_exposed": "0.24", "risk_ratio.ci.1": "2.96"}),
        # 2.5 × exp(1.96 × 0.3).
        (CALVES, {"risk_ratio.se": "0.3", "risk_ratio.ci.1": "4.50"}),
        # Levin, with a third exposed: (1/3 × 3)/(1 + 1/3 × 3). Or else 0.75 × 45/81.
        (CALVES, {"risk_ratio": "4", "attributable_fraction_population": "50%"}),
        (CALVES, {"risk_ratio": "4", "attributable_fraction_population": "41.7%"}),
        (CALVES, {"chi_square.stat": "3.1", "chi_square.significant": "no"}),
        (CALVES, {"chi_square.stat": "3.84", "chi_square.p": "0.050"}),
        # (45 − 30)²/30 in place of (45 − 27)²/27 = 12: 21.95 − 12 + 7.5.
        (CALVES, {"expected.0.0": "30", "chi_square.stat": "17.5"}),
        # The totals taken for b and d: 45/195.
        (CALVES, {"table": "totals", "risk_exposed": "0.231"}),
        (("describe", VALUES), {"variance": "16", "sd": "4"}),
        # (25 + 9 + 1 + 1 + 9)/4.
        (("describe", VALUES), {"mean": "6", "variance": "11.25"}),
        (("mean-ci", VALUES), {"mean.se": "3", "mean.ci.1": "10.88"}),
        (("mean-ci", VALUES), {"sd": "4", "mean.se": "1.79"}),
        (TEST, {"sensitivity": "0.7", "youden": "0.5"}),
        # 0.07/(0.07 + 0.18).
        (TEST, {"sensitivity": "70", "ppv_at_prevalence.0": "28%"}),
        # 0.7 − 1.96 × √(0.21/100).
        (TEST, {"sensitivity": "0.7", "sensitivity.ci.wald.0": "0.610"}),
        (LOGISTIC, {"coefficient.x": "0.4", "odds_ratio.x": "1.49"}),
        # exp(0.4 − 1.96 × 0.2516).
        (LOGISTIC, {"coefficient.x": "0.4", "odds_ratio.x.ci.0": "0.911"}),
        (LOGISTIC, {"coefficient.x.stat": "1.5", "coefficient.x.significant": "no"}),
        (
            ("size-two-means", {"difference": 2, "sd1": 4, "sd2": 4, "ratio": 3}),
            {"n2": "100", "n1": "300"},
        ),
        # 0.9 × 3/4 × 2/3; then 5/6 × 4/5.
        (SURVIVAL, {"table.survival.0": "0.9", "table.survival.2": "0.45"}),
        (SURVIVAL, {"table.at_risk.1": "5", "table.survival.1": "0.667"}),
        # 0.4 × 8 + 0.6 × 3.
        (STRATA, {"stratum_odds_ratio.0": "8", "mh_odds_ratio": "5"}),
        (STRATA, {"mh_odds_ratio": "5", "confounds": "yes"}),
    ],
)
def test_the_last_answer_follows_from_the_first(problem, answers):
    assert outcomes(marked(problem, answers)).split() == [
        *["wrong"] * (len(answers) - 1),
        "carried",
    ]
    *_earlier, last = answers
    assert outcomes(marked(problem, {last: answers[last]}, questions=list(answers))) == "wrong"


@pytest.mark.parametrize(
    ("problem", "answers"),
    [
        (CALVES, {"risk_exposed": "0.24", "risk_ratio": "2.1"}),
        (CALVES, {"risk_exposed": "0.24", "risk_ratio": "0.5"}),
        (CALVES, {"risk_exposed": "0.24", "odds_unexposed": "0.316"}),
        # One standard error, not 1.96: 2 × exp(0.2).
        (CALVES, {"risk_ratio": "2", "risk_ratio.ci.1": "2.44"}),
        # The two limits are as far from 2.5 as each other, and both wrong.
        (CALVES, {"risk_ratio.ci.0": "1.25", "risk_ratio.ci.1": "5"}),
        (CALVES, {"risk_exposed": "1.2", "risk_ratio": "10"}),
        (CALVES, {"risk_exposed": "0", "risk_ratio": "0"}),
        (CALVES, {"risk_ratio": "-2", "risk_ratio.ci.1": "-2.96"}),
        (CALVES, {"risk_ratio": "0.5", "attributable_fraction_exposed": "-1"}),
        (CALVES, {"risk_ratio.se": "0", "risk_ratio.ci.1": "2.5"}),
        (CALVES, {"chi_square.stat": "-3", "chi_square.significant": "no"}),
        (CALVES, {"chi_square.stat": "5", "chi_square.significant": "no"}),
        (CALVES, {"risk_ratio.ci.1": "0.9", "risk_ratio.direction": "lower"}),
        (CALVES, {"risk_ratio.ci.0": "0.9", "risk_ratio.direction": "proof"}),
        # A later answer is no excuse for an earlier one.
        (CALVES, {"risk_ratio": "2", "risk_exposed": "0.24"}),
        (("mean-ci", VALUES), {"mean": "1e30", "mean.ci.0": "1e30"}),
        (LOGISTIC, {"coefficient.x": "5000", "odds_ratio.x": "1"}),
        (SURVIVAL, {"table.at_risk.1": "4.5", "table.survival.1": "0.648"}),
    ],
)
def test_nothing_is_earned_by_what_does_not_follow(problem, answers):
    assert outcomes(marked(problem, answers)) == "wrong wrong"


def test_the_true_answer_stays_right_and_ends_the_error():
    answers = {"risk_exposed": "0.24", "risk_ratio": "2.5", "risk_ratio.ci.1": "2.96"}
    assert outcomes(marked(CALVES, answers)) == "wrong right wrong"


def test_a_teachers_tolerance_holds_around_the_carried_figure():
    questions = ["risk_exposed", {"ask": "risk_ratio", "tolerance": 0.2}]
    for ratio, outcome in (("2.15", "carried"), ("2.25", "wrong")):
        answers = {"risk_exposed": "0.24", "risk_ratio": ratio}
        assert outcomes(marked(CALVES, answers, questions=questions)) == f"wrong {outcome}"


def test_with_no_retries_nothing_is_said_of_correcting():
    verdicts = marked(CALVES, {"risk_exposed": "0.24", "risk_ratio": "2"}, retries=False)
    assert [plain(each.message, language("en")) for each in verdicts.values()] == [
        "This is not the right answer.",
        "Right, given your answer to question 1: the same error does not cost you twice.",
    ]


def test_the_significant_terms_follow_from_the_students_own_z():
    exercise, solution = solved("citalopram")
    answers = {"coefficient.neuroleptics.stat": "1.2", "significant": "dose"}
    assert outcomes(mark_all(exercise, solution, answers, language("en"))) == "wrong carried"


MEANS = "compare-means", {"means": [12.1, 10.9], "sds": [2.2, 2.9], "sizes": [30, 41]}
# χ² = 4.9 on 2 degrees of freedom, which is not significant.
COUNTS = "chi-square", {"table": [[20, 30, 25], [35, 22, 28]]}
# The fractions in the population are 17% and 23%.
FACTORS = "attributable-risk", {"risk_ratio": [3, 1.5], "exposure_prevalence": [0.1, 0.6]}
# S = 0.857, 0.686, 0.514, 0.257 at 2, 5, 7 and 9.
CURVE = "kaplan-meier", {"times": "2, 3*, 5, 7, 8*, 9, 12"}


@pytest.mark.parametrize(
    ("problem", "error", "name", "sequel", "other"),
    [
        # Student's t is 2.776 on 4 degrees of freedom, and 5 + 2.776 × 2 = 10.55.
        (("mean-ci", VALUES), {"mean.se": "2"}, "mean.ci.1", "10.55", "9.8"),
        (MEANS, {"student.stat": "3.1"}, "welch.significant", "yes", None),
        (COUNTS, {"critical_value": "3.84"}, "chi_square.significant", "yes", None),
        (FACTORS, {"attributable_fraction_population.0": "0.4"}, "heaviest", "1", None),
        (CURVE, {"table.survival.1": "0.6"}, "median", "7", "5"),
    ],
)
def test_a_sequel_by_any_sound_way_is_credited(problem, error, name, sequel, other):
    def verdict(answers):
        exercise = task_of(*problem, list(answers)).exercise(1)
        return mark_all(exercise, exercise.solution(), answers, language("en"))[name]

    assert verdict({**error, name: sequel}).is_carried
    assert verdict({name: sequel}).status == "wrong"
    assert not other or verdict({**error, name: other}).status == "wrong"
