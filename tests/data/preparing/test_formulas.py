"""Formulas: their grammar, their values, and that any text gives a column or a refusal."""

import math
import operator
import random

import pytest
from support.preparing import PATIENTS, computed, prepared, refusal, said, step

from pyepi._data.preparing import StepError, apply_step
from pyepi._data.preparing.formulas import (
    DEEPEST_NESTING,
    LONGEST_FORMULA,
    ColumnName,
    Comparison,
    Constant,
    parse_formula,
    quote_column,
    quote_text,
)
from pyepi._language.conventions import language

ONE_ROW = {"x": [2], "gap": [None]}


def fault(formula, source=PATIENTS):
    return refusal(source, step("compute", formula=formula, into="new"))[1]


@pytest.mark.parametrize(
    ("formula", "value"),
    [
        ("1 + 2 * 3 ^ 2", 19),
        ("-[x]^2", -4),
        ("2^3^2", 512),
        ("2^-1", 0.5),
        ("8 / 4 / 2 - 1 - 1", -1),
        ("not 1 = 2 AND 1 > 2 or 1 <= 1", 1),
        ("round(2.5) + round(1.26, 1)", 3.3),
        # As R 4 rounds them.
        ("round(1.05, 1)", 1.0),
        ("round(-1250, -2)", -1200),
        ("min(3, [x], 5) + max(1; 2)", 4),
        ("ln(exp(2)) + log10(100) + sqrt(abs(-9))", 7),
        ("3 × 2 − 1 ≥ 5", 1),
        ("if(missing([gap]), 0, [gap])", 0),
        ("if([x] > 1, “big”, 'small')", "big"),
        ("[gap] > 1 and 1 = 2", 0),
        ("[gap] > 1 or 1 = 1", 1),
        *((text, None) for text in ("1 / 0", "ln(0)", "sqrt(-1)", "(-8)^0.5", "exp(999)")),
        *((text, None) for text in ("1e300 * 1e300", "[gap]^0", "1^[gap]", "max(1, [gap])")),
        *((text, None) for text in ("[gap] != 1", "not [gap] = 1", "if([gap] = 1, 1, 1)")),
        *((text, None) for text in ("[gap] > 1 and 1 = 1", "[gap] > 1 or 1 = 2")),
    ],
)
def test_value(formula, value):
    assert computed(formula, ONE_ROW) == [value]


def test_texts_compare_as_levels_do():
    assert computed('[SEX] = "F"') == [0, 0, 1, 0, 1, None]
    assert computed('[stage] >= "ii"') == [1, 0, 1, 0, 1, 1]
    assert computed('[weight] = "70,5"') == [1, None, 0, 0, 0, 0]
    assert computed('if([x] = "<5", 2.5, [x])', {"x": ["<5", 7]}) == [2.5, 7]
    data = prepared(
        PATIENTS,
        step("order", column="stage", levels=["III", "II", "I"]),
        step("compute", formula='[stage] < "II"', into="new"),
    )
    assert list(data["new"]) == [0, 0, 1, 0, 0, 1]


def test_dates_compare_as_dates_and_a_day_stands_for_all_its_hours():
    assert computed('[start] < "2022-05-30"') == [0, 0, 1, 0, 1, 1]
    assert computed('[start] = "03/04/2021"') == [0, 0, 0, 0, 1, 0]
    assert computed("[death] > [start]") == [None, 1, None, 1, None, 1]
    assert computed("if(missing([death]), [seen], [death])")[:2] == ["2024-03-20", "2022-07-15"]
    assert computed('min([start], "2022-06-01")')[:2] == ["2022-06-01", "2022-05-30"]
    meal = {"at": ["2024-03-05 14:30"]}
    assert computed('[at] <= "2024-03-05" and [at] > "2024-03-05 12:00"', meal) == [1]


@pytest.mark.parametrize(
    ("formula", "words"),
    [
        ("[age].real", "“.” is not expected at character 6"),
        ("__import__('os')", "“__import__” is not understood"),
        ("age > 3", "square brackets"),
        ("[age] > 1,5", "decimals with a point"),
        ("[age > 1", "never closed"),
        ("([age] + ", "ends too soon"),
        ("20 < [age] < 30", "Join two comparisons"),
        ("[age] = 1 or 2", "A condition is needed"),
        ("if([age] > 1,5, 1, 0)", "wrong number of values"),
        ("[size] * 2", "There is no column “size”"),
        ("[sex] * 2", "Row 2, column “sex”"),
        ("[sex] = 1", "Row 2, column “sex”"),
        ("[seen] - [start]", "duration step"),
        ('[start] > "last year"', "not a clear date"),
        ('[weight] != "NA"', "missing([column])"),
        ("1e999", "too large"),
    ],
)
def test_fault(formula, words):
    assert words in fault(formula)


def test_a_stray_word_among_dates_is_refused_and_not_sorted():
    assert "“soon” is not a date" in fault('[d] > "2024-01-01"', {"d": ["13/01/2023", "soon"]})


