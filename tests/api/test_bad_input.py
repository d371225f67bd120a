"""Bad input to anything public is an `InputError`, and still the error that it was before."""

import dataclasses
import inspect
import math
import re
from functools import partial

import numpy as np
import pandas as pd
import pytest
from support.public import CLASSES, FUNCTIONS, METHODS, examples, parameters, through_pickle

import pyepi
from pyepi._stats.tables.two_by_two import TwoByTwo

DATA = {"x": [1, 2, 3, 4, 5, 6], "y": [0, 1, 0, 1, 1, 1], "z": [0, 0, 1, 1, 0, 1]}
ROWS = pyepi.read_data(DATA)
ODD = [None, -1, 0, 2.5, 95, math.inf, 10**400, "", "abc", b"x", [], [[]], [None], [-1, 2], {}]
ODD += [{"q": 1}, [[1, 2], [3]], np.array([[1.0, math.nan], [2, 3]]), pd.Series(["a", None])]
# Wrong for any parameter at all.
NONSENSE = [object(), math.nan, [object(), object()]]
# Wrong for a parameter whose annotation or name matches.
WRONG = {
    r"^(confidence|alpha|power):": [95, 0, 1, -0.5, None, "high"],
    r": int( \| None)?$": [-1, 2.5, math.inf, "abc", [1, 2]],
    r": float( \| None)?$": ["abc", [0.1, 0.2], {}],
    r": bool$": ["no", 2, []],
    r"Literal\[|^(method|ties|lang|calculator):": ["abc", 3, None],
    r": Iterable\[(int|float|SupportsFloat)\]( \| None)?$": [5, "123", {1: 2}, [1, math.nan]],
    r"^tables?:|^cells:": [5, "1234", {1, 2, 3, 4}, [[1, -2], [3, 4]], [[1, 2.5], [3, 4]]],
    r"^data:": [5, "abc", {"q": [1]}],
}
OF_METHODS = {
    "cells": [1, 2, 3, 4],
    "values": [1, 2, 3],
    "sizes": [10, 20],
    "population_size": 30,
    "n": 3,
    "df": 3,
    "df2": 4,
    "exposure": "z",
    "outcome": "y",
    "data": DATA,
    "steps": [],
}


def owner_of(name):
    own = {
        "Lottery": pyepi.Lottery(seed=1),
        "DataTable": ROWS,
        "Report": pyepi.run("proportion-ci", {"events": 3, "n": 9}),
        "LogisticFit": pyepi.logistic_regression(DATA, outcome="y", predictors="x"),
    }
    return own.get(name) or examples()[1][name]


def working_call(name):
    """What is called, and arguments that it accepts."""
    if name in FUNCTIONS:
        return FUNCTIONS[name], examples()[0][name]
    if name in METHODS:
        owner, method = name.split(".")
        call = getattr(owner_of(owner), method)
        needed = [
            p.name for p in inspect.signature(call).parameters.values() if p.default is p.empty
        ]
        needed += ["sizes"] if method == "cluster" else []
        return call, {key: OF_METHODS.get(key, 0.5) for key in needed}
    if name == "Lottery":
        return CLASSES[name], {}
    if name == "DataTable":
        return CLASSES[name], {"data": ROWS._data, "lang": "en"}
    if name == "Report":
        made = pyepi.run("proportion-ci", {"events": 3, "n": 9})
        own = (made.calculator, made._title, made._findings, made._language, {}, None)
        return CLASSES[name], dict(zip(parameters(CLASSES[name]), own, strict=True))
    result = examples()[1][name]
    return CLASSES[name], {key: getattr(result, key) for key in parameters(CLASSES[name])}


def raised(call, arguments):
    try:
        call(**arguments)
    except Exception as error:
        return error
    return None


def unguarded(call):
    if inspect.isclass(call):
        return lambda **arguments: inspect.unwrap(call.__init__)(object.__new__(call), **arguments)
    plain = call.__wrapped__
    return partial(plain, call.__self__) if inspect.ismethod(call) else plain


