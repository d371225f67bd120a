"""Numbers as they are shown: a value and a style, rounded only once the language is known."""

import math
from typing import NamedTuple

from pyepi._language.conventions import Language

_SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
_SMALLEST_PLAIN, _LARGEST_PLAIN = 1e-5, 1e15
UNDEFINED = "—"


class Style(NamedTuple):
    """Show `digits` significant digits, but at least `decimals` decimals and every whole digit.

    `trim` drops trailing zeros. A value under `floor` is shown as "< floor".
    """

    digits: int
    decimals: int = 0
    percent: bool = False
    trim: bool = False
    floor: float = 0.0


COUNT = Style(1)
GENERAL = Style(4, trim=True)
EXACT = Style(12, trim=True)
RATIO = Style(2, decimals=2)
STATISTIC = Style(3, decimals=2)
PERCENT = Style(3, percent=True)
LEVEL = Style(12, percent=True, trim=True)
P_VALUE = Style(2, decimals=3, floor=0.0001)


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


def rounded(value: float, style: Style) -> Rounded:
    """A finite value at the style's precision, as a percentage if the style says so."""
    if style.percent:
        value *= 100
    if value == 0:
        return Rounded("0")
    digits = max(style.digits, 2)
    mantissa, _, power = f"{value * (1 + 1e-15):.{digits - 1}e}".partition("e")
    if _SMALLEST_PLAIN <= abs(value) < _LARGEST_PLAIN:
        exponent = 0
        mantissa = _fixed(value, max(style.decimals, style.digits - 1 - int(power), 0))
    elif power:
        exponent = int(power)
    else:
        return rounded(value * (1 - 1e-14), style._replace(percent=False))
    if style.trim and "." in mantissa:
        mantissa = mantissa.rstrip("0").removesuffix(".")
    return Rounded(mantissa, exponent)


def localised(digits: str, lang: Language) -> str:
    """Digits with a decimal point, in the language's marks."""
    whole, point, fraction = digits.removeprefix("-").partition(".")
    grouped = f"{int(whole):,}".replace(",", lang.thousands)
    sign = "−" if digits.startswith("-") else ""
    return sign + grouped + (lang.decimal + fraction if point else "")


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
    text = localised(mantissa, lang)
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
