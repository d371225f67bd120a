"""Reading one number as people type it, and writing it back."""

import math
import re
from contextlib import suppress
from typing import NamedTuple, SupportsFloat

from pyepi._data.errors import UnreadableError, excerpt
from pyepi._data.faults import not_a_number
from pyepi._data.words import as_float
from pyepi._language.conventions import Language
from pyepi._language.messages import Messages, Text
from pyepi._language.numerals import EXACT, Number

_ = Messages(__name__)

_LONGEST = 400
_MOST_NOTES = 2
FULL_WIDTH = {code: chr(code - 0xFEE0) for code in range(0xFF01, 0xFF5F)}
_SIGNS = FULL_WIDTH | {ord(dash): "-" for dash in "−–‑"} | {ord(mark): " " for mark in "’'ʼ"}
_SHAPE = re.compile(r"([+-]?) ?([0-9.,][0-9., ]*?)(?:[eE]([+-]?[0-9]{1,4}))? ?(%?)")
# Most numbers have one reading only, and a long list of them must be quick to read.
_PLAIN = re.compile(r"-?[0-9]{1,30}(?:[.,](?:[0-9]{1,2}|[0-9]{4,30}))?")
_ONE_MARK_THEN_THREE = re.compile(r"[1-9][0-9]{0,2}[.,][0-9]{3}")
_LONG_THEN_THREE = re.compile(r"[0-9]{4},[0-9]{3}(?![0-9])")
_GROUPED = re.compile(r"[0-9]*|[1-9][0-9]{0,2}([., ])[0-9]{3}(?:\1[0-9]{3})*")
_ANOTHER_CELL = re.compile(r"[\t\n\r]")
_LIKE_TAGS = re.compile(r"[1-9][0-9]{2}(?: [1-9][0-9]{2}){2,}")
_DECIMALS = re.compile(r"[0-9]*|(?:[0-9]{3} )+[0-9]{1,3}")
# Neither part starts as the day or the month of 01/04 does.
_FRACTION = re.compile(r"(?!0\d)(\d[\d., ]*?) ?[/⁄] ?([1-9][\d., ]*)")
_MONTH_AND_YEAR = re.compile(r"(?:[1-9]|1[0-2])/(?:19|20)\d\d")
# What a word processor makes of three common fractions.
_ONE_SIGN = {"¼": "1/4", "½": "1/2", "¾": "3/4"}


class Typed(NamedTuple):
    value: float
    percent: bool = False
    # The mark of `1,286` or `1.286`, which could be a decimal mark or could group thousands.
    doubtful_mark: str = ""


class Reading:
    """The language being read, and what to tell of how an input was read.

    `changes` say what was left out or guessed. `notes` are about single values, and a few stand
    for all. `percents` says, for each unit, whether its values had a % sign, none, or both.
    """

    def __init__(self, lang: Language) -> None:
        self.lang = lang
        self.changes: list[Text] = []
        self.notes: list[Text] = []
        self.percents: dict[str, set[bool]] = {}

    @property
    def told(self) -> list[Text]:
        return [*self.changes, *self.notes[:_MOST_NOTES]]


def _decimal_mark(digits: str, lang: Language) -> str:
    marks = [character for character in digits if character in ".,"]
    if not marks or (len(marks) > 1 and len(set(marks)) == 1):
        return ""
    if marks == [","] and _ONE_MARK_THEN_THREE.fullmatch(digits) and lang.decimal != ",":
        return ""
    return marks[-1]


def parse_number(text: str, lang: Language) -> Typed | None:
    """The number in a text, or None if it is not one."""
    if _PLAIN.fullmatch(text):
        return Typed(float(text.replace(",", ".")) + 0.0)
    if len(text) > _LONGEST or _ANOTHER_CELL.search(text.strip()):
        return None
    shape = _SHAPE.fullmatch(" ".join(text.translate(_SIGNS).split()))
    if not shape:
        return None
    sign, digits, exponent, percent = shape.groups()
    mark = _decimal_mark(digits, lang._replace(decimal=",") if exponent else lang)
    whole, fraction = digits.split(mark, 1) if mark else (digits, "")
    if not (whole or fraction) or not _GROUPED.fullmatch(whole):
        return None
    if not _DECIMALS.fullmatch(fraction):
        return None
    # Shifting the exponent keeps 7% equal to 0.07, which dividing by 100 would not.
    power = int(exponent or 0) - (2 if percent else 0)
    figures = f"{re.sub('[., ]', '', whole) or 0}.{fraction.replace(' ', '') or 0}"
    value = float(f"{sign}{figures}e{power}")
    if math.isinf(value) or (value == 0 and float(figures)):
        return None
    doubtful = digits[-4] if _ONE_MARK_THEN_THREE.fullmatch(digits) and not exponent else ""
    return Typed(value + 0.0, bool(percent), doubtful)


