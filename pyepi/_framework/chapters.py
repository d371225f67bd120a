"""The chapters of the course, and where each calculator is declared."""

from importlib import import_module
from typing import NamedTuple

from pyepi._framework.calculator import Calculator
from pyepi._language.messages import Messages, Text

_ = Messages(__name__)


class Chapter(NamedTuple):
    number: int
    package: str
    title: Text
    ids: tuple[str, ...]

    @property
    def slug(self) -> str:
        return self.package.replace("_", "-")


def _chapter(number: int, package: str, title: Text, ids: str) -> Chapter:
    return Chapter(number, package, title, tuple(ids.split()))


CHAPTERS = (
    _chapter(
        1,
        "estimation",
        _("Estimation"),
        "describe summary-table "
        "mean-ci proportion-ci rate-ci sampling-distribution compare-means "
        "rank-test correlation",
    ),
    _chapter(
        2,
        "sampling",
        _("Sampling"),
        "draw-sample stratified-sampling systematic-sampling cluster-sampling survey-estimate",
    ),
    _chapter(
        3,
        "study_size",
        _("Study size"),
        "size-proportion size-mean size-one-proportion size-two-proportions size-two-means "
        "size-cohort size-case-control detect-disease",
    ),
    _chapter(
        4,
        "association",
        _("Risk and association"),
        "two-by-two chi-square goodness-of-fit attributable-risk compare-rates dose-response "
        "epidemic-curve outbreak matched-pairs",
    ),
    _chapter(5, "confounding", _("Confounding"), "stratified standardisation meta-analysis"),
    _chapter(
        6,
        "regression",
        _("Regression"),
        "linear-regression logistic-regression read-model poisson-regression conditional-logistic",
    ),
    _chapter(
        7,
        "diagnosis",
        _("Diagnosis and agreement"),
        "diagnostic-test predictive-values roc true-prevalence kappa measurement-agreement",
    ),
    _chapter(8, "survival", _("Survival"), "kaplan-meier cox-regression"),
    _chapter(9, "statistical_tables", _("Statistical tables"), "distributions"),
    _chapter(10, "reading_a_study", _("Reading a study"), ""),
)
CHAPTERS_WITH_CALCULATORS = tuple(chapter for chapter in CHAPTERS if chapter.ids)

CHAPTER_OF = {name: chapter for chapter in CHAPTERS for name in chapter.ids}

# Declared as calculators are, and each shown with a chapter, but offered by the site alone.
SIMULATIONS = {"coverage": CHAPTERS[0], "repeated-samples": CHAPTERS[1], "confounding": CHAPTERS[4]}


def module_of(name: str) -> str:
    package = "simulations" if name in SIMULATIONS else CHAPTER_OF[name].package
    return f"pyepi._calculators.{package}.{name.replace('-', '_')}"


def load(name: str) -> Calculator:
    try:
        calculator: Calculator = import_module(module_of(name)).CALCULATOR
    except ModuleNotFoundError as error:
        # The homework page then fetches this calculator alone.
        error.add_note(name)
        raise
    return calculator
