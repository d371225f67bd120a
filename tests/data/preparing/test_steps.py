"""Each kind of step, and random lists of them against a computation on plain rows."""

import json
import random
from datetime import datetime, timedelta

import pytest
from support.preparing import PATIENTS, prepared, refusal, said, step

from pyepi._data.preparing import MOST_STEPS, StepError, apply_step, prepare, read_steps
from pyepi._language.conventions import language

FOLLOW_UP = step("duration", start="start", end=["death", "seen"], unit="days", into="days")
END = "if(missing([death]), [seen], [death])"
BY_SEX = step("recode", column="sex", values={"h": "Homme", "F": "Femme"})


def test_missing_decides_the_kind_afresh():
    source = {"x": [1, "refus", "NR", 999, "999,0"], "y": [999, 1, 2, 3, 4]}
    data = prepared(source, step("missing", column="X", values=["REFUS", 999, "999,0"]))
    assert (list(data["x"]), data["x"].kind()) == ([1, None, None, None, None], "numbers")
    assert data["y"][0] == 999
    assert prepared(source, step("missing", values="999"))["y"][0] is None


def test_recode_merges_renames_and_mends():
    data = prepared(PATIENTS, BY_SEX)
    assert data["sex"].factor().levels == ("Femme", "Homme")
    swapped = step("recode", column="x", values={1: 2, "2": "1", "2O": 20, "9": None}, into="y")
    data = prepared({"x": [1, 2, "2O", 9, 5]}, swapped)
    assert (list(data["y"]), data["y"].kind()) == ([2, 1, 20, None, 5], "numbers")
    assert list(data["x"]) == [1, 2, "2O", 9, 5]


def test_recode_gives_a_value_to_a_mark_or_to_every_missing_cell():
    source = {"x": [3, "ND", None]}
    assert list(prepared(source, step("recode", column="x", values={"nd": 0}))["x"]) == [3, 0, None]
    assert list(prepared(source, step("recode", column="x", values={"": 0}))["x"]) == [3, 0, 0]


def test_a_number_is_named_as_its_column_spells_it_in_any_language():
    source = 'x,y\n"1,286",1\n"1,000,000",2\n'
    for lang in ("en", "fr"):
        data = prepared(source, step("missing", column="x", values=["1,286"]), lang=lang)
        assert list(data["x"]) == [None, 1e6]


def test_ordered_words_recoded_to_numbers_become_a_quantity():
    data = prepared(
        PATIENTS,
        step("classes", column="age", cuts=[30], labels=["young", "old"]),
        step("recode", column="age", values={"young": 25, "old": 50}, into="score"),
        step("order", column="id", levels=[5, 4]),
        step("recode", column="id", values={"1": 2}),
    )
    assert (data["score"].is_categorical, list(data["score"].order)) == (False, [])
    assert data["id"].is_categorical


def test_an_order_lasts_through_later_steps():
    data = prepared(
        PATIENTS,
        step("order", column="stage", levels=["iii", "I"]),
        step("recode", column="stage", values={"I": "early"}),
        step("keep", formula="[id] > 0"),
        step("missing", values=["nothing"]),
    ).declaring({None: ["0"]})
    assert data["stage"].factor().levels == ("III", "early", "II")
    numbers = prepared({"x": [1, 2, 3]}, step("order", column="x", levels=[3, "1", 2, 4]))
    assert (numbers["x"].factor().levels, numbers["x"].is_categorical) == (("3", "1", "2"), True)
    assert said(numbers.preparation[0].remarks) == "4 does not occur in “x”."


@pytest.mark.parametrize(
    ("lang", "levels"),
    [
        ("en", ("under 20", "20 to under 30.5", "30.5 and over")),
        ("fr", ("moins de 20", "20 à moins de 30,5", "30,5 et plus")),
    ],
)
def test_classes_are_closed_on_the_left_and_in_order(lang, levels):
    factor = prepared(PATIENTS, step("classes", column="age", cuts=[20, 30.5]), lang=lang)[
        "age"
    ].factor()
    assert (factor.levels, factor.codes) == (levels, [2, 2, 1, 1, -1, 0])


