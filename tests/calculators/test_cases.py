"""Every calculator against R's values, with the checks that any report must pass."""

import json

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
    reports.assert_snippet_gives_the_figures(report)


@pytest.mark.parametrize("case", REFUSED, ids=name_of)
def test_case_is_refused_at_its_field_on_one_line(case):
    with pytest.raises(pyepi.InputError) as refusal:
        run_case(case)
    assert may_be_refused(case, refusal.value.field, str(refusal.value))
    assert len(str(refusal.value).splitlines()) == 1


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
