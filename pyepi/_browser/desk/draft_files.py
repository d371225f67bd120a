"""A draft saved as a homework file, and opened again, finished or not."""

from collections.abc import Mapping
from typing import Any

from pyepi._browser.desk.reviewing import TEXTS, settled
from pyepi._exercises.files.entries import Entry, FormatError
from pyepi._exercises.files.loading import homework_from, language_of, read_homework
from pyepi._exercises.files.texts import Texts
from pyepi._exercises.files.toml_text import decoded, line_of, parsed, written
from pyepi._language.conventions import language
from pyepi._language.messages import plain

# The first line of a file that was saved with faults. Any other file must have none.
_UNFINISHED = "# unfinished\n"
_MOST_DRAFTED = 1000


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


def _check_outline(source: Mapping[str, Any]) -> None:
    """What the page needs in order to show a draft, and could not mend."""
    texts, root = Texts(language_of(source)), Entry(source)
    for key in TEXTS:
        if root.under(key):
            for version in texts.versions(root.under(key)).values():
                version.string()
    for rule in ("hints", "retries", "solutions"):
        root.under(rule).flag(True)
    for exercise in root.under("exercises").items(0, _MOST_DRAFTED):
        exercise.table()


def _source(content: bytes) -> Mapping[str, Any]:
    text = decoded(content)
    if not text.startswith(_UNFINISHED):
        return read_homework(content).source
    source = parsed(text)
    try:
        _check_outline(source)
    except FormatError as error:
        error.line = line_of(text, error.path)
        raise
    return source


def opened(request: Mapping[str, Any], files: Mapping[str, bytes]) -> dict[str, object]:
    try:
        return {"source": _source(files["homework"])}
    except FormatError as error:
        return {"refusal": plain(error.with_place, language(request["lang"]))}
