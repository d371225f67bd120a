"""One typed number: the forms that are read, those that are refused, and what is noted."""

from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from support.typed import LANGUAGES, notes, read, refusal

from pyepi._data.typed.numbers import write_number
from pyepi._inputs.fields import ALPHA, CONFIDENCE, MEASURED, Proportion, Real, Whole
from pyepi._language.conventions import language

NUMBER = Real("x", "x", sizes=(0, float("inf")), unit=MEASURED)
COUNT = Whole("n", "n")
SHARE = Proportion("p", "p")
in_each_language = pytest.mark.parametrize("lang", LANGUAGES)


@in_each_language
@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("2.5", 2.5),
        ("2,5", 2.5),
        (",5", 0.5),
        ("5.", 5),
        ("0,435", 0.435),
        ("1,2860", 1.286),
        ("  +7 ", 7),
        ("−2,5", -2.5),
        ("- 3", -3),
        ("1,5e3", 1500),
        ("2E−3", 0.002),
        ("1.286,5", 1286.5),
        ("1,286.5", 1286.5),
        ("1 286,5", 1286.5),
        ("1,234,567", 1234567),
        ("1.234.567", 1234567),
        ("0,000 12", 0.00012),
    ],
)
def test_a_number_with_one_reading_has_it_in_any_language(text, value, lang):
    assert read(NUMBER, text, lang) == value
    assert notes(NUMBER, text, lang) == ""


@in_each_language
@pytest.mark.parametrize(("text", "value"), [("7%", 0.07), ("12,5\u202f%", 0.125)])
def test_a_measurement_in_percent_is_a_fraction_and_that_is_told(text, value, lang):
    assert read(NUMBER, text, lang) == value
    assert "fractions" in notes(NUMBER, text, lang)


@in_each_language
@pytest.mark.parametrize("mark", " \u00a0\u2007\u2009\u202f'’")
def test_any_space_or_apostrophe_separates_thousands(mark, lang):
    assert read(COUNT, f"1{mark}234{mark}567", lang) == 1234567


@pytest.mark.parametrize(
    ("text", "lang", "value", "note"),
    [
        ("1,286", "en", 1286, "thousands"),
        ("-12,500", "en", -12500, "thousands"),
        ("1,286", "fr", 1.286, "décimal"),
        ("1.286", "fr", 1.286, "décimal"),
        # Thousands would be written 1,234,567.
        ("1234,567", "en", 1234.567, "decimal"),
    ],
)
def test_a_mark_before_three_digits_follows_the_language_and_is_noted(text, lang, value, note):
    assert read(NUMBER, text, lang) == value
    assert note in notes(NUMBER, text, lang)


@in_each_language
@pytest.mark.parametrize(
    "text",
    [
        *["32O4", "nan", "inf", "1e999", "1e-999", "0x10", "1_000", "1/2", "5²", "--1", "5-", "<5"],
        *[".", ",", "-", "%", "e5", "1e", "5%%", "1 2", "12 34", "1234 567", "0 123", "1'5"],
        *["1,2,3", "1..2", "1.2.3", "1,23.4", "1.234,567.8", "1 234.567,8", "9" * 500],
    ],
)
def test_what_is_not_a_number_is_refused(text, lang):
    assert text[:20] in refusal(NUMBER, text, lang)


@pytest.mark.parametrize("raw", [3, 3.0, np.int8(3), np.float32(3), Decimal(3), Fraction(3)])
def test_numbers_of_any_type_are_taken(raw):
    assert repr((read(COUNT, raw), read(NUMBER, raw))) == "(3, 3.0)"


@pytest.mark.parametrize(
    "raw",
    [
        *[True, np.True_, float("nan"), float("inf"), 10**400, Fraction(10**400), Decimal("sNaN")],
        *[1j, b"3", [3], {"x": 3}, np.array([1, 2])],
    ],
    ids=lambda raw: type(raw).__name__,
)
def test_other_values_are_refused(raw):
    assert refusal(NUMBER, raw)


@pytest.mark.parametrize(("text", "lang"), [("10.000", "en"), ("10.000", "fr"), ("10,000", "fr")])
def test_a_doubtful_count_is_refused_with_both_readings(text, lang):
    assert {"10", "10000."} <= set(refusal(COUNT, text, lang).split())


@pytest.mark.parametrize(("text", "value"), [("10,000", 10_000), ("4320.0", 4320), ("1e3", 1000)])
def test_counts(text, value):
    assert read(COUNT, text) == value


@in_each_language
@pytest.mark.parametrize("text", ["2.5", "2,5", "-1", "100%", "1e10"])
def test_a_count_is_whole_and_within_bounds(text, lang):
    assert refusal(COUNT, text, lang)


def test_a_percentage_without_its_sign_gets_a_hint():
    assert "30% or 0.30" in refusal(SHARE, "30")
    assert "30 % ou 0,30" in refusal(SHARE, "30", "fr")
    assert "5% or 0.05" in refusal(ALPHA, "5")


@in_each_language
@pytest.mark.parametrize("text", ["101%", "-0.1", "250"])
def test_a_proportion_is_from_0_to_1(text, lang):
    assert refusal(SHARE, text, lang)


@in_each_language
def test_confidence_alone_needs_no_percent_sign(lang):
    texts = ("95", "95 %", "0,95", "99,9")
    assert [read(CONFIDENCE, text, lang) for text in texts] == [0.95, 0.95, 0.95, 0.999]
    assert all(refusal(CONFIDENCE, text, lang) for text in ("0", "1", "5", "100"))


@in_each_language
@given(
    st.floats(allow_nan=False, allow_infinity=False)
    | st.integers(-999_999, 999_999).map(lambda thousandths: thousandths / 1000)
)
def test_a_written_number_reads_back_in_every_language(lang, value):
    for text in (write_number(value, None), write_number(value, language(lang))):
        assert [read(NUMBER, text, reader) for reader in LANGUAGES] == [value, value]


@in_each_language
@given(st.floats(1e-30, 1) | st.integers(0, 100_000).map(lambda parts: parts / 100_000))
def test_a_written_proportion_reads_back_in_every_language(lang, value):
    text = SHARE.write(value, language(lang))
    assert [read(SHARE, text, reader) for reader in LANGUAGES] == [value, value]
