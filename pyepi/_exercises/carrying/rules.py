"""Routes that the working does not show: other formulas, other methods, other rows.

A rule applies to any calculator that has its keys, provided that it gives the true result from the
true figures. So a key may have several rules, of which each calculator keeps those that fit.
"""

import math
import re
from collections.abc import Callable, Iterator, Sequence
from functools import lru_cache, partial
from typing import Any, NamedTuple

from pyepi._exercises.carrying.route import Route
from pyepi._exercises.solution import ResultKey, Solution
from pyepi._language.numerals import REMEMBERED
from pyepi._numerics.continuous import ChiSquare, FisherF, Normal, StudentT
from pyepi._stats.critical_values import critical_value
from pyepi._stats.proportions import wilson_limits


class Rule(NamedTuple):
    """`target` is a pattern for a key. Its groups fill the braces in the keys that it `needs`.

    `work` takes those results, then the `inputs`. A list gives the entry at the target's place.
    """

    target: str
    needs: Sequence[str]
    work: Callable[..., float]
    inputs: Sequence[str] = ()
    is_rough: bool = False


def _same(value: float) -> float:
    return value


def _over(top: float, bottom: float) -> float:
    return top / bottom


def _complement(share: float) -> float:
    return 1 - share


def _up(size: float) -> float:
    return math.ceil(size - 1e-9)


def _levin(ratio: float, exposed: float) -> float:
    return exposed * (ratio - 1) / (1 + exposed * (ratio - 1))


def _ppv(se: float, sp: float, p: float) -> float:
    return p * se / (p * se + (1 - p) * (1 - sp))


def _npv(se: float, sp: float, p: float) -> float:
    return (1 - p) * sp / ((1 - p) * sp + p * (1 - se))


