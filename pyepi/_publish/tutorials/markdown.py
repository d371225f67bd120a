"""A tutorial's Markdown as HTML.

Its heading is the page's title, and its first paragraph the page's description. A paragraph with a
link is for those who read the manual, which the site does not have, and is left out.
"""

from collections.abc import Iterator, Mapping, Sequence
from functools import cache
from typing import Any, NamedTuple

from markdown_it import MarkdownIt
from markdown_it.token import Token
from markupsafe import Markup

from pyepi._language.conventions import Language
from pyepi._publish.assets import address_of
from pyepi._publish.course.markdown import TypesetRenderer, anchored_sections
from pyepi._publish.toolchain import BuildError
from pyepi._publish.tutorials.sources import picture_path, source_path

_PARSER = MarkdownIt("commonmark", {"html": False})
_ROOT = "../../../"
_IMAGE = Markup('<img src="{}" width="{}" height="{}" alt="{}" loading="lazy">')


class Rendered(NamedTuple):
    """`sections` has each step's anchor and title. `pictures` are by their names as assets."""

    title: str
    description: str
    html: Markup
    sections: Sequence[tuple[str, str]]
    pictures: Mapping[str, bytes]


def _size(webp: bytes) -> tuple[int, int]:
    """From the header of a lossless WebP, which has each side less one, in 14 bits."""
    bits = int.from_bytes(webp[21:25], "little")
    return (bits & 0x3FFF) + 1, (bits >> 14 & 0x3FFF) + 1


class _PictureRenderer(TypesetRenderer):
    def __init__(self, lang: Language) -> None:
        super().__init__(lang)
        self.pictures: dict[str, bytes] = {}

    def image(self, tokens: Sequence[Token], idx: int, *_rest: Any) -> str:
        path = picture_path(str(tokens[idx].attrs["src"]), self._lang)
        name = f"tutorial-{self._lang.code}-{path.name}"
        content = self.pictures[name] = path.read_bytes()
        if content[8:16] != b"WEBPVP8L":
            raise BuildError(
                f"{path} is not a lossless WebP: run python build.py tutorial-pictures"
            )
        alt = self._lang.typeset(tokens[idx].content)
        return str(_IMAGE.format(_ROOT + address_of(name, content), *_size(content), alt))


def _for_the_site(tokens: Sequence[Token]) -> Iterator[Token]:
    left_out = {
        at + step
        for at, token in enumerate(tokens)
        if any(child.type == "link_open" for child in token.children or ())
        for step in (-1, 0, 1)
    }
    return (token for at, token in enumerate(tokens) if at not in left_out)


@cache
def rendered(slug: str, lang: Language) -> Rendered:
    tokens = list(_for_the_site(_PARSER.parse(source_path(slug, lang).read_text("utf-8"))))
    # A heading or a paragraph is three tokens, with its words in the second.
    title, description = (lang.typeset(" ".join(tokens[at].content.split())) for at in (1, 4))
    sections, renderer = anchored_sections(tokens, lang), _PictureRenderer(lang)
    html = Markup(renderer.render(tokens[6:], _PARSER.options, {}))
    return Rendered(title, description, html, sections, renderer.pictures)
