"""Remakes the letters that a Word document's PNG pictures are written with.

python -m tools.glyphs LiberationSans-Regular.ttf     (version 2, from Debian's fonts-liberation2)
"""

import json
import sys
from collections.abc import Iterator
from typing import Any

from fontTools.pens.basePen import decomposeQuadraticSegment
from fontTools.pens.recordingPen import DecomposingRecordingPen
from fontTools.ttLib import TTFont

from tools import ROOT

_MODULE = ROOT / "pyepi" / "_report" / "word" / "pictures" / "glyphs.py"
_UNITS_PER_EM = 400
# Latin with the accents of Europe's languages, Greek, and Russian.
_RANGES = ((0x20, 0x7E), (0xA0, 0x17F), (0x391, 0x3A9), (0x3B1, 0x3C9), (0x410, 0x44F))
_OTHERS = "ȘșȚțƆɔƐɛЁё\u2009\u202f‐–—‘’“”„•…‰′″‹›€⁴⁵⁶⁷⁸⁹₀₁₂₃₄₅₆₇₈₉←→∑−√∞≈≠≤≥□♀♂"
# The font lacks these. Each is made from its full-sized form, shrunk and raised as in ².
_RAISED = {"⁰": "0", "⁻": "−", "⁺": "+"}
_SHRUNK, _RAISED_BY = 0.6, 0.28
_HEAD = '''"""Each letter's width, and its outline as an SVG path. Made by `tools/glyphs.py`.

The outlines are adapted from Liberation Sans, and stay under the SIL Open Font License 1.1, whose
text is in OFL.txt.
"""

# ruff: noqa: E501

NOTICE = "{notice} SIL Open Font License 1.1: https://openfontlicense.org"
UNITS_PER_EM = {units}
# fmt: off
GLYPHS = {{
'''


def _commands(font: TTFont, name: str) -> Iterator[tuple[str, Any]]:
    pen = DecomposingRecordingPen(font.getGlyphSet())
    font.getGlyphSet()[name].draw(pen)
    for operation, points in pen.value:
        if operation == "qCurveTo":
            if points[-1] is None:
                # A contour of control points alone starts halfway between its last and its first.
                start = tuple((a + b) / 2 for a, b in zip(points[0], points[-2], strict=True))
                yield "m", [start]
                points = (*points[:-1], start)
            yield from (("q", curve) for curve in decomposeQuadraticSegment(points))
        elif points:
            yield operation[0], points


def _glyph(font: TTFont, character: str) -> tuple[int, str]:
    is_raised = character in _RAISED
    name = font.getBestCmap()[ord(_RAISED.get(character, character))]
    scale = _UNITS_PER_EM / font["head"].unitsPerEm * (_SHRUNK if is_raised else 1)
    rise = _RAISED_BY * _UNITS_PER_EM * is_raised
    data, at = "", (0, 0)
    for command, points in _commands(font, name):
        placed = [(round(x * scale), round(-y * scale - rise)) for x, y in points]
        data += command + " ".join(f"{x - at[0]} {y - at[1]}" for x, y in placed)
        at = placed[-1]
    return round(font["hmtx"][name][0] * scale), data.replace(" -", "-")


def _literal(character: str) -> str:
    return "'\"'" if character == '"' else json.dumps(character, ensure_ascii=character.isspace())


def main(path: str) -> None:
    font = TTFont(path)
    codes = (code for first, last in _RANGES for code in range(first, last + 1))
    characters = [chr(code) for code in codes if chr(code).isprintable() or chr(code).isspace()]
    lines = (
        '    {}: ({}, "{}"),\n'.format(_literal(character), *_glyph(font, character))
        for character in (*characters, *_OTHERS, *_RAISED)
    )
    head = _HEAD.format(notice=" ".join(font["name"].getDebugName(0).split()), units=_UNITS_PER_EM)
    _MODULE.write_text(head + "".join(lines) + "}\n", "utf-8", newline="\n")


if __name__ == "__main__":
    main(*sys.argv[1:])
