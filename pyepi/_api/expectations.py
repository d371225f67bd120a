"""What an annotation asks of an argument, and whether a value is that."""

import inspect
import math
import typing
from collections.abc import Iterable, Iterator, Mapping, Sequence
from types import NoneType, UnionType
from typing import Any, Literal, NamedTuple, SupportsFloat

from pyepi._stats.results import Result

_NUMBERS = (int, float, SupportsFloat)
_LEVELS = ("confidence", "alpha", "power")


class Expectation(NamedTuple):
    """`words` complete "must be"."""

    words: str
    is_met: bool


def _number(value: Any) -> float:
    try:
        return float(value)
    except OverflowError:
        return math.inf
    except (TypeError, ValueError):
        return math.nan


def _is_flag(value: Any) -> bool:
    is_single = value is None or (
        isinstance(value, SupportsFloat) and not hasattr(value, "__len__")
    )
    return is_single and (value is None or _number(value) in (0, 1))


def _is_sequence(value: object) -> bool:
    is_single = isinstance(value, str | bytes | Mapping) or getattr(value, "ndim", 1) == 0
    is_indexed = hasattr(value, "__getitem__") and hasattr(value, "__len__")
    return (isinstance(value, Iterable) or is_indexed) and not is_single


def _options(hint: Any) -> tuple[Any, ...]:
    is_union = typing.get_origin(hint) in (UnionType, typing.Union)
    return typing.get_args(hint) if is_union else (hint,)


def _sequence(hint: Any, value: Any, *, is_strict: bool) -> Expectation:
    items = [item for item in typing.get_args(hint) if item is not ...] or [Any]
    are_numbers = all(item in _NUMBERS for item in items)
    words = "a list of numbers" if are_numbers else "a list"
    if isinstance(value, Mapping) and not (are_numbers or is_strict):
        return Expectation(words, True)
    if not _is_sequence(value):
        return Expectation(words, False)
    if isinstance(value, Iterator) or len(set(items)) > 1 or (are_numbers and not is_strict):
        return Expectation(words, True)
    # Each item of a long list is left to the function, which has to go through it anyway.
    own = value if is_strict or isinstance(value, list | tuple) else ()
    for item in own:
        if not (found := expectation(items[0], item, is_strict=is_strict)).is_met:
            each = "" if are_numbers else f" in which each item is {found.words}"
            return Expectation(words + each, False)
    return Expectation(words, True)


def _single(hint: Any, value: Any, *, is_strict: bool) -> Expectation:
    origin = typing.get_origin(hint) or hint
    if hint is NoneType:
        return Expectation("None", value is None)
    if hint is bool:
        return Expectation("True or False", _is_flag(value))
    if hint in _NUMBERS:
        return Expectation("a number", not math.isnan(_number(value)))
    if origin is Literal:
        choices = typing.get_args(hint)
        words = f"one of {', '.join(map(repr, choices))}"
        return Expectation(words, isinstance(value, str) and value in choices)
    if origin in (Iterable, Sequence, tuple, list):
        return _sequence(hint, value, is_strict=is_strict)
    if origin is Mapping:
        return Expectation("a mapping, such as a dict", hasattr(value, "keys") or not is_strict)
    if hint is str:
        return Expectation("text", isinstance(value, str) or not is_strict)
    if inspect.isclass(origin) and origin is not Any and not getattr(origin, "_is_protocol", False):
        is_met = isinstance(value, origin) or not (is_strict or issubclass(origin, Result))
        return Expectation(f"a {origin.__name__}", is_met)
    return Expectation("anything", True)


def expectation(hint: Any, value: Any, *, is_strict: bool) -> Expectation:
    """Unless `is_strict`, only what can never be right fails: a column may be named by a number."""
    options = _options(hint)
    if len(options) > 1 and value is not None:
        options = tuple(option for option in options if option is not NoneType)
    found = []
    for option in options:
        found.append(_single(option, value, is_strict=is_strict))
        if found[-1].is_met:
            return found[-1]
    return Expectation(" or ".join(dict.fromkeys(each.words for each in found)), False)


def unmet(name: str, hint: Any, value: Any, *, is_strict: bool) -> str | None:
    """What the argument must be, if it is not."""
    if name in _LEVELS and not 0 < _number(value) < 1:
        return "a fraction strictly between 0 and 1"
    if hint is Any and is_strict:
        if name == "data":
            return None if hasattr(value, "keys") else "a mapping of columns or a data frame"
        hint = Iterable if name != "source" else Any
    if name == "sheet":
        # It is not looked at unless the file is a workbook, and a year can be its name.
        hint, is_strict = str | int | None, True
    found = expectation(hint, value, is_strict=is_strict)
    return None if found.is_met else found.words
