"""The key of every multiple-choice question, from something other than the code that finds it.

Those of the course are written out, from their stories or from the figures that R gives in
tests/cases. Those of a generator are worked out here from the numbers drawn.
"""

from math import log, sqrt
from statistics import fmean, stdev

import pytest
from support.exercises import EXERCISES, GENERATORS

from pyepi._exercises.exercise import MultipleChoice
from pyepi._exercises.marking import mark
from pyepi._language.conventions import language
from pyepi._language.messages import plain

ENGLISH = language("en")
YES, NO = "Yes", "No"
HIGHER, LOWER = "The exposure goes with a higher risk", "The exposure goes with a lower risk"
NO_LINK = "No link is shown, though there may be one"
COHORT = "A cohort, or a trial"
Z, CHI_SQUARE = 1.959964, 3.841459

COURSE = {
    # σ² is 18.8. The means of pairs have a variance of 9.4 with replacement, and 7.05 without.
    "sampling-distribution-weights-replaced": {"rule": "σ²/n"},
    "sampling-distribution-weights-not-replaced": {"rule": "σ²/n × (N − n)/(N − 1)"},
    "proportion-ci-poll": {"chance": NO},  # p = 0.0004
    "draw-sample-interviewers": {"interviewer": "To Flanders in about half of the draws"},
    # Everyone has one chance in ten either way. The variances are 0.0043 and 0.0054.
    "stratified-sampling-heart-defect": {"unbiased": "Both", "beats_simple": YES},
    "systematic-sampling-infarction": {"beats_simple": NO},  # 0.085 against 0.052
    "cluster-sampling-three-clusters": {"beats_simple": YES},  # 0.065 against 0.068
    "size-proportion-anomaly-absolute": {"safest": "The highest"},  # 7,299 up to 13,830
    "size-proportion-anomaly-relative": {"safest": "The lowest"},  # 7,299 down to 3,458
    "size-proportion-smokers-both": {"decides": "The share of smokers"},  # 54 against 2
    "size-mean-systolic-both": {"decides": "The share of smokers"},
    "infarction-aspirin": {
        "risk_ratio.direction": LOWER,  # 0.43 to 0.70
        "why_prevented": "The exposed have a lower risk, so there is no excess to attribute",
    },
    "complications-stent": {"odds_ratio.direction": HIGHER},  # 1.23 to 2.89
    "factor-e-cohort": {
        "table": f"a = 19, b = {225 - 19}, c = {47 - 19}, d = {900 - 225 - (47 - 19)}",
        "chi_square.p": YES,  # 0.012
        "risk_ratio.direction": HIGHER,  # 1.16 to 3.57
    },
    "factor-f-case-control": {
        "has_risk_ratio": NO,  # Subjects were chosen for their outcome.
        "chi_square.p": YES,  # 0.000015
        "odds_ratio.direction": HIGHER,  # 2.53 to 14.2
    },
    # The odds ratios are 8.47 for the tuna, 1.15 for the chicken and 1.56 for the peas.
    "canteen-outbreak": {"design": "A case-control study", "suspect": "The tuna"},
    "canteen-tuna": {"chi_square.p": YES},  # 2e-7
    "incontinence-spaying": {
        "table": f"a = 32, b = {625 - 32}, c = {47 - 32}, d = {2243 - 625 - (47 - 32):,}",
        "design": COHORT,  # Every file is included, whatever the outcome.
        "has_risk_ratio": YES,
        "chi_square.p": YES,  # 5e-10
    },
    "parvovirus-interferon": {
        "table": f"a = 5, b = {47 - 5}, c = {53 - 35}, d = 35",
        "design": COHORT,
        "chi_square.p": YES,  # 0.0057
    },
    "parvovirus-placebo": {
        "risk_ratio.direction": HIGHER,  # 1.29 to 7.93, against 0.126 to 0.778 the other way
        "reversed": "Each is inverted, and the limits change places",
    },
    # The p of the interaction, then the crude and adjusted odds ratios.
    "toxic-exposure-sex": {"interaction.p": NO, "confounds": YES},  # 0.997; 10 and 82.8
    "breast-cancer-reserpine": {"interaction.p": NO, "confounds": NO},  # 1; 1 and 1
    "heart-disease-pressure-age": {"interaction.p": NO, "confounds": NO},  # 0.96; 2.38 and 2.29
    "citalopram": {
        "equation": "ln(level) = 2.09 + 0.054 × dose + 0.51 × neuroleptics − …",
        "significant": "dose, neuroleptics",  # The two others have p = 0.06.
        "meaning": "They go with a higher level, for the same dose and other drugs",
    },
    "angiography-complications": {
        "fitted_on": "All 2,002",
        "equation": "ln(p/(1 − p)) = −5.93 + 0.18 × sex + 0.040 × age + …",
        "significant": "age, unstable_angina, stent",  # p = 0.0001, 0.047 and 0.004
        "meaning": "Patients one year apart, who are otherwise alike",
    },
    "stent-table": {
        "coefficient.stent.p": YES,  # 0.0036
        "meaning": "The odds of a complication are nearly twice as high with a stent",
    },
    "stent-listing": {"coefficient.stent.p": YES},
    "marrow-transplant": {
        "deaths": f"4,361 patients and {4361 - 2637:,} deaths",
        "significant": "age_18_40, age_40_up, autologous, sibling, unrelated",  # Sex has p = 0.31.
        "meaning": "Death rates, with this graft and the reference one",
    },
    "arthritis-community-a": {"table_gives_ppv": YES},  # One sample from the community.
    "arthritis-community-b": {"moves": "The predictive values"},
    "creatine-kinase": {"table_gives_ppv": NO},  # The ill and the well were chosen apart.
    "leukaemia-6mp": {"sooner": "Placebo"},  # Medians of 8 and 23 weeks.
}


