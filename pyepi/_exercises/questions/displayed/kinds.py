"""How finely a result on display is marked."""

import re

from pyepi._exercises import exercise as kinds
from pyepi._exercises.exercise import Kind
from pyepi._exercises.questions.displayed.keys import KeyParts
from pyepi._exercises.solution import ResultKey, Solution
from pyepi._language.numerals import Style

_STUDY_SIZE = re.compile(r"n[12]?|n_\w+|total")
_SURVIVAL = re.compile(r"\w+\.survival")
_MEANS = ("mean", "means", "sample_means", "cluster_means", "population_mean", "outcome_mean")
# Past this, a count is that of possible samples, which a pocket calculator rounds.
_LARGEST_COUNT = 1e9


def _of_limit(result: ResultKey, style: Style, solution: Solution) -> Kind:
    estimate = solution[result.estimate.key] is not None and result.estimate.found_in(solution)
    is_centred = isinstance(estimate, float) and 0 < abs(estimate - result.of(solution)) < 1e300
    if style.percent:
        return kinds.SHARE_LIMIT if is_centred else kinds.SHARE
    if style.landmark == 1:
        return kinds.RATIO_LIMIT
    return kinds.MEAN_LIMIT if is_centred else kinds.MEASURE


def kind_of(key: KeyParts, result: ResultKey, style: Style, solution: Solution) -> Kind:
    """From the key, and from the `style` in which the report shows the result."""
    if style.floor:
        return kinds.P_VALUE
    if key.facet == "ci" and "ranks" not in key.variants and result.path:
        return _of_limit(result, style, solution)
    if style.percent or key.facet in ("low", "high") or _SURVIVAL.fullmatch(key.stem):
        return kinds.SHARE
    if style.landmark == 1:
        return kinds.RATIO
    if key.facet in ("stat", "chi_square") or key.stem in ("nnt", "nnh"):
        return kinds.STATISTIC
    value = solution[result.key]
    for index in result.path:
        value = value[index]
    is_whole = isinstance(value, int) or (style.digits == 1 and value % 1 == 0)
    if not (is_whole and 0 <= value < _LARGEST_COUNT):
        return kinds.MEAN if key.stem in _MEANS and not key.facet else kinds.MEASURE
    is_size = str(solution.calculator).startswith("size-") and _STUDY_SIZE.fullmatch(key.stem)
    return kinds.SIZE if is_size else kinds.COUNT