def _is_truth_value(raw: object) -> bool:
    """Python's or NumPy's."""
    return type(raw).__name__ in ("bool", "bool_")


def _typed(raw: object, lang: Language) -> Typed:
    if isinstance(raw, str):
        typed = parse_number(raw, lang)
        if typed:
            return typed
    elif isinstance(raw, int) and abs(raw) > 1e300:
        raise UnreadableError(_("This number is too large."))
    elif isinstance(raw, SupportsFloat) and not _is_truth_value(raw):
        # Arrays and huge fractions claim to be floats, then fail to convert.
        with suppress(TypeError, ValueError, OverflowError):
            if math.isfinite(raw):
                return Typed(as_float(raw))
    raise UnreadableError(not_a_number(raw))


def read_number(raw: object, reading: Reading) -> Typed:
    typed = _typed(raw, reading.lang)
    if isinstance(raw, str) and _LIKE_TAGS.fullmatch(raw.strip()):
        reading.notes.append(_("“{text}” was read as one number.", text=excerpt(raw)))
    if typed.doubtful_mark == reading.lang.decimal == ".":
        return typed
    foreign_comma = reading.lang.decimal != "," and isinstance(raw, str) and "," in raw
    if typed.doubtful_mark or (foreign_comma and _LONG_THEN_THREE.search(str(raw))):
        grouping = typed.doubtful_mark == "," and reading.lang.decimal != ","
        parts = {"text": excerpt(raw), "value": write_number(typed.value, reading.lang)}
        reading.notes.append(
            _("“{text}” was read as {value}: the comma separates thousands.", **parts)
            if grouping
            else _("“{text}” was read as a decimal number, not as thousands.", text=parts["text"])
        )
    return typed


def read_value(raw: object, reading: Reading) -> float:
    """A number whose unit is not known here, so that a % sign is taken at its word, and told."""
    typed = read_number(raw, reading)
    if typed.percent:
        value = Number(typed.value, EXACT)
        reading.changes.append(_("“{text}” was read as {value}.", text=excerpt(raw), value=value))
    return typed.value


def read_whole(raw: object, reading: Reading) -> int:
    typed = _typed(raw, reading.lang)
    if typed.doubtful_mark in (".", reading.lang.decimal) and not typed.percent:
        raise UnreadableError(
            _(
                "“{text}” could mean {small} or {large}. Type it without the mark.",
                text=excerpt(raw),
                small=Number(typed.value, EXACT),
                large=str(round(typed.value * 1000)),
            )
        )
    if typed.percent or not typed.value.is_integer():
        raise UnreadableError(_("“{text}” is not a whole number.", text=excerpt(raw)))
    return int(read_number(raw, reading).value)


def fraction_parts(raw: object, lang: Language) -> tuple[str, str] | None:
    """The two numbers of a text such as 1/4 or 2.5/1000."""
    if not isinstance(raw, str) or len(raw) > _LONGEST or _ANOTHER_CELL.search(raw.strip()):
        return None
    text = " ".join(raw.translate(_SIGNS).split())
    parts = _FRACTION.fullmatch(_ONE_SIGN.get(text, text))
    if parts and all(parse_number(part, lang) for part in parts.groups()):
        return parts[1], parts[2]
    return None


def read_fraction(raw: object, reading: Reading) -> float | None:
    """The value of a typed fraction, or None if this is not one."""
    parts = fraction_parts(raw, reading.lang)
    if parts is None:
        return None
    value = read_number(parts[0], reading).value / read_whole(parts[1], reading)
    if _MONTH_AND_YEAR.fullmatch(str(raw).strip()):
        reading.notes.append(_("“{text}” was read as a fraction, not a date.", text=excerpt(raw)))
    return value


def write_number(value: float, lang: Language | None) -> str:
    """Text that reads back as exactly this value: in `lang`, or with None in any language."""
    text = repr(float(value)).removesuffix(".0")
    if _ONE_MARK_THEN_THREE.fullmatch(text.removeprefix("-")) and lang and lang.decimal == ",":
        # A fourth decimal keeps 1,286 from being taken for thousands by anyone.
        text += "0"
    return text.replace(".", lang.decimal) if lang else text
