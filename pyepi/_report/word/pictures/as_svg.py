"""A drawing as SVG in its plainest terms: Word reads no style sheet and no `paint-order`."""

from pyepi._report.word.pictures.drawing import TYPE_SIZE, Drawing, PathShape, Words
from pyepi._report.word.pictures.looks import PAPER, Look
from pyepi._report.word.text import escaped

_FONT = f'font-family="Arial, Liberation Sans, Helvetica, sans-serif" font-size="{TYPE_SIZE}"'


def _paint(look: Look) -> str:
    paint = f'fill="{look.fill or "none"}"'
    if look.fill_opacity < 1:
        paint += f' fill-opacity="{look.fill_opacity}"'
    if look.stroke:
        paint += f' stroke="{look.stroke}" stroke-width="{look.stroke_width}"'
        paint += ' stroke-linejoin="round"'
    if look.dashes:
        paint += f' stroke-dasharray="{" ".join(map(str, look.dashes))}"'
    return paint


def _shape(shape: PathShape) -> str:
    scale = "" if shape.scale == 1 else f' transform="scale({shape.scale})"'
    return f'<path {_paint(shape.look)}{scale} d="{shape.data}"/>'


def _words(words: Words) -> str:
    text, x, y, anchor, look = words
    font = _FONT + ' font-weight="bold"' * look.is_bold
    halo = [look._replace(fill=look.stroke)] if look.stroke else []
    return "".join(
        f'<text x="{x}" y="{y}" text-anchor="{anchor}" {font} {_paint(layer)}>'
        f"{escaped(text)}</text>"
        for layer in (*halo, look._replace(stroke=""))
    )


def as_svg(drawing: Drawing) -> bytes:
    parts, left, top, width, height = drawing
    size = f'width="{width}" height="{height}"'
    content = "".join(
        _shape(part) if isinstance(part, PathShape) else _words(part) for part in parts
    )
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" {size} viewBox="0 0 {width} {height}">'
        f'<rect {size} fill="{PAPER}"/><g transform="translate({-left} {-top})">{content}</g></svg>'
    ).encode()
