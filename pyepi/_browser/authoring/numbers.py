"""Numbers as a teacher types them. One that cannot be read is kept as its text, and is a fault."""

from collections.abc import Callable
from typing import TypeAlias

from pyepi._data.errors import UnreadableError
from pyepi._data.typed.numbers import Reading, read_fraction, read_number, write_number
from pyepi._exercises.answers import read_answer
from pyepi._language.conventions import Language
from pyepi._language.messages import Messages

_ = Messages(__name__)

_LARGEST = 1e100


def tidy(value: float) -> float:
    if abs(value) > _LARGEST:
        raise UnreadableError(_("This number is too large."))
    return int(value) if value.is_integer() and abs(value) < 2**53 else value


def _answer(text: str, reading: Reading) -> float | str:
    """A figure between braces is left for the reader of the file."""
    if text.strip().startswith("{") and text.strip().endswith("}"):
        return text.strip()
    return tidy(read_answer(text, reading).value)


def _bare(text: str, reading: Reading) -> float:
    if (fraction := read_fraction(text, reading)) is not None:
        return tidy(fraction)
    typed = read_number(text, reading)
    if typed.percent:
        raise UnreadableError(_("Type this number without a % sign."))
    return tidy(typed.value)


def _tolerance(text: str, reading: Reading) -> float | str:
    typed = read_number(text.strip().removeprefix("±"), reading)
    if typed.value < 0 or (typed.percent and typed.value >= 1):
        raise UnreadableError(_("Give a margin such as 0.5, or a share of the answer such as 2%."))
    if not typed.percent:
        return tidy(typed.value)
    return f"{typed.value * 100:.9f}".rstrip("0").removesuffix(".") + "%"


Reader: TypeAlias = Callable[[str, Reading], float | str]
READERS: dict[str, Reader] = {
    "answer": _answer,
    "points": _bare,
    "tolerance": _tolerance,
}


def stored(read: Reader, text: str, lang: Language) -> float | str | None:
    try:
        return read(text, Reading(lang)) if text.strip() else None
    except UnreadableError:
        return text


def as_percentage(share: float, lang: Language) -> str:
    return lang.percent.format(write_number(float(f"{share * 100:.12g}"), lang))


def shown(value: float | str | None, lang: Language) -> str:
    if not isinstance(value, str):
        return "" if value is None else write_number(value, lang)
    return value.replace(".", lang.decimal) if value.endswith("%") else value
