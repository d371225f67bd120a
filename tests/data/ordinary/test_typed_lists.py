"""Lists as they are pasted, % signs, and published coefficients."""

import random

import pytest
from support.untidy import cautions, refused, said, values

import pyepi
from pyepi._browser.calculating import calculate


@pytest.mark.parametrize(
    ("text", "numbers"),
    [
        ("Poids (kg)\n61,5\n#N/A\n70\nNR\n82,5\nTotal\t214", [61.5, 70, 82.5]),
        ('"61.5","70","82.5"', [61.5, 70, 82.5]),
        ("“61,5”\n“70”", [61.5, 70]),
        ("Poids\t61\t70", [61, 70]),
        ("Group 1\n61\nnot known\n70\nMean: 65.5\nSD 6.4", [61, 70]),
        ("61\n70\nTotal\n131\nMoyenne :\n65,5", [61, 70]),
        ("61 NA\n70 65", [61, 70, 65]),
        ("61 NA 70", [61, 70]),
        ("61\t\t70", [61, 70]),
        ("# Weighed 2024-11-02\n\nweight\n(kg)\n61\n70", [61, 70]),
        ("```csv\nweight\n６１．５\n70\n```", [61.5, 70]),
        ("1,220E+03\n1.250e3", [1220, 1250]),
        ("1 250\n12 300,5\n980\nNA", [1250, 12300.5, 980]),
        ("125 000\n1 250 300", [125000, 1250300]),
        ("101 102 103\n104 105 106", [101, 102, 103, 104, 105, 106]),
        ("12\t15\t18\t11\n13\t14\t12\t19", [12, 15, 18, 11, 13, 14, 12, 19]),
        ([61, None, float("nan"), 70], [61, 70]),
    ],
)
def test_a_list_is_read_as_a_file_s_column(text, numbers):
    assert values("describe", values=text) == values("describe", values=numbers)
    assert values("mean-ci", values=text) == values("mean-ci", values=numbers)


@pytest.mark.parametrize(
    "text",
    [
        "1\t38\n2\t41",
        "38;120\n41;130",
        "1 38\n2 41\n3 44",
        "id\tage\n1\t38\n2\t\n3\t44",
        "A\t38\nB\t41",
        "38, 120\n41, 130\n44, 125",
        "1\t38\t70\t170\n2\t41\t65\t162\n3\t44\t80\t181",
    ],
)
def test_columns_side_by_side_are_refused_as_such(text):
    assert "columns here, and this box takes one" in refused("describe", values=text)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("61\nNA\n70\n?", "2 missing values were left out (no. 2, 4)"),
        ("61 70 999 65 58", "999 (no. 3)"),
        ("3 5 2 8 4 6 28", "sum of the others"),
        ("12% 15%", "25% is 0.25"),
        ("12 15\n18 11", "read as one series"),
    ],
)
def test_guesses_about_a_list_are_told(text, words):
    assert words in said("describe", values=text)


@pytest.mark.parametrize(
    ("column", "words"),
    [
        ("61\n72\n58\n191", "191 (no. 4)"),
        ("61\n72\nNA\n58\n66\n257", "257 (no. 6)"),
        ("61\n72\n58\n80\n66\n67.4", "67.4 (no. 6)"),
    ],
)
@pytest.mark.parametrize(("name", "field"), [("describe", "values"), ("kaplan-meier", "times")])
def test_a_column_that_ends_with_its_sum_or_mean_is_told_as_in_a_file(name, field, column, words):
    assert "looks like a total" in " ".join(pyepi.read_data(f"weight\n{column}\n").notes)
    assert f"sum of the others: {words}" in said(name, **{field: column})


@pytest.mark.parametrize(
    ("name", "field", "inputs"),
    [
        ("systematic-sampling", "values", {"n": 2}),
        ("draw-sample", "sizes", {"method": "stratified", "n": 20, "seed": 1}),
        ("draw-sample", "sizes", {"method": "cluster", "n": 20, "seed": 1}),
    ],
)
def test_a_total_under_a_population_or_its_sizes_is_told(name, field, inputs):
    assert "245 (no. 4)" in said(name, **inputs, **{field: "120\n80\n45\n245"})
    assert "sum of the others" not in said(name, **inputs, **{field: "120\n80\n45\n260"})


