"""Whatever is typed, a field gives a value that it can write back, or one clean refusal."""

import random
import re

import pytest
from support.typed import LANGUAGES, notes, read, refusal, typed_into

from pyepi._inputs.count_table import CountTable
from pyepi._inputs.fields import CONFIDENCE, Proportion, Real, Whole
from pyepi._inputs.sequences import Many, OneOrMany
from pyepi._language.conventions import language

FIELDS = [
    Real("real", "x"),
    Whole("count", "x"),
    Proportion("proportion", "x"),
    CONFIDENCE,
    Many(Real("list", "x")),
    Many(Whole("counts", "x")),
    OneOrMany(Proportion("proportions", "x")),
    CountTable("table", "x", least_rows=1),
]
DIGITS = ["0", "1", "7", "25", "95", "000", "286", "1234"]
MARKS = [*",,..  ;\t\n%-", ", ", "; ", "\r\n", "\u00a0", "\u202f", "−", "'"]
JUNK = [*"e+*x²٣½\0\ufeff\u2028\u200b<\ud800", "e308", "e-400", "nan", "{n}", "9" * 40]


def texts(seed, count=700):
    draw = random.Random(seed)
    for _ in range(count):
        kinds = draw.choices([DIGITS, MARKS, JUNK], [10, 7, 1], k=draw.randint(1, 8))
        yield "".join(map(draw.choice, kinds))


@pytest.mark.parametrize("lang", LANGUAGES)
@pytest.mark.parametrize("field", FIELDS, ids=lambda field: field.name)
def test_a_value_or_a_clean_refusal(field, lang):
    outcomes = set()
    for text in texts(field.name + lang):
        inputs = typed_into(field, text, lang)
        outcomes.add(bool(inputs.errors))
        if inputs.errors:
            assert refusal(field, text, lang).isprintable(), repr(text)
        elif text.strip():
            assert notes(field, text, lang).isprintable(), repr(text)
            for other in LANGUAGES:
                for written in (field.write(inputs[field], w) for w in (None, language(other))):
                    assert read(field, written, other) == inputs[field], repr(text)
    assert outcomes == {True, False}


@pytest.mark.parametrize("lang", LANGUAGES)
def test_no_digit_of_a_list_is_lost_or_made_up(lang):
    field = Many(Real("list", "x"))
    for text in texts(lang, 3000):
        inputs = typed_into(field, text, lang)
        if not inputs.errors and "e" not in text and 0 < sum(map(str.isdigit, text)) <= 15:
            found = "".join(f"{value:.14e}".partition("e")[0] for value in inputs[field])
            if heading := re.match(
                r"\W*(.*?)\W* (was read as a heading|a été lu comme un en-tête)",
                notes(field, text, lang),
            ):
                found = heading[1] + found
            assert re.findall("[1-9]", found) == re.findall("[1-9]", text), repr(text)
