"""A coded column gets its label, its levels' names and its reference in one form."""

import pytest
from support.oddities import MARKUP
from support.workbench import Bench

TABLE = "site;tabac;jours\n" + "".join(
    f"{site};{row % 2};{487 * (row + 1)}\n" for row, site in enumerate([1, 2, 3, 1, 3, 1, 2, ""])
)
SITE = [("kind", "label"), ("column", "site")]
NAMES = [("name 1", "Sein"), ("name 2", "Côlon"), ("name 3", "Poumon")]


def levels(bench, name="site"):
    return bench.data[name].factor().levels


def test_a_heading_opens_the_form_that_names_its_column():
    assert Bench(TABLE, "fr").show()["parts"]["columns"].count("label") == 3


@pytest.mark.parametrize(
    ("picks", "expected"),
    [
        (NAMES, ("Sein", "Côlon", "Poumon")),
        ([*NAMES, ("reference", "3")], ("Poumon", "Sein", "Côlon")),
        ([("reference", "2")], ("2", "1", "3")),
        ([("name 2", "2 ou plus"), ("name 3", "2 OU PLUS")], ("1", "2 ou plus")),
        ([("name 1", MARKUP)], (" ".join(MARKUP.split()), "2", "3")),
    ],
)
def test_codes_become_ordered_levels_and_the_form_comes_back_as_it_was(picks, expected):
    bench = Bench(TABLE, "fr")
    form = bench.add(*SITE, ("label", "Localisation"), *picks)
    assert [level.lower() for level in levels(bench)] == [level.lower() for level in expected]
    assert bench.data["site"].is_categorical
    assert (bench.data.titled("site"), bench.cells("site")[-1]) == ("Localisation", None)
    assert not {"script", "img"} & (form.tags | bench.part("steps").tags)
    assert bench.draft(at=0)[0] == bench.study["steps"][0]


def test_a_label_alone_leaves_numbers_as_they_are():
    bench = Bench(TABLE, "fr")
    bench.add(*SITE, ("label", "Grossesses"))
    assert (bench.cells("site")[:3], bench.data["site"].is_categorical) == ([1, 2, 3], False)
    assert "reference" not in bench.draft(("kind", "label"), ("column", "jours"))[1].picks


def test_classes_keep_their_unit_when_their_reference_is_chosen():
    unit = {"step": "label", "column": "jours", "unit": "j"}
    bench = Bench(TABLE, "fr", [unit, {"step": "classes", "column": "jours", "cuts": [999]}])
    bench.add(("kind", "label"), ("column", "jours"), ("reference", "999 et plus"))
    assert (levels(bench, "jours")[0], bench.data.unit_of("jours")) == ("999 et plus", "j")


def test_one_press_names_0_and_1():
    bench = Bench(TABLE, "fr")
    bench.add(("kind", "label"), ("column", "tabac"), ("press", "no and yes"))
    assert bench.cells("tabac")[:2] == ["Non", "Oui"]
    assert "« Non » (0) et « Oui » (1)" in bench.part("steps").text


def test_days_are_converted_to_units_of_time_only():
    bench = Bench(TABLE, "fr")
    form = bench.add(("kind", "convert"), ("column", "jours"), ("from", "days"), ("to", "months"))
    assert form.options["to"] == ["", "hours", "weeks", "months", "years"]
    assert (bench.cells("jours")[:2], bench.data.unit_of("jours")) == ([16, 32], "mois")
    assert bench.draft(at=0)[0] == bench.study["steps"][0]
