"""A typed or pasted list of names or tags, which stay text."""

import re
from collections.abc import Sequence

from pyepi._data.errors import UnreadableError, excerpt
from pyepi._data.naming import in_quotes, left_out_as_summaries
from pyepi._data.totals import is_note, summary_named
from pyepi._data.typed.lists import filled_lines, split_names
from pyepi._data.typed.numbers import Reading
from pyepi._data.typed.series import read_as_heading
from pyepi._data.words import bare
from pyepi._language.messages import Messages

_ = Messages(__name__)

_FIRST_WORDS_OF_HEADINGS = (
    "name|surname|first|last|full|nom|prenom|id|identifier|identifiant|identification|code|"
    "number|numero|num|no|n|matricule|tag|ear|eartag|boucle|puce|list|liste|subject|sujet|"
    "patient|participant|student|etudiant|etudiante|eleve|animal|animaux|cow|vache|herd|"
    "troupeau|farm|ferme|elevage|exploitation|household|menage|village"
)
_FEWEST_TAGS = 3


def _has_digit(text: str) -> bool:
    return re.search(r"\d", text) is not None


def _first_word(text: str) -> str:
    return re.split(r"[\W_]", bare(text[:60]), maxsplit=1)[0]


def _is_heading(first: str, others: Sequence[str]) -> bool:
    """`Patient A` above `Patient B` is a subject, as is anything with a number in it."""
    if _has_digit(first) or not others:
        return False
    if len(others) >= _FEWEST_TAGS and all(map(_has_digit, others)):
        return True
    word = _first_word(first)
    is_like_the_next = " " in first and word == _first_word(others[0])
    return bool(re.fullmatch(f"(?:{_FIRST_WORDS_OF_HEADINGS})s?", word)) and not is_like_the_next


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
    split = (at for at, line in enumerate(lines) if re.search(r"[\t;,]", line.strip("\t;, ")))
    if found := list(split):
        shown = excerpt(names[found[-1]], 60)
        reading.changes.append(
            _("Each line was read as one subject, such as “{text}”.", text=shown)
        )
    return names


def split_subjects(text: str, reading: Reading) -> list[str]:
    """A subject on each line, whatever its number of cells; or all of them on one line."""
    lines = filled_lines(text)
    names = _along_one_line(lines[0]) if len(lines) == 1 else _one_on_each_line(lines, reading)
    while len(names) > 1 and _is_foot(names[-1]):
        reading.changes.append(left_out_as_summaries(in_quotes(names.pop())))
    if names and _is_heading(names[0], names[1:]):
        reading.changes.append(read_as_heading(names.pop(0)))
    return names