def yes_if(holds):
    return YES if holds else NO


def direction(ratio, variance):
    return NO_LINK if abs(log(ratio)) < Z * sqrt(variance) else HIGHER if ratio > 1 else LOWER


def odds_ratio(a, b, c, d):
    """With the variance of its logarithm."""
    return a * d / (b * c), 1 / a + 1 / b + 1 / c + 1 / d


def cohort(exercise):
    # The rows are shown in either order.
    a, b, c, d = (exercise.inputs[cell] for cell in "abcd")
    variance = 1 / a - 1 / (a + b) + 1 / c - 1 / (c + d)
    return {"risk_ratio.direction": direction(a / (a + b) / (c / (c + d)), variance)}


def case_control(exercise):
    (_, a, b), (_, c, d) = exercise.story[1].rows
    chi_square = (a + b + c + d) * (a * d - b * c) ** 2 / ((a + b) * (c + d) * (a + c) * (b + d))
    return {
        "has_risk_ratio": NO,
        "chi_square.p": yes_if(chi_square > CHI_SQUARE),
        "odds_ratio.direction": direction(*odds_ratio(a, b, c, d)),
    }


def two_strata(exercise):
    tables = [[count for row in table.rows for count in row[1:]] for table in exercise.story[1:]]
    (young, young_variance), (old, old_variance) = (odds_ratio(*cells) for cells in tables)
    crude, _variance = odds_ratio(*map(sum, zip(*tables, strict=True)))
    above = sum(a * d / (a + b + c + d) for a, b, c, d in tables)
    below = sum(b * c / (a + b + c + d) for a, b, c, d in tables)
    return {
        "interaction.p": yes_if(abs(log(young / old)) > Z * sqrt(young_variance + old_variance)),
        "confounds": yes_if(abs(crude * below / above - 1) > 0.1),
    }


def listed_term(name, row):
    def verdict(exercise):
        _term, estimate, error = exercise.story[1].rows[row]
        return {f"coefficient.{name}.p": yes_if(abs(estimate.value) > Z * error.value)}

    return verdict


