"""One step past each limit of docs/limits.md is refused, at the right input, with the limit."""

import pytest

import pyepi


def ones(count):
    return [1] * count


def tied(rows):
    """Half fail, at one time, and the others are followed for longer."""
    data = {"t": [1, 2] * (rows // 2), "y": [1, 0] * (rows // 2), "x": [n % 7 for n in range(rows)]}
    return {"data": data, "time": "t", "status": "y", "predictors": "x"}


def one_matched_set(rows):
    data = {**tied(rows)["data"], "set": ones(rows)}
    return {"data": data, "outcome": "y", "matched_set": "set", "predictors": "x"}


def categories(count):
    data = {"x": [f"c{n}" for n in range(count)] * 2, "y": [0] * count + ones(count)}
    return {"data": data, "outcome": "y", "predictors": "x"}


TEST = {"sensitivity": 0.9, "specificity": 0.9}
PAST_A_LIMIT = [
    ("two-by-two", "a", "1,000,000,000", lambda: {"a": 10**9 + 1, "b": 1, "c": 1, "d": 1}),
    (
        "proportion-ci",
        "population_size",
        "1,000,000,000,000",
        lambda: {"events": 1, "n": 2, "population_size": 10**12 + 1},
    ),
    ("mean-ci", "mean", "10³⁰", lambda: {"mean": 2e30, "sd": 1, "n": 5}),
    ("mean-ci", "sd", "10⁻³⁰", lambda: {"mean": 1, "sd": 1e-31, "n": 5}),
    ("describe", "values", "100,000", lambda: {"values": ones(100_001)}),
    ("describe", "values", "5,000,000", lambda: {"values": "1" * 5_000_001}),
    ("chi-square", "table", "200 rows", lambda: {"table": [ones(2)] * 201}),
    ("kappa", "table", "50 columns", lambda: {"table": [ones(51)] * 51}),
    ("stratified", "tables", "200 rows", lambda: {"tables": [ones(4)] * 201}),
    (
        "rate-ci",
        "time_unit",
        "120",
        lambda: {"events": 1, "person_time": 1, "time_unit": "x" * 121},
    ),
    ("compare-means", "means", "100", lambda: dict.fromkeys(["means", "sds", "sizes"], [2] * 101)),
    ("draw-sample", "n", "1,000,000", lambda: {"population_size": 10**9, "n": 1_000_001}),
    ("draw-sample", "fraction", "1,000,000", lambda: {"population_size": 10**12, "fraction": 1}),
    (
        "stratified-sampling",
        "sizes",
        "200",
        lambda: {"sizes": [9] * 201, "proportions": ones(201), "n": 500},
    ),
    ("size-proportion", "proportion", "50", lambda: {"proportion": [0.5] * 51, "precision": 0.1}),
    ("size-two-means", "difference", "1,000,000,000,000", lambda: {"difference": 1e-9, "sd1": 1}),
    ("detect-disease", "prevalence", "10⁻⁸", lambda: {"prevalence": 1e-9}),
    ("detect-disease", "sensitivity", "0.01", lambda: {"prevalence": 0.1, "sensitivity": 0.009}),
    ("goodness-of-fit", "observed", "200", lambda: {"observed": ones(201)}),
    (
        "attributable-risk",
        "risk_ratio",
        "40",
        lambda: {"risk_ratio": ones(41), "exposure_prevalence": ones(41)},
    ),
    ("dose-response", "cases", "40", lambda: {"cases": ones(41), "non_cases": ones(41)}),
    (
        "standardisation",
        "events",
        "120",
        lambda: dict.fromkeys(["events", "person_time", "standard_population"], ones(121)),
    ),
    (
        "read-model",
        "table",
        "200",
        lambda: {"model": "cox", "table": "".join(f"x{n}; 1\n" for n in range(201))},
    ),
    ("predictive-values", "prevalence", "30", lambda: {**TEST, "prevalence": [0.5] * 31}),
    ("logistic-regression", "method", "50", lambda: {**categories(52), "method": "firth"}),
    ("kaplan-meier", "times", "50", lambda: {"times": {f"g{n}": [1] for n in range(51)}}),
    ("kaplan-meier", "at_times", "100", lambda: {"times": [1, 2], "at_times": ones(101)}),
    ("cox-regression", "ties", "100,000", lambda: {**tied(200_002), "ties": "exact"}),
    ("cox-regression", "ties", "5,000,000", lambda: {**tied(5000), "ties": "discrete"}),
    ("conditional-logistic", "matched_set", "5,000,000", lambda: one_matched_set(5000)),
    ("distributions", "x", "200", lambda: {"distribution": "normal", "x": ones(201)}),
    ("distributions", "df", "1,000,000,000", lambda: {"distribution": "t", "df": 2e9, "x": 1}),
]


@pytest.mark.parametrize(
    ("name", "field", "limit", "inputs"),
    PAST_A_LIMIT,
    ids=[f"{name}:{field}" for name, field, *_others in PAST_A_LIMIT],
)
def test_past_a_limit_comes_a_refusal_that_states_it(name, field, limit, inputs):
    with pytest.raises(pyepi.InputError) as refusal:
        pyepi.run(name, inputs())
    assert refusal.value.field == field
    assert limit in str(refusal.value)
