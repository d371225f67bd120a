"""How numbers are rounded and written."""

import math
from decimal import ROUND_HALF_UP, Decimal

import pytest
from hypothesis import given
from hypothesis import strategies as st

from pyepi._language.conventions import language
from pyepi._language.numerals import (
    COUNT,
    EXACT,
    GENERAL,
    LEVEL,
    P_VALUE,
    PERCENT,
    RATIO,
    Style,
    numeral,
    rounded,
)

ENGLISH, FRENCH = language("en"), language("fr")


@pytest.mark.parametrize(
    ("value", "style", "english", "french"),
    [
        (1234567, COUNT, "1,234,567", "1 234 567"),
        (-1234.56, GENERAL, "−1,235", "−1 235"),
        (0.1 + 0.2, EXACT, "0.3", "0,3"),
        (-0.0, RATIO, "0", "0"),
        (1.5, RATIO, "1.50", "1,50"),
        (0.00123, RATIO, "0.0012", "0,0012"),
        (9.99996, GENERAL, "10", "10"),
        (0.04978, PERCENT, "4.98%", "4,98 %"),
        (0.975, LEVEL, "97.5%", "97,5 %"),
        (0.00009, P_VALUE, "< 0.0001", "< 0,0001"),
        (2.5e-12, GENERAL, "2.5 × 10⁻¹²", "2,5 × 10⁻¹²"),
        (3e20, GENERAL, "3 × 10²⁰", "3 × 10²⁰"),
        (-math.inf, PERCENT, "−∞", "−∞"),
        (None, RATIO, "—", "—"),
    ],
)
def test_each_language_has_its_marks_and_no_space_that_can_break(value, style, english, french):
    for lang, wanted in ((ENGLISH, english), (FRENCH, french)):
        shown = numeral(value, style, lang)
        assert shown.split() == wanted.split()
        assert " " not in shown


@pytest.mark.parametrize(
    ("value", "style", "shown"),
    [
        (1.004, RATIO, "1.004"),
        (0.99996, RATIO, "0.99996"),
        (1, RATIO, "1.00"),
        (0.04996, P_VALUE, "0.04996"),
        (0.0502, P_VALUE, "0.0502"),
        (0.9997, PERCENT, "99.97%"),
    ],
)
def test_rounding_does_not_move_a_figure_onto_the_threshold_that_decides(value, style, shown):
    assert numeral(value, style, ENGLISH) == shown


@given(st.integers(100, 10**7), st.sampled_from([-1, 1]))
def test_halves_go_away_from_zero_as_on_paper(hundredths, sign):
    typed = sign * (Decimal(hundredths) / 100 + Decimal("0.005"))
    wanted = typed.quantize(Decimal("0.01"), ROUND_HALF_UP)
    assert rounded(float(typed), Style(1, decimals=2)).mantissa == str(wanted)


@given(st.floats(1e-300, 1e300), st.integers(2, 12))
def test_a_number_keeps_the_digits_promised(value, digits):
    shown = float(rounded(value, Style(digits)))
    assert abs(shown - value) <= 0.501 * 10 ** (1 - digits) * value


def test_what_is_not_a_number_is_never_shown():
    with pytest.raises(ArithmeticError):
        numeral(math.nan, GENERAL, ENGLISH)


@pytest.mark.parametrize(
    ("value", "shown"),
    [(0, "0.0"), (-0.04, "0.0"), (3e-17, "0.0"), (-0.25, "−0.3"), (1234, "1,234.0")],
)
def test_a_fixed_style_gives_every_value_the_same_decimals(value, shown):
    assert numeral(value, Style(3, decimals=1, fixed=True), language("en")) == shown
