"""The columns that a page offers for each part, from an untidy file."""

from random import Random

import pytest

from pyepi._data.preparing import prepare
from pyepi._data.sources import read_data
from pyepi._framework.chapters import load
from pyepi._inputs.data.suiting import fit_of
from pyepi._language.conventions import language

EN = language("en")


def untidy(size):
    draw = Random(size)
    makers = {
        "Patient ID": lambda row: 1000 + 7 * row,
        "name": lambda row: f"Person {chr(65 + row % 26)}{row}",
        "remark": lambda row: f"seen again, visit {row}" if row % 9 == 0 else "",
        "seen": lambda row: f"2024-{1 + row % 12:02}-{1 + row % 28:02}",
        "hour": lambda row: f"{row % 24}h30",
        "empty": lambda row: "",
        "weight": lambda row: round(draw.gauss(70, 10), 1),
        "age": lambda row: draw.randint(18, 90),
        "crp": lambda row: "<5" if row == 4 else round(draw.expovariate(0.1), 2),
        "ill": lambda row: draw.choice(["yes", "no"]),
        "sex": lambda row: ["F", "M", "Male"][row % 3],
        "stage": lambda row: 1 + row % 4,
        "pair": lambda row: 1 + row // 2,
    }
    rows = (";".join(str(make(row)) for make in makers.values()) for row in range(size))
    return "\n".join([";".join(makers), *rows])


@pytest.mark.parametrize("size", [80, 4100])
@pytest.mark.parametrize(
    ("holds", "suiting", "nearly"),
    [
        ("two_levels", "ill", "sex stage"),
        ("levels", "ill sex stage", ""),
        ("numbers", "weight age stage", "crp"),
        ("counts", "age stage", ""),
        ("predictor", "weight age crp ill sex stage", ""),
    ],
)
def test_each_part_has_its_own_columns(size, holds, suiting, nearly):
    data = read_data(untidy(size), EN)
    fits = {name: fit_of(data, name, holds) for name in data if name != "pair"}
    assert [name for name in fits if fits[name] == "suits"] == suiting.split()
    assert [name for name in fits if fits[name] == "nearly"] == nearly.split()


@pytest.mark.parametrize("size", [80, 4100])
def test_matched_sets_are_shared_by_several_rows(size):
    data = read_data(untidy(size), EN)
    fits = [fit_of(data, name, "sets") for name in ("pair", "Patient ID", "name", "weight")]
    assert fits == ["suits", "no", "no", "no"]


def test_many_herds_can_be_groups_but_many_ages_cannot():
    rows = (f"{35_000 + row % 50 * 137},{20 + row % 50}" for row in range(200))
    data = read_data("\n".join(["herd,age", *rows]), EN)
    assert [fit_of(data, name, "levels") for name in data] == ["nearly", "no"]


@pytest.mark.parametrize("holds", ["numbers", "times", "counts"])
def test_times_of_day_and_classes_are_no_numbers(holds):
    rows = [f"{8 + n}:00;{8 + n}h30;{n}0-{n}9;{n}0 à moins de 99;{30 + 9 * n}" for n in range(6)]
    data = read_data("\n".join(["meal;onset;band;worded;age", *rows]), EN)
    data = prepare(data, [{"step": "classes", "column": "age", "cuts": [60], "into": "cut"}], EN)
    assert [name for name in data if fit_of(data, name, holds) != "no"] == ["age"]
    assert fit_of(data, "band", "levels") == fit_of(data, "cut", "levels") == "suits"


def test_the_names_of_people_are_identifiers_however_few():
    people = ["nom", "Prénom", "name", "Nom du patient", "firstName", "NOM_PRENOM", "Surname"]
    others = ["Nom du vaccin", "drug name", "nombre"]
    data = read_data({name: ["Ana", "Luc", "Ana", "Zoé"] for name in people + others}, EN)
    for holds in ("levels", "two_levels", "predictor"):
        assert [name for name in data if fit_of(data, name, holds) != "no"] == others


def test_a_column_that_is_chosen_is_always_listed():
    form = load("stratified").form
    offered = form.echo(form.read({"data": untidy(80), "outcome": "age", "strata": "name"}, EN))
    assert offered["outcome"]["others"] == ["age", "sex", "stage"]
    assert "name" in offered["strata"]["options"]
    assert offered["strata"]["mended"] is offered["outcome"]["mended"] is None
