"""What a user added to their report. Only inputs are kept, so that no figure can go stale."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from pyepi._language.conventions import language_codes


@dataclass(frozen=True, slots=True)
class ReportItem:
    """A calculator's inputs, as they were typed in `lang`.

    With `uses_study`, its data are the study's, as they are prepared today. An empty `title` stands
    for the calculator's.
    """

    calculator: str
    inputs: Mapping[str, str]
    lang: str
    uses_study: bool = False
    title: str = ""
    note: str = ""
    with_working: bool = False


@dataclass(frozen=True, slots=True)
class Outline:
    title: str = ""
    items: Sequence[ReportItem] = ()


def _item_from(stored: object) -> ReportItem:
    match stored:
        case {
            "calculator": str(calculator),
            "inputs": dict(inputs),
            "lang": str(lang),
            "uses_study": bool(uses_study),
            "title": str(title),
            "note": str(note),
            "with_working": bool(with_working),
        } if lang in language_codes() and all(isinstance(text, str) for text in inputs.values()):
            return ReportItem(calculator, inputs, lang, uses_study, title, note, with_working)
    raise ValueError("not an item of a report")


def outline_from(stored: object) -> Outline:
    """Raises `ValueError`. A calculator that this version lacks is kept, for one that has it."""
    match stored:
        case {"title": str(title), "items": list(items)}:
            return Outline(title, tuple(map(_item_from, items)))
    raise ValueError("not a report")


def stored_outline(outline: Outline) -> dict[str, Any]:
    """As a study file and a browser keep it."""
    items = [
        {name: getattr(item, name) for name in ReportItem.__slots__} | {"inputs": dict(item.inputs)}
        for item in outline.items
    ]
    return {"title": outline.title, "items": items}
