"""Every calculator against R's values, with the checks that any report must pass."""

import json
import re

import pytest
from support import reports
from support.cases import ACCEPTED, REFUSED, name_of

import pyepi
from pyepi._publish.cases import disagreements, has_its_caution, may_be_refused, run_case


@pytest.mark.parametrize("case", ACCEPTED, ids=name_of)
def test_case_agrees_and_is_told_rightly(case):
    report = run_case(case)
    assert disagreements(case, report.values) == {}
    assert has_its_caution(case, json.loads(report.to_json())["cautions"])
    reports.assert_reads_cleanly(report)
    reports.assert_steps_can_be_redone(report)
    reports.assert_snippet_gives_the_figures(report, case["inputs"].get("data"))


@pytest.mark.parametrize("case", REFUSED, ids=name_of)
def test_case_is_refused_at_its_field_on_one_line(case):
    with pytest.raises(pyepi.InputError) as refusal:
        run_case(case)
    assert may_be_refused(case, refusal.value.field, str(refusal.value))
    assert len(str(refusal.value).splitlines()) == 1


def unknown_keys(cases):
    """The keys expected to be null that no case of their calculator gives. An absent key is null,
    so a misspelt one would pass. That of a term left out must name columns of the data."""
    given = {key for case in cases for key in run_case(case).values}
    kinds = {key.partition(".")[0] for key in given}

    def is_of_a_term(key, case):
        kind, _, term = key.partition(".")
        columns = {re.sub(r"\[.*\]$", "", part) for part in term.split(":")}
        return kind in kinds and columns <= set(case["inputs"].get("predictors", ()))

    return [
        key
        for case in cases
        for key, want in case["expect"].items()
        if want is None and key not in given and not is_of_a_term(key, case)
    ]


@pytest.mark.parametrize("calculator", pyepi.calculators())
def test_a_key_expected_to_be_null_is_a_result_of_its_calculator(calculator):
    assert unknown_keys([case for case in ACCEPTED if case["calculator"] == calculator]) == []


@pytest.mark.parametrize("key", ["r_sqared", "coeficient.x", "coefficient.z"])
def test_a_misspelt_key_is_caught(key):
    inputs = {"data": "x,y\n1,2\n2,5\n3,5", "outcome": "y", "predictors": ["x"]}
    case = {"calculator": "linear-regression", "inputs": inputs, "expect": {key: None}}
    assert unknown_keys([case]) == [key]


def test_every_calculator_has_cases():
    assert {case["calculator"] for case in ACCEPTED} == set(pyepi.calculators())


@pytest.mark.parametrize(
    ("name", "inputs", "spare"),
    [
        ("size-mean", {"sd": 10, "precision": 2}, {"mean": 50}),
        ("distributions", {"distribution": "normal", "x": 1.5}, {"tail": "upper"}),
    ],
)
def test_an_input_that_only_another_alternative_needs_is_passed_over(name, inputs, spare):
    assert pyepi.run(name, inputs | spare).values == pyepi.run(name, inputs).values
