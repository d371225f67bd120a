"""Steps made by picking, their effect, and their forms when they are opened again."""

import pytest
from support.oddities import MARKUP
from support.workbench import Bench

TABLE = """id;sexe;âge;poids;entrée;décès;nouvelles
1;H;19;70,5;15/01/2020;14/02/2020;
2;Homme;20;999;15/01/2020;;25/01/2020
3;Femme;29,5;55;20/03/2021;;21/03/2021
4;Femme;30;61;20/03/2021;22/03/2021;30/03/2021
4;;;80;20/03/2021;;
"""
PICKED = {
    "merge": (
        [("kind", "recode"), ("column", "sexe"), ("to H", "=Homme")],
        "sexe",
        ["Homme", "Homme", "Femme", "Femme", None],
        "Femme 2 Homme 2 manquant 1",
    ),
    "rename": (
        [
            ("kind", "recode"),
            ("column", "sexe"),
            ("to Femme", "typed"),
            ("new Femme", "F"),
            ("to H", "missing"),
            ("into", "s"),
        ],
        "s",
        [None, "Homme", "F", "F", None],
        "F 2 Homme 1 manquant 2",
    ),
    "correct": (
        [("kind", "recode"), ("column", "entrée"), ("old 0", "15/01/2020"), ("by 0", "16/01/2020")],
        "entrée",
        ["16/01/2020"] * 2 + ["20/03/2021"] * 3,
        "2020 à 2021",
    ),
    "missing": (
        [("kind", "missing"), ("column", "poids"), ("values", "999")],
        "poids",
        [70.5, None, 55, 61, 80],
        "manquant 1",
    ),
    "missing anywhere": (
        [("kind", "missing"), ("others", "999; 70,5")],
        "poids",
        [None, None, 55, 61, 80],
        "2 cellules deviennent manquantes",
    ),
    "classes": (
        [("kind", "classes"), ("column", "âge"), ("cuts", "29,5 ; 20 ; 99"), ("label 0", "jeune")],
        "âge en classes",
        ["jeune", "20 à moins de 29,5", "29,5 à moins de 99", "29,5 à moins de 99", None],
        "29,5 à moins de 99 2 99 et plus 0 manquant 1",
    ),
    "median": (
        [("kind", "classes"), ("column", "âge"), ("press", "2"), ("into", "c")],
        "c",
        ["moins de 29,5"] * 2 + ["29,5 et plus"] * 2 + [None],
        "moins de 29,5 2 29,5 et plus 2",
    ),
    "duration": (
        [("kind", "duration"), ("column", "entrée"), ("end 0", "décès"), ("end 1", "nouvelles")],
        "durée en jours",
        [30, 10, 1, 2, None],
        "manquant 1",
    ),
    "flag": (
        [("kind", "flag"), ("column", "décès"), ("test 0", "known")],
        "indicatrice",
        [1, 0, 0, 1, 0],
        "0 3 1 2",
    ),
    "keep values": (
        [("kind", "keep"), ("column", "sexe"), ("values 0", ["H", "Homme"])],
        "id",
        [1, 2],
        "2 lignes gardées, 3 retirées",
    ),
    "keep both": (
        [
            ("kind", "keep"),
            ("column", "sexe"),
            ("test 0", "out"),
            ("values 0", ["H", "Homme"]),
            ("column 1", "âge"),
            ("test 1", ">"),
            ("value 1", "29,5"),
        ],
        "id",
        [4],
        "1 ligne gardée",
    ),
    "keep either": (
        [
            ("kind", "keep"),
            ("column", "entrée"),
            ("test 0", "<"),
            ("value 0", "01/02/2020"),
            ("column 1", "sexe"),
            ("test 1", "missing"),
            ("joined", "or"),
        ],
        "poids",
        [70.5, 999, 80],
        "3 lignes gardées",
    ),
    "unique": ([("kind", "unique"), ("column", "id")], "poids", [70.5, 999, 55, 61], "1 retirée"),
    "formula": (
        [("kind", "formula"), ("formula", "[âge] * 2"), ("into", "x")],
        "x",
        [38, 40, 59, 60, None],
        "manquant 1",
    ),
    "keep by formula": (
        [("kind", "keep by formula"), ("formula", "[poids] > 3 * [âge]")],
        "id",
        [1, 2],
        "2 lignes gardées",
    ),
}


@pytest.mark.parametrize("name", PICKED)
def test_picks_make_a_step_show_its_effect_and_come_back_when_it_is_edited(name):
    picks, column, cells, effect = PICKED[name]
    bench = Bench(TABLE, "fr")
    assert effect in bench.add(*picks).text
    assert bench.cells(column) == cells
    for bench.lang in ("fr", "en"):
        step, form = bench.draft(at=0)
        assert form.picks["kind"] == [picks[0][1]]
        assert step == bench.study["steps"][0]


