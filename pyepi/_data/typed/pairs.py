"""Splitting `age=47,5; smoker=no`, where names and values may hold any of those marks."""

import re
from collections.abc import Callable, Iterable, Iterator, Mapping
from functools import partial
from itertools import islice
from typing import Any

from pyepi._data.dataset import DataSet
from pyepi._data.errors import UnreadableError, excerpt, within_limit
from pyepi._data.naming import some_of
from pyepi._data.objects import is_table, plain_items
from pyepi._data.words import folded
from pyepi._language.messages import Messages

_ = Messages(__name__)

LONGEST_TEXT = 20_000
_MOST_MARKS_INSIDE = 40
_END_OF_PAIR = re.compile(r";|,(?=[^,;=]*+=)|$")


def _last_known(
    text: str, marks: str | re.Pattern[str], is_known: Callable[[str], bool]
) -> int | None:
    cuts = [mark.start() for mark in islice(re.finditer(marks, text), _MOST_MARKS_INSIDE)]
    return next((cut for cut in reversed(cuts) if is_known(text[:cut].strip())), None)


def split_pairs(
    text: str,
    is_name: Callable[[str], bool],
    is_value: Callable[[str, str], bool] = lambda _name, _value: False,
) -> Iterator[tuple[str | None, str]]:
    """Each name with its value, or None with a piece that has no `=`.

    The longest known name, and then the longest value known for it, are taken whole.
    """
    for rest in within_limit(text, LONGEST_TEXT).splitlines():
        while rest := rest.lstrip(" ;\t"):
            name, equals = None, _last_known(rest, "=", is_name)
            if equals is None and "=" in (piece := _END_OF_PAIR.split(rest, 1)[0]):
                equals = piece.index("=")
            if equals is not None:
                name, rest = rest[:equals].strip(), rest[equals + 1 :]
            end = _last_known(rest, _END_OF_PAIR, partial(is_value, name)) if name else None
            value = _END_OF_PAIR.split(rest, 1)[0] if end is None else rest[:end]
            if name is not None or value.strip():
                yield name, value.strip()
            rest = rest[len(value) + 1 :]


def pairs_in(text: str, data: DataSet) -> Iterator[tuple[str | None, str]]:
    """`split_pairs`, with the columns and the levels of a data set."""

    def is_level(name: str, value: str) -> bool:
        # Only a word can hold what ends a pair, so a column of numbers is not gone over.
        column = data.readable(name)
        factor = data.listed_levels(name) if column and column.words else None
        return factor is not None and folded(value) in map(folded, factor.levels)

    return split_pairs(text, data.__contains__, is_level)


def _declarations(raw: Any, data: DataSet) -> Iterator[tuple[str | None, object]]:
    if isinstance(raw, Mapping):
        for name, values in raw.items():
            yield from ((str(name), value) for value in _several(values))
    elif isinstance(raw, str):
        for name, text in pairs_in(raw, data):
            is_level = name and (levels := data.listed_levels(name)) and text in levels.levels
            yield from ((name, value) for value in ([text] if is_level else _split_codes(text)))
    else:
        yield from ((None, value) for value in _several(raw))


def _several(values: Any) -> list[Any]:
    is_one = isinstance(values, str | bytes) or not isinstance(values, Iterable) or is_table(values)
    is_one = is_one or getattr(values, "ndim", 1) == 0
    return [values] if is_one else plain_items(values)


def _split_codes(text: str) -> list[str]:
    """`99,9` is one code, but `9,99` and `99,999` would be no usual ones."""
    if re.fullmatch(r"[-\d., ]+", text) and not re.fullmatch(r"-?\d\d+,\d", text):
        return re.split(r"[, ]+", text)
    return re.split(r",\s*(?!\d)|,\s+", text)


def read_missing(raw: object, data: DataSet) -> dict[str | None, list[str]]:
    """The values declared missing, by column or under None for all: `999; age=-1, 99`."""
    declared: dict[str | None, list[str]] = {}
    for name, value in _declarations(raw, data):
        column = None if name is None else data.heading(name)
        if name is not None and column is None:
            raise UnreadableError(
                _(
                    "There is no column “{column}”. The columns are: {choices}.",
                    column=excerpt(name),
                    choices=some_of(list(data)),
                )
            )
        if text := str(value).strip().replace("−", "-"):
            declared.setdefault(column, []).append(text)
    return declared
