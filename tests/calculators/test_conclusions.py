"""On small counts, the answer leads with the method that holds, and its words follow from it.

The figures on display are compared with those of other libraries, never with the report's values.
"""

import json
import math
from random import Random

import numpy as np
import pytest
from scipy import stats
from statsmodels.stats.contingency_tables import StratifiedTable, mcnemar
from statsmodels.stats.inter_rater import cohens_kappa
from statsmodels.stats.oneway import anova_generic
from statsmodels.stats.proportion import confint_proportions_2indep, proportion_confint
from support import oracles, reports

import pyepi
from pyepi._language.conventions import language
from pyepi._language.messages import pieces, plain
from pyepi._language.numerals import Number
from pyepi._report.blocks import Figure, Sentence
from pyepi._report.plots.rows import Forest

ENGLISH = language("en")
DRAWS = 120


class Answer:
    """What a reader sees before the working."""

    def __init__(self, calculator, **inputs):
        report = pyepi.run(calculator, inputs)
        blocks, self.inputs = report._findings.answer, inputs
        self.figures = [block for block in blocks if isinstance(block, Figure)]
        texts = [text for block in blocks if isinstance(block, Figure | Sentence) for text in block]
        self.text = " ".join(" ".join(plain(text, ENGLISH) for text in texts if text).split())
        self.numbers = self._numbers(texts)
        self.cautions = " ".join(" ".join(json.loads(report.to_json())["cautions"]).split())
        forests = [plot for plot in report._findings.pictures if isinstance(plot, Forest)]
        self.drawn = [row.measure.limits for plot in forests for row in plot.rows]

    @staticmethod
    def _numbers(texts):
        return [p for text in texts for p in pieces(text, ENGLISH) if isinstance(p, Number)]

    def limits(self, figure=0):
        numbers = self._numbers([self.figures[figure].detail])
        return next((n.value for n in numbers if isinstance(n.value, tuple)), None)

    @property
    def p_values(self):
        return [n.value for n in self.numbers if n.source and n.source.key.endswith(".p")]

    def follows(self, p, *, shown, not_shown):
        """It gives this p, and says the words that go with it."""
        assert self.p_values[0] == pytest.approx(p, rel=1e-6), self.inputs
        said, unsaid = (shown, not_shown) if is_small(p) else (not_shown, shown)
        assert said in self.text, self.inputs
        assert unsaid not in self.text, self.inputs
        return is_small(p)

    def tells_of_disagreement(self, p, *intervals):
        at_odds = any((low <= null <= high) == is_small(p) for (low, high), null in intervals)
        assert ("conclusion follows the test" in self.cautions) == at_odds, self.inputs
        return at_odds


def is_small(p):
    return bool(p < 0.05 - 1e-12)


def small_tables(rows=2, columns=2, most=(4, 9, 22), draws=DRAWS):
    """With no empty margin."""
    draw, tables = Random(f"{rows} {columns}"), []
    while len(tables) < draws:
        top = draw.choice(most)
        table = [[draw.randint(0, top) for _column in range(columns)] for _row in range(rows)]
        if all(map(any, table)) and all(map(any, zip(*table, strict=True))):
            tables.append(table)
    return tables


@pytest.mark.parametrize("design", ["cohort", "case-control"])
def test_two_by_two(design):
    seen = set()
    for table in [[[8, 2], [1, 5]], [[1, 0], [0, 19]], [[12, 18], [5, 25]], *small_tables()]:
        (a, b), (c, d) = table
        names = {"exposed_label": "A", "unexposed_label": "B"}
        answer = Answer("two-by-two", a=a, b=b, c=c, d=d, design=design, **names)
        p, odds = oracles.independence_p(table), oracles.odds_ratio_limits(table)
        higher, lower = "AB" if a * d > b * c else "BA"
        intervals = [(odds, 1)]
        if design == "cohort":
            finding = f"“{higher}” is at higher risk of “Disease” than the group “{lower}”"
            difference = confint_proportions_2indep(a, a + b, c, c + d, method="newcomb")
            assert oracles.are_risk_ratio_limits(table, answer.limits(0)), table
            assert answer.limits(2) == pytest.approx(difference)
            intervals += [(answer.limits(0), 1), (difference, 0)]
        else:
            finding = f"more frequent in the group “{higher}” than in the group “{lower}”"
        assert answer.limits(design == "cohort") == pytest.approx(odds, rel=1e-5), table
        assert answer.drawn == [answer.limits(at) for at in range(len(answer.drawn))]
        is_shown = answer.follows(p, shown=finding, not_shown="no association is shown")
        seen.add((is_shown, answer.tells_of_disagreement(p, *intervals)))
    assert seen >= {(True, True), (True, False), (False, False)}


