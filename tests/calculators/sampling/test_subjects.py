"""Drawing from a list of names or tags."""

import csv
import io
import json

import pytest
from support import reports

import pyepi
from pyepi._browser.calculating import table_as_csv

NAMES = [f"{letter}{'é' * (at % 3)} {at:03}" for at, letter in enumerate("ABCDEFGHIJKL" * 20)]
SIZE = {"population_size": len(NAMES)}


def read(text, lang="en"):
    report = pyepi.run("draw-sample", {"subjects": text, "fraction": 1, "seed": 1}, lang)
    return report.values["subjects_drawn"], " ".join(json.loads(report.to_json())["cautions"])


@pytest.mark.parametrize(
    ("calculator", "inputs", "by_number"),
    [
        ("draw-sample", {"n": 50}, SIZE),
        ("draw-sample", {"n": 300, "replacement": True}, SIZE),
        ("draw-sample", {"method": "systematic", "fraction": 0.2}, SIZE),
        ("draw-sample", {"method": "systematic", "n": 7, "start": 3}, SIZE),
        ("draw-sample", {"method": "stratified", "sizes": [100, 140], "n": 50}, {}),
        ("draw-sample", {"method": "cluster", "cluster_size": 7, "n": 50}, SIZE),
        ("draw-sample", {"method": "two-stage", "sizes": [80] * 3, "n": 8, "per_cluster": 4}, {}),
        ("systematic-sampling", {"n": 50, "start": 2}, SIZE),
    ],
)
def test_names_follow_the_draw_of_their_numbers(calculator, inputs, by_number):
    inputs = inputs | ({"seed": 7} if calculator == "draw-sample" else {})
    members = pyepi.run(calculator, inputs | by_number).values["members"]
    drawn = [NAMES[number - 1] for number in members]
    listed = inputs | {"subjects": "\n".join(NAMES)}
    report = pyepi.run(calculator, listed, "fr")
    assert (report.values["members"], report.values["subjects_drawn"]) == (members, drawn)
    page = reports.assert_reads_cleanly(report)
    assert all(name in page.text for name in drawn)
    reports.assert_snippet_gives_the_figures(report)

    shown = {"calculator": calculator, "lang": "fr", "inputs": listed}
    sheet = table_as_csv({"shown": shown, "table": 0}, {})
    header, *rows = csv.reader(io.StringIO(sheet), delimiter=";")
    assert [(int(row[1]), row[2]) for row in rows] == list(zip(members, drawn, strict=True))
    assert header[2] == "Nom ou identifiant"


def test_an_allocation_gives_each_group_its_names():
    inputs = {"method": "allocation", "groups": 3, "seed": 7}
    assignment = pyepi.run("draw-sample", inputs | {"n": 10}).values["assignment"]
    report = pyepi.run("draw-sample", inputs | {"subjects": NAMES[:10]})
    assert report.values["subjects_by_group"] == [
        [name for name, own in zip(NAMES, assignment, strict=False) if own == group]
        for group in (1, 2, 3)
    ]
    reports.assert_snippet_gives_the_figures(report)


@pytest.mark.parametrize(
    ("text", "names", "told"),
    [
        ("0012\r\n0007\r\n\r\n1,50\r\n", ["0012", "0007", "1,50"], "one subject"),
        ("Anne Marie, Max, Nan", ["Anne Marie", "Max", "Nan"], ""),
        ("Dupont, Jean; Roy, Ève", ["Dupont, Jean", "Roy, Ève"], ""),
        ("101 102 A103", ["101", "102", "A103"], ""),
        ("Nom\tPrénom\nRoy\tÈve\nLi\tMin\n", ["Roy Ève", "Li Min"], "heading"),
        ("N° de boucle\nFR1\nFR2\nTotal : 2", ["FR1", "FR2"], "Left out"),
        ("Promotion 2026\n\nNom\nRoy\nLi", ["Roy", "Li"], "2026"),
        ("N’Diaye\nN. Roy\nNoé", ["N’Diaye", "N. Roy", "Noé"], ""),
        ("Le Mas\nFerme du Bois\nLa Tour", ["Le Mas", "Ferme du Bois", "La Tour"], ""),
        ("Patient name\nRoy\nLi", ["Roy", "Li"], "heading"),
        ("Bovins\n17\n23\n31", ["17", "23", "31"], "heading"),
        ('"Roy, Ève"\n"Li"\n', ["Roy, Ève", "Li"], "one subject"),
        ("Patient A\nPatient B\nMax", ["Patient A", "Patient B", "Max"], ""),
        ("Ann\nBob\nAnn", ["Ann", "Bob", "Ann"], "more than once"),
        (["Name", 12, 13.0], ["Name", "12", "13"], ""),
    ],
)
def test_an_untidy_list_is_read_and_each_guess_is_told(text, names, told):
    found, cautions = read(text)
    assert found == names
    assert told in cautions if told else not cautions


@pytest.mark.parametrize(
    ("inputs", "field"),
    [
        ({"subjects": "Jean Dupont Marie Roy"}, "subjects"),
        ({"subjects": "Ann\n#N/A\nBob"}, "subjects"),
        ({"subjects": ["Ann", None, float("nan")]}, "subjects"),
        ({"subjects": "Name\nAnn"}, "subjects"),
        ({"subjects": "Ann; Bob", "n": 3}, "n"),
        ({"subjects": "Ann; Bob", "population_size": 5}, "population_size"),
        ({"subjects": "Ann; Bob; Cy", "method": "stratified", "sizes": [2, 2]}, "sizes"),
    ],
)
def test_a_list_that_cannot_be_drawn_from_is_refused(inputs, field):
    with pytest.raises(pyepi.InputError) as refusal:
        pyepi.run("draw-sample", {"n": 2} | inputs)
    assert refusal.value.field == field


def test_subject_numbers_and_seeds_have_no_thousands_mark():
    report = pyepi.run("draw-sample", {"population_size": 5000, "n": 6, "seed": 123456})
    text = " ".join(report.to_text().split())
    assert max(report.values["members"]) > 1000
    assert f"Numbers drawn: {', '.join(map(str, report.values['members']))}." in text
    assert "Seed: 123456" in text
