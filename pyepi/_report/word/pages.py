"""A4 pages, upright or on their side. Lengths are in twentieths of a point."""

from collections.abc import Sequence
from itertools import groupby
from typing import NamedTuple

from pyepi._report.word.text import paragraph

_SHORT_SIDE, _LONG_SIDE, _MARGIN = 11906, 16838, 1418
TEXT_WIDTH, TEXT_HEIGHT = _SHORT_SIDE - 2 * _MARGIN, _LONG_SIDE - 2 * _MARGIN
FOOTER = "footer"


class Passage(NamedTuple):
    """Paragraphs and tables. One that `is_heading` goes on the page of what follows it."""

    xml: str
    is_sideways: bool = False
    is_heading: bool = False


def _page(is_sideways: bool) -> str:
    size = (
        f'w:w="{_LONG_SIDE}" w:h="{_SHORT_SIDE}" w:orient="landscape"'
        if is_sideways
        else f'w:w="{_SHORT_SIDE}" w:h="{_LONG_SIDE}"'
    )
    margins = " ".join(f'w:{side}="{_MARGIN}"' for side in ("top", "right", "bottom", "left"))
    return (
        f'<w:sectPr><w:footerReference w:type="default" r:id="{FOOTER}"/><w:pgSz {size}/>'
        f'<w:pgMar {margins} w:header="709" w:footer="709" w:gutter="0"/></w:sectPr>'
    )


def on_pages(passages: Sequence[Passage]) -> str:
    placed = list(passages)
    for at in reversed(range(len(placed) - 1)):
        if placed[at].is_heading:
            placed[at] = placed[at]._replace(is_sideways=placed[at + 1].is_sideways)
    *earlier, last = (
        ("".join(passage.xml for passage in run), _page(is_sideways))
        for is_sideways, run in groupby(placed, key=lambda passage: passage.is_sideways)
    )
    return "".join([*(xml + paragraph("Gap", "", page) for xml, page in earlier), *last])
