"""The SVG and the PNG of a plot."""

import cmath
import math
import re
import zlib
from functools import cache

import numpy as np
import pytest
from docx.image.image import Image
from lxml import etree
from support.word import word_of

import pyepi
from pyepi._framework.chapters import load
from pyepi._language.conventions import language, language_codes
from pyepi._report.plots.canvas import TONES, Canvas, Plot
from pyepi._report.report import STYLESHEET
from pyepi._report.word.pictures.as_png import PIXELS_PER_UNIT, as_png
from pyepi._report.word.pictures.drawing import Words, drawing_of
from pyepi._report.word.pictures.font import MISSING, set_in_line
from pyepi._report.word.pictures.glyphs import GLYPHS
from pyepi._report.word.pictures.looks import INK, Look, path_look, text_look
from pyepi._report.word.pictures.raster import Raster, spans_of

ENGLISH = language("en")


class Sketch(Plot):
    def __init__(self, draw, height=60):
        super().__init__("Sketch", "What it shows")
        self.draw = lambda canvas: draw(canvas) or height


def pixels(png):
    image = Image.from_blob(png)
    rows = np.frombuffer(zlib.decompress(png[png.index(b"IDAT") + 4 : -16]), np.uint8)
    return rows.reshape(image.px_height, -1)[:, 1:].reshape(image.px_height, image.px_width, 3)


def painted(draw):
    return pixels(as_png(drawing_of(Sketch(draw), ENGLISH), 72))


def ink(picture, colour):
    """The area painted, in the plot's units."""
    return (
        (255 - picture[..., 0].astype(float)).sum()
        / (255 - int(colour[1:3], 16))
        / PIXELS_PER_UNIT**2
    )


@cache
def plots_of(name):
    calculator, found = load(name), []
    for lang in map(language, language_codes()):
        for example in calculator.examples:
            findings = pyepi.run(name, example.given(lang), lang.code)._findings
            blocks = [*findings.answer, *findings.pictures, *findings.working]
            found += [(block, lang) for block in blocks if isinstance(block, Plot)]
    return found


def test_a_plot_is_an_svg_with_a_png_at_300_dpi_and_a_description():
    word = word_of(Sketch(lambda canvas: canvas.text((10, 20), "a < b", classes="halo")))
    (shape,) = word.document.inline_shapes
    png, svg = (word.files[f"word/media/{name}"] for name in word.find("//@r:embed"))
    image = Image.from_blob(png)
    assert 300 <= image.px_width / shape.width.inches == pytest.approx(image.horz_dpi, abs=1)
    assert shape.height / shape.width == pytest.approx(image.px_height / image.px_width)
    assert word.find("//wp:docPr/@descr") == ["What it shows"]
    assert b"class=" not in svg and b"style" not in svg
    texts = etree.fromstring(svg).findall(".//{*}text")
    assert [(text.text, text.get("fill")) for text in texts] == [
        ("a < b", "#ffffff"),
        ("a < b", INK),
    ]


def test_a_tall_plot_fits_the_page():
    word = word_of(Sketch(lambda _canvas: None, height=1000))
    (page,), (shape,) = word.document.sections, word.document.inline_shapes
    assert shape.height < page.page_height - page.top_margin - page.bottom_margin


def test_a_pixel_is_as_dark_as_it_is_covered():
    raster = Raster(4, 2)
    raster.paint(spans_of([[0.5, 3.25, 3.25 + 1.5j, 0.5 + 1.5j]], 4, 2), "#000000")
    covered = 1 - pixels(raster.as_png(72))[..., 0] / 255
    assert covered == pytest.approx(np.array([[0.5, 1, 1, 0], [0.25, 0.5, 0.5, 0]]), abs=0.01)


@pytest.mark.parametrize("turn", range(0, 180, 20))
def test_a_slanted_square_keeps_its_area(turn):
    corners = [50.3 + 50.6j + cmath.rect(30, math.radians(turn + 90 * at)) for at in range(4)]
    spans = spans_of([corners], 100, 100)
    area = sum((end - first) * level for first, end, level in spans) / max(s[2] for s in spans)
    assert area == pytest.approx(1800, abs=1)


