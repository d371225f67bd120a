"""Numbers as they are shown: a value and a style, rounded only once the language is known."""

import math
from functools import lru_cache
from typing import NamedTuple

from pyepi._language.conventions import Language

_SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
_SMALLEST_PLAIN, _LARGEST_PLAIN = 1e-5, 1e15
UNDEFINED = "—"
# A report shows most of its numbers several times, and a keystroke leaves many as they were.
REMEMBERED = 2048


class Style(NamedTuple):
    """Show `digits` significant digits, but at least `decimals` decimals and every whole digit.

    `trim` drops trailing zeros. A value under `floor` is shown as "< floor". A value near
    `landmark` gains digits rather than be rounded onto it: a limit of 1.004 never reads 1.00.
    With `fixed`, every value has just `decimals` decimals, as down a column of a journal's table.
    """

    digits: int
    decimals: int = 0
    percent: bool = False
    trim: bool = False
    floor: float = 0.0
    landmark: float | None = None
    grouped: bool = True
    fixed: bool = False


COUNT = Style(1)
# A number that names something, such as a subject or a seed, has no mark between thousands.
SERIAL = Style(1, grouped=False)
GENERAL = Style(4, trim=True)
EXACT = Style(12, trim=True)
RATIO = Style(2, decimals=2, landmark=1)
STATISTIC = Style(3, decimals=2)
PERCENT = Style(3, percent=True, landmark=1)
LEVEL = Style(12, percent=True, trim=True)
P_VALUE = Style(2, decimals=3, floor=0.0001, landmark=0.05)
# Down the columns of a table that a journal would print.
JOURNAL_P = P_VALUE._replace(digits=1, floor=0.001)
JOURNAL_SHARE = Style(3, decimals=1, percent=True, fixed=True)


class Rounded(NamedTuple):
    """The digits of a number, with a decimal point, and its power of ten."""

    mantissa: str
    exponent: int = 0

    def __float__(self) -> float:
        return float(f"{self.mantissa}e{self.exponent}")


def _fixed(value: float, decimals: int) -> str:
    # Halves go away from zero, as on paper; binary floats would send 0.125 down and 2.675 too.
    nudged = value * (1 + 1e-15) if abs(value) * 10**decimals < 1e13 else value
    return f"{nudged + 0.0:.{decimals}f}"


def _rounded(value: float, style: Style) -> Rounded:
    if style.fixed and abs(value) < _LARGEST_PLAIN:
        digits = _fixed(value, style.decimals)
        return Rounded(digits if float(digits) else digits.removeprefix("-"))
    if value == 0:
        return Rounded("0")
    mantissa, _, power = f"{value:.{max(style.digits, 2) - 1}e}".partition("e")
    exponent = int(power)
    if _SMALLEST_PLAIN <= abs(value) < _LARGEST_PLAIN:
        mantissa, exponent = _fixed(value, max(style.decimals, style.digits - 1 - exponent, 0)), 0
    if style.trim and "." in mantissa:
        mantissa = mantissa.rstrip("0").removesuffix(".")
    return Rounded(mantissa, exponent)


@lru_cache(REMEMBERED)
def rounded(value: float, style: Style) -> Rounded:
    """A finite value at the style's precision, as a percentage if the style says so."""
    scale = 100 if style.percent else 1
    shown = _rounded(value * scale, style)
    landmark = style.landmark
    if landmark is not None and value != landmark and float(shown) == landmark * scale:
        for extra in range(1, 5):
            finer = Style(style.digits + extra, style.decimals + extra, trim=style.trim)
            if float(apart := _rounded(value * scale, finer)) != landmark * scale:
                return apart
    return shown


def localised(digits: str, lang: Language) -> str:
    """Digits with a decimal point, in the language's marks."""
    whole, point, fraction = digits.removeprefix("-").partition(".")
    grouped = f"{int(whole):,}".replace(",", lang.thousands)
    sign = "−" if digits.startswith("-") else ""
    return sign + grouped + (lang.decimal + fraction if point else "")


@lru_cache(REMEMBERED)
def numeral(value: float | None, style: Style, lang: Language) -> str:
    if value is None:
        return UNDEFINED
    if math.isnan(value):
        raise ArithmeticError("a result is not a number")
    if math.isinf(value * 100 if style.percent else value):
        return "∞" if value > 0 else "−∞"
    if style.floor and value < style.floor:
        return "<\u00a0" + numeral(style.floor, GENERAL, lang)
    mantissa, exponent = rounded(value, style)
    text = localised(mantissa, lang) if style.grouped else mantissa
    if exponent:
        text += "\u00a0×\u00a010" + str(exponent).translate(_SUPERSCRIPTS)
    return lang.percent.format(text) if style.percent else text


class Source(NamedTuple):
    """The result that a number on display comes from: all of it, or the entry at `path`."""

    key: str
    whole: object
    path: tuple[int, ...] = ()


class Number(NamedTuple):
    """A number, an interval or None, with the style in which to show it."""

    value: float | tuple[float | None, float | None] | None
    style: Style = GENERAL
    source: Source | None = None
