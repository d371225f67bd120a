"""Reading a course file. docs/hosting.md describes the format."""

import re
from pathlib import Path

from pyepi._data.errors import InputError, UnreadableError, excerpt
from pyepi._exercises.files.entries import Entry, FormatError
from pyepi._exercises.files.loading import read_homework
from pyepi._exercises.files.texts import Texts
from pyepi._exercises.files.toml_text import MOST_BYTES, decoded, line_of, parsed
from pyepi._exercises.homework import Homework
from pyepi._framework.chapters import CHAPTERS, Chapter
from pyepi._language.conventions import Language, language, language_codes
from pyepi._language.messages import Messages, Text, plain
from pyepi._publish.course.logo import Logo, read_logo
from pyepi._publish.course.markdown import folded
from pyepi._publish.course.own import Course

_ = Messages(__name__)

FORMAT, VERSION = "pyepi.course", 1
_KEYS = ("format", "version", "language", "title", "description", "logo", "chapters", "homework")
_MOST_HOMEWORK, _LONGEST_TITLE = 100, 100
_FIELD = "--course"


def _content(path: Path) -> bytes:
    try:
        with path.open("rb") as file:
            return file.read(MOST_BYTES + 1)
    except (OSError, ValueError):
        message = _("The file “{path}” cannot be read.", path=excerpt(str(path), 200))
        raise UnreadableError(message) from None


def _named_file(entry: Entry, folder: Path) -> Path:
    """A course written on Windows is built on Linux by the Pages workflow."""
    return folder / entry.string().replace("\\", "/")


def _language(root: Entry) -> Language:
    if root.under("format").value != FORMAT:
        line = f'format = "{FORMAT}"'
        raise root.fault(
            _("This is not a course file, which starts with the line {line}.", line=line)
        )
    root.under("version").check_version(
        VERSION, _("This course file needs a newer version of pyepi.")
    )
    root.table(_KEYS)
    return language(root.under("language").one_of(language_codes()))


def _title(entry: Entry, texts: Texts) -> Text:
    title = texts.optional(entry)
    if title and any(len(plain(title, language(c))) > _LONGEST_TITLE for c in language_codes()):
        raise entry.fault(_("This heads every page: keep it to {n} characters.", n=_LONGEST_TITLE))
    return title


def _logo(entry: Entry, folder: Path) -> Logo:
    path = _named_file(entry, folder)
    try:
        return read_logo(_content(path))
    except UnreadableError as error:
        raise entry.fault(error.message) from None


def _chapters(entry: Entry) -> list[Chapter]:
    numbers = set()
    for item in entry.items(1, len(CHAPTERS)):
        if type(item.value) is not int or not 1 <= item.value <= len(CHAPTERS):
            raise item.fault(_("Give a chapter's number, from 1 to {n}.", n=len(CHAPTERS)))
        if item.value in numbers:
            raise item.fault(_("Chapter {number} is already listed.", number=item.value))
        numbers.add(item.value)
    return [chapter for chapter in CHAPTERS if chapter.number in numbers]


def _one_homework(entry: Entry, folder: Path) -> tuple[str, Homework]:
    if isinstance(entry.value, str):
        entry = entry._replace(value={"file": entry.value})
    entry.table(("file", "id"))
    path, given = _named_file(entry.under("file"), folder), entry.under("id")
    try:
        homework = read_homework(_content(path))
    except FormatError as error:
        raise InputError(_FIELD, error.in_file(str(path))) from None
    except UnreadableError as error:
        raise entry.under("file").fault(error.message) from None
    name = given.identifier() if given else folded(path.stem)
    if not re.fullmatch("[A-Za-z0-9_-]{1,60}", name):
        raise entry.fault(_("This file's name cannot serve in an address. Add an “id”."))
    return name, homework


def _homework(entry: Entry, folder: Path) -> dict[str, Homework]:
    found: dict[str, Homework] = {}
    for item in entry.items(0, _MOST_HOMEWORK) if entry else ():
        name, homework = _one_homework(item, folder)
        if name.lower() in map(str.lower, found):
            raise item.fault(_("Another homework already has the id “{id}”.", id=name))
        found[name] = homework
    return found


def _course(root: Entry, folder: Path) -> Course:
    lang, logo, chapters = _language(root), root.under("logo"), root.under("chapters")
    return Course(
        lang,
        _title(root.under("title"), Texts(lang)),
        Texts(lang).optional(root.under("description")),
        _logo(logo, folder) if logo else None,
        _chapters(chapters) if chapters else CHAPTERS,
        _homework(root.under("homework"), folder),
    )


def _text(path: Path) -> str:
    try:
        return decoded(_content(path))
    except FormatError as error:
        raise FormatError(
            (), _("A course file is short text, saved as UTF-8."), error.line
        ) from None


def read_course(path: Path) -> Course:
    """Raises `InputError`, which names the faulty file and line."""
    text = ""
    try:
        text = _text(path)
        return _course(Entry(parsed(text)), path.parent)
    except FormatError as error:
        if error.path:
            error.line = line_of(text, error.path) or 1
        raise InputError(_FIELD, error.in_file(str(path))) from None
    except UnreadableError as error:
        raise InputError(_FIELD, error.message) from None
