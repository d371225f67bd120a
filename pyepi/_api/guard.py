"""The door of the public functions and methods, at which bad input becomes an `InputError`.

The calculators call the statistics directly, and word their refusals themselves.
"""

import dataclasses
import inspect
import re
import reprlib
import sys
import typing
from collections.abc import Callable, Mapping
from contextlib import suppress
from functools import cached_property, wraps
from typing import Any

from pyepi._api.expectations import unmet
from pyepi._api.refusals import refusal
from pyepi._data.count_tables import refuse_total
from pyepi._data.errors import InputError

_FAULTS = (ValueError, TypeError, LookupError, ArithmeticError, AttributeError, OSError)
_HUGE = 1e100
_TABLES = ("table", "tables", "cells")
# What a table of the wrong shape raised when only some shapes were read.
_OF_TABLES = (TypeError, AttributeError)
# These word all their own refusals: any other failure is a fault of theirs, and must be seen.
_SELF_CHECKING = ("pyepi._framework", "pyepi._data")


def _shown(value: object) -> str:
    if hasattr(value, "shape") and value.shape:
        return f"this {type(value).__name__}"
    with suppress(ValueError):
        return reprlib.repr(value)
    return "so large a number"


class _Door:
    def __init__(self, function: Callable[..., Any], record: type | None) -> None:
        """`record` is the dataclass whose fields the function sets, if it is its `__init__`."""
        self.function, self.record = function, record

    @cached_property
    def signature(self) -> inspect.Signature:
        return inspect.signature(self.function)

    @cached_property
    def hints(self) -> dict[str, Any]:
        try:
            hints = typing.get_type_hints(self.record or self.function)
        except NameError:
            hints = inspect.get_annotations(self.function)
        names = (name for name in self.signature.parameters if name not in ("self", "cls"))
        return {name: hints.get(name, object) for name in names}

    def given(self, arguments: tuple[Any, ...], keywords: Mapping[str, Any]) -> dict[str, Any]:
        every = dict(zip(self.signature.parameters, arguments, strict=False)) | dict(keywords)
        declared = self.signature.parameters
        return {
            name: value
            for name, value in every.items()
            if name in self.hints and value is not declared[name].default
        }

    def fault(self, given: Mapping[str, Any], *, is_strict: bool) -> tuple[str, str] | None:
        """The first argument that is not what its annotation asks, and the message for it."""
        for name, value in given.items():
            is_read = name in _TABLES and not self.record
            if not is_read and (words := unmet(name, self.hints[name], value, is_strict=is_strict)):
                return name, f"{name} must be {words}, not {_shown(value)}"
        return None

    def named_in(self, error: Exception) -> str:
        """The argument that an error names: for certain, or as the first word of its message."""
        names = (getattr(error, "argument", ""), str(error).partition(" ")[0])
        return next((name for name in names if name in self.hints), "")

    def likeliest(self, error: Exception, given: Mapping[str, Any]) -> str:
        """Failing that: one that it mentions, or the only one, or the data."""
        words = re.findall(r"\w+", str(error))
        holders = (name for name, value in given.items() if _holds_fault(value, error))
        others = [*given] if len(given) == 1 else ["data", *_TABLES]
        return next((name for name in (*words, *holders, *others) if name in self.hints), "")

    def wrong_call(
        self, arguments: tuple[Any, ...], keywords: Mapping[str, Any]
    ) -> tuple[str, str] | None:
        try:
            self.signature.bind(*arguments, **keywords)
        except TypeError as error:
            stray = [name for name in keywords if name not in self.hints]
            name = stray[0] if stray else "".join(re.findall(r"'(\w+)'", str(error))[:1])
            fault = f"there is no argument called {name!r}" if stray else error
            advice = " A calculator's inputs go in one dict." if "inputs" in self.hints else ""
            return name, f"{fault}. The arguments are: {', '.join(self.hints)}.{advice}"
        return None

    def is_absence(self, error: Exception) -> bool:
        """Whether it is of a file or a column that is not there."""
        return isinstance(error, KeyError if self.function.__name__ == "__getitem__" else OSError)

    def blamed(self, error: Exception, given: Mapping[str, Any]) -> tuple[str, str] | None:
        """The argument at fault and the message for it, where either is beyond doubt."""
        if isinstance(error, InputError):
            return error.field, str(error)
        name = self.named_in(error) if isinstance(error, ValueError | TypeError) else ""
        if getattr(error, "reason", "") == "unknown_column" and "data" in given:
            name = name if hasattr(given["data"], "keys") else ""
        plain = self.fault(given, is_strict=False)
        if not name or (plain and plain[0] != name):
            found = plain or self.fault(given, is_strict=True)
            if found and isinstance(error, ValueError):
                return found[0], f"{found[1]} ({error})"
            return found
        return name, str(error)

    def explained(
        self, error: Exception, arguments: tuple[Any, ...], keywords: Mapping[str, Any]
    ) -> Exception:
        given = self.given(arguments, keywords)
        found = self.wrong_call(arguments, keywords) or self.blamed(error, given)
        if found is None:
            if self.function.__module__.startswith(_SELF_CHECKING) and not self.is_absence(error):
                return error
            name = self.likeliest(error, given)
            found = name, _worded(error, name)
        return refusal(*found, error, _OF_TABLES if found[0] in _TABLES else ())

    def call(self, arguments: tuple[Any, ...], keywords: Mapping[str, Any]) -> Any:
        """The function speaks first, so that an error of its own keeps its type."""
        try:
            result = self.function(*arguments, **keywords)
        except _FAULTS as error:
            explained = self.explained(error, arguments, keywords)
            if explained is error:
                raise
            raise explained.with_traceback(error.__traceback__) from None
        given = self.given(arguments, keywords)
        if found := self.fault(given, is_strict=self.function.__name__ == "__init__"):
            raise InputError(*found)
        for name, value in given.items():
            refuse_total(value, name)
        return result


