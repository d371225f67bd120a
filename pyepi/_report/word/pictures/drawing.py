"""What a plot draws, with a look in place of each class, and a frame that holds all of it."""

import math
import re
from collections.abc import Sequence
from typing import NamedTuple

from pyepi._language.conventions import Language
from pyepi._report.plots.canvas import WIDTH, Canvas, Plot
from pyepi._report.word.pictures.font import width_of
from pyepi._report.word.pictures.looks import Look, path_look, text_look
from pyepi._report.word.text import writable

TYPE_SIZE = 12
_MARGIN, _WIDEST_MARGIN = 4, 90
_ELEMENT = re.compile(r"<(path|text) ([^>]*?)(?:/>|>([^<]*)</text>)")
_ATTRIBUTE = re.compile(r'([\w-]+)="([^"]*)"')
_ENTITIES = {"&lt;": "<", "&gt;": ">", "&quot;": '"', "&#39;": "'", "&amp;": "&"}
_SHARE_BEFORE = {"start": 0, "middle": 0.5, "end": 1}


class PathShape(NamedTuple):
    """`data` is that of an SVG path, whose lengths are multiplied by `scale`."""

    data: str
    scale: float
    look: Look


class Words(NamedTuple):
    text: str
    x: float
    y: float
    anchor: str
    look: Look

    @property
    def ends(self) -> tuple[float, float]:
        width = width_of(self.text, self.look.is_bold) * TYPE_SIZE
        left = self.x - width * _SHARE_BEFORE[self.anchor]
        return left, left + width


class Drawing(NamedTuple):
    parts: Sequence[PathShape | Words]
    left: int
    top: int
    width: int
    height: int


def _part(element: str) -> PathShape | Words:
    found = _ELEMENT.fullmatch(element)
    if not found:
        raise TypeError(f"cannot draw {element[:40]}")
    given = dict(_ATTRIBUTE.findall(found[2]))
    if found[1] == "path":
        scale = given.get("transform", "1").removeprefix("scale(").removesuffix(")")
        return PathShape(given["d"], float(scale), path_look(given["class"]))
    text = re.sub("&[^;]+;", lambda entity: _ENTITIES[entity[0]], found[3])
    x, y, look = float(given["x"]), float(given["y"]), text_look(given["class"])
    return Words(re.sub(" +", " ", writable(text)).strip(" "), x, y, given["text-anchor"], look)


def drawing_of(plot: Plot, lang: Language) -> Drawing:
    canvas = Canvas(lang)
    height = math.ceil(plot.draw(canvas))
    parts = [_part(element) for element in canvas.elements]
    # A page lets words run over the picture's edge, where a file would cut them off.
    ends = [end for part in parts if isinstance(part, Words) for end in part.ends]
    left = max(math.floor(min([0, *ends])) - _MARGIN, -_WIDEST_MARGIN)
    right = min(math.ceil(max([WIDTH, *ends])) + _MARGIN, WIDTH + _WIDEST_MARGIN)
    return Drawing(parts, left, -_MARGIN, right - left, height + 2 * _MARGIN)
