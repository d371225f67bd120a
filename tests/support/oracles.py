"""Which method should lead for small counts, and what it gives, by SciPy and statsmodels."""

import itertools
import math
from fractions import Fraction

import numpy as np
from scipy import optimize, stats
from scipy.stats.contingency import expected_freq, odds_ratio
from statsmodels.stats.contingency_tables import Table2x2


def suits_chi_square(table):
    return np.sum(table) >= 30 and expected_freq(table).min() >= 5 - 1e-9


def same_margins(table):
    """Every table with the margins of this one, and its probability as a fraction."""
    rows, columns = [sum(row) for row in table], [sum(c) for c in zip(*table, strict=True)]
    margins = math.prod(map(math.factorial, rows + columns))
    lines = [
        [line for line in itertools.product(*(range(c + 1) for c in columns)) if sum(line) == size]
        for size in rows[:-1]
    ]
    for upper in itertools.product(*lines):
        last = tuple(c - sum(line[j] for line in upper) for j, c in enumerate(columns))
        if min(last) >= 0:
            cells = math.prod(math.factorial(x) for line in (*upper, last) for x in line)
            yield (*upper, last), Fraction(margins, cells * math.factorial(sum(rows)))


def fisher_p(table):
    chances = dict(same_margins(table))
    seen = chances[tuple(map(tuple, table))]
    return float(sum(chance for chance in chances.values() if chance <= seen))


def trend_p(table, scores):
    sizes, cases = [sum(row) for row in table], sum(row[0] for row in table)
    mean = Fraction(sum(x * n for x, n in zip(scores, sizes, strict=True)) * cases, sum(sizes))

    def gap(rows):
        return abs(sum(x * row[0] for x, row in zip(scores, rows, strict=True)) - mean)

    return float(sum(chance for rows, chance in same_margins(table) if gap(rows) >= gap(table)))


def multinomial_p(observed, weights):
    n = sum(observed)

    def chance(counts):
        terms = zip(counts, weights, strict=True)
        each = (Fraction(w, sum(weights)) ** x / math.factorial(x) for x, w in terms)
        return math.factorial(n) * math.prod(each)

    ways = (c for c in itertools.product(range(n + 1), repeat=len(observed)) if sum(c) == n)
    seen = chance(observed)
    return float(sum(p for p in map(chance, ways) if p <= seen))


def independence_p(table):
    if suits_chi_square(table):
        return stats.chi2_contingency(table, correction=False).pvalue
    return stats.fisher_exact(table).pvalue if np.shape(table) == (2, 2) else fisher_p(table)


def odds_ratio_limits(table):
    if suits_chi_square(table) and np.all(table):
        return Table2x2(table).oddsratio_confint()
    return tuple(odds_ratio(table).confidence_interval())


def _score(table, ratio):
    """Pearson's χ² against the likeliest risks that have this ratio, found by a search."""
    (a, b), (c, d) = table

    def loss(p):
        return -stats.binom.logpmf([a, c], [a + b, c + d], [min(1, ratio * p), p]).sum()

    top = min(1, 1 / ratio) * (1 - 1e-12)
    p = optimize.minimize_scalar(loss, bounds=(0, top), options={"xatol": 1e-10}).x
    groups = ((a, a + b, ratio * p), (c, c + d, p))
    return sum((x - n * risk) ** 2 / (n * risk * (1 - risk)) for x, n, risk in groups)


def are_risk_ratio_limits(table, limits):
    (a, b), (c, d) = table
    if suits_chi_square(table) and a and c:
        found = stats.contingency.relative_risk(a, a + b, c, c + d).confidence_interval()
        return np.allclose(limits, found)
    finite = [limit for limit in limits if 0 < limit < math.inf]
    is_open = (limits[0] == 0, limits[1] == math.inf) == (a == 0, c == 0)
    return is_open and np.allclose([_score(table, limit) for limit in finite], 3.841459, rtol=1e-3)
