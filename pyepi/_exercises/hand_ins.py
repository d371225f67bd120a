"""The small file that a student hands in. It holds their answers, and no mark."""

import json
from binascii import crc32
from collections.abc import Mapping
from typing import Any, NamedTuple

from pyepi._data.errors import UnreadableError
from pyepi._exercises.homework import student_key
from pyepi._exercises.scoring import Tries
from pyepi._language.conventions import language_codes
from pyepi._language.messages import Messages

_ = Messages(__name__)

_FORMAT, _VERSION = "pyepi.hand-in", 1
MOST_BYTES = 1_000_000
# Enough of a file to tell what it is.
HEAD_BYTES = 400
LONGEST_NAME = 100
# Of more tries at one question, the first ones and the last are kept.
MOST_TRIES = 10


class HandIn(NamedTuple):
    """`homework` and `edition` are the homework's fingerprint and edition.

    `saved` is the time by the student's device, in ISO 8601 UTC. `numbers` is a digest of the
    student's inputs, so that their answers are never marked against others.
    """

    homework: str
    title: str
    student: str
    lang: str
    saved: str
    tries: Tries
    edition: str
    numbers: str


class DamagedError(UnreadableError):
    def __init__(self) -> None:
        super().__init__(_("This file is damaged, or was changed after it was saved."))


class OversizeError(UnreadableError):
    def __init__(self) -> None:
        super().__init__(_("A student's file has at most {n} MB.", n=1))


def _check(content: Mapping[str, Any]) -> str:
    """Finds accidents. It is no signature: a page with no server can keep no secret."""
    fields = [content.get(name) for name in HandIn._fields]
    return f"{crc32(json.dumps(fields, sort_keys=True).encode()):08x}"


def write_hand_in(hand_in: HandIn) -> bytes:
    tries = {
        exercise: {
            name: [*given[:-1][: MOST_TRIES - 1], *given[-1:]] for name, given in own.items()
        }
        for exercise, own in hand_in.tries.items()
    }
    content = hand_in._replace(tries=tries)._asdict()
    whole = {"format": _FORMAT, "version": _VERSION, **content, "check": _check(content)}
    return json.dumps(whole, ensure_ascii=False).encode(errors="backslashreplace")


def _are_tries(value: object) -> bool:
    return isinstance(value, dict) and all(
        isinstance(own, dict)
        and all(
            isinstance(given, list)
            and len(given) <= MOST_TRIES
            and all(isinstance(text, str) for text in given)
            for given in own.values()
        )
        for own in value.values()
    )


def is_hand_in(content: bytes) -> bool:
    """Whether a file is meant as one, even if it is damaged."""
    return _FORMAT in content[:HEAD_BYTES].replace(b"\0", b"").decode("latin-1")


def read_hand_in(content: bytes) -> HandIn:
    """Raises `DamagedError`, `OversizeError`, or `UnreadableError` for a file of another kind."""
    if content.strip() and not is_hand_in(content):
        raise UnreadableError(_("This is not a file that a student handed in."))
    if len(content) > MOST_BYTES:
        raise OversizeError
    try:
        whole = json.loads(content)
        if whole["version"] > _VERSION:
            raise UnreadableError(_("This file needs a newer version of pyepi."))
        hand_in = HandIn(*(whole[name] for name in HandIn._fields))
        is_whole = whole["check"] == _check(whole)
    except (ValueError, LookupError, TypeError, RecursionError):
        raise DamagedError from None
    if not (
        is_whole
        and all(isinstance(whole[name], str) for name in HandIn._fields if name != "tries")
        and hand_in.lang in language_codes()
        and len(hand_in.student) <= LONGEST_NAME
        and student_key(hand_in.student)
        and _are_tries(hand_in.tries)
    ):
        raise DamagedError
    return hand_in
