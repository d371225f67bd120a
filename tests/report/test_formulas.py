"""A formula is typeset as it is worked out, and can be redone from the numbers shown."""

import ast
import math
from xml.etree import ElementTree

import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from pyepi._language.conventions import language
from pyepi._language.numerals import GENERAL, RATIO, Number
from pyepi._report.formulas.arithmetic import parse, work_out
from pyepi._report.formulas.boxes import as_mathml, as_text
from pyepi._report.steps import Step

EXPRESSIONS = st.recursive(
    st.sampled_from(["a", "b", "c", "2"]),
    lambda inner: (
        st.builds("({} {} {})".format, inner, st.sampled_from(["+", "-", "*", "/", "//"]), inner)
        | inner.map("(-{})".format)
        | inner.map("({}**2)".format)
    ),
    max_leaves=6,
)


def last_member(formula, lang="en", **numbers):
    return Step(None, formula, **numbers).typeset(language(lang))[-1]


def line(formula, lang="en", **numbers):
    return "".join(map(as_text, last_member(formula, lang, **numbers)))


def as_seen(element):
    """MathML as Python, grouped only by what a reader sees: brackets, bars and raised powers."""
    parts = [as_seen(child) for child in element]
    if element.tag == "mfrac":
        return "(({})/({}))".format(*parts)
    if element.tag == "msup":
        return "{}**({})".format(*parts)
    return "".join(parts) or (element.text or "").replace("−", "-").replace("×", "*")


@given(EXPRESSIONS)
def test_what_is_typeset_has_the_value_that_is_worked_out(formula):
    numbers = {"a": 3.0, "b": -5.0, "c": 0.7}
    try:
        (wanted,) = work_out(parse(formula), numbers)
    except ZeroDivisionError:
        assume(False)
    terms = last_member(formula, **numbers)
    seen = "".join(as_seen(ElementTree.fromstring(as_mathml(term))) for term in terms)
    assert eval(seen) == pytest.approx(wanted)


@given(EXPRESSIONS)
def test_a_line_of_text_has_that_value_too(formula):
    numbers = {"a": 3.0, "b": -5.0, "c": 0.7}
    try:
        (wanted,) = work_out(parse(formula), numbers)
    except ZeroDivisionError:
        assume(False)
    seen = line(formula, **numbers).translate(str.maketrans({"−": "-", "×": "*", "²": "**2"}))
    assert eval(seen) == pytest.approx(wanted)


@pytest.mark.parametrize(
    ("formula", "wanted"),
    [
        ("a ± 2 * b", (-3, 9)),
        ("exp(ln(a) ± 0)", (3, 3)),
        ("(a - 1, a + 1)", (2, 4)),
        ("sum((x - a)**2) // 2", (2.5,)),
        ("prod(1 - x / 8)", (21 / 32,)),
        ("ceil(0.07 * 100) + floor(0.29 * 100)", (36,)),
        ("choose(5, a) * factorial(b)", (60,)),
        ("z[1 - alpha // 2] * Phi(0) * pi", (math.pi,)),
    ],
)
def test_a_formula_is_worked_out_as_on_paper(formula, wanted):
    assert work_out(parse(formula), {"a": 3, "b": 3, "x": [1, 2], "z": 2}) == pytest.approx(wanted)


@pytest.mark.parametrize("formula", ["a.real", "'text'", "x + 1", "[a]"])
def test_what_is_not_arithmetic_is_not_run(formula):
    with pytest.raises(TypeError):
        work_out(ast.parse(formula, mode="eval").body, {"a": 1, "x": [1, 2]})


@pytest.mark.parametrize(
    ("formula", "shown"),
    [
        ("x_bar_1 - mu", "x̄_1 − μ"),
        ("z[1 - alpha // 2] * SE", "z_(1 − α/2) × SE"),
        ("sqrt(p * (1 - p) / n)", "√((p·(1 − p)) / n)"),
        ("ceil(abs(a))", "⌈|a|⌉"),
        ("P(A @ B)", "P(A | B)"),
        ("0 ± z", "±z"),
    ],
)
def test_symbols(formula, shown):
    assert line(formula) == shown


def test_numbers_and_abbreviations_follow_the_language():
    assert line("CI", "fr") == "IC"
    assert line("max(a, b)", "fr", a=1234.5, b=2e-9) == "max(1\u202f234,5; 2 × 10^(−9))"


def test_a_long_sum_keeps_its_first_terms_and_its_last():
    assert line("sum(x)", x=[1, -2, 3]) == "1 + (−2) + 3"
    assert line("sum(x)", x=list(range(1, 101))) == "1 + 2 + 3 + ⋯ + 100"


def test_a_wide_sum_is_not_stacked_over_its_divisor_so_that_it_can_break_across_lines():
    def filled(x):
        step = Step(None, "sum((x - 2)**2) / (n - 1)", x=x, n=len(x))
        return [as_text(term) for term in step.typeset(language("en"))[-1]]

    assert filled([1, 3]) == ["((1 − 2)² + (3 − 2)²) / (2 − 1)"]
    first, *middle, last = filled([1, 3, 4, 5, 6])
    assert (first, len(middle), last) == ("[(1 − 2)²", 3, " + (6 − 2)²]/(5 − 1)")


def test_numbers_gain_digits_only_where_the_result_needs_them():
    a, b = 1000 + 1 / 3, 1000 + 1 / 7
    assert Step(
        None, "a / b", Number(a / b, RATIO._replace(landmark=None)), a=a, b=b
    ).shown_numbers() == {"a": 1000, "b": 1000}
    shown = Step(None, "a - b", Number(a - b, GENERAL), a=a, b=b).shown_numbers()
    assert shown == {"a": 1000.33333, "b": 1000.14286}


def test_a_wrong_result_is_noticed_and_a_table_reading_is_not_worked_out():
    step = Step(None, "a / b", Number(0.6), a=1, b=2)
    assert step.is_arithmetic
    assert not step.gives_result(step.numbers)
    assert not Step(None, "P(X >= x)", Number(0.05), x=3.84).is_arithmetic


def test_a_factor_with_a_word_for_its_index_is_followed_by_a_sign():
    assert line("n_row * n_column") == "n_row × n_column"
    assert line("n_i * x") == "n_i·x"
