"""Every result of a dose-response table, under its key."""

from pyepi._calculators.association.dose_response.form import DoseStudy
from pyepi._calculators.association.shared.small_counts import put_replacements
from pyepi._calculators.association.shared.sparse_tables import LeadingTest
from pyepi._calculators.shared.chi_square import conditions_word
from pyepi._calculators.shared.ratios import ODDS_RATIO, put_ratios
from pyepi._report.values import Values
from pyepi._stats.results import Estimate
from pyepi._stats.tables.chi_square import chi_square_test, expected_counts, meets_conditions
from pyepi._stats.tables.enumeration import exact_independence_p, exact_trend_p
from pyepi._stats.tables.measures import odds_ratio, risk_ratio
from pyepi._stats.tables.trend import TrendTest


def results(study: DoseStudy, trend: TrendTest) -> Values:
    tables = [
        None if level == study.reference else study.against_reference(level)
        for level in range(len(study.rows))
    ]
    n, expected = sum(map(sum, study.rows)), expected_counts(study.rows)
    values = Values(
        n=n,
        expected=expected,
        expected_minimum=min(map(min, expected)),
        conditions=conditions_word(meets_conditions(n, expected)),
        trend_direction=trend.direction,
    )
    measures = [(ODDS_RATIO, odds_ratio)]
    if study.has_risks:
        measures.append((study.ratio, risk_ratio))
        values["risk"] = [ill / (ill + well) for ill, well in study.rows]
        values["risk_overall"] = sum(study.cases) / n
    for ratio, measure in measures:
        ratios = [
            measure(table, confidence=study.confidence) if table else Estimate(1.0)
            for table in tables
        ]
        put_ratios(values, ratio.key, ratios)
        put_replacements(values, ratio, tables, study.confidence)
    tests = [chi_square_test(table) if table else None for table in tables]
    values["level.p"] = [test and test.pearson.p for test in tests]
    overall = chi_square_test(study.rows)
    values.put_test("chi_square", overall.pearson if overall else None)
    values.put_test("trend", trend.test)
    if values["conditions"] != "met":
        values["exact.p"] = exact_independence_p(study.rows)
        # Two levels make a 2 × 2 table, which has one exact test in every calculator.
        values["trend_exact.p"] = (
            values["exact.p"]
            if len(study.rows) == 2
            else exact_trend_p(cases=study.cases, non_cases=study.non_cases, scores=study.scores)
        )
    return values


def leading_tests(values: Values) -> tuple[LeadingTest, LeadingTest]:
    """That for trend, then the overall one."""
    expected = [count for row in values["expected"] for count in row]
    return (
        LeadingTest.of(values, "trend", "trend_exact.p", expected),
        LeadingTest.of(values, "chi_square", "exact.p", expected),
    )
