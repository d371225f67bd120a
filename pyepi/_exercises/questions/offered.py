"""The catalogue: the ready questions that suit a calculator and its inputs.

A question is offered only where its prompt, its hint and its diagnoses are true.
"""

import math
from collections.abc import Iterable
from importlib import import_module

from pyepi._exercises.exercise import Numeric, Question
from pyepi._exercises.solution import Solution

# The module with a calculator's questions has a function that is named after the calculator.
_MODULES = {
    "describe": "estimates",
    "mean-ci": "estimates",
    "proportion-ci": "estimates",
    "rate-ci": "rates",
    "sampling-distribution": "estimates",
    "compare-means": "means",
    "draw-sample": "designs",
    "stratified-sampling": "designs",
    "systematic-sampling": "designs",
    "cluster-sampling": "designs",
    "size-proportion": "sizes",
    "size-mean": "sizes",
    "size-one-proportion": "sizes",
    "size-two-proportions": "sizes",
    "size-two-means": "sizes",
    "size-cohort": "observational_sizes",
    "size-case-control": "observational_sizes",
    "two-by-two": "tables",
    "chi-square": "counts",
    "attributable-risk": "impact",
    "compare-rates": "rates",
    "outbreak": "outbreaks",
    "matched-pairs": "counts",
    "stratified": "strata",
    "standardisation": "rates",
    "linear-regression": "models",
    "logistic-regression": "models",
    "read-model": "models",
    "poisson-regression": "models",
    "conditional-logistic": "models",
    "cox-regression": "models",
    "diagnostic-test": "diagnosis",
    "predictive-values": "diagnosis",
    "true-prevalence": "misclassification",
    "kappa": "misclassification",
    "kaplan-meier": "survival",
}
CALCULATORS = tuple(_MODULES)


def modules_of(calculators: Iterable[str] = CALCULATORS) -> list[str]:
    """They are imported by name, so that a page is sent only those that it can use."""
    return sorted({f"{__package__}.{_MODULES[name]}" for name in calculators if name in _MODULES})


def _can_be_asked(question: Question, solution: Solution) -> bool:
    if not isinstance(question, Numeric):
        return True
    value = question.asked.found_in(solution)
    if value is None or not math.isfinite(value):
        return False
    if not question.kind.centred:
        return True
    # A limit that was cut at 0 or at 100% is not the one that the hint's formula gives.
    is_cut = question.kind.style.percent and not 0 < value < 1
    return not is_cut and question.asked.estimate.found_in(solution) not in (None, value)


def offered(solution: Solution) -> dict[str, Question]:
    """By name, in the order in which a teacher would ask them. Each prompt can stand alone."""
    if solution.calculator not in _MODULES:
        return {}
    (module,) = modules_of([solution.calculator])
    listed = getattr(import_module(module), solution.calculator.replace("-", "_"))(solution)
    return {each.name: each for each in listed if _can_be_asked(each, solution)}
