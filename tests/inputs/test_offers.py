"""What the page is given to show: the preview, and the lists that it offers."""

import io

import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st

import pyepi
from pyepi._data.sources import read_data
from pyepi._framework.chapters import load
from pyepi._inputs.data.preview import text_for_link
from pyepi._language.conventions import language

EN, FR = language("en"), language("fr")
FORM = load("cox-regression").form
DATA = "t;dead;poids, kg;arm;stage;note\n" + "".join(
    f"{t},5;{t % 3 % 2};{50 + t * t % 17};{'aAbbc'[t % 5]};{t % 4};{'?' if t == 3 else t}\n"
    for t in range(1, 41)
)
PICKS = {"data": DATA, "time": "T", "status": "dead", "predictors": "arm\npoids, kg\nstage\n"}


def echo(lang=EN, **changes):
    return FORM.echo(FORM.read(PICKS | changes, lang))


def test_the_preview_shows_how_each_column_was_read():
    shown = echo(FR, data="a\tb\tc\td\td\n1 286.5\toui\t3\t1\t1\nNA\t\t2O\t1\t1\n")["data"]
    assert shown["size"] == "2 lignes, 4 colonnes"
    assert [(c["kind"], c["missing"], c["cells"]) for c in shown["columns"]] == [
        ("nombres", "1 manquante", ["1286,5", ""]),
        ("texte", "1 manquante", ["oui", ""]),
        ("nombres, mais du texte ligne 3", "", ["3", "2O"]),
        ("ambiguë", "", ["?", "?"]),
    ]


def test_lists_of_columns_show_their_labels_and_lists_of_values_do_not():
    shown = echo(prepare=[{"step": "label", "column": "arm", "label": "Treatment"}])
    for name in ("time", "predictors", "reference"):
        assert shown[name]["labels"] == [("arm", "Treatment (arm)")]
    assert "labels" not in shown["event"]
    assert "labels" not in echo()["predictors"]


def test_the_preview_tells_of_dates_and_of_rows_taken_out():
    steps = [{"step": "unique", "column": "id"}]
    shown = echo(data="id,seen\n1,2024-03-25\n1,2024-03-26\n2,2024-03-27", prepare=steps)["data"]
    assert shown["size"] == "2 rows of 3, 2 columns"
    assert [column["kind"] for column in shown["columns"]] == ["numbers", "dates"]


def test_likely_columns_come_first_and_those_in_use_are_no_predictors():
    offered = echo()
    assert (offered["time"]["chosen"], offered["time"]["others"]) == ("t", ["note"])
    assert offered["status"]["options"] == ["dead", "poids, kg", "arm", "stage"]
    assert offered["predictors"]["options"] == ["poids, kg", "arm", "stage", "note"]
    assert offered["categorical"]["options"] == ["poids, kg", "stage"]
    assert (offered["event"]["options"], offered["event"]["blank"]) == (
        ("0", "1"),
        "1 (by default)",
    )
    assert [name for name, offer in offered.items() if offer.get("mended") is not None] == []


def test_the_terms_offered_are_those_of_the_model():
    picks = {"predictors": "arm, stage, arm:stage", "categorical": "stage", "reference": "arm=B"}
    values = pyepi.run("cox-regression", PICKS | picks).values
    assert set(echo(**picks)["focus"]["options"]) == {*values["terms"], *values["dropped"]}


def test_picks_that_the_data_no_longer_allow_are_mended_together():
    offered = echo(
        status="gone",
        event="1",
        predictors="arm, age, arm:age",
        categorical="stage",
        reference="arm=z",
        profile="arm=B; age=50",
        focus="age",
    )
    assert {name: offer.get("mended") for name, offer in offered.items()} == {
        **dict.fromkeys(["data", "time", "strata"]),
        **dict.fromkeys(["status", "event", "categorical", "reference", "focus"], ""),
        "predictors": "arm",
        "profile": "arm=b",
    }


def test_a_profile_takes_a_line_for_a_column_with_a_comma_in_its_name():
    inputs = FORM.read(PICKS | {"profile": "arm=b\npoids, kg=61,5\nstage=2"}, FR)
    assert inputs.values["profile"] == {"arm": "b", "poids, kg": 61.5, "stage": 2}


@pytest.mark.parametrize("lang", [EN, FR], ids=["en", "fr"])
def test_a_small_workbook_is_the_same_data_in_a_link(lang):
    book, content = openpyxl.Workbook(), io.BytesIO()
    for row in [["x", 'a "b", c'], [1.286, "oui; non"], [1 / 3, None], [2500, "1,5 kg"]]:
        book.active.append(row)
    book.save(content)
    data = read_data(content.getvalue(), FR)
    linked = read_data(text_for_link(data), lang)
    assert {name: list(linked[name]) for name in linked} == {n: list(data[n]) for n in data}
    assert text_for_link(read_data(DATA + "1;1;1;a;1;1\n" * 400, lang)) is None


@given(
    st.dictionaries(
        st.sampled_from([field.name for field in FORM.fields()]),
        st.lists(st.sampled_from(["arm", "t", "note", "a", "1", *":=;,\n "]), max_size=6).map(
            "".join
        ),
        max_size=4,
    )
)
def test_mending_once_is_enough(changes):
    def mended(offered):
        texts = {name: offer and offer.get("mended") for name, offer in offered.items()}
        return {name: text for name, text in texts.items() if text is not None}

    assert mended(echo(**changes | mended(echo(**changes)))) == {}
