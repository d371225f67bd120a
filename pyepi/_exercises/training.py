"""The skill that each question trains, and the skill that each mistake reveals as weak."""

import re
from collections import Counter

from pyepi._exercises.exercise import Exercise, Question

_CALCULATORS = {
    "describing": "describe summary-table",
    "standard-error": "sampling-distribution",
    "confidence-interval": "mean-ci proportion-ci",
    "frequency": "rate-ci compare-rates",
    "comparing-means": "compare-means rank-test",
    "correlation": "correlation",
    "random-sampling": "draw-sample",
    "systematic-sampling": "systematic-sampling",
    "stratified-sampling": "stratified-sampling",
    "cluster-sampling": "cluster-sampling survey-estimate",
    "size-to-estimate": "size-proportion size-mean",
    "size-to-compare": "size-one-proportion size-two-proportions size-two-means size-cohort "
    "size-case-control",
    "detecting-disease": "detect-disease",
    "risk-ratio": "two-by-two dose-response",
    "impact": "attributable-risk",
    "chi-square": "chi-square goodness-of-fit",
    "matched-pairs": "matched-pairs",
    "outbreaks": "outbreak epidemic-curve",
    "stratified-analysis": "stratified",
    "standardisation": "standardisation",
    "meta-analysis": "meta-analysis",
    "linear-regression": "linear-regression",
    "logistic-regression": "logistic-regression",
    "model-listing": "read-model",
    "counts-and-sets": "poisson-regression conditional-logistic",
    "sensitivity-specificity": "diagnostic-test",
    "predictive-values": "predictive-values",
    "cut-off": "roc",
    "true-prevalence": "true-prevalence",
    "agreement": "kappa measurement-agreement",
    "kaplan-meier": "kaplan-meier",
    "hazard-ratio": "cox-regression",
    "normal-distribution": "distributions",
}
_OF_CALCULATOR = {name: skill for skill, names in _CALCULATORS.items() for name in names.split()}

# The first pattern found in "calculator:question" overrides the calculator's skill.
_OF_QUESTION = {
    r":interaction\.": "interaction",
    r":(confounds|crude_odds_ratio|crude_risk_ratio)": "confounding",
    r":(log_rank\.|sooner$)": "comparing-survival",
    r"[:.](significant|p)$": "p-values",
    r"(\.direction|:chance)$": "reading-intervals",
    r":(design|has_risk_ratio)$": "study-design",
    r"^read-model:hazard_ratio\.": "hazard-ratio",
    r"^read-model:odds_ratio\.": "logistic-regression",
    r"^(two-by-two|outbreak|compare-rates):\w+_ratio\.ci\.": "ratio-interval",
    r"^(two-by-two|outbreak):odds_ratio": "odds-ratio",
    r"^two-by-two:(table|exposure_cases|exposure_controls)$": "fourfold-table",
    r"^two-by-two:(chi_square|expected)": "chi-square",
    r"^two-by-two:(attributable|prevented|why_prevented|nnt)": "impact",
    r"^draw-sample:clusters$": "cluster-sampling",
    r"^(mean|proportion)-ci:\w+\.se$": "standard-error",
    r"^diagnostic-test:(ppv|npv|table_gives_ppv|sample_prevalence)": "predictive-values",
    r"^(diagnostic-test|predictive-values):(likelihood|youden)": "sensitivity-specificity",
    r"^kaplan-meier:.*\.at_risk\.": "censoring",
}

# Any other mistake belongs to its question's skill.
_MISTAKES = {
    "standard-error": "sd-for-se sd-in-limit no-correction needless-correction "
    "correction-not-rooted",
    "errors-and-power": "no-power one-sided-size",
    "fourfold-table": "rows-for-columns other-outcome over-everyone",
    "odds-ratio": "odds-for-risks risks-for-odds odds-ratio-in-strata risk-ratio-in-strata "
    "odds-ratio-on-share",
    "confounding": "crude",
    "predictive-values": "test-for-disease separate-samples",
    "censoring": "censored-as-events censored-dropped censored-kept censored-too-soon",
}
_OF_MISTAKE = {name: skill for skill, names in _MISTAKES.items() for name in names.split()}

# Met in exercises on many subjects.
_ON_THE_WAY = {
    "study-design",
    "fourfold-table",
    "ratio-interval",
    "reading-intervals",
    "p-values",
    "model-listing",
}


def skill_of(exercise: Exercise, question: Question) -> str | None:
    """Its own, or else one that follows from the calculator and the question's name."""
    if question.skill or not exercise.calculator:
        return question.skill
    named = f"{exercise.calculator}:{question.name}"
    found = (skill for pattern, skill in _OF_QUESTION.items() if re.search(pattern, named))
    return next(found, _OF_CALCULATOR[exercise.calculator])


def skill_of_mistake(exercise: Exercise, question: Question, mistake: str) -> str | None:
    return _OF_MISTAKE.get(mistake) or skill_of(exercise, question)


def skills_of(exercise: Exercise) -> list[str]:
    """The exercise's subject comes first, and then the skills with the most questions."""
    counted = Counter(filter(None, (skill_of(exercise, each) for each in exercise.questions)))
    subject = _OF_CALCULATOR.get(exercise.calculator or "")
    return sorted(counted, key=lambda each: (each in _ON_THE_WAY, each != subject, -counted[each]))
