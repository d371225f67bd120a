"""An exercise's inputs, from a form or a file, and the figures of its story."""

import re
from base64 import b64decode

import pytest
from support.varied import EN, FR, example_inputs, result_numbers, task_of

import pyepi
from pyepi._data.errors import InputError
from pyepi._data.study import Study
from pyepi._exercises.as_html import ExerciseWriter
from pyepi._exercises.files.entries import FormatError
from pyepi._exercises.files.figures import figure
from pyepi._exercises.files.inputs import rows_held, stored_inputs
from pyepi._exercises.files.linking import figures_on_offer, linked
from pyepi._framework.chapters import CHAPTER_OF, load
from pyepi._framework.typed_text import example_texts
from pyepi._language.messages import plain
from pyepi._report.blocks import Table

SMOKERS = {"a": 19, "b": 206, "c": 1117, "d": 4320}
HERD = (
    "Éleveur;Tabac;Malade;Poids;Stade;Vêlage\n"
    + "".join(
        f"M. Martin {row};{'Oui' if row % 3 else 'non'};{'oui' if row % 4 < 2 else 'NON'};"
        f"{999 if row == 5 else f'{1 + row * 7 % 9},{100 + row * 37 % 800}'};"
        f"{('léger', 'moyen, net', 'grave')[row * 5 % 7 % 3]};{1 + row % 11:02}/03/2024\n"
        for row in range(40)
    )
).encode("cp1252")


def exercise_of(calculator, inputs, **more):
    return task_of(calculator, inputs, **more).exercise(1)


def solution_of(calculator, inputs, **more):
    return exercise_of(calculator, inputs, **more).solution()


def told(exercise, lang=EN):
    """Its story as lines of text, with plain spaces."""
    lines = []
    for part in exercise.story:
        rows = [part.header, *part.rows] if isinstance(part, Table) else [[part]]
        lines += ["|".join(plain(cell, lang) for cell in row) for row in rows]
    return "\n".join(lines).replace("\u202f", " ").replace("\xa0", " ")


def refusal(calculator, inputs, **more):
    with pytest.raises(FormatError) as caught:
        task_of(calculator, inputs, **more)
    return caught.value.path, plain(caught.value.message, EN)


@pytest.mark.parametrize("name", CHAPTER_OF)
def test_a_french_form_gives_an_exercise_with_the_same_results(name):
    for number, example in enumerate(load(name).examples):
        report = pyepi.run(name, example_texts(load(name), example, FR), "fr")
        exercise = exercise_of(name, example_inputs(name, number, FR), lang=FR)
        assert result_numbers(exercise.solution().values) == result_numbers(report.values)
        assert told(exercise, FR)
        assert all(plain(each.value, FR) for each in figures_on_offer(exercise.solution()))


def test_text_is_read_in_the_file_s_language():
    typed = {"mean": "1,286", "sd": "0,5", "n": "1 200"}
    assert solution_of("mean-ci", typed, lang=FR).inputs == {"mean": 1.286, "sd": 0.5, "n": 1200}
    assert solution_of("mean-ci", {**typed, "sd": 5}, lang=EN).inputs["mean"] == 1286
    pasted = "\tIll\tWell\tTotal\nFed\t12\t30\t42\nUnfed\t25\t16\t41\nTotal\t37\t46\t83"
    assert solution_of("chi-square", {"table": pasted}).inputs == {
        "table": [[12, 30], [25, 16]],
        "row_names": ["Fed", "Unfed"],
        "column_names": ["Ill", "Well"],
    }


def test_a_draw_of_lots_replays():
    stored = stored_inputs("draw-sample", {"population_size": "80", "n": "9", "seed": ""}, {}, EN)
    assert stored == {"population_size": 80, "n": 9, "seed": 1}
    assert solution_of("draw-sample", {"population_size": 80, "n": 9}).inputs == stored


def test_defaults_are_left_out():
    texts = {name: str(count) for name, count in SMOKERS.items()}
    texts |= {"entry": "typed", "design": "cohort", "confidence": "95 %", "outcome_label": "AVC"}
    texts |= {"exposed_label": "Exposés"}
    assert stored_inputs("two-by-two", texts, {}, FR) == {**SMOKERS, "outcome_label": "AVC"}


