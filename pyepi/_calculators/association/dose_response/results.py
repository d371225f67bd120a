"""Every result of a dose-response table, under its key."""

from pyepi._calculators.association.dose_response.form import Study
from pyepi._calculators.shared.chi_square import conditions_word
from pyepi._calculators.shared.ratios import put_ratios
from pyepi._report.values import Values
from pyepi._stats.results import Estimate
from pyepi._stats.tables.chi_square import chi_square_test, expected_counts, meets_conditions
from pyepi._stats.tables.measures import odds_ratio, risk_ratio
from pyepi._stats.tables.trend import TrendTest


def results(study: Study, trend: TrendTest) -> Values:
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
    measures = {"odds_ratio": odds_ratio}
    if study.has_risks:
        measures["risk_ratio"] = risk_ratio
        values["risk"] = [ill / (ill + well) for ill, well in study.rows]
        values["risk_overall"] = sum(study.cases) / n
    for key, measure in measures.items():
        ratios = [
            measure(table, confidence=study.confidence) if table else Estimate(1.0)
            for table in tables
        ]
        put_ratios(values, key, ratios)
    tests = [chi_square_test(table) if table else None for table in tables]
    values["level.p"] = [test and test.pearson.p for test in tests]
    overall = chi_square_test(study.rows)
    values.put_test("chi_square", overall.pearson if overall else None)
    values.put_test("trend", trend.test)
    return values
