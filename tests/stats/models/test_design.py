import numpy as np
import pandas as pd
import pytest

from pyepi._stats.models.design import MAX_LEVELS
from pyepi._stats.models.errors import ModelDataError
from pyepi._stats.models.linear import linear_regression

PEOPLE = {
    "y": [3, 1, 4, 1, 5, 9, 2, 6, 5, 3, 5, 8],
    "age": [21, 35, 42, 58, 63, 27, 39, 44, 51, 66, 30, 48],
    "town": ["b", "A", "c"] * 4,
    "stage": [10, 10, 10, 2, 2, 2, 1, 1, 1, 1, 2, 10],
}


def fit(predictors, extra=None, **options):
    return linear_regression(PEOPLE | (extra or {}), outcome="y", predictors=predictors, **options)


def names(terms):
    return [term.name for term in terms]


def test_main_effects_come_first_and_the_first_factor_varies_fastest(kernel):
    design = fit(
        ["town:stage", "town", "stage"], categorical="stage", reference={"stage": 2}
    ).design
    assert design.levels == {"town": ("A", "b", "c"), "stage": ("2", "1", "10")}
    assert names(design.terms)[:6] == [
        *("town[b]", "town[c]", "stage[1]", "stage[10]"),
        *("town[b]:stage[1]", "town[c]:stage[1]"),
    ]


def test_constant_and_collinear_terms_go_from_left_to_right(kernel):
    extra = {"months": [12 * age + 1e9 for age in PEOPLE["age"]], "site": [0.1] * 12}
    design = fit(["site", "months", "age", "land"], extra | {"land": ["x"] * 12}).design
    assert names(design.terms) == ["months"]
    assert names(design.dropped) == ["site", "age", "land"]
    assert names(design.constant) == ["site", "land"]


@pytest.mark.parametrize(("size", "kept"), [(1e-4, 2), (1e-7, 1)])
def test_a_near_copy_stays_only_above_the_tolerance(kernel, size, kept):
    near = np.array(PEOPLE["age"]) + size * np.array([1, -1] * 6)
    assert len(fit(["age", "near"], {"near": near}).design.terms) == kept


def test_levels_come_from_the_rows_used(kernel):
    design = fit(
        ["age", "town"], {"age": [None, *PEOPLE["age"][1:]], "town": list("zABABABABABA")}
    ).design
    assert (design.rows_read, design.rows_used, design.missing) == (12, 11, {"age": 1})
    assert design.levels == {"town": ("A", "B")}


def test_a_data_frame_and_arrays_give_what_lists_give():
    options = {"outcome": "y", "profile": pd.Series({"age": np.int64(40), "town": "C"})}
    framed = linear_regression(
        pd.DataFrame(PEOPLE), predictors=np.array(["age", "town"]), **options
    )
    assert framed == fit(["age", "town"], profile={"age": 40, "town": "c"})


@pytest.mark.parametrize(
    ("predictors", "extra", "options", "reason", "argument"),
    [
        ([], {}, {}, "no_predictor", "predictors"),
        (["y"], {}, {}, "outcome_as_predictor", "predictors"),
        (["age", "age:town"], {}, {}, "bad_interaction", "predictors"),
        (["x"], {"x": [1] * 12}, {}, "nothing_varies", "predictors"),
        (["intercept"], {"intercept": range(12)}, {}, "repeated_term", "predictors"),
        (["x"], {"x": [None] * 12}, {}, "no_usable_row", "data"),
        (["x"], {"x": ["2O", *range(11)]}, {}, "mixed_column", "data"),
        (["x"], {"x": [1e200, *range(11)]}, {}, "extreme_numbers", "data"),
        (["age"], {}, {"reference": {"age": 21}}, "reference_of_no_factor", "reference"),
        (["age"], {}, {"profile": {}}, "incomplete_profile", "profile"),
        (["age"], {}, {"profile": {"age": 1, "town": "b"}}, "stray_in_profile", "profile"),
        (["age"], {}, {"profile": {"age": "old"}}, "profile_not_a_number", "profile"),
        (["age"], {}, {"focus": "intercept"}, "unknown_term", "focus"),
    ],
)
def test_refusals_name_their_argument(predictors, extra, options, reason, argument):
    with pytest.raises(ModelDataError) as refusal:
        fit(predictors, extra, **options)
    assert (refusal.value.reason, refusal.value.argument) == (reason, argument)


@pytest.mark.parametrize(
    ("levels", "predictors", "reason"),
    [
        (1000, ["a"], "identifier"),
        (MAX_LEVELS + 1, ["a"], "too_many_levels"),
        (20, ["a", "b", "a:b"], "too_many_terms"),
    ],
)
def test_limits_on_levels_and_terms(levels, predictors, reason):
    column = [f"P{row % levels}" for row in range(1000)]
    with pytest.raises(ModelDataError) as refusal:
        fit(predictors, {"y": range(1000), "a": column, "b": sorted(column)})
    assert refusal.value.reason == reason