_TEST, _RATIO_OF_TERM = ("sensitivity", "specificity"), r"((?:\w+\.)?)(?:odds|hazard|rate)_ratio"
_IN_EXPOSED, _IN_POPULATION = "attributable_fraction_exposed", "attributable_fraction_population"
_MOST_STEPS = 20
_METHOD = r"((?:\.(?!unrounded)\w+)*)"
_GROUPS = (("n1", "n2"), ("n_exposed", "n_unexposed"), ("n_cases", "n_controls"))
_RULES = (
    # Means and sampling
    Rule(r"(\w*)sd", ["{}variance"], math.sqrt),
    Rule(r"(\w*)variance", ["{}sd"], lambda sd: sd * sd),
    Rule(r"proportion", ["mean"], _same),
    Rule(r"population_mean", ["expected_mean"], _same),
    Rule(r"risk", ["rate"], lambda rate, t, per: -math.expm1(-rate * t / per), ["duration", "per"]),
    Rule(r"expected_mean", ["population_mean"], _same),
    Rule(r"sampling_variance", ["sampling_variance.uncorrected", "correction"], lambda v, c: v * c),
    Rule(r"sampling_variance\.uncorrected", ["sampling_variance", "correction"], _over),
    Rule(r"standard_error(.*)", ["sampling_variance{}"], math.sqrt),
    Rule(r"design_effect(\.\w+)", ["variance{}", "variance.simple"], _over),
    Rule(r"difference", ["proportion_first", "proportion_second"], lambda a, b: a - b),
    Rule(r"r_squared", ["pearson"], lambda r: r * r),
    # Study size
    Rule(r"(n.*)(?<!unrounded)", ["{}.unrounded"], _up),
    Rule(r"(n.*)\.unrounded", ["{}"], _same, is_rough=True),
    Rule(r"n\.unrounded", ["n.uncorrected.unrounded"], _same),
    *(
        Rule(rf"total{_METHOD}", [first + "{}", second + "{}"], lambda a, b: a + b)
        for first, second in _GROUPS
    ),
    # Association
    Rule(r"odds_(\w+)", ["risk_{}"], lambda p: p / (1 - p)),
    Rule(r"exposure_odds_(\w+)", ["exposure_{}"], lambda p: p / (1 - p)),
    Rule(r"odds_ratio", ["odds_exposed", "odds_unexposed"], _over),
    Rule(
        r"odds_ratio",
        ["exposure_cases", "exposure_controls"],
        lambda p, q: p * (1 - q) / (q * (1 - p)),
    ),
    Rule(r"odds_ratio", ["exposure_odds_cases", "exposure_odds_controls"], _over),
    Rule(r"odds_ratio_reversed", ["odds_ratio"], lambda ratio: 1 / ratio),
    Rule(r"risk_ratio", ["attack_rate_exposed", "attack_rate_unexposed"], _over),
    Rule(r"risk_difference\.se", ["risk_exposed.se", "risk_unexposed.se"], math.hypot),
    Rule(r"nn[th]", ["risk_difference"], lambda gap: 1 / abs(gap)),
    Rule(r"relative_difference(.*)", ["risk_ratio{}"], lambda ratio: ratio - 1),
    Rule(_IN_EXPOSED, ["risk_exposed", "risk_unexposed"], lambda a, b: (a - b) / a),
    Rule(rf"{_IN_EXPOSED}(\.ci.*)", ["risk_ratio{}"], lambda ratio: 1 - 1 / ratio),
    Rule(rf"{_IN_EXPOSED}(\.ci.*)", ["odds_ratio{}"], lambda ratio: 1 - 1 / ratio),
    Rule(_IN_POPULATION, ["risk_ratio", "exposure_prevalence"], _levin),
    Rule(_IN_POPULATION, ["odds_ratio", "exposure_controls"], _levin),
    Rule(_IN_POPULATION, ["risk_overall", "risk_unexposed"], lambda a, b: (a - b) / a),
    Rule(
        _IN_POPULATION, [_IN_EXPOSED], lambda f, p: _levin(1 / (1 - f), p), ["exposure_prevalence"]
    ),
    Rule(
        r"prevented_fraction_population",
        ["prevented_fraction_exposed"],
        lambda fraction, p: fraction * p,
        ["exposure_prevalence"],
    ),
    Rule(r"crude_change", ["crude_odds_ratio", "mh_odds_ratio"], lambda a, b: a / b - 1),
    Rule(r"crude_risk_ratio_change", ["crude_risk_ratio", "mh_risk_ratio"], lambda a, b: a / b - 1),
    Rule(r"smr", ["observed", "expected"], _over),
    # Tests
    Rule(r"(.+)\.p", ["{}.stat", "{}.df"], lambda stat, df: ChiSquare(df).upper(stat)),
    Rule(r"(.+)\.p", ["{}.stat", "{}.df"], lambda stat, df: StudentT(df).two_sided(stat)),
    Rule(r"(.+)\.p", ["{}.stat", "error.df"], lambda stat, df: StudentT(df).two_sided(stat)),
    Rule(r"(.+)\.p", ["{}.stat"], lambda stat: ChiSquare(1).upper(stat)),
    Rule(r"(.+)\.p", ["{}.stat"], Normal().two_sided),
    Rule(r"(.+)\.p", ["{}.chi_square"], lambda stat: ChiSquare(1).upper(stat)),
    Rule(
        r"critical_value",
        ["chi_square.df"],
        lambda df, alpha: ChiSquare(df).upper_quantile(alpha),
        ["alpha"],
    ),
    # Models
    Rule(r"(.+)\.stat", ["{}", "{}.se"], _over),
    Rule(r"(.+)\.chi_square", ["{}.stat"], lambda z: z * z),
    Rule(rf"{_RATIO_OF_TERM}\.(.+)", ["{}coefficient.{}"], math.exp),
    Rule(r"(model|error)\.mean_square", ["{}.sum_of_squares", "{}.df"], _over),
    Rule(r"root_mse", ["error.mean_square"], math.sqrt),
    Rule(r"prediction", ["linear_predictor"], _same),
    Rule(r"prediction\.complement", ["prediction"], _complement),
    Rule(r"prediction", ["prediction.complement"], _complement),
    Rule(r"prediction\.original_scale", ["prediction"], math.exp),
    # Diagnosis
    Rule(r"false_positive_rate", ["specificity"], _complement),
    Rule(r"false_negative_rate", ["sensitivity"], _complement),
    Rule(r"youden\.se", ["sensitivity.se", "specificity.se"], math.hypot),
    Rule(r"ppv", [*_TEST, "sample_prevalence"], _ppv),
    Rule(r"npv", [*_TEST, "sample_prevalence"], _npv),
    Rule(r"ppv_at_prevalence", _TEST, _ppv, ["prevalence"]),
    Rule(r"npv_at_prevalence", _TEST, _npv, ["prevalence"]),
    Rule(r"ppv_at_prevalence", ["ppv"], _same),
    Rule(r"npv_at_prevalence", ["npv"], _same),
    Rule(r"ppv", ["apparent_prevalence"], lambda t, p, se: p * se / t, ["prevalence", _TEST[0]]),
    Rule(
        r"npv",
        ["apparent_prevalence"],
        lambda t, p, sp: (1 - p) * sp / (1 - t),
        ["prevalence", _TEST[1]],
    ),
    Rule(r"post_test_positive", ["ppv"], _same),
    Rule(r"post_test_negative", ["npv"], _complement),
    Rule(r"diagnostic_odds_ratio", [f"likelihood_ratio_{s}tive" for s in ("posi", "nega")], _over),
    Rule(r"true_prevalence", ["true_prevalence_raw"], lambda p: min(max(p, 0), 1)),
)
_PROPORTIONS = re.compile(
    r"(proportion|risk_(un)?exposed|exposure_c\w+|sensitivity|specificity|[pn]pv|accuracy"
    r"|false_\w+_rate|(sample|apparent)_prevalence)\.se"
)