@pytest.mark.parametrize("shape", [(2, 2), (2, 3)])
def test_chi_square(shape):
    seen = set()
    for table in small_tables(*shape, most=(4, 7, 14), draws=60):
        answer, suits = Answer("chi-square", table=table), oracles.suits_chi_square(table)
        assert ("Critical value" in answer.text) == suits
        p = oracles.independence_p(table)
        seen.add((suits, answer.follows(p, shown="are linked", not_shown="no link is shown")))
    assert seen >= {(False, True), (False, False), (True, False)}


def test_goodness_of_fit():
    seen = set()
    for observed, weights in small_tables(2, 3, most=(5, 8), draws=40):
        weights = [1 + weight % 3 for weight in weights]
        expected = np.array(weights) * sum(observed) / sum(weights)
        p = (
            stats.chisquare(observed, expected).pvalue
            if min(expected) >= 5
            else oracles.multinomial_p(observed, weights)
        )
        answer = Answer("goodness-of-fit", observed=observed, proportions=weights)
        seen.add(answer.follows(p, shown="depart from", not_shown="compatible with"))
    assert seen == {True, False}


def test_dose_response():
    seen = set()
    for table in small_tables(3, 2, most=(4,), draws=60):
        cases, non_cases = zip(*table, strict=True)
        answer = Answer("dose-response", cases=cases, non_cases=non_cases, design="case-control")
        p = oracles.trend_p(table, range(3))
        seen.add(answer.follows(p, shown="trend is significant", not_shown="no trend is shown"))
        assert answer.p_values[1] == pytest.approx(oracles.fisher_p(table))
        if all(map(any, zip(table[2], table[0], strict=True))):
            limits = oracles.odds_ratio_limits([table[2], table[0]])
            assert answer.limits(2) == answer.drawn[2] == pytest.approx(limits, rel=1e-5)
    assert seen == {True, False}


def test_outbreak():
    tables, seen = small_tables(most=(8, 20)), set()
    for dishes in zip(tables[::3], tables[1::3], tables[2::3], strict=True):
        rows = [[*dish[0], *dish[1]] for dish in dishes]
        answer = Answer("outbreak", tables=rows, names="A, B, C", design="case-control")
        chances = [stats.fisher_exact(dish).pvalue for dish in dishes]
        limits = list(map(oracles.odds_ratio_limits, dishes))
        harmful = [
            i for i, (a, b, c, d) in enumerate(rows) if a * d > b * c and is_small(chances[i])
        ]
        suspect = min(harmful, key=chances.__getitem__, default=None)
        assert answer.text.startswith(
            f"Likely source {'None' if suspect is None else 'ABC'[suspect]}"
        )
        if harmful:
            assert answer.limits(1) == pytest.approx(limits[suspect], rel=1e-5)
        at_odds = [(x <= 1 <= y) == is_small(p) for p, (x, y) in zip(chances, limits, strict=True)]
        assert ("conclusion follows the test" in answer.cautions) == any(at_odds)
        seen.add(len(harmful))
    assert seen >= {0, 1}


def test_matched_pairs():
    seen = set()
    for table in small_tables(most=(6, 12)):
        (a, b), (c, d) = table
        if b + c:
            answer = Answer("matched-pairs", both=a, first_only=b, second_only=c, neither=d)
            p = mcnemar(table, exact=b + c < 10, correction=False).pvalue
            more = "First" if b > c else "Second"
            answer.follows(p, shown=f"more frequent for “{more}”", not_shown="no difference is")
            share = stats.binomtest(b, b + c).proportion_ci()
            seen.add(answer.tells_of_disagreement(p, (answer.limits(1), 0), (share, 0.5)))
    assert seen == {True, False}


def test_compare_rates():
    seen = set()
    for (x, y), (first, second) in small_tables(most=(6, 14)):
        times = {"person_time1": first + 1, "person_time2": second + 1}
        answer = Answer("compare-rates", events1=x, events2=y, **times)
        null = (first + 1) / (first + second + 2)
        test = stats.binomtest(x, x + y, null)
        side = "more" if x / (x + y) > null else "less"
        answer.follows(test.pvalue, shown=f"{side} frequent in", not_shown="no association is")
        assert (answer.limits(1) is None) == (min(x, y) < 5)
        difference = [(answer.limits(1), 0)] if answer.limits(1) else []
        seen.add(
            answer.tells_of_disagreement(test.pvalue, (test.proportion_ci(), null), *difference)
        )
    assert seen == {True, False}


