"""Different numbers for each student."""

import json
import os
from binascii import crc32
from collections import Counter

import pytest
from support.varied import (
    EN,
    FR,
    check_draw,
    example_inputs,
    numbers_of,
    task_of,
    varied_example,
)

from pyepi._exercises.files.entries import FormatError
from pyepi._exercises.varying import bounds_on_offer
from pyepi._framework.chapters import CHAPTER_OF, load
from pyepi._language.messages import plain

# docs/homework-file.md gives the command for the full run, which takes a few minutes.
FIRST_EXAMPLE_SEEDS, OTHER_EXAMPLE_SEEDS = (200, 20) if os.getenv("PYEPI_ALL_SEEDS") else (12, 2)
CALVES = {"a": 45, "b": 107, "c": 36, "d": 261}
PINNED = {
    "describe": "bc5d5cb3",
    "summary-table": "456f8f76",
    "mean-ci": "1c5aab7e",
    "proportion-ci": "89ad383e",
    "rate-ci": "6e0267ad",
    "sampling-distribution": "ce022a53",
    "compare-means": "91d2f25b",
    "rank-test": "cd37a8a7",
    "correlation": "25b786cf",
    "draw-sample": "fccbc159",
    "stratified-sampling": "de5ed358",
    "systematic-sampling": "a0f7feeb",
    "cluster-sampling": "ddc6934a",
    "survey-estimate": "13564ffb",
    "size-proportion": "883e4cbe",
    "size-mean": "e4318788",
    "size-one-proportion": "f77d1707",
    "size-two-proportions": "eba8b120",
    "size-two-means": "2dcd5a52",
    "size-cohort": "ba8d1ed2",
    "size-case-control": "6fa51c90",
    "detect-disease": "3975dcfa",
    "two-by-two": "18edd968",
    "chi-square": "9bfe78ee",
    "goodness-of-fit": "904e290c",
    "attributable-risk": "2eb8a0e6",
    "compare-rates": "4405dbb0",
    "dose-response": "07f68239",
    "epidemic-curve": "b3034ba3",
    "outbreak": "4e64238b",
    "matched-pairs": "87b516f9",
    "stratified": "2812ab77",
    "standardisation": "69735ed5",
    "meta-analysis": "7ae94bbe",
    "linear-regression": "f0c8fc20",
    "logistic-regression": "6177e1db",
    "read-model": "febfb7f5",
    "poisson-regression": "80d533cc",
    "conditional-logistic": "a91c8bef",
    "diagnostic-test": "84cb5877",
    "predictive-values": "5fe78ed5",
    "roc": "8484d658",
    "true-prevalence": "bce19035",
    "kappa": "5417ead0",
    "measurement-agreement": "3397f956",
    "kaplan-meier": "1e516437",
    "cox-regression": "270df172",
    "distributions": "b3158b97",
}


def draws(calculator, inputs, vary=True, count=25, **more):
    task = task_of(calculator, inputs, vary=vary, **more)
    return [task.exercise(seed).solution() for seed in range(1, count + 1)]


def refusal(calculator, inputs, vary, **more):
    with pytest.raises(FormatError) as caught:
        task_of(calculator, inputs, vary=vary, **more)
    return caught.value.path, plain(caught.value.message, EN)


@pytest.mark.parametrize("name", CHAPTER_OF)
def test_every_seed_of_every_example_is_valid(name):
    for number in range(len(load(name).examples)):
        task, written = varied_example(name, number)
        seeds = OTHER_EXAMPLE_SEEDS if number else FIRST_EXAMPLE_SEEDS
        drawn = [task.exercise(seed) for seed in range(1, seeds + 1)]
        answers = {check_draw(exercise, written) for exercise in drawn}
        inputs = {repr(exercise.inputs) for exercise in drawn}
        print(
            f"\n{name} {number + 1}: {seeds} seeds, {len(inputs)} draws, {len(answers)} keys",
            end="",
        )
        assert number or (len(inputs) >= 5 and len(answers) > 1)