def test_limits_of_length_and_nesting():
    longest = "+".join(["1"] * (LONGEST_FORMULA // 2)).ljust(LONGEST_FORMULA)
    assert computed(longest, ONE_ROW) == [LONGEST_FORMULA // 2]
    assert "more than 2,000 characters" in fault(longest + " ")
    for start, end in [("(", ")"), ("abs(", ")"), ("-", ""), ("not ", ""), ("1^", "")]:
        assert computed(f"{start * DEEPEST_NESTING}1{end * DEEPEST_NESTING}", ONE_ROW) == [1]
        depth = DEEPEST_NESTING + 1
        assert "nested more than 20 deep" in fault(f"{start * depth}1{end * depth}")


def test_any_name_and_any_text_can_be_quoted():
    draw = random.Random(1)
    for _ in range(500):
        name, text = ("".join(draw.choices("[]\"'“”«»’a =\\\n", k=draw.randrange(6))) for _ in "ab")
        tree = parse_formula(f"{quote_column(name)} = {quote_text(text)}")
        assert tree == Comparison("=", ColumnName(name), Constant(text))


ARITHMETIC = {"+": operator.add, "-": operator.sub, "*": operator.mul, "/": operator.truediv}
ARITHMETIC |= {"^": math.pow, "<": operator.lt, "=": operator.eq, ">=": operator.ge}
FUNCTIONS = {"ln": math.log, "sqrt": math.sqrt, "exp": math.exp, "abs": abs, "round": round}


def defined(function, *numbers):
    try:
        result = None if None in numbers else float(function(*numbers))
    except (ArithmeticError, ValueError):
        return None
    return result if result is None or math.isfinite(result) else None


def random_formula(draw, depth):
    """Its text, and a function that works it out for one row."""
    if not depth:
        name, number = draw.choice("ab"), draw.choice([0, 1, 2, 0.5])
        return draw.choice([(f"[{name}]", lambda row: row[name]), (f"{number}", lambda _: number)])
    (left, first), (right, second) = (random_formula(draw, draw.randrange(depth)) for _ in "ab")
    name = draw.choice([*ARITHMETIC, *FUNCTIONS, "and", "or", "if"])
    if name in FUNCTIONS:
        return f"{name}({left})", lambda row: defined(FUNCTIONS[name], first(row))
    if name in ARITHMETIC:
        return f"({left} {name} {right})", lambda r: defined(ARITHMETIC[name], first(r), second(r))

    def logic(row):
        truths = [defined(operator.gt, each(row), 0) for each in (first, second)]
        if name == "if":
            return {1: second(row), 0: 7, None: None}[truths[0]]
        sure = name == "or"
        return sure if sure in truths else None if None in truths else not sure

    if name == "if":
        return f"if({left} > 0, {right}, 7)", logic
    return f"({left} > 0 {name} {right} > 0)", logic


def test_random_formulas_agree_with_working_one_row_at_a_time():
    draw, values = random.Random(2), [None, 0.0, 1.0, -2.0, 2.5, 800.0]
    rows = [{"a": a, "b": b} for a in values for b in values]
    data = prepared({name: [row[name] for row in rows] for name in "ab"})
    for _ in range(400):
        formula, work = random_formula(draw, 4)
        result = apply_step(data, step("compute", formula=formula, into="c"), language("en"))
        assert list(result["c"]) == list(map(work, rows)), formula


VALUES = [*(f"[{name}]" for name in ("age", "sex", "stage", "start", "death", "odd", "none"))]
VALUES += ["0", "1", "2.5", "1e308", '"F"', '"II"', '""', '"2022-05-30"', '"3"', "'9999-12-31'"]
SIGNS = [*"+-*/^=<>", "!=", "<=", " and ", " or "]
JUNK = [*"()[]\"',;.\\\0\n\ud800²٣«", "not ", "if(", "{n}", "é", "1e", "9" * 400]
CALLS = {"if": 3, "min": 2, "max": 3, "round": 2, "missing": 1, "ln": 1, "not": 1, "-": 1}


def any_text(draw, depth):
    if draw.random() < 0.04:
        return draw.choice(JUNK)
    if not depth:
        return draw.choice(VALUES)
    if draw.random() < 0.5:
        return draw.choice(SIGNS).join(any_text(draw, draw.randrange(depth)) for _ in "ab")
    name = draw.choice(list(CALLS))
    return f"{name}({','.join(any_text(draw, draw.randrange(depth)) for _ in range(CALLS[name]))})"


def test_any_text_gives_a_column_or_a_clear_refusal():
    draw, outcomes = random.Random(3), []
    data = prepared(
        PATIENTS,
        step("order", column="stage", levels=["III", "II"]),
        step("recode", column="age", values={"20": "young"}, into="odd"),
        step("compute", formula="1/0", into="none"),
    )
    for _ in range(3000):
        formula = any_text(draw, 3)
        given = draw.choice([step("keep"), step("compute", into="c")]) | {"formula": formula}
        try:
            result = apply_step(data, given, language("en"))
        except StepError as error:
            texts = [error.message]
        else:
            texts = [result.preparation[-1].sentence, *result.preparation[-1].remarks]
            assert not any(map(math.isinf, result.get("c", result["age"]).numbers)), formula
            outcomes.append(formula)
        assert said(texts, draw.choice(["en", "fr"])).isprintable(), repr(formula)
    assert 200 < len(outcomes) < 2800
