"""What the page says of a draft: its points, its faults, and its link once it has none."""

import json
from collections.abc import Mapping, Sequence
from functools import lru_cache
from typing import Any, NamedTuple

from pyepi._data.errors import UnreadableError, excerpt
from pyepi._data.typed.numbers import Reading, write_number
from pyepi._exercises.as_html import in_points
from pyepi._exercises.files import links
from pyepi._exercises.files.entries import Entry, FormatError
from pyepi._exercises.files.inputs import rows_held
from pyepi._exercises.files.loading import MOST_EXERCISES, language_of, read_task
from pyepi._exercises.files.questions import MOST_POINTS
from pyepi._exercises.files.texts import Texts
from pyepi._exercises.files.toml_text import MOST_BYTES, check_plain, too_large
from pyepi._exercises.generator import FIRST_SEED
from pyepi._inputs.fields import Real
from pyepi._language.conventions import Language, language
from pyepi._language.messages import Messages, Text, joined, plain

_ = Messages(__name__)

TEXTS = ("title", "teacher", "instructions")
_POINTS = Real("points", _("Points"), above=0, at_most=MOST_POINTS)

_PARTS = {
    "title": _("the title"),
    "story": _("the story"),
    "inputs": _("the calculator's numbers"),
    "questions": _("the questions"),
    "vary": _("“Different numbers for each student”"),
    "correction": _("the solution"),
}


class _Solved(NamedTuple):
    """An exercise without its `points`."""

    id: str
    points: float
    questions: int
    is_varied: bool
    has_rows: bool


@lru_cache(maxsize=2 * MOST_EXERCISES)
def _solved(written: str, code: str, index: int) -> _Solved | FormatError:
    """Kept, since the whole draft comes again after each keystroke."""
    entry = Entry(json.loads(written), ("exercises", index))
    try:
        check_plain(entry.value, entry.path)
        task = read_task(entry, language(code), index + 1)
        exercise = task.exercise(FIRST_SEED)
    except FormatError as error:
        return error
    has_rows = "course" not in entry.value and rows_held(exercise.solution()) > 0
    return _Solved(task.id, task.points, len(exercise.questions), task.is_varied, has_rows)


def _points(exercise: Mapping[str, Any], lang: Language) -> tuple[float | None, Text]:
    """As they were typed, or as a file gives them; or else why they are refused."""
    if "points" not in exercise:
        return None, None
    try:
        points = _POINTS.read(exercise["points"], Reading(lang))
    except UnreadableError as error:
        return None, error.message
    return int(points) if points == int(points) else points, None


def settled(source: Mapping[str, Any], lang: Language) -> dict[str, Any]:
    """With numbers in place of the points that were typed."""
    exercises = [
        {**exercise, "points": points} if (points := _points(exercise, lang)[0]) else exercise
        for exercise in source["exercises"]
    ]
    return {**source, "exercises": exercises}


class _ExerciseRow(NamedTuple):
    solved: _Solved | None
    fault: Text
    points: float | None
    points_fault: Text

    def told(self, lang: Language) -> dict[str, object]:
        facts: list[Text] = []
        if solved := self.solved:
            facts = [
                _.plural("{n} question", "{n} questions", solved.questions, n=solved.questions),
                _("different numbers for each student")
                if solved.is_varied
                else _("the same for all students"),
            ]
        return {
            "facts": plain(joined(facts, " · "), lang),
            "fault": plain(self.fault or "", lang),
            "points": self.points,
            "pointsFault": plain(self.points_fault or "", lang),
            "usualPoints": write_number(round(solved.points, 6), lang) if solved else "",
        }


def _to_mend(error: FormatError, exercise: Mapping[str, Any]) -> Text:
    """The reader's own message speaks of the file, and the editor explains the fault better."""
    if "course" in exercise:
        return error.message
    key, index = (*error.path[2:4], None, None)[:2]
    part = _PARTS.get(str(key))
    if key == "questions" and isinstance(index, int):
        part = _("question {number}", number=index + 1)
    if not part:
        return _("Press “Edit” to see what is left to do.")
    return _("Press “Edit”, and look at {part}.", part=part)


def _rows(source: Mapping[str, Any], lang: Language) -> list[_ExerciseRow]:
    rows, ids = [], set()
    for index, exercise in enumerate(source["exercises"]):
        written = json.dumps({key: exercise[key] for key in exercise if key != "points"})
        solved, points = _solved(written, source["language"], index), _points(exercise, lang)
        if isinstance(solved, FormatError):
            rows.append(_ExerciseRow(None, _to_mend(solved, exercise), *points))
        elif solved.id in ids:
            twice = _("Another exercise already has the id “{id}”.", id=excerpt(solved.id, 60))
            rows.append(_ExerciseRow(solved, twice, *points))
        else:
            ids.add(solved.id)
            rows.append(_ExerciseRow(solved, None, *points))
    return rows


def _head_faults(source: Mapping[str, Any]) -> dict[str, Text]:
    """By field, as "title.fr". Those of the whole homework are under "homework"."""
    try:
        texts = Texts(language_of({**source, "exercises": []}))
    except FormatError as error:
        return {"homework": error.with_place}
    faults: dict[str, Text] = {}
    for key in TEXTS:
        for code, version in texts.versions(Entry(source).under(key)).items():
            try:
                texts.optional(version)
            except FormatError as error:
                faults[f"{key}.{code}"] = error.message
    if len(source["exercises"]) > MOST_EXERCISES:
        faults["homework"] = _(
            "A homework has at most {n} exercises. Remove some.", n=MOST_EXERCISES
        )
    elif len(json.dumps(source, ensure_ascii=False).encode(errors="replace")) > MOST_BYTES:
        faults["homework"] = too_large().message
    return faults


def _total(rows: Sequence[_ExerciseRow]) -> Text:
    """Points are added up only once all are known."""
    count = _.plural("{n} exercise", "{n} exercises", len(rows), n=len(rows))
    points = [row.points or (row.solved.points if row.solved else 0) for row in rows]
    is_known = all(points) and not any(row.points_fault for row in rows)
    return joined([count, in_points(sum(points))], ", ") if is_known else count


def review(request: Mapping[str, Any], _files: Mapping[str, bytes]) -> dict[str, object]:
    """`link` is what follows `#h=`, or None while the draft cannot be given out."""
    source, lang = request["source"], language(request["lang"])
    faults = _head_faults(source)
    rows = _rows(source, lang)
    is_ready = rows and not faults and not any(row.fault or row.points_fault for row in rows)
    return {
        "faults": {field: plain(fault, lang) for field, fault in faults.items()},
        "exercises": [row.told(lang) for row in rows],
        "total": plain(_total(rows), lang) if rows else "",
        "hasRows": any(row.solved and row.solved.has_rows for row in rows),
        "isVaried": any(row.solved and row.solved.is_varied for row in rows),
        "link": links.packed(settled(source, lang)) if is_ready else None,
    }