def digest(name):
    task = task_of(name, example_inputs(name), vary=True)
    drawn = [task.exercise(seed).inputs for seed in (1, 2, 999_999)]
    return f"{crc32(json.dumps(drawn, sort_keys=True).encode()):08x}"


def test_printed_seeds_replay():
    """A failure means that students' numbers have changed. Mend the code, never these digests."""
    assert {name: digest(name) for name in CHAPTER_OF} == PINNED


def test_the_order_of_the_inputs_and_their_spelling_change_no_draw():
    respelt = {"d": "261", "c": 36.0, "b": 107, "a": 45}
    first, second = (draws("two-by-two", inputs, count=3) for inputs in (CALVES, respelt))
    assert [each.inputs for each in first] == [each.inputs for each in second]


def test_bounds_hold_and_are_reached():
    drawn = draws("two-by-two", CALVES, {"a": [50, 53], "d": False})
    assert {each.inputs["a"] for each in drawn} == {50, 51, 52, 53}
    assert {each.inputs["d"] for each in drawn} == {261}
    assert len({each.inputs["b"] for each in drawn}) > 10


def test_bounds_can_be_typed_in_the_file_s_language_and_free_a_setting():
    inputs = {"proportion1": 0.4, "proportion2": 0.3}
    vary = {"proportion1": ["42 %", "0,46"], "power": [0.8, 0.9]}
    drawn = draws("size-two-proportions", inputs, vary, count=8, lang=FR)
    assert all(0.42 <= each.inputs["proportion1"] <= 0.46 for each in drawn)
    assert len({each.inputs["power"] for each in drawn}) > 2


def test_bounds_on_a_list_an_entry_and_a_column():
    for each in draws("describe", {"values": [38, 41, 44, 39, 47, 42]}, {"values": [39, 45]}):
        assert 39 <= min(each.inputs["values"]) <= max(each.inputs["values"]) <= 45
    vary = {"table": {"0": {"0": [50, 55]}, "1": False}}
    for each in draws("chi-square", {"table": [[43, 11], [31, 35]]}, vary):
        assert 50 <= each.inputs["table"][0][0] <= 55
        assert each.inputs["table"][1] == [31, 35]
    inputs = example_inputs("linear-regression")
    ages = numbers_of(task_of("linear-regression", inputs).exercise(1).solution(), "data.age")
    vary = {"data": {"age": False, "weight": [55, 90]}}
    for each in draws("linear-regression", inputs, vary, count=4):
        assert numbers_of(each, "data.age") == ages
        assert all(55 <= weight <= 90 for weight in numbers_of(each, "data.weight"))


@pytest.mark.parametrize(
    ("vary", "path", "cause"),
    [
        ({"a": [2, 8]}, ("vary", "a"), "conclusion"),
        ({"a": [60, 50]}, ("vary", "a"), "lower bound is above"),
        ({"a": [1.5, 50]}, ("vary", "a", 0), "not a whole number"),
        ({"a": [-3, 50]}, ("vary", "a", 0), "0 or more"),
        ({"a": 45}, ("vary", "a"), "two bounds"),
        ({"e": [1, 2]}, ("vary", "e"), "a, b, c, d"),
        ({"confidence": [0.9, 0.99]}, ("vary", "confidence"), "cannot vary"),
        (dict.fromkeys("abcd", False), ("vary",), "No number can vary"),
        ({"a": [46, 46], **dict.fromkeys("bcd", False)}, ("vary", "a"), "the same numbers"),
        ("yes", ("vary",), "true, false, or a table"),
    ],
)
def test_bounds_that_cannot_be_met_are_refused(vary, path, cause):
    found, message = refusal("two-by-two", CALVES, vary)
    assert found == path
    assert cause in message


def test_the_calculator_s_own_refusal_is_passed_on():
    path, message = refusal("proportion-ci", {"events": 30, "n": 80}, {"events": [200, 300]})
    assert path == ("vary", "events")
    assert "The calculator refuses them" in message