def test_rows_that_are_only_counted_are_not_stored():
    texts = {"entry": "data", "exposure": "Tabac", "outcome": "Malade"}
    stored = stored_inputs("two-by-two", texts, {"data": HERD}, FR)
    assert [stored.pop(cell) for cell in "abcd"] == [13, 13, 7, 7]
    assert all(name.endswith("_label") for name in stored)


@pytest.mark.parametrize(
    ("name", "texts", "columns"),
    [
        ("linear-regression", {"outcome": "Poids", "predictors": "Stade, Tabac"}, 3),
        ("describe", {"entry": "data", "outcome": "Poids"}, 0),
        ("epidemic-curve", {"onset": "Vêlage"}, 1),
        ("summary-table", {"group": "Malade"}, 4),
    ],
)
def test_a_study_is_stored_as_prepared_without_its_other_columns(name, texts, columns):
    steps = [
        {"step": "missing", "column": "Poids", "values": ["999"]},
        {"step": "order", "column": "Stade", "levels": ["léger", "moyen, net", "grave"]},
        {"step": "label", "column": "Poids", "unit": "kg"},
        {"step": "keep", "formula": "[Poids] > 2"},
    ]
    study = Study(content=HERD, name="herd.csv", lang="fr", steps=steps)
    stored = stored_inputs(name, texts, {"data": study}, FR)
    solution = solution_of(name, stored, lang=FR)
    expected = pyepi.run(name, {**texts, "data": study}, "fr").values
    counts = ("rows_read", "rows_used")
    assert result_numbers(solution.values, counts) == result_numbers(expected, counts)
    assert "Martin" not in repr(stored)
    assert len(solution.given.get("data", ())) == columns
    assert rows_held(solution) == expected["rows_used"]


def test_data_too_large_to_show_are_refused():
    data = "x,y\n" + "".join(f"{row % 17},{row % 23}\n" for row in range(2001))
    with pytest.raises(InputError, match="too large for an exercise"):
        stored_inputs(
            "linear-regression", {"data": data, "outcome": "y", "predictors": "x"}, {}, EN
        )


def test_inputs_must_solve_alike_in_every_language():
    assert refusal("two-by-two", {**SMOKERS, "a": {"en": 19, "fr": 20}})[0] == ("inputs", "a")
    rows = "y,g\n1,A\n2,A\n4,A\n5,B\n7,B\n8,B\n"
    data = {"en": rows, "fr": rows.replace("A", "Z")}
    inputs = {"data": data, "outcome": "y", "predictors": ["g"]}
    path, message = refusal("linear-regression", inputs)
    assert path == ("inputs", "data")
    assert "reference" in message
    inputs |= {"data": rows, "outcome": {"en": "y", "fr": "poids"}}
    assert refusal("linear-regression", inputs)[0] == ("inputs", "outcome")


@pytest.mark.parametrize(
    ("calculator", "example", "expression", "english", "french"),
    [
        ("two-by-two", 0, "a + b - c", "3,318", "3 318"),
        ("predictive-values", 0, "1 - sensitivity", "18.2%", "18,2 %"),
        ("predictive-values", 0, "prevalence.0", "0.044%", "0,044 %"),
        ("stratified", 0, "sum(tables.0) + tables.1.0", "223", "223"),
        ("rank-test", 0, "count(values1)", "7", "7"),
        ("goodness-of-fit", 0, "proportions", "9, 3, 3, 1", "9 ; 3 ; 3 ; 1"),
        ("kaplan-meier", 0, "times.10", "29*", "29*"),
        ("read-model", 0, "table.0.0", "−5.9277", "−5,9277"),
        ("roc", 0, "count(data)", "60", "60"),
    ],
)
def test_figures(calculator, example, expression, english, french):
    exercise = exercise_of(
        calculator, example_inputs(calculator, example), story=f"{{{expression}}}"
    )
    assert (told(exercise), told(exercise, FR)) == (english, french)