@pytest.mark.parametrize(
    ("draw", "colour", "area"),
    [
        (lambda c: c.line((10, 10), (40, 50), "line tone-0"), "#1479a0", 50 * 2),
        (lambda c: c.line((10, 10), (40, 50), "line tone-1"), "#c4620a", 35 * 2),
        (lambda c: c.rectangle((10, 10), (30, 40), "area tone-0"), "#1479a0", 600 * 0.2),
        (lambda c: c.rectangle((10, 10), (30, 40), "stroke tone-0"), "#1479a0", 100 * 1.5),
        (lambda c: c.markers([(30, 30)], 0, 10), "#1479a0", math.pi * 100),
        (lambda c: c.markers([(30, 30)], 3, 10), "#9a55a8", 25 * 25 / 2),
        (lambda c: c.markers([(30, 30), (39, 30)], 1, 10, "faint"), "#c4620a", 27 * 18 * 0.55),
        (lambda c: c.rectangle((-99, -99), (6, 999), "marker tone-0"), "#1479a0", 10 * 68),
    ],
)
def test_a_shape_paints_its_area(draw, colour, area):
    assert ink(painted(draw), colour) == pytest.approx(area, rel=0.02)


def test_words_stand_at_their_anchor_and_letters_keep_their_holes():
    picture = painted(lambda canvas: canvas.text((100, 30), "O", "middle"))
    down, across = (places / PIXELS_PER_UNIT - 4 for places in np.nonzero(picture[..., 0] < 128))
    assert (across.min() + across.max()) / 2 == pytest.approx(100, abs=0.3)
    assert (down.min(), down.max()) == pytest.approx((30 - 8.4, 30), abs=0.3)
    assert picture[(26 + 4) * PIXELS_PER_UNIT, 104 * PIXELS_PER_UNIT, 0] == 255


def test_words_that_overrun_the_plot_widen_the_picture():
    def written_at(x):
        return ink(painted(lambda canvas: canvas.text((x, 30), "WWWWW")), INK)

    assert written_at(350) == pytest.approx(written_at(100)) and written_at(100) > 100


def test_a_character_outside_the_font_loses_its_accent_or_is_a_box():
    letters = "".join(letter for letter, _width in set_in_line("e\u0301 Đắk x\u0304 ﬁ 吸", False))
    assert letters == f"é Đak x fi {MISSING}"


def test_every_letter_of_the_font_is_drawn():
    for letter in GLYPHS:
        drawing = drawing_of(Sketch(lambda c, letter=letter: c.text((2, 12), letter), 14), ENGLISH)
        is_blank = pixels(as_png(drawing._replace(width=30), 72)).min() == 255
        assert is_blank == letter.isspace(), letter


def declared(tag, classes):
    """What report.css gives an element of a plot on paper. Its rules go from general to special."""
    css = re.sub(r"/\*.*?\*/", "", STYLESHEET.read_text("utf-8"), flags=re.DOTALL)
    found = {}
    for selector, body in re.findall(r"\.pyepi-report ?([^{}]*?) \{([^{}]*)\}", css):
        own = selector.removeprefix("svg ") if selector.startswith(("svg ", ".tone")) else "none"
        needs = [
            re.findall(r"[\w-]+", n)[n[0] == ":" :] for n in re.findall(r":is\(.*?\)|[\w-]+", own)
        ]
        if selector == "svg.on-paper" or all({tag, *classes.split()} & set(n) for n in needs):
            found |= dict(re.findall(r"([\w-]+):\s*([^;]+);", body))

    def value(name, default):
        text = found.get(name, "initial")
        if variable := re.fullmatch(r"var\(([\w-]+)(?:, (.*))?\)", text):
            return value(variable[1], variable[2])
        text = {"initial": default, "currentColor": found["color"]}.get(text, text)
        return re.sub(r"^#(\w)(\w)(\w)$", r"#\1\1\2\2\3\3", text)

    return Look(
        value("fill", "none").replace("none", ""),
        float(value("fill-opacity", "1")) * float(value("opacity", "1")),
        value("stroke", ""),
        float(value("stroke-width", "1")),
        tuple(map(int, value("stroke-dasharray", "").replace("none", "").split())),
        int(value("font-weight", "400")) > 500,
    )


@pytest.mark.parametrize("kind", ["line", "stroke", "area", "marker", "marker faint", "bar"])
def test_each_tone_looks_as_in_the_style_sheet(kind):
    for classes in (f"{kind} tone-{tone}" for tone in range(TONES)):
        assert path_look(classes) == declared("path", classes)


@pytest.mark.parametrize("name", pyepi.calculators())
def test_each_example_is_drawn_as_in_the_page_with_letters_that_the_font_has(name):
    used = set()
    for plot, lang in plots_of(name):
        plot.draw(canvas := Canvas(lang))
        used |= set(re.findall(r'<(\w+) [^>]*?class="([^"]*)"', "".join(canvas.elements)))
        text = "".join(p.text for p in drawing_of(plot, lang).parts if isinstance(p, Words))
        assert MISSING not in dict(set_in_line(text, False)), text
    for tag, classes in used:
        assert {"path": path_look, "text": text_look}[tag](classes) == declared(tag, classes)
    assert pixels(as_png(drawing_of(*plots_of(name)[0]), 72)).min() < 100
