"""Sorting a class's files: one paper for each student, and the rest named with the reason."""

import io
from collections.abc import Callable, Iterable, Iterator
from typing import TYPE_CHECKING, Literal, NamedTuple

from pyepi._data.errors import UnreadableError, excerpt
from pyepi._data.files.limits import MEGABYTE
from pyepi._exercises.gradebook.names import by_surname
from pyepi._exercises.gradebook.papers import MarkedPaper
from pyepi._exercises.hand_ins import (
    HEAD_BYTES,
    MOST_BYTES,
    DamagedError,
    HandIn,
    OversizeError,
    is_hand_in,
    read_hand_in,
)
from pyepi._exercises.homework import Homework, student_key
from pyepi._exercises.scoring import shown_points
from pyepi._language.conventions import language
from pyepi._language.messages import Messages, Text, plain

if TYPE_CHECKING:
    from zipfile import ZipFile, ZipInfo

_ = Messages(__name__)

MOST_ENTRIES = 5_000
# As it is given, and for its hand-ins once unpacked.
MOST_BYTES_IN_ZIP = 50 * MEGABYTE
_LONGEST_QUOTED = 80
_OFFICE_ENTRIES = ("[Content_Types].xml", "mimetype")

File = tuple[str, bytes]


class SetAside(NamedTuple):
    file: str
    kind: Literal["duplicate", "damaged", "foreign", "large"]
    reason: Text


class Pile(NamedTuple):
    """`papers` go with the names of their files, in the order of the students' surnames."""

    papers: list[tuple[str, MarkedPaper]]
    set_aside: list[SetAside]


def _is_clutter(path: str) -> bool:
    return path.endswith(("/", ".DS_Store", "Thumbs.db")) or path.startswith("__MACOSX/")


def _entry(archive: "ZipFile", entry: "ZipInfo") -> bytes:
    """Empty if it cannot be unpacked. Of any other file than a hand-in, the start alone."""
    import zipfile

    # Other methods unpack a whole block at once, whatever its size.
    if entry.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        return b""
    try:
        with archive.open(entry) as file:
            head = file.read(HEAD_BYTES)
            return head + file.read(MOST_BYTES + 1 - HEAD_BYTES) if is_hand_in(head) else head
    except Exception:
        return b""


def _too_large(name: str) -> list[File | SetAside]:
    reason = _(
        "A ZIP can hold {files} files and {size} MB at most. Unpack it, and drop the students' "
        "files here.",
        files=MOST_ENTRIES,
        size=MOST_BYTES_IN_ZIP // MEGABYTE,
    )
    return [SetAside(name, "large", reason)]


def _unpacked(name: str, content: bytes) -> list[File | SetAside]:
    """A platform gives a class's files as one ZIP."""
    import zipfile

    if len(content) > MOST_BYTES_IN_ZIP:
        return _too_large(name)
    try:
        archive = zipfile.ZipFile(io.BytesIO(content))
    except Exception:
        # A damaged archive surfaces as nearly any kind of exception.
        return [(name, b"")]
    entries = [entry for entry in archive.infolist() if not _is_clutter(entry.filename)]
    if not entries or set(archive.namelist()) & set(_OFFICE_ENTRIES):
        return [(name, content)]
    if len(entries) > MOST_ENTRIES:
        return _too_large(name)
    files: list[File | SetAside] = []
    room = MOST_BYTES_IN_ZIP
    for entry in entries:
        unpacked = _entry(archive, entry)
        if (room := room - len(unpacked)) < 0:
            return _too_large(name)
        files.append((f"{name}/{entry.filename}", unpacked))
    return files


def loose_files(files: Iterable[File]) -> Iterator[File | SetAside]:
    for name, content in files:
        yield from _unpacked(name, content) if content.startswith(b"PK") else [(name, content)]


def _foreign(homework: Homework, hand_in: HandIn) -> Text:
    if hand_in.title == plain(homework.title, language(hand_in.lang)):
        return _(
            "{student} answered another version of this homework, with other exercises or numbers.",
            student=hand_in.student,
        )
    return _(
        "{student} answered another homework: “{title}”.",
        student=hand_in.student,
        title=excerpt(hand_in.title, _LONGEST_QUOTED),
    )


def _duplicate(homework: Homework, paper: MarkedPaper, kept: tuple[str, MarkedPaper]) -> Text:
    file, student = kept[0], paper.hand_in.student
    if paper.hand_in.tries == kept[1].hand_in.tries:
        return _("{student} has the same answers in “{file}”.", student=student, file=file)
    return _(
        "{student} saved “{file}” later, and that one counts. This one would get {points} "
        "out of {total}.",
        student=student,
        file=file,
        points=shown_points(paper.points()),
        total=shown_points(homework.points),
    )


def _read(name: str, content: bytes) -> HandIn | SetAside:
    try:
        return read_hand_in(content)
    except DamagedError as error:
        return SetAside(name, "damaged", error.message)
    except OversizeError as error:
        return SetAside(name, "large", error.message)
    except UnreadableError as error:
        return SetAside(name, "foreign", error.message)


def sort_out(
    homework: Homework,
    files: Iterable[File | SetAside],
    marked: Callable[[HandIn], MarkedPaper | None],
) -> Pile:
    """Of one student's files, the last saved counts."""
    by_student: dict[str, list[tuple[str, MarkedPaper]]] = {}
    pile, fingerprint = Pile([], []), homework.fingerprint
    for file in files:
        name, hand_in = file[0], file if isinstance(file, SetAside) else _read(*file)
        if isinstance(hand_in, SetAside):
            pile.set_aside.append(hand_in)
        elif hand_in.homework == fingerprint and (paper := marked(hand_in)):
            by_student.setdefault(student_key(hand_in.student), []).append((name, paper))
        else:
            pile.set_aside.append(SetAside(name, "foreign", _foreign(homework, hand_in)))
    for own in by_student.values():
        kept, *others = sorted(own, key=lambda each: each[1].hand_in.saved, reverse=True)
        pile.papers.append(kept)
        pile.set_aside.extend(
            SetAside(name, "duplicate", _duplicate(homework, paper, kept)) for name, paper in others
        )
    pile.papers.sort(key=lambda each: by_surname(each[1].hand_in.student))
    return pile
