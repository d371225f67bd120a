"""Comparing words as people spell them, and telling a number or a date from a word."""

import math
import re
import unicodedata
from collections.abc import Collection, Iterable, Mapping
from typing import SupportsFloat, TypeVar

_Value = TypeVar("_Value")

_PLAIN_NUMBER = re.compile(r"[+-]?(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+)(?:[eE][+-]?[0-9]+)?")
_MONTH = r"(?:jan|f[eé][bv]|mar|a[pv]r|ma[iy]|ju[inl]|ao[uû]|aug|sep|oct|nov|d[eé]c)[a-zé]*\.?"
WEEKDAY = r"(?:(?:mon|tue|wed|thu|fri|sat|sun|lun|mar|mer|jeu|ven|sam|dim)[a-z]*\.?,? )??"
_DAY = r"\d{1,2}(?:er|st|nd|rd|th)?"
# Looser than the dates that `dates.py` reads, all of which it must take in.
_DATE = (
    rf"(?i)(?:\d{{1,4}}([-/.])\d{{1,2}}\1\d{{1,4}}|{WEEKDAY}"
    rf"(?:{_DAY}[-/. ]?{_MONTH}(?:,?[-/ ]?\d{{2,4}})?|{_MONTH}[-/ ]?{_DAY}(?:, ?|[-/ ])\d{{2,4}}))"
    r"(?:(?:[T:]|,? (?:[àa] |at |- )?)\d{1,2}(?::| ?h| ?[ap]\.?m).*)?"
)
_DAY_OR_TIME = (
    rf"(?i)(?:\d\d?/\d\d?|{_MONTH} {_DAY})(?: .{{2,20}})?"
    r"|\d\d?(?:(?::\d\d){1,2}| ?h ?(?:\d\d)?|(?::\d\d){0,2} ?[ap]\.?m\.?)"
)


def plain_number(text: str) -> float | None:
    """The finite number that a text spells as Python would, if it does."""
    number = float(text) if _PLAIN_NUMBER.fullmatch(text) else math.inf
    return number if math.isfinite(number) else None


def as_float(number: SupportsFloat) -> float:
    """NumPy's float32 as the decimal that it shows: its 0.05 is otherwise 0.0500000007."""
    return float(str(number) if type(number).__name__ in ("float32", "float16") else number)


def spell_number(number: float) -> str:
    return repr(number + 0.0).removesuffix(".0")


def is_infinity(text: str) -> bool:
    return text.lower().lstrip("+-−") in ("inf", "infinity", "∞")


def is_date(text: str) -> bool:
    return re.fullmatch(_DATE, text) is not None


def is_day_or_time(text: str) -> bool:
    """A date, or what may be one with no year, or a time of day."""
    return is_date(text) or re.fullmatch(_DAY_OR_TIME, text) is not None


def folded(text: str) -> str:
    """What the spellings of one name share, whatever its case, spaces, apostrophes or full stop."""
    return " ".join(text.split()).lower().replace("’", "'").removesuffix(".") or text.strip()


def bare(text: str) -> str:
    """Folded, and without accents: the form in which a word is looked up in a vocabulary."""
    text = folded(text)
    if text.isascii():
        return text
    return "".join(c for c in unicodedata.normalize("NFD", text) if not unicodedata.combining(c))


def matching(name: str, names: Iterable[str]) -> str | None:
    """`name` as `names` spell it, if it is one of them, or another spelling of one only."""
    alike = [other for other in names if folded(other) == folded(name)]
    return name if name in alike else alike[0] if len(set(alike)) == 1 else None


def respelt(given: Mapping[str, _Value], names: Collection[str]) -> dict[str, _Value]:
    """The mapping with its keys as `names` spell them, unless two would then be one."""
    spelt = {matching(str(key), names) or key: value for key, value in given.items()}
    return spelt if len(spelt) == len(given) else dict(given)
