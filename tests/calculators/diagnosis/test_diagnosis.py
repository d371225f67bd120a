"""What the calculators of diagnosis and agreement say, for each kind of outcome."""

import re

import pytest
from support import reports

import pyepi


def cells(*counts, **others):
    names = ("true_positives", "false_positives", "false_negatives", "true_negatives")
    return "diagnostic-test", dict(zip(names, counts, strict=True), **others)


def bayes(se, sp, p):
    return "predictive-values", {"sensitivity": se, "specificity": sp, "prevalence": p}


def survey(x, n, se, sp):
    return "true-prevalence", {"positives": x, "tested": n, "sensitivity": se, "specificity": sp}


def ratings(table, weights="none"):
    return "kappa", {"table": table, "weights": weights}


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (cells(9, 1, 1, 9, sampling="separate"), "cannot be read off this table"),
        (cells(6, 5, 4, 5), "do not show that the test does better than chance"),
        (cells(8, 30, 22, 20), "the wrong way round"),
        (cells(5, 5, 0, 0, prevalence=0), "Nobody tested negative"),
        (
            bayes(0.818, 0.987, 0.00044),
            "100,000 subjects gives about 1,335 positive results: 36 in",
        ),
        (bayes(0.9, 0.99, 1e-6), "10,000,000 subjects gives about 100,009 positive results: 9 in"),
        (bayes(0.9, 0.9, "5 %; 20 %"), "At a prevalence of 5%, most positives are false"),
        (bayes(0.25, 0.75, 0.2), "leaves the probability of disease unchanged"),
        (bayes(0.9, 1, 0), "known before the test"),
        (survey(60, 400, 0.9, 0.95), "overstates"),
        (survey(60, 400, 0.7, 0.99), "understates"),
        (survey(50, 100, 0.9, 0.9), "changes nothing"),
        (survey(10, 1000, 0.9, 0.9), "they do not fit these data"),
        (survey(46, 50, 0.9, 0.98), "brought back to 100%"),
        (ratings([[2, 12], [10, 3]]), "agree less than by chance"),
        (ratings([[6, 4], [5, 5]]), "not shown to agree more or less than by chance"),
        (ratings([[7, 3], [0, 0]]), "cannot be tested"),
        (ratings([[90, 4], [5, 1]]), "takes 94.5% of the ratings"),
        (ratings([[9, 2, 0], [3, 7, 1], [1, 2, 5]], "quadratic"), "Weighted agreement: 90.0%"),
    ],
)
def test_the_outcome_is_put_into_the_right_words(call, words):
    report = pyepi.run(*call)
    assert words in " ".join(report.to_text().split())
    reports.assert_reads_cleanly(report)
    reports.assert_steps_can_be_redone(report)
    reports.assert_snippet_gives_the_figures(report)


def test_the_tree_of_natural_frequencies_adds_up():
    page = pyepi.run(*bayes(0.818, 0.987, 0.00044)).to_html()
    drawn = re.findall(r'class="strong">([\d,]+)</text>', page)
    assert drawn == ["100,000", "44", "99,956", "36", "8", "1,299", "98,657"]


def test_a_predictive_value_has_the_same_digits_in_the_answer_and_the_working():
    report = pyepi.run(*cells(818, 13, 182, 987, sampling="separate", prevalence=0.00044))
    answer, working = report.to_text().split("The working")
    assert "99.9919%" in answer
    assert "= 99.9919%" in working