def test_stratified():
    tables, seen = small_tables(most=(6, 14)), set()
    for strata in zip(tables[::2], tables[1::2], strict=True):
        rows = [[*table[0], *table[1]] for table in strata]
        answer = Answer("stratified", tables=rows, design="case-control")
        cells = [np.array(row) + 0.5 * (0 in row) for row in rows]
        first, second = (math.log(a * d / (b * c)) for a, b, c, d in cells)
        differ = is_small(stats.chi2.sf((first - second) ** 2 / np.sum(1 / np.array(cells)), 1))
        assert ("Adjusted odds ratio" in answer.text) == (not differ)
        assert len(answer.drawn) == (2 if differ else 4)
        if not differ:
            p = StratifiedTable(list(map(np.array, strata))).test_null_odds().pvalue
            assert answer.p_values[1] == pytest.approx(p)
            assert ("no association is shown" in answer.text) == (not is_small(p))
            answer.tells_of_disagreement(p, *[(answer.limits(), 1)] * bool(answer.limits()))
        seen.add(differ)
    assert seen == {True, False}


@pytest.mark.parametrize("classes", [2, 3])
def test_kappa(classes):
    seen = set()
    for table in [[[95, 3], [2, 0]], [[5, 0], [0, 4]], *small_tables(classes, classes)]:
        answer = Answer("kappa", table=table)
        with np.errstate(invalid="ignore"):
            found = cohens_kappa(np.array(table))
        side, p = "more" if found.kappa > 0 else "less", found.pvalue_two_sided
        is_shown = answer.follows(p, shown=f"observers agree {side}", not_shown="not shown")
        assert ("Landis and Koch" in answer.text) == (is_shown and side == "more")
        assert "disagreement" not in answer.text
        limits, has_width = (found.kappa_low, found.kappa_upp), found.var_kappa > 1e-12
        is_disowned = (limits[0] <= 0 <= limits[1]) == is_shown and not 0.0125 < p < 0.2
        assert ("contradicts the test" in answer.cautions) == (has_width and is_disowned), table
        assert (answer.limits() is not None) == (has_width and not is_disowned), table
        assert answer.drawn == [answer.limits()] * bool(answer.limits())
        if answer.limits():
            seen.add(answer.tells_of_disagreement(p, (limits, 0)))
    assert seen == {True, False}


def test_proportion():
    draw, seen = Random(1), set()
    for x, n in [(0, 18), (18, 18), *(sorted(draw.sample(range(45), 2)) for _ in range(DRAWS))]:
        null = draw.choice([0.1, 0.3, 0.5, 0.8])
        answer = Answer("proportion-ci", events=x, n=n, reference=null)
        limits = proportion_confint(x, n, method="wilson" if min(x, n - x) < 5 else "normal")
        assert answer.drawn == [answer.limits()]
        shown = [number.value for number in answer.numbers if isinstance(number.value, tuple)]
        assert shown == [pytest.approx(limits, abs=1e-12)] * 2
        p = (
            stats.binomtest(x, n, null).pvalue
            if round(n * min(null, 1 - null), 9) < 5
            else 2 * stats.norm.sf(abs(x - n * null) / math.sqrt(n * null * (1 - null)))
        )
        side = "above" if x > n * null else "below"
        answer.follows(p, shown=f"significantly {side}", not_shown="no difference from")
        seen.add(answer.tells_of_disagreement(p, (limits, null)))
    assert seen == {True, False}


@pytest.mark.parametrize("n", [2, 8, 29, 30, 200])
def test_mean(n):
    answer, law = Answer("mean-ci", mean=10, sd=3, n=n), stats.t(n - 1) if n < 30 else stats.norm
    limits = pytest.approx([10 + side * 3 / math.sqrt(n) for side in law.interval(0.95)])
    shown = [number.value for number in answer.numbers if isinstance(number.value, tuple)]
    assert [*shown, answer.drawn[0]] == [limits] * 3


def test_several_means():
    draw, seen = Random(2), set()
    for _study in range(40):
        means, sds, sizes = (np.array([draw.randint(2, 9) for _ in "abc"]) for _list in range(3))
        means *= 2
        variances = "unequal" if max(sds) > 2 * min(sds) else "equal"
        p = anova_generic(means, sds**2, sizes, use_var=variances).pvalue
        answer = Answer("compare-means", means=means, sds=sds, sizes=sizes)
        seen.add((variances, answer.follows(p, shown="means differ", not_shown="do not differ")))
    assert len(seen) == 4


@pytest.mark.parametrize("size", [2, 3, 4, 6])
def test_groups_that_do_not_overlap_are_judged_by_an_exact_test(size):
    rows = "".join(f"{rank},{int(rank >= size)}\n" for rank in range(2 * size))
    answer = Answer("roc", data="x,ill\n" + rows, marker="x", outcome="ill")
    p = stats.mannwhitneyu(range(size), range(size, 2 * size), method="exact").pvalue
    answer.follows(p, shown="The test does better", not_shown="do not show")


