"""Each limit that docs/limits.md gives for steps holds, and one step more is refused with it."""

import json

import pytest
from support.outcomes import assert_is_clear
from support.preparing import PATIENTS, step
from support.studies import OpenStudy, called, stored_study, study_file

from pyepi._browser.calculating import calculate


def words(count):
    return [f"w{n}" for n in range(count)]


def of_length(length):
    """Steps whose JSON has this many characters."""
    values = ["x" * 996] * 999
    steps = [step("missing", values=values), step("missing", values=[""])]
    steps[1]["values"] = ["x" * (length - len(json.dumps(steps)))]
    return steps


LIMITS = {
    "steps": (100, lambda n: [step("unique", column="id")] * n),
    "characters": (1_000_000, of_length),
    "formula": (2_000, lambda n: [step("keep", formula="[age] > 1".ljust(n))]),
    "nesting": (20, lambda n: [step("compute", formula=f"{'(' * n}1{')' * n}", into="x")]),
    "missing values": (2_000, lambda n: [step("missing", values=words(n))]),
    "recoded": (2_000, lambda n: [step("recode", column="sex", values=dict.fromkeys(words(n)))]),
    "levels": (
        2_000,
        lambda n: [step("order", column="dead", levels=["no", "yes", *words(n - 2)])],
    ),
    "value": (1_000, lambda n: [step("recode", column="sex", values={"F": "x" * n})]),
    "cuts": (100, lambda n: [step("classes", column="age", cuts=[*range(n)], into="x")]),
    "name": (200, lambda n: [step("compute", formula="1", into="x" * n)]),
    "name of a value": (
        200,
        lambda n: [step("name", column="dead", values=["no", "yes"], names=["x" * n, "y"])],
    ),
    "label": (200, lambda n: [step("label", column="age", label="x" * n)]),
    "unit": (200, lambda n: [step("label", column="age", unit="x" * n)]),
}


def in_a_calculator(steps):
    inputs = {"data": PATIENTS, "prepare": json.dumps(steps), "variables": "age"}
    return called(calculate, calculator="summary-table", inputs=inputs, lang="en")


def in_a_study(steps):
    return OpenStudy(study_file(stored_study(steps=steps)), "en")


@pytest.mark.parametrize(("most", "make"), LIMITS.values(), ids=LIMITS)
def test_steps_apply_at_a_limit_and_are_refused_past_it(most, make):
    assert in_a_calculator(make(most))["html"]
    assert isinstance(in_a_study(make(most)).export("csv"), bytes)
    [error] = in_a_calculator(make(most + 1))["errors"]
    assert error["field"] == "prepare"
    for refusal in (error["message"], in_a_study(make(most + 1)).refusal):
        assert_is_clear(refusal, "en")
        assert f"{most:,}" in refusal
