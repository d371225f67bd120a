import math

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support.exercises import GENERATORS, verdict

from pyepi._exercises.marking import mark
from pyepi._language.conventions import language

RISK = "factor-e-cohort", "risk_exposed"  # 19/225 = 0.08444
RATIO = "heart-disease-cholesterol", "odds_ratio"  # 1.3942
LIMIT = "heart-disease-cholesterol", "risk_ratio.ci.0"  # 1.0405
SIZE = "size-proportion-anomaly-absolute", "n.0"  # 7298.8


@pytest.mark.parametrize("lang", ["en", "fr"])
@pytest.mark.parametrize(
    ("asked", "text"),
    [
        *(
            (RISK, text)
            for text in ("0.0844", "0,084", ".08444", "8.4%", "8,44 %", "8.4", "19/225")
        ),
        *((RISK, text) for text in (" 19 / 225 ", "8.44e-2", "0.085")),
        *((RATIO, text) for text in ("1.39", "1,4", "1.3942", "72800/52215")),
        *((SIZE, text) for text in ("7299", "7 299", "7298.8", "7300", "7299 sujets")),
        (LIMIT, "1.04"),
        (("describe-five-weights", "mean"), "53 kg"),
        (("describe-five-weights", "mean"), "m = 53 kg"),
        (("mean-ci-cholesterol", "mean.ci.0"), "2.35 g/L"),
        (("factor-f-case-control", "odds_ratio"), "6"),
        (("breast-cancer-reserpine", "mh_odds_ratio"), "1"),
        (("citalopram", "coefficient.vitamins.stat"), "−1,88"),
    ],
)
def test_right_however_it_is_typed(asked, text, lang):
    assert verdict(*asked, text, lang).status == "right"


@pytest.mark.parametrize(
    ("asked", "text", "advice"),
    [
        (RISK, "0.08", "rounded too much"),
        (RISK, "8%", "rounded too much"),
        (LIMIT, "1.0", "rounded too much"),
        (("creatine-kinase-by-prevalence", "npv.0"), "1.0", "rounded too much"),
        (("arthritis-community-a", "specificity.ci.wald.0"), "0.9", "rounded too much"),
        (RATIO, "1.37", "close"),
        (RATIO, "139", "Try again"),
        (RISK, "0.844", "Try again"),
        (RISK, "0", "Try again"),
        (RISK, "0.1", "Try again"),
        (("arthritis-community-a", "specificity.ci.wald.0"), "1", "Try again"),
        (RATIO, "1", "rounded too much"),
        (SIZE, "7250", "Try again"),
        (SIZE, "7e3", "Try again"),
        (("systematic-sampling-cattle", "last"), "499995", "Try again"),
        (("survival-series-1", "median"), "10.4", "Try again"),
        (("describe-five-weights", "mean"), "52.8", "close"),
    ],
)
def test_wrong_with_advice(asked, text, advice):
    result = verdict(*asked, text)
    assert result.status == "wrong"
    assert advice in result.message


@pytest.mark.parametrize(
    ("name", "question", "value"),
    [
        ("mean-ci-cholesterol", "mean.ci.0", 2.5 - 1.96 * 0.075),
        ("factor-f-case-control", "odds_ratio.ci.1", math.exp(1.79 + 1.96 * 0.44)),
        ("size-proportion-anomaly-absolute", "n.3", math.ceil(1.96**2 * 0.08 * 0.92 / 0.005**2)),
        ("size-one-proportion-mortality", "n", round((1.96 * 0.4 + 0.84 * 0.433) ** 2 / 0.05**2)),
        ("size-two-means-cholesterol", "n1", 4 * round(3.24**2 * 0.85**2 * 1.25 / 0.12**2)),
        ("size-two-proportions-four-to-one", "n1", 4 * 221),
    ],
)
def test_z_may_be_read_from_a_table(name, question, value):
    assert verdict(name, question, value).status == "right"


@pytest.mark.parametrize(
    ("name", "question", "text", "method"),
    [
        ("size-mean-target-variance", "n", "20", "unrounded-size"),
        ("size-two-proportions-four-to-one", "n2", "213", "fleiss"),
        ("size-mean-systolic-third", "n", "35", "no-correction"),
        ("size-proportion-smokers-ten-points", "n", "73", "no-correction"),
        ("size-proportion-smokers-both", "n", "57", "no-correction"),
        ("creatine-kinase", "sensitivity.ci.wald.0", "94.52%", "wilson"),
        ("survival-series-6", "median", "106", "first-time"),
        ("parvovirus-interferon", "nnt", "5", "rounded-up"),
    ],
)
def test_another_sound_method_is_right_and_named(name, question, text, method):
    result = verdict(name, question, text)
    assert (result.status, result.method) == ("right", method)