@pytest.mark.parametrize(
    ("calculator", "inputs"),
    [
        ("roc", {"data": "x,ill\n1,0\n2,0\n3,1\n4,1", "marker": "x", "outcome": "ill"}),
        ("roc", {"data": "x,ill\n1,0\n1,0\n1,1\n1,1", "marker": "x", "outcome": "ill"}),
        ("kappa", {"table": [[7, 3], [0, 0]]}),
        ("mean-ci", {"values": [4, 4, 4]}),
        ("true-prevalence", {"positives": 0, "tested": 200, "sensitivity": 1, "specificity": 0.9}),
        ("true-prevalence", {"positives": 99, "tested": 99, "sensitivity": 0.8, "specificity": 1}),
    ],
)
def test_an_interval_that_shrinks_to_a_point_is_not_a_headline(calculator, inputs):
    answer = Answer(calculator, **inputs)
    assert answer.limits() is None
    assert not any(answer.drawn)


def test_a_large_table_with_one_thin_cell_keeps_its_chi_square():
    table = [[60, 50, 40, 9], [50, 60, 55, 8], [20, 30, 45, 2]]
    answer, p = Answer("chi-square", table=table), stats.chi2_contingency(table).pvalue
    answer.follows(p, shown="are linked", not_shown="no link is shown")
    assert "Cochran’s rule" in answer.cautions
    assert "unreliable" not in answer.cautions


@pytest.mark.parametrize(
    ("calculator", "inputs"),
    [
        # The Monte Carlo estimate of Fisher's test is too close to 5% to decide.
        (
            "chi-square",
            {"table": [[115, 100, 80, 1, 0], [100, 120, 110, 0, 2], [60, 70, 75, 2, 1]]},
        ),
        (
            "goodness-of-fit",
            {"observed": [30, 4, 3], "proportions": [0.75, 0.23, 0.02], "estimated_parameters": 1},
        ),
        ("proportion-ci", {"proportion": 0.33, "n": 20, "reference": 0.1}),
    ],
)
def test_with_no_test_that_holds_nothing_is_concluded(calculator, inputs):
    answer = Answer(calculator, **inputs)
    assert not answer.p_values
    assert "At the 5% level" not in answer.text
    assert "unreliable" in answer.cautions
    assert "H₀ is rejected" not in pyepi.run(calculator, inputs).to_text()


@pytest.mark.parametrize(
    ("tables", "words"),
    [
        ([[10, 40, 20, 30], [20, 30, 21, 29]], "Cochran’s test does not show it"),
        ([[30, 70, 22, 78], [22, 78, 31, 69]] * 15, "Cochran’s test shows that"),
    ],
)
def test_i_squared_at_odds_with_cochrans_test_is_told(tables, words):
    assert words in Answer("meta-analysis", tables=tables).text


@pytest.mark.parametrize(("events", "first"), [([3, 4], "SMR"), ([30, 40], "Standardised rate")])
def test_with_few_cases_the_smr_comes_first(events, first):
    strata = {"person_time": [90, 80], "standard_population": [1, 2], "reference_rates": [0.1, 0.1]}
    answer = Answer("standardisation", events=events, **strata)
    assert first in plain(answer.figures[0].label, ENGLISH)


@pytest.mark.parametrize("lang", ["en", "fr"])
@pytest.mark.parametrize(
    ("calculator", "inputs", "key"),
    [
        ("two-by-two", {"a": 8, "b": 2, "c": 1, "d": 5}, "risk_ratio.ci.score"),
        ("two-by-two", {"a": 8, "b": 2, "c": 0, "d": 5, "design": "case-control"}, "fisher.p"),
        ("chi-square", {"table": [[4, 0, 2], [1, 6, 3]]}, "exact.p"),
        ("goodness-of-fit", {"observed": [6, 0, 1], "proportions": [1, 2, 1]}, "exact.p"),
        ("dose-response", {"cases": [1, 2, 6], "non_cases": [5, 4, 1]}, "trend_exact.p"),
        (
            "compare-rates",
            {"events1": 2, "person_time1": 3, "events2": 6, "person_time2": 9},
            "exact.p",
        ),
        ("proportion-ci", {"events": 0, "n": 18}, "proportion.ci.wilson"),
        ("proportion-ci", {"events": 17, "n": 18, "reference": 0.8}, "exact.p"),
        ("mean-ci", {"mean": 10, "sd": 3, "n": 8}, "mean.ci.t"),
        (
            "compare-means",
            {"means": [10, 12, 15], "sds": [1, 2, 6], "sizes": [20, 20, 6]},
            "welch_anova.p",
        ),
    ],
)
def test_the_working_and_the_python_reach_the_figure_that_leads(calculator, inputs, key, lang):
    report = pyepi.run(calculator, inputs, lang)
    assert key in report._findings.python.shows
    assert key in dict(reports.assert_reads_cleanly(report).marked)
    reports.assert_steps_can_be_redone(report)
    reports.assert_snippet_gives_the_figures(report)
