"""The skills that questions train. Saved progress keeps their ids, so an id never changes."""

from typing import NamedTuple

from pyepi._language.messages import Messages, Text

_ = Messages(__name__)


class Skill(NamedTuple):
    """`lesson` is the slug of a chapter, and `section` an anchor of its lesson in English."""

    id: str
    name: Text
    section: str
    lesson: str


def _taught_in(lesson: str, *skills: tuple[str, Text, str]) -> dict[str, Skill]:
    return {each[0]: Skill(*each, lesson) for each in skills}


SKILLS = {
    **_taught_in(
        "estimation",
        ("describing", _("Describing data"), "describe-before-testing"),
        (
            "standard-error",
            _("Sampling variation and standard error"),
            "another-sample-another-answer",
        ),
        ("confidence-interval", _("Interval of a mean or a proportion"), "the-confidence-interval"),
        ("reading-intervals", _("Interpreting a confidence interval"), "the-confidence-interval"),
        ("frequency", _("Prevalence, risk and rate"), "prevalence-risk-and-rate"),
        ("comparing-means", _("Comparing means or ranks"), "comparing-means"),
        ("correlation", _("Correlation"), "correlation"),
    ),
    **_taught_in(
        "sampling",
        ("sampling-bias", _("Bias and random error"), "bias-and-random-error"),
        ("random-sampling", _("Simple random sampling"), "simple-random-sampling"),
        ("systematic-sampling", _("Systematic sampling"), "systematic-sampling"),
        ("stratified-sampling", _("Stratified sampling"), "stratified-sampling"),
        ("cluster-sampling", _("Cluster sampling"), "cluster-sampling"),
    ),
    **_taught_in(
        "study-size",
        ("size-to-estimate", _("Study size for an estimate"), "to-estimate-choose-a-precision"),
        ("errors-and-power", _("Risks of error and power"), "the-two-risks-of-error"),
        ("p-values", _("Concluding from a test"), "the-two-risks-of-error"),
        ("size-to-compare", _("Study size for a comparison"), "to-compare-choose-a-power"),
        ("detecting-disease", _("Sampling to detect a disease"), "to-detect-a-disease"),
    ),
    **_taught_in(
        "association",
        ("study-design", _("Recognising a study design"), "three-study-designs"),
        ("fourfold-table", _("Reading a 2 × 2 table"), "three-study-designs"),
        ("risk-ratio", _("Risks and the risk ratio"), "risk-ratio"),
        ("odds-ratio", _("Odds and the odds ratio"), "odds-ratio"),
        ("ratio-interval", _("Confidence interval of a ratio"), "risk-ratio"),
        ("impact", _("Measures of impact"), "impact"),
        ("chi-square", _("The chi-square test"), "the-chi-square-test"),
        ("matched-pairs", _("Matched pairs"), "matched-pairs"),
        ("outbreaks", _("Investigating an outbreak"), "outbreaks"),
        ("causation", _("From association to cause"), "from-association-to-cause"),
    ),
    **_taught_in(
        "confounding",
        ("confounding", _("Recognising confounding"), "what-makes-a-confounder"),
        ("stratified-analysis", _("Adjusting by stratification"), "stratified-analysis"),
        ("interaction", _("Interaction"), "interaction"),
        ("standardisation", _("Standardising rates"), "standardising-rates"),
        ("meta-analysis", _("Meta-analysis"), "meta-analysis"),
    ),
    **_taught_in(
        "regression",
        ("linear-regression", _("Linear regression"), "linear-regression"),
        ("logistic-regression", _("Logistic regression"), "logistic-regression"),
        ("adjusting", _("Crude and adjusted effects"), "crude-beside-adjusted"),
        ("model-listing", _("Reading a model's output"), "reading-a-listing"),
        ("counts-and-sets", _("Poisson and conditional regression"), "counts-and-matched-sets"),
    ),
    **_taught_in(
        "diagnosis",
        (
            "sensitivity-specificity",
            _("Sensitivity and specificity"),
            "sensitivity-and-specificity",
        ),
        ("predictive-values", _("Predictive values"), "predictive-values"),
        ("cut-off", _("Cut-off and ROC curve"), "choosing-a-cut-off"),
        ("true-prevalence", _("Apparent and true prevalence"), "apparent-and-true-prevalence"),
        ("agreement", _("Agreement"), "agreement"),
    ),
    **_taught_in(
        "survival",
        ("censoring", _("Censoring"), "censoring"),
        ("kaplan-meier", _("The Kaplan-Meier curve"), "the-kaplan-meier-curve"),
        ("comparing-survival", _("Comparing survival curves"), "comparing-groups"),
        ("hazard-ratio", _("The hazard ratio and Cox regression"), "cox-regression"),
    ),
    **_taught_in(
        "statistical-tables",
        ("normal-distribution", _("The normal distribution"), "the-normal-distribution"),
        ("test-tables", _("Tables of chi-square, t and F"), "chi-square-t-and-f"),
        ("count-distributions", _("Binomial and Poisson distributions"), "counts"),
    ),
    **_taught_in(
        "reading-a-study",
        ("naming-designs", _("Designs and their names"), "designs-and-their-names"),
        ("biases", _("Finding a study's biases"), "biases"),
        ("trials", _("Reading a randomised trial"), "randomised-trials"),
        ("non-inferiority", _("Non-inferiority"), "non-inferiority"),
        ("evidence", _("Levels of evidence"), "levels-of-evidence"),
    ),
}
