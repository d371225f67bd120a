"""The Python that gives a report's figures."""

import math
import re
from collections.abc import Mapping
from textwrap import dedent

_WIDTH = 72
_MOST_WRITTEN_WHOLE = 1e15
_LINE_OF_NUMBERS = re.compile(rf"(\S.{{0,{_WIDTH - 1}}}|\S+)(?: |$)")


class Call:
    """A call of one of our functions, standing where a value would."""

    def __init__(self, function: str, /, *arguments: object, **keywords: object) -> None:
        self.function, self.arguments, self.keywords = function, arguments, keywords


class PreparedCall(Call):
    """Data that are read by a call, then prepared by steps."""

    def __init__(self, read: Call, steps: list[object]) -> None:
        super().__init__(f"{literal(read)}.prepare", steps)


def _is_whole(value: object) -> bool:
    return isinstance(value, float) and value.is_integer() and abs(value) < _MOST_WRITTEN_WHOLE


def literal(value: object) -> str:
    """A value as Python source. Text goes through `repr`, so it can never become code."""
    if isinstance(value, int):
        return repr(value)
    if isinstance(value, float):
        return repr(value) if math.isfinite(value) else f'float("{value}")'
    if isinstance(value, Call):
        named = [f"{name}={literal(item)}" for name, item in value.keywords.items()]
        return f"{value.function}({', '.join([*map(literal, value.arguments), *named])})"
    if isinstance(value, list) and all(map(_is_whole, value)):
        return str([int(item) for item in value])
    if isinstance(value, list | tuple):
        items = ", ".join(map(literal, value))
        return f"[{items}]" if isinstance(value, list) else f"({items}{',' * (len(value) == 1)})"
    if isinstance(value, Mapping):
        return "{" + ", ".join(f"{literal(k)}: {literal(v)}" for k, v in value.items()) + "}"
    if isinstance(value, str) and not {'"', "'"} & set(value):
        return f'"{repr(value)[1:-1]}"'
    return repr(value)


def _column(name: object, cells: list[object]) -> str:
    lines = [f"    {literal(name)}: ["]
    for position, cell in enumerate(map(literal, cells)):
        if position and len(lines[-1]) + len(cell) < _WIDTH:
            lines[-1] += f" {cell},"
        else:
            lines.append(f"        {cell},")
    return "\n".join([*lines, "    ],\n"])


def _wrapped(value: object) -> str:
    if isinstance(value, PreparedCall):
        return f"{value.function}({_wrapped(*value.arguments)})"
    source = literal(value)
    is_table = isinstance(value, dict) and all(isinstance(item, list) for item in value.values())
    if len(source) > _WIDTH and isinstance(value, dict) and is_table:
        return "{\n" + "".join(_column(name, cells) for name, cells in value.items()) + "}"
    if len(source) > _WIDTH and isinstance(value, dict):
        # A mapping that is not a table is the argument of a call, and is indented as one.
        pairs = "".join(f"        {literal(k)}: {literal(v)},\n" for k, v in value.items())
        return "{\n" + pairs + "    }"
    if len(source) <= _WIDTH or not isinstance(value, list):
        return source
    if all(isinstance(item, int | float) for item in value):
        body = "\n".join(_LINE_OF_NUMBERS.findall(source[1:-1]))
    else:
        body = ",\n".join(map(literal, value))
    return "[\n    " + body.replace("\n", "\n    ") + ",\n]"


def call_source(function: str, arguments: Mapping[str, object], *positional: str) -> str:
    """A call for a snippet, with an argument on each line and a place for each value."""
    lines = [*positional, *(f"{name}={{{name}}}" for name in arguments)]
    return f"pyepi.{function}(\n" + "".join(f"    {line},\n" for line in lines) + ")"


class Snippet:
    """Code with `{name}` where each of `inputs` goes, then a print for each entry of `shows`.

    `shows` maps a key of the report's values to the expression that gives it.
    """

    def __init__(self, code: str, shows: Mapping[str, str], /, **inputs: object) -> None:
        self.code, self.shows, self.inputs = code, shows, inputs

    def source(self) -> str:
        literals = {name: _wrapped(value) for name, value in self.inputs.items()}
        body = dedent(self.code).strip().format_map(literals)
        prints = "".join(f"print({literal(key)}, {code})\n" for key, code in self.shows.items())
        return f"import pyepi\n\n{body}\n\n{prints}"
