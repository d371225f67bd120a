"""A typed or pasted list of names or tags, which stay text."""

import re
from collections.abc import Sequence

from pyepi._data.errors import UnreadableError
from pyepi._data.naming import in_quotes, left_out_as_summaries
from pyepi._data.totals import is_note, summary_named
from pyepi._data.typed.lists import filled_lines, split_names
from pyepi._data.typed.numbers import Reading
from pyepi._data.typed.series import read_as_heading
from pyepi._data.words import bare
from pyepi._language.messages import Messages

_ = Messages(__name__)

_LABELS = (
    "(?:first |last |full |sur)?name|nom|prenom|id|identifier|identifiant|identification|code|"
    "number|numero|n ?°|matricule|(?:ear ?)?tag|boucle|list|liste"
)
_KINDS = (
    "no|subject|sujet|patient|participant|student|etudiante?|eleve|animal|animaux|cow|vache|herd|"
    "troupeau|farm|ferme|elevage|exploitation|household|menage|village"
)
# `Farm` and `Farm name` are headings, but `Farm of the Mill` is a subject.
_HEADING = re.compile(
    rf"(?:(?:{_KINDS})[ _])?(?:{_LABELS})s?(?:[ _.,:(/]\D*)?|(?:{_KINDS})s?[ .:]*"
)
_MOST_LINES_ABOVE, _FEWEST_TAGS = 5, 3


def _has_digit(text: str) -> bool:
    return re.search(r"\d", text) is not None


def _lines_above(names: Sequence[str]) -> int:
    """A heading, and any title over it."""
    for at in reversed(range(min(_MOST_LINES_ABOVE, len(names) - 1))):
        if _HEADING.fullmatch(bare(names[at])):
            return at + 1
    are_tags = len(names) > _FEWEST_TAGS and all(map(_has_digit, names[1:]))
    return int(are_tags and not _has_digit(names[0]))


def _is_foot(text: str) -> bool:
    """Only a total: Max and Min are also names."""
    return summary_named(text.rstrip("0123456789 ,")) == "total" or is_note(text)


def _along_one_line(line: str) -> list[str]:
    names = list(filter(None, split_names(line)))
    if len(names) > 1 or len(words := line.split()) == 1:
        return names
    if not all(map(_has_digit, words)):
        raise UnreadableError(_("Put each subject on its own line, or semicolons between them."))
    return words


def _one_on_each_line(lines: Sequence[str], reading: Reading) -> list[str]:
    names = [" ".join(re.split(r"[\s;]+", line)).strip(" ,") for line in lines]
    if any(re.search(r"[\t;,]", line.strip("\t;, ")) for line in lines):
        reading.changes.append(_("Each whole line was read as one subject."))
    return names


def split_subjects(text: str, reading: Reading) -> list[str]:
    """A subject on each line, whatever its number of cells; or all of them on one line."""
    lines = filled_lines(text)
    names = _along_one_line(lines[0]) if len(lines) == 1 else _one_on_each_line(lines, reading)
    while len(names) > 1 and _is_foot(names[-1]):
        reading.changes.append(left_out_as_summaries(in_quotes(names.pop())))
    above = _lines_above(names)
    reading.changes.extend(map(read_as_heading, names[:above]))
    return names[above:]