def test_a_seed_that_finds_nothing_still_gets_numbers_within_the_bounds():
    """Only the top of these bounds keeps the association significant."""
    vary = {"a": [1, 32], **dict.fromkeys("bcd", False)}
    for each in draws("two-by-two", CALVES, vary, count=12):
        assert each.inputs["a"] <= 32
        assert each["risk_ratio.ci"][0] > 1


def test_numbers_are_as_round_as_the_teacher_s():
    for each in draws("mean-ci", {"mean": 16.5, "sd": 2.25, "n": 200, "population_size": 10_000}):
        mean, sd, n, size = each.inputs.values()
        assert (round(mean, 1), round(sd, 2), n % 10, size % 500) == (mean, sd, 0, 0)
    for each in draws("proportion-ci", {"proportion": 0.35, "n": 400}):
        assert round(each.inputs["proportion"] * each.inputs["n"], 6) % 1 == 0
    for each in draws("size-proportion", {"proportion": "1/3", "precision": 0.04}, count=5):
        assert round(each.inputs["proportion"], 4) == each.inputs["proportion"]


def test_the_design_of_a_study_is_kept():
    inputs = {"a": 41, "b": 62, "c": 59, "d": 238, "design": "case-control"}
    for each in draws("two-by-two", inputs):
        a, b, c, d = (each.inputs[cell] for cell in "abcd")
        assert ((a + c) % 10, b + d) == (0, 3 * (a + c))
    for each in draws("outbreak", example_inputs("outbreak"), count=8):
        assert len({(a + c, b + d) for a, b, c, d in each.inputs["tables"]}) == 1
    for each in draws("size-case-control", example_inputs("size-case-control", 2), count=8):
        assert each.inputs["n_controls"] == 2 * each.inputs["n_cases"]


def test_matched_sets_keep_their_make_up():
    inputs = example_inputs("conditional-logistic", 1)
    for each in draws("conditional-logistic", inputs, count=3):
        data = each.given["data"]
        assert set(Counter(zip(data["pair"], data["case"], strict=True)).values()) == {1}


def test_what_the_student_is_not_shown_stays_as_it_is():
    story = "Five animals in a hundred react. Of {tested} tested, {positives} are positive."
    inputs = {"positives": 60, "tested": 400, "sensitivity": 0.9, "specificity": 0.95}
    drawn = draws("true-prevalence", inputs, story=story)
    assert {each.inputs["specificity"] for each in drawn} == {0.95}
    assert len({each.inputs["positives"] for each in drawn}) > 5
    inputs = {"difference": 1, "sd1": 1.8, "n1": 40, "n2": 40}
    drawn = draws("size-two-means", inputs, count=6, story="Two groups of {n1}, and σ = {sd1}.")
    assert all(each.inputs["n1"] == each.inputs["n2"] for each in drawn)
    assert refusal("two-by-two", CALVES, True, story="See your notes.")[0] == ("vary",)


def test_a_figure_that_would_go_stale_is_refused():
    story = ["Calves are followed for 45 days.", {"fr": "Sur 152 veaux, {a} sont malades."}]
    path, message = refusal("two-by-two", CALVES, True, story=story)
    assert path == ("story", 1, "fr")
    assert "Write {a + b} in its place" in message
    table = {"header": ["", "Ill"], "rows": [["Exposed", 45]]}
    story = [table, {"show": "data"}]
    assert refusal("two-by-two", CALVES, True, story=story)[0] == ("story", 0, "rows", 0, 1)


def test_a_prompt_cannot_keep_a_figure_that_varies():
    place = ("questions", 0, "prompt")
    asked = [{"ask": "risk_exposed", "prompt": "What share of the 152 fall ill?"}]
    assert refusal("two-by-two", CALVES, True, questions=asked)[0] == place
    asked = [{"ask": "table.survival.0", "prompt": "What share survive day 7?"}]
    assert (
        refusal("kaplan-meier", example_inputs("kaplan-meier"), True, questions=asked)[0] == place
    )


