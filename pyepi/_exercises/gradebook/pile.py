"""Sorting a class's files: one paper for each student, and the rest named with the reason."""

import io
from collections.abc import Callable, Iterable, Iterator
from typing import Literal, NamedTuple

from pyepi._data.errors import UnreadableError, excerpt
from pyepi._exercises.gradebook.names import by_surname
from pyepi._exercises.gradebook.papers import MarkedPaper
from pyepi._exercises.hand_ins import MOST_BYTES, DamagedError, HandIn, read_hand_in
from pyepi._exercises.homework import Homework, student_key
from pyepi._exercises.scoring import shown_points
from pyepi._language.conventions import language
from pyepi._language.messages import Messages, Text, plain

_ = Messages(__name__)

MOST_ENTRIES = 5_000
_LONGEST_QUOTED = 80
_OFFICE_ENTRIES = ("[Content_Types].xml", "mimetype")

File = tuple[str, bytes]


class SetAside(NamedTuple):
    file: str
    kind: Literal["duplicate", "damaged", "foreign"]
    reason: Text


class Pile(NamedTuple):
    """`papers` go with the names of their files, in the order of the students' surnames."""

    papers: list[tuple[str, MarkedPaper]]
    set_aside: list[SetAside]


def _is_clutter(path: str) -> bool:
    return path.endswith(("/", ".DS_Store", "Thumbs.db")) or path.startswith("__MACOSX/")


def _unpacked(name: str, content: bytes) -> list[File]:
    """A platform gives a class's files as one ZIP. What cannot be unpacked comes out empty."""
    import zipfile

    try:
        archive = zipfile.ZipFile(io.BytesIO(content))
    except Exception:
        # A damaged archive surfaces as nearly any kind of exception.
        return [(name, b"")]
    entries = [entry for entry in archive.infolist() if not _is_clutter(entry.filename)]
    if not 0 < len(entries) <= MOST_ENTRIES or set(archive.namelist()) & set(_OFFICE_ENTRIES):
        return [(name, content)]

    def read(entry: zipfile.ZipInfo) -> bytes:
        try:
            if entry.compress_type in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
                with archive.open(entry) as file:
                    # Enough of a large file to tell what it is.
                    return file.read(MOST_BYTES if entry.file_size <= MOST_BYTES else 400)
        except Exception:
            return b""
        return b""

    return [(f"{name}/{entry.filename}", read(entry)) for entry in entries]


def loose_files(files: Iterable[File]) -> Iterator[File]:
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


def sort_out(
    homework: Homework, files: Iterable[File], marked: Callable[[HandIn], MarkedPaper | None]
) -> Pile:
    """Of one student's files, the last saved counts."""
    by_student: dict[str, list[tuple[str, MarkedPaper]]] = {}
    pile, fingerprint = Pile([], []), homework.fingerprint
    for name, content in files:
        try:
            hand_in = read_hand_in(content)
        except UnreadableError as error:
            is_damaged = isinstance(error, DamagedError)
            pile.set_aside.append(
                SetAside(name, "damaged" if is_damaged else "foreign", error.message)
            )
            continue
        if hand_in.homework == fingerprint and (paper := marked(hand_in)):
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
