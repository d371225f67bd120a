"""A typeset formula as a tree of MathML boxes, written out as MathML or as a line of text."""

from functools import cache, lru_cache
from typing import NamedTuple

from pyepi._language.numerals import REMEMBERED
from pyepi._report.markup import escape

_SPACED = frozenset("+−±×=<>≤≥≠|")


class Box(NamedTuple):
    tag: str
    content: "str | tuple[Box, ...]"
    attributes: str = ""


def row(*boxes: Box) -> Box:
    return Box("mrow", boxes)


@cache
def sign(symbol: str) -> Box:
    return Box("mo", symbol)


def is_tall(box: Box) -> bool:
    if isinstance(box.content, str):
        return False
    return box.tag == "mfrac" or any(map(is_tall, box.content))


@cache
def _fences(marks: str, stretch: bool) -> tuple[Box, ...]:
    attributes = "" if stretch else ' stretchy="false"'
    return tuple(Box("mo", mark, f'{attributes} lspace="0" rspace="0"') for mark in marks)


def fenced(box: Box, marks: str = "()") -> Box:
    opening, closing = _fences(marks, is_tall(box))
    return row(opening, box, closing)


@lru_cache(REMEMBERED)
def as_mathml(box: Box) -> str:
    content = box.content
    inner = escape(content) if isinstance(content, str) else "".join(map(as_mathml, content))
    return f"<{box.tag}{box.attributes}>{inner}</{box.tag}>"


def _grouped(box: Box) -> str:
    text = as_text(box)
    return text if isinstance(box.content, str) or box.tag[:3] == "msu" else f"({text})"


def as_text(box: Box) -> str:
    if isinstance(box.content, str):
        if box.tag == "mo" and not box.attributes and box.content in _SPACED:
            return f" {box.content} "
        return {"\u2062": "·", "\u2061": "", ";": "; "}.get(box.content, box.content)
    match box.tag, box.content:
        case "mfrac", (top, bottom):
            return f"{_grouped(top)}{'; ' if box.attributes else ' / '}{_grouped(bottom)}"
        case "msqrt", (inner,):
            return f"√({as_text(inner)})"
        case "msup", (base, power):
            return as_text(base) + ("²" if power.content == "2" else f"^{_grouped(power)}")
        case "msub", (base, index):
            return f"{as_text(base)}_{_grouped(index)}"
        case "mover", (base, accent):
            return as_text(base) + ("\u0302" if accent.content == "^" else "\u0304")
    return "".join(map(as_text, box.content))
