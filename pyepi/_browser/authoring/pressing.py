"""What each button does to the exercise. It gives the id of what takes the focus next."""

from collections.abc import Callable
from functools import partial
from typing import Any

from pyepi._browser.authoring.boxes import id_of
from pyepi._browser.authoring.editing import PROSE, Editing
from pyepi._browser.authoring.paragraphs import paragraphs_in, put_paragraphs, put_parts
from pyepi._browser.authoring.working import Table, key_of, new_id, parts_in
from pyepi._exercises.files.entries import Path
from pyepi._exercises.files.texts import is_translated
from pyepi._language.conventions import language_codes


def _first_box(editing: Editing, *path: str | int) -> str:
    return id_of("text", *path, editing.codes[0])


def _add_question(editing: Editing, path: Path) -> str:
    name, form = new_id("q", list(map(key_of, editing.questions))), path[0]
    question: Table = {"id": name}
    if form != "number":
        question["options"] = [{"id": "a"}, {"id": "b"}]
    if form == "several":
        question["multiple"] = True
    editing.questions.append(question)
    return _first_box(editing, "questions", name, "prompt")


def _add_option(editing: Editing, path: Path) -> str:
    options = editing.get(path) or []
    name = new_id("", list(map(key_of, options)))
    options.append({"id": name})
    return _first_box(editing, *path, name, "text")


def _add_mistake(editing: Editing, path: Path) -> str:
    mistakes = editing.get(path) or []
    editing.put(path, [*mistakes, {}])
    return id_of("answer", *path, len(mistakes), "answer")


def _remove(editing: Editing, path: Path) -> str:
    editing.put(path, None)
    if path[0] in PROSE:
        put_parts(editing, str(path[0]), parts_in(editing.get(path[:1])))
    elif path[-2] == "mistakes" and not editing.get(path[:-1]):
        editing.put(path[:-1], None)
    return "undo"


def _move(step: int, editing: Editing, path: Path) -> str:
    items, moved = editing.get(path[:-1]), editing.get(path)
    if moved is None:
        return ""
    place = max(0, items.index(moved) + step)
    items.remove(moved)
    items.insert(place, moved)
    can_go_on = 0 < place < len(items) - 1
    return id_of("raise" if (step < 0) == can_go_on else "lower", *path)


def _add_language(editing: Editing, path: Path) -> str:
    editing.view["languages"] = [*editing.codes, path[0]]
    return id_of("text", "title", path[0])


def _without(code: str | int, editing: Editing, value: Any) -> Any:
    """A text that has no other language stays."""
    if is_translated(value):
        return editing.text_of({c: t for c, t in value.items() if c != code}) or value
    if isinstance(value, dict):
        return {key: _without(code, editing, item) for key, item in value.items()}
    return [_without(code, editing, item) for item in value] if isinstance(value, list) else value


def _remove_language(editing: Editing, path: Path) -> str:
    editing.view["languages"] = [c for c in language_codes() if c in editing.codes and c != path[0]]
    editing.questions[:] = _without(path[0], editing, editing.questions)
    for key in editing.exercise.keys() - {"inputs", "questions"}:
        editing.exercise[key] = _without(path[0], editing, editing.exercise[key])
    return "undo"


def _link(editing: Editing, path: Path) -> str:
    key, run, code, name = str(path[0]), int(path[1]), str(path[2]), path[3]
    text = "\n\n".join(paragraphs_in(editing, key, run).get(code, ()))
    if typed := editing.figures.first_in_doubt(text, code):
        text = f"{text[: typed.start]}{{{name}}}{text[typed.start + len(typed.text) :]}"
        put_paragraphs(editing, key, run, code, text)
    is_done = not editing.figures.first_in_doubt(text, code)
    return id_of("paragraphs" if is_done else "which", key, run, code)


def _reset_bounds(editing: Editing, _path: Path) -> str:
    editing.put(("vary",), True)
    return "undo"


_ACTIONS: dict[str, Callable[[Editing, Path], str]] = {
    "add-question": _add_question,
    "add-option": _add_option,
    "add-mistake": _add_mistake,
    "add-language": _add_language,
    "remove": _remove,
    "remove-language": _remove_language,
    "link": _link,
    "reset-bounds": _reset_bounds,
    "raise": partial(_move, -1),
    "lower": partial(_move, 1),
}


def press(editing: Editing, action: str, path: Path) -> str:
    # A name that holds a place may be about to mean another box.
    editing.view["typed"] = {}
    return _ACTIONS[action](editing, path)