def test_a_negative_duration_is_refused_with_its_row_of_the_file():
    backwards = step("duration", start="death", end="start", unit="days", into="days")
    number, message = refusal(PATIENTS, step("keep", formula="[id] > 2"), backwards)
    assert number == 2
    assert "rows 5, 7: “11/11/2022” is before “24/03/2023”" in message


def test_a_column_with_no_value_yet_can_end_a_duration():
    source = {"start": ["2024-01-01"], "death": [None], "seen": ["2024-01-31"]}
    assert list(prepared(source, FOLLOW_UP)["days"]) == [30]


def test_keep_and_unique_count_their_rows_and_keep_the_numbers_of_the_file():
    data = prepared(PATIENTS, step("unique", column="id"), step("keep", formula="[age] >= 30"))
    assert [(done.rows_before, done.rows_after) for done in data.preparation] == [(6, 5), (5, 3)]
    assert (data.rows, data.rows_read, list(data.row_numbers)) == (3, 6, [2, 3, 5])
    assert "In 1 row taken out, a missing value" in said(data.preparation[1].remarks)
    assert "“NR” (row 3)" in said(data.notes_on("weight"))
    assert prepared({"id": ["a", "A", None, None]}, step("unique", column="id")).rows == 3


def test_a_doubt_about_a_column_follows_it_into_what_is_worked_out():
    source = {"w": [60, 70, 80, 65, 75, 999]}
    half = step("compute", formula="[w] / 2", into="half")
    assert "“999” (row 6)" in said(prepared(source, half).notes_on("half"))
    assert prepared(source, step("missing", values=[999]), half).notes_on("half") == []


def test_rows_where_a_formula_is_undefined_are_told():
    data = prepared({"x": [1, 0, None]}, step("compute", formula="ln([x])", into="y"))
    assert "gives no value in row 2, though" in said(data.preparation[0].remarks)


@pytest.mark.parametrize(
    ("making", "is_doubted"),
    [
        (step("classes", column="n", cuts=[1], labels=["none", "some"], into="y"), False),
        (step("recode", column="x", values={"unknown": "None"}, into="y"), False),
        (step("compute", formula='if([n] = 0, "none", "some")', into="y"), False),
        (step("recode", column="x", values={"a": "none"}, into="y"), True),
        (step("compute", formula='if([n] = 0, [x], "some")', into="y"), True),
    ],
)
def test_only_the_words_of_the_file_may_stand_for_a_missing_value(making, is_doubted):
    source = {"n": [0, 1, 2, 3], "x": ["unknown", "a", "b", "b"]}
    data = prepared(source, making, step("keep", formula="[n] < 3"))
    assert ("kept as a real answer" in said(data.notes_on("y"))) == is_doubted


def test_a_label_stays_with_its_values():
    label = step("label", column="weight", label="Weight", unit="kg")
    data = prepared(PATIENTS, label, step("missing", column="weight", values=[999]))
    assert (data.titled("WEIGHT"), data.unit_of("weight")) == ("Weight (kg)", "kg")
    assert (data.titled("age"), data.label_of("age")) == ("age", "")
    data = prepared(PATIENTS, label, step("compute", formula="[weight] * 1000", into="weight"))
    assert data.titled("weight") == "weight"


def test_the_data_given_are_unchanged_and_their_columns_are_shared():
    data = prepared(PATIENTS)
    before = {name: list(data[name]) for name in data}
    result = prepare(
        data, [BY_SEX, FOLLOW_UP, step("order", column="dead", levels=["yes"])], data.lang
    )
    assert {name: list(data[name]) for name in data} == before
    assert (data.preparation, data["dead"].order) == ((), ())
    assert result["age"] is data["age"]


def test_an_ambiguous_column_stops_no_step_that_does_not_use_it():
    data = prepared(
        "a,a,b\n1,2,3\n4,5,6", step("missing", values=[0]), step("keep", formula="[b]=3")
    )
    assert (list(data["b"]), data.readable("a")) == ([3], None)


