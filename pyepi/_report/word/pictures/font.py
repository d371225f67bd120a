"""The letters of a PNG. They are as wide as Arial's, in which the SVG is set."""

import unicodedata
from collections.abc import Iterator

from pyepi._report.word.pictures.glyphs import GLYPHS, UNITS_PER_EM

MISSING = "□"
# In ems. A bold letter is the plain one, drawn again this far to the right.
BOLDNESS = 0.045


def _stand_ins(character: str) -> str:
    """Failing the character, its letters without their accents; failing those, a box."""
    if character in GLYPHS:
        return character
    parts = unicodedata.normalize("NFKD", character)
    kept = "".join(part for part in parts if unicodedata.category(part) not in ("Mn", "Cf"))
    return kept if all(part in GLYPHS for part in kept) else MISSING


def set_in_line(text: str, is_bold: bool) -> Iterator[tuple[str, float]]:
    """Each letter of the font that shows the text, and its width in ems."""
    for letter in "".join(map(_stand_ins, unicodedata.normalize("NFC", text))):
        yield letter, GLYPHS[letter][0] / UNITS_PER_EM + BOLDNESS * is_bold


def width_of(text: str, is_bold: bool) -> float:
    return sum(width for _letter, width in set_in_line(text, is_bold))
