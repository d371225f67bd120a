"""A study: a data file, its preparation and its report, and the `.pyepi` file that holds them."""

import json
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, TypeAlias

from pyepi._data.dataset import DATE_ORDERS
from pyepi._data.errors import StepError, UnreadableError
from pyepi._data.files.limits import MEGABYTE, MOST_BYTES, check_bytes
from pyepi._data.report_items import Outline, outline_from, stored_outline
from pyepi._language.conventions import SOURCE_LANGUAGE, language_codes
from pyepi._language.messages import Messages

_ = Messages(__name__)

Step: TypeAlias = Mapping[str, Any]

EXTENSION = "pyepi"
_FORMAT = "pyepi.study"
# A reader of version 1 would drop a report unseen. A study that has none stays open to it.
_WITHOUT_REPORT, _WITH_REPORT = 1, 2
_SETTINGS = "study.json"
_MOST_BYTES_OF_SETTINGS = 10 * MEGABYTE
# The name of the settings in the first header of a ZIP, or in the list of entries that ends it.
_FIRST_ENTRY = rb"(?s)PK\x03\x04.{22}\x0a\x00..study\.json"
_LISTED_ENTRY = rb"(?s)PK\x01\x02.{24}\x0a\x00.{16}study\.json"
_END_SEARCHED = 4_000


@dataclass(frozen=True, slots=True)
class Study:
    """`content` and `name` are the data file's. `lang` decides how it is read, whoever reads it.

    A report of typed numbers needs no data, and `content` is then empty.
    """

    content: bytes = field(repr=False)
    name: str = ""
    lang: str = SOURCE_LANGUAGE
    sheet: str | None = None
    date_order: str | None = None
    steps: Sequence[Step] = ()
    report: Outline = field(default_factory=Outline)


def is_study(content: bytes) -> bool:
    """Whether a file is meant as a study, even if it is damaged."""
    return content.startswith(b"PK") and bool(
        re.match(_FIRST_ENTRY, content) or re.search(_LISTED_ENTRY, content[-_END_SEARCHED:])
    )


def as_study(source: object) -> Study | None:
    if isinstance(source, bytes | bytearray | memoryview) and is_study(content := bytes(source)):
        return read_study(content)
    return source if isinstance(source, Study) else None


def study_from(settings: Mapping[str, Any], content: bytes) -> Study | bytes:
    """A study as a page sends it. A saved one has settings of its own, and is left as it is."""
    if is_study(content):
        return content
    lang = settings["lang"] if settings["lang"] in language_codes() else SOURCE_LANGUAGE
    sheet, date_order = settings.get("sheet"), settings.get("date_order")
    report = outline_from(settings["report"]) if "report" in settings else Outline()
    return Study(content, settings["name"], lang, sheet, date_order, settings["steps"], report)


def _entry_of(name: str) -> str:
    """The data file's place in the ZIP. Only its extension is kept, so any name is safe."""
    extension = re.search(r"\.[A-Za-z0-9]{1,8}\Z", name)
    return "data" + (extension[0].lower() if extension else "")


def write_study(study: Study) -> bytes:
    """Raises `UnreadableError` rather than write a file that would not open."""
    from pyepi._data.files.archives import zipped
    from pyepi._data.preparing import read_steps

    settings = {
        "format": _FORMAT,
        "version": _WITHOUT_REPORT,
        "name": study.name,
        "file": _entry_of(study.name),
        "lang": study.lang,
        "sheet": study.sheet or None,
        "date_order": study.date_order or None,
        "steps": read_steps(study.steps),
    }
    if study.report.title or study.report.items:
        settings |= {"version": _WITH_REPORT, "report": stored_outline(study.report)}
    text = json.dumps(settings, indent=1, ensure_ascii=False).encode(errors="backslashreplace")
    check_bytes(len(text), _MOST_BYTES_OF_SETTINGS)
    return zipped({_SETTINGS: text, _entry_of(study.name): study.content})


def _damaged() -> UnreadableError:
    return UnreadableError(
        _("This study file is damaged. Open another copy of it, or the original data file.")
    )


def _settings(text: bytes) -> dict[str, Any]:
    try:
        settings = json.loads(text)
    except (ValueError, RecursionError):
        raise _damaged() from None
    if not isinstance(settings, dict) or settings.get("format") != _FORMAT:
        raise _damaged()
    version = settings.get("version")
    if type(version) is int and version > _WITH_REPORT:
        raise UnreadableError(
            _(
                "This study was saved by a newer version of pyepi. Open it with that version: "
                "reload the site while online, or update the package."
            )
        )
    if not (
        type(version) is int
        and version in (_WITHOUT_REPORT, _WITH_REPORT)
        and isinstance(settings.get("name"), str)
        and isinstance(settings.get("file"), str)
        and isinstance(settings.get("sheet"), str | None)
        and isinstance(settings.get("steps"), list)
        and settings.get("lang") in language_codes()
        and settings.get("date_order") in (None, *DATE_ORDERS)
    ):
        raise _damaged()
    return settings


def _report(settings: Mapping[str, Any]) -> Outline:
    if settings["version"] == _WITHOUT_REPORT:
        return Outline()
    try:
        return outline_from(settings.get("report"))
    except ValueError:
        raise _damaged() from None


def read_study(content: bytes) -> Study:
    """Raises `UnreadableError`. Unknown keys and entries are passed over."""
    from pyepi._data.files.archives import unzipped
    from pyepi._data.preparing import read_steps

    check_bytes(len(content))
    settings = _settings(unzipped(content, _SETTINGS, _MOST_BYTES_OF_SETTINGS) or b"")
    file = unzipped(content, settings["file"], MOST_BYTES)
    if file is None or settings["file"] == _SETTINGS or is_study(file):
        raise _damaged()
    try:
        steps = read_steps(settings["steps"])
    except StepError as error:
        raise UnreadableError(error.in_study().message) from None
    sheet, date_order = settings.get("sheet"), settings.get("date_order")
    return Study(
        file, settings["name"], settings["lang"], sheet, date_order, steps, _report(settings)
    )