@pytest.mark.parametrize(
    ("given", "english", "french"),
    [
        (
            step("recode", column="sex", values={"H": "male", "homme": "male", "f": None}),
            "In “sex”, “H” and “homme” become “male”; “f” becomes a missing value.",
            "Dans « sex », « H » et « homme » deviennent « male » ; « f » devient une valeur "
            "manquante.",
        ),
        (
            step("keep", formula='[age] >= 2.5 and ([start] < "2022-01-01" or missing([seen]))'),
            "Only the rows where “age” is at least 2.5 and (“start” is before “2022-01-01” or "
            "“seen” is missing) are kept.",
            "On conserve les lignes où « age » vaut au moins 2,5 et (« start » est antérieure à "
            "« 01/01/2022 » ou « seen » manque).",
        ),
        (
            step("keep", formula='([stage]="I" or [stage]="III") and [id]!=1 and [id]!=3'),
            "Only the rows where “stage” is “I” or “III” and “id” is neither 1 nor 3 are kept.",
            "On conserve les lignes où « stage » vaut « I » ou « III » et « id » ne vaut "
            "ni 1 ni 3.",
        ),
        (
            step("keep", formula='[stage] = "I" or [sex] = "F" or [seen] >= [start]'),
            "Only the rows where “stage” is “I” or “sex” is “F” or “seen” is on or after “start” "
            "are kept.",
            "On conserve les lignes où « stage » vaut « I » ou « sex » vaut « F » ou « seen » est "
            "postérieure ou égale à « start ».",
        ),
        (
            step("keep", formula=f"missing([start]) or missing({END}) or {END} >= [start]"),
            "Rows where “death” (or else “seen”) is before “start” are taken out.",
            "On retire les lignes où « death » (ou, à défaut, « seen ») est antérieure à "
            "« start ».",
        ),
        (
            step("keep", formula="missing([start]) or [seen] >= [start]"),
            "Only the rows where “start” is missing or “seen” is on or after “start” are kept.",
            "On conserve les lignes où « start » manque ou « seen » est postérieure ou égale à "
            "« start ».",
        ),
        (
            step("classes", column="age", cuts=[40], labels=["a", "b"], into="band"),
            "“band” is “age” cut at 40 into 2 classes: “a” and “b”.",
            "La colonne « age » est découpée, au seuil de 40, en 2 classes (« a » et « b ») dans "
            "la colonne « band ».",
        ),
        (
            step("compute", formula="[age] * 12", into="age"),
            "“age” is worked out as [age] * 12. It replaces the column that had this name.",
            "« age » se calcule ainsi : [age] * 12. Cette colonne remplace celle qui portait "
            "ce nom.",
        ),
    ],
)
def test_sentence(given, english, french):
    sentence = prepared(PATIENTS, given).preparation[0].sentence
    assert (said([sentence]), said([sentence], "fr")) == (english, french)


@pytest.mark.parametrize(
    ("faulty", "words"),
    [
        ("keep", "Write each step as in"),
        (step("sort", column="age"), "Choose among: missing, recode"),
        (step("keep", formula="1 = 1", column="age"), "has no “column”"),
        (step("compute", formula="1"), "“into” is needed"),
        (step("missing", column="size", values=[1]), "There is no column “size”"),
        (step("missing", values=[]), "from 1 to 2,000 values"),
        (step("missing", values=range(2001)), "from 1 to 2,000 values"),
        (step("recode", column="sex", values={"f": "a", "F": "b"}), "two new values"),
        (step("order", column="stage", levels=["I", "II", "IIII"]), "“IIII” does not occur"),
        (step("order", column="stage", levels=["I", "i"]), "given twice"),
        (step("classes", column="age", cuts=[30, 20]), "larger than the one before"),
        (step("classes", column="age", cuts=range(101)), "from 1 to 100 values"),
        (step("classes", column="age", cuts=[30], labels=["a"]), "make 2 classes"),
        (step("classes", column="age", cuts=[30], labels=["a", "NA"]), "missing value"),
        (step("classes", column="sex", cuts=[30]), "Row 2, column “sex”"),
        (FOLLOW_UP | {"unit": "minutes"}, "Choose among: hours"),
        (FOLLOW_UP | {"start": "age"}, "“51” is not a date"),
        (step("keep", formula='[sex] = "X"'), "No row meets this condition. “X” does not occur"),
        (step("label", column="age", label="x" * 201), "limit is 200 characters"),
    ],
)
def test_a_faulty_step_is_refused_with_its_number(faulty, words):
    number, message = refusal(PATIENTS, BY_SEX, faulty)
    assert number == 2
    assert words in message


