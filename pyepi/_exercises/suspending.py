"""A student's work in the 4,096 characters that a SCORM platform keeps.

docs/homework.md describes the format.
"""

import json
import zlib
from binascii import a2b_base64, b2a_base64
from typing import Any, NamedTuple

from pyepi._exercises.homework import Task, digest
from pyepi._exercises.sitting import Sitting, Work

ROOM = 4096
_VERSION = "1"


class Suspended(NamedTuple):
    """Of the exercises in `shortened`, the marks are kept and the answers are not."""

    text: str
    shortened: list[Task]


class Resumed(NamedTuple):
    """`is_whole` is false if some of the text was damaged, or was about other exercises."""

    work: Work
    is_whole: bool


def _names(sitting: Sitting, task: Task, work: Work) -> list[str]:
    return [question.name for question in sitting.marked(task, work).exercise.questions]


def _tag(sitting: Sitting, task: Task, work: Work) -> str:
    """Answers are kept by position, so they must not go to a package with other questions."""
    written = sitting.homework.source["exercises"][list(sitting.tasks).index(task.id)]
    given = [written.get(key) for key in ("calculator", "inputs", "vary")]
    return digest([task.id, _names(sitting, task, work), given])


def _row(sitting: Sitting, task: Task, work: Work, *, with_answers: bool) -> list[Any]:
    outcomes = sitting.outcomes(task, work)
    answers = sitting.counted(task, work) if with_answers else {}
    kept = {name: answers.get(name, int(right)) for name, right in outcomes.items()}
    return [int(task.id in work.finished), *map(kept.get, _names(sitting, task, work))]


def _packed(rows: dict[str, list[Any]]) -> str:
    content = zlib.compress(json.dumps(rows, separators=(",", ":")).encode(), 9)
    return f"{_VERSION}.{b2a_base64(content, newline=False).decode()}"


def suspended(sitting: Sitting, work: Work) -> Suspended:
    """The marks alone always fit: those of the largest homework take under half of the room.

    An exercise keeps all its answers or none, since a carried error is judged from the others.
    Those with nothing left to earn go first, and then the longest.
    """
    begun = {
        _tag(sitting, task, work): task
        for task in sitting.homework.tasks
        if task.id in work.finished or sitting.outcomes(task, work)
    }
    rows = {tag: _row(sitting, task, work, with_answers=True) for tag, task in begun.items()}
    waiting = sorted(
        begun, key=lambda tag: (sitting.is_done(begun[tag], work), len(json.dumps(rows[tag])))
    )
    while len(text := _packed(rows)) > ROOM:
        tag = waiting.pop()
        rows[tag] = _row(sitting, begun[tag], work, with_answers=False)
    return Suspended(text, [task for tag, task in begun.items() if tag not in waiting])


def resumed(sitting: Sitting, text: str) -> Resumed:
    if not text:
        return Resumed(Work(), True)
    version, _dot, content = text.partition(".")
    if version != _VERSION or len(text) > ROOM:
        return Resumed(Work(), False)
    tries, finished, settled = {}, [], {}
    try:
        rows = dict(json.loads(zlib.decompress(a2b_base64(content))))
        for task in sitting.homework.tasks:
            if row := rows.pop(_tag(sitting, task, Work()), None):
                own = dict(zip(_names(sitting, task, Work()), row[1:], strict=True))
                tries[task.id] = {n: [kept] for n, kept in own.items() if isinstance(kept, str)}
                settled[task.id] = {n: bool(kept) for n, kept in own.items() if kept in (0, 1)}
                finished += [task.id] if row[0] else []
    except (ValueError, TypeError, LookupError, RecursionError, zlib.error):
        return Resumed(Work(), False)
    return Resumed(Work(tries, finished, settled), not rows)
