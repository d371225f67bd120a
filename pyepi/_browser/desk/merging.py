"""Bringing exercises into a draft, from the course or from another homework."""

from collections.abc import Callable, Collection, Mapping
from itertools import count
from typing import Any, TypeAlias

from pyepi._exercises import catalogue
from pyepi._exercises.files.entries import Entry, FormatError
from pyepi._exercises.files.exercises import WrittenExercise
from pyepi._language.conventions import language
from pyepi._language.messages import Messages, Text, joined, plain

_ = Messages(__name__)

_LONGEST_STEM = 50
_Change: TypeAlias = Callable[[Any], Any]


def _table(**changes: _Change) -> _Change:
    """Anything of another shape is left as it is, for the review to point out."""
    return lambda value: (
        {key: changes[key](item) if key in changes else item for key, item in value.items()}
        if isinstance(value, dict)
        else value
    )


def _each(change: _Change) -> _Change:
    return lambda value: list(map(change, value)) if isinstance(value, list) else change(value)


def _naming_language(code: str) -> _Change:
    """Texts written once are in their file's language, which an exercise must take with it."""

    def text(value: Any) -> Any:
        return {code: value} if isinstance(value, str) and value.strip() else value

    def options(value: Any) -> Any:
        if isinstance(value, dict):
            return {key: text(label) for key, label in value.items()}
        return _each(lambda option: text(_table(text=text, why=text)(option)))(value)

    table = _table(caption=text, header=_each(text), rows=_each(_each(text)))
    parts = _each(lambda part: text(table(part)))
    question = _table(prompt=text, hint=text, options=options, mistakes=_each(_table(remark=text)))
    return _table(
        title=text, story=parts, correction=parts, erratum=text, questions=_each(question)
    )


def _with_plain_inputs(exercise: Mapping[str, Any], code: str) -> dict[str, Any]:
    """Another language would read an input such as "1,500" as another number."""
    try:
        read = WrittenExercise(Entry(exercise), language(code), 1).solution.inputs
    except FormatError:
        return dict(exercise)
    given = exercise.get("inputs", {})
    changed = {name: read[name] for name in given if _is_plain(given[name]) and name in read}
    return {**exercise, "inputs": given | changed} if changed else dict(exercise)


def _is_plain(value: object) -> bool:
    return all(map(_is_plain, value)) if isinstance(value, list) else not isinstance(value, dict)


def _ids(source: Mapping[str, Any]) -> set[str]:
    return {
        str(exercise.get("course", exercise.get("id", f"exercise-{number}")))
        for number, exercise in enumerate(source["exercises"], 1)
    }


def _free_id(wanted: str, taken: Collection[str]) -> str:
    others = (f"{wanted[:_LONGEST_STEM]}-{number}" for number in count(2))
    return next(name for name in others if name not in taken) if wanted in taken else wanted


def copied(request: Mapping[str, Any], _files: Mapping[str, bytes]) -> dict[str, Any] | None:
    """The exercise of the course at `index`, written out. It leaves its id to the original."""
    entry = request["source"]["exercises"][request["index"]]
    if not (written := catalogue.source_of(entry["course"])):
        return None
    kept = {key: value for key, value in entry.items() if key != "course"}
    return {**written, **kept, "id": _free_id(entry["course"], _ids(request["source"]))}


def merged(request: Mapping[str, Any], _files: Mapping[str, bytes]) -> dict[str, object]:
    """The draft's exercises followed by those of `other`, and what to say of it."""
    source, other = request["source"], request["other"]
    exercises, taken, repeated = list(source["exercises"]), _ids(source), 0
    for exercise in other["exercises"]:
        if "course" in exercise and any(e.get("course") == exercise["course"] for e in exercises):
            repeated += 1
            continue
        added = dict(exercise)
        if other["language"] != source["language"]:
            added = _naming_language(other["language"])(
                _with_plain_inputs(added, other["language"])
            )
        name = str(added.get("course", added.get("id", f"exercise-{len(exercises) + 1}")))
        if name in taken and "course" not in added:
            name = added["id"] = _free_id(name, taken)
        taken.add(name)
        exercises.append(added)
    n = len(exercises) - len(source["exercises"])
    told: list[Text] = [_.plural("{n} exercise was added.", "{n} exercises were added.", n, n=n)]
    if repeated:
        told.append(
            _.plural(
                "{n} from the course was already there.",
                "{n} from the course were already there.",
                repeated,
                n=repeated,
            )
        )
    return {"exercises": exercises, "told": plain(joined(told, " "), language(request["lang"]))}
