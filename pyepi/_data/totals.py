"""The words that head a total, another summary, or a note under a table."""

import re
from typing import Literal, TypeAlias

from pyepi._data.words import bare

Summary: TypeAlias = Literal["total", "sum", "mean", "spread", "rank"]

# "sum" is a word that may head sums, but may also be a name: the Somme, a total hip replacement.
_HEADINGS: dict[Summary, str] = {
    "total": r"(?:grand |sous[- ]?|sub[- ]?|row |column )?tot(?:als?|aux)(?: general| generaux)?",
    "sum": r"sums?|sommes?|all|overall|ensemble|tous|toutes|cumul|σ|∑|tot"
    r"|(?:sous[- ]?|sub[- ]?)?total\b.*|.* total",
    "mean": r"means?|average|avg|moyennes?|moy",
    "spread": r"sd|s\.d|std|std\.? ?dev|stdev|standard (?:deviation|error)|ecarts?[- ]?types?"
    r"|variance",
    "rank": r"min(?:imum)?|max(?:imum)?|mediane?|n|nb|nombre|effectif|count|q[13]|(?:25|50|75) ?%"
    r"|et|se|sem|cv|iqr",
}
_LONGEST = 60
_NOTE = (
    r"(?i)(?:sources?|notes?|n\.?b\.?|l[ée]gende?|champ|lecture|remarques?)\s?:"
    r"|[*©†] ?\w+ |[\[(]\d+ (?:rows|lignes)"
)


def summary_named(text: str) -> Summary | None:
    """The kind of summary that a text would head, such as `Total :` or `Mean (kg)`."""
    if not text or len(text) > _LONGEST:
        return None
    words = re.sub(r"\(.*\)$", "", bare(text).strip(" :=*._")).strip(" :=*._")
    return next((kind for kind, form in _HEADINGS.items() if re.fullmatch(form, words)), None)


def is_note(text: str) -> bool:
    return re.match(_NOTE, text) is not None


def names_a_total(text: str) -> bool:
    return summary_named(text) in ("total", "sum")
