"""What each kind of control does to the exercise. A control is named by its kind and its path."""

import json
from collections.abc import Callable
from functools import partial

from pyepi._browser.authoring import numbers, story, varying
from pyepi._browser.authoring.editing import PROSE, Editing
from pyepi._browser.authoring.paragraphs import put_paragraphs, put_parts
from pyepi._browser.authoring.working import is_paragraph, parts_in
from pyepi._data.typed.numbers import parse_number
from pyepi._exercises.files.entries import Path


def _reworded(editing: Editing, path: Path, code: str, text: str) -> object:
    """Only what differs from the catalogue is kept, and then in each of the languages."""
    usual = {each: editing.usual_words(path, each) for each in editing.codes}
    own = editing.get(path)
    versions = dict(usual) if own is None else editing.versions(own)
    versions[code] = text.strip()
    if path[-1] != "hint":
        versions = {each: versions.get(each) or usual.get(each, "") for each in versions | usual}
    if versions == usual:
        return None
    if editing.takes_links(path):
        versions = {each: editing.figures.linked(words, each) for each, words in versions.items()}
    return editing.text_of(versions) or ""


def _text(editing: Editing, place: Path, text: str) -> None:
    path, code = place[:-1], str(place[-1])
    if editing.usual_words(path, code):
        is_option = path[2] == "options"
        if is_option:
            editing.put(path[:3], editing.get(path[:3]) or {})
        editing.put(path, _reworded(editing, path, code, text))
        if is_option:
            editing.put(path[:3], editing.get(path[:3]) or None)
        return
    written = editing.figures.linked(text, code) if editing.takes_links(path) else text
    editing.put(
        path, editing.text_of(editing.versions(editing.get(path)) | {code: written.strip()})
    )


def _paragraphs(editing: Editing, place: Path, text: str) -> None:
    key, run, code = str(place[0]), int(place[1]), str(place[2])
    linked = editing.figures.linked(text, code) if editing.takes_links(place) else text
    put_paragraphs(editing, key, run, code, linked)


def _cell(editing: Editing, place: Path, text: str) -> None:
    """A number is the same in every language, and is written in each one's way."""
    path, code = place[:-1], str(place[-1])
    typed, old = parse_number(text.strip(), editing.lang), editing.get(path)
    if isinstance(old, int | float) and typed and not typed.percent:
        editing.put(path, numbers.stored(numbers.READERS["points"], text, editing.lang))
    else:
        editing.put(path, editing.text_of(editing.versions(old) | {code: text.strip()}) or "")


def _number(kind: str, editing: Editing, path: Path, text: str) -> None:
    editing.put(path, numbers.stored(numbers.READERS[kind], text, editing.lang))


def _own_answer(editing: Editing, path: Path, text: str) -> None:
    """25% makes the question a proportion, so that a student may answer 25 or 0.25."""
    _number("answer", editing, path, text)
    answer, kind = editing.get(path), (*path[:-1], "kind")
    implied: list[str | int] = editing.view.setdefault("percentages", [])
    if path[1] in implied:
        implied.remove(path[1])
        editing.put(kind, None)
    if "%" in text and not isinstance(answer, str) and 0 <= answer <= 1 and not editing.get(kind):
        implied.append(path[1])
        editing.put(kind, "proportion")


def _kind(editing: Editing, path: Path, text: str) -> None:
    editing.view["percentages"] = [k for k in editing.view.get("percentages", ()) if k != path[1]]
    editing.put(path, text or None)


def _flag(editing: Editing, path: Path, text: str) -> None:
    editing.put(path, bool(text) or None)


def _only_right(editing: Editing, path: Path, text: str) -> None:
    for option in editing.get(path) or ():
        editing.put((*path, option["id"], "right"), option["id"] == text or None)


def _several(editing: Editing, path: Path, text: str) -> None:
    _flag(editing, path, text)
    options = (*path[:-1], "options")
    if not text and sum(bool(each.get("right")) for each in editing.get(options) or ()) > 1:
        _only_right(editing, options, "")


def _ask(editing: Editing, path: Path, text: str) -> None:
    """A question goes after those that come before it in the list from which it is ticked."""
    name, names = str(path[1]), list(editing.solved.askable)
    unticked = editing.view.setdefault("unticked", {})
    asking = editing.asking(name)
    if asking and not text:
        unticked[name] = asking
        editing.questions.remove(asking)
    elif text and name in names and not asking:
        earlier = set(names[: names.index(name)])
        after = [n for n, each in enumerate(editing.questions, 1) if each.get("ask") in earlier]
        editing.questions.insert(max(after, default=0), unticked.pop(name, None) or {"ask": name})


def _links(editing: Editing, _path: Path, text: str) -> None:
    editing.view.update(links=bool(text), typed={})
    for key in PROSE if text else ():
        parts = parts_in(editing.get((key,)))
        for place, part in enumerate(parts):
            if is_paragraph(part):
                versions = editing.versions(part).items()
                parts[place] = editing.text_of(
                    {c: editing.figures.linked(t, c) for c, t in versions}
                )
        put_parts(editing, key, parts)


def _search(editing: Editing, _path: Path, text: str) -> None:
    editing.view["search"] = text


_KINDS: dict[str, Callable[[Editing, Path, str], None]] = {
    "text": _text,
    "paragraphs": _paragraphs,
    "cell": _cell,
    **{kind: partial(_number, kind) for kind in numbers.READERS},
    "own-answer": _own_answer,
    "kind": _kind,
    "flag": _flag,
    "only-right": _only_right,
    "several": _several,
    "ask": _ask,
    "links": _links,
    "search": _search,
    **story.CONTROLS,
    **varying.CONTROLS,
}


def type_in(editing: Editing, name: str, text: str) -> None:
    """A box that is not ticked has no text."""
    kind, *path = json.loads(name)
    editing.view["typed"][name] = text
    _KINDS[kind](editing, tuple(path), text)
