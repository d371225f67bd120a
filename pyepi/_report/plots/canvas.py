"""Drawing SVG at a phone's width. Colours come from the style sheet, by class."""

from collections.abc import Iterable, Sequence
from itertools import groupby
from string import digits
from textwrap import wrap
from typing import NamedTuple

from pyepi._language.conventions import Language
from pyepi._language.messages import Text, plain
from pyepi._report.markup import escape

WIDTH = 360
LINE_HEIGHT = 16
TONES = 6
_MOST_KEY_LINES = 4
# In DejaVu Sans, the widest system font. Letters are averaged, but a tick's label has none.
_MOST_LINES = 12
_CHARACTER_WIDTH = 6.7
_WIDTHS = {"%": 11.4, "−": 10.1, ".": 3.8, ",": 3.8, "\u202f": 2.4} | dict.fromkeys(digits, 7.7)

Point = tuple[float, float]

# A shape for each tone, so that series differ in more than colour.
_MARKERS = (
    "m-1 0a1 1 0 1 0 2 0a1 1 0 1 0-2 0",
    "m-.9-.9h1.8v1.8h-1.8z",
    "m0-1.2l1.1 2h-2.2z",
    "m0-1.25l1.25 1.25l-1.25 1.25l-1.25-1.25z",
    "m0 1.2l1.1-2h-2.2z",
    "m-1.2 0l2-1.1v2.2z",
)


def text_width(text: str) -> float:
    return sum(_WIDTHS.get(character, _CHARACTER_WIDTH) for character in text)


def wrapped(text: str, width: float, lines: int = 3) -> list[str]:
    return wrap(text, max(4, int(width / _CHARACTER_WIDTH)), max_lines=lines, placeholder="…")


def tone_class(tone: int) -> str:
    return f"tone-{tone % TONES}"


class Key(NamedTuple):
    """An entry of a legend; `kind` is the class of its mark: line, area, bar or marker."""

    label: Text
    kind: str
    tone: int


class Canvas:
    def __init__(self, lang: Language) -> None:
        self.lang = lang
        self.elements: list[str] = []

    def words(self, text: Text) -> str:
        return plain(text, self.lang)

    def path(self, runs: Iterable[Sequence[Point]], classes: str, *, close: bool = False) -> None:
        data = "".join(
            "M" + "L".join(point for point, _repeats in groupby(points)) + "z" * close
            for run in runs
            if (points := [f"{x:.1f} {y:.1f}" for x, y in run])
        )
        if data:
            self.elements.append(f'<path class="{classes}" d="{data}"/>')

    def line(self, start: Point, end: Point, classes: str) -> None:
        self.path([(start, end)], classes)

    def rectangle(self, corner: Point, opposite: Point, classes: str) -> None:
        (left, top), (right, bottom) = corner, opposite
        self.path([(corner, (right, top), opposite, (left, bottom))], classes, close=True)

    def markers(self, points: Iterable[Point], tone: int, radius: float, classes: str = "") -> None:
        spots = dict.fromkeys(f"M{x / radius:.2f} {y / radius:.2f}" for x, y in points)
        data = "".join(spot + _MARKERS[tone % TONES] for spot in spots)
        self.elements.append(
            f'<path class="marker {tone_class(tone)} {classes}" '
            f'transform="scale({radius:.2f})" d="{data}"/>'
        )

    def text(self, at: Point, text: str, anchor: str = "start", classes: str = "") -> None:
        """One line of text, moved inwards if it would run off the picture."""
        x, y = at
        before = text_width(text) * {"start": 0, "middle": 0.5, "end": 1}[anchor]
        x = max(min(x, WIDTH - text_width(text) + before), before) if anchor == "middle" else x
        self.elements.append(
            f'<text x="{x:.1f}" y="{y:.1f}" text-anchor="{anchor}" class="{classes}">'
            f"{escape(text)}</text>"
        )

    def paragraph(
        self, at: Point, text: Text, width: float, anchor: str = "start", classes: str = ""
    ) -> float:
        """Wrapped text whose top is at `at`. Returns the height of its foot."""
        x, y = at
        for line in wrapped(self.words(text), width, _MOST_LINES):
            y += LINE_HEIGHT
            self.text((x, y - 4), line, anchor, classes)
        return y

    def legend(self, keys: Sequence[Key], top: float) -> float:
        """Keys that flow across lines from `top`. Returns the height of their foot."""
        x, y = 0.0, top
        for label, kind, tone in keys:
            # A label such as "column = level" is wrapped, since its end is what sets it apart.
            lines = wrapped(self.words(label), WIDTH - 30, _MOST_KEY_LINES) or [""]
            width = text_width(lines[0]) if len(lines) == 1 else WIDTH
            if x and x + 28 + width > WIDTH:
                x, y = 0, y + LINE_HEIGHT + 2
            if kind == "marker":
                self.markers([(x + 11, y + 8)], tone, 4)
            elif kind == "line":
                self.line((x + 1, y + 8), (x + 23, y + 8), f"line {tone_class(tone)}")
            else:
                self.rectangle((x + 4, y + 3), (x + 22, y + 13), f"{kind} {tone_class(tone)}")
            for row, line in enumerate(lines):
                self.text((x + 28, y + 12 + row * LINE_HEIGHT), line)
            x, y = x + 40 + width, y + (len(lines) - 1) * LINE_HEIGHT
        return y + LINE_HEIGHT + 6 if keys else top


class Plot:
    """A picture with its title, and a description that stands in for it."""

    def __init__(self, title: Text, description: Text) -> None:
        self.title, self.description = title, description

    def draw(self, canvas: Canvas) -> float:
        """Draw, and return the height used."""
        raise NotImplementedError

    def svg(self, lang: Language) -> str:
        canvas = Canvas(lang)
        height = self.draw(canvas)
        return (
            f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {WIDTH} {height:.0f}" '
            f'role="img" aria-label="{escape(plain(self.description, lang))}">'
            f"{''.join(canvas.elements)}</svg>"
        )
