"""The characters that the site's two fonts keep."""

import io

import pytest
from fontTools.ttLib import TTFont

from pyepi._publish.bundles import fonts

pytestmark = pytest.mark.built


def widths(name):
    font = TTFont(io.BytesIO(fonts()[name]))
    return {chr(code): font["hmtx"][glyph][0] for code, glyph in font.getBestCmap().items()}


def test_the_serif_font_has_every_character_of_an_exponent():
    width = widths("serif.woff2")
    assert {width[digit] for digit in "⁰¹²³⁴⁵⁶⁷⁸⁹"} == {width["²"]}
    assert "⁻" in width


@pytest.mark.parametrize("name", ["serif.woff2", "math.woff2"])
def test_the_french_narrow_space_can_be_seen(name):
    width = widths(name)
    assert 0.7 < width["\u202f"] / width[" "] < 1
