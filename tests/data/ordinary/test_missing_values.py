"""Missing values, codes, and the refusal of bad cells."""

import pytest
from support import reports
from support.untidy import (
    FOLLOW_UP,
    LINEAR,
    LOGISTIC,
    as_text,
    changed,
    cohort,
    refused,
    said,
    values,
)

import pyepi

EVERYWHERE = [
    "N/A",
    "n/a",
    "NaN",
    "nan",
    "NULL",
    "Null",
    "<NA>",
    "#N/A",
    "#DIV/0!",
    "#VALEUR!",
    "#NOM?",
    "#ref!",
    "Err:502",
]
AMONG_NUMBERS = ["NR", "nd", "NSP", "?", "-", "None", "unknown", "Inconnu", "non renseigné"]


def with_cells(column, cells):
    return as_text(changed(cohort(), column, cells))


@pytest.mark.parametrize("column", ["age", "smoker", "ill"])
@pytest.mark.parametrize("mark", EVERYWHERE)
def test_a_program_s_mark_is_missing_everywhere(mark, column):
    data, twin = (with_cells(column, {6: cell, 9: cell}) for cell in (mark, ""))
    assert values("logistic-regression", data=data, **LOGISTIC) == values(
        "logistic-regression", data=twin, **LOGISTIC
    )
    assert f"“{mark}” (rows 8, 11)" in said("logistic-regression", data=data, **LOGISTIC)


@pytest.mark.parametrize("mark", AMONG_NUMBERS)
def test_a_person_s_mark_is_missing_among_numbers_and_dates_and_an_answer_among_words(mark):
    data = pyepi.read_data(f"n;d;w\n1;05/03/2024;oui\n{mark};{mark};{mark}\n2;5 mars 2024;non\n")
    assert [list(data[name])[1] for name in data] == [None, None, mark]
    assert ["as missing" in note for note in data.notes] == [True, True, False]
    assert f"“{mark}” (row 3), which was kept" in data.notes[2]


def test_a_minus_beside_a_plus_and_sodium_are_no_marks():
    data = pyepi.read_data("na,test,ion\n140,+,Na\n137,-,K\n")
    assert [list(data[name]) for name in data] == [[140, 137], ["+", "-"], ["Na", "K"]]
    assert not any("test" in note for note in data.notes)


@pytest.mark.parametrize("code", [999, 9999, -1, -99])
def test_a_code_is_kept_and_told_until_it_is_declared(code):
    data = with_cells("age", {4: code})
    assert values("linear-regression", data=data, **LINEAR)["rows_used"] == 30
    assert f"type age={code} under" in said("linear-regression", data=data, **LINEAR)
    twin = values("linear-regression", data=with_cells("age", {4: ""}), **LINEAR)
    for missing in (f"age={code}", f"AGE = 777, {code}; months=0", code, [code], {"age": [code]}):
        assert values("linear-regression", data=data, missing=missing, **LINEAR) == twin
        assert f"missing in column “age”: “{code}” (row 6)" in said(
            "linear-regression", data=data, missing=missing, **LINEAR
        )
    assert values("linear-regression", data=data, missing=f"months={code}", **LINEAR) != twin


def test_a_real_weight_of_99_raises_no_alarm():
    data = pyepi.read_data(
        {"weight": [58, 64, 99, 71, 88, 52, 93], "score": [-1, 0, 1, 2, 1, 0, -1]}
    )
    assert [len(data[name].missing) for name in data] == [0, 0]
    assert data.notes == []


def test_a_declared_word_leaves_an_outcome_with_two_values():
    data = as_text(
        changed(changed(cohort(), "ill", lambda ill: ("non", "oui")[ill]), "ill", {7: "NSP"})
    )
    assert "type ill=NSP under" in refused("logistic-regression", data=data, **LOGISTIC)
    assert (
        values("logistic-regression", data=data, missing="ill=nsp", **LOGISTIC)["rows_used"] == 29
    )
    assert refused("logistic-regression", data=data, missing="x=1", **LOGISTIC).startswith(
        "missing:"
    )


@pytest.mark.parametrize("size", [30, 1500])
def test_the_snippet_leaves_out_what_was_declared(size, tmp_path, monkeypatch):
    data = as_text(changed(cohort(size=size), "age", {4: 999}))
    monkeypatch.chdir(tmp_path)
    (tmp_path / "data.csv").write_text(data, "utf-8")
    report = pyepi.run("linear-regression", {"data": data, "missing": "age=999", **LINEAR})
    reports.assert_snippet_gives_the_figures(report)


def test_every_kind_of_bad_cell_is_named_at_once_with_its_remedy():
    rows = changed(cohort(), "age", {0: "4O", 1: "<40", 2: ">80", 3: "52 ans", 4: "NR", 5: "refus"})
    rows = changed(rows, "months", {6: -3, 7: "03/04/2024"})
    message = refused("cox-regression", data=as_text(rows), **FOLLOW_UP, predictors="age")
    for words in [
        "Row 2, column “age”: “4O” is not a number. Type it in digits. "
        "Likewise: “refus” (age, row 7)",
        "“<40” is not a number but a limit",
        "“>80” (age, row 4)",
        "“52 ans” is not a number. Leave out the unit",
        "Row 8, column “months”: “-3” is negative",
        "“03/04/2024” is not a number but a date",
    ]:
        assert words in message
    assert "NR" not in message


def test_lists_and_tables_name_every_bad_cell_too():
    message = refused("describe", values="4O\n12\n<5\n7\n8l")
    assert all(words in message for words in ["Value 1.", "“8l” (value 5)", "Value 3. “<5”"])
    message = refused("chi-square", table="1\t2\t3O\n4\t-5\t6\n7\t8,5\t9x")
    assert all(
        words in message for words in ["Row 1, column 3", "Row 2, column 2", "Row 3, column 2"]
    )
