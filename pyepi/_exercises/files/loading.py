"""Reading a homework file. docs/homework-file.md describes the format."""

from collections.abc import Mapping
from typing import Any

from pyepi._data.errors import excerpt
from pyepi._exercises import catalogue
from pyepi._exercises.files.entries import Entry, FormatError
from pyepi._exercises.files.exercises import WrittenExercise
from pyepi._exercises.files.questions import read_points
from pyepi._exercises.files.texts import Texts
from pyepi._exercises.files.toml_text import check_plain, decoded, line_of, parsed
from pyepi._exercises.generator import FIRST_SEED
from pyepi._exercises.homework import Homework, Task
from pyepi._language.conventions import Language, language, language_codes
from pyepi._language.messages import Messages

_ = Messages(__name__)

FORMAT, VERSION = "pyepi.homework", 1
MOST_EXERCISES = 40
_RULES = ("hints", "retries", "solutions")
_KEYS = ("format", "version", "language", "title", "teacher", "instructions", *_RULES, "exercises")


def language_of(source: object) -> Language:
    """Checks the head of a file, and gives its main language."""
    if not isinstance(source, dict) or source.get("format") != FORMAT:
        raise FormatError(
            (),
            _(
                "This is not a homework file, which starts with the line {line}.",
                line=f'format = "{FORMAT}"',
            ),
        )
    root = Entry(source)
    root.under("version").check_version(VERSION, _("This homework needs a newer version of pyepi."))
    root.table(_KEYS)
    check_plain(source)
    return language(root.under("language").one_of(language_codes()))


def _from_course(entry: Entry) -> Task:
    entry.table(("course", "points"))
    name = entry.under("course").string()
    if not (found := catalogue.built_in(name)):
        raise entry.under("course").fault(
            _("The course has no exercise called “{name}”.", name=excerpt(name, 60))
        )
    first = found.exercise(FIRST_SEED)
    return Task(name, first.title, len(first.questions), found.is_varied, found.exercise)


def read_task(entry: Entry, lang: Language, number: int) -> Task:
    """The exercise is solved once, so that its faults come out now."""
    if "course" in entry.table():
        task = _from_course(entry)
    else:
        written = WrittenExercise(entry, lang, number)
        points = sum(question.points for question in written.check().questions)
        task = Task(written.id, written.title, points, written.is_varied, written.exercise)
    given = entry.under("points")
    return task._replace(points=read_points(given)) if given else task


def homework_from(source: Mapping[str, Any]) -> Homework:
    """From a file's content, as TOML or JSON gives it. Raises `FormatError`."""
    lang, root = language_of(source), Entry(source)
    tasks: dict[str, Task] = {}
    for number, entry in enumerate(root.under("exercises").items(1, MOST_EXERCISES), 1):
        task = read_task(entry, lang, number)
        if tasks.setdefault(task.id, task) is not task:
            raise entry.fault(_("Another exercise already has the id “{id}”.", id=task.id))
    title, teacher, instructions = (
        Texts(lang).optional(root.under(key)) for key in ("title", "teacher", "instructions")
    )
    listed = list(tasks.values())
    rules = {rule: root.under(rule).flag(True) for rule in _RULES}
    return Homework(source, lang, title or listed[0].title, teacher, instructions, listed, **rules)


def read_homework(content: bytes) -> Homework:
    """Raises `FormatError`, with the line of the fault."""
    text = decoded(content)
    source = parsed(text)
    try:
        return homework_from(source)
    except FormatError as error:
        error.line = line_of(text, error.path)
        raise
