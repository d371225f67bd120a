"""The values of a homework file, each with the way to it, so that a fault can name its place."""

import math
import re
from collections.abc import Collection
from typing import Any, NamedTuple, TypeAlias

from pyepi._data.errors import UnreadableError, excerpt
from pyepi._language.messages import Messages, Text, joined

_ = Messages(__name__)

Path: TypeAlias = tuple[str | int, ...]

_ID = re.compile(r"[A-Za-z0-9][A-Za-z0-9_-]{0,59}")
_LARGEST = 1e100


def _step(key: str, index: int) -> Text:
    number = index + 1
    named = {
        "exercises": _("exercise {number}", number=number),
        "questions": _("question {number}", number=number),
        "options": _("option {number}", number=number),
    }
    return named.get(key, _("“{key}”, item {number}", key=excerpt(key), number=number))


class FormatError(UnreadableError):
    """`path` leads to the faulty value, as ("exercises", 1, "title"). `line` counts from 1."""

    def __init__(self, path: Path, message: Text, line: int | None = None) -> None:
        super().__init__(message)
        self.path, self.line = path, line

    @property
    def with_place(self) -> Text:
        steps: list[Text] = []
        for key, following in zip(self.path, (*self.path[1:], None), strict=False):
            if isinstance(key, str):
                is_list = isinstance(following, int)
                steps.append(
                    _step(key, following)  # type: ignore[arg-type]
                    if is_list
                    else _("“{key}”", key=excerpt(key))
                )
        if self.line:
            steps.insert(0, _("Line {line}", line=str(self.line)))
        elif steps:
            steps.insert(0, _("Homework"))
        if not steps:
            return self.message
        return _("{place}: {fault}", place=joined(steps, ", "), fault=self.message)

    def in_file(self, name: str) -> Text:
        return _("{place}: {fault}", place=name, fault=self.with_place)


class Entry(NamedTuple):
    """`value` is None where the file has nothing."""

    value: Any
    path: Path = ()

    def __bool__(self) -> bool:
        return self.value is not None

    def fault(self, message: Text) -> FormatError:
        return FormatError(self.path, message)

    def _must_be(self, kind: type | tuple[type, ...], message: Text) -> Any:
        if self.value is None:
            raise self.fault(_("This is missing."))
        if not isinstance(self.value, kind):
            raise self.fault(message)
        return self.value

    def under(self, key: str) -> "Entry":
        return Entry(self.value.get(key), (*self.path, key))

    def table(self, known: Collection[str] | None = None) -> dict[str, "Entry"]:
        """Its entries. Any key that is not `known` is refused, as it is likely a typing slip."""
        for key in self._must_be(dict, _("This must be a table, of names with their values.")):
            if known is not None and key not in known:
                raise self.under(key).fault(
                    _("This name is not known here. Use: {names}.", names=joined(known, ", "))
                )
        return {key: self.under(key) for key in self.value}

    def items(self, fewest: int, most: int) -> list["Entry"]:
        values = self._must_be(list, _("This must be a list."))
        if len(values) < fewest:
            raise self.fault(_("Give at least {n}.", n=fewest))
        if len(values) > most:
            raise self.fault(_("Give at most {n}.", n=most))
        return [Entry(value, (*self.path, index)) for index, value in enumerate(values)]

    def string(self) -> str:
        return str(self._must_be(str, _("This must be text, between quotation marks.")))

    def identifier(self) -> str:
        if not _ID.fullmatch(self.string()):
            raise self.fault(
                _("Use up to 60 letters without accents, digits, hyphens and underscores.")
            )
        return self.string()

    def one_of(self, allowed: Collection[str]) -> str:
        if self.string() not in allowed:
            raise self.fault(
                _(
                    "“{given}” is not known. Use: {names}.",
                    given=excerpt(self.value),
                    names=joined(allowed, ", "),
                )
            )
        return self.string()

    def check_version(self, known: int, if_newer: Text) -> None:
        if self.number() > known:
            raise self.fault(if_newer)
        if self.number() != known:
            raise self.fault(_("The version must be {version}.", version=known))

    def flag(self, default: bool) -> bool:
        return bool(self._must_be(bool, _("This must be true or false."))) if self else default

    def number(self) -> float:
        message = _("This must be a number, with a decimal point and no quotation marks.")
        value: float = self._must_be((int, float), message)
        if isinstance(value, bool) or abs(value) > _LARGEST or math.isnan(value):
            raise self.fault(message)
        return value
