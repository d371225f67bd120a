"""The words of a page's main part, as a reader meets them."""

import re
from html.parser import HTMLParser
from typing import NamedTuple

_UNREAD = {"nav", "script", "template", "noscript", "svg", "pre", "textarea", "button"}
_INLINE = {"a", "abbr", "b", "dfn", "em", "i", "span", "strong", "sub", "sup"}
# Formulas make up most of a page's tags, and are much quicker to cut out than to parse.
_FORMULA = re.compile(r"<math\b.*?</math>", re.DOTALL)
_HEADINGS = {"h2", "h3"}


class PagePassage(NamedTuple):
    """A paragraph, heading, cell or the like. `ids` are those met since the passage before."""

    tag: str
    text: str
    ids: list[str]

    @property
    def is_heading(self) -> bool:
        return self.tag in _HEADINGS


class _PassageReader(HTMLParser):
    def __init__(self) -> None:
        super().__init__()
        self.passages: list[PagePassage] = []
        self._tag, self._text, self._unread = "", "", 0
        self._ids: list[str] = []

    def _end_passage(self) -> None:
        if text := self._text.strip():
            self.passages.append(PagePassage(self._tag, text, self._ids))
            self._ids = []
        self._text = ""

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        if tag in _UNREAD:
            self._unread += 1
        elif not self._unread:
            if tag not in _INLINE:
                self._end_passage()
                self._tag = tag
            self._ids += [value for name, value in attrs if name == "id" and value]

    def handle_endtag(self, tag: str) -> None:
        if tag in _UNREAD:
            self._unread -= 1
        elif not self._unread and tag not in _INLINE:
            self._end_passage()

    def handle_data(self, data: str) -> None:
        if not self._unread:
            self._text += data


def passages(body: str) -> list[PagePassage]:
    reader = _PassageReader()
    main = body[body.index("<main") : body.index("</main>")] + "</main>"
    reader.feed(_FORMULA.sub("", main))
    return reader.passages