@pytest.mark.parametrize(
    "expression", ["e", "a.0", "a * b", "a +", "", "a.__class__", "open('x')", "a + design"]
)
def test_anything_else_between_braces_is_refused(expression):
    assert refusal("two-by-two", SMOKERS, story=[f"{{{expression}}}"])[0] == ("story", 0)


def test_a_table_can_set_its_decimals():
    table = {"header": ["", "β"], "rows": [[1, "{table.0.0}"], [2, 3]], "decimals": 4}
    exercise = exercise_of("read-model", {"model": "cox", "table": "age; 0.2; 0.1"}, story=table)
    assert told(exercise, FR) == "|β\n1|0,2000\n2|3,0000"


def test_the_data_part_has_labels_and_settings_but_gives_no_answer_away():
    inputs = {**SMOKERS, "design": "case-control", "exposed_label": {"en": "Fed", "fr": "Nourris"}}
    shown = told(exercise_of("two-by-two", inputs), FR)
    assert "Nourris|19|206" in shown
    assert "Cas-témoins" in shown
    assert "95 %" in shown
    assert "Cas-témoins" not in told(exercise_of("two-by-two", inputs, questions=["design"]), FR)


def test_a_data_set_is_shown_in_the_reader_s_language():
    data = "x,y\n1.5,1200\n2,NA\n3.25,900\n4,950\n"
    exercise = exercise_of("linear-regression", {"data": data, "outcome": "y", "predictors": "x"})
    assert told(exercise, FR).startswith("Ligne|x|y\n1|1,50|1 200\n2|2,00|—\n")


def test_a_student_can_download_the_data_set_and_get_the_answer():
    exercise = task_of("cox-regression", example_inputs("cox-regression"), vary=True).exercise(7)
    page = ExerciseWriter(FR).to_answer(exercise)
    content = b64decode(re.search(r'href="data:[^,]*,([^"]*)"', page)[1])
    report = pyepi.run("cox-regression", {**exercise.inputs, "data": content}, "fr")
    assert report.values["hazard_ratio.age"] == exercise.solution()["hazard_ratio.age"]


@pytest.mark.parametrize(
    ("calculator", "inputs", "lang", "typed", "expected"),
    [
        ("two-by-two", SMOKERS, EN, "Of 225, 19 fell ill.", "Of {a + b}, {a} fell ill."),
        ("two-by-two", SMOKERS, FR, "1 117 cas (sur 5 437)", "{c} cas (sur {c + d})"),
        ("two-by-two", SMOKERS, EN, "1,117, {b}, {{19}}", "{c}, {b}, {{{a}}}"),
        ("two-by-two", SMOKERS, EN, "COVID-19, 19 days, 19%, 1.19, 19/03", None),
        ("size-proportion", {"proportion": 0.125, "precision": 0.02}, FR, "12,5 %", "{proportion}"),
        (
            "size-proportion",
            {"proportion": 0.3, "precision": 0.02},
            FR,
            "30 p. 100",
            "{proportion}",
        ),
        ("two-by-two", SMOKERS, EN, "On 19 farms, 19 fell ill.", None),
        ("two-by-two", SMOKERS, EN, "On {19} farms, 19 fell ill.", "On {19} farms, {a} fell ill."),
        ("describe", {"values": [3, 1.5, 7]}, FR, "On a 3 ; 1,5 et 7.", "On a {values}."),
    ],
)
def test_typed_figures_are_linked(calculator, inputs, lang, typed, expected):
    assert linked(typed, solution_of(calculator, inputs), lang).text == (expected or typed)


def test_figures_that_cannot_be_linked_are_reported():
    solution = solution_of("two-by-two", {"a": 30, "b": 70, "c": 12, "d": 88})
    found = linked("In 2019, 30 of 100 fell ill.", solution, EN)
    assert found == ("In 2019, {a} of 100 fell ill.", {"100": ["a + b", "c + d"]}, ["2019"])
    assert plain(figure(solution, "c + d"), EN) == "100"


def test_an_untranslated_story_writes_its_figures_as_its_own_language_does():
    exercise = exercise_of("two-by-two", SMOKERS, story=[{"fr": "Il y a {c} cas."}, "{c}"])
    assert [plain(part, EN) for part in exercise.story] == ["Il y a 1\u202f117 cas.", "1,117"]
