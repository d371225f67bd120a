"""Everything that a Python user can call, with a call of each that works."""

import dataclasses
import doctest
import inspect
import pickle
from collections.abc import Mapping
from functools import cache
from unittest.mock import patch

import pyepi

PUBLIC = {name: getattr(pyepi, name) for name in pyepi.__all__}
FUNCTIONS = {name: item for name, item in PUBLIC.items() if inspect.isfunction(item)}
CLASSES = {name: item for name, item in PUBLIC.items() if inspect.isclass(item)}
METHODS = {
    f"{name}.{key}": getattr(kind, key)
    for name, kind in CLASSES.items()
    for key in dir(kind)
    if not key.startswith("_")
    and inspect.isroutine(getattr(kind, key))
    and str(getattr(getattr(kind, key), "__module__", "")).startswith("pyepi")
}


def parameters(function):
    return [name for name in inspect.signature(function).parameters if name != "self"]


def _results_in(value):
    if dataclasses.is_dataclass(value):
        yield value
        value = [getattr(value, field.name) for field in dataclasses.fields(value)]
    if isinstance(value, Mapping | list | tuple):
        for item in value.values() if isinstance(value, Mapping) else value:
            yield from _results_in(item)


@cache
def examples():
    """From the docstrings: the arguments of a call of each function, and a result of each class."""
    calls, results = {}, {}

    def recorded(name, function):
        def call(*arguments, **keywords):
            result = function(*arguments, **keywords)
            calls.setdefault(name, inspect.signature(function).bind(*arguments, **keywords))
            for part in _results_in(result):
                results[type(part).__name__] = part
            return result

        return call

    with patch.multiple(pyepi, **{name: recorded(name, f) for name, f in FUNCTIONS.items()}):
        for item in PUBLIC.values():
            steps = doctest.DocTestParser().get_examples(inspect.getdoc(item))
            program, names = "".join(step.source for step in steps), {"print": lambda *_all: None}
            exec(f"from pyepi import *\n{program}", names)
            results |= {type(part).__name__: part for part in _results_in(list(names.values()))}
    results["Distribution"] = pyepi.Distribution.normal()
    return {name: dict(bound.arguments) for name, bound in calls.items()}, results


def through_pickle(value):
    return pickle.loads(pickle.dumps(value))