def without_correction(name, inputs):
    """The answer with no finite population correction, and the share of the population drawn."""
    if name == "new-strata":
        size, n = sum(inputs["sizes"]), inputs["n"]
        p = sum(s * p for s, p in zip(inputs["sizes"], inputs["proportions"], strict=True)) / size
        return f"{p * (1 - p) / n:.3g}", n / size
    p, size = inputs["proportion"], inputs["population_size"]
    n = 1.96**2 * p * (1 - p) / inputs["precision"] ** 2
    return str(math.ceil(n)), math.ceil(n * size / (size - 1 + n)) / size


@pytest.mark.parametrize("name", ["new-strata", "new-survey-size"])
def test_the_correction_may_be_left_out_under_a_tenth_of_the_population(name):
    seen = set()
    for seed in range(1, 61):
        exercise = GENERATORS[name].exercise(seed)
        text, share = without_correction(name, exercise.inputs)
        result = mark(exercise.questions[-1], exercise.solution(), text, language("en"))
        assert result.status == ("right" if share < 0.1 else "wrong"), seed
        assert result.method == "no-correction", seed
        seen.add(result.status)
    assert seen == {"right", "wrong"}


def test_careful_work_is_never_taken_for_a_mistake():
    """Four digits at each step, and z = 1.96, where Miettinen's limits lie close to Woolf's."""

    def four(value):
        return float(f"{value:.4g}")

    for seed in range(1, 101):
        exercise = GENERATORS["new-case-control"].exercise(seed)
        solution, (a, b, c, d) = exercise.solution(), (exercise.inputs[cell] for cell in "abcd")
        margin = four(1.96 * four(four(sum(four(1 / cell) for cell in (a, b, c, d))) ** 0.5))
        limits = (each for each in exercise.questions if ".ci." in each.name)
        for question, side in zip(limits, (-1, 1), strict=True):
            limit = four(a * d / (b * c)) * four(math.exp(side * margin))
            assert mark(question, solution, f"{limit:#.3g}", language("en")).status == "right", seed


def test_a_bare_percentage_is_said_to_be_read_as_one():
    assert "read as 8.4%" in verdict(*RISK, "8.4").message
    assert "read as" not in verdict(*RISK, "0.084").message


def test_a_right_answer_needs_no_note_on_its_comma():
    assert "milliers" not in verdict(*RATIO, "1,394", "fr").message
    assert "milliers" in verdict(*RATIO, "1,934", "fr").message


def test_a_comma_follows_the_language_and_is_kept_without_ambiguity():
    assert verdict(*RATIO, "1,394", "fr")[:3:2] == ("right", "1.394")
    english = verdict(*RATIO, "1,394", "en")
    assert english.status == "wrong"
    assert "separates thousands" in english.message
    assert verdict(*SIZE, "7,299", "en")[:3:2] == ("right", "7299")
    assert verdict(*SIZE, "7,299", "fr").status == "unreadable"


@pytest.mark.parametrize(
    "text",
    ["", " ", "abc", "1/0", "1/", "1/2/3", "1.2 to 1.4", "nan", "1e999", "1e300/1e-300", "9" * 500],
)
def test_what_is_not_one_number_is_not_marked(text):
    assert verdict(*RATIO, text).status == "unreadable"


@pytest.mark.parametrize("sign", ["<=", ">=", "!=", "< =", "=<", "<", "≥"])
def test_an_inequality_is_not_read_as_its_limit(sign):
    assert verdict(*RATIO, "RR = 1.394").status == "right"
    assert verdict(*RATIO, f"RR {sign} 1.394").status == "unreadable"


def test_an_option_must_be_chosen():
    assert verdict("canteen-outbreak", "suspect", "").status == "unreadable"


@given(st.text("0123456789.,/%e-+ k") | st.floats().map(repr) | st.text())
def test_any_text_gets_a_verdict(text):
    for asked in (RISK, LIMIT, SIZE):
        assert verdict(*asked, text, "fr").message
