"""Inputs that stand in for one another."""

import pytest

import pyepi


def test_two_alternatives_together_are_refused_at_the_first():
    inputs = {"times": "7, 9", "data": "t,s\n7,1\n9,1", "time": "t", "status": "s"}
    with pytest.raises(pyepi.InputError, match="Give times or data, not both") as refusal:
        pyepi.run("kaplan-meier", inputs)
    assert refusal.value.field == "times"
