"""A4 pages, upright or on their side. Lengths are in twentieths of a point."""

from collections.abc import Iterator, Sequence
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


def _page(is_sideways: bool, *, restarts: bool) -> str:
    size = (
        f'w:w="{_LONG_SIDE}" w:h="{_SHORT_SIDE}" w:orient="landscape"'
        if is_sideways
        else f'w:w="{_SHORT_SIDE}" w:h="{_LONG_SIDE}"'
    )
    margins = " ".join(f'w:{side}="{_MARGIN}"' for side in ("top", "right", "bottom", "left"))
    numbering = '<w:pgNumType w:start="1"/>' * restarts
    return (
        f'<w:sectPr><w:footerReference w:type="default" r:id="{FOOTER}"/><w:pgSz {size}/>'
        f'<w:pgMar {margins} w:header="709" w:footer="709" w:gutter="0"/>{numbering}</w:sectPr>'
    )


def _sections(passages: Sequence[Passage], *, restarts: bool) -> Iterator[tuple[str, str]]:
    placed = list(passages)
    for at in reversed(range(len(placed) - 1)):
        if placed[at].is_heading:
            placed[at] = placed[at]._replace(is_sideways=placed[at + 1].is_sideways)
    for at, (is_sideways, run) in enumerate(groupby(placed, key=lambda each: each.is_sideways)):
        page = _page(is_sideways, restarts=restarts and not at)
        yield "".join(passage.xml for passage in run), page


def on_pages(*parts: Sequence[Passage]) -> str:
    """Each part starts on a new page, which is numbered 1."""
    *earlier, last = (
        section for at, part in enumerate(parts) for section in _sections(part, restarts=at > 0)
    )
    return "".join([*(xml + paragraph("Gap", "", page) for xml, page in earlier), *last])
