"""A draft saved as a homework file, and opened again, finished or not."""

from collections.abc import Mapping
from typing import Any

from pyepi._browser.desk.reviewing import settled
from pyepi._browser.desk.shapes import check_shape
from pyepi._exercises.files.entries import Entry, FormatError
from pyepi._exercises.files.loading import homework_from, language_of, read_homework
from pyepi._exercises.files.toml_text import decoded, line_of, parsed, written
from pyepi._language.conventions import language
from pyepi._language.messages import plain

# The first line of a file that was saved with faults. Any other file must have none.
_UNFINISHED = "# unfinished\n"


def _without_nulls(value: Any) -> Any:
    """TOML has none. In a list, an empty text keeps the place."""
    if isinstance(value, dict):
        return {key: _without_nulls(item) for key, item in value.items() if item is not None}
    if isinstance(value, list):
        return ["" if item is None else _without_nulls(item) for item in value]
    return value


def saved(request: Mapping[str, Any], _files: Mapping[str, bytes]) -> str:
    source = settled(_without_nulls(request["source"]), language(request["lang"]))
    try:
        homework_from(source)
    except FormatError:
        return _UNFINISHED + written(source)
    return written(source)


def _source(content: bytes) -> Mapping[str, Any]:
    text = decoded(content)
    if not text.startswith(_UNFINISHED):
        return read_homework(content).source
    source = parsed(text)
    try:
        language_of(source)
        check_shape(Entry(source))
    except FormatError as error:
        error.line = line_of(text, error.path)
        raise
    return source


def opened(request: Mapping[str, Any], files: Mapping[str, bytes]) -> dict[str, object]:
    try:
        return {"source": _source(files["homework"])}
    except FormatError as error:
        return {"refusal": plain(error.with_place, language(request["lang"]))}
