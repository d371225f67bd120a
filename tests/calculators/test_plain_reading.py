"""Reports read as a teacher would: directions named, figures alike, advice that agrees."""

import math

import pytest

import pyepi


def told(calculator, lang="en", **inputs):
    return " ".join(pyepi.run(calculator, inputs, lang=lang).to_text().split())


def test_ranks_name_their_direction_when_the_file_has_the_other_order():
    inputs = {"data": "g,x\nb,1\nb,2\nb,4\na,3\na,5\na,6", "outcome": "x", "group": "g"}
    assert "“g = a” exceeds that of “g = b”" in told("compare-means", **inputs)
    text = told("rank-test", **inputs)
    assert "higher in “g = a” than in “g = b”" in text
    assert "the first group is “g = a”, and the second “g = b”" in text
    assert "in each pair, “g = a” minus “g = b”" in text
    assert "in which “g = a” has the higher value" in text


def test_a_shift_whose_interval_is_a_point_is_not_passed_as_exact():
    scores = [0] * 10 + [1] * 40 + [2] * 10
    assert "single point" in told("rank-test", values1=scores, values2=scores[2:])
    assert "single point" not in told("rank-test", values1=[1, 2, 5, 7], values2=[3, 4, 8, 9])


def test_journal_tables_give_p_to_three_decimals():
    # Wald's p is 0.00019, Fisher's 0.00014 and Pearson's under 0.0001.
    data = {"x": [1] * 24 + [0] * 159, "y": [1] * 16 + [0] * 8 + [1] * 41 + [0] * 118}
    for text in (
        told("summary-table", data=data, group="y"),
        told("logistic-regression", data=data, outcome="y", predictors=["x"], crude=True),
        told("outbreak", data=data, outcome="y", exposures=["x"]),
    ):
        assert "< 0.001 " in text


def test_an_outbreaks_shares_all_have_one_decimal():
    data = {"x": [1] * 24 + [0] * 40, "y": [1] * 16 + [0] * 8 + [1] * 2 + [0] * 38}
    assert "16/24 66.7% 2/40 5.0% " in told("outbreak", data=data, outcome="y", exposures=["x"])


def test_a_bias_and_its_limits_have_the_same_decimals():
    text = told("measurement-agreement", values1=[11, 24, 30, 43, 52], values2=[10, 20, 30, 40, 50])
    assert "Bias: 2.0 (95% CI: 0.0" in text and "Limits of agreement: −1.1 to 5.1" in text


@pytest.mark.parametrize("first", [[20, 5, 0, 25], [7, 1, 1, 7]], ids=["zero", "small"])
def test_strata_that_differ_get_no_advice_to_pool(first):
    differing = told("stratified", tables=[first, [5, 20, 15, 10]], design="cohort")
    alike = told("stratified", tables=[first, first], design="cohort")
    assert "report the strata apart" in differing
    advice = ("to trust for pooling", "still holds")
    assert any(each in alike for each in advice)
    assert not any(each in differing for each in advice)


def test_a_small_group_is_named_with_its_column():
    assert "are in “stage = 3”" in told(
        "summary-table", data={"stage": [1] * 6 + [3], "x": [1, 5, 2, 2, 7, 3, 4]}, group="stage"
    )


@pytest.mark.parametrize("gap", [math.nan, None])
@pytest.mark.parametrize("function", [pyepi.mann_whitney_test, pyepi.correlation])
def test_a_function_says_what_to_do_with_missing_values(function, gap):
    with pytest.raises(pyepi.InputError, match=r"has missing values \(1\).*dropna") as error:
        function([1, 2, 3, 4], [2, gap, 5, 1])
    assert error.value.field == "second"
