"""The inputs of an exercise's calculator, as its file gives them."""

from typing import Any

from pyepi._data.errors import InputError
from pyepi._exercises.files.entries import Entry
from pyepi._exercises.files.texts import Texts, authored, is_translated
from pyepi._exercises.solution import Solution


def _value(entry: Entry, texts: Texts) -> Any:
    """A label can name a column, so it keeps every character as it was typed."""
    if is_translated(entry.value):
        return authored({code: [each.string()] for code, each in texts.versions(entry).items()}, {})
    if isinstance(entry.value, list):
        return [_value(item, texts) for item in entry.items(0, len(entry.value))]
    return entry.value


def solved(calculator: str | None, entry: Entry, texts: Texts) -> Solution:
    """Raises `FormatError` unless the calculator accepts these inputs."""
    given = entry.table() if entry else {}
    solution = Solution(calculator, {name: _value(each, texts) for name, each in given.items()})
    try:
        solution["n"]
    except InputError as error:
        raise Entry(None, (*entry.path, error.field)).fault(error._message) from None
    return solution