@pytest.mark.parametrize("text", ["[{", "12", "[" * 100_000, "[" + " " * 1_000_000 + "]"], ids=len)
def test_text_that_is_no_list_of_steps_is_refused(text):
    with pytest.raises(StepError) as error:
        read_steps(text)
    assert error.value.number == 0


@pytest.mark.parametrize(
    "each",
    [step("compute", formula="[x] + 1", into="x"), step("recode", column="x", values={"0": 1})],
)
def test_the_most_steps_can_be_piled_up_and_no_more(each):
    data = prepared({"x": [1, 2]}, *[each] * MOST_STEPS)
    assert (len(data["x"].factor().levels), data.notes_on("x")) == (2, [])
    assert "more than 100 steps" in refusal({"x": [1]}, *[each] * (MOST_STEPS + 1))[1]


def test_any_json_gives_data_or_a_refusal():
    draw, data, done = random.Random(4), prepared(PATIENTS), 0
    odd = [None, True, 0, -1.5, 10**400, float("nan"), "", "\0", "\ud800", "age", "start", "NA"]
    odd += [[], {}, [[1]], [None], ["I", 2], {"H": {}}, {"": None}, {"51": "NR", "F": 1e308}]
    sound = [BY_SEX, FOLLOW_UP, step("unique", column="id"), step("keep", formula="[age] > 3")]
    sound += [step("classes", column="age", cuts=[30], labels=["a", "b"], into="c")]
    sound += [step("order", column="stage", levels=["I"]), step("missing", column="id", values=[1])]
    sound += [step("label", column="age", label="Age", unit="y")]
    for _ in range(1500):
        given = draw.choice(sound)
        given = json.dumps([given | {draw.choice(list(given)): draw.choice(odd)}])
        try:
            result = prepare(data, given, language("fr"))
        except StepError as error:
            assert said([error.with_number]).isprintable(), given
        else:
            assert said([result.preparation[0].sentence], "fr").isprintable(), given
            assert all(len(result[name].factor().codes) == result.rows for name in result)
            done += 1
    assert 100 < done < 1400


def random_step(draw):
    """A step, and the same as a function of one row, which gives None to take the row out."""
    name, into, level = draw.choice("xy"), draw.choice("xy"), draw.choice("abc")
    number, other = draw.sample(range(8), 2)
    unit, days = draw.choice(
        [("hours", 1 / 24), ("weeks", 7), ("months", 30.4375), ("years", 365.25)]
    )

    def set_to(column, value):
        return lambda row: row | {column: value(row)}

    def when(column, value):
        return lambda row: None if row[column] is None else value(row[column])

    def duration(row):
        end = row["death"] or row["seen"]
        return end and (end - row["start"]) / timedelta(days=days)

    return draw.choice(
        [
            (
                step("missing", values=[number]),
                lambda row: {key: None if cell == number else cell for key, cell in row.items()},
            ),
            (
                step("recode", column=name, values={number: other, other: None}, into=into),
                set_to(into, lambda row: {number: other, other: None}.get(row[name], row[name])),
            ),
            (
                step("recode", column="g", values={level.upper(): "b"}),
                set_to("g", when("g", lambda cell: "b" if cell == level else cell)),
            ),
            (
                step("classes", column=name, cuts=[2, 5], labels=["c", "a", "b"], into="g"),
                set_to("g", when(name, lambda cell: "c" if cell < 2 else "a" if cell < 5 else "b")),
            ),
            (
                step("compute", formula=f"abs([{name}] - {number})", into=into),
                set_to(into, when(name, lambda cell: abs(cell - number))),
            ),
            (FOLLOW_UP | {"unit": unit, "into": "t"}, set_to("t", duration)),
            (
                step("keep", formula=f'[{name}] != {number} or [g] = "{level}"'),
                lambda row: row if row[name] not in (None, number) or row["g"] == level else None,
            ),
        ]
    )


