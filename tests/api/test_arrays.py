"""Each call in the examples and snippets, made again with NumPy arrays and with pandas."""

import dataclasses
import doctest
import inspect
from collections.abc import Mapping, Sequence
from functools import cache
from unittest.mock import patch

import numpy as np
import pandas as pd
import pytest

import pyepi
from pyepi._data.columns import Column
from pyepi._framework.chapters import load
from pyepi._language.conventions import language

FUNCTIONS = {
    name: function
    for name in pyepi.__all__
    if inspect.isfunction(function := getattr(pyepi, name)) and name != "run"
}
TAKE_SEVERAL = [
    name
    for name, function in FUNCTIONS.items()
    if any(word in str(inspect.signature(function)) for word in ("Iterable", "Any"))
    and name != "to_docx"  # It takes several reports, which no array holds.
]


def programs():
    for function in FUNCTIONS.values():
        steps = doctest.DocTestParser().get_examples(inspect.getdoc(function))
        yield "from pyepi import *\n" + "".join(step.source for step in steps)
    for name in pyepi.calculators():
        for example in load(name).examples:
            yield pyepi.run(name, example.given(language("en")))._findings.python.source()


@cache
def calls():
    made = {name: [] for name in FUNCTIONS}

    def recorded(name):
        def call(*arguments, **keywords):
            made[name].append((arguments, keywords))
            return FUNCTIONS[name](*arguments, **keywords)

        return call

    with patch.multiple(pyepi, **{name: recorded(name) for name in FUNCTIONS}):
        for program in programs():
            exec(program, {"print": lambda *_values: None})
    return made


def with_odd_index(values):
    """As after filtering or sorting a data frame."""
    table = pd.DataFrame(values) if np.ndim(values) == 2 else pd.Series(values)
    return table.set_axis(range(2 * len(table), 0, -2))


FORMS = {
    "numpy": np.array,
    "pandas": with_odd_index,
    "pandas with its own types": lambda values: with_odd_index(values).convert_dtypes(),
}


def converted(value, form):
    if isinstance(value, dict) and all(isinstance(column, list) for column in value.values()):
        columns = {name: form(column) for name, column in value.items()}
        is_frame = form is not np.array and len(set(map(len, value.values()))) == 1
        return pd.DataFrame(columns) if is_frame else columns
    if not isinstance(value, list) or not value:
        return value
    if all(isinstance(item, int | float | str | None) for item in value):
        return form(value)
    is_table = all(isinstance(row, list) and len(row) == len(value[0]) for row in value)
    return form(value) if is_table else [converted(item, form) for item in value]


def plain(result):
    """Comparable, and failing if a NumPy number has found its way into the result."""
    if dataclasses.is_dataclass(result):
        fields = (f.name for f in dataclasses.fields(result) if not f.name.startswith("_"))
        return {name: plain(getattr(result, name)) for name in fields}
    if isinstance(result, Mapping):
        return plain(list(result.items()))
    if isinstance(result, Sequence | Column) and not isinstance(result, str):
        return [plain(item) for item in result]
    assert not isinstance(result, np.generic)
    return result


@pytest.mark.parametrize("form", FORMS.values(), ids=FORMS)
@pytest.mark.parametrize("name", TAKE_SEVERAL)
def test_arrays_give_what_lists_give(name, form):
    function, tried = FUNCTIONS[name], 0
    for arguments, keywords in calls()[name]:
        others = [converted(value, form) for value in arguments]
        named = {key: converted(value, form) for key, value in keywords.items()}
        tried += repr((others, named)) != repr((list(arguments), keywords))
        assert plain(function(*others, **named)) == plain(function(*arguments, **keywords))
    assert tried


def in_single_precision(value):
    is_short = isinstance(value, float) and float(str(np.float32(value))) == value
    return np.float32(value) if is_short else value


@pytest.mark.parametrize("name", FUNCTIONS)
def test_a_number_in_single_precision_is_the_decimal_that_it_shows(name):
    function = FUNCTIONS[name]
    assert calls()[name]
    for arguments, keywords in calls()[name]:
        named = {key: in_single_precision(value) for key, value in keywords.items()}
        single = function(*map(in_single_precision, arguments), **named)
        assert plain(single) == plain(function(*arguments, **keywords))


@pytest.mark.parametrize("form", FORMS.values(), ids=FORMS)
def test_methods_take_arrays_too(form):
    cells, sizes = [30, 70, 10, 90], [10, 20]
    assert plain(pyepi.TwoByTwo.from_cells(form(cells))) == plain(pyepi.TwoByTwo.from_cells(cells))
    drawn = [pyepi.Lottery(seed=1).stratified(sizes=each, n=3) for each in (form(sizes), sizes)]
    assert plain(drawn[0]) == plain(drawn[1])
