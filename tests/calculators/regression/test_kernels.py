"""Every case of a model fitted to data, on each form of the kernel."""

import pytest
from support.cases import ACCEPTED, REFUSED, name_of

import pyepi
from pyepi._publish.cases import disagreements, run_case

MODELS = {
    "linear-regression",
    "logistic-regression",
    "poisson-regression",
    "conditional-logistic",
    "cox-regression",
    "kaplan-meier",
}


def of_models(cases):
    return [case for case in cases if case["calculator"] in MODELS]


def test_every_model_has_cases():
    assert {case["calculator"] for case in of_models(ACCEPTED)} == MODELS


@pytest.mark.parametrize("case", of_models(ACCEPTED), ids=name_of)
def test_case_agrees(case, kernel):
    assert disagreements(case, run_case(case).values) == {}


@pytest.mark.parametrize("case", of_models(REFUSED), ids=name_of)
def test_case_is_refused_at_its_field(case, kernel):
    with pytest.raises(pyepi.InputError) as refusal:
        run_case(case)
    assert refusal.value.field in case["error"]
