"""Every result of the 2 × 2 table, under its key."""

from pyepi._calculators.association.shared.small_counts import needs_replacement, replacement_key
from pyepi._calculators.association.two_by_two.form import TwoByTwoStudy
from pyepi._calculators.shared.chi_square import conditions_word
from pyepi._calculators.shared.ratios import Ratio
from pyepi._report.values import Values
from pyepi._stats.proportions import proportion
from pyepi._stats.results import quotient
from pyepi._stats.tables.chi_square import (
    chi_square_test,
    expected_counts,
    meets_conditions,
    phi_coefficient,
)
from pyepi._stats.tables.exact import exact_odds_ratio, fisher_exact
from pyepi._stats.tables.impact import fraction_limits, impact_fractions, number_needed
from pyepi._stats.tables.measures import (
    odds_ratio,
    risk_difference,
    risk_ratio,
    risk_ratio_score_interval,
)
from pyepi._stats.tables.two_by_two import TwoByTwo


def _put_share(values: Values, key: str, events: int, total: int, confidence: float) -> None:
    values.put_estimate(key, proportion(events, total, confidence=confidence) if total else None)


def _less_one(ratio: float | None) -> float | None:
    return None if ratio is None else ratio - 1


def _put_risks(values: Values, table: TwoByTwo, confidence: float) -> None:
    a, b, c, d = table.cells
    _put_share(values, "risk_exposed", a, a + b, confidence)
    _put_share(values, "risk_unexposed", c, c + d, confidence)
    _put_share(values, "risk_overall", a + c, table.total, confidence)
    values["odds_exposed"], values["odds_unexposed"] = quotient(a, b), quotient(c, d)
    values["exposure_prevalence"] = table.exposed / table.total
    ratio = risk_ratio(table, confidence=confidence)
    values.put_estimate("risk_ratio", ratio)
    values["risk_ratio.ci.score"] = risk_ratio_score_interval(table, confidence=confidence)
    haldane = None if table.has_empty_margin else risk_ratio(table, confidence=confidence, add=0.5)
    values.put_estimate("risk_ratio_haldane", haldane)
    difference = risk_difference(table, confidence=confidence)
    values.put_estimate("risk_difference", difference)
    values["risk_difference.ci.wald"] = difference.ci_wald
    values["relative_difference"] = _less_one(ratio.estimate)
    for method in ("ci", "ci.score"):
        limits = values[f"risk_ratio.{method}"]
        values[f"relative_difference.{method}"] = limits and (limits[0] - 1, limits[1] - 1)


def _put_numbers_needed(values: Values, table: TwoByTwo, confidence: float) -> None:
    needed = number_needed(table, confidence=confidence)
    for key, result in (("nnt", needed.to_treat), ("nnh", needed.to_harm)):
        values[key], values[f"{key}.ci"] = result.estimate, result.ci


def _put_exposures(values: Values, table: TwoByTwo, confidence: float) -> None:
    a, b, c, d = table.cells
    _put_share(values, "exposure_cases", a, a + c, confidence)
    _put_share(values, "exposure_controls", b, b + d, confidence)
    values["exposure_odds_cases"], values["exposure_odds_controls"] = quotient(a, c), quotient(b, d)
    if table.cases and table.non_cases:
        values["exposure_difference"] = a / (a + c) - b / (b + d)
        values["exposure_relative_difference"] = _less_one(quotient(a * (b + d), b * (a + c)))


def _put_odds_ratios(values: Values, table: TwoByTwo, confidence: float) -> None:
    values.put_estimate("odds_ratio", odds_ratio(table, confidence=confidence))
    exact = exact_odds_ratio(table, confidence=confidence)
    values.put_estimate(
        "odds_ratio_haldane", odds_ratio(table, confidence=confidence, add=0.5) if exact else None
    )
    values["odds_ratio_conditional"] = exact and exact.estimate
    values["odds_ratio.ci.exact"] = exact and exact.ci
    values["odds_ratio.ci.midp"] = exact and exact.ci_mid_p


def _put_tests(values: Values, table: TwoByTwo) -> None:
    expected, tests, fisher = (
        expected_counts(table.rows),
        chi_square_test(table),
        fisher_exact(table),
    )
    values["expected"], values["expected_minimum"] = expected, min(map(min, expected))
    values["conditions"] = conditions_word(meets_conditions(table.total, expected))
    values.put_test("chi_square", tests.pearson if tests else None)
    values.put_test("chi_square_yates", tests.yates if tests else None)
    values.put_test("chi_square_n_minus_1", tests.n_minus_1 if tests else None)
    values.put_test("chi_square_likelihood", tests.likelihood_ratio if tests else None)
    values["fisher.p"], values["midp.p"] = fisher.p, fisher.mid_p
    values["fisher.p.less"], values["fisher.p.greater"] = fisher.p_less, fisher.p_greater
    values["phi"] = phi_coefficient(table)


def interval_key(study: TwoByTwoStudy, values: Values, ratio: Ratio) -> str:
    """The logarithmic interval, or with small counts the one that still holds."""
    key = f"{ratio.key}.ci"
    return replacement_key(ratio) if needs_replacement(study.table, values[key]) else key


def derived_interval_key(study: TwoByTwoStudy, values: Values, key: str) -> str:
    """The interval of a measure that follows from the ratio, by the method that leads for that."""
    return key + interval_key(study, values, study.ratio).removeprefix(study.ratio.key)


def _put_impact(values: Values, study: TwoByTwoStudy) -> None:
    impact = impact_fractions(
        study.table, case_control=not study.has_risks, confidence=study.confidence
    )
    if impact is None:
        return
    key, other = f"{impact.kind}_fraction_exposed", replacement_key(study.ratio)
    values[key], values[f"{key}.ci"] = impact.exposed, impact.exposed_ci
    limits = values[other] and fraction_limits(impact.kind, values[other])
    values[key + other.removeprefix(study.ratio.key)] = limits
    values[f"{impact.kind}_fraction_population"] = impact.population


def results(study: TwoByTwoStudy) -> Values:
    table, confidence = study.table, study.confidence
    values = Values(n=table.total)
    if study.has_risks:
        _put_risks(values, table, confidence)
    if study.design == "cohort":
        _put_numbers_needed(values, table, confidence)
    else:
        _put_exposures(values, table, confidence)
    _put_odds_ratios(values, table, confidence)
    _put_impact(values, study)
    _put_tests(values, table)
    return values
