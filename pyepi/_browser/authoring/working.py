"""The exercise being edited. An edit changes one value, so parts with no field are kept."""

import os
from collections.abc import Collection, Iterator, Mapping
from copy import deepcopy
from string import ascii_lowercase
from typing import Any, TypeAlias

from pyepi._exercises.files.entries import Path
from pyepi._exercises.files.stories import DATA_PART
from pyepi._exercises.files.texts import is_translated
from pyepi._language.conventions import Language

Table: TypeAlias = dict[str, Any]


def key_of(item: Table) -> str:
    """What tells a question, or an option, from its neighbours wherever it is moved."""
    return str(item.get("id") or item["ask"])


def new_id(prefix: str, taken: Collection[str]) -> str:
    """Answers are kept under ids, so that of something removed must not come back."""
    while (name := prefix + os.urandom(2).hex()) in taken:
        continue
    return name


def _opened(question: str | Table, number: int) -> Table:
    """Ids that follow from a place are written down, so that they outlast a move."""
    if isinstance(question, str):
        return {"ask": question}
    if "ask" in question:
        return question
    if "options" in question:
        lettered = zip(ascii_lowercase, question["options"], strict=False)
        question["options"] = [{"id": letter, **option} for letter, option in lettered]
    return {"id": f"q{number}", **question}


def _flat(wishes: Table, prefix: str = "") -> Table:
    """TOML makes a table of `data.age = …`."""
    flat: Table = {}
    for key, wish in wishes.items():
        flat |= _flat(wish, f"{prefix}{key}.") if isinstance(wish, dict) else {prefix + key: wish}
    return flat


def _child(parent: Any, step: str | int) -> Any:
    if isinstance(parent, dict):
        return parent.get(step)
    if not isinstance(parent, list):
        return None
    if isinstance(step, int):
        return parent[step] if step < len(parent) else None
    return next((item for item in parent if key_of(item) == step), None)


def _texts_in(value: object) -> Iterator[Table]:
    if isinstance(value, dict):
        if is_translated(value):
            yield value
        else:
            yield from _texts_in(list(value.values()))
    elif isinstance(value, list):
        for item in value:
            yield from _texts_in(item)


class Working:
    """In its paths, questions and options go by their keys. `main` is the homework's language."""

    def __init__(self, source: Mapping[str, Any], main: Language) -> None:
        self.main = main
        self.exercise: Table = deepcopy(dict(source))
        if self.exercise.get("calculator"):
            self.exercise.setdefault("story", [DATA_PART])
        if isinstance(vary := self.exercise.get("vary"), dict):
            self.exercise["vary"] = _flat(vary) or True
        listed = enumerate(self.exercise.get("questions", ()), 1)
        self.questions = [_opened(question, number) for number, question in listed]
        self.exercise["questions"] = self.questions

    @property
    def source(self) -> Table:
        questions = [each["ask"] if each.keys() == {"ask"} else each for each in self.questions]
        return {**self.exercise, "questions": questions}

    def get(self, path: Path) -> Any:
        value: Any = self.exercise
        for step in path:
            value = _child(value, step)
        return value

    def put(self, path: Path, value: object) -> None:
        """None takes the value away."""
        parent = self.get(path[:-1])
        if parent is None:
            return
        if value is not None:
            parent[path[-1]] = value
        elif (old := _child(parent, path[-1])) is not None:
            if isinstance(parent, list) and isinstance(path[-1], str):
                parent.remove(old)
            else:
                del parent[path[-1]]

    def asking(self, name: str) -> Table | None:
        """The question that asks for this one of the catalogue."""
        return next((each for each in self.questions if each.get("ask") == name), None)

    def versions(self, text: object) -> dict[str, str]:
        """A text by language."""
        if isinstance(text, dict):
            return dict(text)
        return {self.main.code: text} if isinstance(text, str) and text else {}

    def text_of(self, versions: Mapping[str, str]) -> str | dict[str, str] | None:
        given = {code: text for code, text in versions.items() if text.strip()}
        return given[self.main.code] if given.keys() == {self.main.code} else given or None

    @property
    def languages(self) -> set[str]:
        """Those in which it was written. The labels among its inputs are not its author's."""
        written = {key: value for key, value in self.exercise.items() if key != "inputs"}
        title = self.versions(written.get("title"))
        found = {code for text in (title, *_texts_in(written)) for code in text}
        has_plain_text = any(
            isinstance(text, str) and text
            for text in (
                *parts_in(written.get("story")),
                *(question.get("prompt") for question in self.questions),
            )
        )
        return found | {self.main.code} if has_plain_text else found


def parts_in(value: object) -> list[Any]:
    """Those of a story or a correction."""
    return list(value) if isinstance(value, list) else [value] if value else []


def is_paragraph(part: object) -> bool:
    return isinstance(part, str) or is_translated(part)
