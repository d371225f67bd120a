"""Linking the shares that a story gives beside its counts, as in "43 (80%)" and "43/54"."""

import re
from collections.abc import Mapping

from pyepi._data.typed.numbers import parse_number
from pyepi._language.conventions import Language

# By the name that goes between braces.
Counts = Mapping[str, float]

_FRACTION = re.compile(r"\{[^{}]*\}|(?<![\w/.,])([1-9]\d*)/([1-9]\d*)(?![\w/]|[.,]\d)")
_BEFORE_A_DATE = re.compile(r"\b(?:le|du|au|on|since|until|from|to)\s$", re.IGNORECASE)
_PERCENTAGE = re.compile(r"\{[^{}]*\}|(?<![\w.,−-])(\d{1,3}(?:[.,](\d{1,3}))?\s?%)")
_NAME = re.compile(r"\{([^{}]*)\}")
_SENTENCE_END = re.compile(r"[.;!?]\s|\n")
_RESTATING = re.compile(r"(?:\(|\b(?:soit|or|that is,?)\s)$")
_IN_BRACKETS_AFTER = re.compile(r"\s\((?:n\s?=\s?)?\{([^{}]*)\}")


def _may_be_a_date(fraction: re.Match[str]) -> bool:
    fits = float(fraction[1]) <= 12 and float(fraction[2]) <= 31
    return fits and _BEFORE_A_DATE.search(fraction.string, 0, fraction.start()) is not None


def with_fractions(text: str, counts: Counts) -> str:
    """Links a fraction if both of its numbers are counts, unless it reads as a date: "on 3/12"."""

    def linked(found: re.Match[str]) -> str:
        if not found[1] or float(found[1]) >= float(found[2]) or _may_be_a_date(found):
            return found[0]
        sides = [[n for n, count in counts.items() if count == float(t)] for t in found.groups()]
        is_clear = all(len(names) == 1 for names in sides)
        return "/".join(f"{{{names[0]}}}" for names in sides) if is_clear else found[0]

    return _FRACTION.sub(linked, text)


def _counts_beside(found: re.Match[str]) -> list[str]:
    """Those that a percentage may restate: "30 of 74 (41%)", or "41% (30/74)"."""
    before = found.string[: found.start()]
    if _RESTATING.search(before):
        return _NAME.findall(_SENTENCE_END.split(before)[-1])[-2:]
    after = _IN_BRACKETS_AFTER.match(found.string, found.end())
    return [after[1]] if after else []


def with_percentages(text: str, counts: Counts, lang: Language) -> str:
    """The counts in `text` are linked already. Just one total must give the percentage."""

    def linked(found: re.Match[str]) -> str:
        if not (found[1] and (typed := parse_number(found[1], lang))):
            return found[0]
        decimals = len(found[2] or "")
        fitting = {
            (part, whole)
            for part in counts.keys() & _counts_beside(found)
            for whole, total in counts.items()
            if total > counts[part] > 0
            and abs(counts[part] / total - typed.value) <= 0.005001 / 10**decimals
        }
        pairs = {pair for pair in fitting if f"{{{pair[1]}}}" in text} or fitting
        if len(pairs) != 1:
            return found[0]
        arguments = [*pairs.pop(), *[str(decimals)] * bool(decimals)]
        return f"{{percent({', '.join(arguments)})}}"

    return _PERCENTAGE.sub(linked, text)
