"""A drawing as a PNG."""

import cmath
import math

from pyepi._report.word.pictures.drawing import TYPE_SIZE, Drawing, PathShape, Words
from pyepi._report.word.pictures.font import BOLDNESS, set_in_line
from pyepi._report.word.pictures.glyphs import GLYPHS, UNITS_PER_EM
from pyepi._report.word.pictures.outlines import dashed, polylines, stroked
from pyepi._report.word.pictures.raster import Raster, Span, spans_of

PIXELS_PER_UNIT = 4
_EM = TYPE_SIZE * PIXELS_PER_UNIT
# No letter, with its halo, reaches farther than this above or before its starting point.
_REACH = 5 * _EM // 4
_AROUND = [cmath.rect(1, math.pi * step / 6) for step in range(12)]


class _Painter:
    def __init__(self, drawing: Drawing) -> None:
        self.raster = Raster(drawing.width * PIXELS_PER_UNIT, drawing.height * PIXELS_PER_UNIT)
        self.origin = -complex(drawing.left, drawing.top) * PIXELS_PER_UNIT
        self.letters: dict[tuple[str, bool, float], list[Span]] = {}

    def shape(self, shape: PathShape) -> None:
        raster, look, scale = self.raster, shape.look, shape.scale * PIXELS_PER_UNIT
        runs, size = polylines(shape.data, scale, self.origin), (raster.width, raster.height)
        if look.fill:
            raster.paint(spans_of(runs, *size, look.fill_opacity), look.fill)
        if look.stroke:
            if pattern := [length * scale for length in look.dashes]:
                runs = [dash for run in runs for dash in dashed(run, pattern)]
            bands = (band for run in runs for band in stroked(run, look.stroke_width * scale))
            raster.paint(spans_of(bands, *size), look.stroke)

    def _letter(self, letter: str, is_bold: bool, halo: float) -> list[Span]:
        """Worked out once, starting _REACH from the top and from the left."""
        if (key := (letter, is_bold, halo)) not in self.letters:
            start, again = complex(_REACH, _REACH), [BOLDNESS * _EM] * is_bold
            moves = [0, *again, *(halo * turn for turn in _AROUND if halo)]
            outline = polylines(GLYPHS[letter][1], _EM / UNITS_PER_EM, start)
            copies = ([point + move for point in run] for move in moves for run in outline)
            self.letters[key] = spans_of(copies, self.raster.width, 2 * _REACH)
        return self.letters[key]

    def _line(self, words: Words, colour: str, halo: float) -> None:
        raster, is_bold = self.raster, words.look.is_bold
        at = complex(words.ends[0], words.y) * PIXELS_PER_UNIT + self.origin
        for letter, width in set_in_line(words.text, is_bold):
            if 0 <= at.real <= raster.width - width * _EM:
                shift = (round(at.imag) - _REACH) * raster.width + round(at.real) - _REACH
                raster.paint(self._letter(letter, is_bold, halo), colour, shift)
            at += width * _EM

    def words(self, words: Words) -> None:
        look = words.look
        if look.stroke:
            self._line(words, look.stroke, look.stroke_width / 2 * PIXELS_PER_UNIT)
        self._line(words, look.fill, 0)


def as_png(drawing: Drawing, units_per_inch: float) -> bytes:
    painter = _Painter(drawing)
    for part in drawing.parts:
        if isinstance(part, PathShape):
            painter.shape(part)
        else:
            painter.words(part)
    return painter.raster.as_png(units_per_inch * PIXELS_PER_UNIT)
