"""A document as HTML, laid out and numbered as it is in Word."""

from collections import Counter
from collections.abc import Sequence

from pyepi._language.conventions import Language
from pyepi._language.messages import Text, joined, plain
from pyepi._report import captions, sections
from pyepi._report.as_html import HtmlWriter
from pyepi._report.blocks import Block, Fold, Heading, Table
from pyepi._report.document import Document, Section
from pyepi._report.plots.canvas import Plot


class PreviewWriter(HtmlWriter):
    def __init__(self, lang: Language) -> None:
        super().__init__(lang)
        self._counts: Counter[str] = Counter()
        self._heading_above: Text = ""

    def _caption(self, kind: Text, text: Text) -> Text:
        name = plain(kind, self.lang)
        self._counts[name] += 1
        number = captions.numbered(kind, str(self._counts[name]))
        return joined([number, text or self._heading_above], " ")

    def _heading(self, tag: str, text: Text) -> str:
        self._heading_above = text
        return self._element(tag, text)

    def _block(self, block: Block) -> str:
        match block:
            case Table():
                caption = block.caption
                if block.is_numbered:
                    caption = self._caption(captions.TABLE, caption)
                return self._table(block._replace(caption=caption, links={}))
            case Plot():
                below = self._element("figcaption", self._caption(captions.FIGURE, block.title))
                return f'<figure class="plot">{block.svg(self.lang)}{below}</figure>'
            case Heading(text):
                return self._heading("h4", text)
            case Fold(title, blocks):
                return self._heading("h4", title) + self.blocks(blocks)
        return super()._block(block)

    def _part(self, section: Section, key: int | None) -> str:
        title, blocks, cautions = section
        end = section.place_of_cautions
        caution = self._element("strong", sections.CAUTION)
        return (
            ("<section>" if key is None else f'<section id="section-{key}">')
            + self._heading("h3", title)
            + self.blocks(blocks[:end])
            + "".join(f'<p class="caution">{caution} {self.inline(each)}</p>' for each in cautions)
            + self.blocks(blocks[end:])
            + "</section>"
        )

    def document(self, document: Document, keys: Sequence[int]) -> str:
        """`keys` name the last sections, which are those of the report's items."""
        unnamed = [None] * (len(document.sections) - len(keys))
        parts = "".join(map(self._part, document.sections, [*unnamed, *keys]))
        works = "".join(self._element("li", work) for work in document.references)
        heading = self._element("h3", captions.REFERENCES)
        references = works and f'<section class="references">{heading}<ol>{works}</ol></section>'
        return self._element("h2", document.title) + parts + references