def test_a_stray_letter_does_not_take_the_last_value_with_it():
    assert "Value 3. “N”" in refused("describe", values="61\n70\nN\n65")


def test_a_few_typed_numbers_may_add_up():
    assert "sum of the others" not in said("describe", values="1 2 3 6")


def test_clean_columns_raise_no_alarm():
    draw = random.Random(1)
    for _column in range(200):
        weights = [round(draw.gauss(70, 12), 1) for _ in range(draw.randint(3, 40))]
        assert "sum of the others" not in said("describe", values="\n".join(map(str, weights)))


@pytest.mark.parametrize(("name", "field"), [("describe", "values"), ("kaplan-meier", "times")])
def test_a_unit_in_a_column_is_refused_at_its_own_place(name, field):
    refusal = refused(name, **{field: "61\n72,5 kg\n1 250 g"})
    assert "Value 2. “72,5 kg” is not a number. Leave out the unit." in refusal
    assert "“1 250 g” (value 3)" in refusal
    for cell in ("37,5 °C", "12 €", "25 kg/m2"):
        assert f"Value 2. “{cell}”" in refused(name, **{field: f"61\n{cell}"})


def test_an_empty_cell_of_a_pasted_column_is_told_and_shifts_nothing():
    assert "1 empty line was left out (no. 3)" in said("describe", values="61\n62\n\n63")
    assert cautions("describe", values="61\n\n62\n\n63") == []
    uneven = {"values": "1\n\n3\n4\n9", "counts": "1\n2\n\n3\n4"}
    assert refused("describe", **uneven).startswith("values: Line 2 is empty here only")
    assert values("chi-square", table="1.220E+03 30; 32 18") == values(
        "chi-square", table="1220 30; 32 18"
    )


@pytest.mark.parametrize("first", ["about 60", "inf"])
def test_a_bad_first_value_is_no_second_heading(first):
    assert "Value 1." in refused("describe", values=f"weight\n{first}\n61\n70")


def test_a_missing_value_takes_its_pair_with_it_in_either_language():
    inputs = {"values1": "5,5\nNA\n7\n9\n4", "values2": "4\n6\nNR\n7\n4,5", "paired": "true"}
    twin = values("compare-means", values1=[5.5, 9, 4], values2=[4, 7, 4.5], paired=True)
    assert values("compare-means", "fr", **inputs) == twin
    assert "2 incomplete pairs" in said("compare-means", **inputs)
    request = {
        "calculator": "compare-means",
        "lang": "en",
        "inputs": inputs,
        "typedIn": "fr",
        "untouched": list(inputs),
    }
    assert values("compare-means", **inputs | calculate(request, {})["rewritten"]) == twin


def test_a_missing_value_takes_its_count_with_it_and_is_refused_in_a_population():
    assert values("describe", values="1; NA; 3", counts="2; 9; 4") == values(
        "describe", values=[1, 3], counts=[2, 4]
    )
    assert "Value 2" in refused("systematic-sampling", values="1; NA; 3; 4", n=2)


@pytest.mark.parametrize(
    "text",
    [
        "6\t1\n7.5\t0\n10\t1",
        "6 1\n7.5 0\n10 1",
        "time,status\n6,1\n7.5,0\n10,1",
        "Durée;État\n6;décédé\n7,5;vivant\n8;NA\n10;décédé",
        "Months\n6\n7.5*\nNA\n10",
    ],
)
def test_times_can_come_with_their_status(text):
    assert values("kaplan-meier", times=text) == values("kaplan-meier", times="6, 7.5*, 10")
    assert cautions("kaplan-meier", times=text) != cautions("kaplan-meier", times="6, 7.5*, 10")


@pytest.mark.parametrize(
    "foot", ["Total\t4", "Total :\t", "66\t4", "Total\t4\nSource : registre du CHU, 2024"]
)
def test_summaries_under_times_and_their_status_are_left_out(foot):
    text = f"mois\tdécès\n6\t1\n7\t0\n10\t1\n12\t1\n14\t0\n17\t1\n\n{foot}"
    twin = values("kaplan-meier", times="6, 7*, 10, 12, 14*, 17")
    assert values("kaplan-meier", times=text) == twin
    assert "row 9" in said("kaplan-meier", times=text)