def certainly_wrong(call, key):
    hint = inspect.formatannotation(inspect.signature(call).parameters[key].annotation)
    described = key + ": " + re.sub(r"\b(?:\w+\.)+(?=[A-Z])", "", hint)
    if dataclasses.is_dataclass(call) and call not in (TwoByTwo, pyepi.GroupSummary):
        return [] if key.startswith("_") else [object()]
    values = [v for form, own in WRONG.items() if re.search(form, described) for v in own]
    if hint.endswith("| None") and key == "lang":
        values.remove(None)
    if hint in ("object", "collections.abc.Iterable[object] | None"):
        return []
    is_free = hint == "Any" or call in (pyepi.Report, pyepi.DataTable)
    return [object()] if is_free else values + NONSENSE


CALLABLE = [
    name
    for name, item in (FUNCTIONS | CLASSES | METHODS).items()
    if name != "InputError" and parameters(item)
]


@pytest.mark.parametrize("name", CALLABLE)
def test_each_argument_is_refused_as_an_input_error(name, tmp_path, monkeypatch):
    # An odd value may be a good name for a file to write.
    monkeypatch.chdir(tmp_path)
    call, good = working_call(name)
    call(**good)
    for key in parameters(call):
        wrong = certainly_wrong(call, key)
        for at, value in enumerate([*wrong, *ODD]):
            arguments, told = good | {key: value}, f"{key}={value!r:.60}"
            error = raised(call, arguments)
            if error is None:
                assert at >= len(wrong), told
                continue
            assert isinstance(error, pyepi.InputError), f"{told}: {error!r}"
            assert str(error), told
            if before := raised(unguarded(call), arguments):
                assert isinstance(error, type(before)), told
            # Left out of the call that works, it may clash with another, which is then named.
            if (
                at < len(wrong)
                and key in good
                and key != "source"
                and value != {"q": [1]}
                and name != "run"
            ):
                assert error.field == key, f"{told}: {error}"


@pytest.mark.parametrize(
    ("call", "field", "also", "words"),
    [
        (lambda: pyepi.odds_ratio([[1, -2], [3, 4]]), "table", AttributeError, "0 or more"),
        (lambda: pyepi.proportion(3, 9, confidence=95), "confidence", ValueError, "0 and 1"),
        (lambda: pyepi.proportion(None, 9), "events", TypeError, "must be a number"),
        (lambda: pyepi.proportion(3), "total", TypeError, "missing"),
        (lambda: pyepi.proportion(10**400, 9), "events", OverflowError, "too large"),
        (lambda: pyepi.paired_differences([1, 2], [1]), "first", ValueError, "same length"),
        (lambda: pyepi.kaplan_meier(time=[1, 2], status=[1]), "status", ValueError, "lengths"),
        (lambda: pyepi.run("two-by-two", table=[[1, 2]]), "table", TypeError, "one dict"),
        (lambda: pyepi.read_data("no such file.csv"), "source", FileNotFoundError, "such file"),
        (lambda: ROWS["q"], "name", KeyError, "'q'"),
    ],
)
def test_a_refusal_names_its_argument_and_can_be_pickled(call, field, also, words):
    with pytest.raises(pyepi.InputError, match=words) as caught:
        call()
    for error in (caught.value, through_pickle(caught.value)):
        assert isinstance(error, also) and isinstance(error, pyepi.InputError)
        assert (error.field, str(error)) == (field, str(caught.value))


def test_a_refusal_keeps_the_details_of_its_cause():
    with pytest.raises(pyepi.InputError) as caught:
        pyepi.linear_regression(DATA, outcome="x", predictors="x")
    assert (caught.value.field, caught.value.reason) == ("predictors", "outcome_as_predictor")


def test_the_package_gets_its_own_errors_from_a_public_class():
    with pytest.raises(ValueError, match="0 or more") as caught:
        exec("of([1, -2, 3, 4])", {"__name__": "pyepi._stats", "of": TwoByTwo.from_cells})
    assert type(caught.value) is ValueError


def test_a_fault_in_a_calculator_is_not_blamed_on_the_input(monkeypatch):
    monkeypatch.setattr("pyepi._framework.running.Report", lambda *_all: 1 / 0)
    with pytest.raises(ZeroDivisionError) as caught:
        pyepi.run("proportion-ci", {"events": 3, "n": 9})
    assert not isinstance(caught.value, pyepi.InputError)
