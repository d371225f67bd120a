"""What the data page points out, and what one press does about it."""

import pytest
from support.workbench import Bench

from pyepi._calculators.shared.samples import SAMPLES
from pyepi._data.lookalikes import lookalikes
from pyepi._language.conventions import language, language_codes


def column(name, cells, **options):
    lines = (f"{row};{cell}" for row, cell in enumerate(cells, 1))
    return Bench("\n".join([f"n;{name}", *lines]), **options)


@pytest.mark.parametrize(
    ("counts", "groups"),
    [
        ({"Homme": 40, "H": 3, "M": 1, "Femme": 50, "F": 2}, [["Femme", "F"], ["Homme", "H", "M"]]),
        ({"oui": 20, "non": 30, "O": 2, "1": 1}, [["oui", "O", "1"]]),
        ({"décédé": 20, "decede": 2, "décédée": 9, "vivant": 9}, [["décédé", "décédée", "decede"]]),
        ({"non fumeur": 20, "non-fumeur": 9, "fumeur": 9}, [["non fumeur", "non-fumeur"]]),
        ({"Holstein": 90, "Hosltein": 1, "Normande": 9}, [["Holstein", "Hosltein"]]),
        ({"oui": 9, "1": 2, "0": 9, "non": 3}, [["non", "0"], ["oui", "1"]]),
        ({"oui": 9, "1": 2, "0": 3}, [["1", "oui"]]),
        ({"M": 9, "Marié": 2, "D": 1, "Divorcé": 3}, [["Divorcé", "D"], ["Marié", "M"]]),
        ({"I": 9, "II": 9, "III": 9, "IIIA": 1, "IV": 9}, []),
        ({"A": 40, "B": 9, "AB": 3, "O": 40}, []),
        ({"A+": 40, "A-": 2, "O+": 40, "O-": 3}, []),
        ({"groupe A": 90, "groupe B": 2, "dose 1": 90, "dose 2": 1}, []),
        ({"hypertension": 30, "hypotension": 1, "non": 50, "non fait": 1}, []),
        ({"P": 3, "Paris": 30, "Pau": 9, "Poitiers": 9}, []),
        ({"1": 1, "2": 1, "oui": 30, "non": 30}, []),
        ({"<5": 30, "5": 30, ">5": 2}, []),
    ],
)
def test_spellings_of_one_category(counts, groups):
    assert lookalikes(counts) == groups


@pytest.mark.parametrize(
    ("cells", "told", "mended"),
    [
        (
            ["Homme"] * 6 + ["H", "Femme", "Femme"],
            "“H” for “Homme”",
            ["Homme"] * 7 + ["Femme"] * 2,
        ),
        ([61, 72, 999, 80, 55], "“999” (row 4), far from", [61, 72, None, 80, 55]),
        ([61, 72, "lost", 80], "holds numbers, except “lost” (row 4)", [61, 72, None, 80]),
        ([61, "72,5 kg", "lost", 80, 75], "Read as 72.5", [61, 72.5, "lost", 80, 75]),
        (["yes", "no", "unknown"], "“unknown” (row 4), which counts as a", ["yes", "no", None]),
        ([1, 0, 1, 0, 1, 0, "yes", 1], "“yes” for “1”", [1, 0, 1, 0, 1, 0, 1, 1]),
        (
            ["2024-01-05", "2024-02-05", "2024-03-05", "lost"],
            "holds dates, except “lost” (row 5)",
            ["2024-01-05", "2024-02-05", "2024-03-05", None],
        ),
    ],
)
def test_one_press_mends_a_column(cells, told, mended):
    bench = column("x", cells)
    assert told in bench.part("attention").text
    bench.mend()
    assert bench.cells("x") == mended
    assert told not in bench.part("attention").text


@pytest.mark.parametrize(
    ("last", "told"), [("A1,61", "exact copies"), ("a1,62", "differ elsewhere")]
)
def test_duplicate_identifiers(last, told):
    bench = Bench("\n".join(["code,age", *(f"A{n},{60 + n}" for n in range(1, 9)), last]))
    assert "“A1” (rows 2, 10)" in bench.part("attention").text
    assert told in bench.part("attention").text
    bench.mend()
    assert bench.cells("age") == list(range(61, 69))


@pytest.mark.parametrize("lang", language_codes())
def test_an_unclear_order_of_dates_is_asked_even_where_it_can_be_guessed(lang):
    bench = column("x", ["01/02/2024", "03/02/2024"], lang=lang)
    assert "01/02/2024" in bench.part("attention").text
    bench.mend(1)
    first, second = bench.data.dates("x")
    assert (second - first) / 86_400 == 60
    assert bench.part("attention").text == ""


def test_years_of_two_digits_are_pointed_out():
    assert "from 1948 to 2025" in column("x", ["14/03/25", "20/05/48"]).part("attention").text


def test_a_remedy_goes_before_the_steps_that_used_the_faulty_values():
    label = {"step": "label", "column": "age", "unit": "years"}
    classes = {"step": "classes", "column": "age", "cuts": [70], "into": "old"}
    bench = column("age", [61, 72, 999, 80, 55], steps=[label, classes])
    bench.mend()
    assert bench.cells("old")[1:3] == ["70 and over", None]


def test_what_is_left_as_it_is_comes_back_only_if_it_changes():
    bench = column("x", [61, 72, 999, 80, 55])
    bench.mend(-1)
    assert bench.part("attention").text == "Show again the 1 point left as it is"
    bench.content += b"\n6;9999"
    assert "9999" in bench.part("attention").text


@pytest.mark.parametrize("lang", language_codes())
@pytest.mark.parametrize("sample", SAMPLES, ids=lambda sample: sample.id)
def test_each_sample_is_tidied_by_its_first_remedies(sample, lang):
    bench, presses = Bench(sample.file(language(lang))[1], lang), 0
    while bench.part("attention").buttons:
        bench.mend()
        presses += 1
        assert presses < 8
    assert presses >= 2
    assert not bench.dismissed
