import pytest

from pyepi._data.errors import UnreadableError
from pyepi._data.typed.listings import read_coefficient_table
from pyepi._data.typed.numbers import Reading
from pyepi._language.conventions import language
from pyepi._language.messages import plain

EN = language("en")


@pytest.mark.parametrize(
    "text",
    [
        "INTERCPT -1.286 0.5\nage 2",
        "Term Estimate Std. Error\r\n\r\n(Intercept), −1.286, 0.5\r\nage, 2, NA",
        "Constante;-1,286;0,5\nage;2;",
        "_cons\t-1,286\t0,5\nage\t2\t",
        "constant -1,286 0,5\nage 2",
    ],
)
def test_a_table_is_read_however_it_is_laid_out(text):
    table = read_coefficient_table(text, Reading(EN))
    assert table == ({"intercept": -1.286, "age": 2}, {"intercept": 0.5})


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("current smoker 0.9 0.3 0.01\nage 0.1 0.2", "Line 1 must hold"),
        ("age 1 0.5\n\nsex 1 0.5 0.04", "Line 3 must hold"),
        ("age 1 0.5\nsex l.2", "Line 2: “l.2” is not a number"),
        ("age 1 -0.5", "above 0"),
        ("Constant 1\nintercept 2", "already"),
        ("total fat; 1; 0.5\nTotal; 39; 6169.1", "Line 2: “Total” looks like a total"),
        ("term estimate", "a line for each term"),
        ("\n".join(f"x{n} 1" for n in range(201)), "too long"),
    ],
    ids=range(8),
)
def test_a_faulty_line_is_named(text, words):
    with pytest.raises(UnreadableError) as refusal:
        read_coefficient_table(text, Reading(EN))
    assert words in plain(refusal.value.message, EN)
