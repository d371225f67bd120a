"""Reading a student's answer: a number, a percentage or a fraction, and how finely it is given."""

import math
import re
from typing import NamedTuple

from pyepi._data.errors import UnreadableError
from pyepi._data.typed.numbers import Reading, read_number, read_whole
from pyepi._language.messages import Messages

_ = Messages(__name__)

_LONGEST = 100
# In "p <= 0.05" and "RR != 1", the number is not the value of the name.
_NAME = re.compile(r"^[^\W\d_][^=≈<>≤≥≠!]*[=≈]\s*(?=[^=≈]+$)")
_UNIT = re.compile(r"(?<=[\d%])\s+[^\W\d_]+(?:/[^\W\d_]+)?$")


class Answer(NamedTuple):
    """`digits` counts the significant digits typed; a fraction is exact, and has None.

    `neutral` is text that every language reads as this answer.
    """

    value: float
    digits: int | None
    bare: bool = True
    neutral: str = ""

    @property
    def rounding(self) -> float:
        """How far a number can be from this one, and still be rounded to it."""
        if not self.digits:
            return 0.0
        exponent = int(f"{self.value:.15e}".partition("e")[2])
        return 0.5 * 10.0 ** (exponent - self.digits + 1)

    def as_percentage(self) -> "Answer":
        return self._replace(value=self.value / 100)


def _number(text: str, reading: Reading, whole: bool) -> Answer:
    typed = read_number(text, reading)
    if whole and typed.doubtful_mark:
        read_whole(text, reading)
    digits = re.sub(r"\D", "", text.lower().partition("e")[0]).lstrip("0")
    neutral = text
    if typed.doubtful_mark == ",":
        # The zeros stay: 1,500 has four digits, and is not 1.54 rounded to two.
        neutral = text.replace(",", "." if reading.lang.decimal == "," else "")
    return Answer(typed.value, len(digits), not typed.percent, neutral)


def read_answer(text: str, reading: Reading, *, whole: bool = False) -> Answer:
    """Raises `UnreadableError`. The name and the unit in "mean = 53 kg" are passed over."""
    if len(text) > _LONGEST:
        raise UnreadableError(_("This is too long. Type one number."))
    top, slash, bottom = _UNIT.sub("", _NAME.sub("", text.strip())).partition("/")
    if not slash:
        return _number(top, reading, whole)
    if not (top.strip() and bottom.strip()):
        raise UnreadableError(_("A fraction needs a number on each side, as in 3/8."))
    above, below = _number(top, reading, whole), _number(bottom, reading, whole)
    if not below.value or math.isinf(value := above.value / below.value):
        raise UnreadableError(_("This fraction has no value. Check its denominator."))
    return Answer(value, None, False, f"{above.neutral}/{below.neutral}")