def test_levels_are_ordered_by_moving_them_up():
    bench = Bench(TABLE, "fr")
    bench.add(("kind", "order"), ("column", "sexe"), ("press", "Homme"), ("press", "Homme"))
    assert bench.data["sexe"].factor().levels == ("Homme", "Femme", "H")
    assert bench.draft(at=0)[0] == bench.study["steps"][0]


def test_a_label_is_shown_and_offered_again():
    bench = Bench(TABLE, "fr")
    bench.add(("kind", "label"), ("column", "poids"), ("label", "Poids initial"), ("unit", "kg"))
    assert "Poids initial (kg)" in bench.part("columns").text
    assert bench.draft(("kind", "label"), ("column", "poids"))[1].picks["unit"] == ["kg"]


@pytest.mark.parametrize(("into", "title"), [("suivi", "suivi (mois)"), ("", "durée en mois")])
def test_a_duration_says_its_unit_once(into, title):
    bench, picks = (
        Bench(TABLE, "fr"),
        [("kind", "duration"), ("column", "entrée"), ("end 0", "décès")],
    )
    bench.add(*picks, ("unit", "months"), ("into", into))
    assert bench.data.titled(list(bench.data)[-1]) == title


def test_picks_for_one_column_do_not_pass_to_another():
    picks = [("kind", "classes"), ("column", "âge"), ("cuts", "20"), ("column", "poids")]
    step, form = Bench(TABLE, "fr").draft(*picks)
    assert (step, form.picks["cuts"]) == (None, [""])


def test_lists_have_only_the_columns_that_suit():
    bench = Bench(TABLE, "fr")
    assert bench.draft(("kind", "classes"))[1].options["column"] == ["", "id", "âge", "poids"]
    dates = bench.draft(("kind", "duration"), ("column", "entrée"))[1]
    assert dates.options["end 0"] == ["", "décès", "nouvelles"]


@pytest.mark.parametrize(
    ("picks", "kept", "told"),
    [
        ([("kind", "classes"), ("column", "âge"), ("cuts", "vingt")], "cuts", "only the limits"),
        ([("kind", "formula"), ("formula", "[âge] +")], "formula", "ends too soon"),
        ([("kind", "formula"), ("formula", "[size]")], "formula", "no column “size”"),
        (
            [("kind", "keep"), ("column", "entrée"), ("value 0", "01/02/2020")],
            "value 0",
            "whole date",
        ),
        ([("kind", "duration"), ("column", "décès"), ("end 0", "entrée")], "end 0", "rows 2, 5"),
    ],
)
def test_a_fault_is_told_and_what_was_typed_stays(picks, kept, told):
    step, form = Bench(TABLE).draft(*picks)
    assert step is None
    assert told in form.text
    assert form.picks[kept] == [picks[-1][1]]


def test_rows_that_end_before_they_start_are_taken_out_in_one_press():
    bench = Bench(TABLE.replace("25/01/2020", "14/01/2020"), "fr")
    picks = [("kind", "duration"), ("column", "entrée"), ("end 0", "décès"), ("end 1", "nouvelles")]
    [(_action, remedy)] = bench.draft(*picks)[1].buttons
    bench.study["steps"].append(remedy["step"])
    bench.add(*picks)
    assert bench.cells("durée en jours") == [30, 1, 2, None]


def test_a_comma_that_was_read_as_a_decimal_is_told():
    form = Bench(TABLE, "fr").draft(("kind", "classes"), ("column", "âge"), ("cuts", "40,60"))[1]
    assert "une seule borne" in form.text


def test_a_blank_is_a_fault_only_once_the_step_is_asked_for():
    bench, picks = Bench(TABLE), [("kind", "classes"), ("column", "âge")]
    assert "needed" not in bench.draft(*picks)[1].text
    assert "needed" in bench.draft(*picks, is_insisting=True)[1].text


def test_a_step_whose_column_was_renamed_keeps_its_settings_for_the_new_one():
    step = {"step": "classes", "column": "age", "cuts": [20], "into": "c"}
    bench = Bench(TABLE, "fr", [step])
    assert bench.draft(("column", "âge"), at=0)[0] == step | {"column": "âge"}


def test_names_and_values_stay_text():
    name, quoted = MARKUP + "]", MARKUP.replace('"', '""')
    bench = Bench(f'"{quoted}]",n\n"{quoted}",1\nb,2\nb,3\n', name=MARKUP)
    forms = [
        bench.add(("kind", "label"), ("column", name), ("label", MARKUP), ("unit", MARKUP)),
        bench.add(("kind", "recode"), ("column", name), ("to b", "typed"), ("new b", "<u>b")),
        bench.add(("kind", "order"), ("column", name)),
        bench.add(("kind", "keep"), ("column", name), ("values 0", MARKUP)),
        bench.draft(("kind", "formula"))[1],
    ]
    assert bench.cells("n") == [1]
    assert not any("u" in each.tags for each in [*forms, *map(bench.part, bench.show()["parts"])])
