"""TOML as text: reading it, finding the line of a value, and writing it."""

import re
import tomllib
from bisect import bisect_left
from collections.abc import Mapping, Sequence
from contextlib import suppress
from typing import Any

from pyepi._exercises.files.entries import FormatError, Path
from pyepi._language.messages import Messages

_ = Messages(__name__)

MOST_BYTES = 2_000_000
_DEEPEST = 12
_LINES_TRIED = 60
_CLOSINGS = [quotes + bracket for quotes in ("", '"""', "'''") for bracket in ("", "]", "}")]
# The parser's time and memory grow with the square of the number of parts in a dotted name.
_NAME_PART = r"""\.[ \t]*+(?:[\w-]++|"(?:[^"\\\n]|\\.)*+"|'[^'\n]*+')[ \t]*+"""
_LONG_NAME = re.compile(f"(?:{_NAME_PART}){{100}}")


def too_large() -> FormatError:
    return FormatError((), _("This is too large for a homework: the limit is {n} MB.", n=2))


def decoded(content: bytes) -> str:
    if len(content) > MOST_BYTES:
        raise too_large()
    encoding = "utf-16" if content[:2] in (b"\xff\xfe", b"\xfe\xff") else "utf-8-sig"
    try:
        return re.sub("\r\n?", "\n", content.decode(encoding))
    except UnicodeDecodeError as error:
        message = _("This is not text in UTF-8. Save the homework file again in that encoding.")
        raise FormatError((), message, content.count(b"\n", 0, error.start) + 1) from None


def check_plain(value: object, path: Path = ()) -> None:
    """What a homework holds must go into JSON, and come back the same."""
    if len(path) > _DEEPEST:
        raise FormatError(path, _("This is nested too deeply."))
    if isinstance(value, dict | list):
        for key, item in value.items() if isinstance(value, dict) else enumerate(value):
            check_plain(item, (*path, key))
    elif not (isinstance(value, str) or (isinstance(value, int | float) and abs(value) < 1e300)):
        raise FormatError(path, _("Put this value between quotation marks."))


def parsed(text: str) -> dict[str, Any]:
    if found := _LONG_NAME.search(text):
        line = text.count("\n", 0, found.start()) + 1
        raise FormatError((), _("This is nested too deeply."), line)
    try:
        return tomllib.loads(text)
    except (ValueError, RecursionError) as error:
        found = re.search(r"at line (\d+)", str(error))
        is_repeat = re.search("overwrite|twice|Duplicate|redefine", str(error))
        message = (
            _("This name was already given a value.")
            if is_repeat
            else _(
                "This is not valid TOML. Check that text is between straight quotation marks, "
                "that brackets are closed, and that numbers have a decimal point."
            )
        )
        line = int(found[1]) if found else text.rstrip().count("\n") + 1
        raise FormatError((), message, line) from None


def _depth_reached(value: Any, path: Path) -> int:
    for depth, key in enumerate(path):
        if isinstance(value, str):
            return depth
        try:
            value = value[key]
        except (LookupError, TypeError):
            return depth
    return len(path)


def _beginning(lines: Sequence[str], count: int) -> dict[str, Any]:
    """What the first lines hold. A list or a text that is left open is closed."""
    for end in range(count, min(count + _LINES_TRIED, len(lines)) + 1):
        for closing in _CLOSINGS:
            with suppress(tomllib.TOMLDecodeError):
                return tomllib.loads("\n".join([*lines[:end], closing]))
    return {}


def line_of(text: str, path: Path) -> int | None:
    """Where the value at `path` starts, or else the table that lacks it.

    The parser keeps no positions, so this finds the shortest beginning of the text that holds it.
    """
    lines = text.split("\n")
    wanted = _depth_reached(tomllib.loads(text), path)

    def is_reached(count: int) -> bool:
        return _depth_reached(_beginning(lines, count), path) == wanted

    return bisect_left(range(len(lines)), True, key=is_reached) if wanted else None


def written(source: Mapping[str, Any]) -> str:
    import tomli_w

    return tomli_w.dumps(source, multiline_strings=True, indent=2)
