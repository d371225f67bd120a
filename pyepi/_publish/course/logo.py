"""A course's logo, which is only ever shown as an image.

An SVG file can hold scripts, which would run if it were opened by its address. So it is published
inside a frame of ours, as that frame's image.
"""

import base64
import re
from typing import NamedTuple
from xml.etree import ElementTree

from pyepi._data.errors import UnreadableError
from pyepi._language.messages import Messages
from pyepi._publish.assets import address_of

_ = Messages(__name__)

MOST_KILOBYTES = 200
_SVG = "http://www.w3.org/2000/svg"
_SIGNATURES = {
    "png": re.compile(rb"\x89PNG\r\n\x1a\n.{4}IHDR.*IEND", re.DOTALL),
    "jpeg": re.compile(rb"\xff\xd8\xff.*\xff\xd9", re.DOTALL),
    "webp": re.compile(rb"RIFF.{4}WEBPVP8", re.DOTALL),
}
_LENGTH = re.compile(r"\s*(\d*\.?\d+(?:e[-+]?\d+)?)\s*(?:px|pt|mm|cm|in)?\s*")


class Image(NamedTuple):
    name: str
    content: bytes

    @property
    def address(self) -> str:
        return address_of(self.name, self.content)

    @property
    def media_type(self) -> str:
        return "image/" + self.name.rpartition(".")[2].replace("svg", "svg+xml")

    @property
    def inlined(self) -> str:
        return f"data:{self.media_type};base64,{base64.b64encode(self.content).decode()}"


class Logo(NamedTuple):
    """`icon` is square, for a tab and the installed app. An iPhone needs a `square_png` instead."""

    picture: Image
    icon: Image
    square_png: Image | None


def _svg(name: str, width: float, content: str) -> Image:
    size = f'width="{width:g}" height="100" viewBox="0 0 {width:g} 100"'
    return Image(name, f'<svg xmlns="{_SVG}" {size}>{content}</svg>'.encode())


def _proportions(content: bytes) -> float:
    """The width of an SVG picture over its height."""
    try:
        root = ElementTree.fromstring(content)
    except (ElementTree.ParseError, ValueError, LookupError):
        root = None
    if root is None or root.tag != f"{{{_SVG}}}svg":
        raise UnreadableError(_("This is not a whole PNG, JPEG, WebP or SVG picture."))
    box = root.get("viewBox", "").replace(",", " ").split()[2:]
    for sides in (box, [root.get("width", ""), root.get("height", "")]):
        lengths = [float(found[1]) for side in sides if (found := _LENGTH.fullmatch(side))]
        if len(lengths) == 2 and all(lengths):
            return lengths[0] / lengths[1]
    raise UnreadableError(_("This SVG picture has no size. Give it a viewBox, or save it as PNG."))


def read_logo(content: bytes) -> Logo:
    """Raises `UnreadableError`."""
    if len(content) > MOST_KILOBYTES * 1000:
        raise UnreadableError(
            _("Every student downloads the logo: make it {n} kB at most.", n=MOST_KILOBYTES)
        )
    kind = next((kind for kind, start in _SIGNATURES.items() if start.match(content)), "svg")
    given = picture = Image(f"logo.{kind}", content)
    if kind == "svg":
        whole = f'<image width="100%" height="100%" href="{given.inlined}"/>'
        picture = _svg(given.name, 100 * _proportions(content), whole)
    inset = f'<image x="6" y="6" width="88" height="88" href="{given.inlined}"/>'
    icon = _svg("icon.svg", 100, f'<rect width="100" height="100" fill="#fff"/>{inset}')
    is_square_png = kind == "png" and content[16:20] == content[20:24]
    return Logo(picture, icon, picture if is_square_png else None)