def test_translated_data_get_the_same_draw_in_each_language():
    english, french = (example_inputs("logistic-regression", lang=lang) for lang in (EN, FR))
    both = {name: {"en": value, "fr": french[name]} for name, value in english.items()}
    both["predictors"] = [{"en": "smoker", "fr": "fumeur"}, {"en": "age", "fr": "âge"}]
    for each in draws("logistic-regression", both, {"data.âge": [40, 70]}, count=2, lang=FR):
        assert each.findings(FR).values["odds_ratio.âge"] == each["odds_ratio.age"]
        assert max(numbers_of(each, "data.age")) == 70


def test_bounds_on_offer():
    inputs = {"risk_unexposed": 0.2, "risk_ratio": 3}
    offer = bounds_on_offer(task_of("size-cohort", inputs).exercise(1).solution())
    found = {each.name: (each.low, each.high, each.is_percent, each.is_held) for each in offer}
    assert found["risk_unexposed"] == (0.14, 0.26, True, False)
    assert found["risk_ratio"] == (2.4, 3.6, False, False)
    assert found["power"][3]
    assert "alpha" not in found


@pytest.mark.parametrize(
    ("more", "place"),
    [
        # 45/152 = 29.6%, 36/297 = 12.1%, and their ratio is 2.44.
        ({"story": "Of {a + b} fed late, 30% fall ill. Of the others, {c} do and {d} not."}, ()),
        ({"correction": {"fr": "Le risque relatif vaut 2,44."}}, ("fr",)),
        ({"questions": [{"ask": "risk_ratio", "hint": "Divide by 0.121."}]}, (0, "hint")),
        ({"questions": [{"ask": "risk_ratio", "hint": "Start from the 152."}]}, (0, "hint")),
        ({"questions": [{"prompt": "How many fall ill?", "answer": 81}]}, (0, "answer")),
        ({"questions": [{"prompt": "What is twice {a}?", "answer": 90}]}, (0, "answer")),
    ],
)
def test_a_result_that_would_go_stale_is_refused(more, place):
    assert refusal("two-by-two", CALVES, True, **more)[0] == (*more, *place)


def test_figures_that_hold_for_every_student_are_let_through():
    correction = "At 95%, z is 1.96 and the critical value 3.84. A calf drinks {2.44} litres."
    questions = [
        {"prompt": "A farm has 27 cows, and buys 54. How many is that?", "answer": 81},
        {"prompt": "With {a} cases, how many degrees of freedom?", "answer": "{1}"},
        {"prompt": "How many fall ill?", "answer": "{a + c}"},
    ]
    task = task_of("two-by-two", CALVES, questions, vary=True, correction=correction)
    for exercise in map(task.exercise, (1, 2, 3)):
        answers = [each.asked.of(exercise.solution()) for each in exercise.questions]
        assert answers == [81, 1, exercise.inputs["a"] + exercise.inputs["c"]]


def test_other_numbers_do_not_keep_the_erratum():
    erratum = "Printed notes give 2.4."
    assert task_of("two-by-two", CALVES, erratum=erratum).exercise(1).erratum
    assert not task_of("two-by-two", CALVES, erratum=erratum, vary=True).exercise(1).erratum


def test_totals_that_are_round_by_chance_still_vary():
    drawn = [each.inputs for each in draws("two-by-two", {"a": 47, "b": 23, "c": 112, "d": 1018})]
    assert len({each["a"] + each["b"] for each in drawn}) > 3


@pytest.mark.parametrize(
    ("levels", "words"), [("ABC", "Fewer than 5 subjects"), ("123", "Treated as quantities")]
)
def test_a_caution_marked_as_an_aside_rejects_no_draw(levels, words):
    rare = 5 if levels.isalpha() else 1
    grades = [levels[2] if row < rare else levels[row // 2 % 2] for row in range(40)]
    rows = (f"{row % 2},{grade}" for row, grade in enumerate(grades))
    inputs = {"data": "\n".join(["ill,grade", *rows]), "outcome": "ill", "predictors": ["grade"]}
    told = (each.told.cautions for each in draws("logistic-regression", inputs))
    assert {any(words in plain(text, EN) for text in each) for each in told} == {True, False}