@pytest.mark.parametrize("seed", range(40))
def test_random_steps_agree_with_working_one_row_at_a_time(seed):
    draw, rows = random.Random(seed), []
    for number in range(2, 62):
        start = datetime(2020, 1, 13) + timedelta(days=draw.randrange(900))
        ends = [
            draw.choice([None, start + timedelta(days=draw.randrange(9, 400), hours=1)])
            for _ in "ab"
        ]
        cells = [*(draw.choice([None, *range(8)]) for _ in "xy"), draw.choice([None, *"abc"])]
        names = ["x", "y", "g", "start", "death", "seen", "t", "row"]
        rows.append(dict(zip(names, [*cells, start, *ends, None, number + 0.5], strict=True)))
    lines = [
        [
            f"{c:%d/%m/%Y %Hh%M}" if isinstance(c, datetime) else "" if c is None else str(c)
            for c in row.values()
        ]
        for row in rows
    ]
    data = prepared("\n".join(map(";".join, [names, *lines])))
    for _ in range(8):
        given, work = random_step(draw)
        if not any(map(work, rows)):
            continue
        data, rows = apply_step(data, given, data.lang), list(filter(None, map(work, rows)))
        for name in "xygt":
            expected = [row[name] for row in rows]
            # Both durations are the nearest number to the same fraction.
            assert list(data[name]) == expected, given
            assert [n + 0.5 for n in data[name].row_numbers] == [row["row"] for row in rows]


def test_names_still_apply_to_a_file_that_lost_one_code_and_gained_another():
    naming = step("name", column="x", values=[2, 1, 3], names=["two", "one", "three"])
    data = prepared({"x": [1, 2, 4, None]}, naming)
    assert data["x"].factor().levels == ("two", "one", "4")
    assert (
        said(data.preparation[0].remarks)
        == "3 does not occur in “x”. The level that is not listed comes last."
    )


@pytest.mark.parametrize(
    ("old", "new", "before", "after"),
    [
        ("lb", "kg", 100, 45.359237),
        ("m", "cm", 1.1, 110),
        ("in", "cm", 10, 25.4),
        ("days", "years", 730.5, 2),
        ("weeks", "days", 39, 273),
    ],
)
def test_a_conversion_keeps_the_label_and_sets_the_unit(old, new, before, after):
    converting = step("convert", column="x", into="y", **{"from": old, "to": new})
    data = prepared({"x": [before, None]}, step("label", column="x", label="Size"), converting)
    assert (list(data["y"]), data["x"][0]) == ([after, None], before)
    assert data.titled("y") == f"Size ({new})"


@pytest.mark.parametrize(
    ("faulty", "told"),
    [
        (step("name", column="x", values=[1, 2], names=["a"]), "as many names"),
        (step("name", column="x", values=[1, "1"], names=["a", "b"]), "given twice"),
        (step("name", column="x", values=[1], names=["NA"]), "stands for a missing value"),
        (step("convert", column="x", **{"from": "kg", "to": "days"}), "from kg to days"),
        (step("convert", column="x", **{"from": "kg", "to": "g"}), "too large"),
    ],
)
def test_faulty_names_and_conversions_are_refused(faulty, told):
    with pytest.raises(StepError) as refused:
        prepared({"x": [1, 1e308]}, faulty)
    assert told in said([refused.value.message])


def test_a_conversion_from_another_unit_than_the_columns_is_doubted():
    converting = step("convert", column="x", **{"from": "days", "to": "months"})
    first, second = prepared({"x": [365]}, converting, converting).preparation
    assert not first.remarks
    assert "was months, but its values were taken to be in days" in said(second.remarks)
