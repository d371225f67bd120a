"""Sliders: their stops, and where a typed value puts them."""

import pytest

from pyepi._browser.calculating import calculate
from pyepi._data.typed.numbers import Reading
from pyepi._framework.chapters import CHAPTER_OF, SIMULATIONS, load
from pyepi._framework.typed_text import example_texts
from pyepi._inputs.sliders import even, logarithmic, sizes
from pyepi._language.conventions import language

WITH_SLIDERS = [
    name
    for name in (*CHAPTER_OF, *SIMULATIONS)
    if any(field.slider for field in load(name).form.fields())
]


def echo(calculator, lang="en", **inputs):
    return calculate({"calculator": calculator, "lang": lang, "inputs": inputs}, {})["echo"]


def test_stops_are_round_numbers():
    assert even(0.1, 0.4, 0.1) == [0.1, 0.2, 0.3, 0.4]
    assert even(-3.29, 3.29)[:2] == [-3.2, -3.1]
    assert logarithmic(0.007, 0.02) == [0.007, 0.008, 0.009, 0.01, 0.012, 0.015, 0.02]
    assert sizes(7, 17) == [7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17]


def test_simulations_study_sizes_and_prevalences_have_sliders():
    study_sizes = [name for name, chapter in CHAPTER_OF.items() if chapter.number == 3]
    prevalences = ["predictive-values", "diagnostic-test", "true-prevalence"]
    assert {*SIMULATIONS, *study_sizes, *prevalences} <= set(WITH_SLIDERS)


@pytest.mark.parametrize("name", WITH_SLIDERS)
@pytest.mark.parametrize("lang", [language("en"), language("fr")], ids=["en", "fr"])
def test_every_stop_reads_back_as_itself(name, lang):
    calculator = load(name)
    for example in calculator.examples:
        inputs = calculator.form.read(example_texts(calculator, example, lang), lang)
        for field in (field for field in inputs.fields.values() if field.slider):
            read = [field.read(text, Reading(lang)) for text in field.slider.texts(field, inputs)]
            assert read == sorted(set(field.slider.stops(inputs)))
            assert len(read) > 5


@pytest.mark.parametrize(
    ("typed", "stop", "rest"),
    [
        ("1/20", "5\u202f%", ""),
        ("0,051", "5\u202f%", ""),
        ("0", "0,01\u202f%", ""),
        ("100 %", "95\u202f%", ""),
        ("0,3 0,075 0,2", "30\u202f%", "; 7,5\u202f%; 20\u202f%"),
    ],
)
def test_a_typed_value_gives_the_nearest_stop_and_the_rest_of_its_list(typed, stop, rest):
    # The other inputs are lacking, which must not hold the slider back.
    told = echo("predictive-values", "fr", prevalence=typed)["prevalence"]
    form = load("predictive-values").form
    inputs = form.read({}, language("fr"))
    field = inputs.fields["prevalence"]
    assert (field.slider.texts(field, inputs)[told["at"]], told["rest"]) == (stop, rest)


@pytest.mark.parametrize("typed", ["", "many", "30"])
def test_text_that_is_refused_has_no_stop(typed):
    assert echo("predictive-values", prevalence=typed)["prevalence"] == {"at": None}


def test_stops_follow_the_inputs_that_bound_them():
    assert echo("true-prevalence", tested="437")["positives"]["stops"][-2:] == ["400", "437"]
    assert echo("true-prevalence", positives="3")["positives"] == {"at": None, "stops": []}
    heights = echo("distributions", distribution="normal", mean="170", sd="10", x="180")["x"]
    assert [heights["stops"][at] for at in (0, heights["at"], -1)] == ["138", "180", "202"]
    counts = echo("distributions", distribution="binomial", n="4", probability="0.5", x="1")["x"]
    assert counts["stops"] == ["0", "1", "2", "3", "4"]


@pytest.mark.parametrize(
    ("moved", "other", "top"),
    [
        ("risk_unexposed", {"risk_ratio": "2"}, "49%"),
        ("risk_unexposed", {"risk_ratio": "0.5"}, "99%"),
        ("risk_unexposed", {"effect": "odds_ratio", "odds_ratio": "2"}, "99%"),
        ("risk_ratio", {"effect": "risk_ratio", "risk_unexposed": "40%"}, "2.4"),
    ],
)
def test_the_sliders_of_a_cohort_stop_short_of_a_risk_of_one(moved, other, top):
    assert echo("size-cohort", **other)[moved]["stops"][-1] == top
    request = {"calculator": "size-cohort", "lang": "en", "inputs": {**other, moved: top}}
    assert calculate(request, {})["errors"] == []


def test_no_stop_is_offered_that_would_lack_the_percent_sign_of_its_unit():
    assert echo("size-mean", sd="15", precision="2")["precision"]["stops"]
    assert not echo("size-mean", sd="15%", precision="2%")["precision"]["stops"]


@pytest.mark.parametrize(
    "law",
    [
        {"distribution": "normal", "mean": "1e30", "sd": "1e-30"},
        {"distribution": "normal", "sd": "1e30"},
        {"distribution": "t", "df": "0.01"},
        {"distribution": "chi-square", "df": "0.01; 3"},
        {"distribution": "f", "df": "0.01", "df2": "0.01"},
        {"distribution": "poisson", "mean": "0"},
        {"distribution": "poisson"},
        {"distribution": "binomial", "n": "1000000000", "probability": "1"},
        {"distribution": "unknown"},
    ],
)
def test_an_extreme_distribution_has_only_stops_that_can_be_looked_up(law):
    stops = echo("distributions", **law, given="x")["x"]["stops"]
    for stop in stops[:1] + stops[-1:]:
        request = {"calculator": "distributions", "lang": "en", "inputs": {**law, "x": stop}}
        assert calculate(request, {})["errors"] == []