def _entry(whole: Any, path: Sequence[int]) -> tuple[Any, tuple[int, ...]]:
    """Follows `path` for as long as there are lists."""
    depth = 0
    while isinstance(whole, list | tuple) and depth < len(path) and path[depth] < len(whole):
        whole, depth = whole[path[depth]], depth + 1
    return whole, tuple(path[:depth])


def _beside(key: str, target: ResultKey, solution: Solution) -> ResultKey | None:
    """The number under `key` that is about the same row as the target, if there is one."""
    value, path = _entry(solution[key], target.path)
    return ResultKey(key, path) if isinstance(value, int | float) else None


@lru_cache(REMEMBERED)
def _matching(key: str) -> list[tuple[Rule, list[str]]]:
    matches = ((rule, re.fullmatch(rule.target, key)) for rule in _RULES)
    return [(r, [need.format(*m.groups()) for need in r.needs]) for r, m in matches if m]


def _with_inputs(work: Callable[..., float], inputs: Sequence[float], *values: float) -> float:
    return work(*values, *inputs)


def _by_rules(target: ResultKey, solution: Solution) -> Iterator[Route]:
    for rule, keys in _matching(target.key):
        needs = [need for key in keys if (need := _beside(key, target, solution))]
        if len(needs) == len(keys):
            inputs = [_entry(solution.given.get(name), target.path)[0] for name in rule.inputs]
            yield Route(needs, partial(_with_inputs, rule.work, inputs), rule.is_rough)


def _of_limit(target: ResultKey, solution: Solution) -> Iterator[Route]:
    """From the estimate and its standard error. No limit follows from the other one."""
    base = target.estimate.key
    if base == target.key or not target.path or not (estimate := _beside(base, target, solution)):
        return
    of_coefficient = re.sub(rf"^{_RATIO_OF_TERM}\.", r"\1coefficient.", base)
    error = _beside(f"{of_coefficient}.se", target, solution)
    needs = [estimate, error] if error else [estimate]
    centre, se, side = estimate.of(solution), error.of(solution) if error else 1, target.path[-1]
    low, high = _entry(solution[target.key], target.path[:-1])[0]
    limit, confidence = (low, high)[side], solution.given.get("confidence", 0.95)
    if None in (low, high):
        return
    if math.isclose(high - centre, centre - low, rel_tol=1e-7):
        yield Route(needs, lambda x, s=se: x + (limit - centre) * s / se)
    if by_student := _beside(f"{target.key}.t", target, solution):
        margin = by_student.of(solution) - centre
        yield Route(needs, lambda x, s=se: x + margin * s / se, is_rough=True)
    if math.isclose(low * high, centre * centre, rel_tol=1e-9):
        yield Route(needs, lambda x, s=se: x * math.pow(limit / centre, s / se))
    if _PROPORTIONS.fullmatch(f"{base}.se") and error and se:
        z, n = critical_value(confidence), centre * (1 - centre) / se**2
        yield Route(needs, lambda p, s: min(max(p + (z if side else -z) * s, 0), 1))
        yield Route([estimate], lambda p: wilson_limits(p, n, confidence)[side])


def _of_standard_error(target: ResultKey, solution: Solution) -> Iterator[Route]:
    """That of a proportion goes as √(p(1 − p)), whatever else is in it."""
    if _PROPORTIONS.fullmatch(target.key):
        share = target.under(target.key.removesuffix(".se"))
        p, se = share.of(solution), target.of(solution)
        yield Route([share], lambda q: se * math.sqrt(q * (1 - q) / (p * (1 - p))))


