"""Saying what is wrong with every bad cell at once, each kind with its remedy."""

import re
from collections.abc import Iterable
from typing import NamedTuple

from pyepi._data.errors import excerpt
from pyepi._data.words import is_date
from pyepi._language.messages import Message, Messages, Text, joined

_ = Messages(__name__)

_MOST_ALIKE = 8
_NUMBER = r"[-+−]?\d[\d.,]*"
_UNIT = r"(?![oOlI]+$)[^\W\d_][^\d;]*[23]?|[°€$]\w?"


def has_unit(text: str) -> bool:
    return re.fullmatch(rf"{_NUMBER}(?: \d{{3}})* ?(?:{_UNIT})", text) is not None


def not_a_number(cell: object) -> Message:
    """Worded for the kind of thing that stands where a number should."""
    text = excerpt(cell)
    if is_date(text):
        return _(
            "“{text}” is not a number but a date. Give a duration, or retype the number if the "
            "spreadsheet turned it into a date.",
            text=text,
        )
    if re.match(rf"[<>≤≥~≈]=? ?{_NUMBER}|\d[\d.,]* ?(?:[-–à]|to) ?\d[\d.,]*$", text):
        return _("“{text}” is not a number but a limit or a range. Give one value.", text=text)
    if has_unit(text):
        return _("“{text}” is not a number. Leave out the unit.", text=text)
    if re.match(rf"{_NUMBER}(?: ?%)?(?:; ?|,? +){_NUMBER}", text):
        return _("“{text}” is not a number but several. Give only one here.", text=text)
    return _("“{text}” is not a number. Type it in digits.", text=text)


class BadCell(NamedTuple):
    """`heading` places the first cell of a kind, in a sentence; `aside` names any other."""

    fault: Text
    heading: Text
    aside: Text


def all_at_once(cells: Iterable[BadCell], between_kinds: str = " ") -> Text:
    """The first cell of each kind in full, and after it the others of that kind."""
    kinds: dict[object, list[BadCell]] = {}
    for cell in cells:
        kind = cell.fault.source if isinstance(cell.fault, Message) else None
        kinds.setdefault(kind, []).append(cell)
    paragraphs: list[Text] = []
    for first, *others in kinds.values():
        sentences = [first.heading, first.fault]
        if others:
            shown: list[Text] = [cell.aside for cell in others[:_MOST_ALIKE]]
            if (more := len(others) - len(shown)) > 0:
                shown.append(_.plural("and {n} more", "and {n} more", more))
            sentences.append(_("Likewise: {cells}.", cells=joined(shown)))
        paragraphs.append(joined(sentences, " "))
    return joined(paragraphs, between_kinds)
