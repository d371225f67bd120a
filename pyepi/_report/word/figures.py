"""A plot in the line of text: a PNG, which Word 2016 and later replaces with the SVG beside it."""

from typing import NamedTuple

from pyepi._language.conventions import Language
from pyepi._language.messages import plain
from pyepi._report.plots.canvas import Plot
from pyepi._report.word.pages import TEXT_HEIGHT
from pyepi._report.word.pictures.as_png import as_png
from pyepi._report.word.pictures.as_svg import as_svg
from pyepi._report.word.pictures.drawing import drawing_of
from pyepi._report.word.text import escaped

_DRAWINGS = "http://schemas.openxmlformats.org/drawingml/2006"
_SVG = "http://schemas.microsoft.com/office/drawing/2016/SVG/main"
_SVG_EXTENSION = "{96DAC541-7B7A-43D3-8B79-37D633B846F1}"
_EMU_PER_POINT, _POINTS_PER_INCH = 12_700, 72
# In points. A plot's words then have about the size of a table's, and its caption fits under it.
_UNIT, _TALLEST = 0.85, TEXT_HEIGHT / 20 - 70


class Inline(NamedTuple):
    """A run, and the files that it refers to by their names."""

    run: str
    media: dict[str, bytes]


def inline_picture(plot: Plot, number: int, lang: Language) -> Inline:
    drawing, name = drawing_of(plot, lang), f"figure{number}"
    unit = min(_UNIT, _TALLEST / drawing.height)
    width, height = (
        round(side * unit * _EMU_PER_POINT) for side in (drawing.width, drawing.height)
    )
    size, description = f'cx="{width}" cy="{height}"', escaped(plain(plot.description, lang))
    picture = (
        f'<pic:pic xmlns:pic="{_DRAWINGS}/picture">'
        f'<pic:nvPicPr><pic:cNvPr id="{number}" name="{name}"/><pic:cNvPicPr/></pic:nvPicPr>'
        f'<pic:blipFill><a:blip r:embed="{name}.png"><a:extLst><a:ext uri="{_SVG_EXTENSION}">'
        f'<asvg:svgBlip xmlns:asvg="{_SVG}" r:embed="{name}.svg"/></a:ext></a:extLst></a:blip>'
        "<a:stretch><a:fillRect/></a:stretch></pic:blipFill>"
        f'<pic:spPr><a:xfrm><a:off x="0" y="0"/><a:ext {size}/></a:xfrm>'
        '<a:prstGeom prst="rect"><a:avLst/></a:prstGeom></pic:spPr></pic:pic>'
    )
    run = (
        f'<w:r><w:drawing><wp:inline xmlns:a="{_DRAWINGS}/main" '
        f'distT="0" distB="0" distL="0" distR="0"><wp:extent {size}/>'
        f'<wp:docPr id="{number}" name="{name}" descr="{description}"/>'
        '<wp:cNvGraphicFramePr><a:graphicFrameLocks noChangeAspect="1"/></wp:cNvGraphicFramePr>'
        f'<a:graphic><a:graphicData uri="{_DRAWINGS}/picture">{picture}</a:graphicData></a:graphic>'
        "</wp:inline></w:drawing></w:r>"
    )
    png = as_png(drawing, _POINTS_PER_INCH / unit)
    return Inline(run, {f"{name}.png": png, f"{name}.svg": as_svg(drawing)})