def _of_other_group(target: ResultKey, solution: Solution) -> Iterator[Route]:
    group, _dot, rest = target.key.partition(".")
    others = [pair[1 - pair.index(group)] for pair in _GROUPS if group in pair]
    if others and rest.endswith("unrounded"):
        other = target.under(f"{others[0]}.{rest}")
        ratio = target.of(solution) / other.of(solution)
        yield Route([other], lambda size: size * ratio)


def _of_survival(target: ResultKey, solution: Solution) -> Iterator[Route]:
    table, _dot, column = target.key.rpartition(".")
    if column != "survival" or not target.path:
        return
    if table.startswith("table"):
        counts = [target.under(f"{table}.events"), target.under(f"{table}.at_risk")]
        before = [ResultKey(target.key, (row - 1,)) for row in target.path if row]
        yield Route([*counts, *before], lambda d, n, survival=1: survival * (1 - d / n))
    elif table.startswith("at_times"):
        life = table.replace("at_times", "table", 1)
        time = target.under(f"{table}.time").of(solution)
        if rows := sum(event <= time for event in solution[f"{life}.time"]):
            yield Route([ResultKey(f"{life}.survival", (rows - 1,))], _same)


def _of_median(target: ResultKey, solution: Solution) -> Iterator[Route]:
    """The first time at which the student's own curve is at 50% or below."""
    if not (found := re.fullmatch(r"median(\[.*\])?", target.key)):
        return
    table = f"table{found[1] or ''}"
    times = solution[f"{table}.time"][:_MOST_STEPS]

    def first_at_half(*curve: float) -> float:
        return float(min(t for t, s in zip(times, curve, strict=True) if round(s, 9) <= 0.5))

    needs = [ResultKey(f"{table}.survival", (row,)) for row in range(len(times))]
    yield Route(needs, first_at_half, is_rough=True)


def _against_reference(target: ResultKey, solution: Solution) -> Iterator[Route]:
    if solution.calculator == "dose-response" and target.key == "risk_ratio":
        reference = ResultKey("risk", (solution.given["reference"] - 1,))
        yield Route([target.under("risk"), reference], _over)


def _weighted_mean(weights: Sequence[float], *values: float) -> float:
    return math.fsum(w * x for w, x in zip(weights, values, strict=True)) / math.fsum(weights)


def _of_strata(target: ResultKey, solution: Solution) -> Iterator[Route]:
    """A pooled ratio is a weighted mean of those of the strata."""
    if solution.calculator != "stratified":
        return
    measure = "risk" if "risk" in target.key else "odds"
    tables = solution.given["tables"]
    needs = [ResultKey(f"stratum_{measure}_ratio", (row,)) for row in range(len(tables))]
    if target.key == f"mh_{measure}_ratio":
        shares = [
            (b if measure == "odds" else a + b) * c / (a + b + c + d) for a, b, c, d in tables
        ]
        yield Route(needs, partial(_weighted_mean, shares))
    elif target.key in ("woolf_odds_ratio", "interaction.stat", "risk_ratio_interaction.stat"):
        weights = [
            1 / (1 / a + 1 / b + 1 / c + 1 / d)
            if measure == "odds"
            else 1 / (b / (a * (a + b)) + d / (c * (c + d)))
            for a, b, c, d in tables
        ]

        def pooled(*ratios: float) -> float:
            return math.exp(_weighted_mean(weights, *map(math.log, ratios)))

        def spread(*ratios: float) -> float:
            gaps = (math.log(ratio / pooled(*ratios)) ** 2 for ratio in ratios)
            return _weighted_mean(weights, *gaps) * math.fsum(weights)

        yield Route(needs, spread if target.key.endswith(".stat") else pooled)


def _of_f_test(target: ResultKey, solution: Solution) -> Iterator[Route]:
    test = target.key.removesuffix(".p")
    if test != target.key and isinstance(solution[f"{test}.df"], tuple | list):
        needs = [ResultKey(f"{test}.stat"), *(ResultKey(f"{test}.df", (side,)) for side in (0, 1))]
        yield Route(needs, lambda stat, top, bottom: FisherF(top, bottom).upper(stat))


_FINDERS = (
    _by_rules,
    _of_limit,
    _of_standard_error,
    _of_other_group,
    _of_survival,
    _of_median,
    _against_reference,
    _of_strata,
    _of_f_test,
)


def ruled_routes(target: ResultKey, solution: Solution) -> Iterator[Route]:
    """The routes that these rules suggest. The caller checks each against the true figures."""
    for find in _FINDERS:
        try:
            yield from find(target, solution)
        except (ArithmeticError, LookupError, TypeError, ValueError):
            # An empty cell or a missing result closes this route.
            continue
