"""The Python that gives a report's figures."""

import math
from collections.abc import Mapping
from textwrap import dedent, fill

_WIDTH = 72


def literal(value: object) -> str:
    """A value as Python source. Text goes through `repr`, so it can never become code."""
    if isinstance(value, list | tuple):
        items = ", ".join(map(literal, value))
        return f"[{items}]" if isinstance(value, list) else f"({items}{',' * (len(value) == 1)})"
    if isinstance(value, Mapping):
        return "{" + ", ".join(f"{literal(k)}: {literal(v)}" for k, v in value.items()) + "}"
    if isinstance(value, float) and not math.isfinite(value):
        return f'float("{value}")'
    if isinstance(value, str) and not {'"', "'"} & set(value):
        return f'"{repr(value)[1:-1]}"'
    return repr(value)


def _wrapped(value: object) -> str:
    source = literal(value)
    if len(source) <= _WIDTH or not isinstance(value, list):
        return source
    if all(isinstance(item, int | float) for item in value):
        body = fill(source[1:-1], _WIDTH, break_on_hyphens=False, break_long_words=False)
    else:
        body = ",\n".join(map(literal, value))
    return "[\n    " + body.replace("\n", "\n    ") + ",\n]"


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
