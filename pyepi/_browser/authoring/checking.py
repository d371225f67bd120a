"""Every fault of an exercise, and what is left of it once the faulty parts are set aside."""

import re
from typing import NamedTuple

from pyepi._browser.authoring.editing import Editing
from pyepi._browser.authoring.working import Table, Working, key_of
from pyepi._exercises.exercise import Exercise
from pyepi._exercises.files.entries import Entry, FormatError, Path
from pyepi._exercises.files.exercises import WrittenExercise
from pyepi._exercises.files.questions import MOST_QUESTIONS, read_points
from pyepi._exercises.varying.stale_results import StaleResultError
from pyepi._exercises.varying.story_figures import shown_inputs
from pyepi._language.messages import Messages, Text

_ = Messages(__name__)

# Also the word after a number, which may make it a duration, and the ends of paragraphs.
_FIGURES = re.compile(r"\{[^{}']*\}|\d+\s?[\w%]*|'show'|', '")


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


def _written(source: Table, editing: Editing) -> WrittenExercise:
    entry = Entry(source)
    if entry.under("points"):
        read_points(entry.under("points"))
    written = WrittenExercise(entry, editing.main, 1)
    written.solution = editing.solution
    return written


def _in_teachers_words(error: FormatError, source: Table, editing: Editing) -> Text:
    if error.path == ("vary",) and shown_inputs(Entry(source), editing.main) == set():
        return _(
            "Only the numbers that students are shown can vary. Type the calculator's numbers in "
            "the story, or show the table."
        )
    if isinstance(error, StaleResultError):
        return error.message
    if error.path[0] == "story" and not {"rows", "header", "caption"} & set(error.path):
        return _(
            "A number here would stay as it is while each student's data differ. Say below what "
            "it stands for."
        )
    return error.message


def _faults_of_varying(rest: Working, editing: Editing) -> dict[Path, Text]:
    """Trial draws are slow, so they are made again only when a figure or a question changes."""
    source, solved = rest.source, editing.solved
    worded = [each.get(key) for each in rest.questions for key in ("prompt", "hint", "answer")]
    texts = repr([source.get("story"), source.get("correction"), worded])
    tried = repr((source["vary"], sorted(map(key_of, rest.questions)), _FIGURES.findall(texts)))
    if tried not in solved.last_trial:
        found = {}
        try:
            _written(source, editing).check()
        except FormatError as error:
            found[_keyed(error.path, rest)] = _in_teachers_words(error, source, editing)
        solved.last_trial = {tried: found}
    return solved.last_trial[tried]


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
            exercise = _written(rest.source, editing).on(editing.solution)
            break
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
            rest.put(("vary",), None)
        elif part in (("questions",), ("inputs",), ("story",)) or rest.get(part) is None:
            return Checked(faults)
        else:
            rest.put(part, None)
    if rest.get(("vary",)) and (found := _faults_of_varying(rest, editing)):
        faults |= found
        rest.put(("vary",), None)
    return Checked(faults, rest.source, exercise)
