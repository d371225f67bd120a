"""Every fault of an exercise, and what is left of it once the faulty parts are set aside."""

from typing import Any, NamedTuple

from pyepi._browser.authoring.editing import Editing
from pyepi._browser.authoring.working import Table, Working, key_of
from pyepi._exercises.exercise import Exercise
from pyepi._exercises.files.entries import Entry, FormatError, Path
from pyepi._exercises.files.exercises import WrittenExercise
from pyepi._exercises.files.questions import MOST_QUESTIONS, read_points
from pyepi._language.messages import Messages, Text

_ = Messages(__name__)


class Checked(NamedTuple):
    """`sound` and `exercise` are None if nothing is left that a student could answer."""

    faults: dict[Path, Text]
    sound: Table | None = None
    exercise: Exercise | None = None


def _keyed(path: Path, working: Working) -> Path:
    steps: list[str | int] = []
    for step in path:
        is_keyed = isinstance(step, int) and steps[-1] in ("questions", "options")
        steps.append(key_of(working.get((*steps, step))) if is_keyed else step)
    return tuple(steps)


def _read(source: Any, editing: Editing) -> Exercise:
    entry = Entry(source)
    written = WrittenExercise(entry, editing.main, 1)
    written.solution = editing.solution
    if entry.under("points"):
        read_points(entry.under("points"))
    asked = [each if isinstance(each, str) else key_of(each) for each in source["questions"]]
    to_meet = repr((source.get("vary"), sorted(asked)))
    if to_meet == editing.solved.bounds_met:
        return written.on(written.solution)
    exercise = written.check()
    editing.solved.bounds_met = to_meet
    return exercise


def checked(editing: Editing) -> Checked:
    if editing.refusal:
        return Checked({("inputs",): editing.refusal.message})
    faults: dict[Path, Text] = {}
    rest = Working(editing.source, editing.main)
    if len(rest.questions) > MOST_QUESTIONS:
        faults["questions",] = _("An exercise has at most {n} questions.", n=MOST_QUESTIONS)
        del rest.questions[MOST_QUESTIONS:]
    while True:
        try:
            return Checked(faults, rest.source, _read(rest.source, editing))
        except FormatError as error:
            path = _keyed(error.path, rest)
            if path == ("questions",) and editing.questions:
                return Checked(faults)
            faults[path] = error.message
        part = path[:2] if path[0] == "questions" else path[:1]
        if part == ("title",):
            rest.put(part, "…")
        elif part == ("story",) and rest.get(part):
            rest.put(part, [])
        elif part in (("questions",), ("inputs",), ("story",)) or rest.get(part) is None:
            return Checked(faults)
        else:
            rest.put(part, None)
