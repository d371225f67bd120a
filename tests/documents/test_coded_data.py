"""A thesis on data as R writes them: row names, coded categories, a rare level, time in days."""

import pytest
from support.documents import methods_text, whole_text

import pyepi
from pyepi._documents.composing import analysis_of, document_of
from pyepi._report.blocks import Figure
from pyepi._report.plots.canvas import Plot

GRADES = [3, 3, 3, 3, 3, *[1, 2, 0, 1, 2] * 11]
CSV = '"","days","dead","grade","age"\n' + "".join(
    f'"{85 + 3 * row}",{20 + row * 37 % 60 * 17},{int(row % 3 > 0)},{grade},'
    f"{40 + row * 7 % 31 if row else 'NA'}\n"
    for row, grade in enumerate(GRADES)
)
IN_MONTHS = {"step": "convert", "column": "days", "from": "days", "to": "months"}
FOLLOW_UP = {"time": "days", "status": "dead"}
MODELS = {"logistic-regression": {"outcome": "dead"}, "cox-regression": FOLLOW_UP}


def naming(*names):
    return {"step": "name", "column": "grade", "values": [0, 1, 2, 3], "names": names}


def run(calculator, *steps, **inputs):
    return pyepi.run(calculator, {"data": CSV, "prepare": list(steps), **inputs})


def model(calculator, *steps, **inputs):
    return run(calculator, *steps, predictors=["age", "grade"], **MODELS[calculator], **inputs)


def words(result):
    return " ".join(str(result).split())


def document(result):
    return document_of("", [analysis_of(result)])


def test_table_1_passes_over_row_names_and_its_document_has_no_picture():
    result = run("summary-table")
    assert list(result.values["variables"]) == ["days", "dead", "grade", "age"]
    assert not any(isinstance(block, Plot) for block in document(result).sections[-1].blocks)


@pytest.mark.parametrize("calculator", MODELS)
def test_a_model_says_when_codes_are_taken_for_quantities(calculator):
    told = "from each value to the next: “grade”."
    assert told in words(model(calculator))
    assert told not in words(model(calculator, categorical=["grade"]))


@pytest.mark.parametrize("calculator", MODELS)
def test_a_level_is_rare_by_the_rows_analysed_until_it_is_merged(calculator):
    apart = whole_text(document(model(calculator, naming("none", "I", "II", "III"))))
    assert "Fewer than 5 subjects have grade = III (4)." in " ".join(apart.split())
    assert "Fewer than 5" not in words(model(calculator, naming("none", "I", "II+", "II+")))


def test_the_methods_tell_conversions_and_merges_but_not_names():
    made = document(model("cox-regression", IN_MONTHS, naming("none", "I", "II+", "II+")))
    told = methods_text(made)
    assert "“days” was converted from days to months." in told
    assert "“grade” was recoded (“2” and “3” as “II+”)." in told


@pytest.mark.parametrize("crude", [False, True])
def test_no_single_term_is_set_apart_under_the_crude_and_adjusted_table(crude):
    blocks = document(model("cox-regression", crude=crude)).sections[-1].blocks
    assert any(isinstance(block, Figure) for block in blocks) != crude


def test_the_leading_figure_names_its_level_as_the_sentences_do():
    result = model("cox-regression", naming("none", "I", "II", "III"), focus="grade[I]")
    assert "Hazard ratio for “grade = I”" in words(result)


def test_a_curve_in_months_is_marked_in_half_years():
    blocks = document(run("kaplan-meier", IN_MONTHS, **FOLLOW_UP)).sections[-1].blocks
    [curve] = (block for block in blocks if isinstance(block, Plot))
    assert [time for time, _label in curve.x.ticks] == [0, 6, 12, 18, 24, 30]