def _holds_fault(value: object, error: Exception) -> bool:
    if isinstance(error, OverflowError):
        return isinstance(value, int | float) and abs(value) > _HUGE
    return isinstance(value, dict) and str(error).partition(" ")[0] in value


def _worded(error: Exception, name: str) -> str:
    if isinstance(error, ArithmeticError):
        return f"these numbers are too large or too small to compute with ({error})"
    if isinstance(error, KeyError):
        return f"there is nothing called {error}"
    is_told = isinstance(error, ValueError) or not name
    return str(error) if is_told else f"{name} cannot be used: {error}"


def guarded(function: Callable[..., Any]) -> Callable[..., Any]:
    door = _Door(function, None)

    @wraps(function)
    def public(*arguments: Any, **keywords: Any) -> Any:
        return door.call(arguments, keywords)

    # `pickle` finds a function by its module and its name.
    public.__module__ = "pyepi"
    return public


def _guarded_method(function: Callable[..., Any], record: type | None) -> Callable[..., Any]:
    """The package shares its classes with the user, so its own calls go straight through."""
    door = _Door(function, record)

    @wraps(function)
    def public(*arguments: Any, **keywords: Any) -> Any:
        caller = sys._getframe(1)
        if caller.f_globals is vars(dataclasses):
            caller = caller.f_back or caller
        if caller.f_globals.get("__name__", "").startswith("pyepi._"):
            return function(*arguments, **keywords)
        return door.call(arguments, keywords)

    vars(public)["_door"] = door
    return public


def guard_methods(kind: type) -> None:
    """In place, since a result must be an instance of the very class that is public."""
    for base in (base for base in kind.__mro__ if base.__module__.startswith("pyepi.")):
        for name, member in list(vars(base).items()):
            function = member.__func__ if isinstance(member, classmethod) else member
            is_public = not name.startswith("_") or name in ("__init__", "__getitem__")
            if is_public and inspect.isfunction(function) and not hasattr(function, "_door"):
                is_record = name == "__init__" and dataclasses.is_dataclass(base)
                public = _guarded_method(function, base if is_record else None)
                setattr(base, name, public if function is member else classmethod(public))