def two_means(exercise):
    (_, n1, mean1, sd1), (_, n2, mean2, sd2) = exercise.story[1].rows
    t = abs(mean1 - mean2) / sqrt(sd1**2 / n1 + sd2**2 / n2)
    # Any table gives the same verdict, from the normal one to that of t with 24 degrees.
    assert not Z <= t <= 2.064
    return {"welch.p": yes_if(t > Z)}


def paired_means(exercise):
    gaps = [before - after for _patient, before, after in exercise.story[1].rows]
    t = fmean(gaps) / stdev(gaps) * sqrt(len(gaps))
    return {"paired.p": yes_if(t > {6: 2.571, 7: 2.447, 8: 2.365}[len(gaps)])}


def three_treatments(exercise):
    rows = [row[1:] for row in exercise.story[1].rows]
    share = sum(cured for cured, _failed in rows) / sum(map(sum, rows))
    terms = ((row[0] - sum(row) * share) ** 2 / (sum(row) * share * (1 - share)) for row in rows)
    return {"chi_square.p": yes_if(sum(terms) > 5.991)}


def blood_groups(exercise):
    rows = [(seen, share.value) for _group, seen, share in exercise.story[1].rows]
    n = sum(seen for seen, _share in rows)
    return {"chi_square.p": yes_if(sum((o - n * p) ** 2 / (n * p) for o, p in rows) > 7.815)}


def pairs(exercise):
    (_, _both, b), (_, c, _neither) = exercise.story[1].rows
    return {"mcnemar.p": yes_if((b - c) ** 2 / (b + c) > CHI_SQUARE)}


def strongest(exercise, strength):
    return plain(max(exercise.story[1].rows, key=lambda row: strength(*row[1:]))[0], ENGLISH)


def party(exercise):
    return {"suspect": strongest(exercise, lambda ate, a, others, c: a / ate / (c / others))}


def region(exercise):
    a, b, c, d = exercise.inputs["tables"][0]
    food = strongest(exercise, lambda ill, well: ill / (a + c) - well / (b + d))
    return {"design": "A case-control study", "suspect": food}


def factors(exercise):
    return {"heaviest": strongest(exercise, lambda ratio, share: (ratio - 1) * share.value)}


ORACLES = {
    "new-cohort": cohort,
    "new-case-control": case_control,
    "new-confounding": two_strata,
    "new-logistic": listed_term("smoker", -1),
    "new-linear": listed_term("smoker", -1),
    "new-cox": listed_term("protocol", 0),
    "new-trial": cohort,
    "new-two-means": two_means,
    "new-paired-means": paired_means,
    "new-chi-square": three_treatments,
    "new-fit": blood_groups,
    "new-pairs": pairs,
    "new-outbreak": party,
    "new-scattered-outbreak": region,
    "new-impact": factors,
    "new-screening": lambda _exercise: {"table_gives_ppv": NO},
}


def credited(exercise):
    """The words of the one option that earns the mark, for each multiple-choice question."""
    solution, found = exercise.solution(), {}
    for question in exercise.questions:
        if isinstance(question, MultipleChoice):
            (found[question.name],) = (
                plain(label, ENGLISH).replace("\u00a0", " ")
                for key, label in question.options.items()
                if mark(question, solution, key, ENGLISH).status == "right"
            )
    return found


@pytest.mark.parametrize("name", {**EXERCISES, **COURSE})
def test_every_choice_of_the_course_has_its_key_written_above(name):
    assert credited(EXERCISES[name]) == COURSE.get(name, {})


@pytest.mark.parametrize("name", {**GENERATORS, **ORACLES})
def test_every_drawn_choice_has_the_key_worked_out_above(name):
    for seed in range(1, 61 if name in ORACLES else 4):
        exercise = GENERATORS[name].exercise(seed)
        assert credited(exercise) == (ORACLES[name](exercise) if name in ORACLES else {}), seed