def test_a_group_called_total_keeps_its_times():
    text = "6\t1\tPartial\n7\t0\tTotal\n8\t1\tPartial\n9\t1\tTotal\n4\t1\tTotal"
    twin = values("kaplan-meier", times="Partial: 6, 8\nTotal: 7*, 9, 4")
    assert values("kaplan-meier", times=text) == twin


def test_times_can_come_with_their_group_and_an_unclear_status_is_refused():
    assert values("kaplan-meier", times="6\t1\tA\n7\t0\tB\n9\t1\tB") == values(
        "kaplan-meier", times="A: 6\nB: 7*, 9"
    )
    assert "does not say which times are events" in refused(
        "kaplan-meier", times="6\t1\n7\t2\n9\t2"
    )
    assert "1 often means censored" in said("kaplan-meier", times="AVAL\tCNSR\n6\t1\n7\t0")


STRATA = {"events": [3, 9], "person_time": [600, 450]}


@pytest.mark.parametrize(
    ("name", "inputs", "field"),
    [
        ("mean-ci", {"mean": 45, "sd": "10%", "n": 30}, "sd"),
        ("mean-ci", {"mean": "45%", "sd": 10, "n": 30}, "mean"),
        ("size-mean", {"sd": 10, "precision": "5%"}, "precision"),
        ("compare-means", {"means": "45%; 50%", "sds": "10; 12", "sizes": "30; 30"}, "means"),
        ("standardisation", STRATA | {"reference_rates": "1%; 2%", "per": 1000}, "reference_rates"),
        ("size-case-control", {"odds_ratio": "20%", "exposure_controls": 0.2}, "odds_ratio"),
        ("rate-ci", {"events": 5, "person_time": "80%"}, "person_time"),
        ("draw-sample", {"population_size": "101\n102\n103", "n": 2}, "population_size"),
    ],
)
def test_a_percent_sign_or_a_column_in_the_wrong_box_is_refused(name, inputs, field):
    assert refused(name, **inputs).startswith(f"{field}:")


def test_percent_signs_on_all_the_values_of_a_unit_are_taken():
    assert values("mean-ci", mean="45%", sd="10%", n=30) == values(
        "mean-ci", mean=0.45, sd=0.1, n=30
    )
    assert values("standardisation", **STRATA, reference_rates="1%; 2%")["expected"] == 15


@pytest.mark.parametrize(
    ("line", "name"),
    [
        ("current smoker 0,693 0,301", "current smoker"),
        ("smoker 0.693*** (0.301)", "smoker"),
        ("smoker\t0.693 [SE = 0.301]", "smoker"),
        ("smoker 0.693 ± 0.301", "smoker"),
        ("smoker,0.693,0.301", "smoker"),
        ("stade 2 0,693 (0,301)", "stade 2"),
        ("stade 2; 0,693; 0,301", "stade 2"),
        ("Smoker (0=no; 1=yes); 0.693; 0.301", "Smoker (0=no; 1=yes)"),
        ("Sex: male 0.693 0.301", "Sex: male"),
    ],
)
def test_a_line_of_a_published_table_is_read_beside_any_other(line, name):
    found = values(
        "read-model",
        "fr",
        model="cox",
        table=f"{line}\nage;0,05;0,01",
        profile=f"{name.upper()}=1; age=0",
    )
    assert [found[f"coefficient.{name}{key}"] for key in ("", ".se")] == [0.693, 0.301]
    assert found["linear_predictor"] == 0.693


@pytest.mark.parametrize(
    "table",
    [
        "stade 2 0,8",
        "age 0,05\nparité 2 0,8",
        "dose 1 0,4\ndose 2 0,8",
        "stade 2 0,8 0,3",
        "age O.5 0.2",
        "smoker 0.69 (0.1; 1.3)",
        "smoker 0.69 (0.1 to 1.3)",
        "IMC > 25,5 0,3",
        "age; NaN; 0,5",
        "age NaN 0,5",
        "age -Inf 0,5",
        "age; environ 1,2; 0,5",
        "-1,25; 0,5\n0,04; 0,01",
    ],
)
def test_an_ambiguous_line_of_a_published_table_is_refused(table):
    assert refused("read-model", "fr", model="logistic", table=table).startswith("table: ")


def test_a_whole_estimate_is_read_and_told():
    assert "2 was read as the estimate" in said("read-model", model="linear", table="age 2 0.5")
